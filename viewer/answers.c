#include "viewer/answers.h"

#include <stdlib.h>
#include <string.h>

enum {
    KNOWN_TARGET = 1 << 0,
    KNOWN_SILHOUETTE = 1 << 1,
    KNOWN_STATE = 1 << 2,
    KNOWN_TEXTURE = 1 << 3,
    KNOWN_SITES = 1 << 4,
    KNOWN_LISTING = 1 << 5,
    KNOWN_FACES = 1 << 6, /* and the next bits, one for each space */
};

static void forget_action(answers *a)
{
    inspect_target_free(&a->target);
    for (int i = 0; i < INSPECT_SPACES; i++)
        inspect_faces_free(&a->faces[i]);
    inspect_faces_free(&a->silhouette);
    inspect_texture_free(&a->texture);
    inspect_table_free(a->registers);
    inspect_table_free(a->vertices);
    inspect_table_free(a->commands);
    inspect_chart_free(&a->vram);
    inspect_sites_free(&a->sites);
    inspect_listing_free(&a->listing);
    a->registers = a->vertices = a->commands = NULL;
    a->known = 0;
}

void answers_forget(answers *a)
{
    forget_action(a);
    free(a->severities);

    inspect_chart_free(&a->timeline);
    inspect_history_free(&a->history);
    *a = (answers){0};
}

void answers_update(answers *a, inspect_session *session, const choices *now)
{
    if (now->frame != a->asked.frame || now->as_ge_saw_it != a->asked.as_ge_saw_it)
        answers_forget(a);
    else if (memcmp(now, &a->asked, sizeof *now) != 0)
        forget_action(a);
    a->session = session;
    a->asked = *now;
}

/* True the first time. */
static bool must_ask(answers *a, unsigned question)
{
    bool first = !(a->known & question);
    a->known |= question;
    return first;
}

const uint8_t *answers_severities(answers *a, const lint_result *findings)
{
    if (!a->severities)
        a->severities = inspect_severities(a->session, findings);
    return a->severities;
}

const inspect_chart *answers_vram(answers *a)
{
    if (!a->vram.table)
        a->vram = inspect_vram(a->session, a->asked.action);
    return &a->vram;
}

const inspect_chart *answers_timeline(answers *a)
{
    if (!a->timeline.table)
        a->timeline = inspect_timeline(a->session);
    return &a->timeline;
}

const inspect_history *answers_history(answers *a, uint32_t x, uint32_t y)
{
    const inspect_target *target = answers_target(a);
    uint32_t key[] = {target->identity, x, y};
    if (a->history.touches.count == 0 || memcmp(key, a->history_key, sizeof key) != 0) {
        inspect_history_free(&a->history);
        a->history = inspect_history_of(a->session, target->action, x, y);
        memcpy(a->history_key, key, sizeof key);
    }
    return &a->history;
}

static inspect_channel channel_of(const choices *asked)
{
    switch (asked->overlay) {
    case OVERLAY_OVERDRAW:
        return INSPECT_OVERDRAW;
    case OVERLAY_DIFFERENCE:
        return INSPECT_DIFFERENCE;
    case OVERLAY_DEVICE:
        return INSPECT_DEVICE;
    default:
        return (inspect_channel)asked->channel;
    }
}

const inspect_target *answers_target(answers *a)
{
    if (must_ask(a, KNOWN_TARGET))
        a->target = inspect_target_after(a->session, a->asked.action, channel_of(&a->asked));
    return &a->target;
}

const inspect_faces *answers_faces(answers *a, inspect_space space)
{
    if (must_ask(a, (unsigned)KNOWN_FACES << space))
        a->faces[space] = inspect_faces_of(a->session, a->asked.action, space);
    return &a->faces[space];
}

const inspect_faces *answers_silhouette(answers *a)
{
    bool is_display = a->asked.action + 1 == inspect_action_count(a->session);
    if (must_ask(a, KNOWN_SILHOUETTE) && !is_display)
        a->silhouette = inspect_silhouette(answers_faces(a, INSPECT_SCREEN));
    return &a->silhouette;
}

const inspect_state *answers_state(answers *a)
{
    if (must_ask(a, KNOWN_STATE))
        a->state = inspect_state_at(a->session, a->asked.action);
    return &a->state;
}

const inspect_texture *answers_texture(answers *a)
{
    inspect_texture_options options = {(uint32_t)a->asked.level,
                                       (inspect_texture_channel)a->asked.texture_channel,
                                       a->asked.other_swizzle};
    if (must_ask(a, KNOWN_TEXTURE))
        a->texture = inspect_texture_at(a->session, a->asked.action, options);
    return &a->texture;
}

const inspect_table *answers_registers(answers *a)
{
    if (!a->registers)
        a->registers = inspect_registers(a->session, a->asked.action, (uint32_t)a->asked.topic);
    return a->registers;
}

const inspect_table *answers_vertices(answers *a)
{
    if (!a->vertices)
        a->vertices = inspect_vertices(a->session, a->asked.action,
                                       (inspect_vertex_form)a->asked.vertex_form);
    return a->vertices;
}

const inspect_table *answers_commands(answers *a)
{
    if (!a->commands)
        a->commands = inspect_commands(a->session, a->asked.action);
    return a->commands;
}

const inspect_sites *answers_sites(answers *a, const lint_finding *finding, bool *fresh)
{
    *fresh = must_ask(a, KNOWN_SITES);
    if (*fresh)
        a->sites = finding ? inspect_sites_of_finding(finding)
                           : inspect_sites_of_action(a->session, a->asked.action);
    return &a->sites;
}

const inspect_listing *answers_listing(answers *a, size_t site, bool *fresh)
{
    *fresh = must_ask(a, KNOWN_LISTING) || site != a->listed_site;
    if (*fresh) {
        inspect_listing_free(&a->listing);
        a->listing = inspect_listing_at(a->session, &a->sites.items[site]);
        a->listed_site = site;
    }
    return &a->listing;
}
