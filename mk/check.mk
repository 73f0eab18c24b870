# Format, static analysis and strict warnings. FILES="a.c b.c" narrows `format` and `tidy`.

SOURCE_FOLDERS := $(wildcard analyzer recorder viewer tests)
FILES ?= $(sort $(shell find $(SOURCE_FOLDERS) -name '*.[ch]' -o -name '*.cpp'))
SHELL_SCRIPTS = $(shell grep -rlE '^(.!.*bash|. shellcheck shell)' .ci scripts $(SOURCE_FOLDERS))

# Code for the PSP is analysed as MIPS code: other files in mk/ add its patterns and its flags.
PSP_TIDY_PATTERNS +=
PSP_TIDY_FLAGS += --target=mipsel-unknown-elf -std=gnu11 -ffreestanding -I.
HOST_TIDY_FLAGS += $(HOST_CPPFLAGS) -std=c11 $(call package_cflags,sdl2 SDL2_ttf fontconfig unicorn)
tidy_flags = $(if $(filter $(PSP_TIDY_PATTERNS),$(1)),$(PSP_TIDY_FLAGS),$(HOST_TIDY_FLAGS))

.PHONY: check format format-check tidy shellcheck strict
check:
	@scripts/need-packages build viewer psp rig test check
	@$(MAKE) -j$(JOBS) --keep-going format-check shellcheck tidy
	@$(MAKE) -j$(JOBS) strict

format:
	$(Q)clang-format -i $(FILES)

format-check:
	$(Q)clang-format --dry-run --Werror $(FILES)

shellcheck:
	$(Q)shellcheck --external-sources $(SHELL_SCRIPTS)

tidy: $(addprefix tidy/,$(filter %.c %.cpp,$(FILES)))

tidy/%: | $(TIDY_NEEDS)
	$(Q)clang-tidy --quiet $* -- $(if $(filter %.cpp,$*),$(filter-out -std=%,$(call tidy_flags,$*)),\
		$(call tidy_flags,$*)) 2>&1 | { ! grep -v '^[0-9]* warnings\? generated'; }

# The build itself compiles the PSP's side with gcc, and with warnings as errors.
strict:
	$(Q)clang $(PSP_TIDY_FLAGS) -fsyntax-only -Wall -Wextra $(RECORDER_PSP_CFLAGS) -Werror \
		$(wildcard recorder/*.c recorder/common/*.c recorder/inject/*.c)
	@$(MAKE) CC=gcc WERROR=1 BUILD=$(BUILD)/strict-gcc test-programs
	@$(MAKE) CC=clang WERROR=1 BUILD=$(BUILD)/strict-clang test-programs
