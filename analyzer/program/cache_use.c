#include "analyzer/program/cache_use.h"

#include "analyzer/program/flow.h"
#include "analyzer/program/search.h"

/* The operations of the Allegrex's `cache` instruction that reach RAM. */
enum {
    CACHE_INDEX_WRITEBACK_INVALIDATE = 0x14,
    CACHE_HIT_WRITEBACK = 0x1a,
    CACHE_HIT_WRITEBACK_INVALIDATE = 0x1b,
};

/* Without symbols: how far into an object its first store may lie. */
enum { FIRST_ELEMENT_SIZE = 64 };

struct alias {
    uint32_t address, pc;
};

/* A function that sets the uncached bit of an argument, or a call that passes it a pointer. */
struct passing {
    uint32_t function, argument;
    struct alias pointer;
};

struct cache_use {
    struct program *program;
    size_t writebacks;
    uint32_t first_writeback;
    ARRAY(struct alias) aliases;
    ARRAY(uint32_t) references; /* addresses that the code takes, which mark objects' starts */
    ARRAY(struct passing) helpers;
    ARRAY(struct passing) calls;
};

static bool is_alias(const struct program *program, struct flow_value value)
{
    return flow_is_pointer(program, value) && (value.value & ADDRESS_UNCACHED);
}

static bool is_uncached_bit(struct flow_value value)
{
    return value.kind == FLOW_CONSTANT && value.value == ADDRESS_UNCACHED;
}

static void add_alias(struct cache_use *use, uint32_t address, uint32_t pc)
{
    *ARRAY_PUSH(&use->aliases) = (struct alias){address_plain(address), pc};
}

static void see_uncached_bit(struct cache_use *use, const struct flow_step *step,
                             struct flow_value bit, struct flow_value other)
{
    if (!is_uncached_bit(bit))
        return;
    if (flow_is_pointer(use->program, other))
        add_alias(use, other.value, step->pc);
    else if (other.argument)
        *ARRAY_PUSH(&use->helpers) =
            (struct passing){.function = step->function.start, .argument = other.argument};
}

static void see_call(struct cache_use *use, const struct flow_step *step)
{
    uint32_t target = step->instruction.target;
    if (target >= step->function.start && target < step->function.end)
        return;
    for (uint32_t i = REGISTER_A0; i < REGISTER_A0 + FLOW_ARGUMENT_REGISTERS; i++) {
        struct flow_value value = step->registers[i];
        /* A register that the callee ignores may still hold a float such as 512.0. */
        bool sure = i == REGISTER_A0 || !flow_in_vram(value.value);
        if (is_alias(use->program, value) && sure && step->instruction.kind == INSTRUCTION_CALL)
            add_alias(use, value.value, step->pc);
        else if (flow_is_pointer(use->program, value) && target)
            *ARRAY_PUSH(&use->calls) = (struct passing){target, i, {value.value, step->pc}};
    }
}

static void see_step(void *context, const struct flow_step *step)
{
    struct cache_use *use = context;
    const struct instruction *instruction = &step->instruction;
    enum instruction_kind kind = instruction->kind;
    enum library library = functions_library(use->program, step->function.start);
    struct flow_value a = step->registers[instruction->rs];
    struct flow_value b = step->registers[instruction->rt];
    uint32_t address;

    if (kind == INSTRUCTION_CACHE && library != LIBRARY_RECORDER &&
        (instruction->rt == CACHE_INDEX_WRITEBACK_INVALIDATE ||
         instruction->rt == CACHE_HIT_WRITEBACK ||
         instruction->rt == CACHE_HIT_WRITEBACK_INVALIDATE) &&
        use->writebacks++ == 0)
        use->first_writeback = step->pc;
    /* These alias the display lists and the debug screen, which says nothing of the user's data. */
    if (library == LIBRARY_RECORDER || library == LIBRARY_GU || library == LIBRARY_SYSTEM)
        return;

    if (flow_address(use->program, step, &address)) {
        bool stores = kind == INSTRUCTION_STORE || kind == INSTRUCTION_STORE_WORD;
        bool takes = kind == INSTRUCTION_ADD_IMMEDIATE && a.kind == FLOW_CONSTANT &&
                     (a.value & UINT16_MAX) == 0;
        if ((stores || takes) && (address & ADDRESS_UNCACHED))
            add_alias(use, address, step->pc);
        else if (takes)
            *ARRAY_PUSH(&use->references) = address;
    }
    if (kind == INSTRUCTION_OR || kind == INSTRUCTION_ADD) {
        see_uncached_bit(use, step, a, b);
        see_uncached_bit(use, step, b, a);
    } else if (kind == INSTRUCTION_CALL || kind == INSTRUCTION_JUMP) {
        see_call(use, step);
    }
}

