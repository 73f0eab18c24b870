/*
 * Memory and the data cache.
 *
 * The uncached alias maps physical memory and the cached alias a second copy, the view. A hook on
 * the cached alias runs before each access and, on a miss, evicts a line and fills the new one.
 */
#include "tests/rig/machine.h"

#include "analyzer/base/alloc.h"

#include <stdlib.h>
#include <string.h>

#define ERROR_CACHE_ALIGNMENT 0x8002044cU

enum { DEFAULT_RAM_KIB = 24 << 10, MAX_RAM_KIB = 56 << 10 };

const rig_area *rig_area_of(const rig *machine, uint32_t address, uint32_t size, uint32_t *offset)
{
    *offset = 0;
    address &= ~(uint32_t)GE_UNCACHED_BIT;
    if (address - GE_VRAM_START < GE_VRAM_MIRRORS_END - GE_VRAM_START)
        address = GE_VRAM_START + address % GE_VRAM_SIZE;
    for (const rig_area *area = machine->areas; area < machine->areas + RIG_AREAS; area++) {
        *offset = address - area->address;
        if (*offset < area->size && size <= area->size - *offset)
            return area;
    }
    return NULL;
}

const uint8_t *rig_memory(const rig *machine, uint32_t address, uint32_t size)
{
    uint32_t offset;
    const rig_area *area = rig_area_of(machine, address, size, &offset);
    return area ? area->physical + offset : NULL;
}

static uint32_t line_of(uint32_t address)
{
    return address & ~(uint32_t)(GE_UNCACHED_BIT | (RIG_LINE - 1));
}

/* How many of `size` bytes at `address` lie in its line. */
static uint32_t part_in_line(uint32_t address, uint32_t size)
{
    uint32_t room = RIG_LINE - address % RIG_LINE;
    return size < room ? size : room;
}

static rig_line *set_of(rig *machine, uint32_t address)
{
    return machine->now.cache[address / RIG_LINE % RIG_SETS];
}

static rig_line *find_line(rig *machine, uint32_t address)
{
    rig_line *set = set_of(machine, address);
    for (int way = 0; way < RIG_WAYS; way++) {
        if (set[way].address == line_of(address))
            return &set[way];
    }
    return NULL;
}

static void write_back(const rig *machine, rig_line *line)
{
    if (!line->dirty)
        return;
    uint32_t offset;
    const rig_area *area = rig_area_of(machine, line->address, RIG_LINE, &offset);
    memcpy(area->physical + offset, area->view + offset, RIG_LINE);
    line->dirty = false;
}

static rig_line *use_line(rig *machine, uint32_t address)
{
    rig_line *set = set_of(machine, address);
    uint32_t wanted = line_of(address);
    if (set[0].address == wanted)
        return set;
    bool takes_second_way = set[1].address == wanted || set[0].address != 0;
    if (takes_second_way) {
        rig_line second = set[1];
        set[1] = set[0];
        set[0] = second;
    }
    if (set[0].address != wanted) {
        uint32_t offset;
        const rig_area *area = rig_area_of(machine, wanted, RIG_LINE, &offset);
        write_back(machine, set);
        memcpy(area->view + offset, area->physical + offset, RIG_LINE);
        set[0].address = wanted;
    }
    return set;
}

static void report(rig *machine, rig_truth_kind kind, uint32_t address, uint32_t size)
{
    const rig_options *options = &machine->now.options;
    rig_truth truth = {kind, machine->now.result.draws, address, size};
    if (options->on_truth)
        options->on_truth(options->user, &truth);
}

void rig_report_stale(rig *machine, rig_truth_kind kind, uint32_t address, uint32_t size)
{
    uint32_t start;
    const rig_area *area = rig_area_of(machine, address, 1, &start);
    if (!area || !area->meant)
        return;
    uint32_t end = size < area->size - start ? start + size : area->size;
    if (memcmp(area->physical + start, area->meant + start, end - start) == 0)
        return;
    for (uint32_t at = start; at < end; at++) {
        uint32_t first = at;
        while (at < end && area->physical[at] != area->meant[at])
            at++;
        if (at > first)
            report(machine, kind, area->address + first, at - first);
    }
}

static void note_meant(rig *machine, uint32_t address, const void *bytes, uint32_t size)
{
    uint32_t offset;
    const rig_area *area = rig_area_of(machine, address, size, &offset);
    if (area && area->meant)
        memcpy(area->meant + offset, bytes, size);
}

