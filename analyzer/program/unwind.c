#include "analyzer/program/unwind.h"

#include "analyzer/program/functions.h"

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

enum { PROLOGUE_ENTRIES = 251 };

struct prologues {
    uint32_t functions[PROLOGUE_ENTRIES]; /* each one's start plus 1, so that 0 is unused */
    struct prologue entries[PROLOGUE_ENTRIES];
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

static const struct prologue *prologue_at(struct program *program, uint32_t pc)
{
    struct function function = functions_around(program, pc);
    size_t index = function.start / 4 % PROLOGUE_ENTRIES;
    if (!program->prologues)
        program->prologues = alloc_zeroed(1, sizeof *program->prologues);
    if (program->prologues->functions[index] != function.start + 1) {
        program->prologues->functions[index] = function.start + 1;
        program->prologues->entries[index] = read_prologue(program, function);
    }
    return &program->prologues->entries[index];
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
    const struct prologue *prologue = prologue_at(program, frame->pc);
    if (!(prologue->saved & BIT(REGISTER_RA)) ||
        (prologue->sets_fp && !(frame->known & BIT(REGISTER_FP))))
        return false;
    uint32_t sp = prologue->sets_fp ? frame->registers[REGISTER_FP] - prologue->fp_offset
                                    : frame->registers[REGISTER_SP] - prologue->sp_offset;
    if (sp <= frame->registers[REGISTER_SP])
        return false;
    frame->caller_sp = sp;

    *caller = *frame;
    caller->caller_sp = 0;
    caller->registers[REGISTER_SP] = sp;
    for (uint32_t i = 0; i < REGISTER_COUNT; i++) {
        if (!(prologue->saved & BIT(i)))
            continue;
        caller->known &= ~BIT(i);
        if (unwind_stack_word(call, sp + prologue->saved_at[i], &caller->registers[i]))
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
