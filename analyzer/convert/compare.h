/* Compares what two actions do. Where data lies does not count, and neither does anything that the
 * GE would not use: registers without effect, padding in vertices, texels that are not sampled. */
#ifndef GESCOPE_ANALYZER_CONVERT_COMPARE_H
#define GESCOPE_ANALYZER_CONVERT_COMPARE_H

#include "analyzer/base/text.h"
#include "analyzer/convert/playback.h"

/* Starts zeroed. */
typedef struct {
    const char *kind; /* "command", "register", "matrix", "vertices", "texture", ... */
    text what;
    text sides[2];
} difference;

/* Compares the latest steps of two playbacks; each is an action, a frame's end, or NULL for the
 * end of the file. Returns whether they differ. */
bool compare_steps(playback plays[2], difference *found);
void difference_free(difference *found);

#endif
