/* Prints the steps of a replay for `gescope dump`, as they come. */
#ifndef GESCOPE_ANALYZER_REPORT_DUMP_H
#define GESCOPE_ANALYZER_REPORT_DUMP_H

#include "analyzer/ge/listing.h"
#include "analyzer/program/program.h"

typedef struct {
    FILE *stream;
    struct program *program; /* or NULL */
    bool color;
    bool whole_state; /* in text, also list what is as it was for the previous draw */
    bool vertices;

    /* Zeroed at the start. */
    uint64_t printed;
    uint32_t frame; /* of the latest step printed */
    ge_listing listing;
} dump_printer;

/* `step` is a command or a fault; for an action, the printer's listing is filled. */
typedef struct {
    void (*step)(dump_printer *printer, const ge_step *step);
    void (*finish)(dump_printer *printer);
} dump_format;

extern const dump_format dump_as_text, dump_as_json;

/* The user's own line behind a command. False if it is not known. */
bool dump_source_of(const dump_printer *printer, const ge_step *step, struct program_frame *source);

/* What went wrong with a list, in a few words. */
const char *dump_fault_name(ge_flow fault);

#endif
