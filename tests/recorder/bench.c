/* What the recorder costs, counted in MIPS instructions and bytes on the rig. */
#include "tests/recorder/session.h"

#include <inttypes.h>

enum { PSP_1000_KIB = 24 << 10, PSP_2000_KIB = 56 << 10, KIB = 1024 };

typedef struct {
    const char *name;
    bool cache;
    const char *depth;
} setting;

static const setting settings[] = {
    {"PSP, normal", true, "normal"},
    {"emulator, normal", false, "normal"},
    {"emulator, deep", false, "deep"},
};

enum { SETTING_COUNT = sizeof settings / sizeof settings[0] };

typedef struct {
    uint64_t instructions, trace_size;
} cost;

static cost capture(const setting *how, const char *program, int drawn, int first, int frames)
{
    session run;

    session_open(&run);
    run.hardware = (rig_hardware){.cache = how->cache, .ram_kib = PSP_1000_KIB};
    run.options.draw = true;
    session_write(&run, "gescope.ini", "first_frame = %d\nframes = %d\ndepth = %s\n", first, frames,
                  how->depth);
    session_run(&run, program, drawn);
    cost taken = {run.result.instructions, session_size(&run, "gescope.getrace")};
    session_close(&run);
    return taken;
}

static void print_idle_costs(void)
{
    session_hook_cost costs[SESSION_MAX_HOOKS];
    size_t count = session_idle_costs(costs);

    printf("Instructions added to a hooked call while idle (target: at most 20)\n");
    printf("  %-32s %6s %8s\n", "", "mean", "slowest");
    for (size_t i = 0; i < count; i++)
        printf("  %-32s %6.1f %8ld\n", costs[i].name, costs[i].mean, costs[i].slowest);
    printf("  The slowest flip or wait is the one in twelve that reads the buttons.\n");
}

/* The same four frames are drawn each time, so only the capture differs. */
static void print_frame_costs(const char *program, const char *description)
{
    printf("\nMillions of instructions to capture %s\n", description);
    printf("  %-32s %11s %11s\n", "", "first frame", "each more");
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        double none = (double)capture(&settings[i], program, 4, 1000, 1).instructions;
        double one = (double)capture(&settings[i], program, 4, 1, 1).instructions;
        double three = (double)capture(&settings[i], program, 4, 1, 3).instructions;
        printf("  %-32s %11.1f %11.1f\n", settings[i].name, (one - none) / 1e6,
               (three - one) / 2e6);
    }
}

static void print_footprint(void)
{
    printf("\nAdded to a program, in KiB\n");
    printf("  %-32s %6.1f  (target: at most 64)\n", "code and constants",
           (double)session_added_code() / KIB);
    printf("  %-32s %6u  (target: at most 1024)\n", "all memory, 32 MiB PSP",
           session_added_memory(PSP_1000_KIB) / KIB);
    printf("  %-32s %6u\n", "all memory, 64 MiB PSP", session_added_memory(PSP_2000_KIB) / KIB);
    printf("  %-32s %6" PRIu64 "\n", "trace of a frame that reads 8 MiB",
           capture(&settings[0], "heavy", 1, 0, 1).trace_size / KIB);
}

static void print_static_sizes(void)
{
    printf("\nKiB of trace for a static scene of 500 draws (target: less than 3 times)\n");
    printf("  %-32s %8s %11s %6s\n", "", "1 frame", "100 frames", "times");
    for (size_t i = 0; i < SETTING_COUNT; i++) {
        uint64_t one = capture(&settings[i], "still", 1, 0, 1).trace_size;
        uint64_t hundred = capture(&settings[i], "still", 100, 0, 100).trace_size;
        printf("  %-32s %8" PRIu64 " %11" PRIu64 " %6.2f\n", settings[i].name, one / KIB,
               hundred / KIB, (double)hundred / (double)one);
    }
}

int main(void)
{
    print_idle_costs();
    print_frame_costs("direct", "a frame of 4 draws and 2 range writebacks");
    print_frame_costs("handmade", "a frame of 3 draws and a whole-cache writeback");
    print_frame_costs("still", "a frame of 500 textured draws");
    print_footprint();
    print_static_sizes();
    return 0;
}
