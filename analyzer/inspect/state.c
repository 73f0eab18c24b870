#include "analyzer/inspect/state.h"

#include "analyzer/ge/commands.h"
#include "analyzer/inspect/internal.h"

enum { TOPIC_ALL, TOPIC_CHANGED, TOPIC_SHIFT = TOPIC_CHANGED /* from a ge_topic to ours */ };
enum { MAX_COMMAND_ROWS = 100000 };

_Static_assert(GE_TOPIC_COUNT + TOPIC_SHIFT <= INSPECT_MAX_TOPICS, "every topic has a place");
_Static_assert((int)GE_NAMED_MATRIX_COUNT == INSPECT_MATRICES, "every matrix has a place");

/* At the end of a frame there is no action for a register to have an effect on, and none is dim. */
static bool has_effect(const ge_step *step, uint32_t op)
{
    return !ge_step_is_command(step) || ge_command_has_effect(step->state, step->word, op);
}

static inspect_matrix matrix_at(const ge_step *step, uint32_t index)
{
    ge_named_matrix named = ge_matrix_at(step->state, step->word, index);
    inspect_matrix matrix = {.name = named.name,
                             .values[3][3] = 1,
                             .changed = ge_op_set_has(&step->state->changed, named.op),
                             .used = named.has_effect || !ge_step_is_command(step)};
    for (uint32_t row = 0; row < named.rows; row++) {
        for (uint32_t column = 0; column < 4; column++)
            matrix.values[row][column] = named.values[column * named.rows + row];
    }
    return matrix;
}

inspect_state inspect_state_at(inspect_session *session, uint32_t action)
{
    const ge_step *step = inspect_cursor_after(inspect_cursor_of(session), action);
    inspect_state state = {
        .topics = {[TOPIC_ALL] = {"all", 0, true}, [TOPIC_CHANGED] = {"changed", 0, true}},
        .topic_count = GE_TOPIC_COUNT + TOPIC_SHIFT,
    };
    for (uint32_t op = 0; op < GE_OP_COUNT; op++) {
        ge_topic topic = ge_command_topic(op);
        if (topic == GE_TOPIC_NONE)
            continue;
        bool changed = ge_op_set_has(&step->state->changed, op);
        bool is_switch = op >= GE_LIGHTING_ENABLE && op <= GE_LOGIC_OP_ENABLE;
        inspect_topic *entry = &state.topics[topic + TOPIC_SHIFT];
        entry->name = ge_topic_name(topic);
        entry->changed += changed;
        entry->used = entry->used || (!is_switch && has_effect(step, op));
        state.topics[TOPIC_CHANGED].changed += changed;
    }
    for (uint32_t i = 0; i < INSPECT_MATRICES; i++)
        state.matrices[i] = matrix_at(step, i);
    for (uint32_t i = 0; i < GE_BONE_COUNT; i++) {
        if (inspect_frame_of(session)->actions[action].same_bones >> i & 1)
            state.matrices[INSPECT_MATRICES - GE_BONE_COUNT + i].changed = false;
    }
    return state;
}

static void add_call_cell(const inspect_session *session, inspect_table *table, const ge_call *call,
                          inspect_tone tone)
{
    text_add(inspect_table_draft(table), "%s at ", ge_call_name(call));
    inspect_describe_site(session, call, inspect_table_draft(table));
    inspect_table_add_draft(table, tone);
}

static void add_register(inspect_session *session, inspect_table *table, const ge_step *step,
                         uint32_t op)
{
    bool changed = ge_op_set_has(&step->state->changed, op);
    bool used = has_effect(step, op);
    inspect_tone tone = changed ? INSPECT_CHANGED : INSPECT_PLAIN;
    inspect_tone quiet = used ? INSPECT_QUIET : INSPECT_UNUSED;
    uint32_t word = ge_word(op, step->state->regs.value[op]);
    const ge_origin *setter = &step->setters[op];
    bool in_frame = setter->known && setter->frame == step->frame;

    inspect_table_add_row(table, in_frame ? inspect_action_of_command(session, setter->command)
                                          : INSPECT_NO_ACTION);
    inspect_table_add_cell(table, used ? tone : INSPECT_UNUSED, "%s %s", changed ? "•" : " ",
                           ge_command_name(op));
    ge_register_describe(inspect_table_draft(table), step->state, op);
    inspect_table_add_draft(table, used ? tone : INSPECT_UNUSED);
    inspect_table_add_cell(table, quiet, "%08x", word);
    if (!setter->known)
        inspect_table_add_draft(table, quiet);
    else if (setter->call)
        add_call_cell(session, table, setter->call, quiet);
    else if (in_frame)
        inspect_table_add_cell(table, quiet, "command %u", setter->command);
    else
        inspect_table_add_cell(table, quiet, "frame %u, command %u", setter->frame,
                               setter->command);
}

