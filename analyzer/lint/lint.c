#include "analyzer/lint/lint.h"

#include "analyzer/base/text.h"
#include "analyzer/lint/engine.h"

#include <stdlib.h>

enum {
    MAX_PENDING_DRAWS = 512, /* the renderer is waited for this often */
    STEPS_PER_PROGRESS = 256,
};

/* A function of a family, and when it is called. */
typedef struct {
    unsigned occasions;
    lint_check *check;
    void *state;
    lint_rule_status *rule; /* NULL for a family's `follow` */
} listener;

typedef struct {
    const lint_family *family;
    void *state;
} family_state;

typedef struct {
    lint_engine engine;
    const lint_options *options;
    ge_replay *replay;
    lint_buffers *buffers;
    ARRAY(listener) listeners;
    ARRAY(family_state) families;
    unsigned occasions; /* of all listeners */
    unsigned offered;   /* the lint_need that the input has met so far */
    lint_pending_draw *pending;
    size_t pending_count;
} lint_job;

static bool is_dump(const lint_job *job)
{
    return lint_is_dump(&job->engine.context);
}

static void add_listener(lint_job *job, listener added)
{
    if (!added.check)
        return;
    *ARRAY_PUSH(&job->listeners) = added;
    job->occasions |= added.occasions;
}

static void start_family(lint_job *job, const lint_family *family, lint_rule_status *rules)
{
    bool any_running = false;
    for (size_t i = 0; i < family->rule_count; i++)
        any_running |= rules[i].running;
    if (!any_running)
        return;
    void *state = alloc_zeroed(1, MAX(family->state_size, 1));
    *ARRAY_PUSH(&job->families) = (family_state){family, state};
    add_listener(job, (listener){family->occasions, family->follow, state, NULL});

    /* One check may raise several rules, and so has to run even while its own is switched off. */
    bool checks_are_shared = false;
    for (size_t i = 0; i < family->rule_count; i++)
        checks_are_shared |= rules[i].running && !family->rules[i].check;
    for (size_t i = 0; i < family->rule_count; i++) {
        const lint_rule *rule = &family->rules[i];
        if (rules[i].running || (checks_are_shared && !(is_dump(job) && rule->info.needs)))
            add_listener(job, (listener){rule->occasions, rule->check, state, &rules[i]});
    }
}

static void start_rules(lint_job *job)
{
    /* Listeners point into the array, so it gets its whole size first. */
    size_t count = 0;
    while (lint_rule_at(count))
        count++;
    ARRAY_RESERVE(&job->engine.rules, count);
    const lint_family *family = NULL;
    for (size_t i = 0; (family = lint_family_at(i)) != NULL; i++) {
        lint_rule_status *rules = job->engine.rules.items + job->engine.rules.count;
        for (size_t j = 0; j < family->rule_count; j++) {
            const lint_rule_info *info = &family->rules[j].info;
            bool possible = !is_dump(job) || !info->needs;
            rules[j] = (lint_rule_status){
                .info = info,
                .running = possible && !lint_config_is_off(job->options->config, info)};
        }
        job->engine.rules.count += family->rule_count;
        start_family(job, family, rules);
    }
}

/* The program, unless its names would mislead. */
static struct program *bind_program(lint_job *job)
{
    struct program *program = job->options->program;
    if (!program)
        return NULL;
    if (is_dump(job)) {
        lint_remark(&job->engine.context, "the program was not used: a PPSSPP dump holds no calls");
        return NULL;
    }
    if (program_bind(program, job->engine.context.input->fingerprint) != PROGRAM_MATCH_DIFFERENT)
        return program;
    lint_lines_add(&job->engine.result->warnings,
                   alloc_string("the program given is not the one that was recorded, so its names "
                                "and lines are not used; give that build, or record this one"));
    return NULL;
}

static unsigned offered_by_trace(const lint_context *context)
{
    uint32_t flags = context->input->info.flags;
    bool has_extents = program_has_symbols(context->program) || flags & TRACE_INFO_HEAP_HOOKED;
    return LINT_NEEDS_CALLS | LINT_NEEDS_ADDRESSES | (has_extents ? LINT_NEEDS_EXTENTS : 0) |
           (flags & TRACE_INFO_GU_HOOKED ? LINT_NEEDS_GU_CALLS : 0);
}

