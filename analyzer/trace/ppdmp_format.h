/* The layout of PPSSPP's frame dumps, for their reader and their writer.
 *
 *   file = magic, u32 version, game id (from version 4), u32 record count, u32 data size,
 *          block of records, block of data
 *   block = u32 size, that many bytes of snappy or (from version 5) zstd
 *   record = u8 type, u32 size, u32 offset into the data */
#ifndef GESCOPE_ANALYZER_TRACE_PPDMP_FORMAT_H
#define GESCOPE_ANALYZER_TRACE_PPDMP_FORMAT_H

#include <stdint.h>

#define PPDMP_MAGIC "PPSSPPGE"

enum {
    PPDMP_MAGIC_SIZE = 8,
    PPDMP_ID_SIZE = 12,
    PPDMP_RECORD_SIZE = 9,

    PPDMP_OLDEST_VERSION = 2,
    PPDMP_FIRST_WITH_ID = 4,
    PPDMP_FIRST_WITH_ZSTD = 5,
    PPDMP_FIRST_WITH_UNCHANGED = 6,
    PPDMP_NEWEST_VERSION = 6,
};

typedef enum {
    PPDMP_CONTEXT,
    PPDMP_COMMANDS,
    PPDMP_VERTICES,
    PPDMP_INDICES,
    PPDMP_PALETTE,
    PPDMP_TRANSFER_SOURCE,
    PPDMP_FILL,             /* address, value, size */
    PPDMP_COPY_DESTINATION, /* address */
    PPDMP_COPY_DATA,
    PPDMP_DISPLAY,         /* address, stride, format */
    PPDMP_PALETTE_ADDRESS, /* address, flags: the next palette is in VRAM */
    PPDMP_TRANSLATION,
    PPDMP_RAM_TEXTURE_0 = 0x10,
    PPDMP_VRAM_TEXTURE_0 = 0x18, /* a ppdmp_vram_texture, then its bytes */
    PPDMP_TYPE_END = 0x20,
} ppdmp_type;

typedef struct {
    uint32_t address, stride, flags, padding;
} ppdmp_vram_texture;

/* Flags that say that VRAM already holds the bytes. */
enum { PPDMP_IS_TARGET = 1 << 0, PPDMP_UNCHANGED = 1 << 1 };

/* Positions in the context, in words. Registers are whole commands, and the matrices follow. */
enum {
    PPDMP_CONTEXT_WORDS = 512,
    PPDMP_CONTEXT_VERTEX_ADDRESS = 5,
    PPDMP_CONTEXT_INDEX_ADDRESS = 6,
    PPDMP_CONTEXT_OFFSET = 7,
    PPDMP_CONTEXT_REGISTERS = 17,
    PPDMP_CONTEXT_REGISTER_COUNT = 209,
};

#endif
