#include "analyzer/ge/names.h"

#include "analyzer/base/alloc.h"
#include "recorder/common/ge_ops.h"

#include <inttypes.h>

enum { MAX_NAMES = 23 };

static const char *const tables[][MAX_NAMES] = {
    [GE_NAMES_ON_OFF] = {"off", "on"},
    [GE_NAMES_PRIMITIVE] = {"GU_POINTS", "GU_LINES", "GU_LINE_STRIP", "GU_TRIANGLES",
                            "GU_TRIANGLE_STRIP", "GU_TRIANGLE_FAN", "GU_SPRITES", "continued"},
    [GE_NAMES_FORMAT] = {"GU_PSM_5650", "GU_PSM_5551", "GU_PSM_4444", "GU_PSM_8888", "GU_PSM_T4",
                         "GU_PSM_T8", "GU_PSM_T16", "GU_PSM_T32", "GU_PSM_DXT1", "GU_PSM_DXT3",
                         "GU_PSM_DXT5"},
    [GE_NAMES_SWITCH] =
        {"GU_ALPHA_TEST",      "GU_DEPTH_TEST", "GU_SCISSOR_TEST",   "GU_STENCIL_TEST",
         "GU_BLEND",           "GU_CULL_FACE",  "GU_DITHER",         "GU_FOG",
         "GU_CLIP_PLANES",     "GU_TEXTURE_2D", "GU_LIGHTING",       "GU_LIGHT0",
         "GU_LIGHT1",          "GU_LIGHT2",     "GU_LIGHT3",         "GU_LINE_SMOOTH",
         "GU_PATCH_CULL_FACE", "GU_COLOR_TEST", "GU_COLOR_LOGIC_OP", "GU_FACE_NORMAL_REVERSE",
         "GU_PATCH_FACE",      "GU_FRAGMENT_2X"},
    [GE_NAMES_LIST] = {"GU_DIRECT", "GU_CALL", "GU_SEND"},
    [GE_NAMES_COMPARISON] = {"GU_NEVER", "GU_ALWAYS", "GU_EQUAL", "GU_NOTEQUAL", "GU_LESS",
                             "GU_LEQUAL", "GU_GREATER", "GU_GEQUAL"},
    [GE_NAMES_SHADING] = {"GU_FLAT", "GU_SMOOTH"},
    [GE_NAMES_WINDING] = {"GU_CCW",
                          "GU_CW"}, /* sceGuFrontFace sends the opposite of its argument */
    [GE_NAMES_PATCH_PRIMITIVE] = {"GU_TRIANGLE_STRIP", "GU_LINE_STRIP", "GU_POINTS", "GU_POINTS"},
    [GE_NAMES_SPLINE_EDGE] = {"GU_FILL_FILL", "GU_OPEN_FILL", "GU_FILL_OPEN", "GU_OPEN_OPEN"},
    [GE_NAMES_LIGHT_MODE] = {"GU_SINGLE_COLOR", "GU_SEPARATE_SPECULAR_COLOR"},
    [GE_NAMES_LIGHT_TYPE] = {"GU_DIRECTIONAL", "GU_POINTLIGHT", "GU_SPOTLIGHT"},
    [GE_NAMES_LIGHT_COMPONENTS] = {"GU_DIFFUSE", "GU_DIFFUSE_AND_SPECULAR", "GU_POWERED_DIFFUSE"},
    [GE_NAMES_MAP_MODE] = {"GU_TEXTURE_COORDS", "GU_TEXTURE_MATRIX", "GU_ENVIRONMENT_MAP"},
    [GE_NAMES_MAP_SOURCE] = {"GU_POSITION", "GU_UV", "GU_NORMALIZED_NORMAL", "GU_NORMAL"},
    [GE_NAMES_FILTER] = {"GU_NEAREST", "GU_LINEAR", NULL, NULL, "GU_NEAREST_MIPMAP_NEAREST",
                         "GU_LINEAR_MIPMAP_NEAREST", "GU_NEAREST_MIPMAP_LINEAR",
                         "GU_LINEAR_MIPMAP_LINEAR"},
    [GE_NAMES_WRAP] = {"GU_REPEAT", "GU_CLAMP"},
    [GE_NAMES_LEVEL_MODE] = {"GU_TEXTURE_AUTO", "GU_TEXTURE_CONST", "GU_TEXTURE_SLOPE"},
    [GE_NAMES_TEXTURE_FUNCTION] = {"GU_TFX_MODULATE", "GU_TFX_DECAL", "GU_TFX_BLEND",
                                   "GU_TFX_REPLACE", "GU_TFX_ADD"},
    [GE_NAMES_TEXTURE_ALPHA] = {"GU_TCC_RGB", "GU_TCC_RGBA"},
    [GE_NAMES_STENCIL_OP] = {"GU_KEEP", "GU_ZERO", "GU_REPLACE", "GU_INVERT", "GU_INCR", "GU_DECR"},
    [GE_NAMES_BLEND_OP] = {"GU_ADD", "GU_SUBTRACT", "GU_REVERSE_SUBTRACT", "GU_MIN", "GU_MAX",
                           "GU_ABS"},
    [GE_NAMES_BLEND_FACTOR] = {"GU_OTHER_COLOR", "GU_ONE_MINUS_OTHER_COLOR", "GU_SRC_ALPHA",
                               "GU_ONE_MINUS_SRC_ALPHA", "GU_DST_ALPHA", "GU_ONE_MINUS_DST_ALPHA",
                               "GU_DOUBLE_SRC_ALPHA", "GU_ONE_MINUS_DOUBLE_SRC_ALPHA",
                               "GU_DOUBLE_DST_ALPHA", "GU_ONE_MINUS_DOUBLE_DST_ALPHA", "GU_FIX"},
    [GE_NAMES_LOGIC_OP] = {"GU_CLEAR", "GU_AND", "GU_AND_REVERSE", "GU_COPY", "GU_AND_INVERTED",
                           "GU_NOOP", "GU_XOR", "GU_OR", "GU_NOR", "GU_EQUIV", "GU_INVERTED",
                           "GU_OR_REVERSE", "GU_COPY_INVERTED", "GU_OR_INVERTED", "GU_NAND",
                           "GU_SET"},
    [GE_NAMES_PIXEL_SIZE] = {"16-bit pixels", "32-bit pixels"},
    [GE_NAMES_SIGNAL] =
        {
            [GE_SIGNAL_SUSPEND] = "GU_SIGNAL_WAIT",
            [GE_SIGNAL_CONTINUE] = "GU_SIGNAL_NOWAIT",
            [GE_SIGNAL_PAUSE] = "GU_SIGNAL_PAUSE",
            [GE_SIGNAL_SYNC] = "sync",
            [GE_SIGNAL_JUMP] = "jump",
            [GE_SIGNAL_CALL] = "call",
            [GE_SIGNAL_RETURN] = "return",
            [GE_SIGNAL_RELATIVE_JUMP] = "relative jump",
            [GE_SIGNAL_RELATIVE_CALL] = "relative call",
            [GE_SIGNAL_OFFSET_JUMP] = "offset jump",
            [GE_SIGNAL_OFFSET_CALL] = "offset call",
        },
};