static void start_job(lint_job *job, const trace *recording)
{
    lint_context *context = &job->engine.context;
    lint_result *result = job->engine.result = alloc_zeroed(1, sizeof *result);
    context->input = trace_summarize(recording);
    result->file = alloc_string(context->input->name);
    for (size_t i = 0; i < context->input->warning_count; i++)
        lint_lines_add(&result->warnings, alloc_string(context->input->warnings[i]));

    job->engine.ledger = lint_ledger_new();
    job->pending = alloc_zeroed(MAX_PENDING_DRAWS, sizeof *job->pending);
    start_rules(job);
    context->program = bind_program(job);
    context->buffers = job->buffers = lint_buffers_new(context->program, job->options->config);
    context->gpu = render_new((render_options){0});
    context->wants_pictures = job->options->pictures;
    context->replay = job->replay = ge_replay_new(
        recording, (ge_replay_options){
                       .every_command = (job->occasions & LINT_ON(GE_STEP_COMMAND)) != 0,
                       .coherence = !is_dump(job),
                   });
    context->step = ge_replay_current(job->replay);
    job->offered = is_dump(job) ? 0 : offered_by_trace(context);
}

static void announce(lint_job *job, unsigned occasion)
{
    for (size_t i = 0; i < job->listeners.count; i++) {
        const listener *next = &job->listeners.items[i];
        if (next->occasions & occasion) {
            job->engine.checking = next->rule;
            next->check(&job->engine.context, next->state);
        }
    }
}

/* Waits for the renderer, and shows the rules what became of the draws that it had. */
static void finish_draws(lint_job *job)
{
    render_flush(job->engine.context.gpu);
    for (size_t i = 0; i < job->pending_count; i++) {
        job->engine.finished = &job->pending[i];
        job->engine.context.drawn = &job->pending[i].drawn;
        job->pending[i].drawn.finished = true;
        announce(job, LINT_ON_DRAWN);
    }
    job->engine.finished = NULL;
    job->engine.context.drawn = NULL;
    job->pending_count = 0;
}

static lint_drawn *queue_draw(lint_job *job, const ge_step *step)
{
    lint_pending_draw *pending = &job->pending[job->pending_count++];
    lint_drawn *drawn = &pending->drawn;
    drawn->moment = lint_now(&job->engine.context);
    drawn->finished = false;
    drawn->word = step->word;
    drawn->regs = step->state->regs;
    drawn->display = step->state->display;
    if (is_dump(job))
        return drawn;
    ge_call_assign(&drawn->call, lint_call(&job->engine.context));
    if (!pending->setters)
        pending->setters = alloc_zeroed(GE_OP_COUNT, sizeof(ge_call *));
    for (uint32_t op = 0; op < GE_OP_COUNT; op++)
        if (pending->setters[op] != step->setters[op].call)
            ge_call_assign(&pending->setters[op], step->setters[op].call);
    return drawn;
}

static bool take_draw(lint_job *job, const ge_step *step, failure *why)
{
    lint_context *context = &job->engine.context;
    lint_drawn *drawn = queue_draw(job, step);
    if (!render_step(context->gpu, step, &drawn->stats, why)) {
        job->pending_count--;
        return false;
    }
    context->drawn = drawn;
    announce(job, LINT_ON_STARTED);
    context->drawn = NULL;
    if (job->pending_count == MAX_PENDING_DRAWS)
        finish_draws(job);
    return true;
}

static void take_event(lint_job *job, const ge_step *step)
{
    lint_buffers_follow(job->buffers, step);
    if (step->event->type == TRACE_RANGE && step->event->range.flags & TRACE_RANGE_NAMED)
        job->offered |= LINT_NEEDS_EXTENTS;
}

static bool take_step(lint_job *job, const ge_step *step, failure *why)
{
    job->engine.context.step = step;
    if (step->kind == GE_STEP_EVENT) {
        take_event(job, step);
    } else if (step->kind == GE_STEP_FRAME) {
        finish_draws(job);
        job->engine.result->frames++;
        job->engine.result->draws += step->draw;
    }
    job->engine.ignores_list &= !step->list || step->list->started;
    if (job->engine.ignores_list && step->list)
        return render_step(job->engine.context.gpu, step, NULL, why);
    job->engine.skips_draw = false;
    announce(job, LINT_ON(step->kind));
    if (job->engine.skips_draw && step->kind == GE_STEP_DRAW)
        return true;
    return step->kind == GE_STEP_DRAW ? take_draw(job, step, why)
                                      : render_step(job->engine.context.gpu, step, NULL, why);
}

typedef enum { REPLAY_WHOLE, REPLAY_AT_LIMIT, REPLAY_CANCELLED } replay_end;

static replay_end replay_all(lint_job *job, failure *why)
{
    const lint_options *options = job->options;
    const ge_step *step = NULL;
    for (size_t count = 0; (step = ge_replay_next(job->replay)) != NULL; count++) {
        if (!take_step(job, step, why)) {
            failure_prefix(why, job->engine.result->file);
            return REPLAY_AT_LIMIT;
        }
        if (count % STEPS_PER_PROGRESS == 0 && options->progress &&
            !options->progress(options->user, ge_replay_progress(job->replay))) {
            failure_set(why, "%s: lint was stopped", job->engine.result->file);
            return REPLAY_CANCELLED;
        }
    }
    return ge_replay_succeeded(job->replay, why) ? REPLAY_WHOLE : REPLAY_AT_LIMIT;
}

