#include "analyzer/ge/coherence.h"
#include "analyzer/ge/commands.h"
#include "analyzer/inspect/internal.h"

#include <stdlib.h>

enum { STEPS_PER_PROGRESS = 512 };

/* One pass with no drawing. It counts the frames, so it also learns how large a checkpoint gets. */
static bool survey_recording(inspect_session *session, failure *why)
{
    inspect_survey *survey = &session->survey;
    const char *name = trace_summarize(session->recording)->name;
    ge_replay *replay = ge_replay_new(session->recording, (ge_replay_options){.coherence = true});
    uint32_t actions = 0;
    unsigned steps = 0;
    bool good = true;
    for (const ge_step *step; good && (step = ge_replay_next(replay)) != NULL;) {
        actions += inspect_step_is_action(step);
        session->draws += step->kind == GE_STEP_DRAW;
        if (step->kind == GE_STEP_EVENT) {
            lint_buffers_follow(session->buffers, step);
        } else if (step->kind == GE_STEP_FRAME) {
            *ARRAY_PUSH(&survey->action_steps) = actions;
            survey->footprint = MAX(survey->footprint, ge_replay_footprint(replay));
            actions = 0;
        }
        if (actions > INSPECT_MAX_ACTIONS)
            good = failure_set(why, "%s: frame %u has more than %d draws, too many to list", name,
                               step->frame, INSPECT_MAX_ACTIONS);
        if (survey->progress && ++steps % STEPS_PER_PROGRESS == 0 &&
            !survey->progress(survey->user, ge_replay_progress(replay)))
            good = failure_set(why, "%s: reading was stopped", name);
    }
    good = good && ge_replay_succeeded(replay, why);
    ge_replay_free(replay);
    if (good && survey->action_steps.count == 0)
        return failure_set(why, "%s: the recording holds no frame", name);
    return good;
}

static bool open_program(inspect_session *session, const char *path, failure *why)
{
    session->program_path = alloc_string(path);
    session->program = program_open(path, why);
    if (!session->program)
        return false;
    if (program_bind(session->program, trace_summarize(session->recording)->fingerprint) ==
        PROGRAM_MATCH_DIFFERENT) {
        program_close(session->program);
        session->program = NULL;
    }
    return true;
}

inspect_session *inspect_open(const inspect_options *options, failure *why)
{
    inspect_session *session = alloc_zeroed(1, sizeof *session);
    session->recording = trace_open(options->path, options->member, why);
    bool good =
        session->recording && (!options->program || open_program(session, options->program, why));
    if (good) {
        session->buffers = lint_buffers_new(session->program, NULL);
        session->survey = (inspect_survey){
            .recording = session->recording,
            .footprint = GE_VRAM_SIZE,
            .budget = options->budget ? options->budget : INSPECT_DEFAULT_BUDGET,
            .rounding = options->psp_rounding ? RENDER_ROUNDING_PSP : RENDER_ROUNDING_EMULATOR,
            .progress = options->progress,
            .user = options->user,
        };
        if (inspect_has_cache_evidence(session))
            session->survey.budget /= COUNT_OF(session->cursors);
        good = survey_recording(session, why);
    }
    if (good)
        return session;
    inspect_close(session);
    return NULL;
}

void inspect_close(inspect_session *session)
{
    if (!session)
        return;
    for (size_t i = 0; i < COUNT_OF(session->cursors); i++)
        inspect_cursor_free(session->cursors[i]);
    free(session->survey.action_steps.items);
    if (session->buffers)
        lint_buffers_free(session->buffers);
    if (session->program)
        program_close(session->program);
    if (session->recording)
        trace_close(session->recording);
    free(session->program_path);
    free(session);
}

uint32_t inspect_frame_count(const inspect_session *session)
{
    return (uint32_t)session->survey.action_steps.count;
}

bool inspect_has_cache_evidence(const inspect_session *session)
{
    return trace_summarize(session->recording)->kind == TRACE_KIND_GETRACE;
}

