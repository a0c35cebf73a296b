#!/usr/bin/env bash
# Trunk's last step. Tells the service worker which files to keep, and names the release after their content.
set -euo pipefail
cd "$TRUNK_STAGING_DIR"

release=$(find . -type f | LC_ALL=C sort | xargs cat | cksum | cut -d' ' -f1)
files=$(find . -type f ! -name index.html ! -name offline.js | LC_ALL=C sort | xargs)
sed -e "s|__RELEASE__|$release|" -e "s|__FILES__|$files|" offline.js >stamped
mv stamped offline.js
