#!/usr/bin/env bash
# make install, uninstall, deb and dist; the man page and the completions.
source tests/support/tap.sh
source tests/install/installed.sh

stage="$scratch/it's a stage"
places=(DESTDIR="$stage" PREFIX="/opt/ge scope" PSPDEV=/pspdev)
prefix="$stage/opt/ge scope"

installs() {
    make install "${places[@]}"
    works_installed "$prefix"
    diff -r "$prefix/lib/gescope" "$stage/pspdev/psp/lib/gescope"
    [[ ! -e $BUILD/gescope-view ]] || "$prefix/bin/gescope" view --help
}

man_page_has_every_option() {
    local page=$scratch/page command option
    groff -man -Tutf8 -ww -P-cbou -rLL=200n "$prefix/share/man/man1/gescope.1" >"$page" 2>"$page.warnings"
    diff /dev/null "$page.warnings"
    grep -F cache-no-writeback "$page"
    for command in info lint render dump export diff convert inject explain; do
        sed -n "/^   gescope $command /,/^ \{0,3\}[A-Za-z]/p" "$page" >"$page.section"
        for option in $("$gescope" "$command" --help | grep -oE -- '--[a-z-]+'); do
            grep -qF -- "$option" "$page.section"
        done
    done
}

# Each of these prints what its shell offers at the end of a command line.
offers_bash() {
    bash -c 'source "$1"; read -ra COMP_WORDS <<<"$2"; COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _gescope gescope "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}"' \
        bash "$prefix/share/bash-completion/completions/gescope" "$1"
}

offers_fish() {
    # shellcheck disable=SC2016 # fish expands these
    HOME=$scratch fish --no-config -c 'source $argv[1]; complete -C $argv[2]' \
        "$prefix/share/fish/vendor_completions.d/gescope.fish" "$1"
}

offers_zsh() {
    zsh -f tests/install/complete.zsh "$prefix/share/zsh/site-functions" "$1"
}

completes() {
    local typed expected
    while IFS=: read -r typed expected; do
        "offers_$1" "$typed" | tee "$scratch/offered"
        grep -qF -- "$expected" "$scratch/offered"
    done <<'END'
gescope ren:render
gescope render --memo:--memory
gescope lint --format sa:sarif
gescope explain cache-no:cache-no-writeback
gescope lint --disable swizzle-m:swizzle-mismatch
END
}

uninstalls() {
    touch "$prefix/bin/another"
    make uninstall "${places[@]}"
    diff <(find "$stage" -type f -o -name '*gescope*') <(echo "$prefix/bin/another")
}

deb_works() {
    packaging/make-deb 1.0 "$scratch"
    dpkg-deb --extract "$scratch"/gescope_1.0_*.deb "$scratch/deb"
    works_installed "$scratch/deb/usr" .gz
    dpkg-deb --field "$scratch"/gescope_1.0_*.deb Depends >"$scratch/depends"
    grep -F libdw "$scratch/depends"
    fails grep -i sdl "$scratch/depends"
}

tarball_has_every_file() {
    make dist BUILD="$scratch/dist"
    tar -tf "$scratch"/dist/gescope-*.tar.gz | cut -d/ -f2- | sort >"$scratch/packed"
    diff /dev/null <(git ls-files | sort | comm -23 - "$scratch/packed")
}

# check_with TOOL NAME COMMAND...
check_with() {
    if command -v "$1" >/dev/null; then
        check "${@:2}"
    else
        skip "$2" "$1 is not installed"
    fi
}

check "the installed command injects, lints and renders" installs
check_with groff "the man page has every option" man_page_has_every_option
for shell in bash zsh fish; do
    check_with "$shell" "$shell completes commands, options, choices and rules" completes "$shell"
done
check "uninstall removes our files and no others" uninstalls
check_with dpkg-shlibdeps "the Debian package works, and does not need SDL" deb_works
if [[ -e .git ]]; then
    check_with git "the tarball has every file" tarball_has_every_file
else
    skip "the tarball has every file" "this is not a git checkout"
fi
