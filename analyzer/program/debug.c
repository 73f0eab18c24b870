#include "analyzer/program/debug.h"

#include <dwarf.h>
#include <string.h>

#include "analyzer/base/alloc.h"
#include "analyzer/base/text.h"
#include "analyzer/program/locations.h"
#include "analyzer/program/search.h"

/* A damaged file can link its entries so that a walk meets each many times. */
enum { MAX_VISITS_PER_QUERY = 1 << 21, MAX_VISITS_IN_ALL = 1 << 26, MAX_RANGES = 1 << 20 };

/* The unit that has the first function may also have dropped some. */
enum { MAX_OVERLAPPING_RANGES = 64, MAX_DROPPED_SIZE = 0x10000 };

struct placed {
    uint32_t start, end;
    Dwarf_Die die;
};

struct path {
    const char *source; /* libdw's string, compared by address */
    char *whole;
};

/* The frames of one instruction. Lint asks about the same few for every draw. */
struct located {
    uint32_t pc;
    size_t count;
    struct program_frame *frames; /* null while the entry is unused */
};

enum { LOCATED_ENTRIES = 1021 };

struct debug {
    Dwarf *dwarf;
    const char *first_function;
    ARRAY(struct placed) units;
    ARRAY(struct placed) variables;
    ARRAY(struct path) paths;
    struct located located[LOCATED_ENTRIES];
    bool variables_read, lists_are_safe;
    size_t visits_left;
};

static bool visit(struct debug *debug)
{
    return debug->visits_left > 0 && debug->visits_left--;
}

/* Code that the linker dropped stays described, at address 0, which is where a PRX begins. */
static bool was_dropped(const struct debug *debug, Dwarf_Die *function)
{
    Dwarf_Addr start;
    if (dwarf_lowpc(function, &start) != 0 || start != 0)
        return false;
    const char *name = dwarf_diename(function);
    return !name || !debug->first_function || strcmp(name, debug->first_function) != 0;
}

static bool has_first_function(struct debug *debug, Dwarf_Die *unit)
{
    Dwarf_Die child;
    for (int more = debug->first_function ? dwarf_child(unit, &child) : 1;
         more == 0 && visit(debug); more = dwarf_siblingof(&child, &child))
        if (dwarf_haspc(&child, 0) == 1 && !was_dropped(debug, &child))
            return true;
    return false;
}

static bool add_ranges(struct debug *debug, Dwarf_Die *unit, Dwarf_Die *code)
{
    size_t before = debug->units.count;
    Dwarf_Addr base;
    Dwarf_Addr start;
    Dwarf_Addr end;
    ptrdiff_t next = 0;
    while (debug->units.count < MAX_RANGES && visit(debug) &&
           (next = dwarf_ranges(code, next, &base, &start, &end)) > 0)
        if (start < end && (start > 0 || has_first_function(debug, unit)))
            *ARRAY_PUSH(&debug->units) = (struct placed){(uint32_t)start, (uint32_t)end, *unit};
    return debug->units.count > before;
}

/* DWARF 2 cannot give the ranges of a unit whose functions lie in several sections. */
static void add_unit(struct debug *debug, Dwarf_Die *unit)
{
    if (add_ranges(debug, unit, unit))
        return;
    Dwarf_Die child;
    for (int more = dwarf_child(unit, &child); more == 0 && visit(debug);
         more = dwarf_siblingof(&child, &child))
        if (dwarf_tag(&child) == DW_TAG_subprogram)
            add_ranges(debug, unit, &child);
}

struct debug *debug_open(Elf *elf, const char *first_function)
{
    struct debug *debug = alloc_zeroed(1, sizeof *debug);
    debug->dwarf = dwarf_begin_elf(elf, DWARF_C_READ, NULL);
    debug->first_function = first_function;
    debug->visits_left = MAX_VISITS_IN_ALL;
    Dwarf_CU *unit = NULL;
    Dwarf_Die die;
    while (debug->dwarf && dwarf_get_units(debug->dwarf, unit, &unit, NULL, NULL, &die, NULL) == 0)
        if (die.addr)
            add_unit(debug, &die);
    debug->lists_are_safe = locations_are_safe(debug->dwarf);
    SEARCH_SORT(&debug->units);
    if (debug->units.count)
        return debug;
    debug_close(debug);
    return NULL;
}

void debug_close(struct debug *debug)
{
    if (!debug)
        return;
    for (size_t i = 0; i < debug->paths.count; i++)
        free(debug->paths.items[i].whole);
    for (size_t i = 0; i < LOCATED_ENTRIES; i++)
        free(debug->located[i].frames);
    free(debug->paths.items);
    free(debug->variables.items);
    free(debug->units.items);
    dwarf_end(debug->dwarf);
    free(debug);
}

size_t debug_location(const struct debug *debug, Dwarf_Die *die, unsigned name, uint32_t pc,
                      Dwarf_Op **operations)
{
    return locations_at(die, name, pc, debug->lists_are_safe, operations);
}

static bool is_code_scope(int tag)
{
    return tag == DW_TAG_subprogram || tag == DW_TAG_inlined_subroutine ||
           tag == DW_TAG_lexical_block;
}

