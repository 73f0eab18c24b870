/* C13: clears a buffer through the cache, then uses it as a sceGu list. */
#include "tests/cases/shapes.h"

// modes: cache=on
int main(void)
{
    case_init();
    void *list = memalign(64, 1024);
    memset(list, 0, 1024);
#ifdef REPAIRED
    sceKernelDcacheWritebackInvalidateRange(list, 1024);
#endif
    sceGuStart(GU_DIRECT, list); // expect-error: cache-dirty-overwrite
    sceGuClear(GU_COLOR_BUFFER_BIT);
    case_end_frame();
    return 0;
}
