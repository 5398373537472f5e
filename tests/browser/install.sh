#!/usr/bin/env bash
# Installs Debian's Jupyter, Chromium and CBC, if any is missing.
set -euo pipefail
packages=(jupyter-nbconvert jupyter-notebook libjs-requirejs chromium fonts-liberation coinor-cbc)
if ! command -v dpkg-query >/dev/null; then
  echo "This is not Debian, so nothing is installed. The tests need jupyter (nbconvert and Notebook 6) and chromium on PATH."
  exit 0
fi
installed=$(dpkg-query -W -f '${db:Status-Status}\n' "${packages[@]}" 2>/dev/null | grep -cx installed || true)
[ "$installed" = "${#packages[@]}" ] && exit 0
as_root=()
[ "$(id -u)" = 0 ] || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${packages[@]}"
