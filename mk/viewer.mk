# gescope-view, its tests and its benchmark. Without SDL2, `make` builds the command alone.

VIEWER_PACKAGES := sdl2 SDL2_ttf fontconfig
GESCOPE_VIEW := $(BUILD)/gescope-view

# All but the window needs no SDL, and is a library so that tests can drive it.
WINDOW_SOURCES := viewer/main.c $(wildcard viewer/window/*.c)
VIEWER_SOURCES := $(filter-out $(WINDOW_SOURCES),$(sort $(shell find viewer -name '*.c'))) \
	analyzer/cli/options.c analyzer/cli/terminal.c
VIEWER_LIBRARY := $(BUILD)/libviewer.a

$(VIEWER_LIBRARY): $(call host_objects,$(VIEWER_SOURCES))
	$(call say,AR)
	$(Q)rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/obj/viewer/window/%.o: EXTRA_CFLAGS = $(call package_cflags,$(VIEWER_PACKAGES))

# Loops over every pixel, which -O2 leaves scalar.
$(call host_objects,viewer/window/paint.c analyzer/inspect/target.c): EXTRA_CFLAGS = -O3

$(GESCOPE_VIEW): $(call host_objects,$(WINDOW_SOURCES)) $(VIEWER_LIBRARY) $(ANALYZER_LIBRARY)
	$(call say,LINK)
	$(Q)$(HOST_LINK) $(call package_libs,$(VIEWER_PACKAGES))

ifeq ($(shell pkg-config --exists $(VIEWER_PACKAGES) 2>/dev/null && echo yes),yes)
PROGRAMS += $(GESCOPE_VIEW)
endif

$(BUILD)/tests/unit/viewer_%_test: $(call host_objects,tests/unit/viewer_%_test.c tests/viewer/screen.c) \
		$(VIEWER_LIBRARY) $(TEST_SUPPORT) $(ANALYZER_LIBRARY)
	$(call say,LINK)
	$(Q)$(HOST_LINK) $(call package_libs,cmocka)

VIEWER_BENCH := $(BUILD)/tests/bench/viewer_bench
BENCHES += bench-viewer

$(VIEWER_BENCH): $(call host_objects,tests/bench/viewer_bench.c $(filter-out viewer/main.c,$(WINDOW_SOURCES))) \
		$(VIEWER_LIBRARY) $(ANALYZER_LIBRARY)
	$(call say,LINK)
	$(Q)$(HOST_LINK) $(call package_libs,$(VIEWER_PACKAGES))

.PHONY: bench-viewer
bench-viewer: $(VIEWER_BENCH) $(GESCOPE)
	@tests/bench/viewer

TEST_NEEDS += $(PSP_BUILD)/recorder/examples/harbour/main.stripped.elf
