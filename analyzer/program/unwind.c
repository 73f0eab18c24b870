#include "analyzer/program/unwind.h"

#include "analyzer/program/debug.h"
#include "analyzer/program/functions.h"
#include "analyzer/program/stripped.h"

#define BIT(index) (UINT32_C(1) << (index))
#define PRESERVED_REGISTERS (0xffu << REGISTER_S0 | BIT(REGISTER_FP) | BIT(REGISTER_RA))

/* Offsets count from the caller's sp, so all are negative. */
struct prologue {
    uint32_t sp_offset, fp_offset;
    bool sets_fp;
    uint32_t saved; /* a bit for each register */
    uint32_t saved_at[REGISTER_COUNT];
    uint32_t constants[REGISTER_COUNT]; /* a frame over 32 KiB has its size in a register */
};

static void read_step(struct prologue *prologue, const struct instruction *instruction)
{
    uint32_t *constants = prologue->constants;
    enum instruction_kind kind = instruction->kind;
    bool from_sp = instruction->rs == REGISTER_SP;

    if (kind == INSTRUCTION_STORE_WORD && from_sp &&
        (BIT(instruction->rt) & PRESERVED_REGISTERS & ~prologue->saved)) {
        prologue->saved |= BIT(instruction->rt);
        prologue->saved_at[instruction->rt] = prologue->sp_offset + instruction->immediate;
    } else if (instruction->written == REGISTER_SP && from_sp) {
        if (functions_stack_step(instruction) < 0)
            prologue->sp_offset += instruction->immediate;
        else if (kind == INSTRUCTION_SUBTRACT)
            prologue->sp_offset -= constants[instruction->rt];
        else if (kind == INSTRUCTION_ADD && (int32_t)constants[instruction->rt] < 0)
            prologue->sp_offset += constants[instruction->rt];
    } else if (instruction->written == REGISTER_FP && from_sp && kind == INSTRUCTION_MOVE &&
               !prologue->fp_offset) {
        prologue->fp_offset = prologue->sp_offset;
    } else if (instruction->written != REGISTER_ZERO) {
        uint32_t source = constants[instruction->rs];
        constants[instruction->written] =
            kind == INSTRUCTION_LOAD_UPPER      ? instruction->immediate << 16
            : kind == INSTRUCTION_OR_IMMEDIATE  ? source | instruction->immediate
            : kind == INSTRUCTION_ADD_IMMEDIATE ? source + instruction->immediate
                                                : 0;
    }
}

/* Compilers give a function one frame, and finish it before the first call. Only a function that
 * takes sp back from fp has a frame pointer: others use that register like any other. */
static struct prologue read_prologue(struct program *program, struct function function)
{
    struct prologue prologue = {0};
    uint32_t pc = function.start;
    for (uint32_t end = function.end; pc < end; pc += 4) {
        struct instruction instruction = program_decode(program, pc);
        if (instruction.kind == INSTRUCTION_CALL && prologue.sp_offset)
            end = MIN(end, pc + INSTRUCTION_CALL_SIZE);
        read_step(&prologue, &instruction);
    }
    for (; prologue.fp_offset && !prologue.sets_fp && pc < function.end; pc += 4) {
        struct instruction instruction = program_decode(program, pc);
        prologue.sets_fp = instruction.written == REGISTER_SP && instruction.rs != REGISTER_SP;
        prologue.sets_fp |=
            instruction.written == REGISTER_SP && instruction.kind == INSTRUCTION_SUBTRACT;
    }
    return prologue;
}

bool unwind_stack_word(const struct program_call *call, uint32_t address, uint32_t *word)
{
    uint32_t offset = address - call->sp;
    if (offset % 4 || offset / 4 >= call->stack_words)
        return false;
    *word = call->stack[offset / 4];
    return true;
}

static bool find_caller(struct program *program, const struct program_call *call,
                        struct unwind_frame *frame, struct unwind_frame *caller)
{
    if (!program_is_code(program, frame->pc))
        return false;
    struct prologue prologue = read_prologue(program, functions_around(program, frame->pc));
    if (!(prologue.saved & BIT(REGISTER_RA)) ||
        (prologue.sets_fp && !(frame->known & BIT(REGISTER_FP))))
        return false;
    uint32_t sp = prologue.sets_fp ? frame->registers[REGISTER_FP] - prologue.fp_offset
                                   : frame->registers[REGISTER_SP] - prologue.sp_offset;
    if (sp <= frame->registers[REGISTER_SP])
        return false;
    frame->caller_sp = sp;

    *caller = *frame;
    caller->caller_sp = 0;
    caller->registers[REGISTER_SP] = sp;
    for (uint32_t i = 0; i < REGISTER_COUNT; i++) {
        if (!(prologue.saved & BIT(i)))
            continue;
        caller->known &= ~BIT(i);
        if (unwind_stack_word(call, sp + prologue.saved_at[i], &caller->registers[i]))
            caller->known |= BIT(i);
    }
    if (!(caller->known & BIT(REGISTER_RA)))
        return false;
    caller->known &= ~BIT(REGISTER_RA);
    caller->pc = address_plain(caller->registers[REGISTER_RA]) - INSTRUCTION_CALL_SIZE;
    return program_is_code(program, caller->pc) &&
           program_decode(program, caller->pc).kind == INSTRUCTION_CALL;
}

size_t unwind_frames(struct program *program, const struct program_call *call,
                     struct unwind_frame frames[PROGRAM_MAX_FRAMES])
{
    frames[0] = (struct unwind_frame){
        .pc = address_plain(call->return_address) - INSTRUCTION_CALL_SIZE,
        .registers = {[REGISTER_SP] = call->sp, [REGISTER_FP] = call->fp},
        .known = BIT(REGISTER_SP) | BIT(REGISTER_FP),
    };
    for (uint32_t i = 0; call->saved && i < PROGRAM_SAVED_REGISTERS; i++) {
        frames[0].registers[REGISTER_S0 + i] = call->saved[i];
        frames[0].known |= BIT(REGISTER_S0 + i);
    }
    size_t count = 1;
    while (program && count < PROGRAM_MAX_FRAMES &&
           find_caller(program, call, &frames[count - 1], &frames[count]))
        count++;
    return count;
}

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
