#include "analyzer/lint/rules/cache_calls.h"

const cache_call *cache_history_add(cache_history *history, const ge_step *step)
{
    const trace_cache *passed = &step->event->cache;
    cache_call *entry = passed->flags & TRACE_CACHE_ALL
                            ? &history->whole
                            : &history->ranges[history->range_count++ % CACHE_HISTORY];
    entry->order = ++history->count;
    entry->passed = *passed;
    entry->lines = ge_cache_lines(passed);
    ge_call_assign(&entry->call, step->call);
    return entry;
}

void cache_history_release(cache_history *history)
{
    ge_call_release(history->whole.call);
    for (size_t i = 0; i < CACHE_HISTORY; i++)
        ge_call_release(history->ranges[i].call);
}

typedef bool call_test(const cache_call *entry, const lint_access *access, ge_range stale);

/* The latest range call after the one numbered `after` that passes the test. */
static const cache_call *latest(const cache_history *history, uint64_t after, call_test *test,
                                const lint_access *access, ge_range stale)
{
    for (uint64_t back = 1; back <= MIN(history->range_count, CACHE_HISTORY); back++) {
        const cache_call *entry = &history->ranges[(history->range_count - back) % CACHE_HISTORY];
        if (entry->order <= after)
            break;
        if (test(entry, access, stale))
            return entry;
    }
    return NULL;
}

static bool writes_back(const cache_call *entry)
{
    return entry->passed.flags & TRACE_CACHE_WRITEBACK && entry->lines.size != 0;
}

static uint32_t aim(const cache_call *entry)
{
    return ge_range_folded(entry->passed.address, 0).address;
}

static bool wrote_back(const cache_call *entry, const lint_access *access, ge_range stale)
{
    (void)access;
    return writes_back(entry) && lint_ranges_meet(entry->lines, stale);
}

static bool invalidated(const cache_call *entry, const lint_access *access, ge_range stale)
{
    (void)access;
    return !writes_back(entry) && lint_ranges_meet(entry->lines, stale);
}

static bool was_refused(const cache_call *entry, const lint_access *access, ge_range stale)
{
    if (ge_cache_judge(&entry->passed) == GE_CACHE_ACCEPTED)
        return false;
    if (aim(entry) >= access->pointer && aim(entry) < lint_range_end(stale))
        return true;
    return entry->passed.size <= INT32_MAX &&
           lint_ranges_meet(ge_range_folded(entry->passed.address, entry->passed.size), stale);
}

/* It starts where the data does or, for an update of a part, ends where the stale bytes start. */
static bool stopped_short(const cache_call *entry, const lint_access *access, ge_range stale)
{
    uint32_t reached = lint_range_end(entry->lines);
    if (!(entry->passed.flags & TRACE_CACHE_WRITEBACK) || aim(entry) < access->pointer ||
        reached > stale.address)
        return false;
    return aim(entry) == access->pointer || stale.address - reached < GE_CACHE_LINE;
}

static bool has_same_size(const cache_call *entry, const lint_access *access, ge_range stale)
{
    (void)stale;
    return writes_back(entry) && entry->passed.size == access->span.size &&
           !lint_ranges_meet(entry->lines, access->span);
}

const cache_call *cache_last_writeback(const cache_history *history, uint32_t address)
{
    const cache_call *whole = history->whole.order != 0 ? &history->whole : NULL;
    const cache_call *range =
        latest(history, history->whole.order, wrote_back, NULL, (ge_range){address, 1});
    return range ? range : whole;
}

const cache_call *cache_last_invalidate(const cache_history *history, ge_range stale)
{
    return latest(history, 0, invalidated, NULL, stale);
}

static const cache_call *since_writeback(const cache_history *history, call_test *test,
                                         const lint_access *access, ge_range stale)
{
    const cache_call *writeback = cache_last_writeback(history, stale.address);
    return latest(history, writeback ? writeback->order : 0, test, access, stale);
}

const cache_call *cache_refused_for(const cache_history *history, const lint_access *access,
                                    ge_range stale)
{
    return since_writeback(history, was_refused, access, stale);
}

const cache_call *cache_short_of(const cache_history *history, const lint_access *access,
                                 ge_range stale)
{
    return since_writeback(history, stopped_short, access, stale);
}

const cache_call *cache_aimed_elsewhere(const cache_history *history, const lint_access *access,
                                        ge_range stale)
{
    return since_writeback(history, has_same_size, access, stale);
}

void cache_explain_refusal(lint_finding *finding, const cache_call *refused)
{
    const trace_cache *passed = &refused->passed;
    const char *name = refused->call ? ge_call_name(refused->call) : "a cache call";
    switch (ge_cache_judge(passed)) {
    case GE_CACHE_NEGATIVE_SIZE:
        lint_say(finding, "%s does nothing, because its size is negative: %d", name,
                 (int32_t)passed->size);
        lint_hint(finding, "pass the number of bytes, which is the end minus the start");
        break;
    case GE_CACHE_BAD_ADDRESS:
        lint_say(finding, "%s does nothing, because its range reaches into kernel memory", name);
        lint_hint(finding, "pass a buffer of your own, and its size in bytes");
        break;
    default:
        lint_say(finding, "%s does nothing, because its %s is not a multiple of %d", name,
                 passed->address % GE_CACHE_LINE != 0 ? "address" : "size", GE_CACHE_LINE);
        lint_hint(finding,
                  "align the buffer and round its size up to %d bytes or, if the CPU wrote it, "
                  "call sceKernelDcacheWritebackInvalidateRange, which takes any range",
                  GE_CACHE_LINE);
        break;
    }
}
