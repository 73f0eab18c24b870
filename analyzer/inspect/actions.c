/* Words for actions, and finding them by number. */
#include "analyzer/inspect/internal.h"

uint32_t inspect_action_count(inspect_session *session)
{
    return inspect_frame_of(session)->action_count;
}

uint32_t inspect_draw_count(inspect_session *session)
{
    return inspect_frame_of(session)->draw_count;
}

static const char *draw_name(uint32_t word)
{
    static const char *const primitives[] = {
        "Points",         "Lines",        "Line strip", "Triangles",
        "Triangle strip", "Triangle fan", "Sprites",    "Continued",
    };
    if (ge_op_of(word) == GE_PRIM)
        return primitives[ge_bits(word, 16, 3)];
    return ge_op_of(word) == GE_BEZIER ? "Bézier patch" : "Spline patch";
}

inspect_label inspect_label_of(inspect_session *session, uint32_t action)
{
    static const char *const names[] = {[INSPECT_CLEAR] = "Clear",
                                        [INSPECT_IMMEDIATE] = "Immediate",
                                        [INSPECT_TRANSFER] = "Transfer",
                                        [INSPECT_DISPLAY] = "Displayed picture"};
    const inspect_action *it = &inspect_frame_of(session)->actions[action];
    inspect_label label = {.kind = it->kind, .draw = it->draw, .textured = it->textured};
    label.is_draw = it->kind == INSPECT_DRAW || it->kind == INSPECT_CLEAR;
    label.idle = label.is_draw && it->stats.fragments[RENDER_FRAGMENT_WRITTEN] == 0;
    snprintf(label.name, sizeof label.name, "%s",
             it->kind == INSPECT_DRAW ? draw_name(it->word) : names[it->kind]);
    if (it->kind == INSPECT_TRANSFER)
        snprintf(label.size, sizeof label.size, "%u×%u", it->width, it->height);
    else if (it->kind != INSPECT_DISPLAY)
        snprintf(label.size, sizeof label.size, "%u",
                 label.is_draw ? ge_vertex_count_of(it->word) : it->width);
    return label;
}

static void describe_stats(const render_stats *stats, text *out)
{
    uint32_t drawn = stats->primitives[RENDER_PRIMITIVE_DRAWN];
    text_add(out, "%u primitive%s drawn", drawn, text_plural(drawn));
    for (render_primitive_fate fate = 1; fate < RENDER_PRIMITIVE_FATES; fate++) {
        if (stats->primitives[fate])
            text_add(out, ", %u %s", stats->primitives[fate], render_primitive_fate_text(fate));
    }
    uint64_t written = stats->fragments[RENDER_FRAGMENT_WRITTEN];
    text_add(out, "; %llu pixel%s written", (unsigned long long)written, text_plural(written));
    for (render_fragment_fate fate = 1; fate < RENDER_FRAGMENT_FATES; fate++) {
        if (stats->fragments[fate])
            text_add(out, ", %llu failed %s", (unsigned long long)stats->fragments[fate],
                     render_fragment_fate_text(fate));
    }
}

void inspect_describe_action(inspect_session *session, uint32_t action, text *out)
{
    const inspect_frame *frame = inspect_frame_of(session);
    const inspect_action *it = &frame->actions[action];
    if (it->kind == INSPECT_DISPLAY) {
        text_add(out, "The end of frame %u, after %u draw%s", frame->number, frame->draw_count,
                 text_plural(frame->draw_count));
    } else if (it->kind == INSPECT_TRANSFER) {
        text_add(out, "Command %u copies %u×%u pixels", it->command, it->width, it->height);
    } else if (it->kind == INSPECT_IMMEDIATE) {
        text_add(out, "Immediate vertices: %u, up to command %u", it->width, it->command);
    } else {
        text_add(out, "Draw %u: ", it->draw);
        describe_stats(&it->stats, out);
    }
}

uint32_t inspect_action_of_draw(inspect_session *session, uint32_t draw)
{
    const inspect_frame *frame = inspect_frame_of(session);
    for (uint32_t i = draw; i < frame->action_count; i++) {
        const inspect_action *it = &frame->actions[i];
        if (it->draw == draw && (it->kind == INSPECT_DRAW || it->kind == INSPECT_CLEAR))
            return i;
    }
    return INSPECT_NO_ACTION;
}

uint32_t inspect_action_of_command(inspect_session *session, uint32_t command)
{
    const inspect_frame *frame = inspect_frame_of(session);
    uint32_t low = 0;
    for (uint32_t high = frame->action_count - 1; low < high;) {
        uint32_t middle = (low + high) / 2;
        if (frame->actions[middle].command < command)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}
