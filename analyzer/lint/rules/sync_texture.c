#include "analyzer/lint/rules/sync_texture.h"

#include "analyzer/lint/rules/surface.h"

#include <stdlib.h>
#include <string.h>

/* Older ones have left an 8 KiB cache, or finished copying. */
enum { MAX_COPIES = 32, MAX_SAMPLED = 32, MAX_OUTDATED = 256 };

static void forget(lint_access *accesses, size_t *count, size_t oldest)
{
    for (size_t i = 0; i < oldest; i++)
        lint_access_release(&accesses[i]);
    *count -= oldest;
    if (*count != 0)
        memmove(accesses, accesses + oldest, *count * sizeof *accesses);
}

static void forget_copies(sync_texture *texture)
{
    forget(texture->copies.items, &texture->copies.count, texture->copies.count);
}

static void flush(sync_texture *texture)
{
    forget(texture->sampled.items, &texture->sampled.count, texture->sampled.count);
    for (size_t i = 0; i < texture->outdated.count; i++)
        ge_call_release(texture->outdated.items[i].call);
    texture->outdated.count = 0;
}

/* The first bytes that both accesses really touch; empty if there are none. */
static ge_range first_shared(lint_reader *reader, lint_context *lint, lint_access *rows,
                             lint_access *read)
{
    ge_range row;
    ge_range hit;
    for (ge_range left = read->span; lint_access_first(reader, lint, rows, left, &row);
         left = lint_range_after(left, row)) {
        if (lint_access_first(reader, lint, read, row, &hit))
            return hit;
    }
    return (ge_range){0};
}

/* ---- sync-no-texsync ---- */

static void check_copies(sync_texture *texture, lint_reader *reader, lint_context *lint,
                         lint_access *read)
{
    for (size_t i = 0; i < texture->copies.count; i++) {
        lint_access *copy = &texture->copies.items[i];
        if (first_shared(reader, lint, copy, read).size == 0)
            continue;
        lint_finding *finding =
            lint_raise(lint, &(lint_claim){.rule = "sync-no-texsync",
                                           .blame = read->call,
                                           .key = lint_site_key(lint, copy->call),
                                           .by_key_alone = copy->call != NULL,
                                           .address = copy->span.address,
                                           .size = copy->span.size});
        if (!finding)
            return;
        lint_say(finding, "the GE reads %s that it may not have finished copying",
                 lint_access_name(read).text);
        lint_detail(finding, "%s is the destination of the copy at command %u",
                    lint_describe_range(lint->buffers, copy->span.address, copy->span.size).text,
                    copy->moment.command);
        lint_cite(lint, finding, "the copy", copy->call);
        lint_hint(finding, "call sceGuTexSync() after sceGuCopyImage");
        return;
    }
}

/* ---- sync-no-texflush ---- */

static void outdate(sync_texture *texture, ge_range range, const char *how, ge_call *call)
{
    if (range.size == 0 || texture->outdated.count == MAX_OUTDATED)
        return;
    *ARRAY_PUSH(&texture->outdated) = (sync_outdated){range, how, ge_call_retain(call)};
}

static void take_change(sync_texture *texture, lint_reader *reader, lint_context *lint,
                        const lint_change *change)
{
    for (size_t i = 0; i < texture->sampled.count; i++)
        outdate(texture, lint_change_within(change, reader, lint, &texture->sampled.items[i]),
                change->by_dma ? "was copied over" : "changed", lint->step->call);
}

static void take_rows(sync_texture *texture, lint_reader *reader, lint_context *lint,
                      lint_access *rows, const char *how)
{
    for (size_t i = 0; i < texture->sampled.count; i++) {
        lint_access *sampled = &texture->sampled.items[i];
        ge_range row;
        ge_range hit;
        for (ge_range left = sampled->span; lint_access_first(reader, lint, rows, left, &row);
             left = lint_range_after(left, row)) {
            if (lint_access_first(reader, lint, sampled, row, &hit))
                outdate(texture, hit, how, rows->call);
        }
    }
}

static void take_transfer(sync_texture *texture, lint_reader *reader, lint_context *lint)
{
    lint_access rows = lint_access_of_destination(lint);
    take_rows(texture, reader, lint, &rows, "was copied over");
    if (texture->copies.count == MAX_COPIES)
        forget(texture->copies.items, &texture->copies.count, 1);
    *ARRAY_PUSH(&texture->copies) = lint_access_outline(&rows);
}

static lint_finding *raise_unflushed(lint_context *lint, const lint_access *read,
                                     const ge_call *cause, ge_range range)
{
    lint_finding *finding = lint_raise(lint, &(lint_claim){.rule = "sync-no-texflush",
                                                           .blame = read->call,
                                                           .key = lint_site_key(lint, cause),
                                                           .by_key_alone = cause != NULL,
                                                           .address = range.address,
                                                           .size = range.size});
    if (finding)
        lint_hint(finding, "call sceGuTexFlush() before the draw; sceGuTexImage does so itself");
    return finding;
}

