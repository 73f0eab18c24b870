/* Lists as the GE runs them: where it goes astray, and where it is waited for in vain. */
#include "analyzer/ge/commands.h"
#include "analyzer/lint/rules/list.h"

enum { UNWRITTEN_WORDS = 4 /* this many zero words in a row are memory that holds no list */ };

static lint_finding *raise_derailed(lint_context *lint, list_state *state, ge_call *blame,
                                    ge_flow kind, uint32_t address)
{
    const ge_step *step = lint->step;
    bool explained = state->walk.derailed || state->overflowed;
    state->walk.derailed = true;
    if (explained)
        return NULL;
    lint_moment at = {step->frame, step->draw, step->command, false, step->list->started};
    if (step->kind == GE_STEP_FAULT && at.command > 0)
        at.command--;
    lint_finding *finding = lint_raise(
        lint,
        &(lint_claim){
            .rule = "list-broken", .blame = blame, .key = kind, .address = address, .at = &at});
    if (finding)
        lint_cite(lint, finding, "sent to the GE by", step->kick);
    return finding;
}

static void report_no_end(lint_context *lint, list_state *state)
{
    const list_walk *walk = &state->walk;
    const ge_list *list = lint->step->list;
    lint_finding *finding = raise_derailed(lint, state, walk->entries[walk->depth], GE_FLOW_RUNAWAY,
                                           walk->buffer.size ? walk->buffer.address : list->start);
    lint_ignore_list(lint);
    if (!finding)
        return;
    lint_say(finding, "%s, so the GE runs on into whatever follows it",
             walk->depth ? "the called list never returns" : "the display list never ends");
    lint_detail(finding, "the list is in %s",
                lint_describe_range(lint->buffers, finding->address, walk->buffer.size).text);
    lint_hint(finding, "close it with sceGuFinish or, built by hand, with %s",
              walk->depth ? "RET (0x0b000000)" : "FINISH and END (0x0f000000, 0x0c000000)");
}

/* Past the end of its buffer, a list that goes on to a proper end has overflowed, and one that
 * meets zeros or garbage never had an end. */
static void follow_beyond(lint_context *lint, list_state *state)
{
    list_walk *walk = &state->walk;
    const ge_step *step = lint->step;
    uint32_t op = ge_op_of(step->word);
    if (step->list->zero_words >= UNWRITTEN_WORDS || !ge_command_is_defined(op)) {
        report_no_end(lint, state);
    } else if (op == GE_END || op == GE_RETURN) {
        lint_finding *finding = state->overflowed ? NULL
                                                  : list_raise_overflow(lint, &walk->buffer,
                                                                        walk->entries[walk->depth]);
        if (finding)
            list_word_overflow(finding, &walk->buffer, step->address + LIST_WORD);
        walk->ran_out = false;
        walk->buffer.size = 0;
    }
}

static void follow_command(lint_context *lint, list_state *state)
{
    list_walk *walk = &state->walk;
    const ge_step *step = lint->step;
    const ge_list *list = step->list;
    if (!list->started) {
        walk->derailed = walk->ran_out = walk->signalled = false;
        walk->next = walk->buffer.size = 0;
        ge_call_assign(&walk->entries[0], step->kick);
    }
    walk->depth = list->depth;
    uint32_t behavior = ge_bits(step->word, 16, 8);
    walk->signalled |= ge_op_of(step->word) == GE_SIGNAL && behavior <= GE_SIGNAL_PAUSE;
    if (list->depth < GE_CALL_DEPTH)
        ge_call_assign(&walk->entries[list->depth + 1], lint_call(lint));

    bool outside = step->address - walk->buffer.address >= walk->buffer.size;
    if (step->address != walk->next && outside) {
        walk->buffer = list_buffer_around(lint, step->address);
        walk->ran_out = false;
    } else if (outside && walk->buffer.size > 0) {
        walk->ran_out = true;
    }
    walk->next = step->address + LIST_WORD;
    bool ends_unwritten = walk->next - walk->buffer.address == walk->buffer.size &&
                          step->word == 0 && list->zero_words >= UNWRITTEN_WORDS;
    if ((walk->ran_out || ends_unwritten) && !walk->derailed)
        follow_beyond(lint, state);
}

