# The recorder: a library for the PSP, the files that link it into a program, and its tests.

include mk/psp.mk

# All but what only a linked program has, so that an injected recorder can use the same sources.
RECORDER_CORE_SOURCES := $(filter-out recorder/linked.c,$(wildcard recorder/*.[cS])) \
	$(wildcard recorder/common/*.c)
RECORDER_PSP_CFLAGS := -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
RECORDER_OBJECTS := $(patsubst %,$(PSP_BUILD)/%.o,$(basename $(RECORDER_CORE_SOURCES)) recorder/linked)

$(RECORDER_OBJECTS): PSP_CFLAGS += $(RECORDER_PSP_CFLAGS)

# Only the files that touch every byte or every command are built for speed.
RECORDER_HOT := $(addprefix $(PSP_BUILD)/recorder/,bytes.o output.o watch.o probe.o common/%.o)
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

PSP_TIDY_PATTERNS += $(wildcard recorder/*.c) tests/recorder/%.c
