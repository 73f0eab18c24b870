# Lint: its families of rules.

LINT_RULE_SOURCES := $(wildcard analyzer/lint/rules/*.c)
LINT_DEFINED := $(shell sed -n 's/^const lint_family lint_\(.*\)_family =.*/\1/p' $(LINT_RULE_SOURCES) </dev/null)
LINT_ORDER := cache sync vertex texture list memory geometry perf
LINT_FAMILIES := $(filter $(LINT_DEFINED),$(LINT_ORDER)) $(filter-out $(LINT_ORDER),$(LINT_DEFINED))
$(BUILD)/obj/analyzer/lint/families.o: $(LINT_RULE_SOURCES)
$(BUILD)/obj/analyzer/lint/families.o: EXTRA_CFLAGS := '-DLINT_FAMILIES(X)=$(foreach name,$(LINT_FAMILIES),X($(name)))'
