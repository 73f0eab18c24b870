# Installing and packaging. docs/installing.md says what goes where.

PREFIX ?= /usr/local
export PREFIX DESTDIR PSPDEV

PACKAGING := $(BUILD)/packaging
GENERATED_DOCS := $(PACKAGING)/gescope.1 $(addprefix $(PACKAGING)/completions.,bash zsh fish)
INSTALLED_RECORDER := $(if $(shell command -v $(PSP_CC)),$(PSP_RECORDER) $(PSP_RECORDER_WRAPS))
DIST_NAME := gescope-$(VERSION)
DIST_FILES := $(wildcard Makefile README.md LICENSE .ci .clang-format .clang-tidy .gitignore \
	analyzer docs mk packaging recorder scripts tests traces viewer)

# Later files add to PROGRAMS, so the list is expanded only when this rule is used.
.SECONDEXPANSION:
$(PACKAGING)/command-line.tsv: packaging/describe $$(filter $(GESCOPE) %-view,$$(PROGRAMS))
	$(call say,GEN)
	$(Q)$< $(GESCOPE) >$@

$(PACKAGING)/completions.%: packaging/%.awk $(PACKAGING)/command-line.tsv
	$(Q)awk -f $^ >$@

$(PACKAGING)/gescope.1: packaging/man.awk $(PACKAGING)/command-line.tsv packaging/gescope.1.in
	$(Q)awk -v version=$(VERSION) -f $^ >$@

# `make` builds all of this, so that `sudo make install` leaves no files of root's in the tree.
all: $(GENERATED_DOCS) $(INSTALLED_RECORDER)

.PHONY: install uninstall dist deb distcheck
install: all
	$(Q)packaging/install

uninstall:
	$(Q)packaging/install --remove

dist:
	@mkdir -p $(BUILD)
	$(Q)tar --create --gzip --file $(BUILD)/$(DIST_NAME).tar.gz --sort=name --owner=0 --group=0 \
		--numeric-owner --transform='s,^,$(DIST_NAME)/,S' $(DIST_FILES)
	@echo Made $(BUILD)/$(DIST_NAME).tar.gz

deb:
	@scripts/need-packages build viewer psp package
	@$(MAKE) -j$(JOBS) all
	$(Q)packaging/make-deb $(VERSION) $(BUILD)

# Builds twice from nothing, so it is not part of `make test`.
distcheck: dist $(BUILD)/rig $(HARBOUR)/main.plain.pbp
	$(Q)tests/install/distcheck $(BUILD)/$(DIST_NAME).tar.gz

TEST_NEEDS += $(HARBOUR)/main.plain.pbp
