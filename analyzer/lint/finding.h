/* What lint found: plain data that the reports and the viewer read.
 *
 * A finding owns all that it points to, so it outlives the trace and the program. Its strings hold
 * names from both, which are untrusted: escape them on output. */
#ifndef GESCOPE_ANALYZER_LINT_FINDING_H
#define GESCOPE_ANALYZER_LINT_FINDING_H

#include "analyzer/base/image.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum lint_severity {
    LINT_UNGRADED, /* in a claim or a setting: leave the severity as it is */
    LINT_OFF,
    LINT_NOTE,    /* advice */
    LINT_WARNING, /* will probably corrupt the picture or hang a PSP */
    LINT_ERROR,   /* will */
} lint_severity;

typedef enum lint_evidence {
    LINT_EVIDENCE_NONE, /* the rule does not rest on cache evidence */
    LINT_EVIDENCE_INFERRED,
    LINT_EVIDENCE_OBSERVED,
} lint_evidence;

/* What a rule needs from its input. A rule whose needs are not met does not run, and lint says so.
 */
typedef enum lint_need {
    LINT_NEEDS_CALLS = 1 << 0,     /* system calls and their order; a dump has none */
    LINT_NEEDS_GU_CALLS = 1 << 1,  /* the arguments of sceGu calls */
    LINT_NEEDS_ADDRESSES = 1 << 2, /* real addresses of lists and vertices; a dump has none */
    LINT_NEEDS_EXTENTS = 1 << 3,   /* buffer sizes: symbols, heap blocks or named buffers */
} lint_need;

/* What a user is told about a rule. */
typedef struct lint_rule_info {
    const char *name;
    lint_severity severity; /* the usual one; a finding's own may be lower or higher */
    unsigned needs;         /* of lint_need */
    const char *summary;    /* one line with no full stop */
    const char *reason;     /* the hardware's: unwrapped paragraphs with "\n\n" between, `code` */
    const char *wrong;      /* C, each line ending in "\n" */
    const char *right;
} lint_rule_info;

typedef struct lint_frame {
    uint32_t pc;
    char *function; /* each of the three is null if unknown */
    char *file;     /* as the compiler was given it */
    char *path;     /* for opening it */
    uint32_t line;
    bool library; /* not the user's own code */
} lint_frame;

/* A recorded call, and where it came from. */
typedef struct lint_site {
    char *role;        /* of a cited call: "the last writeback"; null for the blamed one */
    char *call;        /* "sceGuDrawArray(GU_TRIANGLES, ..., 3, NULL, 0x08a01c40)" */
    uint64_t serial;   /* counts the trace's calls from 1 */
    lint_frame *stack; /* innermost first */
    size_t depth;
    size_t user;       /* the frame that the user wrote */
    char *disassembly; /* lines of code around the call where it has no source line, or null */
} lint_site;

typedef struct lint_picture {
    char *caption; /* "as the GE read it" */
    image image;
} lint_picture;

/* A size that was measured over the finding's first frame. */
typedef struct lint_measure {
    const char *name; /* a JSON key: "bytes_saved" */
    uint64_t value;
} lint_measure;

enum { LINT_MAX_CITED = 6, LINT_MAX_DETAILS = 48, LINT_MAX_MEASURES = 4, LINT_MAX_PICTURES = 2 };

typedef struct lint_finding {
    const lint_rule_info *rule;
    lint_severity severity;
    lint_evidence evidence;
    char *message; /* what is wrong: one line, lower case, no full stop */
    char *hint;    /* how to mend it */
    char *details[LINT_MAX_DETAILS];
    size_t detail_count;

    uint32_t frame;       /* the first in which it happens */
    uint32_t more_frames; /* how many later frames repeat it */
    uint32_t *draws;      /* every draw of `frame` that it touches, ascending; may be none */
    size_t draw_count;
    bool has_command;
    uint32_t command; /* the first command of `frame` that it touches */

    bool has_address;
    uint32_t address, size; /* the size is 0 if unknown */
    char *symbol;           /* "vertices+0x30", or null */

    lint_site *blamed; /* null where the input has no calls */
    lint_site *cited[LINT_MAX_CITED];
    size_t cited_count;

    lint_measure measures[LINT_MAX_MEASURES];
    size_t measure_count;
    lint_picture pictures[LINT_MAX_PICTURES]; /* a texture as read, then as meant */
    size_t picture_count;
} lint_finding;

/* "off", "note", "warning" or "error". */
const char *lint_severity_name(lint_severity severity);

/* The reverse, in any letter case; LINT_UNGRADED for any other word. */
lint_severity lint_severity_named(const char *name);

/* "inferred" or "observed"; null for LINT_EVIDENCE_NONE. */
const char *lint_evidence_name(lint_evidence evidence);

/* The user's frame of a call; null for a null site. */
const lint_frame *lint_site_frame(const lint_site *site);

/* Frees all but when the finding happens: its frames, draws and command. */
void lint_finding_wipe(lint_finding *finding);
void lint_finding_free(lint_finding *finding);

#endif
