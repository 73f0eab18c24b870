/* vram-overlap. Programs reuse VRAM all the time, so an overlap alone proves nothing. This follows
 * what the GE has drawn where, and speaks when pixels are used after something else overwrote them.
 */
#include "analyzer/base/alloc.h"
#include "analyzer/lint/rules/memory.h"
#include "analyzer/render/examine.h"
#include "recorder/common/functions.h"

enum {
    MAX_REHEARSALS = 16, /* in a frame; each costs several draws */
    EDGE_ROWS = 2,       /* a filter may reach this far past an image's edge */
    EDGE_SHARE = 32,     /* and pick up one part in this many from beside it */
};

static void assign_use(vram_use *to, const vram_use *from)
{
    ge_call_assign(&to->placer, from->placer);
    to->role = from->role;
    to->surface = from->surface;
}

static vram_tenant *find_tenant(vram_state *state, vram_role role, const lint_surface *surface)
{
    for (size_t i = 0; i < state->tenant_count; i++) {
        const vram_use *use = &state->tenants[i].use;
        if (use->surface.base == surface->base && use->role == role &&
            use->surface.pitch == surface->pitch && use->surface.pixel_size == surface->pixel_size)
            return &state->tenants[i];
    }
    return NULL;
}

static void vacate(vram_tenant *tenant)
{
    tenant->use.surface.box = (render_box){0};
    tenant->damaged = false;
}

/* Finds the buffer's tenant, or puts it in place of the one that was written longest ago. */
static vram_tenant *admit(vram_state *state, const vram_use *use)
{
    vram_tenant *tenant = find_tenant(state, use->role, &use->surface);
    if (tenant)
        return tenant;
    tenant = &state->tenants[state->tenant_count < VRAM_MAX_TENANTS ? state->tenant_count++ : 0];
    for (size_t i = 0; i < state->tenant_count; i++)
        if (state->tenants[i].last_write < tenant->last_write)
            tenant = &state->tenants[i];
    assign_use(&tenant->use, use);
    vacate(tenant);
    tenant->was_shown = false;
    return tenant;
}

/* Whether writing `writer` is a way of changing the pixels of `owner` on purpose: through another
 * format, or through a pointer to a corner inside them. */
static bool edits(const vram_tenant *writer, const vram_use *owner)
{
    const lint_surface *part = &writer->use.surface;
    const lint_surface *whole = &owner->surface;
    if (writer->use.role != VRAM_COLOR || part->pitch != whole->pitch || part->base < whole->base)
        return false;
    ge_range inner = lint_surface_span(part);
    ge_range outer = lint_surface_span(whole);
    return part->base == whole->base ||
           (!writer->was_shown && inner.address + inner.size <= outer.address + outer.size);
}

static void check_shown(lint_context *lint, const vram_state *state, const vram_tenant *writer,
                        const vram_use *written)
{
    /* A dump does not say when the display changed. */
    if (lint_is_dump(lint))
        return;
    vram_use shown = {VRAM_COLOR, lint_surface_shown(lint->step->state->display), NULL};
    uint32_t shared = lint_surfaces_share(&written->surface, &shown.surface);
    if (shared == 0 || edits(writer, &shown) ||
        (written->role == VRAM_COLOR && written->surface.base == shown.surface.base))
        return;
    shown.placer = vram_chooser_of(state, shown.surface.base, NULL);
    vram_report_overlap(lint, &shown, written, shared, "while it is shown");
}

static void write_buffer(lint_context *lint, vram_state *state, const vram_use *written,
                         bool afresh)
{
    vram_tenant *writer = admit(state, written);
    if (writer->damaged && afresh)
        vacate(writer);
    writer->last_write = ++state->writes;
    ge_call_assign(&writer->use.placer, written->placer);
    render_box_add(&writer->use.surface.box, written->surface.box);
    check_shown(lint, state, writer, written);

    for (size_t i = 0; i < state->tenant_count; i++) {
        vram_tenant *owner = &state->tenants[i];
        if (owner == writer || owner->damaged ||
            !lint_surfaces_share(&written->surface, &owner->use.surface))
            continue;
        if (written->role == owner->use.role && written->surface.base == owner->use.surface.base &&
            written->surface.pitch != owner->use.surface.pitch) {
            vacate(owner);
        } else if (!edits(writer, &owner->use)) {
            owner->damaged = true;
            owner->wiped = lint_is_clear(&lint->drawn->regs) && !lint_is_dump(lint);
            assign_use(&owner->intruder, written);
        }
    }
}

