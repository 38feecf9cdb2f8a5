#!/usr/bin/env bash
# Installs Debian's TeX Live, whose science collection has mathpartir, and the tools that read a PDF.
set -euo pipefail

kpsewhich mathpartir.sty >/dev/null 2>&1 && command -v pdftotext >/dev/null && exit
as_root=()
((EUID == 0)) || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
  texlive-latex-base texlive-science poppler-utils >/dev/null
