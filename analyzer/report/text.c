/* Findings as a compiler prints them, so that editors can jump to their lines. */
#include "analyzer/report/format.h"

#include <stdlib.h>
#include <string.h>

#define PLAIN ""
#define BOLD "1"
#define FAINT "2"
#define GREEN "1;32"

enum { SHOWN_CALLERS = 3, SHOWN_NOTES = 2 };

static const char *const severity_styles[] = {
    [LINT_NOTE] = "1;36", [LINT_WARNING] = "1;35", [LINT_ERROR] = "1;31"};

static void print(const report *out, const char *style, const char *format, ...) PRINTF_LIKE(3, 4);
static void print(const report *out, const char *style, const char *format, ...)
{
    text words = {0};
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&words, format, arguments);
    va_end(arguments);

    bool styled = out->style.color && *style;
    if (styled)
        fprintf(out->stream, "\033[%sm", style);
    text_print_safe(out->stream, text_string(&words));
    if (styled)
        fputs("\033[0m", out->stream);
    free(words.bytes);
}

static void end_line(const report *out)
{
    fputc('\n', out->stream);
}

static void print_place(const report *out, const char *before, const lint_frame *frame)
{
    char *place = report_place(frame);
    print(out, PLAIN, "%s%s", before, place);
    free(place);
}

static void print_heading(const report *out, const lint_result *result, const lint_finding *finding)
{
    const lint_frame *frame = lint_site_frame(finding->blamed);
    if (frame && frame->file)
        print(out, BOLD, "%s:%u: ", frame->file, frame->line);
    else
        print(out, BOLD, "%s: ", result->file);
    print(out, severity_styles[finding->severity], "%s: ", lint_severity_name(finding->severity));
    print(out, BOLD, "%s", finding->message);
    print(out, FAINT, " [%s]", finding->rule->name);
    end_line(out);

    char *when = report_when(finding);
    print(out, PLAIN, "  %s", when);
    free(when);
    if (frame)
        print(out, PLAIN, ": %s", finding->blamed->call);
    if (frame && !frame->file)
        print_place(out, " at ", frame);
    end_line(out);
}

/* The length of the folder's name if both files are in the same one, and otherwise 0. */
static size_t shared_folder(const char *file, const char *other)
{
    const char *slash = strrchr(file, '/');
    size_t length = slash ? (size_t)(slash - file) + 1 : 0;
    return other && strncmp(file, other, length) == 0 && !strchr(other + length, '/') ? length : 0;
}

/* The library function that the user called, and the user's own functions on the way there. */
static void print_stack(const report *out, const lint_site *site)
{
    if (site->user > 0 && site->stack[site->user - 1].function) {
        print(out, PLAIN, "  through %s", site->stack[site->user - 1].function);
        end_line(out);
    }
    size_t shown = 0;
    for (size_t i = site->user + 1; i < site->depth && shown < SHOWN_CALLERS; i++) {
        const char *callee = site->stack[i - 1].function;
        if (callee && strcmp(callee, "main") == 0)
            break;
        if (site->stack[i].library || !site->stack[i].function)
            continue;
        lint_frame caller = site->stack[i];
        caller.file += caller.file ? shared_folder(caller.file, site->stack[site->user].file) : 0;
        print_place(out, shown++ ? ", from " : "  called from ", &caller);
    }
    if (shown)
        end_line(out);
}

static void print_code(const report *out, const lint_site *site)
{
    for (const char *line = site->disassembly; line && *line; line = strchr(line, '\n') + 1) {
        print(out, *line == '>' ? PLAIN : FAINT, "    %.*s", (int)strcspn(line, "\n"), line);
        end_line(out);
    }
}

/* Whether a line of detail has already named the call's role and place. */
static bool is_told(const lint_finding *finding, const lint_site *site)
{
    char *place = report_place(lint_site_frame(site));
    bool told = false;
    for (size_t i = 0; i < finding->detail_count; i++)
        told |= strstr(finding->details[i], site->role) && strstr(finding->details[i], place);
    free(place);
    return told;
}

static void print_finding(const report *out, const lint_result *result, const lint_finding *finding)
{
    print_heading(out, result, finding);
    if (finding->blamed && finding->severity > LINT_NOTE) {
        print_stack(out, finding->blamed);
        print_code(out, finding->blamed);
    }
    for (size_t i = 0; i < finding->detail_count; i++) {
        print(out, PLAIN, "  %s", finding->details[i]);
        end_line(out);
    }
    for (size_t i = 0; i < finding->cited_count; i++) {
        if (is_told(finding, finding->cited[i]))
            continue;
        print(out, PLAIN, "  %s: %s", finding->cited[i]->role, finding->cited[i]->call);
        print_place(out, " at ", lint_site_frame(finding->cited[i]));
        end_line(out);
    }
    print(out, GREEN, "  fix: ");
    print(out, PLAIN, "%s", finding->hint);
    end_line(out);
    end_line(out);
}

static void print_remark(const report *out, const lint_result *result, const char *remark)
{
    print(out, FAINT, "%s: %s", result->file, remark);
    end_line(out);
}

static void print_findings(const report *out, const lint_result *result)
{
    text folded = {0};
    for (size_t first = 0, end = 0; first < result->finding_count; first = end) {
        const lint_finding *finding = result->findings[first];
        while (end < result->finding_count && result->findings[end]->rule == finding->rule &&
               result->findings[end]->severity == finding->severity)
            end++;
        bool folds = finding->severity == LINT_NOTE && !out->style.all_notes &&
                     end - first > SHOWN_NOTES + 1;
        for (size_t i = first; i < (folds ? first + SHOWN_NOTES : end); i++)
            print_finding(out, result, result->findings[i]);
        if (folds)
            text_add(&folded, "%s%zu of %s",
                     folded.length ? ", " : "--all-notes shows smaller notes: ",
                     end - first - SHOWN_NOTES, finding->rule->name);
    }
    if (folded.length > 0)
        print_remark(out, result, folded.bytes);
    free(folded.bytes);
}

static void add_text(report *out, const lint_result *result, const trace *recording)
{
    (void)recording;
    if (out->inputs > 0 && result->finding_count > 0)
        end_line(out);
    print_findings(out, result);
    for (size_t i = 0; i < result->remarks.count; i++)
        print_remark(out, result, result->remarks.items[i]);
    char *sentence = NULL;
    for (size_t i = 0; (sentence = report_skipped(result, i)) != NULL; i++) {
        print_remark(out, result, sentence);
        free(sentence);
    }
    fflush(out->stream);
}

static void finish_text(report *out)
{
    char *totals = report_totals(out);
    print(out, BOLD, "%s", totals);
    end_line(out);
    free(totals);
}

const report_format report_text = {add_text, finish_text};
