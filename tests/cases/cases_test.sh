#!/usr/bin/env bash
# Runs every case, or those whose paths are given.
set -uo pipefail
BUILD=${BUILD:-build}

if (($# == 0)); then
    set -- tests/cases/*/*.c
fi
printf '%s\0' "$@" | xargs -0 -n 4 -P "$(getconf _NPROCESSORS_ONLN)" "$BUILD/run-cases" "$BUILD"
