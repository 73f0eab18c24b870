#!/usr/bin/env bash
# The kept trace of each format version must open whole, and mean what it meant.
source tests/support/tap.sh

every_version_is_kept() {
    local newest version
    newest=$("$gescope" --version | sed -E 's/.*trace format ([0-9]+).*/\1/')
    for version in $(seq "$newest"); do
        [[ $("$gescope" info traces/*-v"$version".getrace --format json | jq '.files[0].version') == "$version" ]]
    done
}

version_1_opens_whole() {
    exits 0 "$gescope" info traces/harbour-v1.getrace --format json
    diff /dev/null "$scratch/stderr"
    jq -e '.files[0] | .warnings == [] and .capture.cache and
        [.frames[] | [.draws, .commands, .calls, .has_picture]] == [[28, 769, 115, true], [28, 474, 89, true]]' \
        "$scratch/stdout"
}

version_1_keeps_its_evidence() {
    exits 1 "$gescope" lint traces/harbour-v1.getrace --format json --no-notes
    jq -e '[.findings[] | [.rule, .draws]] | sort ==
        [["cache-no-writeback", [27]], ["swizzle-mismatch", [23, 24]]]' "$scratch/stdout"
    jq -e '.findings[] | select(.rule == "cache-no-writeback") | .severity == "error" and .size == 48' \
        "$scratch/stdout"
    "$gescope" render traces/harbour-v1.getrace --memory cpu -o "$scratch/meant.png"
    "$gescope" render traces/harbour-v1.getrace --memory ge -o "$scratch/seen.png"
    fails cmp "$scratch/meant.png" "$scratch/seen.png"
}

check "a trace of every format version is kept" every_version_is_kept
check "version 1 opens whole" version_1_opens_whole
check "version 1 keeps its evidence" version_1_keeps_its_evidence
