#include "analyzer/report/dump.h"

#include "analyzer/lint/site.h"

bool dump_source_of(const dump_printer *printer, const ge_step *step, struct program_frame *source)
{
    const ge_call *call = step->call ? step->call : step->kick;
    if (!call || !printer->program)
        return false;
    struct program_call machine = lint_program_call(call);
    struct program_stack stack;
    program_unwind(printer->program, &machine, &stack);
    *source = stack.frames[stack.user];
    return source->file != NULL && source->line != 0;
}

const char *dump_fault_name(ge_flow fault)
{
    switch (fault) {
    case GE_FLOW_STRAY_RETURN:
        return "a return with no call";
    case GE_FLOW_STRAY_END:
        return "an end with no finish or signal before it";
    case GE_FLOW_TOO_DEEP:
        return "calls nest too deeply";
    case GE_FLOW_LOOPS:
        return "the list loops for ever";
    case GE_FLOW_RUNAWAY:
        return "the list has no end";
    default:
        return "the list leads to no memory";
    }
}
