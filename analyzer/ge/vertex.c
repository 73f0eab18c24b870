#include "analyzer/ge/vertex.h"

enum { CHANNELS = 4, DEPTH_ELEMENT = 2 };

double ge_vertex_element(const ge_vertex_layout *layout, const uint8_t *bytes, ge_field field,
                         uint32_t element)
{
    ge_field_layout place = layout->fields[field];
    bool is_depth = layout->through && field == GE_FIELD_POSITION && element == DEPTH_ELEMENT;
    bool is_signed = field >= GE_FIELD_NORMAL && !is_depth;
    bytes += place.offset + element * place.element_size;
    switch (place.element_size) {
    case 1:
        return is_signed ? (int8_t)*bytes : *bytes;
    case 2:
        return is_signed ? (int16_t)bytes_u16(bytes) : bytes_u16(bytes);
    case 4:
        return field == GE_FIELD_COLOR ? (double)bytes_u32(bytes) : (double)bytes_float(bytes);
    default:
        return 0;
    }
}

/* Through mode counts 16-bit values in pixels and texels, and reads any 8-bit position as zero. */
static void unscale_through(const ge_vertex_layout *layout, const uint8_t *bytes, ge_vertex *out)
{
    uint8_t position_size = layout->fields[GE_FIELD_POSITION].element_size;
    if (position_size == 1)
        memset(out->position, 0, sizeof out->position);
    for (uint32_t i = 0; position_size == 2 && i < 3; i++)
        out->position[i] = (float)ge_vertex_element(layout, bytes, GE_FIELD_POSITION, i);
    for (uint32_t i = 0; layout->fields[GE_FIELD_TEXTURE].element_size == 2 && i < 2; i++)
        out->uv[i] *= 0x1p15F;
}

void ge_vertex_decode_target(const ge_vertex_layout *layout, const uint8_t *bytes, ge_vertex *out)
{
    const ge_field_layout *fields = layout->fields;
    *out = (ge_vertex){0};
    ge_vertex_read_unsigned(fields[GE_FIELD_WEIGHTS], bytes, fields[GE_FIELD_WEIGHTS].count,
                            out->weights);
    if (fields[GE_FIELD_TEXTURE].count)
        ge_vertex_read_unsigned(fields[GE_FIELD_TEXTURE], bytes, 2, out->uv);
    if (fields[GE_FIELD_COLOR].count)
        out->color = ge_vertex_read_color(layout, bytes);
    if (fields[GE_FIELD_NORMAL].count)
        ge_vertex_read_signed(fields[GE_FIELD_NORMAL], bytes, out->normal);
    if (fields[GE_FIELD_POSITION].count)
        ge_vertex_read_signed(fields[GE_FIELD_POSITION], bytes, out->position);
    if (layout->through)
        unscale_through(layout, bytes, out);
}

static void add_weighted(float *sum, const float *values, int count, float weight)
{
    for (int i = 0; i < count; i++)
        sum[i] += values[i] * weight;
}

void ge_vertex_decode(const ge_vertex_layout *layout, const ge_state *state, const uint8_t *bytes,
                      ge_vertex *out)
{
    if (layout->morph_count == 1 || layout->through) {
        ge_vertex_decode_target(layout, bytes, out);
        return;
    }
    float color[CHANNELS] = {0};
    *out = (ge_vertex){0};
    for (uint32_t i = 0; i < layout->morph_count; i++) {
        float weight = ge_state_float(state, GE_MORPH_WEIGHT_0 + i);
        ge_vertex target;
        ge_vertex_decode_target(layout, bytes + i * layout->morph_size, &target);
        if (i == 0)
            memcpy(out->weights, target.weights, sizeof out->weights);
        add_weighted(out->position, target.position, 3, weight);
        add_weighted(out->normal, target.normal, 3, weight);
        add_weighted(out->uv, target.uv, 2, weight);
        for (unsigned c = 0; c < CHANNELS; c++)
            color[c] += (float)ge_bits(target.color, 8 * c, 8) * weight;
    }
    for (unsigned c = 0; c < CHANNELS; c++)
        out->color |= (color[c] >= 255 ? 255U : color[c] > 0 ? (uint32_t)color[c] : 0U) << (8 * c);
    if (layout->fields[GE_FIELD_COLOR].count && layout->color_format == GE_FORMAT_5650)
        out->color |= 0xFF000000;
}

void ge_vertex_skin(const ge_vertex_layout *layout, const ge_state *state, ge_vertex *vertex)
{
    int count = layout->fields[GE_FIELD_WEIGHTS].count;
    if (count == 0 || layout->through)
        return;
    /* Unused bones often hold rubbish, which a weight of zero must keep out. */
    float m[GE_MATRIX_4X3] = {0};
    for (int i = 0; i < count; i++) {
        if (vertex->weights[i] != 0)
            add_weighted(m, state->bones + i * GE_MATRIX_4X3, GE_MATRIX_4X3, vertex->weights[i]);
    }
    const float p[3] = {vertex->position[0], vertex->position[1], vertex->position[2]};
    const float n[3] = {vertex->normal[0], vertex->normal[1], vertex->normal[2]};
    for (int i = 0; i < 3; i++) {
        vertex->position[i] = (p[0] * m[i] + p[1] * m[3 + i]) + (p[2] * m[6 + i] + m[9 + i]);
        vertex->normal[i] = n[0] * m[i] + n[1] * m[3 + i] + n[2] * m[6 + i];
    }
}
