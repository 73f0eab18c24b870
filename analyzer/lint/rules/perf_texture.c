/* perf-texture-placement and perf-texture-format, which judge each frame's textures at its end. */
#include "analyzer/base/text.h"
#include "analyzer/ge/names.h"
#include "analyzer/ge/texture.h"
#include "analyzer/lint/rules/perf.h"

#include <stdlib.h>

enum {
    SMALLEST_SIZE = 4096, /* bytes of a texture that is worth a note */
    LISTED_TEXTURES = 3,  /* in each finding */
    SMALL_PALETTE = 16,
    LARGE_PALETTE = 256,
    COLOR_SLOTS = 1024,
    MOST_COUNTED = 32 << 20, /* bytes in a frame: more than a PSP has room for */
    DISPLAY_STRIDE = 512,
    KIB = 1024,
};

static void mark_pages(bool *pages, ge_range span)
{
    if (span.size == 0 || span.address >= GE_VRAM_SIZE)
        return;
    uint32_t first = span.address / PERF_PAGE_SIZE;
    uint32_t last =
        (span.address + MIN(span.size, GE_VRAM_SIZE - span.address) - 1) / PERF_PAGE_SIZE;
    memset(pages + first, true, last - first + 1);
}

static void occupy(perf_state *state, uint32_t address, uint32_t size)
{
    if (ge_address_is_vram(address))
        mark_pages(state->occupied, (ge_range){lint_vram_offset(address), size});
}

static void mark_target(perf_state *state, lint_surface surface)
{
    /* A buffer owns its memory from its start, wherever in it a draw falls. */
    surface.box.left = surface.box.top = 0;
    mark_pages(state->drawn, lint_surface_span(&surface));
}

/* Up to LARGE_PALETTE; 0 if there are more. Counted by rows, so as to pass over their padding. */
static uint32_t count_colors(const ge_texture_level *level, const uint8_t *bytes, uint32_t size)
{
    uint32_t slots[COLOR_SLOTS];
    bool used[COLOR_SLOTS] = {false};
    uint32_t texel_size = level->bits / 8U;
    uint32_t pitch = level->stride * texel_size * (level->swizzled ? GE_SWIZZLE_ROWS : 1);
    uint32_t row_size = MIN(level->width, level->stride) * (pitch / level->stride);
    uint32_t count = 0;
    uint32_t previous = 0;
    for (uint32_t row = 0; row < size; row += pitch) {
        for (uint32_t at = row; at + texel_size <= MIN(row + row_size, size); at += texel_size) {
            uint32_t color = texel_size == 4 ? bytes_u32(bytes + at) : bytes_u16(bytes + at);
            if (color == previous && count > 0)
                continue;
            previous = color;
            uint32_t slot = (color * 0x9E3779B1U >> 16) % COLOR_SLOTS;
            while (used[slot] && slots[slot] != color)
                slot = (slot + 1) % COLOR_SLOTS;
            if (!used[slot] && ++count > LARGE_PALETTE)
                return 0;
            used[slot] = true;
            slots[slot] = color;
        }
    }
    return count;
}

static bool is_target(const lint_context *lint, const perf_state *state,
                      const ge_texture_level *level)
{
    if (!ge_address_is_vram(level->address))
        return false;
    /* What an earlier frame drew cannot be told from an image, except by its shape. */
    bool from_start = (lint->input->info.flags & TRACE_INFO_FROM_START) != 0;
    bool like_display = level->stride == DISPLAY_STRIDE && !level->swizzled && level->bits >= 16;
    return state->drawn[lint_vram_offset(level->address) / PERF_PAGE_SIZE] ||
           (like_display && !from_start);
}

