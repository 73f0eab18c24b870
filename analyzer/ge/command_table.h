/* The rows of the command table. Only commands.c and effect.c read them: use commands.h. */
#ifndef GESCOPE_ANALYZER_GE_COMMAND_TABLE_H
#define GESCOPE_ANALYZER_GE_COMMAND_TABLE_H

#include "analyzer/ge/commands.h"

/* When a register matters, in the order of the pipeline. The lights, levels and morph targets go by
 * the row's `index`. */
typedef enum {
    GE_USED_NEVER,
    GE_USED_ALWAYS, /* by anything that draws */
    GE_USED_OUTSIDE_CLEAR,
    GE_USED_BY_VERTICES,
    GE_USED_BY_INDICES,
    GE_USED_BY_MORPH,
    GE_USED_BY_SKINNING,
    GE_USED_BY_TRANSFORM,
    GE_USED_BY_PATCH,
    GE_USED_BY_NORMALS,
    GE_USED_BY_CULLING,
    GE_USED_BY_MATERIAL,
    GE_USED_BY_LIGHTING,
    GE_USED_BY_LIGHT,
    GE_USED_BY_LIGHT_OR_MAP,
    GE_USED_BY_POSITIONAL_LIGHT,
    GE_USED_BY_SPOTLIGHT,
    GE_USED_BY_TEXTURE,
    GE_USED_BY_LEVEL,
    GE_USED_BY_PALETTE,
    GE_USED_BY_MAPPING,
    GE_USED_BY_COORDINATE_MAP,
    GE_USED_BY_MATRIX_MAP,
    GE_USED_BY_ENVIRONMENT_MAP,
    GE_USED_BY_SLOPE,
    GE_USED_BY_TEXTURE_BLEND,
    GE_USED_BY_FOG,
    GE_USED_BY_DEPTH_BUFFER,
    GE_USED_BY_DEPTH_TEST,
    GE_USED_BY_ALPHA_TEST,
    GE_USED_BY_COLOR_TEST,
    GE_USED_BY_STENCIL_TEST,
    GE_USED_BY_BLEND,
    GE_USED_BY_FIXED_FACTOR, /* index 0 is the source's, 1 the destination's */
    GE_USED_BY_DITHER,
    GE_USED_BY_LOGIC_OP,
    GE_USED_BY_TRANSFER,
    GE_USED_BY_IMMEDIATE,
} ge_use;

typedef enum {
    GE_SHOW_NOTHING,
    GE_SHOW_NUMBER,
    GE_SHOW_NUMBER_PLUS_ONE,
    GE_SHOW_POWER_OF_TWO,
    GE_SHOW_SIGNED,
    GE_SHOW_SIXTEENTHS,
    GE_SHOW_SIGNED_SIXTEENTHS,
    GE_SHOW_HEX,
    GE_SHOW_FLOAT,
    GE_SHOW_NAME,
    GE_SHOW_VERTEX_TYPE,
    GE_SHOW_LIST_ADDRESS,  /* relative to BASE and the offset */
    GE_SHOW_VRAM_ADDRESS,  /* an offset into VRAM */
    GE_SHOW_SPLIT_ADDRESS, /* its top bits are in register `detail` */
} ge_show;

typedef struct {
    const char *label;
    uint8_t show;
    uint8_t first_bit, bits;
    uint8_t detail; /* a ge_names, or an opcode */
} ge_argument_field;

enum { GE_MAX_FIELDS = 4 };

typedef struct {
    const char *name;
    uint8_t topic;
    uint8_t use;
    uint8_t index;
    ge_argument_field fields[GE_MAX_FIELDS];
} ge_command_row;

extern const ge_command_row ge_command_table[GE_OP_COUNT];

#endif
