/* The GE's opcodes and the values of their fields. A command is one word: the opcode in its top
 * byte and a 24-bit argument. Opcodes named _0 start a run with one entry per light, level or row.
 */
#ifndef GESCOPE_RECORDER_COMMON_GE_OPS_H
#define GESCOPE_RECORDER_COMMON_GE_OPS_H

#include <stdint.h>

typedef enum {
    GE_NOP = 0x00,
    GE_VERTEX_ADDRESS = 0x01,
    GE_INDEX_ADDRESS = 0x02,
    GE_PRIM = 0x04,
    GE_BEZIER = 0x05,
    GE_SPLINE = 0x06,
    GE_BOUNDING_BOX = 0x07,
    GE_JUMP = 0x08,
    GE_BOX_JUMP = 0x09,
    GE_CALL = 0x0A,
    GE_RETURN = 0x0B,
    GE_END = 0x0C,
    GE_SIGNAL = 0x0E,
    GE_FINISH = 0x0F,
    GE_BASE = 0x10,
    GE_VERTEX_TYPE = 0x12,
    GE_OFFSET = 0x13,
    GE_ORIGIN = 0x14,
    GE_REGION_MIN = 0x15,
    GE_REGION_MAX = 0x16,
    GE_LIGHTING_ENABLE = 0x17,
    GE_LIGHT_ENABLE_0 = 0x18,
    GE_CLIP_ENABLE = 0x1C,
    GE_CULL_ENABLE = 0x1D,
    GE_TEXTURE_ENABLE = 0x1E,
    GE_FOG_ENABLE = 0x1F,
    GE_DITHER_ENABLE = 0x20,
    GE_BLEND_ENABLE = 0x21,
    GE_ALPHA_TEST_ENABLE = 0x22,
    GE_DEPTH_TEST_ENABLE = 0x23,
    GE_STENCIL_TEST_ENABLE = 0x24,
    GE_ANTIALIAS_ENABLE = 0x25,
    GE_PATCH_CULL_ENABLE = 0x26,
    GE_COLOR_TEST_ENABLE = 0x27,
    GE_LOGIC_OP_ENABLE = 0x28,
    GE_BONE_MATRIX_INDEX = 0x2A,
    GE_BONE_MATRIX_DATA = 0x2B,
    GE_MORPH_WEIGHT_0 = 0x2C,
    GE_PATCH_DIVISION = 0x36,
    GE_PATCH_PRIMITIVE = 0x37,
    GE_PATCH_FACING = 0x38,
    GE_WORLD_MATRIX_INDEX = 0x3A,
    GE_WORLD_MATRIX_DATA = 0x3B,
    GE_VIEW_MATRIX_INDEX = 0x3C,
    GE_VIEW_MATRIX_DATA = 0x3D,
    GE_PROJECTION_MATRIX_INDEX = 0x3E,
    GE_PROJECTION_MATRIX_DATA = 0x3F,
    GE_TEXTURE_MATRIX_INDEX = 0x40,
    GE_TEXTURE_MATRIX_DATA = 0x41,
    GE_VIEWPORT_SCALE_X = 0x42,
    GE_VIEWPORT_SCALE_Y = 0x43,
    GE_VIEWPORT_SCALE_Z = 0x44,
    GE_VIEWPORT_CENTER_X = 0x45,
    GE_VIEWPORT_CENTER_Y = 0x46,
    GE_VIEWPORT_CENTER_Z = 0x47,
    GE_TEXTURE_SCALE_U = 0x48,
    GE_TEXTURE_SCALE_V = 0x49,
    GE_TEXTURE_OFFSET_U = 0x4A,
    GE_TEXTURE_OFFSET_V = 0x4B,
    GE_SCREEN_OFFSET_X = 0x4C,
    GE_SCREEN_OFFSET_Y = 0x4D,
    GE_SHADE_MODEL = 0x50,
    GE_REVERSE_NORMALS = 0x51,
    GE_COLOR_MATERIAL = 0x53,
    GE_MATERIAL_EMISSIVE = 0x54,
    GE_MATERIAL_AMBIENT = 0x55,
    GE_MATERIAL_DIFFUSE = 0x56,
    GE_MATERIAL_SPECULAR = 0x57,
    GE_MATERIAL_ALPHA = 0x58,
    GE_SPECULAR_POWER = 0x5B,
    GE_AMBIENT_COLOR = 0x5C,
    GE_AMBIENT_ALPHA = 0x5D,
    GE_LIGHT_MODE = 0x5E,
    GE_LIGHT_TYPE_0 = 0x5F,
    GE_LIGHT_POSITION_0 = 0x63,    /* x, y, z for each light */
    GE_LIGHT_DIRECTION_0 = 0x6F,   /* x, y, z for each light */
    GE_LIGHT_ATTENUATION_0 = 0x7B, /* constant, linear, quadratic for each light */
    GE_LIGHT_SPOT_EXPONENT_0 = 0x87,
    GE_LIGHT_SPOT_CUTOFF_0 = 0x8B,
    GE_LIGHT_COLOR_0 = 0x8F, /* ambient, diffuse, specular for each light */
    GE_FRONT_FACE = 0x9B,
    GE_COLOR_BUFFER_ADDRESS = 0x9C,
    GE_COLOR_BUFFER_WIDTH = 0x9D,
    GE_DEPTH_BUFFER_ADDRESS = 0x9E,
    GE_DEPTH_BUFFER_WIDTH = 0x9F,
    GE_TEXTURE_ADDRESS_0 = 0xA0,
    GE_TEXTURE_WIDTH_0 = 0xA8,
    GE_PALETTE_ADDRESS = 0xB0,
    GE_PALETTE_ADDRESS_HIGH = 0xB1,
    GE_TRANSFER_SOURCE = 0xB2,
    GE_TRANSFER_SOURCE_WIDTH = 0xB3,
    GE_TRANSFER_DESTINATION = 0xB4,
    GE_TRANSFER_DESTINATION_WIDTH = 0xB5,
    GE_TEXTURE_SIZE_0 = 0xB8,
    GE_TEXTURE_MAP_MODE = 0xC0,
    GE_TEXTURE_MAP_LIGHTS = 0xC1,
    GE_TEXTURE_MODE = 0xC2,
    GE_TEXTURE_FORMAT = 0xC3,
    GE_PALETTE_LOAD = 0xC4,
    GE_PALETTE_MODE = 0xC5,
    GE_TEXTURE_FILTER = 0xC6,
    GE_TEXTURE_WRAP = 0xC7,
    GE_TEXTURE_LEVEL_MODE = 0xC8,
    GE_TEXTURE_FUNCTION = 0xC9,
    GE_TEXTURE_ENV_COLOR = 0xCA,
    GE_TEXTURE_FLUSH = 0xCB,
    GE_TEXTURE_SYNC = 0xCC,
    GE_FOG_END = 0xCD,
    GE_FOG_SCALE = 0xCE,
    GE_FOG_COLOR = 0xCF,
    GE_TEXTURE_SLOPE = 0xD0,
    GE_COLOR_BUFFER_FORMAT = 0xD2,
    GE_CLEAR_MODE = 0xD3,
    GE_SCISSOR_MIN = 0xD4,
    GE_SCISSOR_MAX = 0xD5,
    GE_DEPTH_MIN = 0xD6,
    GE_DEPTH_MAX = 0xD7,
    GE_COLOR_TEST = 0xD8,
    GE_COLOR_TEST_REFERENCE = 0xD9,
    GE_COLOR_TEST_MASK = 0xDA,
    GE_ALPHA_TEST = 0xDB,
    GE_STENCIL_TEST = 0xDC,
    GE_STENCIL_OP = 0xDD,
    GE_DEPTH_TEST = 0xDE,
    GE_BLEND_MODE = 0xDF,
    GE_BLEND_FIXED_SOURCE = 0xE0,
    GE_BLEND_FIXED_DESTINATION = 0xE1,
    GE_DITHER_ROW_0 = 0xE2,
    GE_LOGIC_OP = 0xE6,
    GE_DEPTH_WRITE_MASK = 0xE7,
    GE_COLOR_WRITE_MASK = 0xE8,
    GE_ALPHA_WRITE_MASK = 0xE9,
    GE_TRANSFER_START = 0xEA,
    GE_TRANSFER_SOURCE_POSITION = 0xEB,
    GE_TRANSFER_DESTINATION_POSITION = 0xEC,
    GE_TRANSFER_SIZE = 0xEE,
    GE_IMMEDIATE_X = 0xF0,
    GE_IMMEDIATE_Y = 0xF1,
    GE_IMMEDIATE_Z = 0xF2,
    GE_IMMEDIATE_S = 0xF3,
    GE_IMMEDIATE_T = 0xF4,
    GE_IMMEDIATE_Q = 0xF5,
    GE_IMMEDIATE_COLOR = 0xF6,
    GE_IMMEDIATE_VERTEX = 0xF7,
    GE_IMMEDIATE_FOG = 0xF8,
    GE_IMMEDIATE_SPECULAR = 0xF9,
} ge_op;

