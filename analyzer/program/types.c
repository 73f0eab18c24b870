#include "analyzer/program/types.h"

#include <dwarf.h>
#include <stdio.h>
#include <string.h>

#include "analyzer/base/alloc.h"
#include "analyzer/program/debug.h"

/* Types in a damaged file may contain themselves. */
enum { MAX_DEPTH = 12, MAX_MEMBERS = 1024, POINTER_SIZE = 4 };

/* A type without its typedefs and qualifiers. */
struct type {
    Dwarf_Die die;
    int tag;
    const char *alias; /* the outermost typedef */
    uint32_t size;
};

static bool number_of(Dwarf_Die *die, unsigned name, uint32_t *value)
{
    Dwarf_Attribute attribute;
    Dwarf_Word number;
    if (dwarf_formudata(dwarf_attr_integrate(die, name, &attribute), &number) != 0)
        return false;
    *value = (uint32_t)number;
    return true;
}

static uint64_t element_count(Dwarf_Die *array)
{
    uint64_t total = 1;
    Dwarf_Die range;
    int more = dwarf_child(array, &range);
    for (int i = 0; more == 0 && i < MAX_DEPTH; i++, more = dwarf_siblingof(&range, &range)) {
        uint32_t count = 0;
        if (!number_of(&range, DW_AT_count, &count) && number_of(&range, DW_AT_upper_bound, &count))
            count++;
        total = MIN(total * count, UINT32_MAX);
    }
    return total;
}

/* The type of a variable or member, of an array's elements, or behind a pointer. */
static bool type_of(Dwarf_Die *owner, int depth, struct type *type)
{
    *type = (struct type){.die = *owner};
    for (int hops = 0;; hops++) {
        Dwarf_Attribute attribute;
        if (hops == MAX_DEPTH || depth > MAX_DEPTH ||
            !dwarf_formref_die(dwarf_attr_integrate(&type->die, DW_AT_type, &attribute),
                               &type->die))
            return false;
        type->tag = dwarf_tag(&type->die);
        if (type->tag == DW_TAG_typedef && !type->alias)
            type->alias = dwarf_diename(&type->die);
        if (type->tag != DW_TAG_typedef && type->tag != DW_TAG_const_type &&
            type->tag != DW_TAG_volatile_type && type->tag != DW_TAG_restrict_type)
            break;
    }
    struct type element;
    if (type->tag == DW_TAG_array_type && type_of(&type->die, depth + 1, &element))
        type->size = (uint32_t)MIN(element_count(&type->die) * element.size, UINT32_MAX);
    else if (!number_of(&type->die, DW_AT_byte_size, &type->size))
        type->size = type->tag == DW_TAG_pointer_type ? POINTER_SIZE : 0;
    return true;
}

static bool is_record(const struct type *type)
{
    return type->tag == DW_TAG_structure_type || type->tag == DW_TAG_class_type ||
           type->tag == DW_TAG_union_type;
}

struct member {
    Dwarf_Die die;
    struct type type;
    uint32_t offset;
    int index;
};

/* DWARF 2 gives the offset as an expression, and libdw turns a constant into the same. */
static uint32_t offset_of(Dwarf_Die *member)
{
    Dwarf_Attribute attribute;
    Dwarf_Op *operations;
    size_t count;
    uint32_t bits = 0;
    if (dwarf_attr(member, DW_AT_data_member_location, &attribute) &&
        dwarf_getlocation(&attribute, &operations, &count) == 0 && count == 1)
        return (uint32_t)operations->number;
    number_of(member, DW_AT_data_bit_offset, &bits);
    return bits / 8;
}

/* Steps through data members and base classes; start from a zeroed member. */
static bool next_member(struct type *record, struct member *member)
{
    while (member->index < MAX_MEMBERS &&
           (member->index++ ? dwarf_siblingof(&member->die, &member->die)
                            : dwarf_child(&record->die, &member->die)) == 0) {
        int tag = dwarf_tag(&member->die);
        if ((tag == DW_TAG_member || tag == DW_TAG_inheritance) &&
            !dwarf_hasattr(&member->die, DW_AT_declaration) &&
            type_of(&member->die, 0, &member->type)) {
            member->offset = offset_of(&member->die);
            return true;
        }
    }
    return false;
}

static enum program_scalar scalar_of(struct type *type)
{
    uint32_t encoding = DW_ATE_unsigned;
    if (type->tag != DW_TAG_base_type && type->tag != DW_TAG_enumeration_type)
        return PROGRAM_SCALAR_OTHER;
    number_of(&type->die, DW_AT_encoding, &encoding);
    if (encoding == DW_ATE_float)
        return PROGRAM_SCALAR_FLOAT;
    return encoding == DW_ATE_signed || encoding == DW_ATE_signed_char ? PROGRAM_SCALAR_SIGNED
                                                                       : PROGRAM_SCALAR_UNSIGNED;
}

struct flattening {
    struct program_struct *layout;
    int steps_left;
};

