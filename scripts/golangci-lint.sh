#!/bin/sh
# Runs the pinned golangci-lint, building it into .tools/ on first use. It stays out of go.mod, where its
# dependencies would become ours.
set -eu
version=v2.15.0
tools=$(cd "$(dirname "$0")/.." && pwd)/.tools/golangci-lint-$version
if [ ! -x "$tools/golangci-lint" ]; then
	GOBIN=$tools go install "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$version"
fi
exec "$tools/golangci-lint" "$@"
