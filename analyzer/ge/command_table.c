#include "analyzer/ge/command_table.h"

/* clang-format off */

#define ROW_AT(name, index, topic, use, ...) {name, GE_TOPIC_##topic, GE_USED_##use, index, {__VA_ARGS__}}
#define ROW(name, topic, use, ...) ROW_AT(name, 0, topic, use, __VA_ARGS__)
#define ACTION(name, ...) ROW(name, NONE, NEVER, __VA_ARGS__)

#define FIELD(show, label, first_bit, bits) {label, GE_SHOW_##show, first_bit, bits, 0}
#define NUMBER(label, first_bit, bits) FIELD(NUMBER, label, first_bit, bits)
#define HEX(label, first_bit, bits) FIELD(HEX, label, first_bit, bits)
#define NAME(label, first_bit, bits, names) {label, GE_SHOW_NAME, first_bit, bits, GE_NAMES_##names}
#define FLAG(label, bit) NAME(label, bit, 1, ON_OFF)
#define WHOLE(show) FIELD(show, "", 0, 24)
#define SPLIT_ADDRESS(high_op) {"", GE_SHOW_SPLIT_ADDRESS, 0, 24, high_op}
#define NO_FIELDS WHOLE(NOTHING)
#define SWITCH FLAG("", 0)
#define REAL WHOLE(FLOAT)
#define COLOR WHOLE(HEX) /* 0xBBGGRR */
#define POSITION NUMBER("x", 0, 10), NUMBER("y", 10, 10)
#define TEST NAME("", 0, 3, COMPARISON), HEX("reference", 8, 8), HEX("mask", 16, 8)

