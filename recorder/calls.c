#include "recorder/calls.h"

#include "recorder/bytes.h"

enum {
    INTEGER_REGISTERS = 8,
    SAVED_REGISTERS = 8,
    /* Enough to unwind through SDL or pspgl to the user's own code. */
    HEAP_STACK_WORDS = 16,
    STATE_STACK_WORDS = 64,
    DRAW_STACK_WORDS = 128,
    SYSTEM_STACK_WORDS = 256,
    FRAME_POINTER = 8,
};

/* The columns of functions.h that the recorder needs, without the names, which are the bulk. */
getrace_role calls_role_of(getrace_function id)
{
#define ROLE(id, name, role, arguments) [id] = GETRACE_ROLE_##role,
    static const uint8_t roles[] = {GETRACE_FUNCTIONS(ROLE)};
#undef ROLE
    return roles[id];
}

static const char *argument_kinds(getrace_function id)
{
#define KINDS(id, name, role, arguments) [id] = (arguments),
    static const char *const kinds[] = {GETRACE_FUNCTIONS(KINDS)};
#undef KINDS
    return kinds[id];
}

/* Findings point mostly at calls that pass an address, and at these. */
static bool is_often_blamed(getrace_function id)
{
    for (const char *kind = argument_kinds(id); *kind; kind++) {
        if (*kind == 'a')
            return true;
    }
    return id == GETRACE_FN_sceGuClear || id == GETRACE_FN_sceGuFinish ||
           id == GETRACE_FN_sceGuSync || id == GETRACE_FN_sceGuSwapBuffers;
}

static uint32_t stack_words_of(const recorder *state, const hook_event *event)
{
    uint32_t words = SYSTEM_STACK_WORDS;

    if (event->role == GETRACE_ROLE_GU)
        words = is_often_blamed(event->id) ? DRAW_STACK_WORDS : STATE_STACK_WORDS;
    else if (event->role == GETRACE_ROLE_HEAP)
        words = HEAP_STACK_WORDS;
    /* A kernel thread's or an interrupt's stack is not at the user address that it maps to. */
    if (event->flags & TRACE_CALL_LATE || event->call->stack != physical(event->call->stack))
        return 0;
    return areas_readable(&state->map, event->call->stack, 4 * words) / 4;
}

static void put_arguments(uint32_t *to, const hook_event *event)
{
    const hook_call *call = event->call;
    uint32_t integers = 0;
    uint32_t floats = 0;

    for (const char *kind = argument_kinds(event->id); *kind; kind++) {
        if (*kind == 'f')
            *to++ = call->floats[floats++];
        else if (integers < INTEGER_REGISTERS)
            *to++ = call->integers[integers++];
        else
            *to++ = ((const uint32_t *)call->stack)[integers++ - INTEGER_REGISTERS];
    }
}

static repeat_key mix_words(repeat_key key, const uint32_t *words, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        key = output_mix(key, words[i]);
    return key;
}

/* A loop counter in a register or on the stack does not make a call a different one. Return
 * addresses and other pointers do. */
static repeat_key mix_pointers(repeat_key key, const recorder *state, const uint32_t *words,
                               uint32_t count)
{
    uint32_t ram_size = state->map.ram_end - GE_USER_RAM_START;

    for (uint32_t i = 0; i < count; i++) {
        uint32_t word = words[i];
        if ((word & ~(uint32_t)GE_UNCACHED_BIT) - GE_USER_RAM_START < ram_size)
            key = output_mix(output_mix(key, i), word);
    }
    return key;
}

static void write_call(recorder *state, const hook_event *event)
{
    const hook_call *call = event->call;
    uint32_t arguments = bytes_length(argument_kinds(event->id), GETRACE_MAX_ARGUMENTS);
    uint32_t stack_words = stack_words_of(state, event);
    trace_call *head =
        output_begin(&state->out, TRACE_CALL, sizeof *head, 4 * (arguments + stack_words));

    if (!head)
        return;
    uint32_t *data = (uint32_t *)(head + 1);
    head->function = call->function;
    head->thread = event->thread;
    head->return_address = call->return_address;
    head->stack_pointer = call->stack;
    head->frame_pointer = 0;
    head->list_address = event->list_address;
    head->argument_count = arguments;
    head->flags = event->flags | (event->serial ? TRACE_CALL_RESUMED : 0);
    put_arguments(data, event);
    bytes_copy(data + arguments, (const void *)call->stack, 4 * stack_words);

    repeat_key key = {TRACE_CALL, 0};
    key = mix_words(key, (const uint32_t *)head, offsetof(trace_call, saved) / 4);
    key = mix_words(key, data, arguments);
    key = mix_pointers(key, state, call->saved, SAVED_REGISTERS + 1);
    key = mix_pointers(key, state, data + arguments, stack_words);
    head->frame_pointer = call->saved[FRAME_POINTER];
    bytes_copy(head->saved, call->saved, sizeof head->saved);
    output_end_as(&state->out, key);
}

void calls_show(recorder *state, hook_event *event)
{
    if (event->outer)
        event = event->outer;
    if (event->serial && event->serial == state->shown_serial)
        return;
    write_call(state, event);
    if (!event->serial)
        event->serial = ++state->call_serial;
    state->shown_serial = event->serial;
}

const gu_list_state *calls_gu_list(const recorder *state)
{
    const gu_list_state *list = state->gu_list ? *state->gu_list : NULL;

    /* Between lists the pointer is left at whatever lies before libpspgu's table of them. */
    if (!list || (uint32_t)list % 4 ||
        areas_readable(&state->map, (uint32_t)list, sizeof *list) < sizeof *list)
        return NULL;
    return list->start & GE_UNCACHED_BIT && list->current >= list->start ? list : NULL;
}
