# Code for the PSP: the cross compiler, and rules that build any C file of this tree.
#
# For dir/name.c, under $(PSP_BUILD):
#   dir/name.o           the object; name.repaired.o is compiled with -DREPAIRED
#   dir/name.elf         a program for the rig, with the recorder linked in
#   dir/name.plain.elf   the same program without the recorder
# In place of .elf, write .prx or .pbp, or .stripped.elf, .stripped.prx or .stripped.pbp.

ifndef PSP_BUILD
PSP_BUILD := $(BUILD)/psp

PSP_PREFIX ?= $(if $(shell command -v psp-gcc),psp-,mipsel-linux-gnu-)
PSP_PREFIX := $(PSP_PREFIX)
PSP_CC := $(PSP_PREFIX)gcc
PSP_AR := $(PSP_PREFIX)ar
PSP_LD := $(PSP_PREFIX)ld
PSP_NM := $(PSP_PREFIX)nm
PSP_OBJCOPY := $(PSP_PREFIX)objcopy
PSP_SIZE := $(PSP_PREFIX)size
PSP_STRIP := $(PSP_PREFIX)strip

# The PSP's ABI. MIPS II is the part of its instruction set that Unicorn and capstone know too.
PSP_ARCH := -mabi=eabi -mgp32 -march=mips2 -msingle-float -mfp32 -mno-abicalls -fno-pic -G0 \
	-ffreestanding -fno-stack-protector -mno-llsc -mno-check-zero-division -Wa,--no-warn
PSP_SDK := tests/rig/sdk
PSP_INCLUDES = -nostdinc -isystem $(PSP_GCC_INCLUDE) -I. -Irecorder/include -I$(PSP_SDK)/include
PSP_GCC_INCLUDE = $(eval PSP_GCC_INCLUDE := \
	$(shell $(PSP_CC) -print-file-name=include))$(PSP_GCC_INCLUDE)
PSP_CFLAGS = $(PSP_ARCH) $(PSP_INCLUDES) -DGESCOPE -std=gnu11 -O2 -g -Wall -Wextra -Werror \
	-ffunction-sections -fdata-sections -fno-asynchronous-unwind-tables
PSP_COMPILE = $(PSP_CC) $(PSP_CFLAGS) -MMD -MP -c $< -o $@

$(PSP_BUILD)/%.o: %.c
	$(call say,PSPCC)
	$(Q)$(PSP_COMPILE)

$(PSP_BUILD)/%.repaired.o: %.c
	$(call say,PSPCC)
	$(Q)$(PSP_COMPILE) -DREPAIRED

$(PSP_BUILD)/%.o: %.S
	$(call say,PSPCC)
	$(Q)$(PSP_COMPILE)

# The recorder, and a file of linker options with one --wrap=NAME for each of its hooks.
PSP_RECORDER := $(PSP_BUILD)/libgescope.a
PSP_RECORDER_WRAPS := $(PSP_BUILD)/gescope.wrap

PSP_SDK_LIB := $(PSP_BUILD)/librigsdk.a
PSP_SDK_OBJECTS := $(patsubst %,$(PSP_BUILD)/%.o,$(basename $(wildcard $(PSP_SDK)/*/*.[cS])))
PSP_SCRIPT := $(PSP_SDK)/program.ld
PSP_PACK := $(BUILD)/psp-pack

$(PSP_SDK_LIB): $(PSP_SDK_OBJECTS)
	$(call say,AR)
	$(Q)rm -f $@ && $(PSP_AR) rcs $@ $^

# A static ELF is linked where it will run. A PRX is linked at 0 and keeps its relocations.
PSP_AT_FIXED := --defsym=__load_address=0x08804000
PSP_AT_ZERO := --defsym=__load_address=0 --emit-relocs
PSP_LINK = $(PSP_LD) -zmax-page-size=128 --gc-sections $(1) -T $(PSP_SCRIPT) -o $@ \
	$(addprefix @,$(filter %.wrap,$^)) $(filter %.o,$^) \
	--start-group $(filter %.a,$^) --end-group
PSP_PLAIN_INPUTS := $(PSP_SDK_LIB) $(PSP_SCRIPT)
PSP_RECORDED_INPUTS := $(PSP_RECORDER) $(PSP_RECORDER_WRAPS) $(PSP_PLAIN_INPUTS)

$(PSP_BUILD)/%.elf: $(PSP_BUILD)/%.o $(PSP_RECORDED_INPUTS)
	$(Q)$(call PSP_LINK,$(PSP_AT_FIXED))

$(PSP_BUILD)/%.plain.elf: $(PSP_BUILD)/%.o $(PSP_PLAIN_INPUTS)
	$(Q)$(call PSP_LINK,$(PSP_AT_FIXED))

$(PSP_BUILD)/%.reloc: $(PSP_BUILD)/%.o $(PSP_RECORDED_INPUTS)
	$(Q)$(call PSP_LINK,$(PSP_AT_ZERO))

$(PSP_BUILD)/%.plain.reloc: $(PSP_BUILD)/%.o $(PSP_PLAIN_INPUTS)
	$(Q)$(call PSP_LINK,$(PSP_AT_ZERO))

$(PSP_BUILD)/%.stripped.elf: $(PSP_BUILD)/%.elf
	$(Q)$(PSP_STRIP) $< -o $@

$(PSP_BUILD)/%.prx: $(PSP_BUILD)/%.reloc $(PSP_PACK)
	$(Q)$(PSP_PACK) prx $< $@

$(PSP_BUILD)/%.stripped.prx: $(PSP_BUILD)/%.reloc $(PSP_PACK)
	$(Q)$(PSP_PACK) stripped-prx $< $@

$(PSP_BUILD)/%.pbp: $(PSP_BUILD)/%.prx $(PSP_PACK)
	$(Q)$(PSP_PACK) pbp $< $@
endif
