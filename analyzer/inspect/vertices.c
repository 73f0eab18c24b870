#include "analyzer/inspect/vertices.h"

#include "analyzer/ge/commands.h"
#include "analyzer/ge/vertex.h"
#include "analyzer/inspect/internal.h"
#include "analyzer/render/examine.h"

#include <math.h>
#include <stdlib.h>

enum { NUMBER_WIDTH = 9, NUMBER_DIGITS = 6, COLOR_WIDTH = 13, MAX_BYTES_SHOWN = 68 };

typedef enum { PLACE, MARK, INDEX, ADDRESS, ELEMENT, BYTES, RESULT, LIT_COLOR } column_kind;

typedef struct {
    column_kind kind;
    ge_field field; /* of an ELEMENT */
    size_t element; /* of an ELEMENT; of a RESULT, its offset in a render_vertex */
} column_source;

/* A copy of all that the cells are made from. */
typedef struct {
    inspect_session *session;
    inspect_table *table;
    inspect_vertex_form form;
    column_source columns[INSPECT_MAX_COLUMNS];
    ge_state state;
    ge_vertices vertices; /* its pointers are to the two copies below */
    uint8_t *bytes, *indices;
    uint8_t *stale_bytes, *stale_indices; /* flags, or NULL */
    bool rows_are_vertices;               /* false for a tessellation and for immediate vertices */
    ARRAY(render_vertex) results;
} vertex_list;

static void free_list(void *data)
{
    vertex_list *list = data;
    free(list->bytes);
    free(list->indices);
    free(list->stale_bytes);
    free(list->stale_indices);
    free(list->results.items);
    free(list);
}

static bool any_flag(const uint8_t *flags, size_t offset, size_t size)
{
    return flags && memchr(flags + offset, 1, size);
}

static size_t offset_of_vertex(const vertex_list *list, uint32_t place)
{
    return (size_t)ge_vertex_number(&list->vertices, place) * list->vertices.layout.stride;
}

static bool index_is_stale(const vertex_list *list, uint32_t place)
{
    size_t size = list->vertices.layout.index_size;
    return any_flag(list->stale_indices, place * size, size);
}

static bool vertex_is_stale(const vertex_list *list, uint32_t place)
{
    return list->rows_are_vertices && place < list->vertices.count &&
           (index_is_stale(list, place) ||
            any_flag(list->stale_bytes, offset_of_vertex(list, place),
                     list->vertices.layout.stride));
}

static void color_cell(inspect_cell *cell, uint32_t color)
{
    snprintf(cell->text, sizeof cell->text, "0x%08x", color);
    cell->color = color | IMAGE_OPAQUE;
}

static void number_cell(inspect_cell *cell, double value)
{
    int digits = NUMBER_DIGITS;
    while (snprintf(cell->text, sizeof cell->text, "%.*g", digits, value) > NUMBER_WIDTH)
        digits--;
    if (!isfinite(value) && cell->tone == INSPECT_PLAIN)
        cell->tone = INSPECT_WRONG;
}

static void raw_cell(const vertex_list *list, const column_source *source, size_t offset,
                     inspect_cell *cell)
{
    const ge_vertex_layout *layout = &list->vertices.layout;
    const uint8_t *bytes = list->bytes + offset;
    double value = ge_vertex_element(layout, bytes, source->field, (uint32_t)source->element);
    if (source->field != GE_FIELD_COLOR) {
        number_cell(cell, value);
        return;
    }
    color_cell(cell, ge_vertex_read_color(layout, bytes));
    snprintf(cell->text, sizeof cell->text, "0x%0*x",
             2 * layout->fields[GE_FIELD_COLOR].element_size, (uint32_t)value);
}

static void decoded_cell(const vertex_list *list, const column_source *source, size_t offset,
                         inspect_cell *cell)
{
    ge_vertex vertex;
    ge_vertex_decode(&list->vertices.layout, &list->state, list->bytes + offset, &vertex);
    const float *values[GE_FIELD_COUNT] = {[GE_FIELD_WEIGHTS] = vertex.weights,
                                           [GE_FIELD_TEXTURE] = vertex.uv,
                                           [GE_FIELD_NORMAL] = vertex.normal,
                                           [GE_FIELD_POSITION] = vertex.position};
    if (values[source->field])
        number_cell(cell, values[source->field][source->element]);
    else
        color_cell(cell, vertex.color);
}

static void element_cell(const vertex_list *list, const column_source *source, size_t offset,
                         inspect_cell *cell)
{
    const ge_vertex_layout *layout = &list->vertices.layout;
    ge_field_layout field = layout->fields[source->field];
    size_t at = offset + field.offset + source->element * field.element_size;
    size_t targets = list->form == INSPECT_RAW ? 1 : layout->morph_count;
    for (size_t i = 0; i < targets; i++) {
        if (any_flag(list->stale_bytes, at + i * layout->morph_size, field.element_size))
            cell->tone = INSPECT_STALE;
    }
    (list->form == INSPECT_RAW ? raw_cell : decoded_cell)(list, source, offset, cell);
}

