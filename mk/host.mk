# The host compiler, the analyzer's library, the gescope command and the unit tests.

ifeq ($(origin CC),default)
CC := gcc
endif
CFLAGS ?= -O2 -g

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wformat=2 -Wundef -Wvla -Wwrite-strings $(if $(WERROR),-Werror)
SANITIZERS := $(if $(SANITIZE),-fsanitize=address -fsanitize=undefined \
	-fsanitize=float-cast-overflow -fno-sanitize-recover=all -fno-omit-frame-pointer)

# The headers of other projects are system headers, so that the warnings are about our code.
package_cflags = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(1) 2>/dev/null))
package_libs = $(shell pkg-config --libs $(1) 2>/dev/null)

ANALYZER_PACKAGES := libelf libdw capstone libzstd snappy libzip libpng jansson inih libxxhash

# Fused multiply-add would make pixels depend on the instruction set.
HOST_CPPFLAGS := -I. -I$(BUILD)/gen -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -D_FILE_OFFSET_BITS=64 \
	-DGESCOPE_VERSION='"$(VERSION)"' $(call package_cflags,$(ANALYZER_PACKAGES))
HOST_CFLAGS := -std=c11 -ffp-contract=off -fno-math-errno -pthread $(WARNINGS) $(SANITIZERS)
HOST_LIBS := -Wl,--as-needed $(call package_libs,$(ANALYZER_PACKAGES)) -lm

# Set EXTRA_CFLAGS on an object, or EXTRA_LIBS on a program, for what only it needs.
host_objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
say = @printf '  %-6s %s\n' '$(1)' '$@'; mkdir -p $(@D)
Q := $(if $(V),,@)
HOST_COMPILE = $(CC) $(HOST_CPPFLAGS) $(CPPFLAGS) $(HOST_CFLAGS) $(CFLAGS) $(EXTRA_CFLAGS) -MMD -MP
HOST_LINK = $(CC) -pthread $(SANITIZERS) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) \
	$(filter %.a,$^) $(EXTRA_LIBS) $(HOST_LIBS)

$(BUILD)/obj/%.o: %.c
	$(call say,CC)
	$(Q)$(HOST_COMPILE) -c $< -o $@

CLI_SOURCES := $(wildcard analyzer/cli/*.c)
ANALYZER_SOURCES := $(filter-out $(CLI_SOURCES),$(sort $(shell find analyzer -name '*.c'))) \
	$(wildcard recorder/common/*.c)
ANALYZER_LIBRARY := $(BUILD)/libanalyzer.a
GESCOPE := $(BUILD)/gescope
PROGRAMS += $(GESCOPE)

$(ANALYZER_LIBRARY): $(call host_objects,$(ANALYZER_SOURCES))
	$(call say,AR)
	$(Q)rm -f $@ && $(AR) qcs $@ $^

$(GESCOPE): $(call host_objects,$(CLI_SOURCES)) $(ANALYZER_LIBRARY)
	$(call say,LINK)
	$(Q)$(HOST_LINK)

TEST_SUPPORT := $(BUILD)/libtestsupport.a
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/unit/*_test.c))
TEST_NEEDS += $(UNIT_TESTS)

$(TEST_SUPPORT): $(call host_objects,$(wildcard tests/support/*.c))
	$(call say,AR)
	$(Q)rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/tests/unit/%_test: $(BUILD)/obj/tests/unit/%_test.o $(TEST_SUPPORT) $(ANALYZER_LIBRARY)
	$(call say,LINK)
	$(Q)$(HOST_LINK) $(call package_libs,cmocka)

TEST_NEEDS += $(BUILD)/tests/cli/make_input

$(BUILD)/tests/cli/make_input: $(BUILD)/obj/tests/cli/make_input.o $(TEST_SUPPORT) $(ANALYZER_LIBRARY)
	$(call say,LINK)
	$(Q)$(HOST_LINK)
