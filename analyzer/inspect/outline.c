#include "analyzer/inspect/outline.h"

#include "analyzer/inspect/internal.h"

#include <stdlib.h>
#include <strings.h>

typedef struct {
    inspect_outline rows;
    const uint8_t *closed;          /* NULL: every group is open */
    size_t open[INSPECT_MAX_DEPTH]; /* the rows of the groups that the latest action is in */
    uint32_t depth;
} builder;

/* A number matches only a whole word, so "12" finds draw 12 and not every address. */
static bool holds_word(const char *description, const char *word, size_t length)
{
    bool whole = strspn(word, "0123456789") >= length;
    for (const char *at = description; *at; at++) {
        if (strncasecmp(at, word, length) == 0 &&
            (!whole || (at > description && at[-1] == ' ' && at[length] == ' ')))
            return true;
    }
    return false;
}

static bool matches(inspect_session *session, uint32_t action, const char *filter, text *scratch)
{
    const inspect_action *it = &inspect_frame_of(session)->actions[action];
    inspect_label label = inspect_label_of(session, action);
    text_clear(scratch);
    text_add(scratch, " %s %s 0x%08x %s ", label.name, it->group, it->target.address,
             it->call ? ge_call_name(it->call) : "");
    if (label.is_draw)
        text_add(scratch, "%u %s %s ", it->draw, it->through ? "2d" : "3d",
                 label.idle ? "idle" : "");
    if (it->textured) {
        text_add(scratch, "textured ");
        inspect_describe_address(session, it->texture, scratch);
    }
    for (const char *word = filter; *(word += strspn(word, " ")); word += strcspn(word, " ")) {
        if (!holds_word(text_string(scratch), word, strcspn(word, " ")))
            return false;
    }
    return true;
}

static bool is_hidden(const builder *b)
{
    return b->depth > 0 && b->rows.items[b->open[b->depth - 1]].closed;
}

static void open_group(builder *b, const char *name, size_t length, uint32_t action)
{
    b->open[b->depth] = b->rows.count;
    *ARRAY_PUSH(&b->rows) = (inspect_row){
        .is_group = true,
        .closed = b->closed && (b->closed[action] >> b->depth & 1),
        .depth = b->depth,
        .action = action,
        .name = text_format("%.*s", (int)length, name),
    };
    b->depth++;
}

static void add_action(builder *b, const char *path, uint32_t action)
{
    uint32_t shared = 0;
    for (; shared < b->depth && *path; shared++) {
        const char *name = b->rows.items[b->open[shared]].name;
        size_t length = strcspn(path, "/");
        if (strlen(name) != length || strncmp(name, path, length) != 0)
            break;
        path += length + (path[length] == '/');
    }
    b->depth = shared;
    while (*path && b->depth < INSPECT_MAX_DEPTH && !is_hidden(b)) {
        size_t length = strcspn(path, "/");
        open_group(b, path, length, action);
        path += length + (path[length] == '/');
    }
    for (uint32_t i = 0; i < b->depth; i++)
        b->rows.items[b->open[i]].last_action = action;
    if (!is_hidden(b))
        *ARRAY_PUSH(&b->rows) =
            (inspect_row){.depth = b->depth, .action = action, .last_action = action};
}

static bool draws_anything(const inspect_action *action)
{
    return action->kind != INSPECT_TRANSFER && action->kind != INSPECT_DISPLAY;
}

static bool wants_passes(const inspect_frame *frame)
{
    const inspect_action *first = NULL;
    bool several = false;
    for (const inspect_action *it = frame->actions; it->kind != INSPECT_DISPLAY; it++) {
        if (*it->group)
            return false;
        if (draws_anything(it)) {
            first = first ? first : it;
            several = several || !inspect_same_buffer(first->target, it->target);
        }
    }
    return several;
}

inspect_outline inspect_outline_of(inspect_session *session, const char *filter,
                                   const uint8_t *closed)
{
    const inspect_frame *frame = inspect_frame_of(session);
    builder b = {.closed = *filter ? NULL : closed};
    bool by_pass = wants_passes(frame);
    const inspect_action *pass_start = NULL;
    unsigned passes = 0;
    char pass[64] = "";
    text scratch = {0};
    for (uint32_t i = 0; i < frame->action_count; i++) {
        const inspect_action *it = &frame->actions[i];
        if (by_pass && draws_anything(it) &&
            (!pass_start || !inspect_same_buffer(pass_start->target, it->target))) {
            pass_start = it;
            snprintf(pass, sizeof pass, "Pass %u: 0x%08x", passes++, it->target.address);
        }
        if (!*filter || matches(session, i, filter, &scratch))
            add_action(&b, by_pass && it->kind != INSPECT_DISPLAY ? pass : it->group, i);
    }
    free(scratch.bytes);
    return b.rows;
}

void inspect_outline_free(inspect_outline *outline)
{
    for (size_t i = 0; i < outline->count; i++)
        free(outline->items[i].name);
    free(outline->items);
    *outline = (inspect_outline){0};
}

int inspect_outline_find(const inspect_outline *outline, uint32_t action)
{
    for (size_t i = 0; i < outline->count; i++) {
        const inspect_row *row = &outline->items[i];
        if ((!row->is_group || row->closed) && row->action <= action && action <= row->last_action)
            return (int)i;
    }
    return -1;
}
