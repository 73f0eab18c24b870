/* perf-wasted-work: three habits, each counted over a frame and reported only where it is large. */
#include "analyzer/ge/commands.h"
#include "analyzer/lint/rules/perf.h"

#include <stdlib.h>

enum {
    MANY_REPEATS = 100,
    REPEAT_SHARE = 4, /* and one command in this many */
    LISTED_REGISTERS = 3,
    LISTED_SHARE = 20, /* a register is listed if it has one repeat in this many */
    TINY_VERTICES = 6, /* a quad */
    MANY_TINY_DRAWS = 100,
    MANY_UNSEEN = 100,
};

typedef enum { WASTE_REPEATS, WASTE_TINY, WASTE_UNSEEN } waste;

/* The call is chosen by a running majority vote, which needs no table of sites. */
static void add_to_habit(lint_context *lint, perf_habit *habit, ge_call *call)
{
    *ARRAY_PUSH(&habit->draws) = lint->drawn->moment;
    uint64_t site = lint_site_key(lint, call);
    if (habit->lead == 0) {
        habit->site = site;
        ge_call_assign(&habit->call, call);
    }
    habit->lead = site == habit->site ? habit->lead + 1 : habit->lead - 1;
}

static lint_finding *raise_habit(lint_context *lint, const perf_habit *habit, waste kind)
{
    lint_finding *finding = NULL;
    for (size_t i = 0; i < habit->draws.count && (i == 0 || finding); i++)
        finding = lint_tally(lint, &(lint_claim){.blame = habit->call,
                                                 .key = kind,
                                                 .by_key_alone = true,
                                                 .at = &habit->draws.items[i]});
    return finding;
}

/* Whether writing the register again with the same value does nothing. The vertex type and the
 * addresses are left out, since sceGuDrawArray sends them whatever the program does. */
static bool is_plain_state(uint32_t op)
{
    ge_topic topic = ge_command_topic(op);
    return topic != GE_TOPIC_NONE && topic != GE_TOPIC_IMMEDIATE && topic != GE_TOPIC_TRANSFER &&
           op != GE_VERTEX_TYPE && op != GE_VERTEX_ADDRESS && op != GE_INDEX_ADDRESS &&
           op != GE_BASE && op != GE_OFFSET;
}

static uint32_t words_of(uint32_t op)
{
    if (op == GE_PROJECTION_MATRIX_DATA)
        return GE_MATRIX_4X4;
    bool is_matrix = op == GE_WORLD_MATRIX_DATA || op == GE_VIEW_MATRIX_DATA ||
                     op == GE_TEXTURE_MATRIX_DATA || op == GE_BONE_MATRIX_DATA;
    return is_matrix ? GE_MATRIX_4X3 : 1;
}

/* Counts the registers that this frame has sent before, and returns whether any state changed. */
static bool count_repeats(lint_context *lint, perf_state *state)
{
    const ge_state *now = lint->step->state;
    if (!ge_op_set_has(&state->plain, GE_DEPTH_TEST))
        for (uint32_t op = 0; op < GE_OP_COUNT; op++)
            if (is_plain_state(op) || words_of(op) > 1)
                ge_op_set_add(&state->plain, op);
    uint32_t most = GE_NOP;
    bool changed = ge_op_set_has(&now->changed, GE_VERTEX_TYPE) ||
                   ge_op_set_has(&now->changed, GE_PALETTE_LOAD);
    for (uint32_t i = 0; i < COUNT_OF(now->written.words); i++) {
        uint64_t written = now->written.words[i] & state->plain.words[i];
        for (uint64_t left = written & ~now->changed.words[i] & state->sent.words[i]; left;
             left &= left - 1) {
            uint32_t op = 64 * i + (uint32_t)__builtin_ctzll(left);
            state->repeats[op] += words_of(op);
            most = state->repeats[op] > state->repeats[most] ? op : most;
        }
        state->sent.words[i] |= written;
        changed |= (written & now->changed.words[i]) != 0;
    }
    if (most != GE_NOP)
        add_to_habit(lint, &state->repeating, lint_setter(lint, most));
    return changed;
}

