# The examples, and `make demo`.

HARBOUR := $(PSP_BUILD)/recorder/examples/harbour
HARBOUR_PROGRAMS := $(HARBOUR)/main.elf $(HARBOUR)/main.repaired.elf

$(foreach main,main main.repaired,$(addprefix $(HARBOUR)/$(main).,elf plain.elf reloc plain.reloc)): \
	$(HARBOUR)/scenery.o $(HARBOUR)/paint.o

.PHONY: demo demo-programs
demo:
	@scripts/need-packages build viewer psp rig
	@$(MAKE) -j$(JOBS) demo-programs
	@recorder/examples/demo

demo-programs: all $(BUILD)/rig $(HARBOUR_PROGRAMS)

TEST_NEEDS += $(HARBOUR_PROGRAMS) $(PSP_BUILD)/recorder/examples/gallery/main.elf
