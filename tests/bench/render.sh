#!/bin/bash
# Exactness, speed and memory of `gescope render` on the corpus, as the tables of docs/rendering.md.
# GESCOPE_PEER may name a command to time side by side. It is run as `COMMAND DUMP.ppdmp --repeat N`
# and prints `replay_ms <fastest>`. Without it, the peer's times are those of the corpus's index.
# shellcheck source=tests/support/tap.sh
source tests/support/tap.sh
# shellcheck source=tests/render/corpus.sh
source tests/render/corpus.sh
set -e

readonly repeats=15 rounds=3
read -ra peer <<<"${GESCOPE_PEER-}"

if ! have_corpus; then
    echo "render: skipped, because there is no corpus at $GESCOPE_CORPUS"
    exit
fi

fastest() {
    awk '$1 == "replay_ms" && (!seen++ || $2 < best) { best = $2 } END { print best; exit !seen }' "$1"
}

# Prints our milliseconds and the peer's. They take turns, so that both meet the same machine.
time_game() {
    local input=$1 member=$2 indexed=$3 round
    : >"$scratch/ours"
    : >"$scratch/theirs"
    if ((${#peer[@]} > 0)); then
        unzip -Cp "$GESCOPE_CORPUS/$input" "${member/#-/*.ppdmp}" >"$scratch/game.ppdmp"
    else
        echo "replay_ms $indexed" >"$scratch/theirs"
    fi
    for ((round = 0; round < rounds; round++)); do
        render_frame "$input" "$member" --repeat "$repeats" >>"$scratch/ours"
        if ((${#peer[@]} > 0)); then
            "${peer[@]}" "$scratch/game.ppdmp" --repeat "$repeats" >>"$scratch/theirs"
        fi
    done
    printf '%s\t%s\n' "$(fastest "$scratch/ours")" "$(fastest "$scratch/theirs")"
}

while IFS=$'\t' read -r input member reference peer_off peer_far_off peer_ms; do
    wrapper=(/usr/bin/time -f %M -o "$scratch/peak")
    render_frame "$input" "$member"
    wrapper=()
    score=$(score_frame "$reference")
    render_frame "$input" "$member" --rounding psp
    psp_score=$(score_frame "$reference" | cut -f 2,3)
    times=$'-\t-'
    [[ $input != games/* ]] || times=$(time_game "$input" "$member" "$peer_ms")
    printf '%s\t' "${reference%.png}" "$score" "$peer_off" "$peer_far_off" "$(<"$scratch/peak")"
    printf '%s\t%s\n' "$times" "$psp_score"
done < <(corpus_rows) >"$scratch/rows"

awk -F'\t' -v side_by_side="${#peer[@]}" -f tests/bench/render.awk "$scratch/rows"
