/* The pixel kernel for any processor. */
#include "analyzer/render/kernel/rasterize.h"

void kernel_portable(const kernel_job *job)
{
    run_job(job);
}
