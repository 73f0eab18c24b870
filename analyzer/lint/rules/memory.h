/* The rules about VRAM. memory.c has their table. */
#ifndef GESCOPE_ANALYZER_LINT_RULES_MEMORY_H
#define GESCOPE_ANALYZER_LINT_RULES_MEMORY_H

#include "analyzer/lint/rules/surface.h"

enum { VRAM_MAX_TENANTS = 24, VRAM_PAGE_SIZE = 256, VRAM_OFFSET_MASK = 0xFFFFF0 };

typedef enum { VRAM_COLOR, VRAM_DEPTH, VRAM_TEXTURE } vram_role;

/* Pixels that serve one purpose, and the call that put them where they are. */
typedef struct {
    vram_role role;
    lint_surface surface;
    ge_call *placer;
} vram_use;

/* A buffer that the GE has drawn into. Its box holds all that it drew. */
typedef struct {
    vram_use use;
    uint64_t last_write;
    bool was_shown;
    bool damaged; /* since it was last drawn afresh, by `intruder` */
    bool wiped;   /* and that was a clear, in a trace */
    vram_use intruder;
} vram_tenant;

typedef struct {
    vram_tenant tenants[VRAM_MAX_TENANTS];
    size_t tenant_count;
    uint64_t writes;
    ge_call *draw_buffer_call, *display_buffer_call;
    bool uploaded[GE_VRAM_SIZE / VRAM_PAGE_SIZE]; /* an image was put there, not drawn */
    uint32_t rehearsals;                          /* in this frame */
} vram_state;

/* A dump lacks the CPU's part of the story, and shipped games play tricks with VRAM. */
static inline lint_severity vram_severity(const lint_context *lint)
{
    return lint_is_dump(lint) ? LINT_WARNING : LINT_ERROR;
}

void vram_check_overlap(lint_context *lint, void *family);
void vram_release(void *family);

/* The call that put the present colour or depth buffer where it is; NULL if unknown. */
ge_call *vram_placer(const lint_context *lint, const vram_state *state, vram_role role);

/* The sceGuDrawBuffer or sceGuDispBuffer that named this offset, if one did. */
ge_call *vram_chooser_of(const vram_state *state, uint32_t base, ge_call *otherwise);

/* `fate` tells what became of the victim: "while it is shown". */
void vram_report_overlap(lint_context *lint, const vram_use *victim, const vram_use *intruder,
                         uint32_t shared, const char *fate);

/* How many bytes the present draw samples from `area`; 0 unless they are more than a filter picks
 * up along an edge. */
uint32_t vram_sampled_from(lint_context *lint, vram_state *state, const lint_surface *area);

#endif
