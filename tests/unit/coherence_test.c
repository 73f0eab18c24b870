#include "analyzer/base/alloc.h"
#include "analyzer/ge/coherence.h"
#include "tests/support/unit.h"

#include <stdlib.h>
#include <string.h>

enum { DATA = 0x08A00000 };

typedef struct {
    ge_coherence *coherence;
    ge_memory *memory;
} machine;

static int set_up(void **state)
{
    machine *psp = alloc_zeroed(1, sizeof *psp);
    *psp = (machine){ge_coherence_new(), ge_memory_new()};
    *state = psp;
    return 0;
}

static int tear_down(void **state)
{
    machine *psp = *state;
    ge_coherence_free(psp->coherence);
    ge_memory_free(psp->memory);
    free(psp);
    return 0;
}

static void apply(machine *psp, trace_event event)
{
    ge_coherence_apply(psp->coherence, psp->memory, &event);
}

static void look(machine *psp, uint32_t address, uint32_t size, uint8_t value, uint32_t flags)
{
    apply(psp, (trace_event){.type = TRACE_FILL, .fill = {address, size, value, flags}});
    ge_memory_fill(psp->memory, ge_address(address), value, size);
}

static void call_cache(machine *psp, uint32_t flags, uint32_t address, uint32_t size)
{
    apply(psp, (trace_event){.type = TRACE_CACHE, .cache = {flags, address, size, 0}});
}

static void probe(machine *psp, uint32_t line, uint8_t in_ram, uint32_t kind)
{
    uint8_t bytes[GE_CACHE_LINE];
    memset(bytes, in_ram, sizeof bytes);
    apply(psp, (trace_event){.type = TRACE_STALE,
                             .stale = {line, sizeof bytes, kind},
                             .data = bytes,
                             .size = sizeof bytes});
}

/* Its size is 0 if nothing from `from` on is stale. */
static ge_stale_run first_stale(const machine *psp, uint32_t from)
{
    ge_stale_run run = {0};
    (void)ge_coherence_next_stale(psp->coherence, psp->memory, from, from + 0x10000, &run);
    return run;
}

static void a_change_is_stale_until_its_line_is_written_back(void **state)
{
    machine *psp = *state;
    look(psp, DATA, 256, 1, TRACE_MEMORY_FIRST);
    assert_int_equal(first_stale(psp, DATA).size, 0);

    look(psp, DATA + 60, 80, 2, 0);
    look(psp, DATA + 60, 80, 3, 0);
    ge_stale_run run = first_stale(psp, DATA);
    assert_int_equal(run.address, DATA + 60);
    assert_int_equal(run.size, 80);
    assert_int_equal(run.old_bytes[0], 1);
    assert_int_equal(run.evidence, GE_EVIDENCE_INFERRED);

    call_cache(psp, TRACE_CACHE_WRITEBACK, DATA + 63, 2);
    assert_int_equal(first_stale(psp, DATA).address, DATA + 128);
    call_cache(psp, TRACE_CACHE_WRITEBACK | TRACE_CACHE_ALL, 0, 0);
    assert_int_equal(first_stale(psp, DATA).size, 0);
}

static void a_probe_is_no_writeback(void **state)
{
    machine *psp = *state;
    look(psp, DATA, 64, 2, TRACE_MEMORY_FIRST);
    probe(psp, DATA, 1, TRACE_STALE_DIRTY);
    look(psp, DATA, 64, 3, 0);
    probe(psp, DATA, 2, TRACE_STALE_DIRTY);
    ge_stale_run run = first_stale(psp, DATA);
    assert_int_equal(run.evidence, GE_EVIDENCE_OBSERVED);
    assert_int_equal(run.old_bytes[0], 1);
}

static void a_lost_write_outlasts_writebacks_until_it_is_written_again(void **state)
{
    machine *psp = *state;
    look(psp, DATA, 128, 2, 0);
    call_cache(psp, TRACE_CACHE_INVALIDATE, DATA, 128);
    call_cache(psp, TRACE_CACHE_WRITEBACK, DATA, 128);
    assert_true(first_stale(psp, DATA).lost);

    look(psp, DATA, 8, 3, 0);
    call_cache(psp, TRACE_CACHE_WRITEBACK, DATA, 128);
    ge_stale_run run = first_stale(psp, DATA);
    assert_int_equal(run.address, DATA + 8);
    assert_true(run.maybe_rewritten);
    assert_false(first_stale(psp, DATA + 64).maybe_rewritten);
}

static void a_discarded_write_may_be_made_again_with_the_same_bytes(void **state)
{
    machine *psp = *state;
    look(psp, DATA, 64, 2, 0);
    probe(psp, DATA, 0, TRACE_STALE_LOST);
    call_cache(psp, TRACE_CACHE_INVALIDATE, DATA, 64);
    look(psp, DATA, 64, 2, 0);
    call_cache(psp, TRACE_CACHE_WRITEBACK, DATA, 64);
    assert_int_equal(first_stale(psp, DATA).size, 0);
}

static void a_declaration_excuses_only_what_is_inferred(void **state)
{
    machine *psp = *state;
    apply(psp, (trace_event){.type = TRACE_RANGE, .range = {TRACE_RANGE_UNCACHED, DATA, 128}});
    look(psp, DATA, 192, 2, 0);
    assert_int_equal(first_stale(psp, DATA).address, DATA + 128);
    probe(psp, DATA + 64, 0, TRACE_STALE_DIRTY);
    assert_int_equal(first_stale(psp, DATA).address, DATA + 64);

    apply(psp, (trace_event){.type = TRACE_RANGE, .range = {TRACE_RANGE_UNCACHED, DATA, 0}});
    look(psp, DATA, 64, 3, 0);
    assert_int_equal(first_stale(psp, DATA).address, DATA);
}

