# The recorder: a library for the PSP, the files that link it into a program, and its tests.

include mk/psp.mk

# All but what only a linked program has, so that an injected recorder can use the same sources.
RECORDER_CORE_SOURCES := $(filter-out recorder/linked.c,$(wildcard recorder/*.[cS])) \
	$(wildcard recorder/common/*.c)
# Tuned for MIPS II, gcc would spend a dozen instructions to avoid each multiplication in a hash.
RECORDER_PSP_CFLAGS := -mtune=4kc -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
RECORDER_OBJECTS := $(patsubst %,$(PSP_BUILD)/%.o,$(basename $(RECORDER_CORE_SOURCES)) recorder/linked)

$(RECORDER_OBJECTS): mk/recorder.mk
$(RECORDER_OBJECTS): PSP_CFLAGS += $(RECORDER_PSP_CFLAGS)

# Small, except for the files that touch every byte, and one in which -Os would call memcpy.
RECORDER_HOT := $(addprefix $(PSP_BUILD)/recorder/,bytes.o output.o watch.o common/ge_regs.o)
$(filter-out $(RECORDER_HOT),$(RECORDER_OBJECTS)): PSP_CFLAGS += -Os

# One object, in which only the hooks and gescope.h are global, so that no name can clash.
$(PSP_BUILD)/gescope.o: $(RECORDER_OBJECTS)
	$(call say,LINK)
	$(Q)$(PSP_LD) -r -o $@ $^
	$(Q)$(PSP_OBJCOPY) --wildcard -G '__wrap_*' -G 'gescope_*' $@

$(PSP_RECORDER): $(PSP_BUILD)/gescope.o
	$(call say,AR)
	$(Q)rm -f $@ && $(PSP_AR) rcs $@ $^

$(PSP_RECORDER_WRAPS): $(PSP_BUILD)/gescope.o
	$(call say,GEN)
	$(Q)$(PSP_NM) $< | sed -n 's/.* T __wrap_/--wrap=/p' >$@

# These are installed side by side, in lib/gescope.
RECORDER_FILES := $(PSP_RECORDER) $(PSP_RECORDER_WRAPS) recorder/include/gescope.h \
	recorder/glue/gescope.mak recorder/glue/gescope-config.cmake

.PHONY: recorder
recorder: $(RECORDER_FILES)

PSP_TIDY_PATTERNS += $(wildcard recorder/*.c) tests/recorder/programs/%

# These build on the host too, for their unit tests and the fuzzer.
RECORDER_SETTINGS_SOURCES := recorder/settings.c recorder/lines.c
$(BUILD)/tests/unit/settings_test: $(call host_objects,$(RECORDER_SETTINGS_SOURCES))
$(BUILD)/tests/unit/frames_test: $(call host_objects,recorder/frames.c)

RECORDER_SUBJECTS := $(foreach source,$(wildcard tests/recorder/programs/*.c),\
	$(addprefix $(PSP_BUILD)/$(basename $(source)),.elf .plain.elf))
RECORDER_BENCH := $(BUILD)/tests/recorder/bench
RECORDER_ON_RIG := $(RECORDER_BENCH) $(addprefix $(BUILD)/tests/unit/,capture_test recorder_budget_test)

$(RECORDER_ON_RIG): $(call host_objects,tests/recorder/session.c) $(BUILD)/librig.a \
	| $(RECORDER_SUBJECTS)
$(RECORDER_ON_RIG): private EXTRA_LIBS = $(ANALYZER_LIBRARY) $(RIG_LIBS)

$(RECORDER_BENCH): $(call host_objects,tests/recorder/bench.c) $(ANALYZER_LIBRARY)
	$(call say,LINK)
	$(Q)$(HOST_LINK)

# For the stand-in psp-gcc of glue_test.sh.
$(PSP_BUILD)/arch.flags: mk/psp.mk
	$(call say,GEN)
	$(Q)echo $(PSP_ARCH) >$@

.PHONY: bench-recorder
bench-recorder: $(RECORDER_BENCH)
	$(Q)$(RECORDER_BENCH)

BENCHES += bench-recorder
TEST_NEEDS += $(RECORDER_FILES) $(RECORDER_SUBJECTS) $(RECORDER_BENCH) $(PSP_BUILD)/arch.flags
