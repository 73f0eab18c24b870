#!/usr/bin/env bash
# One line adds the recorder to a CMake project or a build.mak Makefile. The rig's SDK stands in for
# pspsdk, under pspsdk's library names.
source tests/support/tap.sh

psp=$(realpath "$BUILD/psp")
prefix=$(command -v psp-gcc >/dev/null && echo psp- || echo mipsel-linux-gnu-)
export PSPDEV=$scratch/pspdev
installed=$PSPDEV/psp/lib/gescope

mkdir -p "$installed" "$PSPDEV/bin"
cp "$psp"/{libgescope.a,gescope.wrap} recorder/include/gescope.h recorder/glue/* "$installed"
for library in pspgum pspgu pspge pspdisplay pspctrl pspdmac m; do
    printf '!<arch>\n' >"$PSPDEV/psp/lib/lib$library.a"
done

# Like psp-gcc, this adds the start-up code and the system's libraries after all others.
cat >"$PSPDEV/bin/psp-gcc" <<END
#!/usr/bin/env bash
flags=($(<"$psp/arch.flags") -I"$PWD/tests/rig/sdk/include")
[[ " \$* " == *" -c "* ]] && exec "$(command -v "${prefix}gcc")" "\${flags[@]}" "\$@"
exec "$(command -v "${prefix}gcc")" "\${flags[@]}" -nostdlib -static -L"$PSPDEV/psp/lib" \\
    -Wl,--build-id=none,-zmax-page-size=128,--defsym=__load_address=0x08804000 \\
    -T "$PWD/tests/rig/sdk/program.ld" "\$@" "$psp/librigsdk.a"
END
chmod +x "$PSPDEV/bin/psp-gcc"

new_project() {
    project=$(mktemp -d -p "$scratch")
    cat >"$project/main.c" <<'END'
#include <gescope.h>
#include <pspkernel.h>
PSP_MODULE_INFO("glue", PSP_MODULE_USER, 1, 0);
int main(void)
{
    gescope_capture(1);
    sceKernelDcacheWritebackAll();
    return 0;
}
END
}

# records PROGRAM
records() {
    local root
    root=$(mktemp -d -p "$scratch")
    mkdir "$root/ms0"
    "$BUILD/rig" "$1" --root "$root" || exit
    [[ -e $root/ms0/gescope.getrace ]] && "$gescope" info "$root/ms0/gescope.getrace"
}

# makefile FIRST_LINE LAST_LINE: the rest is what a Makefile and build.mak do between them.
makefile() {
    cat >"$project/Makefile" <<END
$1
CC = \$(PSPDEV)/bin/psp-gcc
CFLAGS = -O2
LDFLAGS =
LIBS = -lpspgu
LIBS := \$(LIBS) -lpspge
game.elf: main.o
	\$(LINK.c) \$^ \$(LIBS) -o \$@
$2
END
}

build_mak_takes_the_line_anywhere() {
    # shellcheck disable=SC2016 # make expands it
    local line='include $(PSPDEV)/psp/lib/gescope/gescope.mak'
    unset MAKEFLAGS
    new_project
    makefile "$line" ''
    make -C "$project"
    records "$project/game.elf"
    makefile '' "$line"
    make -B -C "$project"
    records "$project/game.elf"
    make -B -C "$project" GESCOPE=0
    fails records "$project/game.elf"
}

# cmake_build [OPTION...]
cmake_build() {
    cmake -S "$project" -B "$project/build" -DCMAKE_SYSTEM_NAME=Generic \
        -DCMAKE_C_COMPILER="$PSPDEV/bin/psp-gcc" -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY \
        -DCMAKE_PREFIX_PATH="$PSPDEV/psp" "$@"
    cmake --build "$project/build"
}

cmake_takes_the_line_before_the_targets() {
    unset MAKEFLAGS
    new_project
    cat >"$project/CMakeLists.txt" <<'END'
cmake_minimum_required(VERSION 3.11)
project(game C)
find_package(gescope REQUIRED)
add_executable(game main.c)
target_link_libraries(game pspgu)
add_executable(tool main.c)
END
    cmake_build
    records "$project/build/game"
    records "$project/build/tool"
    cmake_build -DGESCOPE_TARGETS=game
    records "$project/build/game"
    fails records "$project/build/tool"
    cmake_build -DGESCOPE=OFF
    fails records "$project/build/game"
}

the_header_is_clean_c_and_cpp() {
    local mode
    cat >"$scratch/use.c" <<'END'
#include <gescope.h>
int main(void)
{
    static float mesh[9];
    gescope_name_buffer(mesh, sizeof mesh, "mesh");
    gescope_declare_uncached(mesh, sizeof mesh);
    gescope_push_group("sky");
    gescope_pop_group();
    gescope_capture(0);
    return gescope_is_capturing();
}
END
    for mode in '-xc -std=c89' '-xc++ -std=c++98'; do
        # shellcheck disable=SC2086 # two words
        set -- $mode -Wall -Wextra -pedantic -Werror -Irecorder/include "$scratch/use.c"
        "$PSPDEV/bin/psp-gcc" "$@" -c -o "$scratch/use.o"
        [[ -z $("${prefix}nm" -u "$scratch/use.o") ]]
        "$PSPDEV/bin/psp-gcc" "$@" -DGESCOPE -c -o "$scratch/use.o"
        [[ $("${prefix}nm" -u "$scratch/use.o" | grep -c ' gescope_') == 6 ]]
    done
}

the_library_keeps_to_its_own_names_and_needs_no_libc() {
    "${prefix}nm" -g "$psp/gescope.o" >"$scratch/symbols"
    grep ' T __wrap_main' "$scratch/symbols"
    fails grep -vE ' (__wrap_|__real_|gescope_)| U sce[A-Z]| w ' "$scratch/symbols"
}

check 'build.mak takes the line anywhere' build_mak_takes_the_line_anywhere
check 'CMake takes the line before the targets' cmake_takes_the_line_before_the_targets
check 'the header is clean C and C++' the_header_is_clean_c_and_cpp
check 'the library keeps to its own names and needs no libc' \
    the_library_keeps_to_its_own_names_and_needs_no_libc
