/* The entry point of an injected program: starts the recorder, and then the program. */
#include "recorder/bytes.h"
#include "recorder/common/fingerprint.h"
#include "recorder/common/format.h"
#include "recorder/common/injected.h"
#include "recorder/log.h"
#include "recorder/start.h"
#include "recorder/system.h"

typedef int entry_point(uint32_t argument_size, const char *arguments);

entry_point gescope_injected_entry;

/* `gescope inject` finds this by its mark and fills it in. */
static volatile struct gescope_injected injected = {.mark = GESCOPE_INJECTED_MARK};

static gescope_start start;
static struct gescope_fingerprint fingerprint;

/* The arguments lie on the stack of a thread that ends as soon as it has started main. */
static char program_path[2 * LOG_FOLDER_SIZE];

int gescope_injected_entry(uint32_t argument_size, const char *arguments)
{
    uint32_t bias = (uint32_t)&injected - injected.self;
    fingerprint.module_info = injected.module_info + bias;
    fingerprint.code_start = injected.code_start + bias;
    fingerprint.code_end = injected.code_end + bias;
    fingerprint.code_hash = injected.code_hash;
    fingerprint.flags = GESCOPE_FINGERPRINT_HASHED | GESCOPE_FINGERPRINT_FROM_FILE;

    if (arguments && argument_size) {
        bytes_copy(program_path, arguments, lesser(argument_size, sizeof program_path - 1));
        start.program_path = program_path;
    }
    start.fingerprint = &fingerprint;
    start.gu_list = injected.gu_list ? injected.gu_list + bias : 0;
    start.flags = TRACE_INFO_INJECTED | (injected.gu_list ? TRACE_INFO_GU_HOOKED : 0);
    start.first_frame = injected.first_frame;
    start.frames = injected.frames;
    gescope_recorder_start(&start);
    return ((entry_point *)(injected.entry + bias))(argument_size, arguments);
}
