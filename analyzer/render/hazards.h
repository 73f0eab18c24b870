/* Which memory the queued drawing uses, and so what has to wait for it. Drawing to one buffer keeps
 * its order by itself; every other pair of uses of which one is a write is a hazard. */
#ifndef GESCOPE_ANALYZER_RENDER_HAZARDS_H
#define GESCOPE_ANALYZER_RENDER_HAZARDS_H

#include "analyzer/render/pipeline.h"
#include "analyzer/render/primitive.h"

/* Bytes of VRAM. `end` can be past its size, and then the rest is at its start. */
typedef struct {
    uint32_t start, end;
} vram_span;

typedef struct {
    surface buffer;
    vram_span span;
} buffer_use;

enum { HAZARD_BUFFERS = 8, HAZARD_PAGE = 2048, MAX_TEXTURE_SPANS = GE_LEVEL_COUNT };

typedef struct {
    buffer_use drawn[HAZARD_BUFFERS];
    uint32_t drawn_count;
    uint64_t sampled_pages[GE_VRAM_SIZE / HAZARD_PAGE / 64];
    uint32_t ram_start, ram_end; /* around the textures outside VRAM */
} hazards;

/* The memory that a group of primitives uses. */
typedef struct {
    buffer_use buffers[2]; /* colour, and depth if it is used */
    uint32_t buffer_count;
    vram_span texture[MAX_TEXTURE_SPANS];
    uint32_t texture_count;
    uint32_t ram_start, ram_end;
    bool tangled;  /* different pixels share bytes, so the order of pixels matters */
    bool feedback; /* the texture is among the bytes being drawn */
} footprint;

void footprint_of(footprint *out, const pipeline *p, const ge_step *step,
                  const primitive_group *group);

/* Whether the queue must be finished before a group is added, and the record of adding it. */
bool hazards_conflict(const hazards *queued, const footprint *group);
void hazards_add(hazards *queued, const footprint *group);

/* Whether it must be finished before someone else reads, or writes, a range of ge_memory. */
bool hazards_block_read(const hazards *queued, uint32_t address, uint32_t size);
bool hazards_block_write(const hazards *queued, uint32_t address, uint32_t size);

/* Copies a span between two images of VRAM. */
void vram_copy_span(uint8_t *to, const uint8_t *from, vram_span span);

#endif
