/* The PSP's memory as a replay knows it: scratchpad, VRAM and RAM, zero until something is written.
 * Addresses are the GE's, so pass a CPU pointer through ge_address() first. VRAM's mirrors all show
 * the same plain bytes. */
#ifndef GESCOPE_ANALYZER_GE_MEMORY_H
#define GESCOPE_ANALYZER_GE_MEMORY_H

#include "recorder/common/ge_ops.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct ge_memory ge_memory;

/* This many bytes past the end of every region can be read, so that wide loads need no care. */
enum { GE_MEMORY_SLACK = 64 };

static inline uint32_t ge_address(uint32_t pointer)
{
    return pointer & GE_ADDRESS_MASK;
}

static inline bool ge_address_is_vram(uint32_t address)
{
    return address >= GE_VRAM_START && address < GE_VRAM_MIRRORS_END;
}

ge_memory *ge_memory_new(void);
void ge_memory_free(ge_memory *memory);

/* Zeroes everything. The dump data and the end of RAM stay as they were set. */
void ge_memory_reset(ge_memory *memory);
void ge_memory_copy(ge_memory *to, const ge_memory *from);

/* The host bytes that it occupies. */
size_t ge_memory_footprint(const ge_memory *memory);

/* RAM has 64 MiB unless told otherwise. */
void ge_memory_set_ram_end(ge_memory *memory, uint32_t end);

/* Maps a dump's data, read-only, at TRACE_DUMP_DATA_START. */
void ge_memory_map_dump(ge_memory *memory, const uint8_t *data, uint32_t size);

/* The bytes at `address` and, in `available`, how many follow before the region ends. NULL and 0
 * where there is no memory. A pointer stays valid for the life of `memory`. */
const uint8_t *ge_memory_at(const ge_memory *memory, uint32_t address, uint32_t *available);

/* The bytes of a range, or NULL unless all of it exists. */
const uint8_t *ge_memory_range(const ge_memory *memory, uint32_t address, uint32_t size);

/* As ge_memory_at(), to write up to `size` bytes; `available` is at most `size`. */
uint8_t *ge_memory_writable(ge_memory *memory, uint32_t address, uint32_t size,
                            uint32_t *available);

/* All of VRAM, to draw into. Aligned to 64 bytes. */
uint8_t *ge_memory_vram(ge_memory *memory);

/* These skip, or read as zero, whatever part of the range lies past the region's end. */
void ge_memory_read(const ge_memory *memory, uint32_t address, void *to, uint32_t size);
void ge_memory_write(ge_memory *memory, uint32_t address, const void *bytes, uint32_t size);
void ge_memory_fill(ge_memory *memory, uint32_t address, uint8_t value, uint32_t size);

#endif
