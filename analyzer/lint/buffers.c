#include "analyzer/lint/buffers.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/text.h"
#include "analyzer/program/program.h"
#include "recorder/common/functions.h"

#include <search.h>
#include <stdlib.h>

enum {
    MAX_THREADS = 32,
    MAX_DECLARED = 1024,
    MAX_BLOCKS = 1 << 20,
    /* A function that has returned left its locals below every stack pointer that a hook saw, and
     * those of its callers lie above. */
    STACK_REACH = 64 << 10,
};

typedef struct {
    uint32_t address, size;
    char *name;          /* of a named buffer */
    ge_call *allocation; /* of a heap block */
} block;

/* Blocks that do not overlap, in a tree of <search.h>. */
typedef struct {
    void *root;
    size_t count;
} block_set;

typedef struct {
    uint32_t thread, lowest, highest;
} stack_span;

typedef ARRAY(ge_range) range_list;

struct lint_buffers {
    struct program *program;
    block_set heap, named, in_lists;
    stack_span stacks[MAX_THREADS];
    size_t stack_count;
    range_list declared; /* uncached, by the program */
    range_list settled;  /* uncached, by lint's settings */
    const lint_uncached *settings;
    bool *setting_found;
    size_t setting_count;
};

/* Blocks that overlap compare as equal, so a search finds whatever lies in a range. */
static int compare_blocks(const void *left, const void *right)
{
    const block *a = left;
    const block *b = right;
    if ((uint64_t)a->address + a->size <= b->address)
        return -1;
    return (uint64_t)b->address + b->size <= a->address;
}

static block *find_block(const block_set *set, uint32_t address, uint32_t size)
{
    block *const *node =
        tfind(&(block){.address = address, .size = size}, &set->root, compare_blocks);
    return node ? *node : NULL;
}

static void remove_blocks(block_set *set, uint32_t address, uint32_t size)
{
    block *found = NULL;
    while ((found = find_block(set, address, size)) != NULL) {
        tdelete(found, &set->root, compare_blocks);
        set->count--;
        free(found->name);
        ge_call_release(found->allocation);
        free(found);
    }
}

/* Replaces whatever lay there. NULL for an empty block, which only removes. */
static block *put_block(block_set *set, uint32_t address, uint32_t size)
{
    remove_blocks(set, address, MAX(size, 1));
    if (size == 0 || address == 0 || set->count == MAX_BLOCKS)
        return NULL;
    block *added = alloc_copy(&(block){.address = address, .size = size}, sizeof *added);
    alloc_checked(tsearch(added, &set->root, compare_blocks));
    set->count++;
    return added;
}

lint_buffers *lint_buffers_new(struct program *program, const lint_config *config)
{
    lint_buffers *buffers = alloc_zeroed(1, sizeof *buffers);
    buffers->program = program;
    buffers->setting_count = lint_config_uncached(config, &buffers->settings);
    buffers->setting_found = alloc_zeroed(buffers->setting_count + 1, sizeof(bool));
    for (size_t i = 0; i < buffers->setting_count; i++) {
        const lint_uncached *setting = &buffers->settings[i];
        struct program_symbol symbol = {.address = setting->address, .size = setting->size};
        if (!setting->name || program_symbol_named(program, setting->name, &symbol)) {
            *ARRAY_PUSH(&buffers->settled) = (ge_range){ge_address(symbol.address), symbol.size};
            buffers->setting_found[i] = true;
        }
    }
    return buffers;
}

void lint_buffers_free(lint_buffers *buffers)
{
    remove_blocks(&buffers->heap, 0, UINT32_MAX);
    remove_blocks(&buffers->in_lists, 0, UINT32_MAX);
    remove_blocks(&buffers->named, 0, UINT32_MAX);
    free(buffers->declared.items);
    free(buffers->settled.items);
    free(buffers->setting_found);
    free(buffers);
}

