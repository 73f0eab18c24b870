/* Follows constants and addresses through one function's registers and stack slots.
 *
 * It makes one pass in address order and keeps the first state that reaches a label, so what it
 * says holds on some path through the function, not on all. That suits questions of the form "does
 * any code do this?". */
#ifndef GESCOPE_ANALYZER_PROGRAM_FLOW_H
#define GESCOPE_ANALYZER_PROGRAM_FLOW_H

#include "analyzer/program/functions.h"

enum { FLOW_ARGUMENT_REGISTERS = 8, FLOW_VRAM_START = 0x04000000 };

enum flow_kind {
    FLOW_UNKNOWN,
    FLOW_CONSTANT,
    FLOW_POINTER, /* `value` plus some index */
};

struct flow_value {
    enum flow_kind kind;
    uint32_t value;
    uint32_t identity;    /* shared by copies of one value */
    uint32_t loaded_from; /* the address that it was read from, or 0 */
    uint8_t argument;     /* the argument register that it was computed from, or 0 */
};

struct flow_step {
    struct function function;
    uint32_t pc;
    struct instruction instruction;
    const struct flow_value *registers; /* before it; for a call or jump, after its delay slot */
};

typedef void flow_visitor(void *context, const struct flow_step *step);

void flow_walk(struct program *program, struct function function, flow_visitor *visit,
               void *context);
void flow_walk_all(struct program *program, flow_visitor *visit, void *context);

bool flow_in_vram(uint32_t address);

/* Whether the value points into the program or into VRAM, through either alias. */
bool flow_is_pointer(const struct program *program, struct flow_value value);

/* The address that a load or store reaches, or that an addition makes; false for other steps. */
bool flow_address(const struct program *program, const struct flow_step *step, uint32_t *address);

#endif
