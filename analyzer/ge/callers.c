#include "analyzer/ge/callers.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/text.h"
#include "analyzer/ge/memory.h"

#include <stdlib.h>
#include <string.h>

enum {
    PAGE_WORDS = 1024,
    PAGE_COUNT = (GE_RAM_START + GE_RAM_MAX_SIZE) / 4 / PAGE_WORDS,
    /* Only sceGuGetMemory spans more, and the GE jumps over what it returns. */
    MAX_CALL_BYTES = 16 << 10,
    MAX_GROUP_DEPTH = 16,
    MAX_GROUP_NAME = 100,
    GROUP_PATH_SIZE = 256,
};

/* Copies share a page until one of them writes to it. */
typedef struct {
    uint32_t references;
    ge_call *emitters[PAGE_WORDS];
} page;

typedef struct {
    char path[GROUP_PATH_SIZE];
    uint32_t lengths[MAX_GROUP_DEPTH]; /* of the path before each open group */
    uint32_t depth;
} group_stack;

struct ge_callers {
    page **pages;                  /* by address; NULL until a call emits something */
    uint32_t first_page, end_page; /* around those that exist */
    ge_call *latest;
    ge_call *unfinished; /* the latest call to emit commands, while its end is unknown */
    uint64_t serial;
    group_stack groups;
};

static void release_page(page *shared)
{
    if (!shared || --shared->references > 0)
        return;
    for (size_t i = 0; i < PAGE_WORDS; i++)
        ge_call_release(shared->emitters[i]);
    free(shared);
}

static page *own_page(ge_callers *callers, uint32_t index)
{
    if (!callers->pages)
        callers->pages = alloc_zeroed(PAGE_COUNT, sizeof(page *));
    page *shared = callers->pages[index];
    if (shared && shared->references == 1)
        return shared;
    page *own = alloc_zeroed(1, sizeof *own);
    own->references = 1;
    for (size_t i = 0; shared && i < PAGE_WORDS; i++)
        own->emitters[i] = ge_call_retain(shared->emitters[i]);
    release_page(shared);
    callers->pages[index] = own;
    callers->first_page = callers->end_page > 0 ? MIN(callers->first_page, index) : index;
    callers->end_page = MAX(callers->end_page, index + 1);
    return own;
}

/* Gives the unfinished call the words from its start to `end`, and returns their bytes. */
static uint32_t claim_up_to(ge_callers *callers, uint32_t end)
{
    ge_call *call = callers->unfinished;
    uint32_t start = call ? ge_address(call->head.list_address) : 0;
    if (!call || ge_address(end) <= start)
        return 0;
    uint32_t size = MIN(ge_address(end) - start, MAX_CALL_BYTES);
    for (uint32_t word = start / 4; word < (start + size) / 4 && word / PAGE_WORDS < PAGE_COUNT;
         word++)
        ge_call_assign(&own_page(callers, word / PAGE_WORDS)->emitters[word % PAGE_WORDS], call);
    return size;
}

static uint32_t begin_call(ge_callers *callers, const trace_event *event, uint32_t frame)
{
    if (event->call.flags & TRACE_CALL_RESUMED && callers->unfinished &&
        callers->unfinished->head.thread == event->call.thread) {
        ge_call_assign(&callers->latest, callers->unfinished);
        return 0;
    }
    ge_call_release(callers->latest);
    callers->latest = ge_call_new(event, ++callers->serial, frame, callers->groups.path);
    if (event->call.list_address == 0)
        return 0;
    uint32_t claimed = claim_up_to(callers, event->call.list_address);
    ge_call_assign(&callers->unfinished, callers->latest);
    return claimed;
}

static uint32_t end_call(ge_callers *callers, const trace_result *result)
{
    if (callers->latest) {
        callers->latest->result = result->result;
        callers->latest->returned = true;
    }
    if (result->list_address == 0 && callers->latest != callers->unfinished)
        return 0;
    uint32_t claimed = claim_up_to(callers, result->list_address);
    ge_call_assign(&callers->unfinished, NULL);
    return claimed;
}

static void begin_group(group_stack *groups, const trace_event *event)
{
    if (groups->depth++ >= MAX_GROUP_DEPTH)
        return;
    size_t length = strlen(groups->path);
    groups->lengths[groups->depth - 1] = (uint32_t)length;
    size_t size =
        event->size ? strnlen((const char *)event->data, MIN(event->size, MAX_GROUP_NAME)) : 0;
    char *name = text_safe(event->data, size);
    if (length + 1 + strlen(name) < GROUP_PATH_SIZE)
        snprintf(groups->path + length, GROUP_PATH_SIZE - length, "%s%s", length ? "/" : "", name);
    free(name);
}

static void end_group(group_stack *groups)
{
    if (groups->depth > 0 && --groups->depth < MAX_GROUP_DEPTH)
        groups->path[groups->lengths[groups->depth]] = '\0';
}

uint32_t ge_callers_apply(ge_callers *callers, const trace_event *event, uint32_t frame)
{
    switch (event->type) {
    case TRACE_CALL:
        return begin_call(callers, event, frame);
    case TRACE_RESULT:
        return end_call(callers, &event->result);
    case TRACE_KICK: /* sceGuDrawArray releases its commands before it returns */
        return callers->latest == callers->unfinished ? claim_up_to(callers, event->kick.stall) : 0;
    case TRACE_GROUP:
        if (event->group.kind == TRACE_GROUP_BEGIN)
            begin_group(&callers->groups, event);
        else
            end_group(&callers->groups);
        return 0;
    default:
        return 0;
    }
}

ge_callers *ge_callers_new(void)
{
    return alloc_zeroed(1, sizeof(ge_callers));
}

void ge_callers_reset(ge_callers *callers)
{
    for (size_t i = callers->first_page; i < callers->end_page; i++)
        release_page(callers->pages[i]);
    free(callers->pages);
    ge_call_release(callers->latest);
    ge_call_release(callers->unfinished);
    *callers = (ge_callers){0};
}

void ge_callers_free(ge_callers *callers)
{
    if (callers)
        ge_callers_reset(callers);
    free(callers);
}

void ge_callers_copy(ge_callers *to, const ge_callers *from)
{
    ge_callers_reset(to);
    *to = *from;
    ge_call_retain(to->latest);
    ge_call_retain(to->unfinished);
    to->pages = from->pages ? alloc_zeroed(PAGE_COUNT, sizeof(page *)) : NULL;
    for (size_t i = from->first_page; to->pages && i < from->end_page; i++) {
        if (from->pages[i]) {
            to->pages[i] = from->pages[i];
            to->pages[i]->references++;
        }
    }
}

ge_call *ge_callers_latest(const ge_callers *callers)
{
    return callers->latest;
}

ge_call *ge_callers_emitter(const ge_callers *callers, uint32_t address)
{
    uint32_t word = address / 4;
    if (!callers->pages || word / PAGE_WORDS >= PAGE_COUNT || !callers->pages[word / PAGE_WORDS])
        return NULL;
    return callers->pages[word / PAGE_WORDS]->emitters[word % PAGE_WORDS];
}

const char *ge_callers_group(const ge_callers *callers)
{
    return callers->groups.path;
}
