/* vertex-layout: by the struct where debug information has one, and otherwise by the bytes. */
#include "analyzer/base/alloc.h"
#include "analyzer/ge/names.h"
#include "analyzer/lint/rules/vertex_family.h"

#include <stdlib.h>

static const char RULE[] = "vertex-layout";

static lint_words describe_type(uint32_t type)
{
    text flags = {0};
    ge_describe_vertex_type(&flags, type);
    lint_words words;
    snprintf(words.text, sizeof words.text, "%s", text_string(&flags));
    free(flags.bytes);
    return words;
}

static void hint_type(lint_finding *finding, uint32_t declared, uint32_t type)
{
    bool color_is_guessed = ge_vertex_layout_of(type).fields[GE_FIELD_COLOR].element_size == 2 &&
                            ge_vertex_layout_of(declared).fields[GE_FIELD_COLOR].element_size != 2;
    lint_hint(finding, "pass the vertex type %s%s", describe_type(type).text,
              color_is_guessed ? ", or the same with another 16-bit colour format" : "");
}

static void hint_members(lint_finding *finding, uint32_t type)
{
    ge_vertex_layout layout = ge_vertex_layout_of(type);
    lint_hint(finding, "declare the vertex as struct { %s }, which has %u bytes in the GE's order",
              vertex_describe_members(&layout).text, layout.morph_size);
}

static bool find_struct(const vertex_draw *draw, struct program_struct *given)
{
    const ge_call *call = draw->lint->step->call;
    struct program_call machine = call ? lint_program_call(call) : (struct program_call){0};
    return program_struct_at(draw->lint->program, draw->address, call ? &machine : NULL, given) &&
           given->field_count > 0;
}

static void report_struct(const vertex_draw *draw)
{
    lint_finding *finding = vertex_raise(draw, RULE, LINT_ERROR);
    struct program_struct given;
    if (!finding || !find_struct(draw, &given))
        return;
    const vertex_sample *sample = &draw->sample;
    if (given.size == sample->layout.morph_size)
        lint_say(finding, "the members of %s are not where the vertex type reads them", given.name);
    else
        lint_say(finding, "%s has %u bytes, but the vertex type describes %u", given.name,
                 given.size, sample->layout.morph_size);
    if (given.file)
        lint_detail(finding, "%s is declared at %s:%u", given.name, given.file, given.line);
    vertex_struct_tabulate(finding, &given, sample);

    uint32_t type = 0;
    if (vertex_struct_find_type(&given, sample, &type))
        hint_type(finding, sample->type, type);
    else
        hint_members(finding, sample->type);
}

vertex_struct_verdict vertex_check_struct(const vertex_draw *draw)
{
    if (!program_has_lines(draw->lint->program))
        return VERTEX_STRUCT_UNCLEAR;
    const ge_call *call = draw->lint->step->call;
    vertex_known_struct asked = {draw->address, draw->sample.type, draw->sample.end,
                                 call ? call->head.return_address : 0, VERTEX_STRUCT_UNCLEAR};
    uint32_t slot = (asked.address ^ asked.return_address) * 0x9E3779B9U >> 16;
    vertex_known_struct *known = &draw->state->structs[slot % VERTEX_KNOWN_STRUCTS];
    if (memcmp(known, &asked, offsetof(vertex_known_struct, verdict)) != 0) {
        struct program_struct given;
        if (find_struct(draw, &given))
            asked.verdict = vertex_struct_judge(&given, &draw->sample);
        *known = asked;
    }
    if (known->verdict == VERTEX_STRUCT_DISAGREES)
        report_struct(draw);
    return known->verdict;
}

static void explain_guess(lint_finding *finding, const vertex_sample *sample,
                          const vertex_guess *guess)
{
    lint_detail(finding, "the GE reads:      %s", vertex_describe_members(&sample->layout).text);
    if (!guess) {
        lint_hint(finding,
                  "compare the vertex struct with the type; no type fits this data, so the "
                  "struct may be packed, or have a member that the GE does not know");
        return;
    }
    lint_detail(finding, "the data suggests: %s", vertex_describe_members(&guess->layout).text);
    if (guess->reordered)
        hint_members(finding, guess->type);
    else
        hint_type(finding, sample->type, guess->type);
}

static void report_stride(const vertex_draw *draw, uint32_t stride, const char *evidence)
{
    lint_finding *finding = vertex_raise(draw, RULE, LINT_UNGRADED);
    if (!finding)
        return;
    lint_say(finding, "the vertex type describes %u bytes, but %s %u", draw->sample.layout.stride,
             evidence, stride);
    vertex_guess guess;
    bool guessed = vertex_guess_at_stride(&draw->sample, stride, &guess);
    explain_guess(finding, &draw->sample, guessed ? &guess : NULL);
}

/* Many draws share one mistake, so the last guess is tried before a new search. */
static bool has_better_guess(const vertex_draw *draw)
{
    vertex_state *state = draw->state;
    if (state->guessed_for == draw->sample.type && vertex_guess_holds(&draw->sample, &state->guess))
        return true;
    if (state->searches_left == 0)
        return false;
    state->searches_left--;
    vertex_guess guess;
    if (!vertex_guess_better(&draw->sample, &guess))
        return false;
    state->guessed_for = draw->sample.type;
    state->guess = guess;
    return true;
}

bool vertex_check_content(const vertex_draw *draw)
{
    uint32_t stride = vertex_true_stride(&draw->sample);
    if (stride != 0) {
        report_stride(draw, stride, "the data repeats every");
        return true;
    }
    if (!vertex_looks_wrong(&draw->sample) || !has_better_guess(draw))
        return false;
    lint_finding *finding = vertex_raise(draw, RULE, LINT_UNGRADED);
    if (finding) {
        lint_say(finding, "the vertices make sense only in another layout than their type's");
        explain_guess(finding, &draw->sample, &draw->state->guess);
    }
    return true;
}

bool vertex_check_array_size(const vertex_draw *draw)
{
    const ge_vertices *vertices = &draw->lint->step->vertices;
    uint32_t count = vertices->highest + 1;
    uint32_t stride = vertices->layout.stride;
    vertex_guess guess;
    if (draw->room == 0 || draw->room >= count * stride || draw->room % count != 0 ||
        draw->room % stride == 0 || !vertex_allows_stride(&draw->sample, draw->room / count) ||
        !vertex_guess_at_stride(&draw->sample, draw->room / count, &guess))
        return false;
    report_stride(draw, draw->room / count, "the array's size gives each vertex");
    return true;
}