enum {
    GE_OP_COUNT = 256,
    GE_LIGHT_COUNT = 4,
    GE_BONE_COUNT = 8,
    GE_MORPH_COUNT = 8,
    GE_LEVEL_COUNT = 8,
    GE_PALETTE_BYTES = 1024,
    GE_SCREEN_WIDTH = 480,
    GE_SCREEN_HEIGHT = 272,
};

/* The address map as the GE sees it: 28 bits, so without the CPU's uncached and kernel bits. */
enum {
    GE_ADDRESS_MASK = 0x0FFFFFFF,
    GE_UNCACHED_BIT = 0x40000000,
    GE_SCRATCHPAD_START = 0x00010000,
    GE_SCRATCHPAD_SIZE = 0x4000,
    GE_VRAM_START = 0x04000000,
    GE_VRAM_SIZE = 0x200000,
    GE_VRAM_MIRRORS_END = 0x04800000,
    GE_RAM_START = 0x08000000,
    GE_USER_RAM_START = 0x08800000,
    GE_RAM_MAX_SIZE = 0x04000000,
};

typedef enum {
    GE_POINTS,
    GE_LINES,
    GE_LINE_STRIP,
    GE_TRIANGLES,
    GE_TRIANGLE_STRIP,
    GE_TRIANGLE_FAN,
    GE_SPRITES,
    GE_CONTINUED, /* more vertices for the previous primitive */
} ge_primitive;

