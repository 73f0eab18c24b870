/* What the commands say on standard error: failures, warnings about a trace, and progress. */
#include "analyzer/cli/cli.h"

#include "analyzer/base/text.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#define PROGRESS_DELAY_SECONDS 0.5
#define PROGRESS_PERIOD_SECONDS 0.1
#define ERASE_LINE "\r\033[K"

void cli_print_failure(const failure *why)
{
    fputs("gescope: ", stderr);
    text_print_safe(stderr, why->message);
    fputc('\n', stderr);
}

trace *cli_open_trace(const char *path, const char *member, failure *why)
{
    trace *recording = trace_open(path, member, why);
    if (!recording)
        return NULL;
    const trace_summary *summary = trace_summarize(recording);
    for (size_t i = 0; i < summary->warning_count; i++) {
        failure warning;
        failure_set(&warning, "%s: warning: %s", summary->name, summary->warnings[i]);
        cli_print_failure(&warning);
    }
    return recording;
}

static bool is_capable_terminal(FILE *stream)
{
    const char *terminal = getenv("TERM");
    return isatty(fileno(stream)) && terminal && strcmp(terminal, "dumb") != 0;
}

bool cli_wants_color(FILE *stream)
{
    const char *refusal = getenv("NO_COLOR");
    return is_capable_terminal(stream) && !(refusal && *refusal);
}

double cli_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

cli_progress cli_progress_start(const char *label)
{
    return (cli_progress){
        .label = label,
        .next_time = cli_now() + PROGRESS_DELAY_SECONDS,
        .enabled = is_capable_terminal(stderr),
    };
}

void cli_progress_update(cli_progress *progress, double fraction)
{
    if (!progress->enabled)
        return;
    double now = cli_now();
    if (now < progress->next_time)
        return;
    progress->next_time = now + PROGRESS_PERIOD_SECONDS;
    progress->shown = true;
    fprintf(stderr, ERASE_LINE "%3.0f%% ", fraction * 100);
    text_print_safe(stderr, progress->label);
}

void cli_progress_end(cli_progress *progress)
{
    if (progress->shown)
        fputs(ERASE_LINE, stderr);
    progress->shown = false;
}