static void bytes_cell(const vertex_list *list, size_t offset, inspect_cell *cell)
{
    char *at = cell->text;
    for (size_t i = 0; i < MIN(list->vertices.layout.morph_size, MAX_BYTES_SHOWN); i++)
        at += snprintf(at, 4, i > 0 && i % 4 == 0 ? " %02x" : "%02x", list->bytes[offset + i]);
}

static void make_cell(const void *data, uint32_t row, uint32_t column, inspect_cell *cell)
{
    const vertex_list *list = data;
    const column_source *source = &list->columns[column];
    const ge_vertex_layout *layout = &list->vertices.layout;
    uint32_t targets = list->form == INSPECT_RAW ? layout->morph_count : 1;
    uint32_t place = row / targets;
    size_t offset = list->form == INSPECT_TRANSFORMED
                        ? 0
                        : offset_of_vertex(list, place) + row % targets * layout->morph_size;
    if (source->kind == PLACE || source->kind == ADDRESS || source->kind == BYTES)
        cell->tone = INSPECT_QUIET;
    switch (source->kind) {
    case PLACE:
        snprintf(cell->text, sizeof cell->text, targets > 1 ? "%u.%u" : "%u", place, row % targets);
        break;
    case MARK:
        if (vertex_is_stale(list, place))
            *cell = (inspect_cell){.text = "stale", .tone = INSPECT_STALE};
        break;
    case INDEX:
        snprintf(cell->text, sizeof cell->text, "%u", ge_vertex_number(&list->vertices, place));
        cell->tone = index_is_stale(list, place) ? INSPECT_STALE : INSPECT_PLAIN;
        break;
    case ADDRESS:
        snprintf(cell->text, sizeof cell->text, "0x%08zx",
                 list->state.regs.vertex_address + offset);
        break;
    case ELEMENT:
        element_cell(list, source, offset, cell);
        break;
    case BYTES:
        bytes_cell(list, offset, cell);
        break;
    case RESULT:
        number_cell(cell, bytes_float((const char *)&list->results.items[row] + source->element));
        break;
    case LIT_COLOR:
        color_cell(cell, list->results.items[row].color);
        break;
    }
}

static void add_column(vertex_list *list, const char *title, uint32_t characters,
                       column_source source)
{
    uint32_t count;
    inspect_table_columns(list->table, &count);
    list->columns[count] = source;
    bool is_color =
        source.kind == LIT_COLOR || (source.kind == ELEMENT && source.field == GE_FIELD_COLOR);
    bool is_words = source.kind == BYTES || source.kind == ADDRESS || source.kind == MARK;
    inspect_table_add_column(
        list->table,
        (inspect_column){title, is_color ? COLOR_WIDTH : characters, !is_color && !is_words});
}

static void add_stored_columns(vertex_list *list)
{
    static const char *const titles[GE_FIELD_COUNT][GE_BONE_COUNT] = {
        [GE_FIELD_WEIGHTS] = {"w0", "w1", "w2", "w3", "w4", "w5", "w6", "w7"},
        [GE_FIELD_TEXTURE] = {"u", "v"},
        [GE_FIELD_COLOR] = {"colour"},
        [GE_FIELD_NORMAL] = {"nx", "ny", "nz"},
        [GE_FIELD_POSITION] = {"x", "y", "z"},
    };
    const ge_vertex_layout *layout = &list->vertices.layout;
    bool raw = list->form == INSPECT_RAW;
    if (layout->index_size)
        add_column(list, "index", 5, (column_source){.kind = INDEX});
    if (raw && inspect_has_cache_evidence(list->session))
        add_column(list, "address", 10, (column_source){.kind = ADDRESS});
    for (ge_field field = 0; field < GE_FIELD_COUNT; field++) {
        ge_field_layout stored = layout->fields[field];
        for (size_t i = 0; stored.element_size && i < stored.count; i++)
            add_column(list, titles[field][i], raw && stored.element_size < 4 ? 6 : NUMBER_WIDTH,
                       (column_source){ELEMENT, field, i});
    }
    if (raw)
        add_column(list, "bytes", layout->morph_size * 9U / 4 + 1, (column_source){.kind = BYTES});
}

static void add_results(vertex_list *list, const char *const *titles, size_t count, size_t offset)
{
    for (size_t i = 0; i < count; i++)
        add_column(list, titles[i], NUMBER_WIDTH,
                   (column_source){.kind = RESULT, .element = offset + i * sizeof(float)});
}