static void check_bytes(sync_texture *texture, lint_reader *reader, lint_context *lint,
                        lint_access *read)
{
    for (size_t i = 0; i < texture->outdated.count; i++) {
        const sync_outdated *outdated = &texture->outdated.items[i];
        ge_range hit;
        if (!lint_access_first(reader, lint, read, outdated->range, &hit))
            continue;
        lint_finding *finding = raise_unflushed(lint, read, read->setter, hit);
        if (!finding)
            return;
        lint_say(finding, "this samples texels that have changed, and the texture cache may still "
                          "hold the old ones");
        lint_detail(finding, "%s %s after an earlier draw sampled it, with no flush since",
                    lint_describe_range(lint->buffers, hit.address, hit.size).text, outdated->how);
        lint_cite(lint, finding, "it had changed by", outdated->call);
        lint_cite(lint, finding, "bound by", read->setter);
        return;
    }
}

static void check_address(sync_texture *texture, lint_context *lint, const lint_access *read)
{
    size_t i = texture->sampled.count;
    while (i != 0 && texture->sampled.items[i - 1].level != read->level)
        i--;
    uint32_t before = i != 0 ? texture->sampled.items[i - 1].pointer : read->pointer;
    if (before == read->pointer)
        return;
    lint_finding *finding = raise_unflushed(lint, read, read->setter, (ge_range){read->pointer, 0});
    if (!finding)
        return;
    lint_say(finding, "the texture cache may still hold texels of the previous texture");
    lint_detail(finding, "the address went from %s to %s with no flush",
                lint_describe_range(lint->buffers, before, 0).text,
                lint_describe_range(lint->buffers, read->pointer, 0).text);
    lint_cite(lint, finding, "the address was set by", read->setter);
}

static void take_texture(sync_texture *texture, lint_reader *reader, lint_context *lint,
                         lint_access *read)
{
    check_bytes(texture, reader, lint, read);
    check_address(texture, lint, read);
    if (texture->sampled.count == MAX_SAMPLED)
        forget(texture->sampled.items, &texture->sampled.count, MAX_SAMPLED / 2);
    /* Only what lies in VRAM can change in a dump, so the rest need not be kept whole. */
    bool can_change = lint->input->kind == TRACE_KIND_GETRACE || ge_address_is_vram(read->pointer);
    *ARRAY_PUSH(&texture->sampled) =
        can_change ? lint_access_keep(reader, read) : lint_access_outline(read);
}

static void take_command(sync_texture *texture, lint_reader *reader, lint_context *lint)
{
    switch (ge_op_of(lint->step->word)) {
    case GE_TEXTURE_FLUSH:
        flush(texture);
        break;
    case GE_TEXTURE_SYNC:
    case GE_FINISH:
        forget_copies(texture);
        break;
    case GE_TRANSFER_START:
        take_transfer(texture, reader, lint);
        break;
    case GE_PALETTE_LOAD:
        if (lint->step->read_count != 0)
            check_copies(texture, reader, lint, &reader->palette);
        break;
    default:
        break;
    }
}

void sync_texture_follow(sync_texture *texture, lint_reader *reader, lint_context *lint,
                         lint_access *accesses, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        lint_access *read = &accesses[i];
        if (read->kind != LINT_ACCESS_PALETTE && read->kind != LINT_ACCESS_COPY)
            check_copies(texture, reader, lint, read);
        if (read->kind == LINT_ACCESS_TEXTURE)
            take_texture(texture, reader, lint, read);
    }
    lint_change change;
    if (ge_step_is_command(lint->step))
        take_command(texture, reader, lint);
    else if (lint_change_of(lint->step, &change))
        take_change(texture, reader, lint, &change);
}

void sync_texture_drawn(sync_texture *texture, lint_reader *reader, lint_context *lint)
{
    const lint_drawn *drawn = lint->drawn;
    if (texture->sampled.count == 0 || lint_box_is_empty(drawn->stats.bounds) ||
        !lint_writes_color(&drawn->regs))
        return;
    lint_access rows = lint_access_of_drawn(lint);
    /* Drawing from a buffer onto itself is an effect of its own, which no flush would mend. */
    const lint_access *latest = &texture->sampled.items[texture->sampled.count - 1];
    if (latest->moment.command != drawn->moment.command ||
        latest->moment.frame != drawn->moment.frame)
        take_rows(texture, reader, lint, &rows, "was drawn over");
}

void sync_texture_release(sync_texture *texture)
{
    flush(texture);
    forget_copies(texture);
    free(texture->copies.items);
    free(texture->sampled.items);
    free(texture->outdated.items);
}
