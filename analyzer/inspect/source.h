/* Call stacks, and the source lines or the code at each of their frames. */
#ifndef GESCOPE_ANALYZER_INSPECT_SOURCE_H
#define GESCOPE_ANALYZER_INSPECT_SOURCE_H

#include "analyzer/inspect/session.h"
#include "analyzer/lint/finding.h"

/* A heading that names a call, or one frame of its stack. A heading stands at the user's frame. */
typedef struct {
    bool is_heading;
    bool library;
    char *label;   /* "the last writeback", or a function */
    char *place;   /* "main.c:58", or an address */
    char *call;    /* the call with its arguments */
    char *path;    /* of the source file, or NULL */
    uint32_t line; /* from 1 */
    uint32_t pc;
} inspect_site;

typedef ARRAY(inspect_site) inspect_sites;

/* Both are empty if the recording has no calls. */
inspect_sites inspect_sites_of_action(inspect_session *session, uint32_t action);
inspect_sites inspect_sites_of_finding(const lint_finding *finding);
void inspect_sites_free(inspect_sites *sites);

typedef struct {
    ARRAY(char *) lines; /* with tabs expanded */
    size_t marked;       /* the site's line, from 0 */
    size_t longest;      /* the bytes of the longest line */
    bool is_source;      /* otherwise it is disassembly */
    const char *missing; /* why there is no source, or NULL */
} inspect_listing;

/* Looks for the source where it was compiled, and then beside the program. */
inspect_listing inspect_listing_at(inspect_session *session, const inspect_site *site);
void inspect_listing_free(inspect_listing *listing);

#endif
