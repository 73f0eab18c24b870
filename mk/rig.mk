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

PSP_TIDY_PATTERNS += $(PSP_SDK)/% tests/rig/programs/% recorder/examples/% \
	$(addsuffix %,$(filter-out tests/cases/harness/,$(wildcard tests/cases/*/)))
PSP_TIDY_FLAGS += -DGESCOPE -Irecorder/include -isystem $(PSP_SDK)/include

TEST_NEEDS += $(RIG)