static bool find_scope(struct debug *debug, Dwarf_Die *parent, uint32_t pc, int depth,
                       Dwarf_Die *found)
{
    Dwarf_Die child;
    for (int more = depth < DEBUG_MAX_SCOPES ? dwarf_child(parent, &child) : 1;
         more == 0 && visit(debug); more = dwarf_siblingof(&child, &child)) {
        int tag = dwarf_tag(&child);
        if (is_code_scope(tag) && dwarf_haspc(&child, pc) == 1 &&
            !(tag == DW_TAG_subprogram && was_dropped(debug, &child))) {
            *found = child;
            return true;
        }
        if ((tag == DW_TAG_namespace || tag == DW_TAG_structure_type) &&
            find_scope(debug, &child, pc, depth + 1, found))
            return true;
    }
    return false;
}

size_t debug_scopes(struct debug *debug, uint32_t pc, Dwarf_Die scopes[DEBUG_MAX_SCOPES])
{
    size_t after = SEARCH_AFTER(&debug->units, 0, pc);
    size_t count = 0;
    for (size_t i = after; i > 0 && after - i < MAX_OVERLAPPING_RANGES && count == 0; i--)
        if (pc < debug->units.items[i - 1].end)
            scopes[count++] = debug->units.items[i - 1].die;
    debug->visits_left = MAX_VISITS_PER_QUERY;
    while (count > 0 && count < DEBUG_MAX_SCOPES &&
           find_scope(debug, &scopes[count - 1], pc, 0, &scopes[count]))
        count++;
    return count;
}

static const char *build_directory(Dwarf_Die *unit)
{
    Dwarf_Attribute attribute;
    return dwarf_formstring(dwarf_attr(unit, DW_AT_comp_dir, &attribute));
}

static const char *without_directory(const char *source, const char *directory)
{
    size_t length = directory ? strlen(directory) : 0;
    if (length && strncmp(source, directory, length) == 0 && source[length] == '/')
        source += length + 1;
    return strncmp(source, "./", 2) == 0 ? source + 2 : source;
}

static void set_file(struct debug *debug, Dwarf_Die *unit, const char *source,
                     struct program_frame *frame)
{
    if (!source)
        return;
    const char *directory = build_directory(unit);
    frame->file = without_directory(source, directory);
    frame->path = source;
    bool absolute = source[0] == '/' || (source[0] && source[1] == ':');
    if (absolute || !directory || without_directory(source, NULL) != frame->file)
        return;
    for (size_t i = 0; i < debug->paths.count; i++)
        if (debug->paths.items[i].source == source) {
            frame->path = debug->paths.items[i].whole;
            return;
        }
    struct path *path = ARRAY_PUSH(&debug->paths);
    *path = (struct path){source, text_format("%s/%s", directory, frame->file)};
    frame->path = path->whole;
}

static const char *file_of(Dwarf_Attribute *attribute, Dwarf_Die *unit)
{
    Dwarf_Word index;
    Dwarf_Files *files;
    if (dwarf_formudata(attribute, &index) != 0 ||
        !dwarf_cu_die(attribute->cu, unit, NULL, NULL, NULL, NULL, NULL, NULL) ||
        dwarf_getsrcfiles(unit, &files, NULL) != 0)
        return NULL;
    return dwarf_filesrc(files, index, NULL, NULL);
}

const char *debug_declared_in(Dwarf_Die *die)
{
    Dwarf_Attribute attribute;
    Dwarf_Die unit;
    const char *source = file_of(dwarf_attr_integrate(die, DW_AT_decl_file, &attribute), &unit);
    return source ? without_directory(source, build_directory(&unit)) : NULL;
}

/* Whether the last function to begin at or above the row's line was dropped, and covers the row. */
static bool in_dropped_function(struct debug *debug, Dwarf_Die *unit, Dwarf_Line *row,
                                Dwarf_Addr address)
{
    Dwarf_Die child;
    int line = 0;
    int nearest = 0;
    bool dropped = false;
    dwarf_lineno(row, &line);
    const char *source = dwarf_linesrc(row, NULL, NULL);
    for (int more = source ? dwarf_child(unit, &child) : 1; more == 0 && visit(debug);
         more = dwarf_siblingof(&child, &child)) {
        int first;
        if (dwarf_tag(&child) != DW_TAG_subprogram || dwarf_hasattr(&child, DW_AT_declaration) ||
            dwarf_decl_line(&child, &first) != 0 || first > line || first < nearest)
            continue;
        const char *file = debug_declared_in(&child);
        if (!file || strcmp(file, without_directory(source, build_directory(unit))) != 0)
            continue;
        nearest = first;
        dropped = was_dropped(debug, &child) && dwarf_haspc(&child, address) == 1;
    }
    return dropped;
}

/* libdw sorts a unit's rows by address, which shuffles those of dropped functions among the rest.
 */
