#include "analyzer/program/flow.h"

#include <stdlib.h>
#include <string.h>

#include "analyzer/base/bytes.h"

enum {

    VRAM_SIZE = 0x00200000,
    UPPER_HALF_REACH = 0x8000, /* `lui` may miss by what a signed offset adds */
    SLOTS = 64,
    MAX_LABELS = 32,
    FIRST_TEMPORARY_AGAIN = 24, /* t8 and t9 follow the saved registers */
};

struct slot {
    uint32_t offset;
    struct flow_value value;
};

struct state {
    struct flow_value registers[REGISTER_COUNT];
    struct slot slots[SLOTS];
};

struct walk {
    struct program *program;
    struct state state;
    uint32_t identities;
    uint32_t labels[MAX_LABELS]; /* forward targets; one that has been passed is free */
    struct state at_label[MAX_LABELS];
};

bool flow_in_vram(uint32_t address)
{
    return (address & ~ADDRESS_UNCACHED) - FLOW_VRAM_START < VRAM_SIZE;
}

bool flow_is_pointer(const struct program *program, struct flow_value value)
{
    uint32_t reach = (value.value & UINT16_MAX) == 0 ? UPPER_HALF_REACH : 0;
    uint32_t offset = program_link_address(program, value.value) - program->binary.base;
    return value.kind != FLOW_UNKNOWN && !(value.value & ADDRESS_KERNEL) &&
           (flow_in_vram(value.value) || offset + reach < program->binary.size + 2 * reach);
}

bool flow_address(const struct program *program, const struct flow_step *step, uint32_t *address)
{
    struct flow_value base = step->registers[step->instruction.rs];
    switch (step->instruction.kind) {
    case INSTRUCTION_LOAD_WORD:
    case INSTRUCTION_LOAD:
    case INSTRUCTION_STORE_WORD:
    case INSTRUCTION_STORE:
    case INSTRUCTION_ADD_IMMEDIATE:
        *address = base.value + step->instruction.immediate;
        return flow_is_pointer(program, base);
    default:
        return false;
    }
}

static struct flow_value constant(uint32_t value)
{
    return (struct flow_value){.kind = FLOW_CONSTANT, .value = value};
}

static struct flow_value combine(const struct program *program, enum instruction_kind operation,
                                 struct flow_value a, struct flow_value b)
{
    struct flow_value result = {.argument = a.argument ? a.argument : b.argument};
    if (a.kind == FLOW_UNKNOWN || b.kind == FLOW_UNKNOWN) {
        struct flow_value known = a.kind == FLOW_UNKNOWN ? b : a;
        if (operation != INSTRUCTION_AND && flow_is_pointer(program, known))
            result = (struct flow_value){.kind = FLOW_POINTER, .value = known.value};
        return result;
    }
    result.kind = a.kind == b.kind ? a.kind : FLOW_POINTER;
    result.value = operation == INSTRUCTION_ADD  ? a.value + b.value
                   : operation == INSTRUCTION_OR ? a.value | b.value
                                                 : a.value & b.value;
    return result;
}

static struct slot *slot_of(struct walk *walk, const struct instruction *instruction)
{
    const struct flow_value *registers = walk->state.registers;
    bool on_stack = instruction->rs == REGISTER_SP ||
                    registers[instruction->rs].identity == registers[REGISTER_SP].identity;
    return on_stack ? &walk->state.slots[instruction->immediate / 4 % SLOTS] : NULL;
}

static struct flow_value load(struct walk *walk, const struct instruction *instruction)
{
    const struct slot *slot = slot_of(walk, instruction);
    if (slot)
        return slot->offset == instruction->immediate ? slot->value : (struct flow_value){0};

    struct flow_value base = walk->state.registers[instruction->rs];
    if (!flow_is_pointer(walk->program, base))
        return (struct flow_value){0};
    uint32_t address = base.value + instruction->immediate;
    struct flow_value value = {.kind = FLOW_POINTER,
                               .value = program_word(walk->program, address),
                               .loaded_from = address};
    if (value.value == 0 || !flow_is_pointer(walk->program, value))
        value.kind = FLOW_UNKNOWN;
    return value;
}

static struct flow_value result_of(struct walk *walk, const struct instruction *instruction)
{
    struct flow_value a = walk->state.registers[instruction->rs];
    struct flow_value b = walk->state.registers[instruction->rt];
    switch (instruction->kind) {
    case INSTRUCTION_LOAD_UPPER:
        return constant(instruction->immediate << 16);
    case INSTRUCTION_ADD_IMMEDIATE:
        /* An alias stays with its object: a loop's end pointer lies in the next one. */
        if (flow_is_pointer(walk->program, a) && (a.value & ADDRESS_UNCACHED) &&
            (a.value & UINT16_MAX))
            return (struct flow_value){.kind = FLOW_POINTER, .value = a.value};
        return combine(walk->program, INSTRUCTION_ADD, a, constant(instruction->immediate));
    case INSTRUCTION_OR_IMMEDIATE:
        return combine(walk->program, INSTRUCTION_OR, a, constant(instruction->immediate));
    case INSTRUCTION_MOVE:
        return a;
    case INSTRUCTION_ADD:
    case INSTRUCTION_OR:
    case INSTRUCTION_AND:
        return combine(walk->program, instruction->kind, a, b);
    case INSTRUCTION_LOAD_WORD:
        return load(walk, instruction);
    default:
        return (struct flow_value){0};
    }
}

