/* Holds the recorder and lint to the truth about random programs.
 *
 * Usage: random-programs PLAIN.elf RECORDED.elf FOLDER FIRST_SEED COUNT
 *
 * The truth comes from a run with the cache on and no recorder. Each program is then recorded with
 * the cache on and off. It stops at the first program that is judged wrongly, and leaves its traces
 * in FOLDER. */
#include "analyzer/base/alloc.h"
#include "tests/random/generate.h"
#include "tests/random/trial.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EXIT_BROKEN = 2 };

typedef struct {
    unsigned programs, faulty, stale_programs;
    unsigned reads, stale_reads, lucky_reads, disturbed_reads, overwrites;
    unsigned only_noted; /* stale reads, counted once for each recording */
} tally;

static void count(tally *totals, const model *rules, const trial_truth *truth)
{
    bool any_stale = false;
    for (uint32_t i = 0; i < rules->program.count; i++) {
        any_stale |= truth->stale[i];
        totals->reads += rules->program.ops[i].kind >= SCRIPT_DRAW_POINTS;
        totals->stale_reads += truth->stale[i];
        totals->lucky_reads += !truth->stale[i] && rules->faults[i] & MODEL_UNWRITTEN;
        totals->disturbed_reads += (rules->faults[i] & MODEL_DISTURBED) != 0;
        totals->overwrites += (rules->faults[i] & MODEL_OVERWRITE) != 0;
    }
    totals->programs++;
    totals->faulty += model_is_faulty(rules);
    totals->stale_programs += any_stale;
}

/* What is wrong with the verdict on one op, or NULL. */
static const char *fault_in(const model *rules, const trial_truth *truth,
                            const trial_verdict *verdict, uint32_t op)
{
    uint8_t faults = rules->faults[op];
    if (truth->stale[op] && !(faults & MODEL_UNWRITTEN))
        return "the rig and the model disagree: it read stale bytes, yet followed the rules";
    if (truth->stale[op] && !verdict->stale[op] && !verdict->noted[op])
        return "unreported: it read stale bytes";
    if (!model_is_draw(rules->program.ops[op].kind))
        return NULL;
    if (faults & MODEL_DISTURBED && !verdict->disturbed[op])
        return "unreported: its data was written in flight";
    if (verdict->stale[op] && !(faults & MODEL_UNWRITTEN))
        return "accused of reading stale bytes";
    if (verdict->disturbed[op] && !(faults & MODEL_DISTURBED))
        return "accused of a write in flight";
    return NULL;
}

static void print_script(const model *rules)
{
    for (uint32_t i = 0; i < rules->program.count; i++) {
        const script_op *op = &rules->program.ops[i];
        printf("  op %3u: kind %2u, place 0x%04x, size %4d, other 0x%04x, faults 0x%x\n", i,
               op->kind, op->place, (int32_t)op->size, op->other, rules->faults[i]);
    }
}

static bool is_right(const model *rules, const trial_truth *truth, const trial_verdict *verdict,
                     const char *name)
{
    const char *wrong = NULL;
    uint32_t op = 0;
    while (op < rules->program.count && !(wrong = fault_in(rules, truth, verdict, op)))
        op++;
    if (!wrong && verdict->accusations != 0 && !model_is_faulty(rules))
        wrong = "accused, though it follows the rules";
    if (!wrong && verdict->had_cache && truth->overwrite && !verdict->overwrite)
        wrong = "unreported: it copied under dirty lines";
    if (!wrong)
        return true;
    print_script(rules);
    if (op < rules->program.count)
        printf("%s, op %u: %s\n", name, op, wrong);
    else
        printf("%s: %s\n", name, wrong);
    return false;
}

static int try_seed(trial *bench, uint32_t seed, model *rules, tally *totals, failure *why)
{
    memset(rules, 0, sizeof *rules);
    generate_program(rules, seed);
    trial_truth truth;
    if (!trial_find_truth(bench, rules, &truth, why))
        return EXIT_BROKEN;
    count(totals, rules, &truth);
    for (int cache = 0; cache <= 1; cache++) {
        trial_verdict verdict;
        bool lagging = seed / 2 % 2 != 0;
        if (!trial_record(bench, rules, cache, lagging, &verdict, why))
            return EXIT_BROKEN;
        for (uint32_t op = 0; op < rules->program.count; op++)
            totals->only_noted += truth.stale[op] && !verdict.stale[op];
        char name[64];
        (void)snprintf(name, sizeof name, "seed %u, cache %s", seed, cache ? "on" : "off");
        if (!is_right(rules, &truth, &verdict, name))
            return EXIT_FAILURE;
    }
    return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
    if (argc != 6) {
        (void)fputs("usage: random-programs PLAIN.elf RECORDED.elf FOLDER FIRST_SEED COUNT\n",
                    stderr);
        return EXIT_BROKEN;
    }
    failure why;
    trial *bench = trial_open(argv[1], argv[2], argv[3], &why);
    model *rules = alloc_zeroed(1, sizeof *rules);
    uint32_t seed = (uint32_t)strtoul(argv[4], NULL, 0);
    uint32_t end = seed + (uint32_t)strtoul(argv[5], NULL, 0);
    tally totals = {0};
    int status = bench ? EXIT_SUCCESS : EXIT_BROKEN;
    while (seed < end && status == EXIT_SUCCESS &&
           (status = try_seed(bench, seed, rules, &totals, &why)) == EXIT_SUCCESS)
        seed++;
    if (status == EXIT_BROKEN)
        printf("seed %u: %s\n", seed, why.message);
    if (status == EXIT_SUCCESS)
        printf("programs %u\nfaulty_programs %u\nstale_programs %u\nreads %u\nstale_reads %u\n"
               "reads_saved_by_eviction %u\nreads_written_in_flight %u\ncopies_under_dirty_lines "
               "%u\nreported_by_a_note_alone %u\n",
               totals.programs, totals.faulty, totals.stale_programs, totals.reads,
               totals.stale_reads, totals.lucky_reads, totals.disturbed_reads, totals.overwrites,
               totals.only_noted);
    free(rules);
    trial_close(bench);
    return status;
}
