/* An open recording with its findings, and whether its files have changed since. */
#ifndef VIEWER_DOCUMENT_H
#define VIEWER_DOCUMENT_H

#include "analyzer/inspect/findings.h"
#include "analyzer/trace/trace.h"

/* The files to open. It owns its strings, of which any may be NULL. */
typedef struct {
    char *path, *member, *program, *config;
    bool psp_rounding;
    uint64_t read_stamp; /* of the files when they were last read */
    uint64_t seen_stamp; /* and when they were last looked at */
} document_source;

typedef struct {
    inspect_session *session;
    inspect_linter *linter;
    bool is_linted;
} document;

/* Makes `*slot` a copy of `string`, which may be NULL or the same string. */
void document_assign(char **slot, const char *string);
document_source document_source_copy(const document_source *source);
void document_source_free(document_source *source);

/* True if a file differs from when it was read, and has not changed since the previous call. */
bool document_source_changed(document_source *source);

/* The file's name without its folder, or the member's. */
const char *document_name(const document_source *source);

/* Whether the file starts as an ELF or a PBP does. */
bool document_is_program(const char *path);

document *document_open(document_source *source, bool (*progress)(void *, double), void *user,
                        failure *why);
void document_close(document *doc);

#endif
