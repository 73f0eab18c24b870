/* `gescope dump` for people. */
#include "analyzer/ge/vertex.h"
#include "analyzer/report/dump.h"

#include <inttypes.h>
#include <stdlib.h>

#define BOLD "\033[1m"
#define DIM "\033[2m"
#define YELLOW "\033[33m"
#define RED "\033[1;31m"

static const char *style(const dump_printer *printer, const char *escape)
{
    return printer->color ? escape : "";
}

static const char *plain(const dump_printer *printer)
{
    return style(printer, "\033[0m");
}

static void print_command(dump_printer *printer, const ge_step *step)
{
    text value = {0};
    ge_command_describe(&value, step->state, step->word);
    fprintf(printer->stream, "%s%7" PRIu32 "  ", style(printer, DIM), step->command);
    if (step->list)
        fprintf(printer->stream, "%08" PRIx32 ": ", step->address);
    fprintf(printer->stream, "%08" PRIx32 "%s  %s%s%s\n", step->word, plain(printer),
            ge_command_name(ge_op_of(step->word)), value.length > 0 ? " " : "",
            text_string(&value));
    free(value.bytes);
}

static void print_heading(dump_printer *printer, const ge_step *step)
{
    text value = {0};
    ge_command_describe(&value, step->state, step->word);
    fprintf(printer->stream, "\n%s", style(printer, BOLD));
    if (step->kind == GE_STEP_DRAW)
        fprintf(printer->stream, "draw %" PRIu32 ", ", step->draw);
    fprintf(printer->stream, "command %" PRIu32 ": %s %s%s", step->command,
            ge_command_name(ge_op_of(step->word)), text_string(&value), plain(printer));
    fprintf(printer->stream, *step->group ? "  [%s]\n" : "%s\n", step->group);
    free(value.bytes);

    const ge_call *call = step->call ? step->call : step->kick;
    struct program_frame source;
    if (!call)
        return;
    char *description = ge_call_describe(call);
    fputs("  ", printer->stream);
    if (dump_source_of(printer, step, &source)) {
        text_print_safe(printer->stream, source.file);
        fprintf(printer->stream, ":%" PRIu32 ": ", source.line);
    }
    fprintf(printer->stream, "%s\n", description);
    free(description);
}

static void print_state(dump_printer *printer, const ge_step *step)
{
    text value = {0};
    ge_topic topic = GE_TOPIC_NONE;
    for (uint32_t i = 0; i < printer->listing.count; i++) {
        const ge_listing_entry *entry = &printer->listing.entries[i];
        if (!entry->changed && !entry->newly_used && !printer->whole_state && printer->printed > 0)
            continue;
        text_clear(&value);
        ge_listing_describe(&value, entry, step->state);
        fprintf(printer->stream, "  %s%-10s%s%s%c %-28s %s%s\n", style(printer, DIM),
                entry->topic != topic ? ge_topic_name(entry->topic) : "", plain(printer),
                entry->changed ? style(printer, YELLOW) : "", entry->changed ? '*' : ' ',
                entry->name, text_string(&value), entry->changed ? plain(printer) : "");
        topic = entry->topic;
    }
    free(value.bytes);
}

static void print_floats(FILE *stream, const char *label, const float *values, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        fprintf(stream, "%s %9.6g", i == 0 ? label : "", (double)values[i]);
}

static void print_vertices(dump_printer *printer, const ge_step *step)
{
    const ge_vertices *vertices = &step->vertices;
    const ge_field_layout *fields = vertices->layout.fields;
    if (vertices->count == 0)
        return;
    if (!vertices->data) {
        fputs("  the vertices are not in any memory\n", printer->stream);
        return;
    }
    fprintf(printer->stream, "  %" PRIu32 " vertices of %d bytes\n", vertices->count,
            vertices->layout.stride);
    for (uint32_t n = 0; n < vertices->count; n++) {
        uint32_t number = ge_vertex_number(vertices, n);
        ge_vertex vertex;
        ge_vertex_decode(&vertices->layout, step->state, ge_vertex_bytes(vertices, number),
                         &vertex);
        fprintf(printer->stream, "  %5" PRIu32, number);
        print_floats(printer->stream, "  weights", vertex.weights, fields[GE_FIELD_WEIGHTS].count);
        print_floats(printer->stream, "  uv", vertex.uv, fields[GE_FIELD_TEXTURE].count);
        if (fields[GE_FIELD_COLOR].count > 0)
            fprintf(printer->stream, "  color 0x%08" PRIx32, vertex.color);
        print_floats(printer->stream, "  normal", vertex.normal, fields[GE_FIELD_NORMAL].count);
        print_floats(printer->stream, "  position", vertex.position,
                     fields[GE_FIELD_POSITION].count);
        fputc('\n', printer->stream);
    }
}

static void print_step(dump_printer *printer, const ge_step *step)
{
    if (printer->printed == 0 || step->frame != printer->frame)
        fprintf(printer->stream, "%s%sframe %" PRIu32 "%s\n", printer->printed > 0 ? "\n" : "",
                style(printer, BOLD), step->frame, plain(printer));
    if (step->kind == GE_STEP_FAULT) {
        fprintf(printer->stream, "\n%sfault at 0x%08" PRIx32 ": %s%s\n", style(printer, RED),
                step->address, dump_fault_name(step->fault), plain(printer));
    } else if (!ge_step_is_action(step)) {
        print_command(printer, step);
    } else {
        print_heading(printer, step);
        print_state(printer, step);
        if (printer->vertices && step->kind == GE_STEP_DRAW)
            print_vertices(printer, step);
    }
}

static void finish(dump_printer *printer)
{
    if (printer->printed == 0)
        fputs("nothing is drawn\n", printer->stream);
}

const dump_format dump_as_text = {print_step, finish};
