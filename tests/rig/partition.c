/* The user partition, from which the program, its stacks, its heap and the recorder all come. */
#include "tests/rig/machine.h"

enum { GRAIN = 256, FIRST_BLOCK_ID = 0x4000, USER_PARTITION = 2 };

/* Finds the first free run at or after `from`. Its size is 0 if there is none. */
static rig_block next_gap(const rig *machine, uint32_t from)
{
    uint32_t end = GE_USER_RAM_START + machine->areas[RIG_AREA_RAM].size;
    for (;;) {
        const rig_block *next = NULL;
        for (const rig_block *block = machine->now.blocks;
             block < machine->now.blocks + RIG_MAX_OBJECTS; block++) {
            if (block->address >= from && (!next || block->address < next->address))
                next = block;
        }
        if (!next || next->address > from)
            return (rig_block){from, (next ? next->address : end) - from};
        from += next->size;
    }
}

#define FOR_EACH_GAP(gap, machine)                                             \
    for (rig_block gap = next_gap(machine, GE_USER_RAM_START); (gap).size > 0; \
         (gap) = next_gap(machine, (gap).address + (gap).size))

static uint32_t find_room(const rig *machine, uint32_t where, uint32_t size, uint32_t wanted)
{
    uint32_t found = 0;
    FOR_EACH_GAP(gap, machine)
    {
        if (gap.size < size)
            continue;
        if (where == RIG_ALLOCATE_LOW)
            return gap.address;
        if (where == RIG_ALLOCATE_HIGH)
            found = gap.address + gap.size - size;
        else if (wanted - gap.address <= gap.size - size)
            return wanted;
    }
    return found;
}

static uint32_t block_at(const rig *machine, uint32_t address)
{
    uint32_t index = 0;
    while (index < RIG_MAX_OBJECTS && machine->now.blocks[index].address != address)
        index++;
    return index;
}

uint32_t rig_allocate(rig *machine, uint32_t where, uint32_t size, uint32_t address)
{
    size = (size + GRAIN - 1) / GRAIN * GRAIN;
    uint32_t index = block_at(machine, 0);
    address = size ? find_room(machine, where, size, address / GRAIN * GRAIN) : 0;
    if (!address || index == RIG_MAX_OBJECTS)
        return 0;
    machine->now.blocks[index] = (rig_block){address, size};
    uint32_t used =
        machine->areas[RIG_AREA_RAM].size - rig_call_sceKernelTotalFreeMemSize(machine, NULL);
    if (used > machine->now.result.peak_memory)
        machine->now.result.peak_memory = used;
    return address;
}

void rig_release(rig *machine, uint32_t address)
{
    machine->now.blocks[block_at(machine, address)] = (rig_block){0};
}

RIG_CALL(sceKernelAllocPartitionMemory)
{
    if (arguments[0] != USER_PARTITION || arguments[2] > RIG_ALLOCATE_AT)
        return RIG_ERROR_INVALID_INDEX;
    uint32_t address = rig_allocate(machine, arguments[2], arguments[3], arguments[4]);
    return address ? FIRST_BLOCK_ID + block_at(machine, address) : RIG_ERROR_NO_MEMORY;
}

RIG_CALL(sceKernelGetBlockHeadAddr)
{
    uint32_t index = arguments[0] - FIRST_BLOCK_ID;
    return index < RIG_MAX_OBJECTS ? machine->now.blocks[index].address : 0;
}

RIG_CALL(sceKernelFreePartitionMemory)
{
    uint32_t address = rig_call_sceKernelGetBlockHeadAddr(machine, arguments);
    if (address)
        rig_release(machine, address);
    return address ? 0 : RIG_ERROR_INVALID_ID;
}

RIG_CALL(sceKernelMaxFreeMemSize)
{
    uint32_t largest = 0;
    FOR_EACH_GAP(gap, machine)
    {
        largest = gap.size > largest ? gap.size : largest;
    }
    return largest;
}

RIG_CALL(sceKernelTotalFreeMemSize)
{
    uint32_t total = 0;
    FOR_EACH_GAP(gap, machine)
    {
        total += gap.size;
    }
    return total;
}