/* The first four are also the formats of colour buffers and palettes. */
typedef enum {
    GE_FORMAT_5650,
    GE_FORMAT_5551,
    GE_FORMAT_4444,
    GE_FORMAT_8888,
    GE_FORMAT_T4,
    GE_FORMAT_T8,
    GE_FORMAT_T16,
    GE_FORMAT_T32,
    GE_FORMAT_DXT1,
    GE_FORMAT_DXT3,
    GE_FORMAT_DXT5,
    GE_FORMAT_COUNT,
} ge_format;

/* Where each field of GE_VERTEX_TYPE starts. */
enum {
    GE_TYPE_TEXTURE_SHIFT = 0,
    GE_TYPE_COLOR_SHIFT = 2,
    GE_TYPE_NORMAL_SHIFT = 5,
    GE_TYPE_POSITION_SHIFT = 7,
    GE_TYPE_WEIGHT_SHIFT = 9,
    GE_TYPE_INDEX_SHIFT = 11,
    GE_TYPE_WEIGHT_COUNT_SHIFT = 14,
    GE_TYPE_MORPH_COUNT_SHIFT = 18,
    GE_TYPE_THROUGH_SHIFT = 23,
};

enum { GE_TEXTURE_MODE_SWIZZLED = 1 << 0, GE_TEXTURE_MODE_PALETTE_PER_LEVEL = 1 << 8 };

enum {
    GE_CLEAR_ON = 1 << 0,
    GE_CLEAR_COLOR = 1 << 8,
    GE_CLEAR_STENCIL = 1 << 9,
    GE_CLEAR_DEPTH = 1 << 10,
};

/* What a SIGNAL asks of the kernel, in bits 16 to 23. It acts at the END that follows. */
enum {
    GE_SIGNAL_SUSPEND = 0x01,
    GE_SIGNAL_CONTINUE = 0x02,
    GE_SIGNAL_PAUSE = 0x03,
    GE_SIGNAL_SYNC = 0x08,
    GE_SIGNAL_JUMP = 0x10,
    GE_SIGNAL_CALL = 0x11,
    GE_SIGNAL_RETURN = 0x12,
    GE_SIGNAL_RELATIVE_JUMP = 0x13,
    GE_SIGNAL_RELATIVE_CALL = 0x14,
    GE_SIGNAL_OFFSET_JUMP = 0x15,
    GE_SIGNAL_OFFSET_CALL = 0x16,
};

static inline uint32_t ge_op_of(uint32_t word)
{
    return word >> 24;
}

static inline uint32_t ge_argument_of(uint32_t word)
{
    return word & 0xFFFFFFU;
}

static inline uint32_t ge_word(uint32_t op, uint32_t argument)
{
    return op << 24 | ge_argument_of(argument);
}

static inline uint32_t ge_bits(uint32_t value, unsigned first, unsigned count)
{
    return (value >> first) & ((1U << count) - 1U);
}

#endif
