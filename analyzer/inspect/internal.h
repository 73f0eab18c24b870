/* What the questions need of a session. For this folder only. */
#ifndef GESCOPE_ANALYZER_INSPECT_INTERNAL_H
#define GESCOPE_ANALYZER_INSPECT_INTERNAL_H

#include "analyzer/inspect/cursor.h"
#include "analyzer/inspect/faces.h"
#include "analyzer/lint/buffers.h"
#include "analyzer/program/program.h"
#include "analyzer/render/examine.h"

struct inspect_session {
    trace *recording;
    struct program *program; /* NULL if none was given, or it is not the recorded one */
    char *program_path;
    lint_buffers *buffers;
    inspect_survey survey;
    uint64_t draws;

    inspect_cursor *cursors[2]; /* by ge_view; made when first needed */
    uint32_t frame;
    ge_view view;
};

/* The selected view's cursor, in the selected frame. */
inspect_cursor *inspect_cursor_of(inspect_session *session);
const inspect_frame *inspect_frame_of(inspect_session *session);

/* Whether `step` is the one that completes `action`. */
bool inspect_is_step_of(inspect_session *session, const ge_step *step, uint32_t action);

/* Adds "0x08a01c40", and " (vertices+0x30)" if the address has a name. */
void inspect_describe_address(const inspect_session *session, uint32_t address, text *out);

/* Adds "main.c:58", or the function or the address of the user's call; nothing for NULL. */
void inspect_describe_site(const inspect_session *session, const ge_call *call, text *out);

/* One flag for each byte of the range, for the caller to free; NULL if none of them is stale. */
uint8_t *inspect_stale_flags(inspect_session *session, const ge_step *step, ge_range range);

/* A 3D primitive's corners on the screen, cut off where it passes behind the eye. */
void inspect_add_screen_corners(inspect_face *face, const render_geometry *geometry,
                                const render_primitive *primitive, const ge_state *state);

/* "8888", "T4": a format's name without pspsdk's prefix. */
const char *inspect_format_name(uint32_t format);

#endif
