/* Lists as sceGu writes them: how far they reach, and whether they are finished. */
#include "analyzer/lint/rules/list.h"
#include "recorder/common/functions.h"

/* sceGuStart's kinds. A called list ends with one word, and the others with two. */
enum { GU_DIRECT_LIST = 0, GU_CALL_LIST = 1 };

list_buffer list_buffer_around(lint_context *lint, uint32_t address)
{
    lint_buffer found = lint_storage_at(lint->buffers, address);
    return (list_buffer){found.address, found.size, lint_buffer_name(lint->buffers, found.address),
                         found.allocation ? lint_site_key(lint, found.allocation) : found.address};
}

bool list_is_finish(uint32_t function)
{
    return function == GETRACE_FN_sceGuFinish || function == GETRACE_FN_sceGuFinishId;
}

lint_finding *list_raise_overflow(lint_context *lint, const list_buffer *buffer, ge_call *blame)
{
    lint_finding *finding = lint_raise(lint, &(lint_claim){.rule = "list-overflow",
                                                           .blame = blame,
                                                           .key = buffer->key,
                                                           .by_key_alone = true,
                                                           .address = buffer->address,
                                                           .size = buffer->size});
    if (!finding)
        return NULL;
    uint32_t end = buffer->address + buffer->size;
    lint_detail(finding, "the buffer is %s",
                lint_describe_range(lint->buffers, buffer->address, buffer->size).text);
    if (lint_storage_at(lint->buffers, end).name)
        lint_detail(finding, "the rest overwrites %s", lint_buffer_name(lint->buffers, end).text);
    lint_cite(lint, finding, "allocated by",
              lint_storage_at(lint->buffers, buffer->address).allocation);
    return finding;
}

void list_word_overflow(lint_finding *finding, const list_buffer *buffer, uint32_t end)
{
    uint32_t needed = end - buffer->address;
    uint32_t over = needed - buffer->size;
    lint_measure_add(finding, "bytes_over", over - lint_measure_add(finding, "bytes_over", 0));
    lint_say(finding, "the display list runs %u bytes past the end of its %u-byte buffer", over,
             buffer->size);
    lint_hint(finding, "give the list at least %u bytes, or finish it and start another sooner",
              needed);
}

/* The list's latest call wrote up to `end`. */
static void extend_list(lint_context *lint, list_state *state, open_list *list, uint32_t end)
{
    if (end <= list->end || end - list->start > GE_RAM_MAX_SIZE)
        return;
    list->end = end;
    if (list->buffer.size == 0 || end - list->buffer.address <= list->buffer.size)
        return;
    if (!list->overflowed) {
        list->overflow = list_raise_overflow(lint, &list->buffer, list->writer);
        if (list->overflow)
            lint_cite(lint, list->overflow, "started by", list->opener);
    }
    list->overflowed = state->overflowed = true;
    if (list->overflow)
        list_word_overflow(list->overflow, &list->buffer, end);
}

void list_close(list_state *state)
{
    open_list *list = &state->open[--state->open_count];
    ge_call_release(list->opener);
    ge_call_release(list->writer);
}

/* The GE still waits in the old list, and nothing will ever move it on. */
static void check_restart(lint_context *lint, list_state *state, const ge_call *call)
{
    const open_list *last = state->open_count ? &state->open[state->open_count - 1] : NULL;
    if (!last || ge_call_argument(call, 0) != GU_DIRECT_LIST ||
        ge_call_argument(last->opener, 0) != GU_DIRECT_LIST ||
        last->start != ge_address(ge_call_argument(call, 1)))
        return;
    bool is_waiting = ge_replay_queue(lint->replay)->count > 0 && !lint->input->has_gaps &&
                      !state->walk.signalled;
    lint_finding *finding =
        is_waiting ? lint_raise(lint, &(lint_claim){.rule = "list-broken", .address = last->start})
                   : NULL;
    if (finding) {
        lint_say(finding, "the display list is started again, but was never ended");
        lint_detail(finding, "the GE is still held at the old list's stall address");
        lint_cite(lint, finding, "first started by", last->opener);
        lint_hint(finding, "call sceGuFinish and sceGuSync before the next sceGuStart");
    }
    state->restarted |= is_waiting;
    list_close(state);
}

static void open_new_list(lint_context *lint, list_state *state, ge_call *call)
{
    check_restart(lint, state, call);
    /* Lists that are never finished must not pile up. */
    while (state->open_count == LIST_MAX_OPEN)
        list_close(state);
    uint32_t start = ge_address(ge_call_argument(call, 1));
    state->open[state->open_count++] = (open_list){list_buffer_around(lint, start),
                                                   start,
                                                   start,
                                                   ge_call_retain(call),
                                                   ge_call_retain(call),
                                                   NULL,
                                                   false};
}

/* sceGu's own write position shows an overflow as it happens, also in a list that is never run. */
static void follow_call(lint_context *lint, list_state *state, const trace_event *event)
{
    ge_call *call = lint->step->call;
    open_list *list = state->open_count ? &state->open[state->open_count - 1] : NULL;
    if (event->type == TRACE_RESULT && list && call == list->writer)
        extend_list(lint, state, list, ge_address(event->result.list_address));
    if (event->type != TRACE_CALL || event->call.flags & TRACE_CALL_RESUMED)
        return;
    uint32_t function = event->call.function;
    if (function == GETRACE_FN_sceGuStart) {
        open_new_list(lint, state, call);
    } else if (list && event->call.list_address != 0) {
        extend_list(lint, state, list, ge_address(event->call.list_address));
        ge_call_assign(&list->writer, call);
        if (!list_is_finish(function))
            return;
        bool is_called = ge_call_argument(list->opener, 0) == GU_CALL_LIST;
        extend_list(lint, state, list, list->end + (is_called ? LIST_WORD : 2 * LIST_WORD));
        list_close(state);
    }
}

void list_follow_writing(lint_context *lint, void *family)
{
    list_state *state = family;
    if (lint->step->kind == GE_STEP_FRAME)
        state->overflowed = state->open_count > 0 && state->open[state->open_count - 1].overflowed;
    else
        follow_call(lint, state, lint->step->event);
}
