# make          build/gescope and, where SDL2 is installed, build/gescope-view
# make demo     record, lint and show the example
# make test     the whole test suite
# make bench    speed, memory and exactness
# make check    format, static analysis and strict warnings
#
# BUILD=dir builds elsewhere, SANITIZE=1 adds AddressSanitizer and UBSan, and WERROR=1 makes
# warnings errors. Each part of the project has its rules in mk/.

VERSION := 0.1.0
BUILD ?= $(if $(SANITIZE),build-sanitize,build)
GESCOPE_CORPUS ?= $(abspath ../shared/corpus)
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)

# What the files in mk/ add to.
PROGRAMS :=
TEST_NEEDS :=
BENCHES :=

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
MAKEFLAGS += --no-builtin-rules --no-print-directory

FIRST_RULES := mk/host.mk $(wildcard mk/psp.mk)
include $(FIRST_RULES)
include $(sort $(filter-out $(FIRST_RULES),$(wildcard mk/*.mk)))

export BUILD GESCOPE_CORPUS SANITIZE

.PHONY: all test test-programs bench clean
all: $(PROGRAMS)

# A second make does the work, because the first has already asked pkg-config about packages that
# were not installed yet.
test:
	@scripts/need-packages build viewer psp rig test
	@$(MAKE) -j$(JOBS) test-programs
	@tests/run $(TESTS)

test-programs: all $(TEST_NEEDS)

# One at a time, so that no benchmark disturbs another. A missed target fails at the end.
bench:
	@scripts/need-packages build viewer psp rig test bench
	@$(MAKE) -j$(JOBS) all
	@status=0; for bench in $(BENCHES); do $(MAKE) $$bench || status=1; done; exit $$status

clean:
	rm -rf $(BUILD)

-include $(shell find $(BUILD) -name '*.d' 2>/dev/null)
