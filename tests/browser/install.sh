#!/usr/bin/env bash
# Installs the outside tools that the tests use: Debian's packages, and Jupyter in a virtual environment of its own.
set -euo pipefail
packages=(chromium fonts-liberation libjs-requirejs python3-venv coinor-cbc gdal-bin python3-gdal git)
requirements=$(dirname "$0")/requirements.txt
# tests/browser/jupyter.ts looks in the same place.
venv=${XDG_CACHE_HOME:-$HOME/.cache}/target-area/jupyter

install_debian_packages() {
  local installed as_root=()
  installed=$(dpkg-query -W -f '${db:Status-Status}\n' "${packages[@]}" 2>/dev/null | grep -cx installed || true)
  [ "$installed" = "${#packages[@]}" ] && return
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${packages[@]}"
}

# The copy of the requirements goes in last, so that an install that was cut short is made again.
install_jupyter() {
  cmp -s "$requirements" "$venv/requirements.txt" && [ -x "$venv/bin/python" ] && return
  python3 -m venv --clear "$venv"
  "$venv/bin/python" -m pip install --quiet --disable-pip-version-check --requirement "$requirements"
  cp "$requirements" "$venv/requirements.txt"
}

if command -v dpkg-query >/dev/null; then
  install_debian_packages
else
  echo "This is not Debian, so only Jupyter is installed. The tests also need chromium on PATH."
fi
install_jupyter
