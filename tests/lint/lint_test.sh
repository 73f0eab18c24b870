#!/usr/bin/env bash
# `gescope lint` and `gescope explain` as a user meets them: reports, exit status and settings.
# shellcheck source=tests/support/tap.sh
. tests/support/tap.sh

root=$PWD
harbour=$(realpath "$BUILD/psp/recorder/examples/harbour/main.elf")
scene=$(realpath "$BUILD/psp/tests/lint/busy_scene.elf")
rig=$(realpath "$BUILD/rig")
cd "$scratch" || exit

# record PROGRAM TRACE FRAMES
record() {
    mkdir -p psp/ms0
    printf '%s\n' 'first_frame = 0' "frames = $3" 'output = ms0:/t.getrace' >psp/ms0/gescope.ini
    "$rig" "$1" --root psp --ram-kib 4096 >/dev/null && mv psp/ms0/t.getrace "$2"
}
record "$harbour" harbour.getrace 1
record "$scene" scene.getrace 4
"$gescope" convert harbour.getrace -o harbour.ppdmp

lint() {
    "$gescope" lint harbour.getrace --elf "$harbour" "$@"
}

# graded EXPECTED ARGUMENT...: the harbour's two mistakes, as "rule=severity".
graded() {
    local found
    found=$(lint --format json --fail-on never "${@:2}" | jq -r '[.findings[]
        | select(.rule | test("^(cache|swizzle)")) | "\(.rule | split("-")[0])=\(.severity)"]
        | sort | join(" ")')
    [[ $found == "$1" ]] || { echo "found '$found', not '$1'" && false; }
}

text_is_a_compilers() {
    exits 1 lint --no-notes
    grep -qE '^[^ ]*main\.c:[0-9]+: error: .* \[cache-no-writeback\]$' stdout
    grep -qE '^  frame 0, draw [0-9]+: sceGumDrawArray\(' stdout
    grep -qE '^  called from main\.c:[0-9]+' stdout
    grep -q '^  fix: ' stdout
    tail -n 1 stdout | grep -q '^1 error and 1 warning in 1 frame'
}
check "text names the line, the call, the fix and the totals" text_is_a_compilers

# on_terminal ARGUMENT...
on_terminal() {
    TERM=xterm script -qec "$(printf '%q ' "$gescope" lint harbour.getrace --fail-on never "$@")" \
        /dev/null </dev/null >shown
}

colour_needs_a_terminal() {
    exits 1 lint
    fails grep -q $'\e' stdout stderr
    exits 1 lint --color always
    grep -q $'\e\\[1;31merror' stdout
    NO_COLOR='' on_terminal
    grep -q $'\e\\[1;31merror' shown
    NO_COLOR=1 on_terminal
    fails grep -q $'\e\\[1;' shown
    on_terminal --color never
    fails grep -q $'\e\\[1;' shown
    on_terminal -o report.txt
    fails grep -q $'\e' report.txt
}
check "colour goes to a terminal only" colour_needs_a_terminal

json_has_its_fields() {
    exits 1 lint --format json
    jq -e 'all(.findings[]; .file == "harbour.getrace" and .rule and .severity and .message
        and .hint and .frame == 0 and (.draws | length > 0))' stdout
    jq -e '.findings[0] | .evidence == "observed" and .size == 48 and .address > 0
        and (.source.file | endswith("main.c")) and .source.line > 0
        and .related[0].source.line > 0 and any(.stack[]; .function == "main")' stdout
    jq -e '.findings[1].symbol == "crate_texels"' stdout
    jq -e 'all(.findings[] | select(.severity == "note"); .measures | length > 0)' stdout
}
check "JSON has the fields that scripts rely on" json_has_its_fields

sarif_is_sound() {
    cp harbour.getrace 'a trace#1.getrace'
    (cd "$root" && exits 1 "$gescope" lint "$scratch/harbour.getrace" --elf "$harbour" -o "$scratch/r.sarif")
    jq -e '.version == "2.1.0" and (.runs[0] | .tool.driver.rules as $rules
        | all(.results[]; $rules[.ruleIndex].id == .ruleId and .message.text))' r.sarif
    local uri line
    read -r uri line < <(jq -r '.runs[0].results[0].locations[0].physicalLocation
        | "\(.artifactLocation.uri) \(.region.startLine)"' r.sarif)
    sed -n "${line}p" "$root/$uri" | grep -q DrawArray
    exits 1 "$gescope" lint 'a trace#1.getrace' --format sarif
    jq -e '.runs[0].results[0].locations[0].physicalLocation.artifactLocation.uri
        == "a%20trace%231.getrace"' stdout
}
check "SARIF points at the source line, or else at the trace" sarif_is_sound

