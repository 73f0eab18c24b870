/* The rig as a command. */
#include "tests/rig/rig.h"

#include <getopt.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { STATUS_FAILED = 1, STATUS_USAGE = 2, STATUS_HUNG = 3, STATUS_FAULTED = 4 };

static const char usage[] =
    "usage: rig PROGRAM [OPTION...]    runs an ELF, PRX or EBOOT.PBP on a simulated PSP\n"
    "  --root DIR              the folders DIR/ms0, DIR/ef0 and DIR/host0 are the devices\n"
    "  --cache on|off          on is a PSP, and the default; off is an emulator\n"
    "  --ge prompt|lagging     run lists at each kick (the default), or at the next wait\n"
    "  --draw                  draw the pixels\n"
    "  --screenshot OUT.png    draw, and save the last picture shown\n"
    "  --truth OUT             list the stale bytes that the GE read\n"
    "  --argv0 PATH            ms0:/EBOOT.PBP\n"
    "  --arg TEXT              argv[1]\n"
    "  --ram-kib N             the size of user RAM\n"
    "  --stick-bytes N         ms0: is full after N bytes\n"
    "  --no-stick              nothing on ms0: can be opened for writing\n"
    "  --io-microseconds N     how long each read and write blocks\n"
    "  --press FROM[-TO]:MASK  hold buttons from one vblank to another\n"
    "  --max-instructions N    count a longer run as hung\n"
    "  --count FROM-TO         count the instructions at these addresses apart\n"
    "  --stats                 print counts\n"
    "Exit status: 0, 1 if main returned a failure, 2 usage, 3 hung, 4 faulted.\n";

typedef struct request {
    rig_hardware hardware;
    rig_options options;
    const char *screenshot, *truth;
    bool stats;
} request;

/* "FROM" or "FROM-TO". Returns what follows. */
static const char *read_range(const char *text, uint32_t *from, uint32_t *to)
{
    char *end;
    *from = (uint32_t)strtoul(text, &end, 0);
    *to = *end == '-' ? (uint32_t)strtoul(end + 1, &end, 0) : UINT32_MAX;
    return end;
}

static bool read_choice(const char *text, const char *yes, const char *no, bool *chosen)
{
    *chosen = strcmp(text, yes) == 0;
    return *chosen || strcmp(text, no) == 0;
}

static bool read_option(request *wanted, int letter, const char *value)
{
    rig_options *options = &wanted->options;
    uint64_t number = value ? strtoull(value, NULL, 0) : 0;
    switch (letter) {
    case 'c':
        return value && read_choice(value, "on", "off", &wanted->hardware.cache);
    case 'g':
        return value && read_choice(value, "lagging", "prompt", &options->lagging);
    case 'r':
        return (options->root = value) != NULL;
    case 'd':
        return (options->draw = true);
    case 'o':
        options->draw = true;
        return (wanted->screenshot = value) != NULL;
    case 't':
        wanted->hardware.truth = true;
        return (wanted->truth = value) != NULL;
    case '0':
        return (options->argv0 = value) != NULL;
    case '1':
        return (options->argument = value) != NULL;
    case 'k':
        return (wanted->hardware.ram_kib = (uint32_t)number) > 0;
    case 'b':
        return (options->stick_bytes = number) > 0;
    case 'n':
        return (options->no_stick = true);
    case 'i':
        return (options->io_microseconds = (uint32_t)number) > 0;
    case 'p':
        value = value ? read_range(value, &options->press_from, &options->press_to) : "";
        return *value == ':' && (options->buttons = (uint32_t)strtoul(value + 1, NULL, 0)) != 0;
    case 'm':
        return (options->max_instructions = number) > 0;
    case 'C':
        return value && !*read_range(value, &options->count_from, &options->count_to);
    case 's':
        return (wanted->stats = true);
    default:
        return false;
    }
}

static bool read_arguments(request *wanted, int argc, char **argv)
{
    static const struct option names[] = {
        {"root", 1, NULL, 'r'},
        {"cache", 1, NULL, 'c'},
        {"ge", 1, NULL, 'g'},
        {"draw", 0, NULL, 'd'},
        {"screenshot", 1, NULL, 'o'},
        {"truth", 1, NULL, 't'},
        {"argv0", 1, NULL, '0'},
        {"arg", 1, NULL, '1'},
        {"ram-kib", 1, NULL, 'k'},
        {"stick-bytes", 1, NULL, 'b'},
        {"no-stick", 0, NULL, 'n'},
        {"io-microseconds", 1, NULL, 'i'},
        {"press", 1, NULL, 'p'},
        {"max-instructions", 1, NULL, 'm'},
        {"count", 1, NULL, 'C'},
        {"stats", 0, NULL, 's'},
        {0},
    };
    for (int letter; (letter = getopt_long(argc, argv, "", names, NULL)) != -1;) {
        if (!read_option(wanted, letter, optarg))
            return false;
    }
    return optind == argc - 1;
}

static void print_truth(void *stream, const rig_truth *truth)
{
    static const char *const kinds[] = {"commands", "vertices", "indices", "texture",
                                        "palette",  "source",   "dma"};
    if (truth->kind == RIG_OVERWRITE)
        fputs("overwrite", stream);
    else
        fprintf(stream, "stale draw=%u kind=%s", truth->draw, kinds[truth->kind]);
    fprintf(stream, " address=0x%08x size=%u\n", truth->address, truth->size);
}

static void print_stats(const rig_result *result)
{
    printf("instructions %" PRIu64 "\ninstructions_in_range %" PRIu64 "\n", result->instructions,
           result->instructions_in_range);
    printf("draws %u\nflips %u\nvblanks %u\npeak_memory %u\nrefused_waits %u\n", result->draws,
           result->flips, result->vblanks, result->peak_memory, result->refused_waits);
}

static int run(rig *machine, request *wanted, failure *why)
{
    FILE *truth = wanted->truth ? fopen(wanted->truth, "w") : NULL;
    if (wanted->truth && !truth) {
        failure_set(why, "%s cannot be written", wanted->truth);
        return STATUS_USAGE;
    }
    wanted->options.user = truth;
    wanted->options.on_truth = truth ? print_truth : NULL;
    rig_result result = rig_run(machine, &wanted->options);
    if (truth)
        fclose(truth);
    if (wanted->stats)
        print_stats(&result);
    if (wanted->screenshot) {
        image picture = rig_screen(machine);
        bool saved = image_write_png(&picture, wanted->screenshot, why);
        image_free(&picture);
        if (!saved)
            return STATUS_USAGE;
    }
    if (result.outcome == RIG_EXITED) {
        failure_set(why, "main returned %d", result.status);
        return result.status ? STATUS_FAILED : 0;
    }
    failure_set(why, "%s: %s", result.outcome == RIG_HUNG ? "hung" : "faulted", result.message);
    return result.outcome == RIG_HUNG ? STATUS_HUNG : STATUS_FAULTED;
}

int main(int argc, char **argv)
{
    request wanted = {.hardware.cache = true, .options.console = stdout};
    if (!read_arguments(&wanted, argc, argv)) {
        fputs(usage, stderr);
        return STATUS_USAGE;
    }
    failure why;
    rig *machine = rig_open(argv[optind], &wanted.hardware, &why);
    int status = machine ? run(machine, &wanted, &why) : STATUS_USAGE;
    if (status != 0)
        fprintf(stderr, "rig: %s\n", why.message);
    rig_close(machine);
    return status;
}
