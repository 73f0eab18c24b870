/* Display lists that outgrow their buffer, or that the GE cannot follow to an end. */
#include "analyzer/base/alloc.h"
#include "analyzer/ge/commands.h"
#include "analyzer/lint/rule.h"
#include "recorder/common/functions.h"

enum {
    WORD = 4,
    MAX_OPEN_LISTS = 8,
    GU_CALL_LIST = 1,    /* sceGuStart's kind of list that ends with one word, not two */
    UNWRITTEN_WORDS = 4, /* this many zero words in a row are memory that holds no list */
};

/* A buffer that a list lies in. The size is 0 where it is unknown. */
typedef struct {
    uint32_t address, size;
    lint_words name;
    uint64_t key;
} list_buffer;

/* A list between sceGuStart and sceGuFinish. */
typedef struct {
    list_buffer buffer;
    uint32_t start, end;
    ge_call *opener, *writer;
    lint_finding *overflow;
    bool overflowed;
} open_list;

/* The GE on its way through a list. */
typedef struct {
    list_buffer buffer;
    uint32_t next; /* the address after the latest command */
    uint32_t depth;
    ge_call *entries[GE_CALL_DEPTH + 1]; /* what sent the GE to each level of calls */
    bool ran_out;                        /* it has walked off the end of `buffer` */
    bool signalled; /* it has called a handler, which may write more of the list */
    bool derailed;  /* a finding explains whatever it does from here */
} list_walk;

typedef struct {
    open_list open[MAX_OPEN_LISTS];
    size_t open_count;
    list_walk walk;
    bool overflowed; /* in this frame, by sceGu's own count */
    ge_call *stuck_sync, *stuck_opener;
    lint_moment stuck_at;
    uint32_t stuck_list;
} list_state;

static list_buffer buffer_around(lint_context *lint, uint32_t address)
{
    lint_buffer found = lint_storage_at(lint->buffers, address);
    return (list_buffer){found.address, found.size, lint_buffer_name(lint->buffers, found.address),
                         found.allocation ? lint_site_key(lint, found.allocation) : found.address};
}

static bool is_finish(uint32_t function)
{
    return function == GETRACE_FN_sceGuFinish || function == GETRACE_FN_sceGuFinishId;
}

/* ---- list-overflow ---- */

static lint_finding *raise_overflow(lint_context *lint, const list_buffer *buffer, ge_call *blame)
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

static void word_overflow(lint_finding *finding, const list_buffer *buffer, uint32_t end)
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
        list->overflow = raise_overflow(lint, &list->buffer, list->writer);
        if (list->overflow)
            lint_cite(lint, list->overflow, "started by", list->opener);
    }
    list->overflowed = state->overflowed = true;
    if (list->overflow)
        word_overflow(list->overflow, &list->buffer, end);
}

static void close_list(list_state *state)
{
    open_list *list = &state->open[--state->open_count];
    ge_call_release(list->opener);
    ge_call_release(list->writer);
}

static void open_new_list(lint_context *lint, list_state *state, ge_call *call)
{
    /* Lists that are never finished must not pile up. */
    while (state->open_count == MAX_OPEN_LISTS)
        close_list(state);
    uint32_t start = ge_address(ge_call_argument(call, 1));
    state->open[state->open_count++] =
        (open_list){buffer_around(lint, start), start, start, ge_call_retain(call),
                    ge_call_retain(call),       NULL,  false};
}

/* sceGu's own write position shows an overflow as it happens, also in a list that is never run. */
static void follow_writing(lint_context *lint, list_state *state, const trace_event *event)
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
        if (!is_finish(function))
            return;
        bool is_called = ge_call_argument(list->opener, 0) == GU_CALL_LIST;
        extend_list(lint, state, list, list->end + (is_called ? WORD : 2 * WORD));
        close_list(state);
    }
}

static void check_overflow(lint_context *lint, void *family)
{
    list_state *state = family;
    if (lint->step->kind == GE_STEP_FRAME)
        state->overflowed = state->open_count > 0 && state->open[state->open_count - 1].overflowed;
    else
        follow_writing(lint, state, lint->step->event);
}

/* ---- list-broken ---- */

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
        lint_finding *finding =
            state->overflowed ? NULL
                              : raise_overflow(lint, &walk->buffer, walk->entries[walk->depth]);
        if (finding)
            word_overflow(finding, &walk->buffer, step->address + WORD);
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
        walk->buffer = buffer_around(lint, step->address);
        walk->ran_out = false;
    } else if (outside && walk->buffer.size > 0) {
        walk->ran_out = true;
    }
    walk->next = step->address + WORD;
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
    ge_call *blame = step->call && !is_finish(step->call->head.function) ? step->call : step->kick;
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

