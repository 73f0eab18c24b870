#include "analyzer/program/functions.h"

#include "analyzer/program/search.h"

struct functions {
    ARRAY(uint32_t) starts;
};

int32_t functions_stack_step(const struct instruction *instruction)
{
    return instruction->kind == INSTRUCTION_ADD_IMMEDIATE && instruction->rs == REGISTER_SP &&
                   instruction->written == REGISTER_SP
               ? (int32_t)instruction->immediate
               : 0;
}

static void add_start(struct program *program, uint32_t pc)
{
    if (program_is_code(program, pc))
        *ARRAY_PUSH(&program->functions->starts) = pc;
}

/* A function starts where something calls or tail-calls, and after the last jump before a frame
 * opens, which finds those that are only reached through pointers. */
static void find_in_code(struct program *program)
{
    struct instruction previous = {0};
    uint32_t after_jump = program->code_start;
    bool frame_closed = false; /* since the last branch */
    for (uint32_t pc = program->code_start; pc < program->code_end; pc += 4) {
        struct instruction instruction = program_decode(program, pc);
        int32_t step = functions_stack_step(&instruction);
        if (instruction.kind == INSTRUCTION_CALL)
            add_start(program, instruction.target);
        if (step < 0)
            add_start(program, after_jump);
        if (step > 0)
            frame_closed = true;
        if (previous.kind == INSTRUCTION_JUMP) {
            if (frame_closed)
                add_start(program, previous.target);
            after_jump = pc + 4;
        }
        if (previous.kind == INSTRUCTION_JUMP || previous.kind == INSTRUCTION_BRANCH)
            frame_closed = false;
        previous = instruction;
    }
}

static void find_all(struct program *program)
{
    program->functions = alloc_zeroed(1, sizeof *program->functions);
    size_t statics = 0;
    for (size_t i = 0; i < program->symbols.list.count; i++) {
        const struct symbol *symbol = &program->symbols.list.items[i];
        if (!symbol->is_function)
            continue;
        add_start(program, symbol->address + program->bias);
        add_start(program, symbol->address + symbol->size + program->bias);
        statics += symbol->file != NULL;
    }
    if (statics == 0) /* `strip -x` keeps the global symbols only */
        find_in_code(program);
    SEARCH_SORT(&program->functions->starts);
}

struct function functions_around(struct program *program, uint32_t pc)
{
    const struct symbol *symbol = symbols_at(&program->symbols, program_link_address(program, pc));
    if (symbol && symbol->is_function && symbol->size >= 4) {
        uint32_t start = (symbol->address + program->bias) & ~3u;
        uint32_t end = (start + symbol->size + 3) & ~3u;
        return (struct function){MAX(start, program->code_start),
                                 MIN(MAX(end, pc + 4), program->code_end)};
    }
    if (!program->functions)
        find_all(program);
    const struct functions *all = program->functions;
    size_t next = SEARCH_AFTER(&all->starts, 0, pc);
    return (struct function){
        next > 0 ? all->starts.items[next - 1] : program->code_start,
        next < all->starts.count ? all->starts.items[next] : program->code_end,
    };
}

enum library functions_library(const struct program *program, uint32_t pc)
{
    const struct symbol *symbol = symbols_at(&program->symbols, program_link_address(program, pc));
    return symbol ? symbol->library : LIBRARY_NONE;
}

void functions_free(struct functions *functions)
{
    if (functions)
        free(functions->starts.items);
    free(functions);
}
