#include "analyzer/ge/memory.h"

#include "analyzer/base/alloc.h"
#include "analyzer/trace/event.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* One mapping holds every region, each followed by its slack. The system supplies zero pages as
 * they are touched, so RAM that a trace never mentions costs nothing. */
enum {
    PAGE_BYTES = 16 << 10,
    VRAM_AT = 0,
    SCRATCHPAD_AT = VRAM_AT + GE_VRAM_SIZE + PAGE_BYTES,
    RAM_AT = SCRATCHPAD_AT + GE_SCRATCHPAD_SIZE + PAGE_BYTES,
    MAPPING_BYTES = RAM_AT + GE_RAM_MAX_SIZE + PAGE_BYTES,
    PAGE_COUNT = MAPPING_BYTES / PAGE_BYTES,
};

struct ge_memory {
    uint8_t *bytes;
    uint32_t ram_size;
    const uint8_t *dump;
    uint32_t dump_size;
    bool touched[PAGE_COUNT]; /* may hold something other than zeros */
};

/* The renderer draws into VRAM without saying where. */
static void touch_only_vram(ge_memory *memory)
{
    for (size_t page = 0; page < PAGE_COUNT; page++)
        memory->touched[page] = page < (VRAM_AT + GE_VRAM_SIZE) / PAGE_BYTES;
}

ge_memory *ge_memory_new(void)
{
    ge_memory *memory = alloc_zeroed(1, sizeof *memory);
    void *mapping = mmap(NULL, MAPPING_BYTES, PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    memory->bytes = alloc_checked(mapping == MAP_FAILED ? NULL : mapping);
    memory->ram_size = GE_RAM_MAX_SIZE;
    touch_only_vram(memory);
    return memory;
}

void ge_memory_free(ge_memory *memory)
{
    if (memory)
        munmap(memory->bytes, MAPPING_BYTES);
    free(memory);
}

void ge_memory_reset(ge_memory *memory)
{
    for (size_t page = 0; page < PAGE_COUNT; page++) {
        if (memory->touched[page])
            memset(memory->bytes + page * PAGE_BYTES, 0, PAGE_BYTES);
    }
    touch_only_vram(memory);
}

void ge_memory_copy(ge_memory *to, const ge_memory *from)
{
    uint8_t *bytes = to->bytes;
    for (size_t page = 0; page < PAGE_COUNT; page++) {
        if (from->touched[page])
            memcpy(bytes + page * PAGE_BYTES, from->bytes + page * PAGE_BYTES, PAGE_BYTES);
        else if (to->touched[page])
            memset(bytes + page * PAGE_BYTES, 0, PAGE_BYTES);
    }
    *to = *from;
    to->bytes = bytes;
}

size_t ge_memory_footprint(const ge_memory *memory)
{
    size_t size = sizeof *memory;
    for (size_t page = 0; page < PAGE_COUNT; page++)
        size += memory->touched[page] ? PAGE_BYTES : 0;
    return size;
}

void ge_memory_set_ram_end(ge_memory *memory, uint32_t end)
{
    if (end > GE_RAM_START)
        memory->ram_size = MIN(end - GE_RAM_START, GE_RAM_MAX_SIZE);
}

void ge_memory_map_dump(ge_memory *memory, const uint8_t *data, uint32_t size)
{
    memory->dump = data;
    memory->dump_size = size;
}

/* How many bytes of the PSP's own memory start at `address`, and where in the mapping. */
static uint32_t locate(const ge_memory *memory, uint32_t address, uint32_t *at)
{
    if (address - GE_RAM_START < memory->ram_size) {
        *at = RAM_AT + (address - GE_RAM_START);
        return memory->ram_size - (address - GE_RAM_START);
    }
    if (ge_address_is_vram(address)) {
        *at = VRAM_AT + address % GE_VRAM_SIZE;
        return GE_VRAM_SIZE - address % GE_VRAM_SIZE;
    }
    if (address - GE_SCRATCHPAD_START < GE_SCRATCHPAD_SIZE) {
        *at = SCRATCHPAD_AT + (address - GE_SCRATCHPAD_START);
        return GE_SCRATCHPAD_SIZE - (address - GE_SCRATCHPAD_START);
    }
    return 0;
}

const uint8_t *ge_memory_at(const ge_memory *memory, uint32_t address, uint32_t *available)
{
    uint32_t at = address - TRACE_DUMP_DATA_START;
    if (at < memory->dump_size) {
        *available = memory->dump_size - at;
        return memory->dump + at;
    }
    *available = locate(memory, address, &at);
    return *available > 0 ? memory->bytes + at : NULL;
}

const uint8_t *ge_memory_range(const ge_memory *memory, uint32_t address, uint32_t size)
{
    uint32_t available = 0;
    const uint8_t *bytes = ge_memory_at(memory, address, &available);
    return size <= available ? bytes : NULL;
}

uint8_t *ge_memory_writable(ge_memory *memory, uint32_t address, uint32_t size, uint32_t *available)
{
    uint32_t at = 0;
    uint32_t room = locate(memory, address, &at);
    *available = MIN(room, size);
    if (*available == 0)
        return NULL;
    for (uint32_t page = at / PAGE_BYTES; page <= (at + *available - 1) / PAGE_BYTES; page++)
        memory->touched[page] = true;
    return memory->bytes + at;
}

uint8_t *ge_memory_vram(ge_memory *memory)
{
    return memory->bytes + VRAM_AT;
}

void ge_memory_read(const ge_memory *memory, uint32_t address, void *to, uint32_t size)
{
    uint32_t available = 0;
    const uint8_t *bytes = ge_memory_at(memory, address, &available);
    available = MIN(available, size);
    if (available > 0)
        memcpy(to, bytes, available);
    if (available < size)
        memset((uint8_t *)to + available, 0, size - available);
}

void ge_memory_write(ge_memory *memory, uint32_t address, const void *bytes, uint32_t size)
{
    uint8_t *to = ge_memory_writable(memory, address, size, &size);
    if (to)
        memmove(to, bytes, size);
}

void ge_memory_fill(ge_memory *memory, uint32_t address, uint8_t value, uint32_t size)
{
    uint8_t *to = ge_memory_writable(memory, address, size, &size);
    if (to)
        memset(to, value, size);
}
