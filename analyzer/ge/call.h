/* A call that the program made to a hooked function. Calls are shared and counted: keep one past
 * the step that showed it with ge_call_retain(). Every function here accepts NULL. */
#ifndef GESCOPE_ANALYZER_GE_CALL_H
#define GESCOPE_ANALYZER_GE_CALL_H

#include "analyzer/trace/event.h"

#include <stdbool.h>

typedef struct {
    trace_call head;
    uint64_t serial; /* counts the trace's calls from 1 */
    uint32_t frame;
    uint32_t result;
    bool returned;     /* `result` is known */
    const char *group; /* the groups that were open */
    uint32_t references;
    uint32_t stack_count;
    uint32_t words[]; /* head.argument_count arguments, then stack_count words of stack */
} ge_call;

/* From a TRACE_CALL event, with one reference. */
ge_call *ge_call_new(const trace_event *event, uint64_t serial, uint32_t frame, const char *group);
ge_call *ge_call_retain(ge_call *call);
void ge_call_release(ge_call *call);

/* Makes `*slot` hold `call` in place of what it held. */
void ge_call_assign(ge_call **slot, ge_call *call);

/* 0 if there is no such argument. */
uint32_t ge_call_argument(const ge_call *call, uint32_t index);

/* The words from the stack pointer upwards. */
const uint32_t *ge_call_stack(const ge_call *call);

/* The function's name; "?" if this version does not know it. */
const char *ge_call_name(const ge_call *call);

/* The call as source, for the caller to free: "sceGuDrawArray(GU_TRIANGLES, ..., 0x08a01c40)". */
char *ge_call_describe(const ge_call *call);

#endif
