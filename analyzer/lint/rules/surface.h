/* Rectangles of pixels in VRAM, and what a draw does to its buffers. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_SURFACE_H
#define GESCOPE_ANALYZER_LINT_RULES_SURFACE_H

#include "analyzer/lint/rule.h"

typedef struct {
    uint32_t base;  /* from the start of VRAM */
    uint32_t pitch; /* bytes from row to row */
    uint32_t pixel_size;
    render_box box;
} lint_surface;

static inline bool lint_box_is_empty(render_box box)
{
    return box.left >= box.right || box.top >= box.bottom;
}

static inline uint64_t lint_box_area(render_box box)
{
    return lint_box_is_empty(box)
               ? 0
               : (uint64_t)(box.right - box.left) * (uint64_t)(box.bottom - box.top);
}

/* Where an address in VRAM, or in a mirror of it, lies in VRAM. */
static inline uint32_t lint_vram_offset(uint32_t address)
{
    return address % GE_VRAM_SIZE;
}

/* Of a colour buffer or, whose format is 0, a depth buffer. */
lint_surface lint_surface_of(ge_buffer buffer, render_box box);

/* The part of a buffer that the display shows. */
lint_surface lint_surface_shown(ge_buffer display);

/* From the first byte to the last. It may reach past the end of VRAM. */
ge_range lint_surface_span(const lint_surface *surface);

/* How many bytes of a run, counted from the start of VRAM, are the surface's pixels. */
uint32_t lint_surface_holds(const lint_surface *surface, ge_range run);

/* How many bytes are pixels of both. */
uint32_t lint_surfaces_share(const lint_surface *a, const lint_surface *b);

uint64_t lint_primitive_count(const render_stats *stats);

bool lint_is_clear(const ge_regs *regs);
bool lint_writes_color(const ge_regs *regs); /* or stencil */
bool lint_writes_depth(const ge_regs *regs);
bool lint_reads_depth(const ge_regs *regs);

/* Whether each fragment that passes the depth test replaces the pixel's colour outright. */
bool lint_is_opaque(const ge_regs *regs);

/* Around the texels that the present draw's primitives span, inside level 0. Cheap, and generous.
 */
render_box lint_texels_spanned(lint_context *lint);

#endif
