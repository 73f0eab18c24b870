#!/usr/bin/env bash
# The rules that judge by content, on real games: see docs/heuristics.md.
source tests/support/tap.sh

# holds EXPERIMENT PERCENT ACCUSED: at least that share of the mistakes is found, and no more than
# that many textures or draws are accused with no mistake put in.
holds() {
    local tried found accused
    "$BUILD/heuristics" "$1" "$GESCOPE_CORPUS" | tee "$scratch/table"
    read -r _ tried found _ accused < <(tail -n 1 "$scratch/table")
    ((tried > 0))
    ((found * 100 >= tried * $2))
    ((accused <= $3))
}

experiment() {
    if have_corpus; then
        check "$1" holds "${@:2}"
    else
        skip "$1" "no corpus at $GESCOPE_CORPUS"
    fi
}

experiment "flipped swizzle flags are found in games" flip-swizzle 95 1
experiment "dropped colour flags are found in games" drop-color 95 0
experiment "dropped texture flags are found in games" drop-texture 95 0