static void note_write_past_cache(rig *machine, uint32_t address, const void *bytes, uint32_t size)
{
    note_meant(machine, address, bytes, size);
    for (uint32_t part; size > 0; address += part, size -= part) {
        part = part_in_line(address, size);
        const rig_line *line = find_line(machine, address);
        if (line && line->dirty)
            report(machine, RIG_OVERWRITE, address & ~(uint32_t)GE_UNCACHED_BIT, part);
    }
}

static void on_cached_access(uc_engine *cpu, uc_mem_type type, uint64_t address, int size,
                             int64_t value, void *user)
{
    (void)cpu;
    rig *machine = user;
    rig_line *line = use_line(machine, (uint32_t)address);
    if (type != UC_MEM_WRITE)
        return;
    line->dirty = true;
    if (machine->hardware.truth)
        note_meant(machine, (uint32_t)address, &value, (uint32_t)size);
}

static void on_uncached_write(uc_engine *cpu, uc_mem_type type, uint64_t address, int size,
                              int64_t value, void *user)
{
    (void)cpu, (void)type;
    note_write_past_cache(user, (uint32_t)address, &value, (uint32_t)size);
}

void rig_device_write(rig *machine, uint32_t address, const void *bytes, uint32_t size)
{
    uint32_t offset;
    const rig_area *area = rig_area_of(machine, address, size, &offset);
    if (!area)
        return;
    if (area->meant)
        note_write_past_cache(machine, address, bytes, size);
    memmove(area->physical + offset, bytes, size);
}

static const rig_area *kernel_access(rig *machine, uint32_t address, uint32_t size,
                                     uint32_t *offset)
{
    const rig_area *area = rig_area_of(machine, address, size, offset);
    if (!area)
        rig_end(machine, RIG_FAULTED,
                "a kernel call was given %u bytes at 0x%08x, which is not user memory", size,
                address);
    return area;
}

/* The kernel sees what the program would, and leaves the cache's contents in place. */
bool rig_read(rig *machine, uint32_t address, void *bytes, uint32_t size)
{
    uint32_t offset;
    const rig_area *area = kernel_access(machine, address, size, &offset);
    for (uint32_t done = 0, part; area && done < size; done += part) {
        part = part_in_line(address + done, size - done);
        bool cached = !(address & GE_UNCACHED_BIT) && find_line(machine, address + done);
        memcpy((uint8_t *)bytes + done, (cached ? area->view : area->physical) + offset + done,
               part);
    }
    return area;
}

bool rig_write(rig *machine, uint32_t address, const void *bytes, uint32_t size)
{
    uint32_t offset;
    const rig_area *area = kernel_access(machine, address, size, &offset);
    if (!area)
        return false;
    memcpy(area->physical + offset, bytes, size);
    if (!(address & GE_UNCACHED_BIT))
        memcpy(area->view + offset, bytes, size);
    note_meant(machine, address, bytes, size);
    return true;
}

static bool hook(rig *machine, int types, uc_cb_hookmem_t function, uint32_t from, uint32_t size)
{
    uc_hook handle;
    return uc_hook_add(machine->cpu, &handle, types, __extension__(void *) function, machine, from,
                       from + size - 1) == UC_ERR_OK;
}

static bool map(rig *machine, uint32_t address, uint32_t size, uint8_t *bytes)
{
    return uc_mem_map_ptr(machine->cpu, address, size, UC_PROT_ALL, bytes) == UC_ERR_OK;
}

static uint8_t *writable(rig *machine, uint32_t address, uint32_t size)
{
    uint32_t available;
    return ge_memory_writable(machine->memory, address, size, &available);
}

static bool map_area(rig *machine, rig_area *area, uint32_t address, uint32_t size, bool cached)
{
    *area = (rig_area){.address = address, .size = size};
    area->physical = writable(machine, address, 1);
    area->view = cached ? alloc_zeroed(1, size) : area->physical;
    area->meant = cached && machine->hardware.truth ? alloc_zeroed(1, size) : NULL;
    return (!cached ||
            hook(machine, UC_HOOK_MEM_READ | UC_HOOK_MEM_WRITE, on_cached_access, address, size)) &&
           (!area->meant ||
            hook(machine, UC_HOOK_MEM_WRITE, on_uncached_write, address | GE_UNCACHED_BIT, size)) &&
           map(machine, address, size, area->view) &&
           map(machine, address | GE_UNCACHED_BIT, size, area->physical);
}

