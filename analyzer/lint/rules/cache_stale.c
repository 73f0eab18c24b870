#include "analyzer/lint/rules/cache_stale.h"

#include "analyzer/base/text.h"
#include "recorder/common/functions.h"

enum { POINTER_SIZE = 4 };

static bool input_has(const lint_context *lint, uint32_t flag)
{
    return (lint->input->info.flags & flag) != 0;
}

static bool is_gu_call(const ge_call *call)
{
    const getrace_function_info *function =
        call ? getrace_function_find(call->head.function) : NULL;
    return function && function->role == GETRACE_ROLE_GU;
}

static cache_excuse find_excuse(lint_context *lint, cache_stale_read *read,
                                const cache_call *writeback)
{
    if (program_builds_uncached(lint->program, read->stale.exact.address, &read->alias_pc))
        return CACHE_ALIAS_IN_CODE;
    if (writeback && writeback->call && !(writeback->passed.flags & TRACE_CACHE_ALL)) {
        if (program_uncaches_argument(lint->program, writeback->call->head.return_address,
                                      &read->alias_pc))
            return CACHE_ALIAS_IN_CODE;
        if (!lint->program && writeback->passed.flags & TRACE_CACHE_INVALIDATE &&
            !is_gu_call(read->access.call))
            return CACHE_INVALIDATED_FIRST;
    }
    if (input_has(lint, TRACE_INFO_GU_HOOKED))
        return CACHE_NO_EXCUSE;
    if (input_has(lint, TRACE_INFO_HAS_CACHE))
        return CACHE_PROBE_DECIDES;
    return read->access.in_list ? CACHE_UNSEEN_LIST : CACHE_NO_EXCUSE;
}

cache_stale_read cache_stale_read_of(lint_context *lint, const cache_history *history,
                                     const lint_access *access, cache_extent stale)
{
    const cache_call *writeback = cache_last_writeback(history, stale.exact.address);
    const cache_call *elsewhere = cache_aimed_elsewhere(history, access, stale.exact);
    cache_stale_read read = {
        .access = lint_access_outline(access),
        .stale = stale,
        .claim = lint_access_claim(lint, access),
        .where = lint_describe_range(lint->buffers, stale.hull.address, stale.hull.size),
        .writeback = writeback ? ge_call_retain(writeback->call) : NULL,
        .elsewhere = elsewhere ? ge_call_retain(elsewhere->call) : NULL,
    };
    if (stale.maybe_rewritten)
        read.excuse = CACHE_MAYBE_REWRITTEN;
    else if (stale.observed == 0)
        read.excuse = find_excuse(lint, &read, writeback);
    read.claim.severity = read.excuse != CACHE_NO_EXCUSE ? LINT_NOTE
                          : stale.observed != 0          ? LINT_ERROR
                                                         : LINT_WARNING;
    read.claim.evidence = stale.observed != 0 ? LINT_EVIDENCE_OBSERVED : LINT_EVIDENCE_INFERRED;
    read.claim.address = stale.hull.address;
    read.claim.size = stale.hull.size;
    return read;
}

void cache_stale_read_release(cache_stale_read *read)
{
    lint_access_release(&read->access);
    ge_call_release(read->writeback);
    ge_call_release(read->elsewhere);
}

/* ---- Words that the rules share ---- */

static const char *reader_of(const cache_stale_read *read)
{
    return read->access.kind == LINT_ACCESS_DMA ? "the DMA controller" : "the GE";
}

static const char *deadline_of(const cache_stale_read *read)
{
    switch (read->access.kind) {
    case LINT_ACCESS_PALETTE:
        return "the palette is loaded";
    case LINT_ACCESS_COPY:
    case LINT_ACCESS_DMA:
        return "the copy";
    case LINT_ACCESS_COMMANDS:
        return "the list is sent";
    default:
        return "the draw";
    }
}

/* What a writeback must cover. A texture or a palette may be declared far larger than it is. */
static ge_range range_to_write_back(const cache_stale_read *read)
{
    lint_access_kind kind = read->access.kind;
    bool overstated = kind == LINT_ACCESS_TEXTURE || kind == LINT_ACCESS_PALETTE;
    return overstated || kind == LINT_ACCESS_COMMANDS ? read->stale.hull : read->access.span;
}

static lint_words code_at(lint_context *lint, uint32_t pc)
{
    struct program_stack stack;
    program_locate(lint->program, pc, &stack);
    const struct program_frame *frame = stack.count != 0 ? &stack.frames[stack.user] : NULL;
    lint_words words;
    if (frame && frame->file && frame->line != 0)
        (void)snprintf(words.text, sizeof words.text, "%s:%u", frame->file, frame->line);
    else if (!program_name_address(lint->program, pc, words.text))
        (void)snprintf(words.text, sizeof words.text, "0x%08x", pc);
    return words;
}

