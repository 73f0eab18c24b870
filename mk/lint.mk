# Lint's benchmark, its tests' programs, and the page of rules.

.PHONY: rules-page bench-lint
rules-page: $(GESCOPE)
	$(GESCOPE) explain --format markdown >docs/rules.md

PSP_TIDY_PATTERNS += tests/lint/%
BUSY_SCENE := $(PSP_BUILD)/tests/lint/busy_scene.elf
LINT_BENCH := $(BUILD)/tests/bench/lint_bench
TEST_NEEDS += $(BUSY_SCENE) $(PSP_BUILD)/tests/lint/busy_scene.stripped.elf $(LINT_BENCH)
BENCHES += bench-lint

$(LINT_BENCH): $(call host_objects,tests/bench/lint_bench.c) $(ANALYZER_LIBRARY)
	$(call say,LINK)
	$(Q)$(HOST_LINK)

bench-lint: $(GESCOPE) $(LINT_BENCH) $(BUILD)/rig $(BUSY_SCENE)
	@tests/bench/lint.sh
