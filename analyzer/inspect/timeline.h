/* What the CPU and the GE did in the selected frame, in order. A recording has no clock. */
#ifndef GESCOPE_ANALYZER_INSPECT_TIMELINE_H
#define GESCOPE_ANALYZER_INSPECT_TIMELINE_H

#include "analyzer/inspect/table.h"

typedef enum {
    INSPECT_LANE_WRITE,
    INSPECT_LANE_CACHE,
    INSPECT_LANE_KICK,
    INSPECT_LANE_GE,
    INSPECT_LANE_SYNC,
    INSPECT_LANE_DISPLAY,
    INSPECT_LANES,
} inspect_lane;

const char *inspect_lane_name(inspect_lane lane);

/* The axis counts the rows. */
inspect_chart inspect_timeline(inspect_session *session);

#endif
