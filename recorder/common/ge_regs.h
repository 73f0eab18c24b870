/* The GE's register file, and the memory that a command reads given those registers. The recorder
 * snapshots by these answers and the analyzer replays by them, so the two cannot disagree.
 * Ranges are as the registers declare them: a faulty list can name memory that does not exist. */
#ifndef GESCOPE_RECORDER_COMMON_GE_REGS_H
#define GESCOPE_RECORDER_COMMON_GE_REGS_H

#include "recorder/common/ge_ops.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint32_t value[GE_OP_COUNT]; /* the last argument of each opcode */
    uint32_t vertex_address;     /* resolved when set, and moved on by each draw */
    uint32_t index_address;
    uint32_t offset; /* added to vertex, index and jump addresses */
} ge_regs;

typedef struct {
    uint32_t address;
    uint32_t size;
} ge_range;

/* Fields come in this order in a vertex. */
typedef enum {
    GE_FIELD_WEIGHTS,
    GE_FIELD_TEXTURE,
    GE_FIELD_COLOR,
    GE_FIELD_NORMAL,
    GE_FIELD_POSITION,
    GE_FIELD_COUNT,
} ge_field;

typedef struct {
    uint8_t offset;
    uint8_t element_size; /* 1, 2 or 4 (a float); 0 if the field is absent */
    uint8_t count;        /* a colour is one element */
} ge_field_layout;

typedef struct {
    ge_field_layout fields[GE_FIELD_COUNT];
    uint8_t color_format; /* a ge_format, if there is a colour */
    uint8_t index_size;   /* 0, 1, 2 or 4 */
    uint8_t morph_count;  /* 1 to 8 */
    uint8_t morph_size;   /* bytes of one morph target */
    uint16_t stride;      /* morph_size * morph_count */
    bool through;         /* positions are screen coordinates */
} ge_vertex_layout;

typedef struct {
    uint32_t address;
    uint32_t size; /* bytes from address to the last texel */
    uint32_t width, height;
    uint32_t stride; /* texels per row, after the GE's rounding */
    uint8_t format;  /* a ge_format; GE_FORMAT_COUNT and up are undefined */
    uint8_t bits;    /* per texel; 0 for an undefined format */
    bool swizzled;
} ge_texture_level;

typedef struct {
    uint32_t address; /* of the buffer, not of the rectangle */
    uint32_t stride;  /* pixels */
    uint32_t x, y;
} ge_transfer_side;

typedef struct {
    ge_transfer_side source, destination;
    uint32_t width, height;
    uint32_t pixel_size; /* 2 or 4 */
} ge_transfer;

/* A colour or depth buffer. Depth has 16-bit pixels and no format. */
typedef struct {
    uint32_t address;
    uint32_t stride; /* pixels */
    uint32_t format;
} ge_buffer;

/* Stores a command found at `address`. Jumps and calls are ge_flow.h's business. */
void ge_regs_write(ge_regs *regs, uint32_t word, uint32_t address);

/* The address that a 24-bit argument names, given BASE and the offset. */
uint32_t ge_regs_resolve(const ge_regs *regs, uint32_t argument);

static inline bool ge_regs_enabled(const ge_regs *regs, uint32_t op)
{
    return (regs->value[op] & 1U) != 0;
}

ge_vertex_layout ge_vertex_layout_of(uint32_t vertex_type);

/* How many vertices a PRIM, BEZIER, SPLINE or BOUNDING_BOX takes; 0 for any other command. */
uint32_t ge_vertex_count_of(uint32_t word);

/* The GE uses only the low 16 bits of an index, also of a 32-bit one. */
static inline uint32_t ge_index_at(const uint8_t *indices, uint32_t index_size, uint32_t position)
{
    uint32_t at = position * index_size;
    return index_size == 1 ? indices[at] : indices[at] | (uint32_t)indices[at + 1] << 8;
}

/* The lowest and highest of `count` indices; `count` is at least 1. */
void ge_index_bounds(const uint8_t *indices, uint32_t index_size, uint32_t count, uint32_t *lowest,
                     uint32_t *highest);

/* Moves the index address or, without indices, the vertex address past `count` vertices. */
void ge_regs_advance(ge_regs *regs, const ge_vertex_layout *layout, uint32_t count);

uint32_t ge_format_bits(uint32_t format);

static inline bool ge_format_is_paletted(uint32_t format)
{
    return format >= GE_FORMAT_T4 && format <= GE_FORMAT_T32;
}

static inline bool ge_format_is_dxt(uint32_t format)
{
    return format >= GE_FORMAT_DXT1 && format <= GE_FORMAT_DXT5;
}

/* How many levels a draw may sample: 0 if it is not textured, 1 without a mipmap filter. */
uint32_t ge_regs_sampled_levels(const ge_regs *regs);
ge_texture_level ge_regs_texture_level(const ge_regs *regs, uint32_t level);

/* What the PALETTE_LOAD in the registers reads. */
ge_range ge_regs_palette(const ge_regs *regs);

/* The copy that the TRANSFER_START in the registers makes, and the bytes that one side spans. */
ge_transfer ge_regs_transfer(const ge_regs *regs);
ge_range ge_transfer_span(const ge_transfer *transfer, const ge_transfer_side *side);

ge_buffer ge_regs_color_buffer(const ge_regs *regs);
ge_buffer ge_regs_depth_buffer(const ge_regs *regs);

#endif
