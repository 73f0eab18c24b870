/* What a draw samples, and what has happened to the memory that it samples. */
#include "analyzer/base/alloc.h"
#include "analyzer/ge/names.h"
#include "analyzer/lint/rules/texture_family.h"
#include "analyzer/render/examine.h"
#include "recorder/common/functions.h"

#include <math.h>
#include <stdlib.h>

enum { PAGE_SHIFT = 14, CLAMP_V_SHIFT = 8, MOST_SEPARATE_FINDINGS = 400 };

/* Filtering and half-texel conventions reach this far past an image on purpose. */
static const float FRINGE = 1.01F;

static uint32_t unmirrored(uint32_t address)
{
    return ge_address_is_vram(address) ? GE_VRAM_START + address % GE_VRAM_SIZE : address;
}

/* Far pages share a slot, which costs no more than judging a texture again. */
static uint32_t page_slot(uint32_t address, uint32_t page)
{
    return ((address >> PAGE_SHIFT) + page + (address >> 27) * (GE_VRAM_SIZE >> PAGE_SHIFT)) %
           TEXTURE_PAGES;
}

static uint32_t page_count(uint32_t address, uint32_t size)
{
    uint64_t pages = (((uint64_t)address + size) >> PAGE_SHIFT) - (address >> PAGE_SHIFT) + 1;
    return (uint32_t)MIN(pages, TEXTURE_PAGES);
}

static void note_write(texture_state *state, uint32_t address, uint32_t size)
{
    address = unmirrored(address);
    state->writes++;
    for (uint32_t page = 0; page < page_count(address, size); page++)
        state->page_written_at[page_slot(address, page)] = state->writes;
    for (size_t i = 0; i < TEXTURE_TARGETS; i++)
        state->targets[i].overwritten |= state->targets[i].address - address < size;
    state->current_target.address = 0;
}

uint32_t texture_written_at(const texture_state *state, uint32_t address, uint32_t size)
{
    if (address >= TRACE_DUMP_DATA_START)
        return 0;
    address = unmirrored(address);
    uint32_t newest = 0;
    for (uint32_t page = 0; page < page_count(address, size); page++)
        newest = MAX(newest, state->page_written_at[page_slot(address, page)]);
    return newest;
}

static void note_draw(texture_state *state, const lint_context *lint)
{
    const ge_regs *regs = &lint->step->state->regs;
    ge_buffer buffer = ge_regs_color_buffer(regs);
    if (memcmp(&buffer, &state->current_target, sizeof buffer) == 0)
        return;
    state->current_target = buffer;

    texture_target *target = NULL;
    for (size_t i = 0; i < TEXTURE_TARGETS; i++) {
        if (state->targets[i].address == buffer.address)
            target = &state->targets[i];
    }
    if (!target)
        target = &state->targets[state->next_target++ % TEXTURE_TARGETS];
    target->address = buffer.address;
    target->row_bytes = buffer.stride * ge_format_bits(buffer.format) / 8;
    target->size = target->row_bytes * (uint32_t)MAX(render_scissor(regs).bottom, 1);
    target->overwritten = false;
    ge_call_assign(&target->call, lint_setter(lint, GE_COLOR_BUFFER_ADDRESS));
}

void texture_follow_memory(texture_state *state, const lint_context *lint)
{
    const ge_step *step = lint->step;
    if (step->kind == GE_STEP_DRAW) {
        note_draw(state, lint);
    } else if (step->kind == GE_STEP_WRITE) {
        note_write(state, step->write.address, step->write.size);
    } else if (step->kind == GE_STEP_TRANSFER) {
        ge_transfer transfer = ge_regs_transfer(&step->state->regs);
        ge_range span = ge_transfer_span(&transfer, &transfer.destination);
        note_write(state, span.address, span.size);
        state->transfers_pending = true;
    }
}

void texture_release(void *state)
{
    texture_state *textures = state;
    for (size_t i = 0; i < TEXTURE_TARGETS; i++)
        ge_call_release(textures->targets[i].call);
}

const texture_target *texture_target_at(const texture_state *state, uint32_t address)
{
    if (!ge_address_is_vram(address))
        return NULL;
    address = unmirrored(address);
    const texture_target *nearest = NULL;
    for (size_t i = 0; i < TEXTURE_TARGETS; i++) {
        const texture_target *target = &state->targets[i];
        if (!target->overwritten && address - target->address < target->size &&
            (!nearest || target->address > nearest->address))
            nearest = target;
    }
    return nearest;
}

static bool may_be_drawn_into(const texture_use *use)
{
    uint32_t address = unmirrored(use->level.address);
    bool overlaps = false;
    for (size_t i = 0; ge_address_is_vram(address) && i < TEXTURE_TARGETS; i++) {
        const texture_target *target = &use->state->targets[i];
        overlaps |=
            address < target->address + target->size && target->address < address + use->level.size;
    }
    return overlaps;
}

ge_texture texture_read(texture_use *use)
{
    if (use->level.address < TRACE_DUMP_DATA_START &&
        (use->state->transfers_pending || may_be_drawn_into(use))) {
        lint_settle(use->lint);
        use->state->transfers_pending = false;
    }
    return ge_texture_of(use->lint->step->state, use->lint->step->memory, use->index);
}

