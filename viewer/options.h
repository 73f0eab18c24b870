/* The viewer's command line. */
#ifndef VIEWER_OPTIONS_H
#define VIEWER_OPTIONS_H

#include "analyzer/base/failure.h"

#include <stdint.h>
#include <stdio.h>

#define VIEWER_UNSET UINT32_MAX
#define VIEWER_SMALLEST_SCALE 0.5F
#define VIEWER_LARGEST_SCALE 4.0F

enum { VIEWER_LEAST_WIDTH = 900, VIEWER_LEAST_HEIGHT = 520 };

/* Strings point into the arguments, and are NULL if not given. */
typedef struct {
    bool wants_help;
    const char *file, *member, *program, *config;
    const char *screenshot, *text;
    uint32_t frame, draw, command, finding; /* or VIEWER_UNSET */
    bool has_pixel;
    uint32_t pixel_x, pixel_y;
    int panel, channel, overlay; /* places among the choices, or -1 */
    bool as_ge_saw_it, psp_rounding;
    uint32_t width, height; /* 0 if not given */
    float scale;            /* 0 if not given */
} viewer_options;

/* `arguments` follow the program's name, and end with NULL. */
bool viewer_options_parse(viewer_options *options, char **arguments, failure *why);
void viewer_options_print_help(FILE *stream);

#endif
