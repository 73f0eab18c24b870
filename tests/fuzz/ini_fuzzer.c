/* gescope.ini, through the recorder's own reader. What comes out must be safe for it to use. */
#include "recorder/settings.h"
#include "tests/fuzz/fuzz.h"

#include <stdlib.h>
#include <string.h>

static void check_complaint(void *context, uint32_t line, const char *problem)
{
    (void)context;
    if (line == 0 || strlen(problem) == 0)
        abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    settings read;
    settings_init(&read);
    settings_parse(&read, data, (uint32_t)size, check_complaint, NULL);
    if (!memchr(read.output, 0, sizeof read.output) ||
        read.uncached_count > SETTINGS_MAX_UNCACHED ||
        (read.buffer_size != 0 && read.buffer_size < SETTINGS_MIN_BUFFER) ||
        read.buffer_size > SETTINGS_MAX_BUFFER || read.deep_range.start > read.deep_range.end)
        abort();
    return 0;
}
