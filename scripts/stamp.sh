#!/usr/bin/env bash
# Trunk's last step. Names the release after its content, so that a browser never mixes the files of two
# releases, and tells the service worker which files to keep.
set -euo pipefail
cd "$TRUNK_STAGING_DIR"

release=$(find . -type f | LC_ALL=C sort | xargs cat | cksum | cut -d' ' -f1)
files=$(find . -type f ! -name index.html ! -name offline.js | LC_ALL=C sort | xargs)
for file in index.html offline.js; do
  sed -e "s|__RELEASE__|$release|g" -e "s|__FILES__|$files|" "$file" >"$file.stamped"
  mv "$file.stamped" "$file"
done
