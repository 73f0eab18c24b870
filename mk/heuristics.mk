# The experiments on the rules that judge by content.

HEURISTICS := $(BUILD)/heuristics
TEST_NEEDS += $(HEURISTICS)
BENCHES += bench-heuristics

$(HEURISTICS): $(call host_objects,$(wildcard tests/heuristics/*.c)) $(TEST_SUPPORT) \
		$(ANALYZER_LIBRARY)
	$(call say,LINK)
	$(Q)$(HOST_LINK) $(call package_libs,cmocka)

.PHONY: bench-heuristics
bench-heuristics: $(HEURISTICS)
ifeq ($(wildcard $(GESCOPE_CORPUS)/index.tsv),)
	@echo "heuristics: skipped, no corpus at $(GESCOPE_CORPUS)"
else
	@set -e; for experiment in flip-swizzle drop-color drop-texture drop-normal add-color; do \
		$(HEURISTICS) $$experiment "$(GESCOPE_CORPUS)"; echo; done
endif
