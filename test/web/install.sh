#!/usr/bin/env bash
# Installs Debian's Chromium, which the page's tests drive.
set -euo pipefail

command -v chromium >/dev/null || "$(dirname "$0")/../support/apt.sh" chromium fonts-dejavu-core