#define MORPH(n) \
    [GE_MORPH_WEIGHT_0 + (n)] = ROW_AT("morph_weight" #n, n, VERTICES, BY_MORPH, REAL)

#define LIGHT_ROW(op, name, n, use, ...) [op] = ROW_AT("light" #n "_" name, n, LIGHTING, use, __VA_ARGS__)
#define LIGHT_TRIPLE(op, name, a, b, c, n, use, show) \
    LIGHT_ROW((op) + 3 * (n), name a, n, use, WHOLE(show)), \
    LIGHT_ROW((op) + 3 * (n) + 1, name b, n, use, WHOLE(show)), \
    LIGHT_ROW((op) + 3 * (n) + 2, name c, n, use, WHOLE(show))
#define LIGHT(n) \
    LIGHT_ROW(GE_LIGHT_ENABLE_0 + (n), "enable", n, BY_LIGHTING, SWITCH), \
    LIGHT_ROW(GE_LIGHT_TYPE_0 + (n), "type", n, BY_LIGHT_OR_MAP, \
              NAME("", 8, 2, LIGHT_TYPE), NAME("", 0, 2, LIGHT_COMPONENTS)), \
    LIGHT_TRIPLE(GE_LIGHT_POSITION_0, "position_", "x", "y", "z", n, BY_LIGHT_OR_MAP, FLOAT), \
    LIGHT_TRIPLE(GE_LIGHT_DIRECTION_0, "direction_", "x", "y", "z", n, BY_SPOTLIGHT, FLOAT), \
    LIGHT_TRIPLE(GE_LIGHT_ATTENUATION_0, "attenuation_", "constant", "linear", "quadratic", n, \
                 BY_POSITIONAL_LIGHT, FLOAT), \
    LIGHT_ROW(GE_LIGHT_SPOT_EXPONENT_0 + (n), "spot_exponent", n, BY_SPOTLIGHT, REAL), \
    LIGHT_ROW(GE_LIGHT_SPOT_CUTOFF_0 + (n), "spot_cutoff", n, BY_SPOTLIGHT, REAL), \
    LIGHT_TRIPLE(GE_LIGHT_COLOR_0, "", "ambient", "diffuse", "specular", n, BY_LIGHT, HEX)

#define LEVEL_ROW(op, name, n, ...) [(op) + (n)] = ROW_AT("texture" #n "_" name, n, TEXTURE, BY_LEVEL, __VA_ARGS__)
#define LEVEL(n) \
    LEVEL_ROW(GE_TEXTURE_ADDRESS_0, "address", n, SPLIT_ADDRESS(GE_TEXTURE_WIDTH_0 + (n))), \
    LEVEL_ROW(GE_TEXTURE_WIDTH_0, "buffer_width", n, NUMBER("", 0, 16)), \
    LEVEL_ROW(GE_TEXTURE_SIZE_0, "size", n, \
              FIELD(POWER_OF_TWO, "width", 0, 4), FIELD(POWER_OF_TWO, "height", 8, 4))

#define DITHER(n) \
    [GE_DITHER_ROW_0 + (n)] = ROW("dither_row" #n, BLENDING, BY_DITHER, FIELD(SIGNED, "", 0, 4), \
                                  FIELD(SIGNED, "", 4, 4), FIELD(SIGNED, "", 8, 4), FIELD(SIGNED, "", 12, 4))

const ge_command_row ge_command_table[GE_OP_COUNT] = {
    [GE_NOP] = ACTION("nop", NO_FIELDS),
    [GE_PRIM] = ACTION("prim", NAME("", 16, 3, PRIMITIVE), NUMBER("count", 0, 16)),
    [GE_BEZIER] = ACTION("bezier", NUMBER("u count", 0, 8), NUMBER("v count", 8, 8)),
    [GE_SPLINE] = ACTION("spline", NUMBER("u count", 0, 8), NUMBER("v count", 8, 8),
                         NAME("u", 16, 2, SPLINE_EDGE), NAME("v", 18, 2, SPLINE_EDGE)),
    [GE_BOUNDING_BOX] = ACTION("bounding_box", NUMBER("count", 0, 16)),
    [GE_JUMP] = ACTION("jump", WHOLE(LIST_ADDRESS)),
    [GE_BOX_JUMP] = ACTION("box_jump", WHOLE(LIST_ADDRESS)),
    [GE_CALL] = ACTION("call", WHOLE(LIST_ADDRESS)),
    [GE_RETURN] = ACTION("return", NO_FIELDS),
    [GE_END] = ACTION("end", NO_FIELDS),
    [GE_SIGNAL] = ACTION("signal", NAME("", 16, 8, SIGNAL), HEX("value", 0, 16)),
    [GE_FINISH] = ACTION("finish", NUMBER("id", 0, 16)),
    [GE_BASE] = ACTION("base", HEX("top bits", 16, 4)),
    [GE_OFFSET] = ACTION("offset", HEX("256 x", 0, 24)),
    [GE_ORIGIN] = ACTION("origin", NO_FIELDS),
    [GE_TEXTURE_FLUSH] = ACTION("texture_flush", NO_FIELDS),
    [GE_TEXTURE_SYNC] = ACTION("texture_sync", NO_FIELDS),
    [GE_TRANSFER_START] = ACTION("transfer_start", NAME("", 0, 1, PIXEL_SIZE)),
    [GE_IMMEDIATE_VERTEX] = ACTION("immediate_vertex", NAME("", 8, 3, PRIMITIVE), HEX("alpha", 0, 8),
                                   HEX("flags", 11, 13)),

    [GE_BONE_MATRIX_INDEX] = ACTION("bone_matrix_index", NUMBER("", 0, 7)),
    [GE_BONE_MATRIX_DATA] = ROW("bone_matrix_data", NONE, BY_SKINNING, REAL),
    [GE_WORLD_MATRIX_INDEX] = ACTION("world_matrix_index", NUMBER("", 0, 4)),
    [GE_WORLD_MATRIX_DATA] = ROW("world_matrix_data", NONE, BY_TRANSFORM, REAL),
    [GE_VIEW_MATRIX_INDEX] = ACTION("view_matrix_index", NUMBER("", 0, 4)),
    [GE_VIEW_MATRIX_DATA] = ROW("view_matrix_data", NONE, BY_TRANSFORM, REAL),
    [GE_PROJECTION_MATRIX_INDEX] = ACTION("projection_matrix_index", NUMBER("", 0, 4)),
    [GE_PROJECTION_MATRIX_DATA] = ROW("projection_matrix_data", NONE, BY_TRANSFORM, REAL),
    [GE_TEXTURE_MATRIX_INDEX] = ACTION("texture_matrix_index", NUMBER("", 0, 4)),
    [GE_TEXTURE_MATRIX_DATA] = ROW("texture_matrix_data", NONE, BY_MATRIX_MAP, REAL),

    [GE_COLOR_BUFFER_ADDRESS] = ROW("color_buffer_address", TARGET, ALWAYS, WHOLE(VRAM_ADDRESS)),
    [GE_COLOR_BUFFER_WIDTH] = ROW("color_buffer_width", TARGET, ALWAYS, NUMBER("", 0, 16)),
    [GE_COLOR_BUFFER_FORMAT] = ROW("color_buffer_format", TARGET, ALWAYS, NAME("", 0, 2, FORMAT)),
    [GE_DEPTH_BUFFER_ADDRESS] = ROW("depth_buffer_address", TARGET, BY_DEPTH_BUFFER, WHOLE(VRAM_ADDRESS)),
    [GE_DEPTH_BUFFER_WIDTH] = ROW("depth_buffer_width", TARGET, BY_DEPTH_BUFFER, NUMBER("", 0, 16)),
    [GE_CLEAR_MODE] = ROW("clear_mode", TARGET, ALWAYS, SWITCH, FLAG("color", 8), FLAG("stencil", 9),
                          FLAG("depth", 10)),
    [GE_SCISSOR_MIN] = ROW("scissor_min", TARGET, ALWAYS, POSITION),
    [GE_SCISSOR_MAX] = ROW("scissor_max", TARGET, ALWAYS, POSITION),
    [GE_REGION_MIN] = ROW("region_min", TARGET, ALWAYS, POSITION),
    [GE_REGION_MAX] = ROW("region_max", TARGET, ALWAYS, POSITION),

    [GE_VERTEX_ADDRESS] = ROW("vertex_address", VERTICES, BY_VERTICES, WHOLE(LIST_ADDRESS)),
    [GE_INDEX_ADDRESS] = ROW("index_address", VERTICES, BY_INDICES, WHOLE(LIST_ADDRESS)),
    [GE_VERTEX_TYPE] = ROW("vertex_type", VERTICES, BY_VERTICES, WHOLE(VERTEX_TYPE)),
    MORPH(0), MORPH(1), MORPH(2), MORPH(3), MORPH(4), MORPH(5), MORPH(6), MORPH(7),
    [GE_PATCH_DIVISION] = ROW("patch_division", VERTICES, BY_PATCH, NUMBER("u", 0, 7), NUMBER("v", 8, 7)),
    [GE_PATCH_PRIMITIVE] = ROW("patch_primitive", VERTICES, BY_PATCH, NAME("", 0, 2, PATCH_PRIMITIVE)),
    [GE_PATCH_FACING] = ROW("patch_facing", VERTICES, BY_PATCH, FLAG("reversed", 0)),
    [GE_PATCH_CULL_ENABLE] = ROW("patch_cull_enable", VERTICES, BY_PATCH, SWITCH),

    [GE_VIEWPORT_SCALE_X] = ROW("viewport_scale_x", TRANSFORM, BY_TRANSFORM, REAL),
    [GE_VIEWPORT_SCALE_Y] = ROW("viewport_scale_y", TRANSFORM, BY_TRANSFORM, REAL),
    [GE_VIEWPORT_SCALE_Z] = ROW("viewport_scale_z", TRANSFORM, BY_TRANSFORM, REAL),
    [GE_VIEWPORT_CENTER_X] = ROW("viewport_center_x", TRANSFORM, BY_TRANSFORM, REAL),
    [GE_VIEWPORT_CENTER_Y] = ROW("viewport_center_y", TRANSFORM, BY_TRANSFORM, REAL),
    [GE_VIEWPORT_CENTER_Z] = ROW("viewport_center_z", TRANSFORM, BY_TRANSFORM, REAL),
    [GE_SCREEN_OFFSET_X] = ROW("screen_offset_x", TRANSFORM, BY_TRANSFORM, FIELD(SIXTEENTHS, "", 0, 16)),
    [GE_SCREEN_OFFSET_Y] = ROW("screen_offset_y", TRANSFORM, BY_TRANSFORM, FIELD(SIXTEENTHS, "", 0, 16)),
    [GE_CLIP_ENABLE] = ROW("clip_enable", TRANSFORM, BY_TRANSFORM, SWITCH),
    [GE_DEPTH_MIN] = ROW("depth_min", TRANSFORM, BY_TRANSFORM, NUMBER("", 0, 16)),
    [GE_DEPTH_MAX] = ROW("depth_max", TRANSFORM, BY_TRANSFORM, NUMBER("", 0, 16)),

    [GE_CULL_ENABLE] = ROW("cull_enable", RASTER, OUTSIDE_CLEAR, SWITCH),
    [GE_FRONT_FACE] = ROW("front_face", RASTER, BY_CULLING, NAME("", 0, 1, WINDING)),
    [GE_SHADE_MODEL] = ROW("shade_model", RASTER, OUTSIDE_CLEAR, NAME("", 0, 1, SHADING)),
    [GE_ANTIALIAS_ENABLE] = ROW("antialias_enable", RASTER, OUTSIDE_CLEAR, SWITCH),

    [GE_LIGHTING_ENABLE] = ROW("lighting_enable", LIGHTING, BY_TRANSFORM, SWITCH),
    [GE_REVERSE_NORMALS] = ROW("reverse_normals", LIGHTING, BY_NORMALS, SWITCH),
    [GE_COLOR_MATERIAL] = ROW("color_material", LIGHTING, BY_LIGHTING, FLAG("ambient", 0),
                              FLAG("diffuse", 1), FLAG("specular", 2)),
    [GE_MATERIAL_EMISSIVE] = ROW("material_emissive", LIGHTING, BY_LIGHTING, COLOR),
    [GE_MATERIAL_AMBIENT] = ROW("material_ambient", LIGHTING, BY_MATERIAL, COLOR),
    [GE_MATERIAL_DIFFUSE] = ROW("material_diffuse", LIGHTING, BY_LIGHTING, COLOR),
    [GE_MATERIAL_SPECULAR] = ROW("material_specular", LIGHTING, BY_LIGHTING, COLOR),
    [GE_MATERIAL_ALPHA] = ROW("material_alpha", LIGHTING, BY_MATERIAL, HEX("", 0, 8)),
    [GE_SPECULAR_POWER] = ROW("specular_power", LIGHTING, BY_LIGHTING, REAL),
    [GE_AMBIENT_COLOR] = ROW("ambient_color", LIGHTING, BY_LIGHTING, COLOR),
    [GE_AMBIENT_ALPHA] = ROW("ambient_alpha", LIGHTING, BY_LIGHTING, HEX("", 0, 8)),
    [GE_LIGHT_MODE] = ROW("light_mode", LIGHTING, BY_LIGHTING, NAME("", 0, 1, LIGHT_MODE)),
    LIGHT(0), LIGHT(1), LIGHT(2), LIGHT(3),

    [GE_TEXTURE_ENABLE] = ROW("texture_enable", TEXTURE, OUTSIDE_CLEAR, SWITCH),
    [GE_TEXTURE_SCALE_U] = ROW("texture_scale_u", TEXTURE, BY_COORDINATE_MAP, REAL),
    [GE_TEXTURE_SCALE_V] = ROW("texture_scale_v", TEXTURE, BY_COORDINATE_MAP, REAL),
    [GE_TEXTURE_OFFSET_U] = ROW("texture_offset_u", TEXTURE, BY_COORDINATE_MAP, REAL),
    [GE_TEXTURE_OFFSET_V] = ROW("texture_offset_v", TEXTURE, BY_COORDINATE_MAP, REAL),
    LEVEL(0), LEVEL(1), LEVEL(2), LEVEL(3), LEVEL(4), LEVEL(5), LEVEL(6), LEVEL(7),
    [GE_PALETTE_ADDRESS] = ROW("palette_address", TEXTURE, BY_PALETTE, SPLIT_ADDRESS(GE_PALETTE_ADDRESS_HIGH)),
    [GE_PALETTE_ADDRESS_HIGH] = ROW("palette_address_high", TEXTURE, BY_PALETTE, HEX("", 16, 4)),
    [GE_PALETTE_LOAD] = ROW("palette_load", TEXTURE, BY_PALETTE, NUMBER("32 bytes x", 0, 6)),
    [GE_PALETTE_MODE] = ROW("palette_mode", TEXTURE, BY_PALETTE, NAME("", 0, 2, FORMAT),
                            NUMBER("shift", 2, 5), HEX("mask", 8, 8), NUMBER("offset 16 x", 16, 5)),
    [GE_TEXTURE_MAP_MODE] = ROW("texture_map_mode", TEXTURE, BY_MAPPING, NAME("", 0, 2, MAP_MODE),
                                NAME("source", 8, 2, MAP_SOURCE)),
    [GE_TEXTURE_MAP_LIGHTS] = ROW("texture_map_lights", TEXTURE, BY_ENVIRONMENT_MAP, NUMBER("u", 0, 2),
                                  NUMBER("v", 8, 2)),
    [GE_TEXTURE_MODE] = ROW("texture_mode", TEXTURE, BY_TEXTURE, FLAG("swizzle", 0),
                            FIELD(NUMBER_PLUS_ONE, "levels", 16, 3), FLAG("palette per level", 8)),
    [GE_TEXTURE_FORMAT] = ROW("texture_format", TEXTURE, BY_TEXTURE, NAME("", 0, 4, FORMAT)),
    [GE_TEXTURE_FILTER] = ROW("texture_filter", TEXTURE, BY_TEXTURE, NAME("min", 0, 3, FILTER),
                              NAME("mag", 8, 1, FILTER)),
    [GE_TEXTURE_WRAP] = ROW("texture_wrap", TEXTURE, BY_TEXTURE, NAME("u", 0, 1, WRAP), NAME("v", 8, 1, WRAP)),
    [GE_TEXTURE_LEVEL_MODE] = ROW("texture_level_mode", TEXTURE, BY_TEXTURE, NAME("", 0, 2, LEVEL_MODE),
                                  FIELD(SIGNED_SIXTEENTHS, "bias", 16, 8)),
    [GE_TEXTURE_FUNCTION] = ROW("texture_function", TEXTURE, BY_TEXTURE, NAME("", 0, 3, TEXTURE_FUNCTION),
                                NAME("", 8, 1, TEXTURE_ALPHA), FLAG("2x", 16)),
    [GE_TEXTURE_ENV_COLOR] = ROW("texture_env_color", TEXTURE, BY_TEXTURE_BLEND, COLOR),
    [GE_TEXTURE_SLOPE] = ROW("texture_slope", TEXTURE, BY_SLOPE, REAL),

    [GE_FOG_ENABLE] = ROW("fog_enable", FOG, BY_TRANSFORM, SWITCH),
    [GE_FOG_END] = ROW("fog_end", FOG, BY_FOG, REAL),
    [GE_FOG_SCALE] = ROW("fog_scale", FOG, BY_FOG, REAL),
    [GE_FOG_COLOR] = ROW("fog_color", FOG, BY_FOG, COLOR),

    [GE_ALPHA_TEST_ENABLE] = ROW("alpha_test_enable", TESTS, OUTSIDE_CLEAR, SWITCH),
    [GE_ALPHA_TEST] = ROW("alpha_test", TESTS, BY_ALPHA_TEST, TEST),
    [GE_COLOR_TEST_ENABLE] = ROW("color_test_enable", TESTS, OUTSIDE_CLEAR, SWITCH),
    [GE_COLOR_TEST] = ROW("color_test", TESTS, BY_COLOR_TEST, NAME("", 0, 2, COMPARISON)),
    [GE_COLOR_TEST_REFERENCE] = ROW("color_test_reference", TESTS, BY_COLOR_TEST, COLOR),
    [GE_COLOR_TEST_MASK] = ROW("color_test_mask", TESTS, BY_COLOR_TEST, COLOR),
    [GE_STENCIL_TEST_ENABLE] = ROW("stencil_test_enable", TESTS, OUTSIDE_CLEAR, SWITCH),
    [GE_STENCIL_TEST] = ROW("stencil_test", TESTS, BY_STENCIL_TEST, TEST),
    [GE_STENCIL_OP] = ROW("stencil_op", TESTS, BY_STENCIL_TEST, NAME("fail", 0, 3, STENCIL_OP),
                          NAME("depth fail", 8, 3, STENCIL_OP), NAME("pass", 16, 3, STENCIL_OP)),
    [GE_DEPTH_TEST_ENABLE] = ROW("depth_test_enable", TESTS, OUTSIDE_CLEAR, SWITCH),
    [GE_DEPTH_TEST] = ROW("depth_test", TESTS, BY_DEPTH_TEST, NAME("", 0, 3, COMPARISON)),
    [GE_DEPTH_WRITE_MASK] = ROW("depth_write_mask", TESTS, BY_DEPTH_TEST, SWITCH),

    [GE_BLEND_ENABLE] = ROW("blend_enable", BLENDING, OUTSIDE_CLEAR, SWITCH),
    [GE_BLEND_MODE] = ROW("blend_mode", BLENDING, BY_BLEND, NAME("", 8, 3, BLEND_OP),
                          NAME("source", 0, 4, BLEND_FACTOR), NAME("destination", 4, 4, BLEND_FACTOR)),
    [GE_BLEND_FIXED_SOURCE] = ROW_AT("blend_fixed_source", 0, BLENDING, BY_FIXED_FACTOR, COLOR),
    [GE_BLEND_FIXED_DESTINATION] = ROW_AT("blend_fixed_destination", 1, BLENDING, BY_FIXED_FACTOR, COLOR),
    [GE_DITHER_ENABLE] = ROW("dither_enable", BLENDING, ALWAYS, SWITCH),
    DITHER(0), DITHER(1), DITHER(2), DITHER(3),
    [GE_LOGIC_OP_ENABLE] = ROW("logic_op_enable", BLENDING, OUTSIDE_CLEAR, SWITCH),
    [GE_LOGIC_OP] = ROW("logic_op", BLENDING, BY_LOGIC_OP, NAME("", 0, 4, LOGIC_OP)),
    [GE_COLOR_WRITE_MASK] = ROW("color_write_mask", BLENDING, ALWAYS, COLOR),
    [GE_ALPHA_WRITE_MASK] = ROW("alpha_write_mask", BLENDING, ALWAYS, HEX("", 0, 8)),

    [GE_TRANSFER_SOURCE] = ROW("transfer_source", TRANSFER, BY_TRANSFER, SPLIT_ADDRESS(GE_TRANSFER_SOURCE_WIDTH)),
    [GE_TRANSFER_SOURCE_WIDTH] = ROW("transfer_source_width", TRANSFER, BY_TRANSFER, NUMBER("", 0, 16)),
    [GE_TRANSFER_SOURCE_POSITION] = ROW("transfer_source_position", TRANSFER, BY_TRANSFER, POSITION),
    [GE_TRANSFER_DESTINATION] = ROW("transfer_destination", TRANSFER, BY_TRANSFER,
                                    SPLIT_ADDRESS(GE_TRANSFER_DESTINATION_WIDTH)),
    [GE_TRANSFER_DESTINATION_WIDTH] = ROW("transfer_destination_width", TRANSFER, BY_TRANSFER, NUMBER("", 0, 16)),
    [GE_TRANSFER_DESTINATION_POSITION] = ROW("transfer_destination_position", TRANSFER, BY_TRANSFER, POSITION),
    [GE_TRANSFER_SIZE] = ROW("transfer_size", TRANSFER, BY_TRANSFER, FIELD(NUMBER_PLUS_ONE, "width", 0, 10),
                             FIELD(NUMBER_PLUS_ONE, "height", 10, 10)),

    [GE_IMMEDIATE_X] = ROW("immediate_x", IMMEDIATE, BY_IMMEDIATE, FIELD(SIXTEENTHS, "", 0, 16)),
    [GE_IMMEDIATE_Y] = ROW("immediate_y", IMMEDIATE, BY_IMMEDIATE, FIELD(SIXTEENTHS, "", 0, 16)),
    [GE_IMMEDIATE_Z] = ROW("immediate_z", IMMEDIATE, BY_IMMEDIATE, NUMBER("", 0, 16)),
    [GE_IMMEDIATE_S] = ROW("immediate_s", IMMEDIATE, BY_IMMEDIATE, REAL),
    [GE_IMMEDIATE_T] = ROW("immediate_t", IMMEDIATE, BY_IMMEDIATE, REAL),
    [GE_IMMEDIATE_Q] = ROW("immediate_q", IMMEDIATE, BY_IMMEDIATE, REAL),
    [GE_IMMEDIATE_COLOR] = ROW("immediate_color", IMMEDIATE, BY_IMMEDIATE, COLOR),
    [GE_IMMEDIATE_FOG] = ROW("immediate_fog", IMMEDIATE, BY_IMMEDIATE, HEX("", 0, 8)),
    [GE_IMMEDIATE_SPECULAR] = ROW("immediate_specular", IMMEDIATE, BY_IMMEDIATE, COLOR),
};

/* clang-format on */
