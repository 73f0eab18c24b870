/* vertex-range and vertex-invalid: vertices that are not there, and positions that are no numbers.
 */
#include "analyzer/base/alloc.h"
#include "analyzer/base/text.h"
#include "analyzer/ge/vertex.h"
#include "analyzer/lint/rules/vertex_family.h"
#include "recorder/common/functions.h"

#include <math.h>

enum { DRAW_COUNT_ARGUMENT = 2, MOST_VERTICES = 0xFFFF };

static const char RANGE[] = "vertex-range";

bool vertex_check_count(const vertex_draw *draw)
{
    const ge_call *call = draw->lint->step->call;
    uint32_t function = call ? call->head.function : 0;
    uint32_t count = ge_call_argument(call, DRAW_COUNT_ARGUMENT);
    if ((function != GETRACE_FN_sceGuDrawArray && function != GETRACE_FN_sceGumDrawArray) ||
        count <= MOST_VERTICES)
        return false;
    lint_finding *finding = vertex_raise(draw, RANGE, LINT_UNGRADED);
    if (finding) {
        lint_say(finding, "the count is %u, but a draw takes at most 65535 vertices", count);
        lint_detail(finding, "the GE draws %u, and the count's high bits change the primitive",
                    draw->lint->step->vertices.count);
        lint_hint(finding, "pass a number of vertices, not of bytes, and split larger meshes");
    }
    return true;
}

/* An array of vertices or of indices. */
typedef struct {
    const char *things;
    uint32_t address, item_size;
    uint32_t read; /* items */
    lint_buffer buffer;
    uint32_t room;
} array;

/* Where no buffer's size is known, memory's own end still is. */
static bool is_overrun(const lint_context *lint, array *a)
{
    a->room = vertex_room_at(lint, a->address, &a->buffer);
    if (a->room == 0 && lint->input->kind != TRACE_KIND_PPDMP) {
        a->buffer.size = 0;
        ge_memory_at(lint->step->memory, a->address, &a->room);
    }
    return a->room > 0 && a->read * a->item_size > a->room;
}

static void describe_array(const vertex_draw *draw, lint_finding *finding, const array *a)
{
    lint_context *lint = draw->lint;
    uint32_t excess = a->read * a->item_size - a->room;
    if (a->buffer.size == 0)
        lint_detail(finding, "the GE reads %u bytes past the end of memory", excess);
    else
        lint_detail(finding, "the GE reads %u byte%s past the end of %s", excess,
                    text_plural(excess),
                    lint_describe_range(lint->buffers, a->buffer.address, a->buffer.size).text);
    lint_cite(lint, finding, "the allocation", a->buffer.allocation);
}

static void report_count(const vertex_draw *draw, const array *a)
{
    lint_finding *finding = vertex_raise(draw, RANGE, LINT_UNGRADED);
    if (!finding)
        return;
    uint32_t held = a->room / a->item_size;
    lint_say(finding, "the draw reads %u %s from an array that holds %u", a->read, a->things, held);
    describe_array(draw, finding, a);
    if (a->read == a->room)
        lint_hint(finding, "%u is the array's size in bytes; pass the number of %s, %u", a->read,
                  a->things, held);
    else
        lint_hint(finding, "pass a count of at most %u", held);
}

static void report_index(const vertex_draw *draw, const array *a)
{
    lint_finding *finding = vertex_raise(draw, RANGE, LINT_UNGRADED);
    if (!finding)
        return;
    uint32_t held = a->room / a->item_size;
    lint_say(finding, "the draw uses index %u, but the array holds only %u vert%s", a->read - 1,
             held, held == 1 ? "ex" : "ices");
    describe_array(draw, finding, a);
    if (a->read == held + 1)
        lint_hint(finding, "indices count from 0; files such as OBJ count them from 1");
    else
        lint_hint(finding,
                  "keep the indices below %u, and check that the GU_INDEX flag gives their "
                  "size",
                  held);
}

bool vertex_check_range(const vertex_draw *draw)
{
    const ge_step *step = draw->lint->step;
    const ge_vertices *vertices = &step->vertices;
    uint32_t index_size = vertices->layout.index_size;
    array indices = {"indices", step->state->regs.index_address, index_size, vertices->count, {0},
                     0};
    if (index_size > 0 && is_overrun(draw->lint, &indices)) {
        report_count(draw, &indices);
        return true;
    }
    array used = {"vertices", draw->address, vertices->layout.stride, vertices->highest + 1, {0},
                  0};
    if (!is_overrun(draw->lint, &used))
        return false;
    if (index_size > 0)
        report_index(draw, &used);
    else
        report_count(draw, &used);
    return true;
}

static bool is_no_number(const uint8_t *value)
{
    const uint32_t exponent = 0x7F800000;
    return (bytes_u32(value) & exponent) == exponent;
}

/* Programs that draw in 2D leave z unset: in through mode, or with a viewport of no depth. */
static uint32_t axes_in_use(const ge_step *step)
{
    bool is_flat =
        step->vertices.layout.through || ge_state_float(step->state, GE_VIEWPORT_SCALE_Z) == 0;
    return is_flat ? 2 : 3;
}

/* The first position of a vertex's morph targets that has no number in it, or NULL. */
static const uint8_t *bad_position(const ge_step *step, uint32_t number, uint32_t axes)
{
    const ge_vertex_layout *layout = &step->vertices.layout;
    const uint8_t *position =
        ge_vertex_bytes(&step->vertices, number) + layout->fields[GE_FIELD_POSITION].offset;
    for (uint32_t target = 0; target < layout->morph_count; target++) {
        if ((is_no_number(position) || is_no_number(position + 4) ||
             (axes > 2 && is_no_number(position + 8))) &&
            (layout->morph_count == 1 ||
             ge_state_float(step->state, GE_MORPH_WEIGHT_0 + target) != 0))
            return position;
        position += layout->morph_size;
    }
    return NULL;
}

static void report_numbers(const vertex_draw *draw, uint32_t first, uint32_t count)
{
    lint_finding *finding = vertex_raise(draw, "vertex-invalid", LINT_UNGRADED);
    if (!finding)
        return;
    const ge_step *step = draw->lint->step;
    const uint8_t *bytes = bad_position(step, first, axes_in_use(step));
    float position[3];
    memcpy(position, bytes, sizeof position);
    bool has_nan = isnan(position[0]) || isnan(position[1]) || isnan(position[2]);
    lint_say(finding, "%u of the draw's %u vertices %s a position that is %s", count,
             step->vertices.count, count == 1 ? "has" : "have",
             has_nan ? "not a number" : "infinite");
    lint_detail(finding, "vertex %u is at (%g, %g, %g)", first, (double)position[0],
                (double)position[1], (double)position[2]);
    lint_hint(finding,
              "look for a division by zero, such as normalising a vector of no length, and "
              "for vertices that were never filled in");
}

bool vertex_check_numbers(const vertex_draw *draw)
{
    const ge_step *step = draw->lint->step;
    const ge_vertices *vertices = &step->vertices;
    if (vertices->layout.fields[GE_FIELD_POSITION].element_size != sizeof(float))
        return false;
    uint32_t axes = axes_in_use(step);
    uint32_t first = 0;
    uint32_t count = 0;
    for (uint32_t n = vertices->count; n-- > 0;) {
        uint32_t number = ge_vertex_number(vertices, n);
        if (bad_position(step, number, axes)) {
            first = number;
            count++;
        }
    }
    if (count > 0)
        report_numbers(draw, first, count);
    return count > 0;
}
