#include "analyzer/inspect/texture.h"

#include "analyzer/ge/commands.h"
#include "analyzer/inspect/internal.h"
#include "analyzer/render/examine.h"

#include <stdlib.h>

enum { PALETTE_ROW = 16, HATCH_PERIOD = 4, MAX_WATCHED_BYTES = 8 << 20 };

#define GREY 0x010101U
#define HATCH_COLOR 0xff4040ffU

typedef struct {
    inspect_session *session;
    inspect_texture_options options;
    inspect_texture result;
} reader;

static uint32_t in_channel(uint32_t color, inspect_texture_channel channel)
{
    if (channel == INSPECT_RGBA)
        return color;
    if (channel == INSPECT_RGB)
        return color | IMAGE_OPAQUE;
    return ge_bits(color, 8 * (channel - INSPECT_RED), 8) * GREY | IMAGE_OPAQUE;
}

static void read_palette(inspect_texture *result, const ge_texture *texture)
{
    const ge_palette *palette = &texture->palette;
    uint32_t width = result->colors.width;
    result->entries = alloc_zeroed((size_t)width * result->colors.height, sizeof *result->entries);
    uint32_t highest = ge_palette_entry(palette, UINT32_MAX >> (32 - texture->level.bits));
    for (uint32_t i = 0; i < width * result->colors.height; i++) {
        uint32_t entry = ge_palette_entry(palette, ge_texture_value(texture, i % width, i / width));
        result->entries[i] = (uint16_t)entry;
        highest = MAX(highest, entry);
    }
    result->palette = image_new(PALETTE_ROW, highest / PALETTE_ROW + 1);
    for (uint32_t i = 0; i < PALETTE_ROW * result->palette.height; i++)
        result->palette.pixels[i] = ge_palette_color(palette, i);
    text_add(&result->facts, "Palette: %s, shift %u, mask 0x%02x, offset %u\n",
             inspect_format_name(palette->format), palette->shift, palette->mask, palette->offset);
}

static void mark_stale(reader *r, const ge_step *step, const ge_texture *texture)
{
    inspect_texture *result = &r->result;
    ge_range range = {texture->level.address, MIN(texture->size, MAX_WATCHED_BYTES)};
    uint8_t *flags = inspect_stale_flags(r->session, step, range);
    if (!flags)
        return;
    renderer *gpu = inspect_cursor_renderer(inspect_cursor_of(r->session));
    const render_sampled_level *used =
        &render_measure(gpu, step, RENDER_MEASURE_TEXELS)->levels[result->level];
    uint32_t width = result->colors.width;
    result->stale = alloc_zeroed(width, result->colors.height);
    for (uint32_t i = 0; i < width * result->colors.height; i++) {
        uint32_t x = i % width;
        uint32_t y = i / width;
        ge_range bytes = ge_texel_bytes(&texture->level, x, y);
        if (bytes.address + bytes.size > range.size ||
            !memchr(flags + bytes.address, 1, bytes.size))
            continue;
        result->stale[i] = 1;
        result->stale_texels++;
        result->stale_sampled += used->sampled && x < used->width && y < used->height &&
                                 used->sampled[y * used->width + x];
        bool starts_run = x == 0 || !result->stale[i - 1]; /* so that a short run shows too */
        if (starts_run || (x + y) % HATCH_PERIOD == 0)
            result->shown.pixels[i] = HATCH_COLOR;
    }
    free(flags);
}

static void describe_level(reader *r, const ge_regs *regs)
{
    ge_texture_level level = ge_regs_texture_level(regs, r->result.level);
    ge_texture_level base = ge_regs_texture_level(regs, 0);
    text *facts = &r->result.facts;
    text_add(facts, "Address: ");
    inspect_describe_address(r->session, level.address, facts);
    text_add(facts, "\nSize: %u×%u, stride %u\nFormat: %s, %s\n", level.width, level.height,
             level.stride, inspect_format_name(level.format),
             level.swizzled ? "swizzled" : "linear");
    r->result.texels_per_pixel[0] = (float)base.width / (float)level.width;
    r->result.texels_per_pixel[1] = (float)base.height / (float)level.height;
}

static void describe_sampling(text *facts, const ge_state *state)
{
    static const struct {
        const char *name;
        uint32_t op;
    } registers[] = {{"Filter", GE_TEXTURE_FILTER},
                     {"Wrap", GE_TEXTURE_WRAP},
                     {"Function", GE_TEXTURE_FUNCTION}};
    for (size_t i = 0; i < COUNT_OF(registers); i++) {
        text_add(facts, "%s: ", registers[i].name);
        ge_register_describe(facts, state, registers[i].op);
        text_add(facts, "\n");
    }
}

static void read_texture(void *context, const ge_step *step, uint32_t action)
{
    reader *r = context;
    inspect_texture *result = &r->result;
    if (!inspect_is_step_of(r->session, step, action))
        return;
    const ge_regs *regs = &step->state->regs;
    result->level_count = ge_regs_sampled_levels(regs);
    if (result->level_count == 0)
        return;
    result->level = MIN(r->options.level, result->level_count - 1);
    describe_level(r, regs);
    describe_sampling(&result->facts, step->state);

    /* Earlier draws may still be drawing into it. */
    render_flush(inspect_cursor_renderer(inspect_cursor_of(r->session)));
    ge_texture texture = ge_texture_of(step->state, step->memory, result->level);
    result->can_swizzle = !ge_format_is_dxt(texture.level.format);
    texture.level.swizzled ^= r->options.other_swizzle && result->can_swizzle;
    result->swizzled = texture.level.swizzled;
    result->colors = ge_texture_decode(&texture);
    result->shown = image_new(result->colors.width, result->colors.height);
    for (uint32_t i = 0; i < result->colors.width * result->colors.height; i++)
        result->shown.pixels[i] = in_channel(result->colors.pixels[i], r->options.channel);
    if (ge_format_is_paletted(texture.level.format))
        read_palette(result, &texture);
    mark_stale(r, step, &texture);
}

inspect_texture inspect_texture_at(inspect_session *session, uint32_t action,
                                   inspect_texture_options options)
{
    reader r = {.session = session, .options = options};
    if (inspect_frame_of(session)->actions[action].textured)
        inspect_cursor_walk(inspect_cursor_of(session), action, action, read_texture, &r);
    return r.result;
}

void inspect_texture_free(inspect_texture *texture)
{
    image_free(&texture->shown);
    image_free(&texture->colors);
    image_free(&texture->palette);
    free(texture->facts.bytes);
    free(texture->entries);
    free(texture->stale);
    *texture = (inspect_texture){0};
}

uint32_t inspect_describe_texel(const inspect_texture *texture, uint32_t x, uint32_t y, text *out)
{
    size_t at = (size_t)y * texture->colors.width + x;
    uint32_t color = texture->colors.pixels[at];
    text_add(out, "%u, %u  RGBA %u %u %u %u  0x%08x", x, y, ge_bits(color, 0, 8),
             ge_bits(color, 8, 8), ge_bits(color, 16, 8), color >> 24, color);
    if (texture->entries)
        text_add(out, "  entry %u", texture->entries[at]);
    if (texture->stale && texture->stale[at])
        text_add(out, "  stale");
    return color;
}
