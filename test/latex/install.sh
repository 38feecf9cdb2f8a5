#!/usr/bin/env bash
# Installs Debian's TeX Live, whose science collection has mathpartir, and the tools that read a PDF.
set -euo pipefail

kpsewhich mathpartir.sty >/dev/null 2>&1 && command -v pdftotext >/dev/null && exit
"$(dirname "$0")/../support/apt.sh" --no-install-recommends texlive-latex-base texlive-science poppler-utils
