/* The SDL window and its event loop. It paints only after something has happened. */
#ifndef VIEWER_WINDOW_WINDOW_H
#define VIEWER_WINDOW_WINDOW_H

#include "viewer/options.h"

/* Returns when the user closes the window. A bad file is shown in the window, and is no failure. */
bool window_run(const viewer_options *options, failure *why);

#endif
