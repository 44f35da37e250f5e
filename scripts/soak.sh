#!/bin/sh
# Kills and resumes a study many times; see scripts/soak. Run make build first.
set -eu
cd "$(dirname "$0")/.."
exec "${GO:-go}" run ./scripts/soak -bin bin "$@"