static void report_fault(lint_context *lint, list_state *state)
{
    static const struct {
        const char *message, *hint;
    } words[] = {
        [GE_FLOW_STRAY_RETURN] =
            {"the display list returns, but nothing called it",
             "run a GU_CALL list with sceGuCallList; to send a list, start it as GU_SEND"},
        [GE_FLOW_STRAY_END] = {"the display list has an END with no FINISH or SIGNAL before it",
                               "end a list with FINISH and END (0x0f000000, 0x0c000000)"},
        [GE_FLOW_TOO_DEEP] = {"the display list's calls nest too deeply",
                              "look for a list that calls itself, or a call that should be a jump"},
        [GE_FLOW_LOOPS] = {"the display list jumps in a circle for ever",
                           "correct the jump's target, or hold the GE back with a stall address"},
        [GE_FLOW_NO_MEMORY] =
            {"the display list goes to an address where there is no memory",
             "check the list's pointer; a hand-built jump or call needs BASE set first"},
    };
    const ge_step *step = lint->step;
    if (!step->list->started) {
        state->walk.derailed = state->walk.ran_out = false;
    } else if (step->fault == GE_FLOW_RUNAWAY || state->walk.ran_out) {
        report_no_end(lint, state);
        return;
    }
    /* A GU_CALL list is sound in itself: the mistake is to send it. */
    ge_call *blame =
        step->call && !list_is_finish(step->call->head.function) ? step->call : step->kick;
    lint_finding *finding = raise_derailed(lint, state, blame, step->fault, step->address);
    if (!finding)
        return;
    lint_say(finding, "%s", words[step->fault].message);
    lint_hint(finding, "%s", words[step->fault].hint);
    lint_cite(lint, finding, "written by", step->call);
    if (step->fault == GE_FLOW_NO_MEMORY)
        lint_detail(finding, "it goes to 0x%08x", step->fault_target);
    if (step->list->started)
        lint_detail(finding, "the command is 0x%08x (%s), at %s", step->word,
                    ge_command_name(ge_op_of(step->word)),
                    lint_describe_range(lint->buffers, step->address, 0).text);
}

/* A wait for a list that is held at its stall address ends only if another thread moves that on. */
static void follow_waits(lint_context *lint, list_state *state, const trace_event *event)
{
    bool waits = event->type == TRACE_SYNC && event->sync.phase == TRACE_SYNC_WAITING;
    if (event->type == TRACE_KICK || event->type == TRACE_END ||
        (event->type == TRACE_SYNC && !waits))
        ge_call_assign(&state->stuck_sync, NULL);
    if (!waits || event->sync.flags & TRACE_SYNC_PEEK)
        return;
    const ge_queue *queue = ge_replay_queue(lint->replay);
    const ge_list *head = &queue->lists[queue->order[0]];
    bool awaited = false;
    for (uint32_t i = 0; i < queue->count; i++)
        awaited |= event->sync.list == TRACE_SYNC_ALL_LISTS ||
                   event->sync.list == queue->lists[queue->order[i]].id;
    if (!awaited || head->paused)
        return;
    ge_call_assign(&state->stuck_sync, lint->step->call);
    ge_call_assign(&state->stuck_opener, state->open_count ? state->open[0].opener : NULL);
    state->stuck_at = lint_now(lint);
    state->stuck_list = head->start;
}

static void check_last_wait(lint_context *lint, void *family)
{
    const list_state *state = family;
    if (!state->stuck_sync || state->walk.derailed || state->overflowed || state->restarted ||
        lint->input->has_gaps)
        return;
    lint_finding *finding =
        lint_raise(lint, &(lint_claim){.rule = "list-broken",
                                       .severity = state->walk.signalled ? LINT_NOTE : LINT_ERROR,
                                       .blame = state->stuck_sync,
                                       .address = state->stuck_list,
                                       .at = &state->stuck_at});
    if (!finding)
        return;
    lint_say(finding, "the program waits for ever for a display list that it has not ended%s",
             state->walk.signalled ? ", unless a signal handler ends it" : "");
    lint_detail(finding, "the GE is held at the stall address of the list at %s",
                lint_describe_range(lint->buffers, state->stuck_list, 0).text);
    lint_cite(lint, finding, "started by", state->stuck_opener);
    lint_hint(finding, "call sceGuFinish before the wait or, in a list built by hand, move the "
                       "stall address past FINISH and END");
}

void list_check_broken(lint_context *lint, void *family)
{
    list_state *state = family;
    const ge_step *step = lint->step;
    if (lint->ended) {
        check_last_wait(lint, state);
    } else if (step->kind == GE_STEP_EVENT) {
        follow_waits(lint, state, step->event);
    } else if (step->kind == GE_STEP_FAULT) {
        report_fault(lint, state);
    } else if (ge_step_is_command(step) && step->list) {
        follow_command(lint, state);
        if (step->kind != GE_STEP_COMMAND && !state->walk.derailed && !state->overflowed)
            list_check_pointers(lint);
    }
}
