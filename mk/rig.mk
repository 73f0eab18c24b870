# The simulated PSP, as a command and as a library, and the tool that packs programs for it.

RIG := $(BUILD)/rig
RIG_LIBRARY := $(BUILD)/librig.a
RIG_LIBS := $(call package_libs,unicorn)
RIG_SOURCES := $(filter-out %/main.c %/pack.c,$(wildcard tests/rig/*.c))

$(RIG_LIBRARY): $(call host_objects,$(RIG_SOURCES))
	$(call say,AR)
	$(Q)rm -f $@ && $(AR) qcs $@ $^

$(RIG): $(call host_objects,tests/rig/main.c) $(RIG_LIBRARY) $(ANALYZER_LIBRARY)
	$(call say,LINK)
	$(Q)$(HOST_LINK) $(RIG_LIBS)

$(PSP_PACK): $(call host_objects,tests/rig/pack.c $(wildcard analyzer/base/*.c))
	$(call say,LINK)
	$(Q)$(HOST_LINK)

PSP_TIDY_PATTERNS += $(PSP_SDK)/% tests/rig/programs/% recorder/examples/% tests/cases/%
PSP_TIDY_FLAGS += -DGESCOPE -Irecorder/include -isystem $(PSP_SDK)/include

RIG_PROBE := $(PSP_BUILD)/tests/rig/programs/probe.plain
TEST_NEEDS += $(RIG) $(addprefix $(RIG_PROBE).,elf stripped.elf prx stripped.pbp)

$(BUILD)/tests/unit/rig_library_test: EXTRA_LIBS = $(ANALYZER_LIBRARY) $(RIG_LIBS)
$(BUILD)/tests/unit/rig_library_test: $(RIG_LIBRARY) | $(RIG_PROBE).prx

# The cases. `make cases CASES='c4 s2'` runs those of two rows, or any whose names begin so.
CASE_RUNNER := $(BUILD)/run-cases
ALL_CASES := $(sort $(wildcard tests/cases/*/*.c))
cases_named = $(or $(wildcard tests/cases/*/$(1)_*.c),$(wildcard tests/cases/*/$(1)*.c))
CASE_SOURCES := $(if $(CASES),$(filter $(foreach name,$(CASES),$(call cases_named,$(name))),\
	$(ALL_CASES)),$(ALL_CASES))
CASE_TWINS := $(shell grep -lE 'REPAIRED|// expect(-error|-warning)?:' $(CASE_SOURCES) </dev/null)
CASE_PROGRAMS := $(CASE_SOURCES:%.c=$(PSP_BUILD)/%.elf) $(CASE_TWINS:%.c=$(PSP_BUILD)/%.repaired.elf)

$(CASE_RUNNER): $(call host_objects,$(wildcard tests/harness/*.c)) $(RIG_LIBRARY) \
		$(ANALYZER_LIBRARY)
	$(call say,LINK)
	$(Q)$(HOST_LINK) $(RIG_LIBS)

.PHONY: cases
cases: $(GESCOPE) $(CASE_RUNNER) $(CASE_PROGRAMS)
	$(if $(CASE_SOURCES),,$(error no case's name begins with $(CASES)))
	$(Q)tests/cases/cases_test.sh $(CASE_SOURCES)

TEST_NEEDS += $(CASE_RUNNER) $(CASE_PROGRAMS)