# picture CAPTION: the PNG that the page shows with that caption.
picture() {
    grep -m 1 "alt=\"$1" r.html | sed 's/.*base64,\([^"]*\)".*/\1/' | base64 -d
}

html_holds_its_pictures() {
    exits 1 lint -o r.html
    fails grep -qE '<script|<link|(src|href)="[^d#]|url\(' r.html
    "$gescope" render harbour.getrace --memory cpu -o meant.png
    "$gescope" render harbour.getrace --memory ge -o seen.png
    picture 'frame 0 as the program meant' | cmp - meant.png
    picture 'frame 0 as the GE saw' | cmp - seen.png
    picture 'draw [0-9]* in its target' >draw.png
    grep -q PNG draw.png
    fails cmp -s draw.png meant.png
    fails cmp -s <(picture 'as the GE reads') <(picture 'as it was meant')
}
check "the HTML page holds the frame, the draw and both textures" html_holds_its_pictures

one_mistake_is_one_finding() {
    exits 1 "$gescope" lint scene.getrace --elf "$scene" --format json
    jq -e '[.findings[] | select(.severity != "note")] | length == 1 and .[0].more_frames == 3' stdout
    jq -e '[.findings[] | select(.rule == "perf-texture-placement") | .draws | length] == [120, 120]' stdout
}
check "a mistake that every frame repeats at a new address is one finding" one_mistake_is_one_finding

stripped_shows_code() {
    exits 1 "$gescope" lint scene.getrace --elf "${scene%.elf}.stripped.elf"
    grep -qE '^    > [0-9a-f]{8}  jal' stdout
}
check "a stripped program shows the call's instructions" stripped_shows_code

other_binary_is_noticed() {
    exits 1 "$gescope" lint scene.getrace --elf "$harbour"
    grep -q 'not the one that was recorded' stderr
    fails grep -q 'main\.c' stdout
}
check "another program's binary is noticed and not used" other_binary_is_noticed

dump_says_what_did_not_run() {
    exits 1 "$gescope" lint harbour.ppdmp
    grep -q 'swizzle-mismatch\]$' stdout
    grep -qE 'rules did not run \(cache-no-writeback, .*list-broken.*PPSSPP dump' stdout
    exits 1 lint
    fails grep -q 'did not run' stdout
}
check "a dump says which rules did not run" dump_says_what_did_not_run

fail_on_moves_the_line() {
    exits 0 lint --fail-on never
    exits 1 lint --fail-on error
    exits 0 lint --fail-on error --disable 'cache-*'
    exits 1 lint --disable 'cache-*'
    exits 0 lint --only 'perf-*'
    exits 1 lint --only 'perf-*' --fail-on note
}
check "--fail-on moves the line" fail_on_moves_the_line

bad_file_among_good() {
    exits 2 lint missing.getrace --format json
    grep -q missing.getrace stderr
    jq -e '(.findings | length > 0) and (.failures | length == 1)' stdout
    exits 2 "$gescope" lint missing.getrace -o none.json
    [[ ! -e none.json ]]
}
check "a bad file fails the run, and the others are still reported" bad_file_among_good

flags_regrade() {
    graded 'cache=error swizzle=warning'
    graded 'swizzle=warning' --disable cache-no-writeback
    graded 'cache=note swizzle=note' --severity 'cache-*,swizzle-mismatch=note'
    graded 'swizzle=warning' --only swizzle-mismatch
    graded 'cache=error' --disable '*@symbol:crate_*'
    graded 'cache=error swizzle=warning' --disable '*@symbol:crate'
    graded '' --disable '*@symbol:main'
    graded '' --disable '*@source:harbour/main.c'
    graded '' --disable '*@source:examples'
    graded 'cache=error swizzle=warning' --disable '*@source:ain.c'
    graded 'swizzle=error' --severity '*=error@symbol:crate_texels' --disable '*'
}
check "flags switch rules off and regrade them, for a symbol or a file too" flags_regrade

