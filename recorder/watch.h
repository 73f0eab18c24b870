/*
 * Keeps the trace's copy of memory up to date. To look at a range is to hash its blocks and store
 * those that changed. Looks read RAM through the uncached alias, and so disturb no evidence.
 */
#ifndef GESCOPE_RECORDER_WATCH_H
#define GESCOPE_RECORDER_WATCH_H

#include "recorder/busy.h"
#include "recorder/output.h"

enum {
    WATCH_BLOCK = 1024,
    WATCH_VRAM_BLOCKS = GE_VRAM_SIZE / WATCH_BLOCK,
    WATCH_COPIES = 32,
};

/* A block as it was last stored, so that a small change costs only the bytes that changed. */
typedef struct {
    uint32_t address, hash;
    uint32_t words[WATCH_BLOCK / 4];
} watch_copy;

typedef struct {
    output *out;
    const areas *map;
    uint32_t *hashes; /* one for each block */
    uint32_t work;    /* bytes hashed so far; wraps */
    busy_set busy;
    uint8_t drawn[WATCH_VRAM_BLOCKS]; /* the GE drew here since the block was last stored */
    watch_copy copies[WATCH_COPIES];
} watch;

/* Blocks are numbered through VRAM and then user RAM. */
static inline uint32_t watch_block_of(uint32_t address)
{
    if (address < GE_RAM_START)
        return (address - GE_VRAM_START) / WATCH_BLOCK;
    return WATCH_VRAM_BLOCKS + (address - GE_USER_RAM_START) / WATCH_BLOCK;
}

static inline uint32_t watch_address_of(uint32_t block)
{
    if (block < WATCH_VRAM_BLOCKS)
        return GE_VRAM_START + block * WATCH_BLOCK;
    return GE_USER_RAM_START + (block - WATCH_VRAM_BLOCKS) * WATCH_BLOCK;
}

/* Forgets everything, for a new trace. */
void watch_reset(watch *memory);

/* Looks at a range, which is watched from then on. */
void watch_look(watch *memory, extent range);

/* Looks only at the blocks of a range that are watched already. */
void watch_look_again(watch *memory, extent range);

/* The GE will draw into this part of VRAM. */
void watch_mark_drawn(watch *memory, extent range);

/* Stores exactly these bytes as the work of a DMA copy that has finished. */
void watch_take_copy(watch *memory, extent range);

/* The writer of a busy area is done, and the area is busy no more. The replay redoes what the GE
 * wrote to VRAM; what it wrote to RAM is stored. */
void watch_settle(watch *memory, uint32_t busy_index);

#endif
