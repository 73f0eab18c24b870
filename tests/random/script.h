/* A random program, as the generator writes it and the interpreter runs it on the rig.
 *
 * Its data lives at places: offsets into an arena in RAM, which go on into an arena in VRAM. */
#ifndef GESCOPE_TESTS_RANDOM_SCRIPT_H
#define GESCOPE_TESTS_RANDOM_SCRIPT_H

#include <stdint.h>

#define SCRIPT_PATH "ms0:/script"

enum {
    SCRIPT_MAX_OPS = 128,
    SCRIPT_RAM = 12 << 10,
    SCRIPT_PLACES = SCRIPT_RAM + (4 << 10),
    SCRIPT_LIST_BYTES = 12 << 10,
    SCRIPT_VRAM_START = 0x04154000,
    SCRIPT_UNCACHED = 0x40000000, /* in a place: reach it through the uncached alias */

    SCRIPT_VERTEX_SIZE = 12,
    SCRIPT_SIDE = 16, /* of a texture, in 32-bit texels */
    SCRIPT_TEXTURE_SIZE = SCRIPT_SIDE * SCRIPT_SIDE * 4,
    SCRIPT_PALETTE_ENTRIES = 16,
    SCRIPT_COMMAND_BYTES = 160, /* of a hand-built list, with its return */
};

typedef enum {
    SCRIPT_WRITE, /* `size` bytes, of script_byte() with `other` as its limit */
    SCRIPT_WRITE_COMMANDS,
    SCRIPT_EVICT, /* reads `size` bytes of unrelated memory, from offset `other` */

    SCRIPT_WRITEBACK,
    SCRIPT_WRITEBACK_INVALIDATE,
    SCRIPT_WRITEBACK_ALL,
    SCRIPT_WRITEBACK_INVALIDATE_ALL,
    SCRIPT_INVALIDATE,

    SCRIPT_START, /* a list of kind `other` */
    SCRIPT_FINISH,
    SCRIPT_SEND, /* or call, the list that was just finished */
    SCRIPT_SYNC, /* on all lists or, if `other` is 1, on the latest */
    SCRIPT_FLIP,

    SCRIPT_DRAW_POINTS,  /* `size` of them */
    SCRIPT_DRAW_INDEXED, /* `size` indices at `other` */
    SCRIPT_DRAW_TEXTURE, /* the script_box in `other` */
    SCRIPT_DRAW_PALETTE, /* its first `size` entries */
    SCRIPT_DRAW_LIST_MEMORY,
    SCRIPT_COPY, /* a texture's top left `size` texels square, to `other` */
    SCRIPT_DMA,  /* `size` bytes to `other` */
    SCRIPT_CALL, /* a hand-built list */
} script_kind;

typedef struct {
    uint32_t kind, place, size, other;
} script_op;

typedef struct {
    uint32_t count;
    script_op ops[SCRIPT_MAX_OPS];
} script;

typedef union {
    uint32_t word;
    struct {
        uint8_t left, top, width, height;
    };
} script_box;

/* What the write numbered `serial` puts at a place. It is never 0, and no two of the first `limit`
 * writes agree, so no byte is ever changed back. */
static inline uint8_t script_byte(uint32_t serial, uint32_t place, uint32_t limit)
{
    return (uint8_t)(1 + (serial + place * 7) % limit);
}

#endif
