#include "analyzer/lint/site.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/text.h"

#include <xxhash.h>

enum { DISASSEMBLY_LINES = 6 };

struct program_call lint_program_call(const ge_call *call)
{
    return (struct program_call){
        .return_address = call->head.return_address,
        .sp = call->head.stack_pointer,
        .fp = call->head.frame_pointer,
        .saved = call->head.saved,
        .arguments = call->words,
        .argument_count = call->head.argument_count,
        .stack = ge_call_stack(call),
        .stack_words = call->stack_count,
    };
}

static const struct program_frame *unwind(struct program *program, const ge_call *call,
                                          struct program_stack *stack)
{
    struct program_call machine = lint_program_call(call);
    program_unwind(program, &machine, stack);
    return &stack->frames[stack->user];
}

static bool has_line(const struct program_frame *frame)
{
    return frame->file && frame->line;
}

static char *copy_name(const char *name)
{
    return name ? alloc_string(name) : NULL;
}

static char *disassemble(struct program *program, uint32_t pc)
{
    struct program_instruction lines[DISASSEMBLY_LINES];
    size_t count = program_disassemble(program, pc, lines, COUNT_OF(lines));
    text code = {0};
    for (size_t i = 0; i < count; i++)
        text_add(&code, "%c %08x  %s\n", lines[i].address == pc ? '>' : ' ', lines[i].address,
                 lines[i].text);
    return code.bytes;
}

lint_site *lint_site_new(struct program *program, const ge_call *call, const char *role)
{
    if (!call)
        return NULL;
    struct program_stack stack;
    const struct program_frame *user = unwind(program, call, &stack);

    lint_site *site = alloc_zeroed(1, sizeof *site);
    site->role = copy_name(role);
    site->call = ge_call_describe(call);
    site->serial = call->serial;
    site->stack = alloc_zeroed(stack.count, sizeof *site->stack);
    site->depth = stack.count;
    site->user = stack.user;
    for (size_t i = 0; i < stack.count; i++) {
        const struct program_frame *frame = &stack.frames[i];
        site->stack[i] = (lint_frame){
            .pc = frame->pc,
            .function = copy_name(frame->function),
            .file = has_line(frame) ? alloc_string(frame->file) : NULL,
            .path = has_line(frame) ? alloc_string(frame->path ? frame->path : frame->file) : NULL,
            .line = frame->line,
            .library = frame->library,
        };
    }
    if (!has_line(user))
        site->disassembly = disassemble(program, user->pc);
    return site;
}

uint64_t lint_site_identity(struct program *program, const ge_call *call, bool *is_direct)
{
    struct program_stack stack;
    const struct program_frame *user = unwind(program, call, &stack);
    *is_direct = !user->library && user->pc == stack.frames[0].pc;
    return has_line(user) ? XXH3_64bits_withSeed(user->file, strlen(user->file), user->line)
                          : user->pc;
}

lint_words lint_where(lint_context *lint, const ge_call *call)
{
    lint_words words = {""};
    if (!call)
        return words;
    struct program_stack stack;
    const struct program_frame *user = unwind(lint->program, call, &stack);
    if (has_line(user))
        snprintf(words.text, sizeof words.text, "%s:%u", user->file, user->line);
    else if (!program_name_address(lint->program, user->pc, words.text))
        snprintf(words.text, sizeof words.text, "0x%08x", user->pc);
    return words;
}
