#include "tests/recorder/session.h"

#include <fcntl.h>
#include <ftw.h>
#include <gelf.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void require(bool holds, const char *problem)
{
    if (holds)
        return;
    fprintf(stderr, "cannot run the recorder's programs: %s\n", problem);
    abort();
}

void session_open(session *run)
{
    const char *temporary = getenv("TMPDIR");

    *run = (session){.hardware = {.cache = true, .ram_kib = 4096}};
    snprintf(run->root, sizeof run->root, "%s/gescope-XXXXXX", temporary ? temporary : "/tmp");
    require(mkdtemp(run->root) != NULL, run->root);
    require(mkdir(session_path(run, ""), 0700) == 0, run->path);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

void session_close(session *run)
{
    nftw(run->root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    image_free(&run->screen);
    free(run->console);
}

const char *session_path(session *run, const char *name)
{
    snprintf(run->path, sizeof run->path, "%s/ms0/%s", run->root, name);
    return run->path;
}

void session_write(session *run, const char *name, const char *format, ...)
{
    FILE *file = fopen(session_path(run, name), "w");
    va_list arguments;

    require(file != NULL, run->path);
    va_start(arguments, format);
    vfprintf(file, format, arguments);
    va_end(arguments);
    fclose(file);
}

uint64_t session_size(session *run, const char *name)
{
    struct stat status;
    return stat(session_path(run, name), &status) == 0 ? (uint64_t)status.st_size : 0;
}

static void find_program(char path[PATH_MAX], const char *program, bool plain)
{
    const char *build = getenv("BUILD");
    snprintf(path, PATH_MAX, "%s/psp/tests/recorder/programs/%s%s.elf", build ? build : "build",
             program, plain ? ".plain" : "");
}

void session_run(session *run, const char *program, int number)
{
    char path[PATH_MAX];
    char argument[16];
    size_t console_size = 0;
    failure why;

    find_program(path, program, run->plain);
    rig *machine = rig_open(path, &run->hardware, &why);
    require(machine != NULL, why.message);
    image_free(&run->screen);
    free(run->console);
    snprintf(argument, sizeof argument, "%d", number);

    rig_options options = run->options;
    options.root = run->root;
    options.argument = argument;
    options.console = open_memstream(&run->console, &console_size);
    run->result = rig_run(machine, &options);
    fclose(options.console);
    run->screen = rig_screen(machine);
    rig_close(machine);
}

/* Reads one of the lines that programs/idle.c prints, and moves past it. */
static bool read_cost(char **text, session_hook_cost *cost)
{
    size_t length = strcspn(*text, " ");

    if (length == 0 || length >= SESSION_NAME_SIZE)
        return false;
    snprintf(cost->name, sizeof cost->name, "%.*s", (int)length, *text);
    double total = strtod(*text + length, text);
    cost->mean = total / strtod(*text, text);
    cost->slowest = strtol(*text, text, 10);
    *text += **text == '\n';
    return true;
}

size_t session_idle_costs(session_hook_cost costs[SESSION_MAX_HOOKS])
{
    session with, without;
    session_hook_cost base;
    size_t count = 0;

    session_open(&with);
    session_open(&without);
    without.plain = true;
    session_run(&with, "idle", 0);
    session_run(&without, "idle", 0);
    char *hooked = with.console;
    char *plain = without.console;
    for (; count < SESSION_MAX_HOOKS && read_cost(&hooked, &costs[count]); count++) {
        require(read_cost(&plain, &base), "idle.c printed less without the recorder");
        costs[count].mean -= base.mean;
        costs[count].slowest -= base.slowest;
    }
    session_close(&with);
    session_close(&without);
    return count;
}

uint32_t session_added_memory(uint32_t ram_kib)
{
    session run;

    session_open(&run);
    run.hardware.ram_kib = ram_kib;
    session_write(&run, "gescope.ini", "frames = 1\n");
    session_run(&run, "straddle", 1);
    require(session_size(&run, "gescope.getrace") > 0, run.console);
    uint32_t with = run.result.peak_memory;
    run.plain = true;
    session_run(&run, "straddle", 1);
    session_close(&run);
    return with - run.result.peak_memory;
}

/* Instructions and constants. */
static uint64_t code_size(const char *program, bool plain)
{
    char path[PATH_MAX];
    uint64_t size = 0;
    GElf_Shdr header;

    find_program(path, program, plain);
    elf_version(EV_CURRENT);
    int file = open(path, O_RDONLY);
    Elf *elf = elf_begin(file, ELF_C_READ, NULL);
    require(elf != NULL, path);
    for (Elf_Scn *section = NULL; (section = elf_nextscn(elf, section)) != NULL;) {
        if (gelf_getshdr(section, &header) &&
            (header.sh_flags & (SHF_ALLOC | SHF_WRITE)) == SHF_ALLOC)
            size += header.sh_size;
    }
    elf_end(elf);
    close(file);
    return size;
}

uint64_t session_added_code(void)
{
    return code_size("straddle", false) - code_size("straddle", true);
}