static Dwarf_Line *find_row(struct debug *debug, Dwarf_Die *unit, uint32_t pc)
{
    Dwarf_Lines *rows;
    size_t after;
    Dwarf_Addr address;
    if (pc >= MAX_DROPPED_SIZE || dwarf_getsrclines(unit, &rows, &after) != 0)
        return dwarf_getsrc_die(unit, pc);
    while (after > 0 && visit(debug)) {
        Dwarf_Line *row = dwarf_onesrcline(rows, --after);
        bool ends;
        if (dwarf_lineaddr(row, &address) == 0 && address <= pc &&
            dwarf_lineendsequence(row, &ends) == 0 && !ends &&
            !in_dropped_function(debug, unit, row, address))
            return row;
    }
    return NULL;
}

static size_t read_frames(struct debug *debug, uint32_t pc,
                          struct program_frame frames[PROGRAM_MAX_FRAMES])
{
    Dwarf_Die scopes[DEBUG_MAX_SCOPES];
    size_t depth = debug_scopes(debug, pc, scopes);
    if (depth == 0)
        return 0;

    struct program_frame *frame = frames;
    *frame = (struct program_frame){0};
    Dwarf_Line *row = find_row(debug, &scopes[0], pc);
    int line;
    if (row && dwarf_lineno(row, &line) == 0 && line > 0) {
        frame->line = (uint32_t)line;
        set_file(debug, &scopes[0], dwarf_linesrc(row, NULL, NULL), frame);
    }
    while (--depth > 0) {
        Dwarf_Die *scope = &scopes[depth];
        if (dwarf_tag(scope) == DW_TAG_lexical_block)
            continue;
        frame->function = dwarf_diename(scope);
        frame->inlined = dwarf_tag(scope) == DW_TAG_inlined_subroutine;
        if (!frame->inlined || frame + 1 == frames + PROGRAM_MAX_FRAMES)
            break;
        *++frame = (struct program_frame){0};
        Dwarf_Attribute attribute;
        Dwarf_Word call_line;
        Dwarf_Die unit;
        if (dwarf_formudata(dwarf_attr(scope, DW_AT_call_line, &attribute), &call_line) == 0)
            frame->line = (uint32_t)call_line;
        set_file(debug, &unit, file_of(dwarf_attr(scope, DW_AT_call_file, &attribute), &unit),
                 frame);
    }
    return (size_t)(frame - frames) + 1;
}

size_t debug_frames(struct debug *debug, uint32_t pc, struct program_frame *frames, size_t room)
{
    struct located *entry = &debug->located[pc / 4 % LOCATED_ENTRIES];
    if (!entry->frames || entry->pc != pc) {
        struct program_frame all[PROGRAM_MAX_FRAMES] = {{0}};
        size_t count = read_frames(debug, pc, all);
        free(entry->frames);
        *entry = (struct located){pc, count, alloc_copy(all, MAX(count, (size_t)1) * sizeof *all)};
    }
    size_t count = MIN(entry->count, room);
    memcpy(frames, entry->frames, count * sizeof *frames);
    return count;
}

static bool fixed_address(Dwarf_Die *variable, uint32_t *address)
{
    Dwarf_Attribute location;
    Dwarf_Attribute indexed;
    Dwarf_Op *operations;
    size_t count;
    if (!dwarf_attr(variable, DW_AT_location, &location) ||
        dwarf_getlocation(&location, &operations, &count) != 0 || count != 1)
        return false;
    Dwarf_Addr value = operations->number;
    bool found = operations->atom == DW_OP_addr ||
                 (operations->atom == DW_OP_addrx &&
                  dwarf_getlocation_attr(&location, operations, &indexed) == 0 &&
                  dwarf_formaddr(&indexed, &value) == 0);
    *address = (uint32_t)value;
    return found && value != 0;
}

static void read_variables(struct debug *debug, Dwarf_Die *parent, int depth)
{
    Dwarf_Die child;
    for (int more = depth < DEBUG_MAX_SCOPES ? dwarf_child(parent, &child) : 1;
         more == 0 && visit(debug); more = dwarf_siblingof(&child, &child)) {
        int tag = dwarf_tag(&child);
        uint32_t address;
        if (tag == DW_TAG_variable && debug->variables.count < MAX_RANGES &&
            fixed_address(&child, &address))
            *ARRAY_PUSH(&debug->variables) = (struct placed){.start = address, .die = child};
        else if (is_code_scope(tag) || tag == DW_TAG_namespace)
            read_variables(debug, &child, depth + 1);
    }
}

bool debug_variable_before(struct debug *debug, uint32_t address, Dwarf_Die *variable,
                           uint32_t *start)
{
    if (!debug->variables_read) {
        Dwarf_CU *unit = NULL;
        Dwarf_Die die;
        debug->variables_read = true;
        debug->visits_left = MAX_VISITS_IN_ALL;
        while (dwarf_get_units(debug->dwarf, unit, &unit, NULL, NULL, &die, NULL) == 0)
            if (die.addr)
                read_variables(debug, &die, 0);
        SEARCH_SORT(&debug->variables);
    }
    size_t after = SEARCH_AFTER(&debug->variables, 0, address);
    if (after == 0)
        return false;
    *variable = debug->variables.items[after - 1].die;
    *start = debug->variables.items[after - 1].start;
    return true;
}
