/* The analyzer's answers for the user's present choices. Each is asked for when a panel first needs
 * it, and kept until a choice that it depends on changes. */
#ifndef VIEWER_ANSWERS_H
#define VIEWER_ANSWERS_H

#include "analyzer/inspect/faces.h"
#include "analyzer/inspect/findings.h"
#include "analyzer/inspect/history.h"
#include "analyzer/inspect/outline.h"
#include "analyzer/inspect/source.h"
#include "analyzer/inspect/state.h"
#include "analyzer/inspect/target.h"
#include "analyzer/inspect/texture.h"
#include "analyzer/inspect/timeline.h"
#include "analyzer/inspect/vertices.h"
#include "analyzer/inspect/vram.h"

typedef enum {
    PANEL_STATE,
    PANEL_MATRICES,
    PANEL_TEXTURE,
    PANEL_VERTICES,
    PANEL_MESH,
    PANEL_COMMANDS,
    PANEL_SOURCE,
    PANEL_VRAM,
    PANEL_TIMELINE,
    PANEL_FILE,
    PANEL_COUNT,
} panel_id;

typedef enum {
    OVERLAY_NONE,
    OVERLAY_OUTLINE,
    OVERLAY_WIREFRAME,
    OVERLAY_OVERDRAW,
    OVERLAY_DROPPED,
    OVERLAY_DIFFERENCE,
    OVERLAY_DEVICE,
    OVERLAY_COUNT,
} overlay_id;

enum { TARGET_CHANNELS = INSPECT_DEPTH + 1, MESH_SPACES = INSPECT_VIEW + 1 };

/* All are as wide as an int, so two sets are compared as bytes. */
typedef struct {
    uint32_t frame;
    uint32_t action; /* any number past the last stands for the last */
    int as_ge_saw_it;
    int finding; /* or -1 */
    int panel, channel, overlay;
    int topic, vertex_form, mesh_space;
    int level, texture_channel, other_swizzle;
} choices;

typedef struct {
    inspect_session *session;
    choices asked;

    /* Of the frame. */
    uint8_t *severities;
    inspect_chart timeline;
    inspect_history history;
    uint32_t history_key[3];

    /* Of the action. */
    unsigned known; /* which of those below that are no pointers have been asked for */
    inspect_target target;
    inspect_faces faces[INSPECT_SPACES], silhouette;
    inspect_state state;
    inspect_texture texture;
    inspect_table *registers, *vertices, *commands;
    inspect_chart vram;
    inspect_sites sites;
    inspect_listing listing;
    size_t listed_site;
} answers;

/* Forgets what `now` makes out of date. */
void answers_update(answers *a, inspect_session *session, const choices *now);
void answers_forget(answers *a);

const uint8_t *answers_severities(answers *a, const lint_result *findings);
const inspect_chart *answers_vram(answers *a);
const inspect_chart *answers_timeline(answers *a);
const inspect_history *answers_history(answers *a, uint32_t x, uint32_t y);

const inspect_target *answers_target(answers *a);
const inspect_faces *answers_faces(answers *a, inspect_space space);
const inspect_faces *answers_silhouette(answers *a);
const inspect_state *answers_state(answers *a);
const inspect_texture *answers_texture(answers *a);
const inspect_table *answers_registers(answers *a);
const inspect_table *answers_vertices(answers *a);
const inspect_table *answers_commands(answers *a);

/* Of the finding or, if that is NULL, of the action. `*fresh` says that they were just made. */
const inspect_sites *answers_sites(answers *a, const lint_finding *finding, bool *fresh);
const inspect_listing *answers_listing(answers *a, size_t site, bool *fresh);

#endif
