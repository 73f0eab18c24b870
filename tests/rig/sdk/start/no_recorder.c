/* gescope.h's functions for a link without the recorder, so that one object serves both links. */
#include <gescope.h>

#define UNUSED __attribute__((unused))

void gescope_capture(UNUSED unsigned frames)
{
}

int gescope_is_capturing(void)
{
    return 0;
}

void gescope_push_group(UNUSED const char *name)
{
}

void gescope_pop_group(void)
{
}

void gescope_name_buffer(UNUSED const void *address, UNUSED unsigned size, UNUSED const char *name)
{
}

void gescope_declare_uncached(UNUSED const void *address, UNUSED unsigned size)
{
}
