#include "analyzer/lint/rules/vertex_struct.h"

#include "analyzer/base/alloc.h"

#include <stdio.h>
#include <strings.h>

enum {
    NO_ROLE = GE_FIELD_COUNT,
    MOST_ELEMENTS = GE_BONE_COUNT + 2 + 1 + 3 + 3,
    MOST_VERTICES_COMPARED = 8,
    MOST_TABLE_ROWS = 24,
};

/* One number that the GE reads. */
typedef struct {
    ge_field field;
    uint32_t index, offset, size;
} element;

static size_t list_elements(const ge_vertex_layout *layout, element elements[MOST_ELEMENTS])
{
    size_t count = 0;
    for (ge_field field = 0; field < GE_FIELD_COUNT; field++) {
        ge_field_layout place = layout->fields[field];
        for (uint32_t i = 0; i < place.count; i++)
            elements[count++] =
                (element){field, i, place.offset + i * place.element_size, place.element_size};
    }
    return count;
}

static bool is_float(element e)
{
    return e.size == 4 && e.field != GE_FIELD_COLOR;
}

/* Whether a name is one of the words, or starts with one that ends in a star. Each word is followed
 * by a space. The name ends at a dot or a bracket. */
static bool is_named(const char *name, const char *words)
{
    size_t name_length = strcspn(name, ".[");
    for (const char *word = words; *word; word += strcspn(word, " ") + 1) {
        size_t length = strcspn(word, " *");
        if ((word[length] == '*' || name_length == length) && strncasecmp(name, word, length) == 0)
            return true;
    }
    return false;
}

/* The part of a dotted name that ends just before `end`. */
static const char *part_before(const char *name, const char *end)
{
    while (end > name && end[-1] != '.')
        end--;
    return end;
}

/* What a member's name says that it holds. "a.u" goes by its last part, and "normal.x" by the one
 * before, unless that is an element of an array. */
static uint32_t role_of(const struct program_field *member)
{
    static const struct {
        const char *part, *alone;
    } names[GE_FIELD_COUNT] = {
        [GE_FIELD_WEIGHTS] = {"weight* skinweight* ", ""},
        [GE_FIELD_TEXTURE] = {"tex texture texcoord* tex_coord* uv uvs u tu tv ", "v s t "},
        [GE_FIELD_COLOR] = {"color colour col rgb* argb* abgr* ", ""},
        [GE_FIELD_NORMAL] = {"normal norm nrm nx ny nz ", ""},
        [GE_FIELD_POSITION] = {"position pos px py pz ", "x y z "},
    };
    const char *name = member->name;
    const char *last = part_before(name, name + strlen(name));
    const char *parent = last - name > 1 && last[-2] != ']' ? part_before(name, last - 1) : "";
    for (uint32_t role = 0; role < GE_FIELD_COUNT; role++) {
        if (is_named(last, names[role].part) ||
            (last == name && !strchr(name, '[') && is_named(name, names[role].alone)))
            return role;
    }
    for (uint32_t role = 0; role < GE_FIELD_COUNT; role++) {
        if (is_named(parent, names[role].part))
            return role;
    }
    return NO_ROLE;
}

static const struct program_field *member_at(const struct program_struct *given, uint32_t offset)
{
    for (size_t i = 0; i < given->field_count; i++) {
        if (offset - given->fields[i].offset < given->fields[i].size)
            return &given->fields[i];
    }
    return NULL;
}

/* Integers may be packed into a wider member, such as `u32 uv`, and a colour may be spread over
 * narrower ones. */
static bool has_right_kind(const struct program_struct *given, element e, uint32_t offset)
{
    const struct program_field *member = member_at(given, offset);
    const struct program_field *last = member_at(given, offset + e.size - 1);
    if (!member || !last)
        return false;
    if (is_float(e) || member->scalar == PROGRAM_SCALAR_FLOAT ||
        last->scalar == PROGRAM_SCALAR_FLOAT)
        return is_float(e) && member->scalar == PROGRAM_SCALAR_FLOAT && member->offset == offset &&
               member->size == e.size;
    if (member->scalar == PROGRAM_SCALAR_OTHER)
        return true;
    if (e.field == GE_FIELD_COLOR)
        return member->offset == offset && last->offset + last->size == offset + e.size;
    return member == last && (member->size == e.size || strlen(member->name) > 1);
}

/* `by_name` is false where a struct holds only part of a vertex, as a vector of x, y and z does. */
static bool fits(const struct program_struct *given, element e, uint32_t offset, bool by_name)
{
    const struct program_field *last = &given->fields[given->field_count - 1];
    if (given->field_count == PROGRAM_MAX_FIELDS && offset + e.size > last->offset + last->size)
        return true;
    if (!has_right_kind(given, e, offset))
        return false;
    uint32_t role = role_of(member_at(given, offset));
    return !by_name || role == NO_ROLE || role == e.field;
}

/* Programs step over data that a pass does not need by declaring it as a field with no effect. */
static bool elements_fit(const struct program_struct *given, const vertex_sample *sample,
                         const ge_vertex_layout *layout, bool strictly)
{
    element elements[MOST_ELEMENTS];
    size_t count = list_elements(layout, elements);
    uint32_t vertices = MIN(sample->end / sample->layout.morph_size, MOST_VERTICES_COMPARED);
    for (uint32_t vertex = 0; vertex < MAX(vertices, 1); vertex++) {
        for (size_t i = 0; i < count; i++) {
            uint32_t offset = (vertex * layout->morph_size + elements[i].offset) % given->size;
            if ((strictly || vertex_field_matters(sample, elements[i].field)) &&
                !fits(given, elements[i], offset, given->size >= layout->morph_size))
                return false;
        }
    }
    return true;
}

