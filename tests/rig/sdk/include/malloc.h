/* Aligned blocks. */
#ifndef RIG_SDK_MALLOC_H
#define RIG_SDK_MALLOC_H

#include <stdlib.h>

void *memalign(size_t alignment, size_t size);

#endif
