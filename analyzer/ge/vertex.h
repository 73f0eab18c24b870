/* Vertices of every type, decoded as the GE decodes them. ge_regs.h gives the layout. */
#ifndef GESCOPE_ANALYZER_GE_VERTEX_H
#define GESCOPE_ANALYZER_GE_VERTEX_H

#include "analyzer/ge/step.h"
#include "analyzer/ge/texture.h"

/* Integers are scaled to -1..1 (texture coordinates and weights: 0..2), except that through mode
 * takes 16-bit positions and texture coordinates as they are. Absent fields are zero. */
typedef struct {
    float position[3];
    float normal[3];
    float uv[2];
    float weights[GE_BONE_COUNT];
    uint32_t color; /* red in the low byte */
} ge_vertex;

/* The number of a draw's `n`th vertex in its array: `n` itself without indices. */
static inline uint32_t ge_vertex_number(const ge_vertices *vertices, uint32_t n)
{
    return vertices->indices ? ge_index_at(vertices->indices, vertices->layout.index_size, n) : n;
}

/* The bytes of the vertex with that number. `vertices->data` must not be NULL. */
static inline const uint8_t *ge_vertex_bytes(const ge_vertices *vertices, uint32_t number)
{
    return vertices->data + (size_t)number * vertices->layout.stride;
}

/* One element of a field as it is stored, not scaled; for a colour, its bits. */
double ge_vertex_element(const ge_vertex_layout *layout, const uint8_t *bytes, ge_field field,
                         uint32_t element);

/* One morph target: `bytes` holds layout->morph_size bytes. Floats are left as they are. */
void ge_vertex_decode_target(const ge_vertex_layout *layout, const uint8_t *bytes, ge_vertex *out);

/* A whole vertex of layout->stride bytes, with its morph targets blended by the state's weights. */
void ge_vertex_decode(const ge_vertex_layout *layout, const ge_state *state, const uint8_t *bytes,
                      ge_vertex *out);

/* Moves the position and the normal by the state's bones, if the layout has weights. */
void ge_vertex_skin(const ge_vertex_layout *layout, const ge_state *state, ge_vertex *vertex);

/* Single fields of one morph target, inline for the renderer. The field must be present. */

static inline void ge_vertex_read_unsigned(ge_field_layout field, const uint8_t *bytes, int count,
                                           float *out)
{
    bytes += field.offset;
    for (int i = 0; i < count; i++) {
        out[i] = field.element_size == 4   ? bytes_float(bytes + 4 * i)
                 : field.element_size == 2 ? (float)bytes_u16(bytes + 2 * i) * 0x1p-15F
                                           : (float)bytes[i] * 0x1p-7F;
    }
}

static inline void ge_vertex_read_signed(ge_field_layout field, const uint8_t *bytes, float out[3])
{
    bytes += field.offset;
    if (field.element_size == 4) {
        memcpy(out, bytes, 3 * sizeof *out);
    } else if (field.element_size == 2) {
        out[0] = (float)(int16_t)bytes_u16(bytes) * 0x1p-15F;
        out[1] = (float)(int16_t)bytes_u16(bytes + 2) * 0x1p-15F;
        out[2] = (float)(int16_t)bytes_u16(bytes + 4) * 0x1p-15F;
    } else {
        out[0] = (float)(int8_t)bytes[0] * 0x1p-7F;
        out[1] = (float)(int8_t)bytes[1] * 0x1p-7F;
        out[2] = (float)(int8_t)bytes[2] * 0x1p-7F;
    }
}

static inline uint32_t ge_vertex_read_color(const ge_vertex_layout *layout, const uint8_t *bytes)
{
    bytes += layout->fields[GE_FIELD_COLOR].offset;
    return layout->color_format == GE_FORMAT_8888
               ? bytes_u32(bytes)
               : ge_color_widen(bytes_u16(bytes), layout->color_format);
}

#endif