static void a_gap_in_the_trace_accuses_nobody(void **state)
{
    machine *psp = *state;
    look(psp, DATA, 64, 2, 0);
    apply(psp, (trace_event){.type = TRACE_NOTICE, .notice = {TRACE_NOTICE_GAP}});
    assert_int_equal(first_stale(psp, DATA).size, 0);
}

static void mirrors_of_vram_share_their_bytes(void **state)
{
    machine *psp = *state;
    look(psp, GE_VRAM_START + 64, 4, 2, 0);
    assert_int_equal(first_stale(psp, GE_VRAM_START + GE_VRAM_SIZE).address,
                     GE_VRAM_START + GE_VRAM_SIZE + 64);
    call_cache(psp, TRACE_CACHE_WRITEBACK, GE_UNCACHED_BIT + GE_VRAM_START + 64, 4);
    assert_int_equal(first_stale(psp, GE_VRAM_START).size, 0);
}

static void ranges_past_the_end_of_memory_are_cut(void **state)
{
    machine *psp = *state;
    look(psp, GE_VRAM_START + GE_VRAM_SIZE - 4, UINT32_MAX, 2, 0);
    look(psp, GE_ADDRESS_MASK, UINT32_MAX, 2, 0);
    assert_int_equal(first_stale(psp, GE_VRAM_START + GE_VRAM_SIZE - 64).size, 4);
    call_cache(psp, TRACE_CACHE_WRITEBACK, GE_VRAM_START, INT32_MAX);
    assert_int_equal(first_stale(psp, GE_VRAM_START + GE_VRAM_SIZE - 64).size, 0);
}

TEST(cache_calls_are_refused_as_a_psp_refuses_them)
{
    static const struct {
        trace_cache call;
        ge_cache_verdict verdict;
    } rows[] = {
        {{TRACE_CACHE_WRITEBACK, DATA + 1, 3, 0}, GE_CACHE_ACCEPTED},
        {{TRACE_CACHE_WRITEBACK, DATA, INT32_MAX, 0}, GE_CACHE_ACCEPTED},
        {{TRACE_CACHE_WRITEBACK | TRACE_CACHE_INVALIDATE, DATA, -4U, 0}, GE_CACHE_NEGATIVE_SIZE},
        {{TRACE_CACHE_INVALIDATE, DATA, 64, 0}, GE_CACHE_ACCEPTED},
        {{TRACE_CACHE_INVALIDATE, DATA + 4, 0, 0}, GE_CACHE_ACCEPTED},
        {{TRACE_CACHE_INVALIDATE, DATA, 96, 0}, GE_CACHE_UNALIGNED},
        {{TRACE_CACHE_INVALIDATE, DATA + 32, 64, 0}, GE_CACHE_UNALIGNED},
        {{TRACE_CACHE_INVALIDATE, 0x80000000, 64, 0}, GE_CACHE_BAD_ADDRESS},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        assert_int_equal(ge_cache_judge(&rows[i].call), rows[i].verdict);
        assert_true(rows[i].verdict == GE_CACHE_ACCEPTED ||
                    ge_cache_lines(&rows[i].call).size == 0);
    }
}

enum { SPAN = 5 * 4096 };

static void assert_stale_bytes(const ge_coherence *coherence, const bool *expected)
{
    bool found[SPAN] = {0};
    ge_stale_run run;
    for (uint32_t from = DATA; ge_coherence_next_stale(coherence, NULL, from, DATA + SPAN, &run);
         from = run.address + run.size)
        memset(found + (run.address - DATA), true, run.size);
    assert_memory_equal(found, expected, SPAN);
}

static void random_histories_agree_with_a_flag_per_byte_and_leave_copies_alone(void **state)
{
    machine *psp = *state;
    ge_coherence *copy = ge_coherence_new();
    bool stale[SPAN] = {0};
    bool stale_in_copy[SPAN] = {0};
    uint32_t seed = 7;
    for (uint8_t value = 1; value != 0; value++) {
        uint32_t at = test_random(&seed) % SPAN;
        uint32_t size = 1 + test_random(&seed) % (SPAN - at);
        if (test_random(&seed) % 2 == 0) {
            look(psp, DATA + at, size, value, 0);
            memset(stale + at, true, size);
        } else {
            call_cache(psp, TRACE_CACHE_WRITEBACK, DATA + at, size);
            uint32_t first = at / 64 * 64;
            memset(stale + first, false, (at + size + 63) / 64 * 64 - first);
        }
        assert_stale_bytes(psp->coherence, stale);
        assert_stale_bytes(copy, stale_in_copy);
        if (value % 8 == 0) {
            ge_coherence_copy(copy, psp->coherence);
            memcpy(stale_in_copy, stale, SPAN);
        }
    }
    ge_coherence_free(copy);
}

#define ON_A_MACHINE(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        ON_A_MACHINE(a_change_is_stale_until_its_line_is_written_back),
        ON_A_MACHINE(a_probe_is_no_writeback),
        ON_A_MACHINE(a_lost_write_outlasts_writebacks_until_it_is_written_again),
        ON_A_MACHINE(a_discarded_write_may_be_made_again_with_the_same_bytes),
        ON_A_MACHINE(a_declaration_excuses_only_what_is_inferred),
        ON_A_MACHINE(a_gap_in_the_trace_accuses_nobody),
        ON_A_MACHINE(mirrors_of_vram_share_their_bytes),
        ON_A_MACHINE(ranges_past_the_end_of_memory_are_cut),
        cmocka_unit_test(cache_calls_are_refused_as_a_psp_refuses_them),
        ON_A_MACHINE(random_histories_agree_with_a_flag_per_byte_and_leave_copies_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
