/* The pictures that place a finding: its frame, and its draw in the target that it went to. */
#ifndef GESCOPE_ANALYZER_REPORT_SCENE_H
#define GESCOPE_ANALYZER_REPORT_SCENE_H

#include "analyzer/lint/lint.h"

/* A picture that could not be made, or has nothing to show, has no pixels. */
typedef struct {
    image frame;       /* as the program meant it */
    image stale_frame; /* as the GE saw it, for a finding about the cache, if that differs */
    image draw;        /* the target after the first draw, dimmed where the draw does not reach */
} report_scene;

/* Replays the trace, and fills one zeroed scene for each of the first `count` findings. */
void report_take_scenes(const trace *recording, const lint_result *result, report_scene *scenes,
                        size_t count);
void report_scene_free(report_scene *scene);

#endif
