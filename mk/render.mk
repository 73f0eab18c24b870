# The renderer's exactness test and its benchmark.

COMPARE_PICTURES := $(BUILD)/tests/compare-pictures
TEST_NEEDS += $(COMPARE_PICTURES)
BENCHES += bench-render

$(COMPARE_PICTURES): $(call host_objects,tests/render/compare.c) $(ANALYZER_LIBRARY)
	$(call say,LINK)
	$(Q)$(HOST_LINK)

.PHONY: bench-render exactness-record
bench-render: $(GESCOPE) $(COMPARE_PICTURES)
	@tests/bench/render.sh

exactness-record: $(GESCOPE) $(COMPARE_PICTURES)
	@tests/render/exactness_test.sh --record