static void add_transformed_columns(vertex_list *list, const inspect_action *action)
{
    static const char *const screen[] = {"screen x", "screen y", "depth"};
    static const char *const texel[] = {"texel u", "texel v"};
    static const char *const clip[] = {"clip x", "clip y", "clip z", "clip w"};
    static const char *const world[] = {"world x", "world y", "world z"};
    static const char *const fog[] = {"fog"};
    add_results(list, screen, COUNT_OF(screen), offsetof(render_vertex, screen));
    if (action->textured)
        add_results(list, texel, COUNT_OF(texel), offsetof(render_vertex, uv));
    add_column(list, "lit colour", 0, (column_source){.kind = LIT_COLOR});
    if (action->through)
        return;
    add_results(list, clip, COUNT_OF(clip), offsetof(render_vertex, clip));
    add_results(list, world, COUNT_OF(world), offsetof(render_vertex, world));
    if (ge_regs_enabled(&list->state.regs, GE_FOG_ENABLE))
        add_results(list, fog, COUNT_OF(fog), offsetof(render_vertex, fog));
}

static void copy_stored(vertex_list *list, const ge_step *step)
{
    const ge_regs *regs = &step->state->regs;
    ge_vertices *vertices = &list->vertices;
    *vertices = step->vertices;
    uint32_t size = (vertices->highest + 1) * vertices->layout.stride;
    vertices->data = list->bytes = alloc_copy(vertices->data, size);
    list->stale_bytes =
        inspect_stale_flags(list->session, step, (ge_range){regs->vertex_address, size});
    if (vertices->indices) {
        size = vertices->count * vertices->layout.index_size;
        vertices->indices = list->indices = alloc_copy(vertices->indices, size);
        list->stale_indices =
            inspect_stale_flags(list->session, step, (ge_range){regs->index_address, size});
    }
    list->rows_are_vertices = list->form != INSPECT_TRANSFORMED || ge_op_of(step->word) == GE_PRIM;
}

static void collect(void *context, const ge_step *step, uint32_t action)
{
    (void)action;
    vertex_list *list = context;
    if (step->kind != GE_STEP_DRAW && step->kind != GE_STEP_IMMEDIATE)
        return;
    list->state = *step->state;
    if (step->kind == GE_STEP_DRAW && step->vertices.data)
        copy_stored(list, step);
    if (list->form != INSPECT_TRANSFORMED)
        return;
    const render_geometry *geometry =
        render_examine_geometry(inspect_cursor_renderer(inspect_cursor_of(list->session)), step);
    size_t count = geometry->vertex_count;
    if (step->kind == GE_STEP_IMMEDIATE)
        count = MIN(count, 1); /* the others were listed with their own steps */
    for (size_t i = 0; i < count; i++)
        *ARRAY_PUSH(&list->results) = geometry->vertices[i];
}

static void write_caption(const vertex_list *list, const inspect_action *action, text *caption)
{
    if (action->kind == INSPECT_IMMEDIATE) {
        text_add(caption, "Immediate vertices are in the commands, already transformed.");
        return;
    }
    if (!list->bytes) {
        bool is_draw = action->kind == INSPECT_DRAW || action->kind == INSPECT_CLEAR;
        text_add(caption, is_draw ? "This draw has no vertices, or they lie outside memory."
                                  : "Select a draw to see its vertices.");
        return;
    }
    uint32_t stale = 0;
    for (uint32_t i = 0; i < list->vertices.count; i++)
        stale += vertex_is_stale(list, i);
    if (stale)
        text_add(caption, "%u of %u stale · ", stale, list->vertices.count);
    text_add(caption, "%u bytes each", list->vertices.layout.stride);
    if (inspect_has_cache_evidence(list->session)) {
        text_add(caption, " at ");
        inspect_describe_address(list->session, list->state.regs.vertex_address, caption);
    }
    text_add(caption, " · ");
    ge_describe_vertex_type(caption, list->state.regs.value[GE_VERTEX_TYPE]);
}

inspect_table *inspect_vertices(inspect_session *session, uint32_t action, inspect_vertex_form form)
{
    const inspect_action *it = &inspect_frame_of(session)->actions[action];
    vertex_list *list = alloc_zeroed(1, sizeof *list);
    list->session = session;
    list->table = inspect_table_new();
    list->form = it->kind == INSPECT_IMMEDIATE ? INSPECT_TRANSFORMED : form;
    inspect_cursor_walk(inspect_cursor_of(session), action, action, collect, list);

    uint32_t rows = list->vertices.count;
    add_column(list, "#", 5, (column_source){.kind = PLACE});
    if (list->stale_bytes || list->stale_indices)
        add_column(list, "", 5, (column_source){.kind = MARK});
    if (list->form == INSPECT_TRANSFORMED) {
        add_transformed_columns(list, it);
        rows = (uint32_t)list->results.count;
    } else {
        add_stored_columns(list);
        rows *= list->form == INSPECT_RAW ? list->vertices.layout.morph_count : 1;
    }
    write_caption(list, it, inspect_table_caption_text(list->table));
    inspect_table_set_source(list->table, (inspect_cell_source){rows, make_cell, free_list, list});
    return list->table;
}
