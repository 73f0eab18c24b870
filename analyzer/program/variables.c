/* Finds the variable through which a program reaches an address, to learn the type there. */
#include <dwarf.h>

#include "analyzer/program/debug.h"
#include "analyzer/program/flow.h"
#include "analyzer/program/types.h"
#include "analyzer/program/unwind.h"

enum { MAX_VARIABLES_PER_SCOPE = 4096 };

struct search {
    struct program *program;
    const struct program_call *call;
    uint32_t address;
    struct program_struct *layout;

    struct unwind_frame frame;
    Dwarf_Die function;
    uint32_t loaded_from; /* the variable from which the call's argument was read, or 0 */
};

struct location {
    enum { NOWHERE, IN_MEMORY, IS_VALUE } kind;
    uint32_t number;
};

static struct location from_register(const struct search *search, unsigned index, uint32_t offset,
                                     struct location location)
{
    if (index >= REGISTER_COUNT || !(search->frame.known >> index & 1))
        return (struct location){NOWHERE, 0};
    location.number = search->frame.registers[index] + offset;
    return location;
}

/* Knows the expressions that compilers write for a whole pointer or array. */
static struct location locate(struct search *search, Dwarf_Die *die, unsigned name, uint32_t pc)
{
    Dwarf_Op *operation;
    size_t count = debug_location(search->program->debug, die, name, pc, &operation);
    if (count == 0 || (count > 1 && (count > 2 || operation[1].atom != DW_OP_stack_value)))
        return (struct location){NOWHERE, 0};

    struct location location = {count == 1 ? IN_MEMORY : IS_VALUE, 0};
    uint32_t number = (uint32_t)operation->number;
    unsigned atom = operation->atom;
    if (atom >= DW_OP_reg0 && atom <= DW_OP_reg31)
        return from_register(search, atom - DW_OP_reg0, 0, (struct location){IS_VALUE, 0});
    if (atom >= DW_OP_breg0 && atom <= DW_OP_breg31)
        return from_register(search, atom - DW_OP_breg0, number, location);
    if (atom == DW_OP_call_frame_cfa && search->frame.caller_sp)
        return (struct location){IS_VALUE, search->frame.caller_sp};
    if (atom == DW_OP_addr)
        return (struct location){location.kind, number + search->program->bias};
    if (atom == DW_OP_fbreg && name != DW_AT_frame_base) {
        struct location base = locate(search, &search->function, DW_AT_frame_base, pc);
        if (base.kind != NOWHERE)
            return (struct location){location.kind, base.number + number};
    }
    return (struct location){NOWHERE, 0};
}

static bool try_variable(struct search *search, Dwarf_Die *variable, uint32_t pc)
{
    struct location location = locate(search, variable, DW_AT_location, pc);
    if (location.kind == IN_MEMORY) {
        uint32_t offset = search->address - address_plain(location.number);
        if (types_struct_in(variable, offset, search->layout))
            return true;
        if (!unwind_stack_word(search->call, location.number, &location.number))
            return false;
    }
    return location.kind != NOWHERE && address_plain(location.number) == search->address &&
           types_struct_behind(variable, 0, search->layout);
}

static bool try_frame(struct search *search)
{
    uint32_t pc = program_link_address(search->program, search->frame.pc);
    Dwarf_Die scopes[DEBUG_MAX_SCOPES];
    size_t depth = debug_scopes(search->program->debug, pc, scopes);
    if (depth < 2)
        return false;
    search->function = scopes[1];
    while (--depth > 0) {
        Dwarf_Die child;
        int more = dwarf_child(&scopes[depth], &child);
        for (int i = 0; more == 0 && i < MAX_VARIABLES_PER_SCOPE;
             i++, more = dwarf_siblingof(&child, &child)) {
            int tag = dwarf_tag(&child);
            /* A variable's range may end at the call or at its delay slot. */
            if ((tag == DW_TAG_variable || tag == DW_TAG_formal_parameter) &&
                (try_variable(search, &child, pc + 4) || try_variable(search, &child, pc)))
                return true;
        }
    }
    return false;
}

/* The trace has the arguments but not the other temporary registers, so see which of those hold a
 * copy of the address when the call is made. */
static void see_step(void *context, const struct flow_step *step)
{
    struct search *search = context;
    if (step->pc != search->frame.pc)
        return;
    for (size_t i = 0; i < MIN(search->call->argument_count, (size_t)FLOW_ARGUMENT_REGISTERS);
         i++) {
        const struct flow_value *argument = &step->registers[REGISTER_A0 + i];
        if (address_plain(search->call->arguments[i]) != search->address)
            continue;
        search->loaded_from = argument->loaded_from;
        for (uint32_t other = 1; other < REGISTER_COUNT; other++) {
            if (step->registers[other].identity != argument->identity ||
                search->frame.known >> other & 1)
                continue;
            search->frame.registers[other] = search->address;
            search->frame.known |= UINT32_C(1) << other;
        }
    }
}

static bool find_global(struct program *program, uint32_t address, Dwarf_Die *variable,
                        uint32_t *offset)
{
    uint32_t link = program_link_address(program, address);
    uint32_t start;
    if (!program_holds(program, address) ||
        !debug_variable_before(program->debug, link, variable, &start))
        return false;
    *offset = link - start;
    return true;
}

bool program_struct_at(struct program *program, uint32_t address, const struct program_call *call,
                       struct program_struct *layout)
{
    if (!program || !program->debug)
        return false;
    Dwarf_Die variable;
    uint32_t offset;
    if (find_global(program, address, &variable, &offset) &&
        types_struct_in(&variable, offset, layout))
        return true;
    if (!call)
        return false;

    struct search search = {
        .program = program, .call = call, .address = address_plain(address), .layout = layout};
    struct unwind_frame frames[PROGRAM_MAX_FRAMES];
    size_t count = unwind_frames(program, call, frames);
    for (size_t i = 0; i < count && program_is_code(program, frames[i].pc); i++) {
        search.frame = frames[i];
        if (i == 0)
            flow_walk(program, functions_around(program, search.frame.pc), see_step, &search);
        if (try_frame(&search))
            return true;
    }
    return search.loaded_from && find_global(program, search.loaded_from, &variable, &offset) &&
           types_struct_behind(&variable, offset, layout);
}
