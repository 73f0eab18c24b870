#include "analyzer/ge/listing.h"

static bool register_changed(const ge_state *before, const ge_state *now, uint32_t op)
{
    if (op == GE_VERTEX_ADDRESS)
        return before->regs.vertex_address != now->regs.vertex_address;
    if (op == GE_INDEX_ADDRESS)
        return before->regs.index_address != now->regs.index_address;
    if (op == GE_PALETTE_LOAD && memcmp(before->palette, now->palette, sizeof now->palette) != 0)
        return true;
    return before->regs.value[op] != now->regs.value[op];
}

static bool is_listed(const ge_step *step, uint32_t op)
{
    bool is_pointer = op == GE_VERTEX_ADDRESS || op == GE_INDEX_ADDRESS;
    if (op == GE_PALETTE_ADDRESS_HIGH || (is_pointer && step->address == 0))
        return false; /* the first is shown with its low half, and a dump has no pointers */
    return ge_command_has_effect(step->state, step->word, op);
}

static void add_matrices(ge_listing *listing, const ge_step *step)
{
    for (uint32_t i = 0; i < GE_NAMED_MATRIX_COUNT; i++) {
        ge_named_matrix now = ge_matrix_at(step->state, step->word, i);
        ge_named_matrix before = ge_matrix_at(&listing->previous, listing->previous_action, i);
        if (!now.has_effect)
            continue;
        bool changed =
            memcmp((const uint8_t *)before.values, now.values, sizeof(float) * 4 * now.rows) != 0;
        listing->entries[listing->count++] = (ge_listing_entry){
            GE_TOPIC_TRANSFORM, now.name, now.op, now, changed, !before.has_effect};
    }
}

void ge_listing_fill(ge_listing *listing, const ge_step *step)
{
    listing->count = 0;
    for (ge_topic topic = GE_TOPIC_TARGET; topic < GE_TOPIC_COUNT; topic++) {
        if (topic == GE_TOPIC_TRANSFORM)
            add_matrices(listing, step);
        for (uint32_t op = 0; op < GE_OP_COUNT; op++) {
            if (ge_command_topic(op) != topic || !is_listed(step, op))
                continue;
            listing->entries[listing->count++] = (ge_listing_entry){
                .topic = topic,
                .name = ge_command_name(op),
                .op = op,
                .changed = register_changed(&listing->previous, step->state, op),
                .newly_used =
                    !ge_command_has_effect(&listing->previous, listing->previous_action, op),
            };
        }
    }
    for (uint32_t i = 0; listing->previous_action == 0 && i < listing->count; i++) {
        listing->entries[i].changed = false;
        listing->entries[i].newly_used = true;
    }
}

void ge_listing_pass(ge_listing *listing, const ge_step *step)
{
    listing->previous = *step->state;
    listing->previous_action = step->word;
}

void ge_listing_describe(text *out, const ge_listing_entry *entry, const ge_state *state)
{
    const ge_named_matrix *matrix = &entry->matrix;
    if (!matrix->values) {
        ge_register_describe(out, state, entry->op);
        return;
    }
    for (uint32_t row = 0; row < matrix->rows; row++) {
        for (uint32_t column = 0; column < 4; column++)
            text_add(out, "%s%.5g",
                     column > 0 ? " "
                     : row > 0  ? " | "
                                : "",
                     (double)matrix->values[column * matrix->rows + row]);
    }
}
