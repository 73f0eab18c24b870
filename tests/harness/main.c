/*
 * run-cases BUILD CASE.c...: records each case and its twin on the rig, lints the traces, and
 * prints TAP. Each run leaves its trace and findings in a folder under BUILD/cases.
 */
#include "tests/harness/judge.h"
#include "tests/rig/rig.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

enum {
    /* A deep capture reads all RAM at every whole-cache writeback, so less of it is quicker. */
    DEFAULT_RAM_KIB = 4096,
    EMULATOR_AND_PSP = 1 << 0 | 1 << (CASE_MODE_CACHE | CASE_MODE_LAGGING),
};

typedef struct {
    char text[PATH_MAX];
} path;

typedef struct {
    const char *build;
    const case_file *file;
    bool twin;
    unsigned mode;
    path program, folder;
    FILE *complaints;
} run;

PRINTF_LIKE(1, 2) static path path_of(const char *format, ...)
{
    path made;
    va_list values;
    va_start(values, format);
    vsnprintf(made.text, sizeof made.text, format, values);
    va_end(values);
    return made;
}

static const char *mode_name(unsigned mode)
{
    static const char *const names[CASE_MODES] = {"off-prompt", "on-prompt", "off-lagging",
                                                  "on-lagging"};
    return names[mode];
}

static unsigned modes_of(const case_file *file)
{
    static const char *const timing_families[] = {"/cache/", "/sync/", "/correct/"};
    if (file->modes)
        return file->modes;
    for (size_t i = 0; i < COUNT_OF(timing_families); i++) {
        if (strstr(file->path, timing_families[i]))
            return CASE_ALL_MODES;
    }
    return EMULATOR_AND_PSP;
}

static bool prepare_stick(const run *one, failure *why)
{
    path stick = path_of("%s/ms0/", one->folder.text);
    for (char *slash = stick.text; (slash = strchr(slash + 1, '/')) != NULL;) {
        *slash = '\0';
        mkdir(stick.text, 0755);
        *slash = '/';
    }
    remove(path_of("%scase.getrace", stick.text).text);
    remove(path_of("%sgescope.log", stick.text).text);
    FILE *ini = fopen(path_of("%sgescope.ini", stick.text).text, "w");
    if (!ini)
        return failure_set(why, "%s: %s", stick.text, strerror(errno));
    fputs("first_frame = 0\nframes = 20\noutput = ms0:/case.getrace\n", ini);
    for (size_t i = 0; i < one->file->settings.count; i++)
        fprintf(ini, "%s\n", one->file->settings.items[i]);
    fclose(ini);
    return true;
}

static bool record(const run *one, failure *why)
{
    rig_hardware hardware = {.cache = one->mode & CASE_MODE_CACHE,
                             .ram_kib = one->file->ram_kib ? one->file->ram_kib : DEFAULT_RAM_KIB};
    rig *machine = rig_open(one->program.text, &hardware, why);
    if (!machine)
        return false;
    rig_result result = rig_run(machine, &(rig_options){.lagging = one->mode & CASE_MODE_LAGGING,
                                                        .draw = true,
                                                        .root = one->folder.text});
    rig_close(machine);
    bool must_hang = one->file->hangs && !one->twin;
    if (result.outcome != (must_hang ? RIG_HUNG : RIG_EXITED))
        return failure_set(why, "it should %s, but: %s", must_hang ? "hang" : "exit",
                           result.message);
    if (result.refused_waits > 0)
        return failure_set(why, "a blocking call was made where a PSP forbids one");
    return result.status == 0 || failure_set(why, "main returned %d", result.status);
}

/* Returns the wait status, or -1. Standard error goes to `log`. */
static int run_command(const char **words, const char *log)
{
    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, log, O_WRONLY | O_CREAT | O_TRUNC,
                                     0644);
    pid_t child;
    int status = -1;
    if (posix_spawn(&child, words[0], &files, NULL, (char *const *)words, environ) == 0)
        waitpid(child, &status, 0);
    posix_spawn_file_actions_destroy(&files);
    return status;
}

static json_t *lint(const run *one, failure *why)
{
    path command = path_of("%s/gescope", one->build);
    path trace = path_of("%s/ms0/case.getrace", one->folder.text);
    path report = path_of("%s/findings.json", one->folder.text);
    const char *fixed[] = {command.text, "lint", trace.text, "--elf",    one->program.text,
                           "--format",   "json", "-o",       report.text};
    ARRAY(const char *) words = {0};
    for (size_t i = 0; i < COUNT_OF(fixed); i++)
        *ARRAY_PUSH(&words) = fixed[i];
    for (size_t i = 0; i < one->file->lint_flags.count; i++)
        *ARRAY_PUSH(&words) = one->file->lint_flags.items[i];
    *ARRAY_PUSH(&words) = NULL;

    remove(report.text);
    int status = run_command(words.items, path_of("%s/lint.log", one->folder.text).text);
    free(words.items);
    json_t *parsed =
        WIFEXITED(status) && WEXITSTATUS(status) <= 1 ? json_load_file(report.text, 0, NULL) : NULL;
    if (json_is_array(json_object_get(parsed, "findings")))
        return parsed;
    json_decref(parsed);
    failure_set(why, "gescope lint failed with wait status %d; see lint.log", status);
    return NULL;
}

static void run_in_mode(run *one)
{
    const char *name = strrchr(one->file->path, '/') + 1, *variant = one->twin ? ".repaired" : "";
    one->program = path_of("%s/psp/%.*s%s.elf", one->build, (int)strlen(one->file->path) - 2,
                           one->file->path, variant);
    one->folder = path_of("%s/cases/%.*s%s/%s", one->build, (int)strlen(name) - 2, name, variant,
                          mode_name(one->mode));
    long before = ftell(one->complaints);
    failure why;
    json_t *report = prepare_stick(one, &why) && record(one, &why) ? lint(one, &why) : NULL;
    if (report)
        case_judge(one->file, one->twin, one->mode, json_object_get(report, "findings"),
                   one->complaints);
    else
        fprintf(one->complaints, "# %s\n", why.message);
    json_decref(report);
    if (ftell(one->complaints) > before)
        fprintf(one->complaints, "#   in %s\n", one->folder.text);
}

static bool run_program(const char *build, const case_file *file, bool twin)
{
    char *complaints = NULL;
    size_t size = 0;
    run one = {.build = build, .file = file, .twin = twin};
    one.complaints = alloc_checked(open_memstream(&complaints, &size));
    for (one.mode = 0; one.mode < CASE_MODES; one.mode++) {
        if (modes_of(file) >> one.mode & 1)
            run_in_mode(&one);
    }
    fclose(one.complaints);
    printf("%s - %s%s\n%s", size ? "not ok" : "ok", file->path, twin ? ", repaired" : "",
           complaints);
    fflush(stdout);
    free(complaints);
    return size == 0;
}

int main(int argc, char **argv)
{
    bool passed = argc > 2;
    for (int i = 2; i < argc; i++) {
        case_file file;
        failure why = {"a case is named by its path, such as tests/cases/cache/c1.c"};
        if (strchr(argv[i], '/') && case_read(&file, argv[i], &why)) {
            passed &= run_program(argv[1], &file, false);
            passed &= !file.has_twin || run_program(argv[1], &file, true);
            case_free(&file);
        } else {
            printf("not ok - %s\n", why.message);
            passed = false;
        }
    }
    return !passed;
}