static const char *reason_to_skip(const lint_job *job, unsigned missing)
{
    if (is_dump(job))
        return "a PPSSPP dump holds no calls, and no addresses of lists or vertices";
    if (missing & LINT_NEEDS_GU_CALLS)
        return "the trace holds no sceGu calls";
    return "the sizes of buffers are unknown; give --elf a program with symbols";
}

static void list_skipped(const lint_job *job)
{
    lint_result *result = job->engine.result;
    result->skipped = alloc_zeroed(job->engine.rules.count + 1, sizeof *result->skipped);
    for (size_t i = 0; i < job->engine.rules.count; i++) {
        const lint_rule_status *rule = &job->engine.rules.items[i];
        unsigned missing = rule->info->needs & ~job->offered;
        if (missing && !rule->finding_count &&
            !lint_config_is_off(job->options->config, rule->info))
            result->skipped[result->skipped_count++] =
                (lint_skipped){rule->info, reason_to_skip(job, missing)};
    }
}

static void warn_of_unknown_names(lint_job *job)
{
    const char *name = NULL;
    for (size_t i = 0; !is_dump(job) && (name = lint_buffers_unknown_name(job->buffers, i)); i++)
        lint_lines_add(&job->engine.result->warnings,
                       text_format("'%s' is declared uncached, but no symbol or named buffer has "
                                   "that name%s",
                                   name, job->engine.context.program ? "" : "; give --elf"));
}

static void end_job(lint_job *job)
{
    render_free(job->engine.context.gpu);
    for (size_t i = 0; i < MAX_PENDING_DRAWS && job->pending[i].setters; i++) {
        ge_call_release(job->pending[i].drawn.call);
        for (uint32_t op = 0; op < GE_OP_COUNT; op++)
            ge_call_release(job->pending[i].setters[op]);
        free(job->pending[i].setters);
    }
    for (size_t i = 0; i < job->families.count; i++) {
        const family_state *entry = &job->families.items[i];
        if (entry->family->release)
            entry->family->release(entry->state);
        free(entry->state);
    }
    free(job->pending);
    free(job->families.items);
    free(job->listeners.items);
    free(job->engine.rules.items);
    lint_ledger_free(job->engine.ledger);
    lint_buffers_free(job->buffers);
    ge_replay_free(job->replay);
}

static void conclude(lint_job *job)
{
    job->engine.context.step = ge_replay_current(job->replay);
    finish_draws(job);
    job->engine.context.ended = true;
    announce(job, LINT_ON_END);
    lint_ledger_close(job->engine.ledger, job->options->config, job->engine.result);
    list_skipped(job);
    warn_of_unknown_names(job);
}

/* A mistake is the likeliest reason for passing a limit, so what was found by then is kept. */
static bool keep_partial(lint_result *result, const failure *why)
{
    if (lint_result_count(result, LINT_ERROR) + lint_result_count(result, LINT_WARNING) == 0)
        return false;
    size_t prefix = MIN(strlen(result->file) + strlen(": "), strlen(why->message));
    lint_lines_add(&result->warnings,
                   text_format("%s; the rest was not checked", why->message + prefix));
    result->is_partial = true;
    return true;
}

lint_result *lint_run(const trace *recording, const lint_options *options, failure *why)
{
    lint_job job = {.options = options};
    start_job(&job, recording);
    replay_end end = replay_all(&job, why);
    conclude(&job);
    end_job(&job);
    lint_result *result = job.engine.result;
    if (end == REPLAY_WHOLE || (end == REPLAY_AT_LIMIT && keep_partial(result, why)))
        return result;
    lint_result_free(result);
    return NULL;
}

static void free_lines(lint_lines *lines)
{
    for (size_t i = 0; i < lines->count; i++)
        free(lines->items[i]);
    free(lines->items);
}

void lint_result_free(lint_result *result)
{
    if (!result)
        return;
    for (size_t i = 0; i < result->finding_count; i++)
        lint_finding_free(result->findings[i]);
    free_lines(&result->warnings);
    free_lines(&result->remarks);
    free(result->findings);
    free(result->skipped);
    free(result->file);
    free(result);
}

size_t lint_result_count(const lint_result *result, lint_severity severity)
{
    size_t count = 0;
    for (size_t i = 0; i < result->finding_count; i++)
        count += result->findings[i]->severity == severity;
    return count;
}