static void follow_stack(lint_buffers *buffers, const trace_call *call)
{
    uint32_t pointer = ge_address(call->stack_pointer);
    size_t i = 0;
    while (i < buffers->stack_count && buffers->stacks[i].thread != call->thread)
        i++;
    if (i == MAX_THREADS || pointer == 0)
        return;
    stack_span *span = &buffers->stacks[i];
    /* An interrupt handler has the thread's id and another stack. */
    bool elsewhere = pointer + STACK_REACH < span->lowest || pointer > span->highest + STACK_REACH;
    if (i == buffers->stack_count)
        buffers->stacks[buffers->stack_count++] = (stack_span){call->thread, pointer, pointer};
    else if (!elsewhere)
        *span = (stack_span){call->thread, MIN(span->lowest, pointer), MAX(span->highest, pointer)};
}

static void follow_heap(lint_buffers *buffers, const ge_step *step)
{
    const trace_heap *change = &step->event->heap;
    uint32_t size = change->kind == TRACE_HEAP_ALLOCATE ? change->size : 0;
    block *added = put_block(&buffers->heap, ge_address(change->address), size);
    if (added)
        added->allocation = ge_call_retain(step->call);
}

/* A block of sceGuGetMemory lasts until a later list is written over it. */
static void follow_result(lint_buffers *buffers, const ge_step *step)
{
    if (!step->call || step->call->head.list_address == 0)
        return;
    const trace_result *result = &step->event->result;
    uint32_t start = ge_address(step->call->head.list_address);
    uint32_t function = step->call->head.function;
    bool changes_list = function == GETRACE_FN_sceGuStart || function == GETRACE_FN_sceGuFinish ||
                        function == GETRACE_FN_sceGuFinishId;
    if (ge_address(result->list_address) > start && !changes_list)
        remove_blocks(&buffers->in_lists, start, ge_address(result->list_address) - start);
    if (function != GETRACE_FN_sceGuGetMemory)
        return;
    uint32_t size = MIN(ge_call_argument(step->call, 0), GE_RAM_MAX_SIZE);
    block *added = put_block(&buffers->in_lists, ge_address(result->result), size);
    if (added)
        added->allocation = ge_call_retain(step->call);
}

static void declare_uncached(range_list *ranges, uint32_t address, uint32_t size)
{
    size_t i = 0;
    while (i < ranges->count && ranges->items[i].address != address)
        i++;
    if (i < ranges->count)
        ranges->items[i] = ranges->items[--ranges->count];
    if (size > 0 && ranges->count < MAX_DECLARED)
        *ARRAY_PUSH(ranges) = (ge_range){address, size};
}

static void follow_range(lint_buffers *buffers, const trace_event *event)
{
    uint32_t address = ge_address(event->range.address);
    if (event->range.flags & TRACE_RANGE_UNCACHED)
        declare_uncached(&buffers->declared, address, event->range.size);
    if (!(event->range.flags & TRACE_RANGE_NAMED))
        return;
    block *added = put_block(&buffers->named, address, event->range.size);
    if (!added)
        return;
    size_t length = MIN(event->size, PROGRAM_NAME_SIZE);
    added->name = text_safe(event->data, length ? strnlen((const char *)event->data, length) : 0);
    for (size_t i = 0; i < buffers->setting_count; i++) {
        if (buffers->settings[i].name && strcmp(buffers->settings[i].name, added->name) == 0) {
            declare_uncached(&buffers->settled, address, added->size);
            buffers->setting_found[i] = true;
        }
    }
}

void lint_buffers_follow(lint_buffers *buffers, const ge_step *step)
{
    if (step->event->type == TRACE_CALL)
        follow_stack(buffers, &step->event->call);
    else if (step->event->type == TRACE_RESULT)
        follow_result(buffers, step);
    else if (step->event->type == TRACE_HEAP)
        follow_heap(buffers, step);
    else if (step->event->type == TRACE_RANGE)
        follow_range(buffers, step->event);
}

static lint_buffer_kind region_of(const lint_buffers *buffers, uint32_t address)
{
    if (ge_address_is_vram(address))
        return LINT_BUFFER_VRAM;
    if (address - GE_SCRATCHPAD_START < GE_SCRATCHPAD_SIZE)
        return LINT_BUFFER_SCRATCHPAD;
    if (address - GE_RAM_START >= GE_RAM_MAX_SIZE)
        return LINT_BUFFER_NOWHERE;
    for (size_t i = 0; i < buffers->stack_count; i++) {
        const stack_span *span = &buffers->stacks[i];
        if (address + STACK_REACH >= span->lowest && address <= span->highest + STACK_REACH &&
            program_area_at(buffers->program, address) == PROGRAM_AREA_NONE)
            return LINT_BUFFER_STACK;
    }
    return LINT_BUFFER_RAM;
}

