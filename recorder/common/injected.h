/* What `gescope inject` tells the recorder that it puts into a program. */
#ifndef GESCOPE_RECORDER_COMMON_INJECTED_H
#define GESCOPE_RECORDER_COMMON_INJECTED_H

#include <stdint.h>

/* Also how an injected program is recognised, stripped or not. */
#define GESCOPE_INJECTED_MARK "gescope injected it"

/* Addresses are link addresses, so that they need no relocations: `self` gives the difference. */
struct gescope_injected {
    char mark[sizeof GESCOPE_INJECTED_MARK];
    uint32_t self;
    uint32_t entry; /* the program's own */
    uint32_t module_info;
    uint32_t code_start, code_end, code_hash;
    uint32_t gu_list;            /* libpspgu's variable; 0 unless sceGu is hooked */
    int32_t first_frame, frames; /* -1 if not given */
};

#endif
