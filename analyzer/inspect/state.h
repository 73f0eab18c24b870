/* The GE's registers and matrices at an action, and the commands that led to it. */
#ifndef GESCOPE_ANALYZER_INSPECT_STATE_H
#define GESCOPE_ANALYZER_INSPECT_STATE_H

#include "analyzer/inspect/table.h"

enum { INSPECT_MAX_TOPICS = 16, INSPECT_MATRICES = 12 };

/* Topic 0 is all registers and topic 1 those that changed; the GE's own topics follow. */
typedef struct {
    const char *name;
    uint32_t changed; /* registers with a new value since the previous draw */
    bool used;        /* it has more than its on-off switches in effect */
} inspect_topic;

typedef struct {
    const char *name;
    float values[4][4]; /* by row */
    bool changed, used;
} inspect_matrix;

typedef struct {
    inspect_topic topics[INSPECT_MAX_TOPICS];
    uint32_t topic_count;
    inspect_matrix matrices[INSPECT_MATRICES];
} inspect_state;

inspect_state inspect_state_at(inspect_session *session, uint32_t action);
inspect_table *inspect_registers(inspect_session *session, uint32_t action, uint32_t topic);

/* The commands since the previous action, ending with this one's. */
inspect_table *inspect_commands(inspect_session *session, uint32_t action);

#endif
