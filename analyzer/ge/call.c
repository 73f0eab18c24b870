#include "analyzer/ge/call.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/bytes.h"
#include "analyzer/ge/names.h"
#include "recorder/common/functions.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MAX_WORDS = 2048 };

ge_call *ge_call_new(const trace_event *event, uint64_t serial, uint32_t frame, const char *group)
{
    uint32_t count = MIN(event->size / 4, MAX_WORDS);
    size_t group_size = strlen(group) + 1;
    ge_call *call = alloc_resize(NULL, sizeof *call + count * sizeof(uint32_t) + group_size, 1);
    *call = (ge_call){.head = event->call, .serial = serial, .frame = frame, .references = 1};
    call->head.argument_count = MIN(call->head.argument_count, count);
    call->stack_count = count - call->head.argument_count;
    if (count > 0)
        memcpy(call->words, event->data, count * sizeof(uint32_t));
    call->group = memcpy(call->words + count, group, group_size);
    return call;
}

ge_call *ge_call_retain(ge_call *call)
{
    if (call)
        call->references++;
    return call;
}

void ge_call_release(ge_call *call)
{
    if (call && --call->references == 0)
        free(call);
}

void ge_call_assign(ge_call **slot, ge_call *call)
{
    ge_call *previous = *slot;
    *slot = ge_call_retain(call);
    ge_call_release(previous);
}

uint32_t ge_call_argument(const ge_call *call, uint32_t index)
{
    return call && index < call->head.argument_count ? call->words[index] : 0;
}

const uint32_t *ge_call_stack(const ge_call *call)
{
    return call ? call->words + call->head.argument_count : NULL;
}

const char *ge_call_name(const ge_call *call)
{
    const getrace_function_info *function =
        call ? getrace_function_find(call->head.function) : NULL;
    return function ? function->name : "?";
}

/* `kind` is one of the letters of functions.h. */
static void describe_argument(text *out, char kind, uint32_t value)
{
    switch (kind) {
    case 'i':
        text_add(out, "%" PRId32, (int32_t)value);
        break;
    case 'f':
        text_add(out, "%g", (double)bytes_float(&value));
        break;
    case 'a':
        text_add(out, value ? "0x%08" PRIx32 : "NULL", value);
        break;
    case 'c':
        text_add(out, "0x%08" PRIx32, value);
        break;
    case 'v':
        ge_describe_vertex_type(out, value);
        break;
    case 'p':
        ge_add_name(out, GE_NAMES_PRIMITIVE, value);
        break;
    case 's':
        ge_add_name(out, GE_NAMES_SWITCH, value);
        break;
    case 'm':
        ge_add_name(out, GE_NAMES_FORMAT, value);
        break;
    case 'l':
        ge_add_name(out, GE_NAMES_LIST, value);
        break;
    case 'k':
        ge_add_name(out, GE_NAMES_COMPARISON, value);
        break;
    default:
        text_add(out, "%#" PRIx32, value);
    }
}

char *ge_call_describe(const ge_call *call)
{
    const getrace_function_info *function =
        call ? getrace_function_find(call->head.function) : NULL;
    const char *kinds = function ? function->arguments : "";
    text out = {0};
    text_add(&out, "%s(", ge_call_name(call));
    for (uint32_t i = 0; kinds[i] && i < call->head.argument_count; i++) {
        text_add(&out, "%s", i > 0 ? ", " : "");
        describe_argument(&out, kinds[i], call->words[i]);
    }
    text_add(&out, ")");
    return out.bytes;
}