void inspect_describe_file(const inspect_session *session, text *out)
{
    const trace_summary *summary = trace_summarize(session->recording);
    bool is_trace = summary->kind == TRACE_KIND_GETRACE;
    text_add(out, "File: %s\n", summary->name);
    if (*summary->title)
        text_add(out, "Title: %s\n", summary->title);
    text_add(out, "Format: %s, version %u, %llu bytes\n",
             is_trace ? "gescope trace" : "PPSSPP dump", summary->version,
             (unsigned long long)summary->size);
    text_add(out, "Contents: %u frame%s, %llu draw%s\n", inspect_frame_count(session),
             text_plural(inspect_frame_count(session)), (unsigned long long)session->draws,
             text_plural(session->draws));
    if (is_trace)
        text_add(out, "Recorded: from frame %u of the program, on a machine %s a data cache\n",
                 summary->info.first_frame,
                 summary->info.flags & TRACE_INFO_HAS_CACHE ? "with" : "without");
    if (session->program_path)
        text_add(out, "Program: %s\n", session->program_path);
}

void inspect_describe_problems(inspect_session *session, text *out)
{
    const trace_summary *summary = trace_summarize(session->recording);
    for (size_t i = 0; i < summary->warning_count; i++)
        text_add(out, "%s\n", summary->warnings[i]);
    if (session->program_path && !session->program)
        text_add(out, "%s is not the program that was recorded, so its names are not shown\n",
                 session->program_path);
    if (inspect_frame_of(session)->problem)
        text_add(out, "%s\n", inspect_frame_of(session)->problem);
}

void inspect_select(inspect_session *session, uint32_t frame, bool as_ge_saw_it)
{
    session->frame = frame;
    session->view = as_ge_saw_it && inspect_has_cache_evidence(session) ? GE_VIEW_GE : GE_VIEW_CPU;
}

inspect_cursor *inspect_cursor_of(inspect_session *session)
{
    inspect_cursor **cursor = &session->cursors[session->view];
    if (!*cursor)
        *cursor = inspect_cursor_new(&session->survey, session->view);
    inspect_cursor_frame(*cursor, session->frame);
    return *cursor;
}

const inspect_frame *inspect_frame_of(inspect_session *session)
{
    return inspect_cursor_frame(inspect_cursor_of(session), session->frame);
}

size_t inspect_checkpoint_bytes(const inspect_session *session)
{
    size_t bytes = 0;
    for (size_t i = 0; i < COUNT_OF(session->cursors); i++)
        bytes += session->cursors[i] ? inspect_cursor_checkpoint_bytes(session->cursors[i]) : 0;
    return bytes;
}

bool inspect_is_step_of(inspect_session *session, const ge_step *step, uint32_t action)
{
    return ge_step_is_command(step) &&
           step->command == inspect_frame_of(session)->actions[action].command;
}

void inspect_describe_address(const inspect_session *session, uint32_t address, text *out)
{
    text_add(out, "0x%08x", address);
    lint_buffer_kind kind = lint_buffer_at(session->buffers, address).kind;
    if (kind == LINT_BUFFER_SYMBOL || kind == LINT_BUFFER_NAMED)
        text_add(out, " (%s)", lint_buffer_name(session->buffers, address).text);
}

uint8_t *inspect_stale_flags(inspect_session *session, const ge_step *step, ge_range range)
{
    const ge_coherence *coherence =
        ge_replay_coherence(inspect_cursor_replay(inspect_cursor_of(session)));
    if (!inspect_has_cache_evidence(session))
        return NULL;
    uint8_t *flags = NULL;
    uint32_t end = range.address + range.size;
    ge_stale_run run;
    for (uint32_t at = range.address;
         at < end && ge_coherence_next_stale(coherence, step->memory, at, end, &run);
         at = run.address + run.size) {
        if (!flags)
            flags = alloc_zeroed(range.size, 1);
        memset(flags + (run.address - range.address), 1, MIN(run.size, end - run.address));
    }
    return flags;
}

const char *inspect_format_name(uint32_t format)
{
    const char *name = ge_format_name(format);
    const char *last_word = strrchr(name, '_');
    return last_word ? last_word + 1 : name;
}
