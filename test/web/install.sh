#!/usr/bin/env bash
# Installs Debian's Chromium and Firefox, which the page's tests drive.
set -euo pipefail

{ command -v chromium && command -v firefox-esr; } >/dev/null ||
  "$(dirname "$0")/../support/apt.sh" chromium firefox-esr fonts-dejavu-core
