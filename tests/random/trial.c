#include "tests/random/trial.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/text.h"
#include "analyzer/ge/replay.h"
#include "analyzer/lint/lint.h"
#include "analyzer/program/program.h"
#include "tests/rig/rig.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { RAM_KIB = 2048, MAX_FRAMES = SCRIPT_MAX_OPS + 2 };

struct trial {
    const char *folder;
    rig *plain, *recorded[2]; /* by whether there is a cache */
    uint32_t plain_arena, recorded_arena;
    lint_config *config, *one_rule;
    char *script_path, *trace_path;
};

/* ---- Setting up ---- */

static bool find_arena(const char *path, uint32_t *arena, failure *why)
{
    struct program *program = program_open(path, why);
    if (!program)
        return false;
    struct program_symbol symbol = {0};
    bool found = program_symbol_named(program, "arena", &symbol);
    *arena = symbol.address;
    program_close(program);
    return found || failure_set(why, "%s: it is not the interpreter", path);
}

static bool write_file(const char *path, const void *bytes, size_t size, failure *why)
{
    FILE *file = fopen(path, "wb");
    bool written = file && fwrite(bytes, 1, size, file) == size;
    return (file && fclose(file) == 0 && written) || failure_set(why, "%s: cannot write it", path);
}

static bool write_settings(const trial *bench, failure *why)
{
    char *stick = text_format("%s/ms0", bench->folder);
    char *path = text_format("%s/gescope.ini", stick);
    char *settings = text_format("first_frame = 0\nframes = %d\ndepth = deep\n"
                                 "deep_range = 0x%08x-0x%08x\noutput = ms0:/random.getrace\n",
                                 MAX_FRAMES, bench->recorded_arena,
                                 bench->recorded_arena + SCRIPT_RAM + SCRIPT_LIST_BYTES);
    (void)mkdir(stick, S_IRWXU);
    bool written = write_file(path, settings, strlen(settings), why);
    free(settings);
    free(path);
    free(stick);
    return written;
}

/* Random bytes make poor vertices and textures, and other rules would say so. */
static bool choose_rules(lint_config *config, const char *first, const char *second, failure *why)
{
    return lint_config_add(config, &(lint_setting){.rules = "*", .severity = LINT_OFF}, why) &&
           lint_config_add(config, &(lint_setting){.rules = first}, why) &&
           lint_config_add(config, &(lint_setting){.rules = second}, why);
}

static bool open_machines(trial *bench, const char *plain, const char *recorded, failure *why)
{
    bench->plain =
        rig_open(plain, &(rig_hardware){.cache = true, .truth = true, .ram_kib = RAM_KIB}, why);
    bool opened = bench->plain != NULL;
    for (int cache = 0; opened && cache <= 1; cache++) {
        bench->recorded[cache] =
            rig_open(recorded, &(rig_hardware){.cache = cache, .ram_kib = RAM_KIB}, why);
        opened = bench->recorded[cache] != NULL;
    }
    return opened;
}

trial *trial_open(const char *plain, const char *recorded, const char *folder, failure *why)
{
    trial *bench = alloc_zeroed(1, sizeof *bench);
    bench->folder = folder;
    bench->config = lint_config_new();
    bench->one_rule = lint_config_new();
    bench->script_path = text_format("%s/ms0/script", folder);
    bench->trace_path = text_format("%s/ms0/random.getrace", folder);
    if (find_arena(plain, &bench->plain_arena, why) &&
        find_arena(recorded, &bench->recorded_arena, why) && write_settings(bench, why) &&
        choose_rules(bench->config, "cache-*", "sync-*", why) &&
        choose_rules(bench->one_rule, "cache-no-writeback", "cache-no-writeback", why) &&
        open_machines(bench, plain, recorded, why))
        return bench;
    trial_close(bench);
    return NULL;
}

void trial_close(trial *bench)
{
    if (!bench)
        return;
    rig_close(bench->plain);
    rig_close(bench->recorded[0]);
    rig_close(bench->recorded[1]);
    lint_config_free(bench->config);
    lint_config_free(bench->one_rule);
    free(bench->script_path);
    free(bench->trace_path);
    free(bench);
}

/* ---- From addresses and draws to ops ---- */

static bool run(rig *machine, const rig_options *options, failure *why)
{
    rig_result result = rig_run(machine, options);
    return (result.outcome == RIG_EXITED && result.status == 0) ||
           failure_set(why, "the run ended with status %d: %s", result.status, result.message);
}

static bool reads_any(const model_places *reads, uint32_t arena, uint32_t address, uint32_t size)
{
    uint32_t place = address >= arena ? address - arena : address - SCRIPT_VRAM_START + SCRIPT_RAM;
    return place < SCRIPT_PLACES && model_any(reads, place, MIN(size, SCRIPT_PLACES - place));
}

/* Lists are released in the order that they are built, so draws run in the script's order. */
static uint32_t op_of_draw(const model *rules, uint32_t draw)
{
    uint32_t op = 0;
    while (op < rules->program.count &&
           !(model_is_draw(rules->program.ops[op].kind) && draw-- == 0))
        op++;
    return op;
}

/* ---- The truth ---- */

