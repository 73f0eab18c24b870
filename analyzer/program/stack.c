/* Gives unwound frames their names and lines, and finds the user's among them. */
#include "analyzer/program/debug.h"
#include "analyzer/program/functions.h"
#include "analyzer/program/stripped.h"
#include "analyzer/program/unwind.h"

static enum library library_at(struct program *program, uint32_t pc)
{
    if (!program || !program_is_code(program, pc))
        return LIBRARY_NONE;
    return program_has_symbols(program) ? functions_library(program, pc)
                                        : stripped_library(program, pc);
}

static bool is_main(struct program *program, uint32_t pc)
{
    const char *name = program_function_name(program, pc);
    return name && library_is_main(name);
}

static void add_frames(struct program *program, uint32_t pc, bool library,
                       struct program_stack *stack)
{
    struct program_frame *frames = stack->frames + stack->count;
    size_t room = PROGRAM_MAX_FRAMES - stack->count;
    size_t count = 0;
    if (program && program->debug && program_is_code(program, pc))
        count = debug_frames(program->debug, program_link_address(program, pc), frames, room);
    if (count == 0)
        frames[count++] = (struct program_frame){0};

    /* The symbol has the class or namespace, which the debug name lacks. */
    const char *name = program ? program_function_name(program, pc) : NULL;
    if (name && !frames[count - 1].inlined && (!frames[count - 1].function || name[0] != '_'))
        frames[count - 1].function = name;
    for (size_t i = count; i-- > 0;) {
        if (frames[i].inlined && frames[i].function)
            library |= library_of_name(frames[i].function) != LIBRARY_NONE;
        frames[i].pc = pc;
        frames[i].library = library;
    }
    stack->count += count;
}

static void pick_user(struct program_stack *stack)
{
    stack->user = 0;
    for (size_t i = stack->count; i-- > 0;)
        if (!stack->frames[i].library)
            stack->user = i;
}

/* `libraries` is known for the frames outside frame `index`. */
static enum library library_of_frame(struct program *program, const struct unwind_frame *frames,
                                     const enum library *libraries, size_t index, size_t count)
{
    enum library own = library_at(program, frames[index].pc);
    enum library caller = index + 1 < count ? libraries[index + 1] : LIBRARY_NONE;
    if (caller == LIBRARY_NONE)
        return own;
    bool guessed = !program_has_symbols(program);
    if (caller == LIBRARY_STARTUP)
        return guessed ? LIBRARY_NONE : own; /* main */
    /* A guess about the caller counts only if the linker put it behind its own caller. */
    if (guessed && (index + 2 == count || (libraries[index + 2] == LIBRARY_NONE &&
                                           frames[index + 2].pc > frames[index + 1].pc)))
        return own;
    /* A library can reach the user's code only through a pointer. */
    bool direct = program_decode(program, frames[index + 1].pc).target != 0;
    return direct && !is_main(program, frames[index].pc) ? caller : own;
}

void program_unwind(struct program *program, const struct program_call *call,
                    struct program_stack *stack)
{
    struct unwind_frame frames[PROGRAM_MAX_FRAMES];
    enum library libraries[PROGRAM_MAX_FRAMES];
    size_t count = unwind_frames(program, call, frames);
    for (size_t i = count; i-- > 0;)
        libraries[i] = library_of_frame(program, frames, libraries, i, count);
    stack->count = 0;
    for (size_t i = 0; i < count && stack->count < PROGRAM_MAX_FRAMES; i++)
        add_frames(program, frames[i].pc, libraries[i] != LIBRARY_NONE, stack);
    pick_user(stack);
}

void program_locate(struct program *program, uint32_t pc, struct program_stack *stack)
{
    pc = address_plain(pc);
    stack->count = 0;
    add_frames(program, pc, library_at(program, pc) != LIBRARY_NONE, stack);
    pick_user(stack);
}
