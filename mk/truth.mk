# The tests that hold cache evidence to the truth of the rig.

# Random programs: their driver, their interpreter, and interpreters that each lack a hook.
RANDOM := $(BUILD)/random-programs
RANDOM_INTERPRETER := $(PSP_BUILD)/tests/random/interpreter
RANDOM_SOURCES := $(filter-out %/interpreter.c,$(wildcard tests/random/*.c))
RANDOM_HOOKS := sceKernelDcacheWritebackAll sceKernelDcacheWritebackInvalidateAll \
	sceKernelDcacheWritebackRange sceKernelDcacheWritebackInvalidateRange \
	sceKernelDcacheInvalidateRange sceGeListEnQueue sceGeListUpdateStallAddr sceGeDrawSync \
	sceGeListSync sceDmacMemcpy sceGuDrawArray sceGuTexImage

$(RANDOM): $(call host_objects,$(RANDOM_SOURCES)) $(BUILD)/librig.a $(ANALYZER_LIBRARY)
	$(call say,LINK)
	$(Q)$(HOST_LINK) $(RIG_LIBS)

$(PSP_BUILD)/without-%.wrap: $(PSP_RECORDER_WRAPS)
	$(call say,GEN)
	$(Q)sed 's/^--wrap=$*$$/--undefined=$* --defsym=__real_$*=$*/' $< >$@

$(RANDOM_INTERPRETER).without-%.elf: $(RANDOM_INTERPRETER).o $(PSP_RECORDER) \
		$(PSP_BUILD)/without-%.wrap $(PSP_PLAIN_INPUTS)
	$(Q)$(call PSP_LINK,$(PSP_AT_FIXED))

RANDOM_NEEDS := $(RANDOM) $(addprefix $(RANDOM_INTERPRETER).,plain.elf elf $(RANDOM_HOOKS:%=without-%.elf))
TEST_NEEDS += $(RANDOM_NEEDS)
PSP_TIDY_PATTERNS += tests/random/interpreter.c

.PHONY: random-programs
random-programs: $(RANDOM_NEEDS)
	@tests/run random_test

# What tests/cases/evidence_test.sh runs beside the cases' own builds.
EVIDENCE_PLAIN := c1_heap_triangle c4_one_more_vertex c5_indices c5_palette c9_vertex_count \
	c10_after_the_draw c11_in_place_of_writeback
EVIDENCE_STRIPPED := k3_uncached_pointers k6_before_the_send
EVIDENCE_NEEDS := $(EVIDENCE_PLAIN:%=$(PSP_BUILD)/tests/cases/cache/%.plain.elf) \
	$(EVIDENCE_STRIPPED:%=$(PSP_BUILD)/tests/cases/correct/%.plain.stripped.elf)
TEST_NEEDS += $(EVIDENCE_NEEDS)