/* A buffer of bytes or words, or a header, says nothing of what is put into it. */
static bool describes_vertices(const struct program_struct *given)
{
    for (size_t i = 0; given->size > 0 && i < given->field_count; i++) {
        if (given->fields[i].scalar == PROGRAM_SCALAR_FLOAT ||
            role_of(&given->fields[i]) != NO_ROLE)
            return true;
    }
    return false;
}

vertex_struct_verdict vertex_struct_judge(const struct program_struct *given,
                                          const vertex_sample *sample)
{
    uint32_t size = sample->layout.morph_size;
    if (!describes_vertices(given))
        return VERTEX_STRUCT_UNCLEAR;
    bool is_in_step = given->size % size == 0 || size % given->size == 0;
    if ((!is_in_step && sample->end > given->size) ||
        !elements_fit(given, sample, &sample->layout, false))
        return VERTEX_STRUCT_DISAGREES;
    bool is_one_vertex = given->size == size || given->size == sample->layout.stride;
    return is_one_vertex ? VERTEX_STRUCT_AGREES : VERTEX_STRUCT_UNCLEAR;
}

bool vertex_struct_find_type(const struct program_struct *given, const vertex_sample *sample,
                             uint32_t *type)
{
    uint32_t least = UINT32_MAX;
    for (uint32_t i = 0; i < VERTEX_VARIANTS; i++) {
        uint32_t variant = vertex_type_variant(sample->type, i);
        ge_vertex_layout layout = ge_vertex_layout_of(variant);
        uint32_t distance = vertex_type_distance(variant, sample->type) +
                            (layout.morph_size == given->size ? 0 : GE_FIELD_COUNT);
        if (distance < least && given->size % layout.morph_size == 0 &&
            elements_fit(given, sample, &layout, true)) {
            least = distance;
            *type = variant;
        }
    }
    return least != UINT32_MAX;
}

static const char *type_name(ge_field field, uint32_t size)
{
    bool is_signed = field == GE_FIELD_NORMAL || field == GE_FIELD_POSITION;
    if (size == 4)
        return field == GE_FIELD_COLOR ? "u32" : "float";
    if (size == 2)
        return is_signed ? "s16" : "u16";
    return is_signed ? "s8" : "u8";
}

static lint_words describe_element(element e)
{
    static const char *const names[GE_FIELD_COUNT][3] = {
        [GE_FIELD_TEXTURE] = {"u", "v"},
        [GE_FIELD_COLOR] = {"color"},
        [GE_FIELD_NORMAL] = {"nx", "ny", "nz"},
        [GE_FIELD_POSITION] = {"x", "y", "z"},
    };
    lint_words words;
    if (e.field == GE_FIELD_WEIGHTS)
        snprintf(words.text, sizeof words.text, "weight%u", e.index);
    else
        snprintf(words.text, sizeof words.text, "%s", names[e.field][e.index]);
    return words;
}

static const element *element_starting_at(const element *elements, size_t count, uint32_t offset)
{
    for (size_t i = 0; i < count; i++) {
        if (elements[i].offset == offset)
            return &elements[i];
    }
    return NULL;
}

lint_words vertex_describe_members(const ge_vertex_layout *layout)
{
    element elements[MOST_ELEMENTS];
    size_t count = list_elements(layout, elements);
    lint_words words = {""};
    size_t length = 0;
    for (uint32_t offset = 0; offset < layout->morph_size && length < sizeof words.text; offset++) {
        const element *e = element_starting_at(elements, count, offset);
        if (!e)
            continue;
        bool is_last = e->index + 1 == layout->fields[e->field].count;
        length += (size_t)snprintf(words.text + length, sizeof words.text - length, "%s%s %s%c",
                                   e->index == 0 && length > 0 ? " " : "",
                                   e->index == 0 ? type_name(e->field, e->size) : "",
                                   describe_element(*e).text, is_last ? ';' : ',');
    }
    return words;
}

static bool is_other_axis(const struct program_field *member, element e)
{
    return strlen(member->name) == 1 && role_of(member) == e.field &&
           strcasecmp(member->name, describe_element(e).text) != 0;
}

void vertex_struct_tabulate(lint_finding *finding, const struct program_struct *given,
                            const vertex_sample *sample)
{
    element elements[MOST_ELEMENTS];
    size_t count = list_elements(&sample->layout, elements);
    uint32_t size = sample->layout.morph_size;
    lint_detail(finding, "offset  %-16s  %s", "the GE reads", given->name);
    for (uint32_t offset = 0, rows = 0; offset <= MAX(size, given->size) && rows < MOST_TABLE_ROWS;
         offset++) {
        const element *e = element_starting_at(elements, count, offset);
        const struct program_field *member = member_at(given, offset);
        char read[32] = "";
        char written[96] = "";
        if (e)
            snprintf(read, sizeof read, "%s %.16s", type_name(e->field, e->size),
                     describe_element(*e).text);
        else if (offset == size)
            snprintf(read, sizeof read, "(next vertex)");
        if (member && member->offset == offset)
            snprintf(written, sizeof written, "%.40s %s", member->type, member->name);
        else if (offset == given->size)
            snprintf(written, sizeof written, "(next vertex)");
        else if (e && !member && offset < given->size)
            snprintf(written, sizeof written, "(padding)");
        if (!read[0] && !written[0])
            continue;
        bool differs = e ? !member || !fits(given, *e, offset, true) || is_other_axis(member, *e)
                         : (offset == size) != (offset == given->size) || offset > size;
        lint_detail(finding, "%6u  %-16s%c %s", offset, read, differs ? '!' : ' ', written);
        rows++;
        if (offset > size && !member)
            offset = MAX(offset, given->size - 1);
    }
}
