# The recorder that `gescope inject` carries, and the programs that analyzer/program is tested on.

INJECT_BUILD := $(PSP_BUILD)/inject
INJECT_IMAGE := $(INJECT_BUILD)/recorder.elf
INJECT_BYTES := $(BUILD)/gen/injected_recorder.inc
PSP_TIDY_PATTERNS += recorder/inject/% tests/program/%

$(INJECT_BUILD)/%.o: %
	$(call say,PSP-CC)
	$(Q)$(PSP_COMPILE) $(RECORDER_PSP_CFLAGS) -DGESCOPE_INJECTED

# mk/recorder.mk is read after this file.
.SECONDEXPANSION:

# What stays undefined is the program's and the system's, and is resolved at injection.
$(INJECT_IMAGE): recorder/inject/image.ld \
		$$(patsubst %,$(INJECT_BUILD)/%.o,$$(RECORDER_CORE_SOURCES) recorder/inject/entry.c)
	$(call say,PSP-LD)
	$(Q)$(PSP_LD) -zmax-page-size=64 --emit-relocs --strip-debug \
		--unresolved-symbols=ignore-all -T $^ -o $@

# Without a cross compiler the array is empty, and inject says so.
$(INJECT_BYTES): $(if $(shell command -v $(PSP_CC)),$(INJECT_IMAGE),/dev/null)
	$(call say,EMBED)
	$(Q)od -An -v -tu1 $< | sed 's/[0-9][0-9]*/&,/g' >$@

$(call host_objects,analyzer/program/inject/inject.c) tidy/analyzer/program/inject/inject.c: \
	$(INJECT_BYTES)

# One program in every optimisation level and DWARF version that the tests read.
SUBJECT := $(PSP_BUILD)/tests/program/subject
SUBJECT_FLAGS.O0-dwarf2 := -O0 -gdwarf-2 -gstrict-dwarf
SUBJECT_FLAGS.O1-dwarf3 := -O1 -gdwarf-3
SUBJECT_FLAGS.Os-dwarf4 := -Os -gdwarf-4
SUBJECT_FLAGS.O2-dwarf5 := -O2 -gdwarf-5
SUBJECT_FLAGS.symbols := -O2 -g0
SUBJECT_FLAGS.edited := -O2 -gdwarf-5 -DEDITED
SUBJECT_VARIANTS := O0-dwarf2 O1-dwarf3 Os-dwarf4 O2-dwarf5 symbols edited

$(SUBJECT_VARIANTS:%=$(SUBJECT)-%.o): $(SUBJECT)-%.o: tests/program/subject.c
	$(call say,PSP-CC)
	$(Q)$(PSP_COMPILE) $(SUBJECT_FLAGS.$*)

$(foreach form,elf reloc,$(SUBJECT_VARIANTS:%=$(SUBJECT)-%.plain.$(form))): \
	$(PSP_BUILD)/tests/program/libraries.o

SCENE := $(PSP_BUILD)/tests/program/scene
SUBJECTS := $(SUBJECT_VARIANTS:%=$(SUBJECT)-%.plain.elf) \
	$(addprefix $(SUBJECT)-O2-dwarf5.plain.,reloc prx pbp stripped.elf stripped.prx stripped.pbp)

$(BUILD)/tests/unit/program_test: EXTRA_LIBS = $(call package_libs,unicorn)
$(BUILD)/tests/unit/program_test $(BUILD)/tests/unit/binary_test: | $(SUBJECTS) $(SCENE).plain.elf

INJECTED_EXAMPLES := $(SCENE) $(addprefix $(PSP_BUILD)/recorder/examples/harbour/,main main.repaired)
INJECTED_FORMS := elf plain.reloc $(foreach kind,elf prx pbp,plain.$(kind) plain.stripped.$(kind))

.PHONY: inject-examples
inject-examples: $(foreach example,$(INJECTED_EXAMPLES),$(addprefix $(example).,$(INJECTED_FORMS)))
TEST_NEEDS += inject-examples