static texture_reach measure_reach(lint_context *lint)
{
    texture_reach reach = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    const render_geometry *geometry = render_examine_geometry(lint->gpu, lint->step);
    for (size_t i = 0; i < geometry->primitive_count; i++) {
        const render_primitive *primitive = &geometry->primitives[i];
        if (primitive->fate != RENDER_PRIMITIVE_DRAWN)
            continue;
        for (uint32_t corner = 0; corner < primitive->vertex_count; corner++) {
            const float *uv = geometry->vertices[primitive->vertex[corner]].uv;
            reach = (texture_reach){fminf(reach.left, uv[0]), fminf(reach.top, uv[1]),
                                    fmaxf(reach.right, uv[0]), fmaxf(reach.bottom, uv[1])};
        }
    }
    bool is_sound = isfinite(reach.right - reach.left) && isfinite(reach.bottom - reach.top);
    return is_sound ? reach : (texture_reach){0};
}

texture_reach texture_reach_of(texture_use *use)
{
    /* Coordinates that were read in the wrong layout say nothing about the texture. */
    lint_moment now = lint_now(use->lint);
    if (!use->reach_known && !lint_is_accused(use->lint, &now))
        use->reach = measure_reach(use->lint);
    use->reach_known = true;

    ge_texture_level base = ge_regs_texture_level(&use->lint->step->state->regs, 0);
    float across = (float)use->level.width / (float)base.width;
    float down = (float)use->level.height / (float)base.height;
    return (texture_reach){use->reach.left * across, use->reach.top * down,
                           use->reach.right * across, use->reach.bottom * down};
}

static void wrap_span(float from, float to, uint32_t size, bool clamps, int32_t *first,
                      int32_t *end)
{
    float side = (float)size;
    if (!clamps) {
        float turns = floorf((from + FRINGE) / side) * side;
        bool goes_round = to - turns > side + FRINGE;
        from = goes_round ? 0 : from - turns;
        to = goes_round ? side : to - turns;
    }
    float reached = fminf(side, GE_TEXTURE_MAX_SIDE);
    *end = (int32_t)fmaxf(1, to >= reached ? reached : ceilf(to - FRINGE));
    *first = (int32_t)fminf(fmaxf(from, 0), (float)(*end - 1));
}

bool texture_sampled_box(texture_use *use, render_box *box)
{
    texture_reach reach = texture_reach_of(use);
    uint32_t wrap = use->lint->step->state->regs.value[GE_TEXTURE_WRAP];
    wrap_span(reach.left, reach.right, use->level.width, ge_bits(wrap, 0, 1), &box->left,
              &box->right);
    wrap_span(reach.top, reach.bottom, use->level.height, ge_bits(wrap, CLAMP_V_SHIFT, 1),
              &box->top, &box->bottom);
    return reach.left < reach.right || reach.top < reach.bottom;
}

ge_call *texture_image_call(const texture_use *use)
{
    ge_call *call = lint_setter(use->lint, GE_TEXTURE_SIZE_0 + use->index);
    bool is_it = call && call->head.function == GETRACE_FN_sceGuTexImage &&
                 ge_call_argument(call, 0) == use->index;
    return is_it ? call : NULL;
}

/* An address tells textures apart in a dump's one frame, but may change from frame to frame. The
 * levels of one texture share a key. So do all textures after very many findings, whose draws would
 * otherwise be lost to the engine's limit. */
static uint64_t texture_key(const texture_use *use)
{
    if (use->state->findings >= MOST_SEPARATE_FINDINGS &&
        use->lint->input->kind == TRACE_KIND_PPDMP)
        return 0;
    ge_texture_level base = ge_state_texture_level(use->lint->step->state, 0);
    uint32_t address = use->lint->input->kind == TRACE_KIND_PPDMP ? base.address : 0;
    return (uint64_t)address << 32 ^ base.stride << 20 ^ base.height << 4 ^ base.format;
}

lint_finding *texture_raise(texture_use *use, const char *rule, lint_severity severity, uint32_t op)
{
    lint_context *lint = use->lint;
    uint32_t address = ge_regs_texture_level(&lint->step->state->regs, use->index).address;
    uint32_t size = use->room ? MIN(use->room, use->level.size) : use->level.size;
    lint_claim claim = {
        .rule = rule,
        .severity = severity,
        .blame = op == GE_NOP ? NULL : lint_setter(lint, op),
        .key = texture_key(use),
        .address = address,
        .size = size,
    };
    lint_finding *finding = lint_raise(lint, &claim);
    if (!finding)
        return NULL;
    use->state->findings++;

    text what = {0};
    if (use->index > 0)
        text_add(&what, "mip level %u, ", use->index);
    text_add(&what, "%ux%u ", use->level.width, use->level.height);
    ge_add_name(&what, GE_NAMES_FORMAT, use->level.format);
    lint_detail(finding, "%s, buffer width %u, at %s", text_string(&what), use->level.stride,
                lint_describe_range(lint->buffers, address, 0).text);
    free(what.bytes);
    lint_cite(lint, finding, "the texture", lint_setter(lint, GE_TEXTURE_ADDRESS_0 + use->index));
    if (strncmp(rule, "swizzle", strlen("swizzle")) == 0)
        lint_cite(lint, finding, "the swizzle flag", lint_setter(lint, GE_TEXTURE_MODE));
    lint_cite(lint, finding, "the draw", lint->step->call);
    return finding;
}

void texture_show(texture_use *use, lint_finding *finding, const ge_texture *meant,
                  texel_order order)
{
    if (!use->lint->wants_pictures)
        return;
    ge_texture read = texture_read(use);
    lint_show(finding, "as the GE reads it", ge_texture_decode(&read));
    bool is_dxt = ge_format_is_dxt(meant->level.format);
    lint_show(finding, "as it was meant",
              is_dxt ? ge_texture_decode(meant) : texel_order_decode(meant, order));
}
