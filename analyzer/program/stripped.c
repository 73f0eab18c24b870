#include "analyzer/program/stripped.h"

#include <string.h>

#include "analyzer/program/flow.h"
#include "analyzer/program/search.h"

struct access {
    uint32_t variable, function;
};

struct addresses {
    uint32_t *items;
    size_t count, capacity;
};

struct stripped {
    struct program *program;
    ARRAY(struct access) accesses;
    struct addresses graphics, startup; /* functions */
};

static bool contains(const struct addresses *sorted, uint32_t address)
{
    return sorted->items &&
           bsearch(&address, sorted->items, sorted->count, sizeof address, search_compare);
}

static void see_step(void *context, const struct flow_step *step)
{
    struct stripped *stripped = context;
    struct program *program = stripped->program;
    enum instruction_kind kind = step->instruction.kind;
    uint32_t function = step->function.start;
    uint32_t address;

    if (step->instruction.target && !program_is_code(program, step->instruction.target)) {
        const char *name = program_function_name(program, step->instruction.target);
        if (name && strncmp(name, "sceGeList", strlen("sceGeList")) == 0)
            *ARRAY_PUSH(&stripped->graphics) = function;
    }
    if (!flow_address(program, step, &address))
        return;
    /* The entry point starts a thread, whose function calls main. */
    if (function == program->binary.header.e_entry + program->bias &&
        program_is_code(program, address))
        *ARRAY_PUSH(&stripped->startup) = address;
    /* Constants are pooled, so only variables that can change tie two functions together. */
    if ((kind == INSTRUCTION_LOAD_WORD || kind == INSTRUCTION_STORE_WORD) &&
        step->registers[step->instruction.rs].kind == FLOW_CONSTANT &&
        program_area_at(program, address) >= PROGRAM_AREA_DATA)
        *ARRAY_PUSH(&stripped->accesses) = (struct access){address, function};
}

static void add_sharers(struct stripped *stripped)
{
    struct addresses variables = {0};
    SEARCH_SORT(&stripped->graphics);
    for (size_t i = 0; i < stripped->accesses.count; i++)
        if (contains(&stripped->graphics, stripped->accesses.items[i].function))
            *ARRAY_PUSH(&variables) = stripped->accesses.items[i].variable;
    SEARCH_SORT(&variables);
    for (size_t i = 0; i < stripped->accesses.count; i++)
        if (contains(&variables, stripped->accesses.items[i].variable))
            *ARRAY_PUSH(&stripped->graphics) = stripped->accesses.items[i].function;
    SEARCH_SORT(&stripped->graphics);
    free(variables.items);
}

enum library stripped_library(struct program *program, uint32_t pc)
{
    if (!program->stripped) {
        program->stripped = alloc_zeroed(1, sizeof *program->stripped);
        program->stripped->program = program;
        flow_walk_all(program, see_step, program->stripped);
        *ARRAY_PUSH(&program->stripped->startup) = program->binary.header.e_entry + program->bias;
        SEARCH_SORT(&program->stripped->startup);
        add_sharers(program->stripped);
    }
    uint32_t function = functions_around(program, pc).start;
    if (contains(&program->stripped->startup, function))
        return LIBRARY_STARTUP;
    return contains(&program->stripped->graphics, function) ? LIBRARY_GU : LIBRARY_NONE;
}

void stripped_free(struct stripped *stripped)
{
    if (!stripped)
        return;
    free(stripped->accesses.items);
    free(stripped->graphics.items);
    free(stripped->startup.items);
    free(stripped);
}
