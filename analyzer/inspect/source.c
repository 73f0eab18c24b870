#include "analyzer/inspect/source.h"

#include "analyzer/base/input.h"
#include "analyzer/inspect/internal.h"
#include "analyzer/lint/rule.h"

#include <stdlib.h>

enum { MAX_SOURCE_BYTES = 8 << 20, TAB_WIDTH = 4, CODE_LINES = 16 };

static const char *base_name(const char *path)
{
    const char *name = path;
    for (const char *at = path; *at; at++)
        name = *at == '/' || *at == '\\' ? at + 1 : name;
    return name;
}

static void describe_place(const struct program_frame *frame, text *out)
{
    if (frame->file)
        text_add(out, "%s:%u", base_name(frame->file), frame->line);
    else
        text_add(out, "0x%08x", frame->pc);
}

static void unwind(const inspect_session *session, const ge_call *call, struct program_stack *stack)
{
    struct program_call machine = lint_program_call(call);
    program_unwind(session->program, &machine, stack);
}

void inspect_describe_site(const inspect_session *session, const ge_call *call, text *out)
{
    if (!call)
        return;
    struct program_stack stack;
    unwind(session, call, &stack);
    const struct program_frame *frame = &stack.frames[stack.user];
    if (!frame->file && frame->function)
        text_add(out, "%s", frame->function);
    else
        describe_place(frame, out);
}

static void add_site(inspect_sites *sites, const struct program_frame *frame, const char *heading,
                     const char *call)
{
    text place = {0};
    describe_place(frame, &place);
    const char *function = frame->function ? frame->function : "?";
    const char *path = frame->path ? frame->path : frame->file;
    *ARRAY_PUSH(sites) = (inspect_site){
        .is_heading = heading != NULL,
        .library = frame->library,
        .label = alloc_string(heading ? heading : function),
        .place = place.bytes,
        .call = alloc_string(call),
        .path = path ? alloc_string(path) : NULL,
        .line = frame->line,
        .pc = frame->pc,
    };
}

/* With no role, the heading is the function that was called. */
static void add_stack(inspect_sites *sites, const struct program_stack *stack, const char *role,
                      const char *call)
{
    char *name = text_format("%.*s", (int)strcspn(call, "("), call);
    add_site(sites, &stack->frames[stack->user], role ? role : name, call);
    free(name);
    for (size_t i = 0; i < stack->count; i++)
        add_site(sites, &stack->frames[i], NULL, call);
}

inspect_sites inspect_sites_of_action(inspect_session *session, uint32_t action)
{
    inspect_sites sites = {0};
    const ge_call *call = inspect_frame_of(session)->actions[action].call;
    if (call) {
        struct program_stack stack;
        unwind(session, call, &stack);
        char *described = ge_call_describe(call);
        add_stack(&sites, &stack, NULL, described);
        free(described);
    }
    return sites;
}

static void add_lint_site(inspect_sites *sites, const lint_site *site)
{
    if (!site || site->user >= MIN(site->depth, PROGRAM_MAX_FRAMES))
        return;
    struct program_stack stack = {.count = MIN(site->depth, PROGRAM_MAX_FRAMES),
                                  .user = site->user};
    for (size_t i = 0; i < stack.count; i++) {
        const lint_frame *frame = &site->stack[i];
        stack.frames[i] = (struct program_frame){.pc = frame->pc,
                                                 .function = frame->function,
                                                 .file = frame->file,
                                                 .path = frame->path,
                                                 .line = frame->line,
                                                 .library = frame->library};
    }
    add_stack(sites, &stack, site->role, site->call);
}

inspect_sites inspect_sites_of_finding(const lint_finding *finding)
{
    inspect_sites sites = {0};
    add_lint_site(&sites, finding->blamed);
    for (size_t i = 0; i < finding->cited_count; i++)
        add_lint_site(&sites, finding->cited[i]);
    return sites;
}

void inspect_sites_free(inspect_sites *sites)
{
    for (size_t i = 0; i < sites->count; i++) {
        free(sites->items[i].label);
        free(sites->items[i].place);
        free(sites->items[i].call);
        free(sites->items[i].path);
    }
    free(sites->items);
    *sites = (inspect_sites){0};
}

/* The program may have been built on another machine: try each tail of the path in its folder. */
static char *read_source(const char *path, const char *program_path)
{
    failure why;
    size_t size;
    uint8_t *bytes = input_read(path, MAX_SOURCE_BYTES, &size, &why);
    for (const char *tail = path; !bytes && program_path && *tail; tail += *tail != '\0') {
        char *moved = text_format("%.*s%s", (int)(base_name(program_path) - program_path),
                                  program_path, tail);
        bytes = input_read(moved, MAX_SOURCE_BYTES, &size, &why);
        free(moved);
        tail += strcspn(tail, "/\\");
    }
    return (char *)bytes;
}

static void split_lines(inspect_listing *listing, const char *source)
{
    static const char byte_order_mark[] = "\xef\xbb\xbf";
    if (strncmp(source, byte_order_mark, strlen(byte_order_mark)) == 0)
        source += strlen(byte_order_mark);
    for (const char *at = source; *at; at += *at != '\0') {
        text line = {0};
        for (; *at && *at != '\n'; at++) {
            if (*at == '\t')
                text_append(&line, "    ", TAB_WIDTH - line.length % TAB_WIDTH);
            else if (*at != '\r')
                text_append(&line, at, 1);
        }
        listing->longest = MAX(listing->longest, line.length);
        *ARRAY_PUSH(&listing->lines) = line.bytes ? line.bytes : alloc_string("");
    }
}

static void disassemble(inspect_listing *listing, struct program *program, uint32_t pc)
{
    struct program_instruction code[CODE_LINES];
    size_t count = program_disassemble(program, pc, code, CODE_LINES);
    for (size_t i = 0; i < count; i++) {
        *ARRAY_PUSH(&listing->lines) = text_format("0x%08x  %s", code[i].address, code[i].text);
        if (code[i].address == pc)
            listing->marked = i;
    }
}

inspect_listing inspect_listing_at(inspect_session *session, const inspect_site *site)
{
    inspect_listing listing = {0};
    char *source = site->path && site->line ? read_source(site->path, session->program_path) : NULL;
    if (source)
        split_lines(&listing, source);
    free(source);
    listing.is_source = site->line > 0 && site->line <= listing.lines.count;
    if (listing.is_source) {
        listing.marked = site->line - 1;
        return listing;
    }
    inspect_listing_free(&listing);
    disassemble(&listing, session->program, site->pc);
    if (!session->program)
        listing.missing = "For source lines, drop the program's ELF on this window, or pass --elf.";
    else if (site->path)
        listing.missing = "The source file is not where it was compiled, nor beside the program.";
    else
        listing.missing = "The program has no line numbers here. Build it with -g.";
    return listing;
}

void inspect_listing_free(inspect_listing *listing)
{
    for (size_t i = 0; i < listing->lines.count; i++)
        free(listing->lines.items[i]);
    free(listing->lines.items);
    *listing = (inspect_listing){0};
}