bool rig_memory_map(rig *machine)
{
    bool cache = machine->hardware.cache;
    uint32_t ram_kib = machine->hardware.ram_kib ? machine->hardware.ram_kib : DEFAULT_RAM_KIB;
    if (ram_kib > MAX_RAM_KIB)
        return false;
    ge_memory_set_ram_end(machine->memory, GE_USER_RAM_START + (ram_kib << 10));
    rig_area *areas = machine->areas;
    bool mapped =
        map_area(machine, &areas[RIG_AREA_RAM], GE_USER_RAM_START, ram_kib << 10, cache) &&
        map_area(machine, &areas[RIG_AREA_VRAM], GE_VRAM_START, GE_VRAM_SIZE, cache) &&
        map_area(machine, &areas[RIG_AREA_SCRATCH], GE_SCRATCHPAD_START, GE_SCRATCHPAD_SIZE, false);
    /* The CPU finds plain, uncached copies at VRAM's mirrors. */
    for (uint32_t address = GE_VRAM_START + GE_VRAM_SIZE; mapped && address < GE_VRAM_MIRRORS_END;
         address += GE_VRAM_SIZE) {
        mapped =
            map(machine, address, GE_VRAM_SIZE, areas[RIG_AREA_VRAM].physical) &&
            map(machine, address | GE_UNCACHED_BIT, GE_VRAM_SIZE, areas[RIG_AREA_VRAM].physical);
    }
    return mapped;
}

void rig_memory_unmap(rig *machine)
{
    for (rig_area *area = machine->areas; area < machine->areas + RIG_AREAS; area++) {
        if (area->view != area->physical)
            free(area->view);
        free(area->meant);
    }
}

/* Nothing moves, so the CPU keeps its mappings and its translated code. */
void rig_memory_reset(rig *machine)
{
    ge_memory_reset(machine->memory);
    for (rig_area *area = machine->areas; area < machine->areas + RIG_AREAS; area++) {
        /* The next reset clears only what is known to be written, and the CPU does not say. */
        writable(machine, area->address, area->size);
        if (area->meant)
            memset(area->meant, 0, area->size);
    }
    rig_write(machine, machine->program.address, machine->program.bytes, machine->program.size);
}

enum { WRITE_BACK = 1, INVALIDATE = 2 };

static uint32_t maintain(rig *machine, int actions, uint32_t address, uint32_t size)
{
    if ((int32_t)size < 0)
        return RIG_ERROR_INVALID_SIZE;
    uint32_t from = line_of(address), span = size ? size + address % RIG_LINE : 0;
    for (int set = 0; set < RIG_SETS; set++) {
        for (rig_line *line = machine->now.cache[set]; line < machine->now.cache[set] + RIG_WAYS;
             line++) {
            if (line->address - from >= span)
                continue;
            if (actions & WRITE_BACK)
                write_back(machine, line);
            if (actions & INVALIDATE)
                *line = (rig_line){0};
        }
    }
    return 0;
}

RIG_CALL(sceKernelDcacheWritebackAll)
{
    return maintain(machine, WRITE_BACK, 0, INT32_MAX);
}

RIG_CALL(sceKernelDcacheWritebackInvalidateAll)
{
    return maintain(machine, WRITE_BACK | INVALIDATE, 0, INT32_MAX);
}

RIG_CALL(sceKernelDcacheWritebackRange)
{
    return maintain(machine, WRITE_BACK, arguments[0], arguments[1]);
}

RIG_CALL(sceKernelDcacheWritebackInvalidateRange)
{
    return maintain(machine, WRITE_BACK | INVALIDATE, arguments[0], arguments[1]);
}

RIG_CALL(sceKernelDcacheInvalidateRange)
{
    uint32_t address = arguments[0], size = arguments[1];
    if ((int32_t)(address | size | (address + size)) < 0)
        return RIG_ERROR_ILLEGAL_ADDRESS;
    if (size > 0 && (address | size) % RIG_LINE != 0)
        return ERROR_CACHE_ALIGNMENT;
    return maintain(machine, INVALIDATE, address, size);
}
