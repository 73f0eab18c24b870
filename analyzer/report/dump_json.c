/* `gescope dump` for scripts: one step a line, so that no frame is ever held in memory. */
#include "analyzer/ge/vertex.h"
#include "analyzer/report/dump.h"
#include "analyzer/report/json_value.h"

#include <stdlib.h>

enum { FLOAT_DIGITS = 9 }; /* enough to give every float back exactly */

static json_t *floats_json(const float *values, uint32_t count)
{
    json_t *array = json_array();
    for (uint32_t i = 0; i < count; i++)
        json_array_append_new(array, json_value_real(values[i]));
    return array;
}

static void add_state(json_t *object, const ge_listing *listing, const ge_step *step)
{
    json_t *state = json_object();
    json_t *matrices = json_object();
    json_t *changed = json_array();
    text value = {0};
    for (const ge_listing_entry *entry = listing->entries;
         entry < listing->entries + listing->count; entry++) {
        if (entry->changed)
            json_array_append_new(changed, json_string(entry->name));
        if (entry->matrix.values) {
            json_object_set_new(matrices, entry->name,
                                floats_json(entry->matrix.values, 4 * entry->matrix.rows));
            continue;
        }
        text_clear(&value);
        ge_listing_describe(&value, entry, step->state);
        json_object_set_new(state, entry->name,
                            json_pack("{sI ss}", "raw",
                                      (json_int_t)step->state->regs.value[entry->op], "text",
                                      text_string(&value)));
    }
    free(value.bytes);
    json_object_set_new(object, "changed", changed);
    json_object_set_new(object, "state", state);
    json_object_set_new(object, "matrices", matrices);
}

static void add_field(json_t *object, const char *name, const float *values, ge_field_layout field)
{
    if (field.count > 0)
        json_object_set_new(object, name, floats_json(values, field.count));
}

static json_t *vertices_json(const ge_step *step)
{
    const ge_vertices *vertices = &step->vertices;
    const ge_field_layout *fields = vertices->layout.fields;
    json_t *array = json_array();
    for (uint32_t n = 0; vertices->data && n < vertices->count; n++) {
        uint32_t number = ge_vertex_number(vertices, n);
        ge_vertex vertex;
        ge_vertex_decode(&vertices->layout, step->state, ge_vertex_bytes(vertices, number),
                         &vertex);
        json_t *object = json_pack("{sI}", "index", (json_int_t)number);
        add_field(object, "weights", vertex.weights, fields[GE_FIELD_WEIGHTS]);
        add_field(object, "uv", vertex.uv, fields[GE_FIELD_TEXTURE]);
        if (fields[GE_FIELD_COLOR].count > 0)
            json_object_set_new(object, "color", json_integer(vertex.color));
        add_field(object, "normal", vertex.normal, fields[GE_FIELD_NORMAL]);
        add_field(object, "position", vertex.position, fields[GE_FIELD_POSITION]);
        json_array_append_new(array, object);
    }
    return array;
}

static void add_origin(json_t *object, const dump_printer *printer, const ge_step *step)
{
    const ge_call *call = step->call ? step->call : step->kick;
    struct program_frame source;
    if (step->list)
        json_object_set_new(object, "address", json_integer(step->address));
    if (*step->group)
        json_object_set_new(object, "group", json_value_text(step->group));
    if (call) {
        char *description = ge_call_describe(call);
        json_object_set_new(object, "call", json_value_text(description));
        free(description);
    }
    if (dump_source_of(printer, step, &source))
        json_object_set_new(object, "source",
                            json_pack("{so sI}", "file", json_value_text(source.file), "line",
                                      (json_int_t)source.line));
}

static json_t *command_json(const dump_printer *printer, const ge_step *step)
{
    text value = {0};
    ge_command_describe(&value, step->state, step->word);
    json_t *object =
        json_pack("{sI sI ss sI ss}", "frame", (json_int_t)step->frame, "command",
                  (json_int_t)step->command, "name", ge_command_name(ge_op_of(step->word)), "word",
                  (json_int_t)step->word, "text", text_string(&value));
    free(value.bytes);
    if (step->kind == GE_STEP_DRAW) {
        json_object_set_new(object, "draw", json_integer(step->draw));
        json_object_set_new(object, "vertex_count", json_integer(step->vertices.count));
    }
    add_origin(object, printer, step);
    if (ge_step_is_action(step))
        add_state(object, &printer->listing, step);
    if (step->kind == GE_STEP_DRAW && printer->vertices)
        json_object_set_new(object, "vertices", vertices_json(step));
    return object;
}

static void print_step(dump_printer *printer, const ge_step *step)
{
    json_t *object =
        step->kind != GE_STEP_FAULT
            ? command_json(printer, step)
            : json_pack("{sI ss ss sI}", "frame", (json_int_t)step->frame, "name", "fault", "text",
                        dump_fault_name(step->fault), "address", (json_int_t)step->address);
    char *line = json_dumps(object, JSON_COMPACT | JSON_REAL_PRECISION(FLOAT_DIGITS));
    fprintf(printer->stream, "%s\n%s", printer->printed == 0 ? "{\"commands\":[" : ",",
            line ? line : "null");
    free(line);
    json_decref(object);
}

static void finish(dump_printer *printer)
{
    fputs(printer->printed == 0 ? "{\"commands\":[]}\n" : "\n]}\n", printer->stream);
}

const dump_format dump_as_json = {print_step, finish};
