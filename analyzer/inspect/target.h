/* The render target just after an action, as a picture and as values. */
#ifndef GESCOPE_ANALYZER_INSPECT_TARGET_H
#define GESCOPE_ANALYZER_INSPECT_TARGET_H

#include "analyzer/base/image.h"
#include "analyzer/inspect/session.h"

typedef enum {
    INSPECT_COLOR,
    INSPECT_ALPHA, /* which is also the stencil */
    INSPECT_DEPTH, /* stretched from the nearest value to the farthest */
    INSPECT_OVERDRAW,
    /* These two are of the end of the frame, whichever action is asked for. */
    INSPECT_DIFFERENCE,
    INSPECT_DEVICE,
} inspect_channel;

enum { INSPECT_MAX_KEYS = 8 };

/* One entry of a picture's legend. */
typedef struct {
    uint32_t color; /* or 0 */
    char text[64];
} inspect_key;

typedef struct {
    image shown;
    char title[64];
    uint32_t action;   /* the one that it is of */
    uint32_t identity; /* equal for actions that have the same target */
    inspect_key keys[INSPECT_MAX_KEYS];
    size_t key_count;

    /* For inspect_describe_pixel(). */
    inspect_channel channel;
    image colors, depths, extra;
} inspect_target;

inspect_target inspect_target_after(inspect_session *session, uint32_t action,
                                    inspect_channel channel);
void inspect_target_free(inspect_target *target);

/* Adds the values at a pixel inside the picture, and returns its colour. */
uint32_t inspect_describe_pixel(const inspect_target *target, uint32_t x, uint32_t y, text *out);

#endif
