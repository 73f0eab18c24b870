#include "analyzer/ge/commands.h"

#include "analyzer/ge/command_table.h"
#include "analyzer/trace/event.h"

#include <inttypes.h>

const char *ge_topic_name(ge_topic topic)
{
    static const char *const names[GE_TOPIC_COUNT] = {
        "other",   "target", "vertices", "transform", "raster",   "lighting",
        "texture", "fog",    "tests",    "blending",  "transfer", "immediate",
    };
    return names[topic];
}

const char *ge_command_name(uint32_t op)
{
    return ge_command_is_defined(op) ? ge_command_table[op].name : "undefined";
}

bool ge_command_is_defined(uint32_t op)
{
    return ge_command_table[op].name != NULL;
}

ge_topic ge_command_topic(uint32_t op)
{
    return (ge_topic)ge_command_table[op].topic;
}

bool ge_command_is_saved(uint32_t op)
{
    switch (op) {
    case GE_NOP:
    case GE_BASE:
    case GE_OFFSET:
    case GE_ORIGIN:
    case GE_TEXTURE_FLUSH:
    case GE_TEXTURE_SYNC:
        return true;
    default:
        return op != GE_PALETTE_LOAD && ge_command_topic(op) != GE_TOPIC_NONE;
    }
}

static int32_t sign_extend(uint32_t value, unsigned bits)
{
    return (int32_t)value - (int32_t)(value >> (bits - 1) << bits);
}

static void describe_field(text *out, const ge_regs *regs, const ge_argument_field *field,
                           uint32_t value)
{
    switch ((ge_show)field->show) {
    case GE_SHOW_NOTHING:
        break;
    case GE_SHOW_NUMBER:
    case GE_SHOW_NUMBER_PLUS_ONE:
        text_add(out, "%" PRIu32, value + (field->show == GE_SHOW_NUMBER_PLUS_ONE));
        break;
    case GE_SHOW_POWER_OF_TWO:
        text_add(out, "%u", 1U << value);
        break;
    case GE_SHOW_SIGNED:
        text_add(out, "%" PRId32, sign_extend(value, field->bits));
        break;
    case GE_SHOW_SIXTEENTHS:
        text_add(out, "%.9g", value / 16.0);
        break;
    case GE_SHOW_SIGNED_SIXTEENTHS:
        text_add(out, "%g", sign_extend(value, field->bits) / 16.0);
        break;
    case GE_SHOW_HEX:
        text_add(out, "0x%0*" PRIx32, (field->bits + 3) / 4, value);
        break;
    case GE_SHOW_FLOAT:
        text_add(out, "%g", (double)ge_float_of(value));
        break;
    case GE_SHOW_NAME:
        ge_add_name(out, (ge_names)field->detail, value);
        break;
    case GE_SHOW_VERTEX_TYPE:
        ge_describe_vertex_type(out, value);
        break;
    case GE_SHOW_LIST_ADDRESS:
        text_add(out, "0x%08" PRIx32, ge_regs_resolve(regs, value));
        break;
    case GE_SHOW_VRAM_ADDRESS:
        text_add(out, "0x%08" PRIx32, GE_VRAM_START | value % GE_VRAM_SIZE);
        break;
    case GE_SHOW_SPLIT_ADDRESS:
        text_add(out, "0x%08" PRIx32, ge_bits(regs->value[field->detail], 16, 4) << 24 | value);
        break;
    }
}

void ge_command_describe(text *out, const ge_state *state, uint32_t word)
{
    const ge_argument_field *fields = ge_command_table[ge_op_of(word)].fields;
    if (!ge_command_is_defined(ge_op_of(word)))
        text_add(out, "0x%08" PRIx32, word);
    /* The other bits of a clear mean nothing while it is off. */
    int count = ge_op_of(word) == GE_CLEAR_MODE && !(word & GE_CLEAR_ON) ? 1 : GE_MAX_FIELDS;
    for (int i = 0; i < count && fields[i].show != GE_SHOW_NOTHING; i++) {
        text_add(out, "%s%s%s", i > 0 ? ", " : "", fields[i].label, *fields[i].label ? " " : "");
        describe_field(out, &state->regs, &fields[i],
                       ge_bits(word, fields[i].first_bit, fields[i].bits));
    }
}

void ge_register_describe(text *out, const ge_state *state, uint32_t op)
{
    if (op != GE_VERTEX_ADDRESS && op != GE_INDEX_ADDRESS) {
        ge_command_describe(out, state, ge_word(op, state->regs.value[op]));
        return;
    }
    uint32_t address =
        op == GE_VERTEX_ADDRESS ? state->regs.vertex_address : state->regs.index_address;
    if (address >= TRACE_DUMP_DATA_START)
        text_add(out, "not kept in a dump");
    else
        text_add(out, "0x%08" PRIx32, address);
}

ge_named_matrix ge_matrix_at(const ge_state *state, uint32_t action, uint32_t index)
{
    static const char *const bone_names[GE_BONE_COUNT] = {"bone0", "bone1", "bone2", "bone3",
                                                          "bone4", "bone5", "bone6", "bone7"};
    const ge_named_matrix plain[GE_NAMED_MATRIX_COUNT - GE_BONE_COUNT] = {
        {"world", state->world, 3, GE_WORLD_MATRIX_DATA, true},
        {"view", state->view, 3, GE_VIEW_MATRIX_DATA, true},
        {"projection", state->projection, 4, GE_PROJECTION_MATRIX_DATA, true},
        {"texture", state->texture_matrix, 3, GE_TEXTURE_MATRIX_DATA, true},
    };
    ge_named_matrix matrix;
    if (index < GE_NAMED_MATRIX_COUNT - GE_BONE_COUNT) {
        matrix = plain[index];
    } else {
        uint32_t bone = index - (GE_NAMED_MATRIX_COUNT - GE_BONE_COUNT);
        uint32_t last = ge_bits(state->regs.value[GE_VERTEX_TYPE], GE_TYPE_WEIGHT_COUNT_SHIFT, 3);
        matrix = (ge_named_matrix){bone_names[bone], &state->bones[bone * GE_MATRIX_4X3], 3,
                                   GE_BONE_MATRIX_DATA, bone <= last};
    }
    matrix.has_effect &= ge_command_has_effect(state, action, matrix.op);
    return matrix;
}
