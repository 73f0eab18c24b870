/* A frame's actions as the rows of a tree: under the program's own groups or, where it named none,
 * under one heading for each run of draws into one target. */
#ifndef GESCOPE_ANALYZER_INSPECT_OUTLINE_H
#define GESCOPE_ANALYZER_INSPECT_OUTLINE_H

#include "analyzer/inspect/session.h"

enum { INSPECT_MAX_DEPTH = 8 };

typedef struct {
    bool is_group;
    bool closed;
    uint32_t depth;
    uint32_t action, last_action; /* the same unless it is a group */
    char *name;                   /* of a group */
} inspect_row;

typedef ARRAY(inspect_row) inspect_outline;

/* Lists the actions whose description holds every word of `filter`, in any letter case. That is its
 * number, name, group, call, texture and target, and the words "textured", "2d", "3d" and "idle".
 * `closed` has a byte for each action, whose bit d hides the group at depth d that starts there; a
 * filter looks into closed groups too. */
inspect_outline inspect_outline_of(inspect_session *session, const char *filter,
                                   const uint8_t *closed);
void inspect_outline_free(inspect_outline *outline);

/* The row of the action, or of the closed group that hides it; -1 if it is filtered out. */
int inspect_outline_find(const inspect_outline *outline, uint32_t action);

#endif