inspect_table *inspect_registers(inspect_session *session, uint32_t action, uint32_t topic)
{
    static const inspect_column columns[] = {
        {"Register", 28, false}, {"Value", 40, false}, {"Word", 0, false}, {"Set by", 0, false}};
    const ge_step *step = inspect_cursor_after(inspect_cursor_of(session), action);
    inspect_table *table = inspect_table_new();
    inspect_table_add_columns(table, columns, COUNT_OF(columns));
    for (ge_topic each = GE_TOPIC_NONE + 1; each < GE_TOPIC_COUNT; each++) {
        bool needs_heading = topic == TOPIC_ALL;
        if (topic > TOPIC_CHANGED && topic != each + TOPIC_SHIFT)
            continue;
        for (uint32_t op = 0; op < GE_OP_COUNT; op++) {
            if (ge_command_topic(op) != each ||
                (topic == TOPIC_CHANGED && !ge_op_set_has(&step->state->changed, op)))
                continue;
            if (needs_heading) {
                inspect_table_add_row(table, INSPECT_NO_ACTION);
                text_add(inspect_table_draft(table), "%s", ge_topic_name(each));
                for (size_t i = 0; i < COUNT_OF(columns); i++)
                    inspect_table_add_draft(table, INSPECT_HEADING);
                needs_heading = false;
            }
            add_register(session, table, step, op);
        }
    }
    if (inspect_table_rows(table) == 0)
        text_add(inspect_table_caption_text(table), "No register changed since the previous draw.");
    return table;
}

typedef struct {
    inspect_session *session;
    inspect_table *table;
    bool has_addresses;
    uint32_t left_out;
    const ge_call *last_call; /* only compared */
} command_list;

static void add_command(void *context, const ge_step *step, uint32_t action)
{
    command_list *list = context;
    inspect_table *table = list->table;
    if (!ge_step_is_command(step))
        return;
    bool is_action = inspect_is_step_of(list->session, step, action);
    if (inspect_table_rows(table) >= MAX_COMMAND_ROWS && !is_action) {
        list->left_out++;
        return;
    }
    inspect_tone tone = is_action ? INSPECT_CHANGED : INSPECT_PLAIN;
    inspect_table_add_row(table, INSPECT_NO_ACTION);
    inspect_table_add_cell(table, INSPECT_QUIET, "%u", step->command);
    if (list->has_addresses)
        inspect_table_add_cell(table, INSPECT_QUIET, "0x%08x", step->address);
    inspect_table_add_cell(table, INSPECT_QUIET, "%08x", step->word);
    inspect_table_add_cell(table, tone, "%s", ge_command_name(ge_op_of(step->word)));
    ge_command_describe(inspect_table_draft(table), step->state, step->word);
    inspect_table_add_draft(table, tone);
    if (list->has_addresses && step->call)
        add_call_cell(list->session, table, step->call,
                      step->call == list->last_call ? INSPECT_UNUSED : INSPECT_PLAIN);
    else if (list->has_addresses)
        inspect_table_add_draft(table, INSPECT_QUIET);
    list->last_call = step->call;
}

inspect_table *inspect_commands(inspect_session *session, uint32_t action)
{
    static const inspect_column columns[] = {
        {"Word", 0, false}, {"Command", 22, false}, {"Meaning", 30, false}, {"From", 0, false}};
    command_list list = {.session = session,
                         .table = inspect_table_new(),
                         .has_addresses = inspect_has_cache_evidence(session)};
    inspect_table_add_column(list.table, (inspect_column){"#", 4, true});
    if (list.has_addresses)
        inspect_table_add_column(list.table, (inspect_column){"Address", 0, false});
    inspect_table_add_columns(list.table, columns, COUNT_OF(columns) - !list.has_addresses);
    inspect_cursor_walk(inspect_cursor_of(session), action, action, add_command, &list);
    text *caption = inspect_table_caption_text(list.table);
    if (list.left_out)
        text_add(caption, "%u commands before the last are left out.", list.left_out);
    else if (inspect_table_rows(list.table) == 0)
        text_add(caption, "No command follows the last draw.");
    return list.table;
}
