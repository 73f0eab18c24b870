/* The checks for palette entries and mip levels that a draw samples but that were never loaded. The
 * registers say what may be missing, and a rehearsal of the draw says whether it is sampled. */
#include "analyzer/base/alloc.h"
#include "analyzer/lint/rules/texture_family.h"
#include "analyzer/render/examine.h"

enum { PALETTE_BLOCK_BYTES = 32, LEVEL_MODE_CONSTANT = 1 };

static bool saw_the_start(const lint_context *lint)
{
    return lint->input->info.flags & TRACE_INFO_FROM_START && !lint->input->has_gaps;
}

/* NULL once the frame has had its share. */
static const render_measurement *rehearse(texture_use *use)
{
    if (use->state->measures_left == 0)
        return NULL;
    use->state->measures_left--;
    return render_measure(use->lint->gpu, use->lint->step, RENDER_MEASURE_TEXELS);
}

/* Whether the level was set for an earlier texture, and left over. */
static bool is_left_over(texture_use *use, const ge_origin *setter)
{
    if (use->lint->input->kind == TRACE_KIND_PPDMP || !setter->known)
        return false;
    texture_chain_link *link = &use->state->chain[use->index];
    uint32_t base = ge_regs_texture_level(&use->lint->step->state->regs, 0).address;
    if (link->base_address == 0 || link->frame != setter->frame || link->command != setter->command)
        *link = (texture_chain_link){setter->frame, setter->command, base};
    return link->base_address != base;
}

static bool has_fixed_level_0(const ge_regs *regs)
{
    uint32_t mode = regs->value[GE_TEXTURE_LEVEL_MODE];
    return ge_bits(mode, 0, 2) == LEVEL_MODE_CONSTANT && (int8_t)ge_bits(mode, 16, 8) <= 0;
}

bool texture_check_level(texture_use *use)
{
    lint_context *lint = use->lint;
    const ge_regs *regs = &lint->step->state->regs;
    const ge_origin *setter = &lint->step->setters[GE_TEXTURE_ADDRESS_0 + use->index];
    uint32_t address = ge_regs_texture_level(regs, use->index).address;
    bool is_unset = !ge_memory_range(lint->step->memory, address, 1);
    if (use->index == 0 || (!is_unset && !is_left_over(use, setter)))
        return false;

    lint_claim claim = {
        .rule = "texture-missing-data",
        .blame = lint_setter(lint, GE_TEXTURE_MODE),
        .key = GE_TEXTURE_MODE,
    };
    if (has_fixed_level_0(regs) || !lint_is_running(lint, claim.rule))
        return true;
    if (!lint_is_known(lint, &claim)) {
        const render_measurement *measured = rehearse(use);
        uint32_t sampled = 0;
        for (uint32_t level = use->index; measured && level < GE_LEVEL_COUNT; level++)
            sampled += measured->levels[level].count;
        if (sampled == 0)
            return true;
    }
    lint_finding *finding = lint_raise(lint, &claim);
    if (!finding)
        return true;
    lint_say(finding, "the draw samples mip level %u, which %s", use->index,
             is_unset ? "was never set" : "is left over from another texture");
    lint_hint(finding,
              "call sceGuTexImage for each level up to %u, or pass %u to sceGuTexMode as "
              "the highest level",
              ge_regs_sampled_levels(regs) - 1, use->index - 1);
    lint_cite(lint, finding, "level 0", lint_setter(lint, GE_TEXTURE_ADDRESS_0));
    lint_cite(lint, finding, "the old level", setter->call);
    lint_cite(lint, finding, "the draw", lint->step->call);
    return true;
}

/* How many of the palette's first bytes are surely what the program meant. A short load on top of
 * a longer one is a common economy, unless the buffer goes on with colours that were not loaded. */
static uint32_t loaded_bytes(const texture_use *use)
{
    const lint_context *lint = use->lint;
    const ge_state *state = lint->step->state;
    if (!use->state->palette_load_seen && !saw_the_start(lint))
        return GE_PALETTE_BYTES;
    ge_range load = ge_regs_palette(&state->regs);
    if (load.size >= state->palette_known || load.size == 0)
        return state->palette_known;
    lint_buffer buffer = lint_buffer_at(lint->buffers, load.address);
    ge_palette palette = ge_palette_of(state, 0);
    uint32_t whole = (1U << MIN(use->level.bits, 8)) * (GE_PALETTE_BYTES / palette.entries);
    bool goes_on = buffer.address == load.address && buffer.size == whole && whole > load.size;
    return goes_on ? load.size : state->palette_known;
}

static uint32_t highest_entry(const ge_palette *palette, uint32_t value_bits)
{
    uint32_t entry = (value_bits >> palette->shift & palette->mask) | palette->offset;
    return MIN(entry + palette->level_offset, palette->entries - 1);
}

/* Every bit that is set in any of the level's indices. */
static uint32_t bits_in_use(texture_use *use)
{
    ge_texture texture = texture_read(use);
    uint32_t size = MIN(texture.size, use->room ? use->room : UINT32_MAX);
    uint32_t bits = 0;
    for (uint32_t at = 0; at + 4 <= MIN(size, use->level.size); at += 4)
        bits |= bytes_u32(texture.bytes + at);
    for (uint32_t half = 16; half >= use->level.bits; half /= 2)
        bits = (bits | bits >> half) & ((1U << half) - 1);
    return bits;
}

static void report_palette(texture_use *use, lint_finding *finding, uint32_t loaded, uint32_t last)
{
    lint_context *lint = use->lint;
    ge_palette palette = ge_palette_of(lint->step->state, 0);
    uint32_t block = PALETTE_BLOCK_BYTES * palette.entries / GE_PALETTE_BYTES;
    if (loaded == 0)
        lint_say(finding, "the texture has a palette format, but no palette was loaded");
    else
        lint_say(finding, "the draw samples palette entries up to %u, but only %u were loaded",
                 last, loaded);
    lint_hint(finding, "call sceGuClutLoad with at least %u blocks; a block holds %u entries",
              last / block + 1, block);
    lint_cite(lint, finding, "the texture", lint_setter(lint, GE_TEXTURE_ADDRESS_0));
    lint_cite(lint, finding, "the draw", lint->step->call);
}

bool texture_check_palette(texture_use *use)
{
    lint_context *lint = use->lint;
    if (use->index > 0 || !ge_format_is_paletted(use->level.format))
        return false;
    ge_palette palette = ge_palette_of(lint->step->state, 0);
    uint32_t loaded = loaded_bytes(use) * palette.entries / GE_PALETTE_BYTES;
    if (highest_entry(&palette, UINT32_MAX >> (32 - use->level.bits)) < loaded)
        return false;

    lint_claim claim = {
        .rule = "texture-missing-data",
        .blame = loaded > 0 ? lint_setter(lint, GE_PALETTE_LOAD) : NULL,
        .key = GE_PALETTE_LOAD,
    };
    if (use->state->measures_left == 0 || !lint_is_running(lint, claim.rule) ||
        highest_entry(&palette, bits_in_use(use)) < loaded)
        return false;
    const render_measurement *measured = rehearse(use);
    uint32_t end = palette.entries;
    while (end > loaded && !measured->palette_used[end - 1])
        end--;
    if (end <= loaded)
        return false;
    lint_finding *finding = lint_raise(lint, &claim);
    if (finding)
        report_palette(use, finding, loaded, end - 1);
    return true;
}