static void set(struct walk *walk, unsigned index, struct flow_value value)
{
    if (value.identity == 0)
        value.identity = ++walk->identities;
    if (index != REGISTER_ZERO)
        walk->state.registers[index] = value;
}

static void execute(struct walk *walk, const struct instruction *instruction)
{
    struct slot *slot =
        instruction->kind == INSTRUCTION_STORE_WORD ? slot_of(walk, instruction) : NULL;
    if (slot)
        *slot = (struct slot){instruction->immediate, walk->state.registers[instruction->rt]};
    else if (instruction->kind == INSTRUCTION_TO_FLOAT) /* 512.0f looks like uncached VRAM */
        set(walk, instruction->rt, (struct flow_value){0});
    else
        set(walk, instruction->written, result_of(walk, instruction));
}

static void after_call(struct walk *walk, uint32_t target)
{
    for (unsigned i = 1; i < REGISTER_GP; i++)
        if (i < REGISTER_S0 || i >= FIRST_TEMPORARY_AGAIN)
            set(walk, i, (struct flow_value){0});
    const char *name = target ? program_function_name(walk->program, target) : NULL;
    if (name && strcmp(name, "sceGeEdramGetAddr") == 0)
        set(walk, REGISTER_V0, constant(FLOW_VRAM_START));
}

static size_t find_label(const struct walk *walk, uint32_t pc)
{
    size_t index = 0;
    while (index < MAX_LABELS && walk->labels[index] != pc)
        index++;
    return index;
}

static void after_branch(struct walk *walk, const struct flow_step *step)
{
    uint32_t target = step->instruction.target;
    if (target > step->pc && target < step->function.end && find_label(walk, target) == MAX_LABELS)
        for (size_t i = 0; i < MAX_LABELS; i++) {
            if (walk->labels[i] > step->pc)
                continue;
            walk->labels[i] = target;
            walk->at_label[i] = walk->state;
            break;
        }
    size_t next = find_label(walk, step->pc + INSTRUCTION_CALL_SIZE);
    if (step->instruction.kind == INSTRUCTION_JUMP && next < MAX_LABELS)
        walk->state = walk->at_label[next];
}

static void enter(struct walk *walk)
{
    const struct program *program = walk->program;
    memset(&walk->state, 0, sizeof walk->state);
    memset(walk->labels, 0, sizeof walk->labels);
    for (unsigned i = 1; i < REGISTER_COUNT; i++) {
        bool argument = i >= REGISTER_A0 && i < REGISTER_A0 + FLOW_ARGUMENT_REGISTERS;
        set(walk, i, (struct flow_value){.argument = argument ? (uint8_t)i : 0});
    }
    walk->state.registers[REGISTER_ZERO] = constant(0);
    if (program->binary.has_module_info)
        set(walk, REGISTER_GP,
            constant(
                program_word(program, program->binary.module_info + program->bias + MODULE_GP)));
}

static void walk_function(struct walk *walk, struct function function, flow_visitor *visit,
                          void *context)
{
    struct flow_step step = {.function = function, .registers = walk->state.registers};
    struct flow_step transfer = {0};
    enter(walk);
    for (step.pc = function.start; step.pc < function.end; step.pc += 4) {
        step.instruction = program_decode(walk->program, step.pc);
        enum instruction_kind kind = step.instruction.kind;
        if (kind == INSTRUCTION_CALL || kind == INSTRUCTION_JUMP || kind == INSTRUCTION_BRANCH) {
            transfer = step;
            continue;
        }
        visit(context, &step);
        execute(walk, &step.instruction);
        if (!transfer.registers)
            continue;
        visit(context, &transfer);
        if (transfer.instruction.kind == INSTRUCTION_CALL)
            after_call(walk, transfer.instruction.target);
        else
            after_branch(walk, &transfer);
        transfer.registers = NULL;
    }
}

static struct walk *walk_new(struct program *program)
{
    struct walk *walk = alloc_zeroed(1, sizeof *walk);
    walk->program = program;
    return walk;
}

void flow_walk(struct program *program, struct function function, flow_visitor *visit,
               void *context)
{
    struct walk *walk = walk_new(program);
    walk_function(walk, function, visit, context);
    free(walk);
}

void flow_walk_all(struct program *program, flow_visitor *visit, void *context)
{
    struct walk *walk = walk_new(program);
    for (uint32_t pc = program->code_start; pc < program->code_end;) {
        struct function function = {pc, functions_around(program, pc).end};
        walk_function(walk, function, visit, context);
        pc = function.end;
    }
    free(walk);
}
