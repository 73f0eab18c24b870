#!/usr/bin/env bash
# Includes point one way: down the table in docs/architecture.md.
source tests/support/tap.sh

mapfile -t layers < <(sed -nE 's/^\| .([a-z/]+\/). \|.*/\1/p' docs/architecture.md)

# included_by FOLDER: the project's headers that its files include.
included_by() {
    grep -rhoE '^#include "[a-z]+/[^"]+' "$1" | cut -d'"' -f2 | sort -u
}

points_down() {
    local i allowed
    ((${#layers[@]} == $(find analyzer -mindepth 1 -maxdepth 1 -type d | wc -l) + 2))
    for i in "${!layers[@]}"; do
        allowed=$(IFS='|' && echo "${layers[*]:i}")
        fails grep -vE "^($allowed)" < <(included_by "${layers[i]}")
    done
    fails grep -v '^recorder/' < <(included_by recorder)
}
check "each folder includes only those below it" points_down
check "the viewer reaches the GE only through analyzer/inspect" \
    fails grep -E '^(analyzer/(ge|render)|recorder)/' < <(included_by viewer)
check "only the viewer uses SDL" fails grep -rl '#include <SDL' analyzer recorder