static void follow_draw(lint_context *lint, perf_state *state)
{
    const lint_drawn *drawn = lint->drawn;
    bool changed = count_repeats(lint, state);
    if (ge_op_of(drawn->word) == GE_PRIM && lint->step->vertices.count <= TINY_VERTICES) {
        add_to_habit(lint, &state->tiny, drawn->call);
        state->mergeable += !changed && drawn->word >> 16 == state->previous_word >> 16;
    }
    state->previous_word = drawn->word;

    /* A draw that is partly in view could not have been skipped. */
    const uint32_t *fates = drawn->stats.primitives;
    uint64_t primitives = lint_primitive_count(&drawn->stats);
    uint64_t outside = (uint64_t)fates[RENDER_PRIMITIVE_BEHIND] + fates[RENDER_PRIMITIVE_BEYOND] +
                       fates[RENDER_PRIMITIVE_NOT_CLIPPED] + fates[RENDER_PRIMITIVE_GUARD_BAND] +
                       fates[RENDER_PRIMITIVE_SCISSORED];
    state->primitives += primitives;
    bool unseen = fates[RENDER_PRIMITIVE_DRAWN] == 0 ? outside > 0 : 4 * outside >= 3 * primitives;
    if (unseen && !lint_is_accused(lint, &drawn->moment)) {
        add_to_habit(lint, &state->unseen, drawn->call);
        state->unseen_primitives += fates[RENDER_PRIMITIVE_DRAWN] == 0 ? primitives : outside;
    }
}

static void report_repeats(lint_context *lint, perf_state *state)
{
    uint32_t commands = lint->step->command;
    uint32_t total = 0;
    for (uint32_t op = 0; op < GE_OP_COUNT; op++)
        total += state->repeats[op];
    if (total < MANY_REPEATS || total < commands / REPEAT_SHARE)
        return;
    lint_finding *finding = raise_habit(lint, &state->repeating, WASTE_REPEATS);
    if (!finding)
        return;
    lint_measure_add(finding, "commands_repeated", total);
    lint_say(finding, "%u of the frame's %u commands set state to what it already is", total,
             commands);
    for (int listed = 0; listed < LISTED_REGISTERS; listed++) {
        uint32_t most = GE_NOP;
        for (uint32_t op = 0; op < GE_OP_COUNT; op++)
            most = state->repeats[op] > state->repeats[most] ? op : most;
        if (state->repeats[most] >= total / LISTED_SHARE)
            lint_detail(finding, "%u of them are %s", state->repeats[most], ge_command_name(most));
        state->repeats[most] = 0;
    }
    lint_hint(finding, "set state once, outside the loop, or remember what was last sent");
}

static void report_tiny(lint_context *lint, const perf_state *state)
{
    size_t count = state->tiny.draws.count;
    if (count < MANY_TINY_DRAWS || count < lint->step->draw / 2)
        return;
    lint_finding *finding = raise_habit(lint, &state->tiny, WASTE_TINY);
    if (!finding)
        return;
    lint_measure_add(finding, "draws", count);
    lint_measure_add(finding, "draws_mergeable", state->mergeable);
    lint_say(finding, "%zu of the frame's %u draws have %d vertices or fewer", count,
             lint->step->draw, TINY_VERTICES);
    lint_detail(finding, "%u of them have the same state as the draw before", state->mergeable);
    lint_hint(finding, "gather primitives that share their state into one array, and draw it once");
}

static void report_unseen(lint_context *lint, const perf_state *state)
{
    if (state->unseen_primitives < MANY_UNSEEN || state->unseen_primitives < state->primitives / 3)
        return;
    lint_finding *finding = raise_habit(lint, &state->unseen, WASTE_UNSEEN);
    if (!finding)
        return;
    lint_measure_add(finding, "primitives_off_screen", state->unseen_primitives);
    lint_say(finding, "%zu of the frame's %zu primitives are transformed, but are off screen",
             (size_t)state->unseen_primitives, (size_t)state->primitives);
    lint_hint(finding, "skip objects that are out of view, on the CPU or with sceGuBeginObject");
}

static void forget_frame(perf_state *state)
{
    perf_habit *habits[] = {&state->repeating, &state->tiny, &state->unseen};
    for (size_t i = 0; i < COUNT_OF(habits); i++) {
        habits[i]->draws.count = habits[i]->lead = 0;
        ge_call_assign(&habits[i]->call, NULL);
    }
    memset(state->repeats, 0, sizeof state->repeats);
    state->sent = (ge_op_set){0};
    state->primitives = state->unseen_primitives = state->mergeable = state->previous_word = 0;
}

void perf_release_habits(perf_state *state)
{
    forget_frame(state);
    free(state->repeating.draws.items);
    free(state->tiny.draws.items);
    free(state->unseen.draws.items);
}

void perf_check_waste(lint_context *lint, void *family)
{
    if (lint->drawn) {
        follow_draw(lint, family);
        return;
    }
    report_repeats(lint, family);
    report_tiny(lint, family);
    report_unseen(lint, family);
    forget_frame(family);
}