static void state_doubts(lint_context *lint, lint_finding *finding, const cache_stale_read *read)
{
    if (read->excuse == CACHE_ALIAS_IN_CODE)
        lint_detail(finding,
                    "the code at %s builds the uncached alias of this buffer, and writes through "
                    "that need no writeback",
                    code_at(lint, read->alias_pc).text);
    else if (read->excuse == CACHE_INVALIDATED_FIRST)
        lint_detail(finding, "that writeback invalidated too, as one does before writing through "
                             "the uncached alias; give --elf to have the code checked for it");
    else if (read->excuse == CACHE_UNSEEN_LIST)
        lint_detail(finding, "sceGu calls were not recorded, so this may be one of sceGu's own "
                             "lists, which it writes uncached");
    else if (!input_has(lint, TRACE_INFO_GU_HOOKED))
        lint_detail(finding, "sceGu calls were not recorded, so the uncached bit of pointers is "
                             "lost: writes through an uncached pointer look the same");
    else if (input_has(lint, TRACE_INFO_HAS_CACHE))
        lint_detail(finding, "they were no longer in the cache: it evicted them in time, or they "
                             "were written through an uncached pointer");
    else
        lint_detail(finding, "this run had no cache, so writes through an uncached pointer would "
                             "look the same");
    lint_detail(finding, "if they are written uncached, say so with gescope_declare_uncached(), or "
                         "with `uncached =` in gescope.ini or gescope-lint.ini");

    uint32_t pc;
    size_t own = program_own_writebacks(lint->program, &pc);
    if (own != 0)
        lint_detail(finding,
                    "the program has %zu cache instruction%s of its own, the first at %s, and may "
                    "have written them back unseen",
                    own, text_plural(own), code_at(lint, pc).text);
}

static void state_evidence(lint_context *lint, lint_finding *finding, const cache_stale_read *read)
{
    const lint_access *access = &read->access;
    if (access->setter != access->call)
        lint_cite(lint, finding, "the address was set by", access->setter);
    if (read->stale.observed == 0) {
        state_doubts(lint, finding, read);
        return;
    }
    if (read->stale.observed < read->stale.size)
        lint_detail(finding,
                    "%u of the bytes were found in the cache; the rest had been evicted "
                    "or hold what they held before",
                    read->stale.observed);
    lint_remark(lint, "looking for stale data writes it back, so a captured frame may look right "
                      "on the PSP");
}

/* Raises a rule whose mistake is a cache call, and cites the read. */
static lint_finding *raise_at_call(lint_context *lint, const cache_stale_read *read,
                                   const char *rule, const cache_call *cause)
{
    lint_claim claim = read->claim;
    claim.rule = rule;
    claim.at = &read->access.moment;
    if (cause && cause->call) {
        claim.blame = cause->call;
        claim.key = 0;
        claim.by_key_alone = false;
    }
    lint_finding *finding = lint_raise(lint, &claim);
    if (finding)
        lint_cite(lint, finding, "read by", read->access.call);
    return finding;
}

/* ---- The rules ---- */

void cache_raise_missing(lint_context *lint, const cache_stale_read *read)
{
    lint_claim claim = read->claim;
    claim.rule = "cache-no-writeback";
    claim.at = &read->access.moment;
    lint_finding *finding = lint_raise(lint, &claim);
    if (!finding)
        return;
    const cache_extent *stale = &read->stale;
    lint_say(finding, "%s read %u byte%s of %s that %s", reader_of(read), stale->size,
             text_plural(stale->size), lint_access_name(&read->access).text,
             stale->observed == 0            ? "may still be in the CPU cache"
             : stale->observed < stale->size ? "were partly still in the CPU cache"
                                             : "were still in the CPU cache");
    if (read->writeback)
        lint_detail(finding, "%s changed after the last writeback, at %s", read->where.text,
                    lint_where(lint, read->writeback).text);
    else
        lint_detail(finding, "%s changed, and no writeback %s", read->where.text,
                    input_has(lint, TRACE_INFO_FROM_START) ? "has ever covered it"
                                                           : "in the capture covers it");
    lint_cite(lint, finding, "the last writeback", read->writeback);
    lint_cite(lint, finding, "a writeback of this size went to another buffer", read->elsewhere);
    state_evidence(lint, finding, read);
    ge_range needed = range_to_write_back(read);
    lint_hint(finding, "call sceKernelDcacheWritebackRange(0x%08x, %u) after writing and before %s",
              needed.address, needed.size, deadline_of(read));
}