static perf_texture describe_texture(lint_context *lint, perf_state *state, ge_texture_level level,
                                     uint32_t source)
{
    perf_texture texture = {.level = level,
                            .source = source,
                            .size = level.size,
                            .is_target = is_target(lint, state, &level),
                            .setter = ge_call_retain(lint_setter(lint, GE_TEXTURE_ADDRESS_0))};
    lint_buffer buffer = lint_buffer_at(lint->buffers, source);
    if (buffer.size > 0)
        texture.size = MIN(texture.size, buffer.address + buffer.size - source);
    for (uint32_t i = 0; i < lint->step->read_count; i++)
        if (lint->step->reads[i].kind == GE_READ_TEXTURE)
            occupy(state,
                   ge_regs_texture_level(&lint->drawn->regs, lint->step->reads[i].level).address,
                   lint->step->reads[i].size);
    const uint8_t *bytes = ge_memory_range(lint->step->memory, source, texture.size);
    if (bytes && level.format <= GE_FORMAT_8888 && !texture.is_target &&
        texture.size >= SMALLEST_SIZE && state->bytes_counted < MOST_COUNTED &&
        lint_is_running(lint, "perf-texture-format")) {
        state->bytes_counted += texture.size;
        if (ge_address_is_vram(source))
            lint_settle(lint);
        texture.colors = count_colors(&level, bytes, texture.size);
    }
    return texture;
}

static void follow_texture(lint_context *lint, perf_state *state)
{
    ge_texture_level level = ge_regs_texture_level(&lint->drawn->regs, 0);
    size_t place = state->textures.count;
    while (place > 0 && state->textures.items[place - 1].level.address != level.address)
        place--;
    if (place == 0) {
        if (state->textures.count == PERF_MAX_TEXTURES || level.bits == 0)
            return;
        uint32_t source = ge_state_texture_level(lint->step->state, 0).address;
        *ARRAY_PUSH(&state->textures) = describe_texture(lint, state, level, source);
        place = state->textures.count;
    }
    const render_stats *stats = &lint->drawn->stats;
    double most =
        (double)(lint_box_area(stats->bounds) * stats->primitives[RENDER_PRIMITIVE_DRAWN]);
    state->textures.items[place - 1].pixels +=
        (uint64_t)(stats->screen_area < most ? stats->screen_area : most);
    *ARRAY_PUSH(&state->uses) = (perf_texture_use){lint->drawn->moment, (uint32_t)place - 1};
}

static void follow_draw(lint_context *lint, perf_state *state)
{
    const ge_regs *regs = &lint->drawn->regs;
    render_box bounds = lint->drawn->stats.bounds;
    if (lint_box_is_empty(bounds))
        return;
    if (ge_regs_sampled_levels(regs) > 0 && !lint_is_accused(lint, &lint->drawn->moment))
        follow_texture(lint, state);
    mark_target(state, lint_surface_of(ge_regs_color_buffer(regs), bounds));
    if (lint_writes_depth(regs) || lint_reads_depth(regs))
        mark_target(state, lint_surface_of(ge_regs_depth_buffer(regs), bounds));
}

static void forget_frame(perf_state *state)
{
    for (size_t i = 0; i < state->textures.count; i++)
        ge_call_release(state->textures.items[i].setter);
    state->textures.count = state->uses.count = state->bytes_counted = 0;
}

void perf_release_textures(perf_state *state)
{
    forget_frame(state);
    free(state->textures.items);
    free(state->uses.items);
}

void perf_follow_textures(lint_context *lint, void *family)
{
    perf_state *state = family;
    const ge_step *step = lint->step;
    if (state->frame != step->frame)
        forget_frame(state);
    state->frame = step->frame;
    if (lint->drawn) {
        follow_draw(lint, state);
    } else if (step->kind == GE_STEP_TRANSFER) {
        ge_transfer copy = ge_regs_transfer(&step->state->regs);
        ge_range span = ge_transfer_span(&copy, &copy.destination);
        occupy(state, span.address, span.size);
    } else if (step->kind == GE_STEP_WRITE) {
        if (step->write.bytes)
            occupy(state, step->write.address, step->write.size);
    } else {
        lint_surface shown = lint_surface_shown(step->state->display);
        mark_target(state, shown);
        if (!lint_box_is_empty(shown.box) && state->shown_size == 0)
            state->first_shown = shown.base;
        state->shown_size = MAX(state->shown_size, lint_surface_span(&shown).size);
        state->flips |= !lint_box_is_empty(shown.box) && shown.base != state->first_shown;
    }
}

