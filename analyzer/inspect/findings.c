#include "analyzer/inspect/findings.h"

#include "analyzer/inspect/internal.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

struct inspect_linter {
    char *path, *member, *program_path;
    lint_config *config;
    pthread_t thread;
    bool running; /* the thread is yet to be joined, and owns what follows */
    lint_result *result;
    failure why;
    atomic_bool stop, done;
    atomic_int percent;
};

static bool note_progress(void *user, double done)
{
    inspect_linter *linter = user;
    linter->percent = (int)(done * 100);
    return !linter->stop;
}

static void *run(void *user)
{
    inspect_linter *linter = user;
    lint_options options = {.config = linter->config, .progress = note_progress, .user = linter};
    trace *recording = trace_open(linter->path, linter->member, &linter->why);
    if (recording && linter->program_path)
        options.program = program_open(linter->program_path, &linter->why);
    if (recording && (options.program || !linter->program_path))
        linter->result = lint_run(recording, &options, &linter->why);
    if (options.program)
        program_close(options.program);
    if (recording)
        trace_close(recording);
    linter->done = true;
    return NULL;
}

static char *copy_or_null(const char *string)
{
    return string ? alloc_string(string) : NULL;
}

inspect_linter *inspect_linter_start(const inspect_options *options, failure *why)
{
    inspect_linter *linter = alloc_zeroed(1, sizeof *linter);
    linter->path = alloc_string(options->path);
    linter->member = copy_or_null(options->member);
    linter->program_path = copy_or_null(options->program);
    linter->config = lint_config_new();
    if (options->config ? !lint_config_read(linter->config, options->config, why)
                        : !lint_config_read_nearest(linter->config, why)) {
        inspect_linter_free(linter);
        return NULL;
    }
    linter->running = pthread_create(&linter->thread, NULL, run, linter) == 0;
    if (!linter->running)
        run(linter);
    return linter;
}

void inspect_linter_free(inspect_linter *linter)
{
    if (!linter)
        return;
    linter->stop = true;
    inspect_linter_poll(linter, true);
    if (linter->result)
        lint_result_free(linter->result);
    lint_config_free(linter->config);
    free(linter->path);
    free(linter->member);
    free(linter->program_path);
    free(linter);
}

bool inspect_linter_poll(inspect_linter *linter, bool wait)
{
    if (linter->running && (wait || linter->done)) {
        pthread_join(linter->thread, NULL);
        linter->running = false;
    }
    return !linter->running;
}

int inspect_linter_percent(const inspect_linter *linter)
{
    return linter->percent;
}

const lint_result *inspect_linter_result(const inspect_linter *linter)
{
    return linter->running ? NULL : linter->result;
}

const char *inspect_linter_failure(const inspect_linter *linter)
{
    return linter->running || linter->result ? NULL : linter->why.message;
}

uint32_t inspect_action_of_finding(inspect_session *session, const lint_finding *finding)
{
    uint32_t action = finding->draw_count ? inspect_action_of_draw(session, finding->draws[0])
                                          : INSPECT_NO_ACTION;
    if (action != INSPECT_NO_ACTION)
        return action;
    return inspect_action_of_command(session, finding->has_command ? finding->command : UINT32_MAX);
}

bool inspect_finding_touches(inspect_session *session, const lint_finding *finding, uint32_t action)
{
    if (finding->frame != session->frame)
        return false;
    inspect_label label = inspect_label_of(session, action);
    for (size_t i = 0; label.is_draw && i < finding->draw_count; i++) {
        if (finding->draws[i] == label.draw)
            return true;
    }
    return finding->draw_count == 0 && finding->has_command &&
           inspect_action_of_finding(session, finding) == action;
}

uint8_t *inspect_severities(inspect_session *session, const lint_result *result)
{
    uint8_t *severities = alloc_zeroed(inspect_action_count(session), 1);
    for (size_t i = 0; result && i < result->finding_count; i++) {
        const lint_finding *finding = result->findings[i];
        for (size_t k = 0; finding->frame == session->frame && k < MAX(finding->draw_count, 1);
             k++) {
            uint32_t action = k == 0 ? inspect_action_of_finding(session, finding)
                                     : inspect_action_of_draw(session, finding->draws[k]);
            if (action != INSPECT_NO_ACTION && severities[action] < finding->severity)
                severities[action] = (uint8_t)finding->severity;
        }
    }
    return severities;
}