/* Reports if the pixels in `box` are damaged. */
static void use_buffer(lint_context *lint, const vram_tenant *tenant, render_box box,
                       const char *fate)
{
    if (!tenant || !tenant->damaged)
        return;
    lint_surface used = tenant->use.surface;
    used.box = box;
    uint32_t shared = lint_surfaces_share(&used, &tenant->intruder.surface);
    if (shared > 0)
        vram_report_overlap(lint, &tenant->use, &tenant->intruder, shared, fate);
}

/* The level as rows of bytes; a row of swizzled or DXT blocks counts as the rows that it holds. */
static lint_surface texture_surface(const ge_texture_level *level, render_box texels)
{
    uint32_t pitch = level->stride * level->bits / 8;
    render_box bytes = {texels.left * level->bits / 8, texels.top,
                        (texels.right * level->bits + 7) / 8, texels.bottom};
    if (level->swizzled || ge_format_is_dxt(level->format))
        bytes = (render_box){0, texels.top & -GE_SWIZZLE_ROWS, (int32_t)pitch,
                             (texels.bottom + GE_SWIZZLE_ROWS - 1) & -GE_SWIZZLE_ROWS};
    return (lint_surface){lint_vram_offset(level->address), pitch, 1, bytes};
}

uint32_t vram_sampled_from(lint_context *lint, vram_state *state, const lint_surface *area)
{
    ge_texture_level level = ge_regs_texture_level(&lint->step->state->regs, 0);
    if (state->rehearsals == MAX_REHEARSALS ||
        !lint_surface_holds(area, (ge_range){lint_vram_offset(level.address), level.size}))
        return 0;
    lint_surface spanned = texture_surface(&level, lint_texels_spanned(lint));
    uint32_t edge = EDGE_ROWS * (uint32_t)MAX(spanned.box.right - spanned.box.left, 0);
    if (lint_surfaces_share(&spanned, area) <= edge)
        return 0;

    state->rehearsals++;
    const render_sampled_level *sampled =
        render_measure(lint->gpu, lint->step, RENDER_MEASURE_TEXELS)->levels;
    uint32_t first = ge_state_texture_level(lint->step->state, 0).address;
    uint64_t total = 0;
    uint32_t inside = 0;
    for (size_t i = 0; i < sampled->range_count; i++) {
        ge_range run = {sampled->ranges[i].address - first + spanned.base, sampled->ranges[i].size};
        total += run.size;
        inside += lint_surface_holds(area, run);
    }
    return (uint64_t)inside * EDGE_SHARE > total ? inside : 0;
}

/* Whether the texture is meant to show what was drawn into the buffer. */
static bool is_view_of(const vram_state *state, const ge_texture_level *level,
                       const vram_use *buffer)
{
    const lint_surface *drawn = &buffer->surface;
    uint32_t base = lint_vram_offset(level->address);
    bool same_pitch = level->stride * level->bits / 8 == drawn->pitch;
    if (buffer->role == VRAM_COLOR && base == drawn->base)
        return same_pitch || !state->uploaded[base / VRAM_PAGE_SIZE];
    ge_range span = lint_surface_span(drawn);
    if (!same_pitch || base >= span.address + span.size)
        return false;
    bool was_put_there =
        state->uploaded[base / VRAM_PAGE_SIZE] &&
        (buffer->role == VRAM_DEPTH || !state->uploaded[drawn->base / VRAM_PAGE_SIZE]);
    return !was_put_there;
}

/* The buffer that the texture is meant to show: the latest, unless that has wiped out the very one
 * that the texture starts at. */
