#!/usr/bin/env bash
# Installs the editors that the tests drive: Debian's Emacs with dap-mode and eglot, and VS Code as code-server in a cache folder.
set -euo pipefail

cache=$1
missing=()
command -v chromium >/dev/null || missing+=(chromium fonts-dejavu-core)
command -v rg >/dev/null || missing+=(ripgrep)
command -v emacs >/dev/null || missing+=(emacs-nox)
for package in elpa-dap-mode elpa-eglot; do
  dpkg -s "$package" >/dev/null 2>&1 || missing+=("$package")
done
((${#missing[@]} == 0)) || "$(dirname "$0")/../support/apt.sh" "${missing[@]}"

[[ -e $cache/ready ]] && exit
mkdir -p "$cache"
cd "$cache"
echo '{ "private": true }' >package.json
# npm passes the project's own folder down to its scripts, and these installs must not go there.
unset npm_config_local_prefix
quiet=(--ignore-scripts --no-audit --no-fund --loglevel=error)
npm install "${quiet[@]}" code-server@4.100.3 @vscode/vsce@3.9.2 node-gyp@11
server=$cache/node_modules/code-server
(cd "$server/lib/vscode" && npm install --omit=dev "${quiet[@]}")

# The install scripts would download binaries, so the native parts are built here, against this Node's headers.
export PATH=$cache/node_modules/.bin:$PATH npm_config_build_from_source=true
npm_config_nodedir=$(node -p 'path.resolve(process.execPath, "../..")')
export npm_config_nodedir
argon2=$(cd "$server" && node -p 'path.dirname(require.resolve("argon2"))')
(cd "$argon2" && npm run --silent install >/dev/null 2>&1)
cd "$server/lib/vscode"
for addon in @vscode/spdlog native-watchdog node-pty; do
  (cd "node_modules/$addon" && node-gyp rebuild --loglevel=error >/dev/null)
done
ln -sfn node_modules node_modules.asar
mkdir -p node_modules/@vscode/ripgrep/bin
ln -sf "$(command -v rg)" node_modules/@vscode/ripgrep/bin/rg
touch "$cache/ready"
