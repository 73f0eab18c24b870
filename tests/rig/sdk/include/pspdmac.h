/* Copies by the DMA controller, which does not see the CPU's cache. */
#ifndef RIG_SDK_PSPDMAC_H
#define RIG_SDK_PSPDMAC_H

#include <psptypes.h>

int sceDmacMemcpy(void *to, const void *from, SceSize size);
int sceDmacTryMemcpy(void *to, const void *from, SceSize size);

#endif