typedef struct {
    const trial *bench;
    const model *rules;
    trial_truth *truth;
} truth_listener;

static void hear_truth(void *user, const rig_truth *heard)
{
    static const uint32_t kinds[] = {[RIG_STALE_COMMANDS] = SCRIPT_CALL,
                                     [RIG_STALE_SOURCE] = SCRIPT_COPY,
                                     [RIG_STALE_DMA] = SCRIPT_DMA,
                                     [RIG_OVERWRITE] = 0};
    const truth_listener *listener = user;
    const model *rules = listener->rules;
    listener->truth->overwrite |= heard->kind == RIG_OVERWRITE;
    for (uint32_t op = 0; op < rules->program.count && heard->kind != RIG_OVERWRITE; op++) {
        bool is_reader = kinds[heard->kind] != 0 ? rules->program.ops[op].kind == kinds[heard->kind]
                                                 : op == op_of_draw(rules, heard->draw);
        /* The rig tells of whole textures and palettes, of which a draw uses a part. */
        bool whole = heard->kind == RIG_STALE_TEXTURE || heard->kind == RIG_STALE_PALETTE;
        if (is_reader && (!whole || reads_any(&rules->reads[op], listener->bench->plain_arena,
                                              heard->address, heard->size)))
            listener->truth->stale[op] = true;
    }
}

bool trial_find_truth(trial *bench, const model *rules, trial_truth *truth, failure *why)
{
    *truth = (trial_truth){0};
    truth_listener listener = {bench, rules, truth};
    return write_file(bench->script_path, &rules->program, sizeof rules->program, why) &&
           run(bench->plain,
               &(rig_options){.root = bench->folder, .user = &listener, .on_truth = hear_truth},
               why);
}

/* ---- The verdict ---- */

/* How many draws came before each frame, and before the end. */
typedef struct {
    uint32_t before[MAX_FRAMES + 1];
    uint32_t frames;
} draw_numbers;

static draw_numbers number_draws(const trace *recording)
{
    draw_numbers numbers = {0};
    ge_replay *replay = ge_replay_new(recording, (ge_replay_options){0});
    uint32_t draws = 0;
    for (const ge_step *step; (step = ge_replay_next(replay)) != NULL;) {
        draws += step->kind == GE_STEP_DRAW;
        if (step->kind == GE_STEP_FRAME && numbers.frames < MAX_FRAMES)
            numbers.before[++numbers.frames] = draws;
    }
    ge_replay_free(replay);
    return numbers;
}

static bool is_rule(const lint_finding *finding, const char *name)
{
    return strcmp(finding->rule->name, name) == 0;
}

static void take_finding(const trial *bench, const model *rules, const draw_numbers *numbers,
                         const lint_finding *finding, trial_verdict *verdict)
{
    bool accuses = finding->severity >= LINT_WARNING;
    verdict->accusations += accuses;
    verdict->repeats |= finding->more_frames != 0;
    verdict->overwrite |= is_rule(finding, "cache-dirty-overwrite");
    bool disturbed = is_rule(finding, "sync-in-flight-write");
    if (!disturbed && (strncmp(finding->rule->name, "cache-", strlen("cache-")) != 0 ||
                       is_rule(finding, "cache-dirty-overwrite")))
        return;
    bool *named = disturbed ? verdict->disturbed : accuses ? verdict->stale : verdict->noted;
    for (size_t i = 0; i < finding->draw_count; i++)
        named[op_of_draw(rules, numbers->before[finding->frame] + finding->draws[i])] = true;
    for (uint32_t op = 0; op < rules->program.count && !disturbed; op++) {
        if (rules->program.ops[op].kind > SCRIPT_DRAW_LIST_MEMORY &&
            reads_any(&rules->reads[op], bench->recorded_arena, finding->address, finding->size))
            named[op] = true;
    }
}

static bool lint(const trial *bench, const model *rules, const trace *recording,
                 const lint_config *config, trial_verdict *verdict, failure *why)
{
    lint_result *result = lint_run(recording, &(lint_options){.config = config}, why);
    if (!result)
        return false;
    draw_numbers numbers = result->finding_count != 0 ? number_draws(recording) : (draw_numbers){0};
    for (size_t i = 0; i < result->finding_count; i++) {
        take_finding(bench, rules, &numbers, result->findings[i], verdict);
    }
    lint_result_free(result);
    return true;
}

bool trial_record(trial *bench, const model *rules, bool cache, bool lagging,
                  trial_verdict *verdict, failure *why)
{
    *verdict = (trial_verdict){.had_cache = cache};
    (void)remove(bench->trace_path);
    if (!run(bench->recorded[cache], &(rig_options){.root = bench->folder, .lagging = lagging},
             why))
        return false;
    trace *recording = trace_open(bench->trace_path, NULL, why);
    if (!recording)
        return false;
    /* A finding lists the draws of its first frame only. To see those of later frames, the rules
     * that blame a cache call are switched off, which leaves each read to its own line. */
    bool linted =
        lint(bench, rules, recording, bench->config, verdict, why) &&
        (!verdict->repeats || lint(bench, rules, recording, bench->one_rule, verdict, why));
    trace_close(recording);
    return linted;
}