/* ---- Findings about some of the frame's textures ---- */

/* What a finding gains by each texture; 0 for one that it is not about. */
typedef uint64_t texture_gain(const perf_texture *texture);

typedef struct {
    uint64_t gain;
    const perf_texture *texture;
} ranked_texture;

static int compare_gains(const void *left, const void *right)
{
    const ranked_texture *a = left;
    const ranked_texture *b = right;
    return a->gain != b->gain ? (a->gain < b->gain) - (a->gain > b->gain)
                              : (a->texture > b->texture) - (a->texture < b->texture);
}

/* Fills `ranked` with the best first, and returns how many gain at all. */
static size_t rank_textures(const perf_state *state, texture_gain *gain, ranked_texture *ranked)
{
    size_t count = 0;
    for (size_t i = 0; i < state->textures.count; i++) {
        const perf_texture *texture = &state->textures.items[i];
        if (!texture->is_target && texture->size >= SMALLEST_SIZE && gain(texture) > 0)
            ranked[count++] = (ranked_texture){gain(texture), texture};
    }
    qsort(ranked, count, sizeof *ranked, compare_gains);
    return count;
}

static lint_claim claim_about(const perf_texture *texture, uint64_t key)
{
    return (lint_claim){.blame = texture->setter,
                        .key = key,
                        .address = texture->level.address,
                        .size = texture->size};
}

/* Tallies the claim for each draw with the texture, and lists the texture if it is among the first.
 */
static lint_finding *tally_texture(lint_context *lint, const perf_state *state,
                                   const perf_texture *texture, lint_claim claim)
{
    lint_finding *finding = NULL;
    for (size_t i = 0; i < state->uses.count; i++) {
        if (&state->textures.items[state->uses.items[i].texture] != texture)
            continue;
        claim.at = &state->uses.items[i].moment;
        finding = lint_tally(lint, &claim);
        if (!finding)
            return NULL;
    }
    if (!finding || finding->detail_count >= LISTED_TEXTURES)
        return finding;
    const ge_texture_level *level = &texture->level;
    text line = {0};
    text_add(&line, "%ux%u %s at %s", level->width, level->height, ge_format_name(level->format),
             lint_describe_range(lint->buffers, level->address, 0).text);
    if (texture->colors > 0 && strcmp(finding->rule->name, "perf-texture-format") == 0)
        text_add(&line, " has %u colour%s", texture->colors, text_plural(texture->colors));
    else
        text_add(&line, " textures about %zu pixels", (size_t)texture->pixels);
    lint_detail(finding, "%s", line.bytes);
    free(line.bytes);
    return finding;
}

static size_t kib(uint64_t bytes)
{
    return (size_t)((bytes + KIB / 2) / KIB);
}

static uint64_t gain_by_swizzling(const perf_texture *texture)
{
    const ge_texture_level *level = &texture->level;
    bool helps = !level->swizzled && !ge_format_is_dxt(level->format) &&
                 level->stride * level->bits / 8 > GE_SWIZZLE_BYTES &&
                 level->height >= GE_SWIZZLE_ROWS;
    return helps ? texture->pixels : 0;
}

static void check_swizzling(lint_context *lint, const perf_state *state)
{
    ranked_texture ranked[PERF_MAX_TEXTURES];
    size_t count = rank_textures(state, gain_by_swizzling, ranked);
    for (size_t i = 0; i < count; i++) {
        const perf_texture *texture = ranked[i].texture;
        lint_finding *finding = tally_texture(lint, state, texture, claim_about(texture, 0));
        if (!finding)
            continue;
        size_t pixels = lint_measure_add(finding, "pixels", texture->pixels);
        size_t bytes = kib(lint_measure_add(finding, "bytes", texture->size));
        size_t textures = lint_measure_add(finding, "textures", 1);
        lint_say(finding, "about %zu pixels are textured from %zu unswizzled image%s (%zu KiB)",
                 pixels, textures, text_plural(textures), bytes);
        lint_hint(finding,
                  "swizzle images that do not change as you load them, and tell sceGuTexMode");
    }
}