lint_buffer lint_storage_at(const lint_buffers *buffers, uint32_t address)
{
    /* A trace has calls, and so stacks; there the top bit marks a kernel pointer. */
    if (address >= TRACE_DUMP_DATA_START && buffers->stack_count == 0)
        return (lint_buffer){.kind = LINT_BUFFER_DUMP};
    address = ge_address(address);
    const block *found = find_block(&buffers->named, address, 1);
    if (found)
        return (lint_buffer){LINT_BUFFER_NAMED, found->address, found->size, found->name, NULL};
    /* Before symbols, since an allocator may carve its blocks out of a static array. */
    found = find_block(&buffers->heap, address, 1);
    if (found)
        return (lint_buffer){LINT_BUFFER_HEAP, found->address, found->size, NULL,
                             found->allocation};
    struct program_symbol symbol;
    if (program_symbol_at(buffers->program, address, &symbol))
        return (lint_buffer){LINT_BUFFER_SYMBOL, symbol.address, symbol.size, symbol.name, NULL};
    return (lint_buffer){.kind = region_of(buffers, address), .address = address};
}

lint_buffer lint_buffer_at(const lint_buffers *buffers, uint32_t address)
{
    lint_buffer storage = lint_storage_at(buffers, address);
    const block *found = find_block(&buffers->in_lists, ge_address(address), 1);
    /* Storage that was allocated or named inside the block has taken its place. */
    if (!found || (storage.size > 0 && storage.address >= found->address))
        return storage;
    return (lint_buffer){LINT_BUFFER_IN_LIST, found->address, found->size, NULL, found->allocation};
}

static const char *kind_name(lint_buffer_kind kind)
{
    switch (kind) {
    case LINT_BUFFER_NOWHERE:
        return "no memory";
    case LINT_BUFFER_DUMP:
        return "the dump";
    case LINT_BUFFER_SCRATCHPAD:
        return "scratchpad";
    case LINT_BUFFER_VRAM:
        return "VRAM";
    case LINT_BUFFER_STACK:
        return "stack";
    case LINT_BUFFER_HEAP:
        return "heap";
    default:
        return "RAM";
    }
}

lint_words lint_buffer_name(const lint_buffers *buffers, uint32_t address)
{
    lint_buffer buffer = lint_storage_at(buffers, address);
    uint32_t offset = ge_address(address) - buffer.address;
    lint_words words;
    if (buffer.name && offset > 0)
        snprintf(words.text, sizeof words.text, "%.150s+0x%x", buffer.name, offset);
    else
        snprintf(words.text, sizeof words.text, "%.150s",
                 buffer.name ? buffer.name : kind_name(buffer.kind));
    return words;
}

lint_words lint_describe_range(const lint_buffers *buffers, uint32_t address, uint32_t size)
{
    lint_words words;
    lint_words name = lint_buffer_name(buffers, address);
    if (lint_buffer_at(buffers, address).kind == LINT_BUFFER_DUMP)
        snprintf(words.text, sizeof words.text, "%u bytes of the dump", size);
    else if (size == 0)
        snprintf(words.text, sizeof words.text, "0x%08x (%.170s)", address, name.text);
    else
        snprintf(words.text, sizeof words.text, "0x%08x..0x%08x (%.170s)", address, address + size,
                 name.text);
    return words;
}

static bool any_holds(const range_list *ranges, uint32_t address)
{
    for (size_t i = 0; i < ranges->count; i++)
        if (address - ranges->items[i].address < ranges->items[i].size)
            return true;
    return false;
}

bool lint_is_declared_uncached(const lint_buffers *buffers, uint32_t address)
{
    return any_holds(&buffers->declared, ge_address(address)) ||
           any_holds(&buffers->settled, ge_address(address));
}

const char *lint_buffers_unknown_name(const lint_buffers *buffers, size_t index)
{
    for (size_t i = 0; i < buffers->setting_count; i++)
        if (!buffers->setting_found[i] && index-- == 0)
            return buffers->settings[i].name;
    return NULL;
}
