/* The viewer without its window: what is open, what is selected, and a description of every panel
 * for the widget layer. */
#ifndef VIEWER_APP_H
#define VIEWER_APP_H

#include "analyzer/base/failure.h"
#include "viewer/options.h"
#include "viewer/ui/ui.h"

typedef struct app app;

/* Called often during long work, with how much of it is done. Returning false gives it up. */
typedef bool app_progress_fn(void *user, double done);

/* `progress` may be NULL. Nothing is open yet. */
app *app_new(app_progress_fn *progress, void *user);
void app_free(app *viewer);

/* Opens the file in `options` and goes where they say. What fails is also shown in the window. */
bool app_start(app *viewer, const viewer_options *options, failure *why);

/* Opens a recording, or takes a program as the one that was recorded. */
void app_open(app *viewer, const char *path);

void app_describe(app *viewer, ui_context *ui);

/* Collects findings that are ready, and reloads a file that has changed and come to rest. True if
 * the window should be painted again. Call it about twice a second, and more often while busy. */
bool app_poll(app *viewer);
bool app_is_busy(const app *viewer);

/* Until it is not busy. Fails if app_start() was to go to a finding that there is not. */
bool app_wait(app *viewer, failure *why);

/* For the caller to free. */
char *app_title(const app *viewer);

/* What the user asked of the window itself. */
typedef struct {
    bool quit;
    int larger; /* steps by which to scale the interface up */
} app_requests;

app_requests app_take_requests(app *viewer);

#endif