static void check_pointer(lint_context *lint, const char *what, uint32_t op, uint32_t address)
{
    uint32_t available = 0;
    if (ge_memory_at(lint->step->memory, address, &available))
        return;
    bool is_texture = op == GE_TEXTURE_ADDRESS_0;
    lint_finding *finding = lint_raise(lint, &(lint_claim){
                                                 .rule = "list-broken",
                                                 .severity = is_texture ? LINT_WARNING : LINT_ERROR,
                                                 .blame = address ? lint_setter(lint, op) : NULL,
                                                 .key = (uint64_t)op << 8,
                                                 .address = address,
                                             });
    if (!finding)
        return;
    lint_say(finding, "the GE was told to find %s at 0x%08x, where there is no memory", what,
             address);
    lint_cite(lint, finding, "used by", lint_call(lint));
    if (address > 0 && address < GE_VRAM_SIZE)
        lint_hint(finding, "if 0x%x is an offset in VRAM, add sceGeEdramGetAddr() to it", address);
    else if (address == 0 && is_texture)
        lint_hint(finding, "call sceGuTexImage first, or disable GU_TEXTURE_2D; for the start of "
                           "VRAM, pass sceGeEdramGetAddr()");
    else
        lint_hint(finding, "check that the pointer is set, and that its allocation succeeded");
}

static void check_pointers(lint_context *lint)
{
    const ge_step *step = lint->step;
    const ge_regs *regs = &step->state->regs;
    for (uint32_t i = 0; i < step->read_count; i++) {
        const ge_read *read = &step->reads[i];
        if (read->kind == GE_READ_VERTICES)
            check_pointer(lint, "vertices", GE_VERTEX_ADDRESS, regs->vertex_address);
        else if (read->kind == GE_READ_INDICES)
            check_pointer(lint, "indices", GE_INDEX_ADDRESS, read->address);
        else if (read->kind == GE_READ_TEXTURE && read->level == 0)
            check_pointer(lint, "a texture", GE_TEXTURE_ADDRESS_0, read->address);
        else if (read->kind == GE_READ_PALETTE)
            check_pointer(lint, "a palette", GE_PALETTE_ADDRESS, read->address);
    }
    if (step->kind == GE_STEP_TRANSFER) {
        ge_transfer copy = ge_regs_transfer(regs);
        check_pointer(lint, "a copy's source", GE_TRANSFER_SOURCE, copy.source.address);
        check_pointer(lint, "a copy's destination", GE_TRANSFER_DESTINATION,
                      copy.destination.address);
    }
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
    if (!state->stuck_sync || state->walk.derailed || state->overflowed || lint->input->has_gaps)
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

static void check_broken(lint_context *lint, void *family)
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
            check_pointers(lint);
    }
}

static void release(void *family)
{
    list_state *state = family;
    while (state->open_count > 0)
        close_list(state);
    for (size_t i = 0; i < COUNT_OF(state->walk.entries); i++)
        ge_call_release(state->walk.entries[i]);
    ge_call_release(state->stuck_sync);
    ge_call_release(state->stuck_opener);
}

static const lint_rule rules[] = {
    {{"list-overflow", LINT_ERROR, LINT_NEEDS_ADDRESSES | LINT_NEEDS_EXTENTS,
      "a display list outgrows its buffer",
      "`sceGuStart` takes no size, and sceGu never checks one. Each call appends its commands, and "
      "`sceGuGetMemory` and `sceGuClear` take their vertices from the same buffer. Past its end "
      "they overwrite other variables, and when the program writes those it overwrites commands "
      "that the GE has yet to run.\n\nThe finding gives the size that the list needed. "
      "`sceGuFinish` returns that size too.",
      "static unsigned int list[256];\n"
      "sceGuStart(GU_DIRECT, list);\n"
      "for (int i = 0; i < 1000; i++)\n"
      "    draw_sprite(i);\n",
      "static unsigned int __attribute__((aligned(64))) list[65536];\n"
      "sceGuStart(GU_DIRECT, list);\n"
      "for (int i = 0; i < 1000; i++)\n"
      "    draw_sprite(i);\n"},
     LINT_ON(GE_STEP_EVENT) | LINT_ON(GE_STEP_FRAME),
     check_overflow},
    {{"list-broken", LINT_ERROR, LINT_NEEDS_ADDRESSES,
      "a list points at no memory, returns with no call, or never ends",
      "The GE runs whatever words it meets until FINISH and END, and follows any address that it "
      "is given. A jump or a pointer to where there is no memory, a return with no call, a loop "
      "or a missing end stops it or sends it through garbage, and `sceGuSync` may never return. "
      "An emulator often drops such a list and goes on.\n\nBuffers for colour and depth are "
      "given as offsets in VRAM, but textures, palettes and copies need whole addresses: add "
      "`sceGeEdramGetAddr()`.",
      "sceGuStart(GU_DIRECT, list);\n"
      "draw_scene();\n"
      "sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);\n",
      "sceGuStart(GU_DIRECT, list);\n"
      "draw_scene();\n"
      "sceGuFinish();\n"
      "sceGuSync(GU_SYNC_FINISH, GU_SYNC_WAIT);\n"},
     LINT_ON_EVERY_STEP | LINT_ON_END,
     check_broken},
};

const lint_family lint_list_family = {
    .title = "Display lists",
    .rules = rules,
    .rule_count = COUNT_OF(rules),
    .state_size = sizeof(list_state),
    .release = release,
};
