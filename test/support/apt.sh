#!/usr/bin/env bash
# Installs Debian's packages; the arguments are those of `apt-get install`.
set -euo pipefail

as_root=()
((EUID == 0)) || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@" >/dev/null
