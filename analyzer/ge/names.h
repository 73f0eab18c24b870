/* The names of the GE's enumerated values: pspsdk's where it has them, since users know those. */
#ifndef GESCOPE_ANALYZER_GE_NAMES_H
#define GESCOPE_ANALYZER_GE_NAMES_H

#include "analyzer/base/text.h"

#include <stdint.h>

typedef enum {
    GE_NAMES_ON_OFF,
    GE_NAMES_PRIMITIVE,
    GE_NAMES_FORMAT,
    GE_NAMES_SWITCH, /* sceGuEnable's argument */
    GE_NAMES_LIST,
    GE_NAMES_COMPARISON,
    GE_NAMES_SHADING,
    GE_NAMES_WINDING,
    GE_NAMES_PATCH_PRIMITIVE,
    GE_NAMES_SPLINE_EDGE,
    GE_NAMES_LIGHT_MODE,
    GE_NAMES_LIGHT_TYPE,
    GE_NAMES_LIGHT_COMPONENTS,
    GE_NAMES_MAP_MODE,
    GE_NAMES_MAP_SOURCE,
    GE_NAMES_FILTER,
    GE_NAMES_WRAP,
    GE_NAMES_LEVEL_MODE,
    GE_NAMES_TEXTURE_FUNCTION,
    GE_NAMES_TEXTURE_ALPHA,
    GE_NAMES_STENCIL_OP,
    GE_NAMES_BLEND_OP,
    GE_NAMES_BLEND_FACTOR,
    GE_NAMES_LOGIC_OP,
    GE_NAMES_PIXEL_SIZE,
    GE_NAMES_SIGNAL,
} ge_names;

/* NULL if the value has no name. */
const char *ge_name(ge_names names, uint32_t value);

/* Adds the name, or else the number. */
void ge_add_name(text *out, ge_names names, uint32_t value);

const char *ge_format_name(uint32_t format); /* "GU_PSM_8888" */

/* Adds "GU_TEXTURE_32BITF|GU_VERTEX_32BITF|GU_TRANSFORM_3D". */
void ge_describe_vertex_type(text *out, uint32_t vertex_type);

#endif
