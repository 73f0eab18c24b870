# shellcheck shell=bash
# What the test scripts share. A script runs from the project's root, sources this file, and calls
# `check` or `skip` once for each test. $scratch is an empty folder that is removed at the end.

set -uo pipefail

BUILD=${BUILD:-build}
GESCOPE_CORPUS=${GESCOPE_CORPUS:-../shared/corpus}
gescope=$(realpath "$BUILD/gescope")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# check NAME COMMAND...: passes if the command does. A function runs under `set -e`, so each of its
# lines is an assertion (but `! command` is not: use `fails`). Output is shown only on failure.
check() {
    local name=$1 log status
    shift
    log=$(mktemp -p "$scratch")
    (
        set -eE
        trap 'echo "line $LINENO failed: $BASH_COMMAND"' ERR
        "$@"
    ) >"$log" 2>&1
    status=$?
    if ((status == 0)); then
        echo "ok - $name"
    else
        echo "not ok - $name"
        tail -n 40 "$log" | sed 's/^/# /'
    fi
    rm -f "$log"
}

# skip NAME REASON
skip() {
    echo "ok - $1 # SKIP $2"
}

# fails COMMAND...: passes if the command does not.
fails() {
    if "$@"; then
        echo "expected to fail: $*"
        return 1
    fi
}

# exits STATUS COMMAND...: passes if the command ends with that status. Its output is left in
# $scratch/stdout and $scratch/stderr.
exits() {
    local expected=$1 status=0
    shift
    "$@" >"$scratch/stdout" 2>"$scratch/stderr" || status=$?
    if ((status != expected)); then
        echo "exit status $status, not $expected: $*"
        tail -n 15 "$scratch/stdout" "$scratch/stderr"
        return 1
    fi
}

# refuses PATTERN ARGUMENT...: passes if gescope exits with 2 and a message that matches.
refuses() {
    local pattern=$1
    shift
    exits 2 "$gescope" "$@" || return
    grep -qE -- "$pattern" "$scratch/stderr" || { cat "$scratch/stderr" && false; }
}

have_corpus() {
    [[ -f $GESCOPE_CORPUS/index.tsv ]]
}
