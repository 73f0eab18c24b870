/* What the selected frame keeps in VRAM, and where. */
#ifndef GESCOPE_ANALYZER_INSPECT_VRAM_H
#define GESCOPE_ANALYZER_INSPECT_VRAM_H

#include "analyzer/inspect/table.h"

enum { INSPECT_VRAM_BYTES = 2 << 20 };

typedef enum {
    INSPECT_USE_DISPLAY,
    INSPECT_USE_COLOR,
    INSPECT_USE_DEPTH,
    INSPECT_USE_TEXTURE,
    INSPECT_USE_VERTICES,
    INSPECT_USE_TRANSFER,
    INSPECT_USES,
} inspect_use;

const char *inspect_use_name(inspect_use use);

/* Lanes are uses, and the axis is bytes from the start of VRAM. A bar has one action: `action`
 * if that uses it, and otherwise the first that does. */
inspect_chart inspect_vram(inspect_session *session, uint32_t action);

#endif
