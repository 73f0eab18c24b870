/* The texture that a draw samples, as it was just before the draw. */
#ifndef GESCOPE_ANALYZER_INSPECT_TEXTURE_H
#define GESCOPE_ANALYZER_INSPECT_TEXTURE_H

#include "analyzer/base/image.h"
#include "analyzer/inspect/session.h"

typedef enum {
    INSPECT_RGBA,
    INSPECT_RGB,
    INSPECT_RED,
    INSPECT_GREEN,
    INSPECT_BLUE,
    INSPECT_ONLY_ALPHA,
    INSPECT_TEXTURE_CHANNELS,
} inspect_texture_channel;

typedef struct {
    uint32_t level; /* the last one if there are fewer */
    inspect_texture_channel channel;
    bool other_swizzle; /* read it with the flag flipped */
} inspect_texture_options;

/* `shown` has no pixels if the action samples no texture. */
typedef struct {
    image shown; /* with stale texels hatched */
    uint32_t level, level_count;
    float texels_per_pixel[2]; /* of level 0, in a pixel of `shown` */
    text facts;                /* lines of "name: value" */
    bool swizzled;             /* as it was read here */
    bool can_swizzle;
    uint32_t stale_texels, stale_sampled;
    image palette; /* 16 entries a row, as far as the texture can reach; no pixels if it has none */

    /* For inspect_describe_texel(). */
    image colors;
    uint16_t *entries;
    uint8_t *stale;
} inspect_texture;

inspect_texture inspect_texture_at(inspect_session *session, uint32_t action,
                                   inspect_texture_options options);
void inspect_texture_free(inspect_texture *texture);

/* Adds the values at a texel inside the picture, and returns its colour. */
uint32_t inspect_describe_texel(const inspect_texture *texture, uint32_t x, uint32_t y, text *out);

#endif
