# libFuzzer on every parser: `make fuzz FUZZ_TARGETS='list ini' FUZZ_SECONDS=60`.

ALL_FUZZ_TARGETS := $(patsubst tests/fuzz/%_fuzzer.c,%,$(wildcard tests/fuzz/*_fuzzer.c))
FUZZ_TARGETS ?= $(ALL_FUZZ_TARGETS)
FUZZ_SECONDS ?= 600
FUZZ_CC ?= clang
FUZZ_INPUTS := $(call host_objects,tests/fuzz/recording.c recorder/settings.c recorder/lines.c) $(TEST_SUPPORT) \
	$(ANALYZER_LIBRARY)

$(BUILD)/tests/fuzz/%_fuzzer: $(BUILD)/obj/tests/fuzz/%_fuzzer.o $(FUZZ_INPUTS)
	$(call say,LINK)
	$(Q)$(HOST_LINK) -fsanitize=fuzzer

$(BUILD)/tests/fuzz/%_rerun: $(BUILD)/obj/tests/fuzz/%_fuzzer.o $(BUILD)/obj/tests/fuzz/rerun.o \
		$(FUZZ_INPUTS)
	$(call say,LINK)
	$(Q)$(HOST_LINK)

$(BUILD)/tests/fuzz/seed: $(BUILD)/obj/tests/fuzz/seed.o $(ANALYZER_LIBRARY)
	$(call say,LINK)
	$(Q)$(HOST_LINK)

# Tracing comparisons guides a fuzzer through a parser, and only slows the loops behind it.
ifdef FUZZING
$(foreach folder,analyzer/ge analyzer/render analyzer/lint recorder/common,\
	$(eval $(BUILD)/obj/$(folder)/%.o: EXTRA_CFLAGS += -fno-sanitize-coverage=trace-cmp))
endif

TEST_NEEDS += $(ALL_FUZZ_TARGETS:%=$(BUILD)/tests/fuzz/%_rerun) $(BUILD)/tests/fuzz/seed

.PHONY: fuzz fuzzers
fuzz:
	@scripts/need-packages build viewer psp rig test fuzz
	@$(MAKE) -j$(JOBS) test-programs fuzzers
	@$(MAKE) cases >/dev/null
	@$(MAKE) -j$(JOBS) --keep-going $(FUZZ_TARGETS:%=fuzz/%)

fuzzers:
	@$(MAKE) CC='$(FUZZ_CC)' SANITIZE=1 CFLAGS='-O1 -g -fsanitize=fuzzer-no-link' FUZZING=1 \
		BUILD=$(BUILD)/fuzz $(FUZZ_TARGETS:%=$(BUILD)/fuzz/tests/fuzz/%_fuzzer)

fuzz/%:
	@tests/fuzz/run $* $(FUZZ_SECONDS)
