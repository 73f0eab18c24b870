#!/usr/bin/env bash
# Lint against render on the corpus's games, and lint on 60 frames against 600. Every time is the
# fastest of RUNS. Exits with 1 if a target is missed.
set -euo pipefail
export LC_ALL=C

BUILD=${BUILD:-build}
GESCOPE_CORPUS=${GESCOPE_CORPUS:-../shared/corpus}
RUNS=${RUNS:-9}
gescope=$BUILD/gescope
scene=$BUILD/psp/tests/lint/busy_scene.elf
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# microseconds COMMAND...
microseconds() {
    local start=${EPOCHREALTIME/./}
    "$@" >/dev/null
    echo $((${EPOCHREALTIME/./} - start))
}

fastest() {
    sort -n "$1" | awk 'NR == 1 { printf "%.2f", $1 / 1000 }'
    rm "$1"
}

lint=("$gescope" lint --no-config --fail-on never)

time_games() {
    local input member rest run
    while IFS='|' read -r input member rest; do
        [[ $input == games/* ]] || continue
        local file=("$GESCOPE_CORPUS/$input" ${member:+--member "$member"})
        for ((run = 0; run < RUNS; run++)); do
            microseconds "$gescope" render "${file[@]}" -o "$scratch/frame.png" >>"$scratch/render"
            microseconds "${lint[@]}" "${file[@]}" >>"$scratch/lint"
        done
        echo "$(fastest "$scratch/render") $(fastest "$scratch/lint")" \
            "$("$BUILD/tests/bench/lint_bench" "$RUNS" "${file[0]}" ${member:+"$member"})" \
            "${input#games/}"
    done < <(tr '\t' '|' <"$GESCOPE_CORPUS/index.tsv")
}

bench_games() {
    echo "Lint with every rule against render, in ms"
    time_games | awk '
        BEGIN {
            printf "%-26s %23s %23s\n", "", "the whole command", "the replay alone"
            printf "%-26s %8s %7s %6s %9s %7s %5s\n", "frame", "render", "lint", "ratio", "render", "lint", "ratio"
        }
        {
            whole = $2 / $1; alone = $4 / $3
            printf "%-26.26s %8.1f %7.1f %6.2f %9.1f %7.1f %5.2f\n", $5 " " $6 " " $7, $1, $2, whole, $3, $4, alone
            wholes += log(whole); alones += log(alone)
            if (whole > worst) worst = whole
            if (alone > worst_alone) worst_alone = alone
        }
        END {
            printf "%-26s %23.2f %23.2f\n", "geometric mean", exp(wholes / NR), exp(alones / NR)
            printf "%-26s %23.2f %23.2f\n", "worst", worst, worst_alone
            printf "target: the command at most 2 on every frame: %s\n", worst <= 2 ? "met" : "MISSED"
            exit worst > 2
        }'
}

# time_frames FRAMES: prints the frames linted, the time in ms and the peak memory in KiB.
time_frames() {
    local root=$scratch/psp$1 run
    mkdir -p "$root/ms0"
    printf '%s\n' 'first_frame = 0' "frames = $1" 'depth = normal' 'output = ms0:/scene.getrace' \
        >"$root/ms0/gescope.ini"
    "$BUILD/rig" "$scene" --root "$root" --ram-kib 4096 --max-instructions 50000000000 >/dev/null
    local command=("${lint[@]}" "$root/ms0/scene.getrace" --elf "$scene" --format json)
    for ((run = 0; run < (RUNS + 2) / 3; run++)); do
        microseconds "${command[@]}" >>"$scratch/lint"
    done
    command time -f %M -o "$scratch/memory" "${command[@]}" >"$scratch/report"
    echo "$(jq -r '"\(.inputs[0].frames) \(.findings | length)"' "$scratch/report")" \
        "$(fastest "$scratch/lint") $(<"$scratch/memory")"
}

bench_frames() {
    echo "Lint on a long trace"
    { time_frames 60 && time_frames 600; } | awk '
        { printf "%4d frames: %d findings, %7.1f ms, %5.1f MiB\n", $1, $2, $3, $4 / 1024 }
        NR == 1 { time = $3; memory = $4 }
        NR == 2 { time = $3 / time; memory = $4 / memory; met = $1 == 600 && time <= 11 && memory <= 1.5 }
        END {
            printf "%.1f times the time and %.2f times the memory; ", time, memory
            printf "target: at most 11 and 1.5: %s\n", met ? "met" : "MISSED"
            exit !met
        }'
}

status=0
if [[ -f $GESCOPE_CORPUS/index.tsv ]]; then
    bench_games || status=1
else
    echo "Lint against render: skipped, there is no corpus at $GESCOPE_CORPUS"
fi
echo
bench_frames || status=1
exit $status
