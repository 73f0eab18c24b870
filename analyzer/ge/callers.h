/* Follows a trace's calls and groups, and knows which call wrote each word of a list. A list may be
 * built long before it runs, and run many times, so this goes by address and not by order. */
#ifndef GESCOPE_ANALYZER_GE_CALLERS_H
#define GESCOPE_ANALYZER_GE_CALLERS_H

#include "analyzer/ge/call.h"

typedef struct ge_callers ge_callers;

ge_callers *ge_callers_new(void);
void ge_callers_free(ge_callers *callers);
void ge_callers_reset(ge_callers *callers);
void ge_callers_copy(ge_callers *to, const ge_callers *from);

/* Takes every event, and returns how many bytes of bookkeeping it cost. */
uint32_t ge_callers_apply(ge_callers *callers, const trace_event *event, uint32_t frame);

ge_call *ge_callers_latest(const ge_callers *callers);

/* The call that wrote the command at `address`, or NULL. */
ge_call *ge_callers_emitter(const ge_callers *callers, uint32_t address);

/* The open groups, as "outer/inner". */
const char *ge_callers_group(const ge_callers *callers);

#endif