static void guess_size(lint_finding *finding, const lint_access *access, uint32_t size)
{
    uint32_t units = (lint_range_end(access->span) - access->pointer) / access->unit;
    const char *counted = access->kind == LINT_ACCESS_VERTICES  ? "vertices"
                          : access->kind == LINT_ACCESS_INDICES ? "indices"
                          : access->kind == LINT_ACCESS_PALETTE ? "entries"
                                                                : "pixels";
    if (access->unit > 1 && size == units)
        lint_detail(finding, "%u is the number of %s, and each has %u bytes", size, counted,
                    access->unit);
    else if (size == POINTER_SIZE)
        lint_detail(finding, "%u is the size of a pointer, not of what it points to", size);
    else if (size == access->unit)
        lint_detail(finding, "%u is the size of just one of the %s", size, counted);
}

void cache_raise_short(lint_context *lint, const cache_stale_read *read, const cache_call *cause)
{
    lint_finding *finding = raise_at_call(lint, read, "cache-short-writeback", cause);
    if (!finding)
        return;
    const trace_cache *passed = &cause->passed;
    uint32_t needed =
        lint_range_end(range_to_write_back(read)) - ge_range_folded(passed->address, 0).address;
    lint_say(finding, "this writes back %u byte%s, but %s goes on to read %u bytes of %s",
             passed->size, text_plural(passed->size), reader_of(read), needed,
             lint_access_name(&read->access).text);
    lint_detail(finding, "%s changed, and lies past the last cache line written back",
                read->where.text);
    guess_size(finding, &read->access, passed->size);
    state_evidence(lint, finding, read);
    lint_hint(finding, "pass the size in bytes: %s(0x%08x, %u)",
              cause->call ? ge_call_name(cause->call) : "sceKernelDcacheWritebackRange",
              passed->address, needed);
}

void cache_raise_late(lint_context *lint, const cache_stale_read *read, const cache_call *cause)
{
    lint_finding *finding = raise_at_call(lint, read, "cache-late-writeback", cause);
    if (!finding)
        return;
    const lint_access *access = &read->access;
    lint_say(finding, "this writeback comes after the GE was told to read %u byte%s of %s",
             read->stale.size, text_plural(read->stale.size), lint_access_name(access).text);
    lint_detail(finding, "%s had not been written back when %s released the commands",
                read->where.text, access->kick ? ge_call_name(access->kick) : "the program");
    if (access->kick != access->call)
        lint_cite(lint, finding, "released by", access->kick);
    state_evidence(lint, finding, read);
    lint_hint(finding, "write back before %s, because the GE starts at once",
              access->kick ? ge_call_name(access->kick) : deadline_of(read));
}

void cache_raise_lost(lint_context *lint, const cache_stale_read *read, const cache_call *cause)
{
    lint_finding *finding = raise_at_call(lint, read, "cache-lost-write", cause);
    if (!finding)
        return;
    lint_say(finding, "%s invalidate %s %u byte%s of %s before %s could read them",
             cause ? "this" : "an earlier",
             read->stale.observed != 0 ? "threw away" : "can throw away", read->stale.size,
             text_plural(read->stale.size), lint_access_name(&read->access).text, reader_of(read));
    lint_detail(finding, "%s was written, and then invalidated with no writeback in between",
                read->where.text);
    if (read->excuse == CACHE_MAYBE_REWRITTEN)
        lint_detail(finding, "the bytes around them were written again afterwards; if these were "
                             "too, with the values that they had, nothing is lost");
    else if (read->stale.observed == 0)
        state_doubts(lint, finding, read);
    lint_hint(finding, "call sceKernelDcacheWritebackRange in its place, or "
                       "sceKernelDcacheWritebackInvalidateRange if you need both");
}

void cache_raise_refused(lint_context *lint, const cache_stale_read *read, const cache_call *cause)
{
    lint_claim claim = {
        .rule = "cache-call-failed",
        .blame = cause->call,
        .severity = read->stale.observed != 0 ? LINT_ERROR : LINT_WARNING,
        .evidence = read->claim.evidence,
        .address = read->claim.address,
        .size = read->claim.size,
        .at = &read->access.moment,
    };
    /* The call was raised when it was made. The first read that it spoils is added to that. */
    lint_finding *finding = lint_tally(lint, &claim);
    if (!finding || finding->cited_count != 0 || !read->access.call)
        return;
    finding->address = claim.address;
    finding->size = claim.size;
    finding->evidence = claim.evidence;
    cache_explain_refusal(finding, cause);
    lint_detail(finding, "%s then read %u byte%s of %s that had not been written back: %s",
                reader_of(read), read->stale.size, text_plural(read->stale.size),
                lint_access_name(&read->access).text, read->where.text);
    lint_cite(lint, finding, "read by", read->access.call);
}