static const vram_tenant *viewed_by(const vram_state *state, const ge_texture_level *level)
{
    uint32_t base = lint_vram_offset(level->address);
    const vram_tenant *latest = NULL;
    const vram_tenant *exact = NULL;
    for (size_t i = 0; i < state->tenant_count; i++) {
        const vram_tenant *tenant = &state->tenants[i];
        if (base < tenant->use.surface.base || !is_view_of(state, level, &tenant->use))
            continue;
        if (!latest || tenant->last_write > latest->last_write)
            latest = tenant;
        if (base == tenant->use.surface.base && (!exact || tenant->last_write > exact->last_write))
            exact = tenant;
    }
    return exact && exact->damaged && exact->wiped ? exact : latest;
}

static void check_texture(lint_context *lint, vram_state *state)
{
    ge_texture_level level = ge_regs_texture_level(&lint->step->state->regs, 0);
    if (level.address - GE_VRAM_START >= GE_VRAM_SIZE || level.bits == 0)
        return;
    const vram_tenant *viewed = viewed_by(state, &level);
    if (viewed) {
        uint32_t shared =
            viewed->damaged ? vram_sampled_from(lint, state, &viewed->intruder.surface) : 0;
        if (shared > 0)
            vram_report_overlap(lint, &viewed->use, &viewed->intruder, shared,
                                "before it is sampled");
        return;
    }
    render_box whole = {0, 0, (int32_t)MIN(level.width, GE_TEXTURE_MAX_SIDE),
                        (int32_t)MIN(level.height, GE_TEXTURE_MAX_SIDE)};
    vram_use texture = {VRAM_TEXTURE, texture_surface(&level, whole),
                        lint_setter(lint, GE_TEXTURE_ADDRESS_0)};
    for (size_t i = 0; i < state->tenant_count; i++) {
        const vram_use *buffer = &state->tenants[i].use;
        if (state->tenants[i].damaged && state->tenants[i].intruder.role == VRAM_TEXTURE)
            continue;
        uint32_t shared = is_view_of(state, &level, buffer)
                              ? 0
                              : vram_sampled_from(lint, state, &buffer->surface);
        if (shared > 0) {
            vram_report_overlap(lint, &texture, buffer, shared, "before it is sampled");
            return;
        }
    }
}

/* One that does not is vram-range's, wherever it wraps around to. */
static bool starts_in_vram(const ge_regs *regs, uint32_t op)
{
    return (regs->value[op] & VRAM_OFFSET_MASK) < GE_VRAM_SIZE;
}

static void follow_draw(lint_context *lint, vram_state *state)
{
    const ge_regs *regs = &lint->drawn->regs;
    render_box bounds = lint->drawn->stats.bounds;
    if (lint_box_is_empty(bounds))
        return;
    vram_use color = {VRAM_COLOR, lint_surface_of(ge_regs_color_buffer(regs), bounds),
                      vram_placer(lint, state, VRAM_COLOR)};
    vram_use depth = {VRAM_DEPTH, lint_surface_of(ge_regs_depth_buffer(regs), bounds),
                      vram_placer(lint, state, VRAM_DEPTH)};
    bool has_depth = starts_in_vram(regs, GE_DEPTH_BUFFER_ADDRESS);
    bool writes_color = starts_in_vram(regs, GE_COLOR_BUFFER_ADDRESS) && lint_writes_color(regs);
    bool writes_depth = has_depth && lint_writes_depth(regs);

    if (ge_regs_sampled_levels(regs) > 0)
        check_texture(lint, state);
    if (has_depth && lint_reads_depth(regs))
        use_buffer(lint, find_tenant(state, VRAM_DEPTH, &depth.surface), bounds,
                   "before it is tested");
    if (writes_color)
        write_buffer(lint, state, &color, true);
    if (writes_depth)
        write_buffer(lint, state, &depth, !lint_reads_depth(regs));
}

/* Whatever the CPU or a copy puts over a buffer is meant to be there, except that a `copied` image
 * with rows of another length makes no sense as depth. */
