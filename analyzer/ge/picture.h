/* The picture that the device displayed, put together from a frame's TRACE_PICTURE events. */
#ifndef GESCOPE_ANALYZER_GE_PICTURE_H
#define GESCOPE_ANALYZER_GE_PICTURE_H

#include "analyzer/base/image.h"
#include "analyzer/trace/event.h"

/* Ignores other events. A zeroed `picture` becomes a 480x272 one at the first band of rows. */
void ge_picture_add(image *picture, const trace_event *event);

#endif
