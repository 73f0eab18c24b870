/* An open recording that answers a debugger's questions. The other headers in this folder hold the
 * questions. Each seeks to where it needs to be, and gives an answer that the caller owns.
 *
 * Questions are about one action of the selected frame: a draw, a run of immediate vertices, a
 * transfer or, always last, the picture that was displayed. */
#ifndef GESCOPE_ANALYZER_INSPECT_SESSION_H
#define GESCOPE_ANALYZER_INSPECT_SESSION_H

#include "analyzer/base/alloc.h"
#include "analyzer/base/text.h"

#include <stdint.h>

typedef struct inspect_session inspect_session;

#define INSPECT_NO_ACTION UINT32_MAX

enum { INSPECT_DEFAULT_BUDGET = 160 << 20, INSPECT_MAX_ACTIONS = 1 << 18 };

typedef struct {
    const char *path;
    const char *member;  /* or NULL */
    const char *program; /* or NULL */
    const char *config;  /* lint's settings; NULL for the nearest file */
    bool psp_rounding;   /* RENDER_ROUNDING_PSP in place of the default */
    size_t budget;       /* bytes for checkpoints; 0 for the default */
    /* Called often during replays; may be NULL. Once it returns false, answers are incomplete. */
    bool (*progress)(void *user, double done);
    void *user;
} inspect_options;

/* Selects frame 0, as the program meant it. */
inspect_session *inspect_open(const inspect_options *options, failure *why);
void inspect_close(inspect_session *session);

uint32_t inspect_frame_count(const inspect_session *session);
bool inspect_has_cache_evidence(const inspect_session *session);

/* What the file is, in lines of "name: value". */
void inspect_describe_file(const inspect_session *session, text *out);

/* Lines about what is wrong with the file, the program or the selected frame. */
void inspect_describe_problems(inspect_session *session, text *out);

/* `frame` is below the count. Both views of memory have the same actions. */
void inspect_select(inspect_session *session, uint32_t frame, bool as_ge_saw_it);

typedef enum {
    INSPECT_DRAW,
    INSPECT_CLEAR, /* a draw in clear mode */
    INSPECT_IMMEDIATE,
    INSPECT_TRANSFER,
    INSPECT_DISPLAY,
} inspect_kind;

typedef struct {
    inspect_kind kind;
    bool is_draw;
    uint32_t draw; /* its number in the frame, if it is one */
    bool textured;
    bool idle; /* a draw that wrote no pixel */
    char name[32];
    char size[24]; /* vertices, control points or pixels */
} inspect_label;

uint32_t inspect_action_count(inspect_session *session);
uint32_t inspect_draw_count(inspect_session *session);
inspect_label inspect_label_of(inspect_session *session, uint32_t action);

/* "12 primitives: 6 culled. 930 pixels written, 41 failed the depth test." */
void inspect_describe_action(inspect_session *session, uint32_t action, text *out);

/* INSPECT_NO_ACTION if the frame has no such draw. */
uint32_t inspect_action_of_draw(inspect_session *session, uint32_t draw);

/* The first action that does not end before that command. */
uint32_t inspect_action_of_command(inspect_session *session, uint32_t command);

/* The checkpoints' share of the budget that is in use. */
size_t inspect_checkpoint_bytes(const inspect_session *session);

#endif