static uint64_t gain_by_moving(const perf_texture *texture)
{
    return ge_address_is_vram(texture->level.address) ? 0 : texture->pixels;
}

static uint32_t free_vram(const perf_state *state)
{
    uint32_t pages = 0;
    for (size_t i = 0; i < PERF_PAGES; i++)
        pages += !state->drawn[i] && !state->occupied[i];
    /* Until a flip shows otherwise, there may be a second buffer that this frame did not touch. */
    uint32_t unseen = state->flips ? 0 : state->shown_size;
    return pages * PERF_PAGE_SIZE - MIN(unseen, pages * PERF_PAGE_SIZE);
}

static void check_memory(lint_context *lint, const perf_state *state)
{
    ranked_texture ranked[PERF_MAX_TEXTURES];
    size_t count = rank_textures(state, gain_by_moving, ranked);
    uint32_t room = free_vram(state);
    uint64_t all_pixels = 0;
    for (size_t i = 0; i < state->textures.count; i++)
        all_pixels += state->textures.items[i].pixels;
    size_t fitting = 0;
    uint64_t pixels = 0;
    uint32_t bytes = 0;
    for (size_t i = 0; i < count; i++) {
        if (ranked[i].texture->size <= room - bytes) {
            bytes += ranked[i].texture->size;
            pixels += ranked[i].gain;
            ranked[fitting++] = ranked[i];
        }
    }
    if (all_pixels == 0 || 2 * pixels <= all_pixels)
        return;
    lint_finding *finding = NULL;
    for (size_t i = 0; i < fitting; i++) {
        lint_claim claim = claim_about(ranked[i].texture, 1);
        claim.by_key_alone = true;
        finding = tally_texture(lint, state, ranked[i].texture, claim);
    }
    if (!finding)
        return;
    lint_measure_add(finding, "pixels", pixels);
    lint_measure_add(finding, "bytes", bytes);
    lint_measure_add(finding, "vram_free", room);
    lint_say(finding,
             "%u%% of the texturing reads %zu KiB from RAM, while %zu KiB of VRAM is not used",
             (unsigned)(100 * pixels / all_pixels), kib(bytes), kib(room));
    lint_hint(finding, "keep the most used textures in VRAM, which the GE reads faster and without "
                       "holding up the CPU");
}

void perf_check_placement(lint_context *lint, void *family)
{
    check_swizzling(lint, family);
    check_memory(lint, family);
}

/* The bytes saved. An image of one colour is more likely a buffer that is yet to be filled. */
static uint64_t gain_by_palette(const perf_texture *texture)
{
    if (texture->colors < 2)
        return 0;
    bool small = texture->colors <= SMALL_PALETTE;
    uint32_t bits = texture->level.bits;
    uint32_t palette = (small ? SMALL_PALETTE : LARGE_PALETTE) * bits / 8;
    return texture->size - (texture->size / bits * (small ? 4 : 8) + palette);
}

void perf_check_format(lint_context *lint, void *family)
{
    const perf_state *state = family;
    ranked_texture ranked[PERF_MAX_TEXTURES];
    size_t count = rank_textures(state, gain_by_palette, ranked);
    for (size_t i = 0; i < count; i++) {
        const perf_texture *texture = ranked[i].texture;
        lint_finding *finding = tally_texture(lint, state, texture, claim_about(texture, 0));
        if (!finding)
            continue;
        size_t saved = kib(lint_measure_add(finding, "bytes_saved", ranked[i].gain));
        size_t textures = lint_measure_add(finding, "textures", 1);
        if (textures > 1) {
            lint_say(finding, "palettes would save %zu KiB on %zu images of few colours", saved,
                     textures);
            lint_hint(finding, "use GU_PSM_T4 for up to 16 colours and GU_PSM_T8 for up to 256, "
                               "with sceGuClutLoad");
        } else {
            lint_say(finding, "a palette would save %zu KiB on a %u-bit image of %u colours", saved,
                     texture->level.bits, texture->colors);
            lint_hint(finding, "store it as %s, and load its colours with sceGuClutLoad",
                      texture->colors <= SMALL_PALETTE ? "GU_PSM_T4" : "GU_PSM_T8");
        }
    }
}
