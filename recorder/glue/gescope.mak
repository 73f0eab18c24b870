# Links the gescope recorder into a program that is built with pspsdk's build.mak. Add this line
# anywhere in its Makefile, then run `make clean` once:
#
#     include $(PSPDEV)/psp/lib/gescope/gescope.mak
#
# `make GESCOPE=0` builds without the recorder.

GESCOPE_DIR := $(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST))))

# These are pattern-specific, so that the Makefile's own assignments cannot undo them.
%.o: CPPFLAGS += -I$(GESCOPE_DIR)

ifeq ($(filter 0 no off OFF,$(GESCOPE)),)
%.o: CPPFLAGS += -DGESCOPE
# The recorder goes before every library, so that each library's import stubs stay together.
%.elf: LDFLAGS += -Wl,@$(GESCOPE_DIR)/gescope.wrap -Wl,-u,__wrap_main $(GESCOPE_DIR)/libgescope.a
%.elf: LIBS += -lpspgum -lpspgu -lpspge -lpspdisplay -lpspctrl -lpspdmac -lm
endif