static void follow_upload(vram_state *state, ge_range span, bool is_image, const vram_use *copied)
{
    if (!ge_address_is_vram(span.address) || span.size == 0)
        return;
    span.address = lint_vram_offset(span.address);
    span.size = MIN(span.size, GE_VRAM_SIZE - span.address);
    for (size_t i = 0; i < state->tenant_count; i++) {
        vram_tenant *tenant = &state->tenants[i];
        if (!lint_surface_holds(&tenant->use.surface, span))
            continue;
        if (copied && tenant->use.role == VRAM_DEPTH &&
            copied->surface.pitch != tenant->use.surface.pitch) {
            tenant->damaged = true;
            tenant->wiped = false;
            assign_use(&tenant->intruder, copied);
        } else {
            vacate(tenant);
        }
    }
    uint32_t first = span.address / VRAM_PAGE_SIZE;
    memset(&state->uploaded[first], is_image,
           (span.address + span.size - 1) / VRAM_PAGE_SIZE - first + 1);
}

static void follow_write(lint_context *lint, vram_state *state)
{
    const ge_write *write = &lint->step->write;
    if (!ge_address_is_vram(write->address))
        return;
    /* The recorder also stores VRAM that the GE drew, when it first looks at it. */
    lint_settle(lint);
    const uint8_t *before = ge_memory_range(lint->step->memory, write->address, write->size);
    bool in_dump = lint_is_dump(lint);
    if (!in_dump && before && write->bytes && memcmp(before, write->bytes, write->size) == 0)
        return;
    bool varies = write->bytes && write->size > 4 &&
                  memcmp(write->bytes, write->bytes + 4, write->size - 4) != 0;
    const trace_event *event = lint->step->event;
    bool may_be_drawn = event && event->type == TRACE_MEMORY &&
                        event->memory.flags & TRACE_MEMORY_FIRST &&
                        !(lint->input->info.flags & TRACE_INFO_FROM_START);
    follow_upload(state, (ge_range){write->address, write->size},
                  varies && !may_be_drawn && !in_dump, NULL);
}

static void follow_copy(lint_context *lint, vram_state *state)
{
    ge_transfer copy = ge_regs_transfer(&lint->step->state->regs);
    const ge_transfer_side *to = &copy.destination;
    render_box box = {(int32_t)to->x, (int32_t)to->y, (int32_t)(to->x + copy.width),
                      (int32_t)(to->y + copy.height)};
    vram_use copied = {
        VRAM_TEXTURE,
        {lint_vram_offset(to->address), to->stride * copy.pixel_size, copy.pixel_size, box},
        lint_call(lint)};
    bool is_image = !ge_address_is_vram(copy.source.address) && !lint_is_dump(lint);
    follow_upload(state, ge_transfer_span(&copy, to), is_image, is_image ? &copied : NULL);
}

static void follow_event(vram_state *state, const ge_step *step)
{
    uint32_t function = step->event->type == TRACE_CALL ? step->event->call.function : 0;
    if (function == GETRACE_FN_sceGuDrawBuffer)
        ge_call_assign(&state->draw_buffer_call, step->call);
    else if (function == GETRACE_FN_sceGuDispBuffer)
        ge_call_assign(&state->display_buffer_call, step->call);
}

static void end_frame(lint_context *lint, vram_state *state)
{
    state->rehearsals = 0;
    lint_surface shown = lint_surface_shown(lint->step->state->display);
    vram_tenant *tenant = find_tenant(state, VRAM_COLOR, &shown);
    if (!tenant || lint_box_is_empty(shown.box))
        return;
    tenant->was_shown = true;
    if (tenant->intruder.role == VRAM_DEPTH)
        use_buffer(lint, tenant, shown.box, "before it is shown");
}

void vram_check_overlap(lint_context *lint, void *family)
{
    vram_state *state = family;
    const ge_step *step = lint->step;
    if (lint->drawn) {
        follow_draw(lint, state);
    } else if (step->kind == GE_STEP_TRANSFER) {
        follow_copy(lint, state);
    } else if (step->kind == GE_STEP_WRITE) {
        follow_write(lint, state);
    } else if (step->kind == GE_STEP_EVENT) {
        follow_event(state, step);
    } else {
        end_frame(lint, state);
    }
}

void vram_release(void *family)
{
    vram_state *state = family;
    for (size_t i = 0; i < state->tenant_count; i++) {
        ge_call_release(state->tenants[i].use.placer);
        ge_call_release(state->tenants[i].intruder.placer);
    }
    ge_call_release(state->draw_buffer_call);
    ge_call_release(state->display_buffer_call);
}