static void follow_helpers(struct cache_use *use)
{
    SEARCH_SORT(&use->helpers);
    for (size_t i = 0; i < use->calls.count; i++) {
        const struct passing *call = &use->calls.items[i];
        size_t after = SEARCH_AFTER(&use->helpers, 0, call->function);
        for (size_t j = after; j > 0 && after - j < FLOW_ARGUMENT_REGISTERS; j--) {
            const struct passing *helper = &use->helpers.items[j - 1];
            if (helper->function == call->function && helper->argument == call->argument)
                add_alias(use, call->pointer.address, call->pointer.pc);
        }
    }
}

static const struct cache_use *scan(struct program *program)
{
    if (!program->cache_use) {
        struct cache_use *use = alloc_zeroed(1, sizeof *use);
        use->program = program;
        flow_walk_all(program, see_step, use);
        follow_helpers(use);
        SEARCH_SORT(&use->aliases);
        SEARCH_SORT(&use->references);
        program->cache_use = use;
    }
    return program->cache_use;
}

void cache_use_free(struct cache_use *use)
{
    if (!use)
        return;
    free(use->aliases.items);
    free(use->references.items);
    free(use->helpers.items);
    free(use->calls.items);
    free(use);
}

size_t program_own_writebacks(struct program *program, uint32_t *first_pc)
{
    if (!program)
        return 0;
    const struct cache_use *use = scan(program);
    if (first_pc)
        *first_pc = use->first_writeback;
    return use->writebacks;
}

/* The first and last address at which an alias would be one of the object around `address`. */
static void find_object(struct program *program, uint32_t address, uint32_t *first, uint32_t *last)
{
    const struct cache_use *use = scan(program);
    struct program_symbol symbol;
    if (program_symbol_at(program, address, &symbol) && symbol.size) {
        *first = symbol.address;
        *last = symbol.address + symbol.size - 1;
    } else if (flow_in_vram(address)) {
        *first = FLOW_VRAM_START;
        *last = address + FIRST_ELEMENT_SIZE - 1;
    } else {
        size_t next = SEARCH_AFTER(&use->references, 0, address);
        *first = next ? use->references.items[next - 1] : program->code_end;
        *last = address + FIRST_ELEMENT_SIZE - 1;
        if (next < use->references.count)
            *last = MIN(*last, use->references.items[next] - 1);
    }
}

bool program_builds_uncached(struct program *program, uint32_t address, uint32_t *pc)
{
    address = address_plain(address);
    if (!program || !(program_holds(program, address) || flow_in_vram(address)))
        return false;
    const struct cache_use *use = scan(program);
    uint32_t first;
    uint32_t last;
    find_object(program, address, &first, &last);
    size_t after = SEARCH_AFTER(&use->aliases, 0, last);
    if (after == 0 || use->aliases.items[after - 1].address < first)
        return false;
    if (pc)
        *pc = use->aliases.items[after - 1].pc;
    return true;
}

struct argument_search {
    uint32_t call;
    uint32_t identity; /* of the argument; found in the first pass */
    uint32_t found_at;
};

static void see_argument(void *context, const struct flow_step *step)
{
    struct argument_search *search = context;
    struct flow_value a = step->registers[step->instruction.rs];
    struct flow_value b = step->registers[step->instruction.rt];
    enum instruction_kind kind = step->instruction.kind;
    if (step->pc == search->call)
        search->identity = step->registers[REGISTER_A0].identity;
    else if (search->identity && (kind == INSTRUCTION_OR || kind == INSTRUCTION_ADD) &&
             ((is_uncached_bit(a) && b.identity == search->identity) ||
              (is_uncached_bit(b) && a.identity == search->identity)))
        search->found_at = step->pc;
}

bool program_uncaches_argument(struct program *program, uint32_t return_address, uint32_t *pc)
{
    struct argument_search search = {.call = address_plain(return_address) - INSTRUCTION_CALL_SIZE};
    if (!program || !program_is_code(program, search.call))
        return false;
    /* The second pass finds an alias that is built before the call. */
    for (int pass = 0; pass < 2 && !search.found_at; pass++)
        flow_walk(program, functions_around(program, search.call), see_argument, &search);
    if (pc)
        *pc = search.found_at;
    return search.found_at != 0;
}