static bool add_scalar(struct program_struct *layout, struct type *type, struct program_field field)
{
    if (layout->field_count == PROGRAM_MAX_FIELDS)
        return false;
    field.type = type->alias ? type->alias : dwarf_diename(&type->die);
    if (!field.type)
        field.type = type->tag == DW_TAG_pointer_type ? "pointer" : "enum";
    field.size = type->size;
    if (field.scalar != PROGRAM_SCALAR_OTHER)
        field.scalar = scalar_of(type);
    layout->fields[layout->field_count++] = field;
    return true;
}

/* `field` brings the name and offset so far. Fails on what is too large to be a vertex. */
static bool flatten(struct flattening *work, struct type *type, struct program_field field,
                    int depth)
{
    if (depth > MAX_DEPTH || work->steps_left-- <= 0)
        return false;
    size_t length = strlen(field.name);
    size_t room = sizeof field.name - length;
    struct type element;
    if (type->tag == DW_TAG_array_type) {
        if (!type_of(&type->die, 0, &element))
            return false;
        for (uint32_t i = 0; element.size && i < type->size / element.size; i++) {
            (void)snprintf(field.name + length, room, "[%u]", i);
            if (!flatten(work, &element, field, depth + 1))
                return false;
            field.offset += element.size;
        }
        return true;
    }
    if (!is_record(type))
        return add_scalar(work->layout, type, field);

    for (struct member member = {0}; next_member(type, &member);) {
        struct program_field inner = field;
        const char *name = dwarf_diename(&member.die);
        if (name)
            (void)snprintf(inner.name + length, room, "%s%s", length ? "." : "", name);
        inner.offset += member.offset;
        if (dwarf_hasattr(&member.die, DW_AT_bit_size))
            inner.scalar = PROGRAM_SCALAR_OTHER;
        if (!flatten(work, &member.type, inner, depth + 1))
            return false;
        if (type->tag == DW_TAG_union_type)
            break;
    }
    return true;
}

static bool describe(Dwarf_Die *variable, struct type *record, uint32_t count,
                     struct program_struct *layout)
{
    if (!is_record(record) || record->size == 0)
        return false;
    *layout = (struct program_struct){
        .variable = dwarf_diename(variable),
        .file = debug_declared_in(&record->die),
        .size = record->size,
        .count = count,
    };
    number_of(&record->die, DW_AT_decl_line, &layout->line);
    const char *tag = dwarf_diename(&record->die);
    const char *keyword = record->tag == DW_TAG_union_type ? "union" : "struct";
    if (record->alias)
        (void)snprintf(layout->name, sizeof layout->name, "%s", record->alias);
    else
        (void)snprintf(layout->name, sizeof layout->name, "%s %s", keyword, tag ? tag : "{...}");
    if (!layout->variable)
        layout->variable = "(unnamed)";
    struct flattening work = {layout, MAX_MEMBERS};
    return flatten(&work, record, (struct program_field){0}, 0) && layout->field_count > 0;
}

/* A byte of an object, and the part of that object which holds it. */
struct place {
    struct type type;
    uint32_t offset;
    uint32_t rest; /* bytes from here on that hold nothing but objects of this type */
};

static bool step_inside(struct place *place)
{
    struct type outer = place->type;
    if (outer.tag == DW_TAG_array_type) {
        if (!type_of(&outer.die, 0, &place->type) || place->type.size == 0)
            return false;
        place->offset %= place->type.size;
        return true;
    }
    for (struct member member = {0}; is_record(&outer) && next_member(&outer, &member);) {
        if (place->offset - member.offset >= member.type.size)
            continue;
        place->type = member.type;
        place->offset -= member.offset;
        if (member.type.size != outer.size)
            place->rest = member.type.size - place->offset;
        return true;
    }
    return false;
}

/* Finds the element of the innermost array of structs at `place`, or else the struct itself. */
static bool describe_at(Dwarf_Die *variable, struct place place, bool bounded,
                        struct program_struct *layout)
{
    struct place best = place;
    for (int depth = 0; depth < MAX_DEPTH; depth++) {
        bool in_array = place.type.tag == DW_TAG_array_type;
        if (!step_inside(&place))
            break;
        if (in_array && is_record(&place.type))
            best = place;
    }
    return best.offset == 0 && best.type.size &&
           describe(variable, &best.type, bounded ? best.rest / best.type.size : 0, layout);
}

static bool place_in(Dwarf_Die *variable, uint32_t offset, struct place *place)
{
    if (!type_of(variable, 0, &place->type) || offset >= place->type.size)
        return false;
    place->offset = offset;
    place->rest = place->type.size - offset;
    return true;
}

bool types_struct_in(Dwarf_Die *variable, uint32_t offset, struct program_struct *layout)
{
    struct place place;
    return place_in(variable, offset, &place) && describe_at(variable, place, true, layout);
}

bool types_struct_behind(Dwarf_Die *variable, uint32_t offset, struct program_struct *layout)
{
    struct place place;
    if (!place_in(variable, offset, &place))
        return false;
    for (int depth = 0; place.type.tag != DW_TAG_pointer_type; depth++)
        if (depth == MAX_DEPTH || !step_inside(&place))
            return false;
    Dwarf_Die pointer = place.type.die;
    return place.offset == 0 && place_in(&pointer, 0, &place) &&
           describe_at(variable, place, false, layout);
}