const char *ge_name(ge_names names, uint32_t value)
{
    return value < MAX_NAMES ? tables[names][value] : NULL;
}

void ge_add_name(text *out, ge_names names, uint32_t value)
{
    const char *name = ge_name(names, value);
    if (name)
        text_add(out, "%s", name);
    else
        text_add(out, "%" PRIu32, value);
}

const char *ge_format_name(uint32_t format)
{
    const char *name = ge_name(GE_NAMES_FORMAT, format);
    return name ? name : "undefined";
}

static void add_field(text *out, const char *field, uint32_t vertex_type, unsigned shift)
{
    static const char *const sizes[] = {NULL, "8BIT", "16BIT", "32BITF"};
    uint32_t size = ge_bits(vertex_type, shift, 2);
    if (size == 3 && shift == GE_TYPE_INDEX_SHIFT)
        text_add(out, "GU_INDEX_BITS|"); /* pspsdk has no name for 32-bit indices */
    else if (size != 0)
        text_add(out, "GU_%s_%s|", field, sizes[size]);
}

void ge_describe_vertex_type(text *out, uint32_t vertex_type)
{
    static const char *const colors[] = {"5650", "5551", "4444", "8888"};
    uint32_t color = ge_bits(vertex_type, GE_TYPE_COLOR_SHIFT, 3);
    uint32_t weights = ge_bits(vertex_type, GE_TYPE_WEIGHT_COUNT_SHIFT, 3) + 1;
    uint32_t morphs = ge_bits(vertex_type, GE_TYPE_MORPH_COUNT_SHIFT, 3) + 1;
    add_field(out, "WEIGHT", vertex_type, GE_TYPE_WEIGHT_SHIFT);
    if (weights > 1)
        text_add(out, "GU_WEIGHTS(%" PRIu32 ")|", weights);
    add_field(out, "TEXTURE", vertex_type, GE_TYPE_TEXTURE_SHIFT);
    if (color >= COUNT_OF(colors))
        text_add(out, "GU_COLOR_%s|", colors[color - COUNT_OF(colors)]);
    else if (color != 0)
        text_add(out, "GU_COLOR_SHIFT(%" PRIu32 ")|", color);
    add_field(out, "NORMAL", vertex_type, GE_TYPE_NORMAL_SHIFT);
    add_field(out, "VERTEX", vertex_type, GE_TYPE_POSITION_SHIFT);
    add_field(out, "INDEX", vertex_type, GE_TYPE_INDEX_SHIFT);
    if (morphs > 1)
        text_add(out, "GU_VERTICES(%" PRIu32 ")|", morphs);
    text_add(out, "GU_TRANSFORM_%s", ge_bits(vertex_type, GE_TYPE_THROUGH_SHIFT, 1) ? "2D" : "3D");
}