config_is_found_and_yields() {
    mkdir -p project/build
    cp harbour.getrace project/build
    printf '%s\n' '[lint]' 'fail-on = error' '[rules]' 'cache-* = warning' \
        '[symbol crate_texels]' 'swizzle-mismatch = off' >project/gescope-lint.ini
    cd project/build
    graded 'cache=warning'
    exits 0 lint
    exits 1 lint --fail-on warning
    graded 'cache=warning swizzle=note' --severity swizzle-mismatch=note
    graded 'cache=error swizzle=warning' --no-config
}
check "the nearest config file is read, and flags beat it" config_is_found_and_yields

config_as_people_save_it() {
    printf '%s\r\n' '; café' '[ Rules ]' '  Cache_No_Writeback = "Note"  # for now' \
        '[source .\recorder\examples\harbour\main.c]' $'\tswizzle-*:error' >typed.ini
    for encoding in UTF-8 UTF-16LE UTF-16BE; do
        for mark in '' $'\xef\xbb\xbf'; do
            { printf %s "$mark" && cat typed.ini; } | iconv -f UTF-8 -t $encoding >saved.ini
            graded 'cache=note swizzle=error' --config saved.ini
        done
    done
    tr -d '\n' <typed.ini | iconv -f UTF-8 -t WINDOWS-1252 >saved.ini
    graded 'cache=note swizzle=error' --config saved.ini
}
check "a config file may have a BOM, UTF-16, any line ends, case and spaces" config_as_people_save_it

# refuses_config MESSAGE LINE...
refuses_config() {
    printf '%s\n' "${@:2}" >bad.ini
    refuses "$1" lint harbour.getrace --config bad.ini
}

bad_settings_are_refused() {
    refuses_config "bad.ini:2: .*did you mean 'swizzle-mismatch'" '[rules]' 'swizle-mismatch = off'
    refuses_config "bad.ini:1: .*not 'loud'" 'perf-* = loud'
    refuses_config 'bad.ini:3: a section is' '' '' '[symbol]'
    refuses_config 'bad.ini:1: expected' 'perf-* off'
    refuses_config "bad.ini:2: '0x100\\+' is no range" '[lint]' 'uncached = 0x100+'
    refuses 'not a text file' lint harbour.getrace --config "$harbour"
    refuses '--severity: expected RULE=LEVEL' lint harbour.getrace --severity clip-dropped
    refuses '--disable: after @' lint harbour.getrace --disable 'perf-*@main.c'
}
check "a bad setting is refused with its line and cause" bad_settings_are_refused

uncached_is_declared() {
    # Without a cache the evidence is only inferred, and a declaration can answer it.
    "$rig" "$scene" --root psp --ram-kib 4096 --cache off >/dev/null
    local trace=psp/ms0/t.getrace
    exits 1 "$gescope" lint $trace --elf "$scene"
    exits 0 "$gescope" lint $trace --elf "$scene" --uncached 0x08800000..0x08c00000
    exits 1 "$gescope" lint $trace --elf "$scene" --uncached image --uncached imgae
    grep -q "'imgae' is declared uncached, but no symbol" stderr
    fails grep -q "'image'" stderr
    printf '[lint]\nuncached = image, 0x48800000 + 4194304\n' >uncached.ini
    exits 0 "$gescope" lint $trace --elf "$scene" --config uncached.ini
}
check "memory can be declared uncached" uncached_is_declared

every_rule_is_explained_and_tested() {
    local rules rule
    rules=$("$gescope" explain | awk '/^  / { print $1 }')
    [[ $rules == *cache-no-writeback* ]]
    for rule in $rules; do
        exits 0 "$gescope" explain "$rule"
        grep -A 2 '^Wrong:' stdout | grep -q '^    .'
        grep -A 2 '^Right:' stdout | grep -q '^    .'
        grep -rqE "// expect[a-z-]*: $rule( |$)" "$root/tests/cases"
    done
    refuses "did you mean 'clip-dropped'" explain clip-droped
}
check "every rule has an explanation and a case" every_rule_is_explained_and_tested

rules_page_is_current() {
    "$gescope" explain --format markdown | diff - "$root/docs/rules.md" ||
        { echo "run 'make rules-page'" && false; }
}
check "docs/rules.md is what the rule tables say" rules_page_is_current
