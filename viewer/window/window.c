#include "viewer/window/window.h"

#include "viewer/ui/text.h"
#include "viewer/window/events.h"
#include "viewer/window/view.h"

#include <stdlib.h>
#include <string.h>

#define PLAIN_DPI 96.0F
#define SCALE_STEP 0.25F

enum { IDLE_POLL_MS = 500, BUSY_POLL_MS = 40, PROGRESS_DELAY_MS = 250, PROGRESS_PERIOD_MS = 100 };

typedef struct {
    const viewer_options *options;
    SDL_Window *handle;
    SDL_Cursor *cursors[UI_CURSOR_COUNT];
    view view;
    app *viewer;
    float scale; /* window units to a logical pixel; a window unit may be several device pixels */
    uint64_t next_progress, next_poll;
    bool quit, stale;
} window;

/* Wayland and macOS scale the window themselves. On X11 that is left to the program. */
static float desktop_scale(void)
{
    if (strcmp(SDL_GetCurrentVideoDriver(), "x11") != 0)
        return 1;
    const char *stated = getenv("GDK_SCALE");
    float scale = stated ? strtof(stated, NULL) : 0;
    float dpi;
    if (!(scale >= 1) && SDL_GetDisplayDPI(0, NULL, &dpi, NULL) == 0)
        scale = floorf(dpi / PLAIN_DPI / SCALE_STEP + 0.1F) * SCALE_STEP;
    return ui_clamp(scale, 1, VIEWER_LARGEST_SCALE);
}

static void set_scale(window *w, float scale)
{
    w->scale = ui_clamp(scale, VIEWER_SMALLEST_SCALE, VIEWER_LARGEST_SCALE);
    SDL_SetWindowMinimumSize(w->handle, (int)(VIEWER_LEAST_WIDTH * w->scale),
                             (int)(VIEWER_LEAST_HEIGHT * w->scale));
}

static bool create_handle(window *w, failure *why)
{
    /* The picture is painted in memory, so on X11 OpenGL would only cost time and memory. */
    if (strcmp(SDL_GetCurrentVideoDriver(), "x11") == 0)
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    const viewer_options *options = w->options;
    float scale = options->scale > 0 ? options->scale : desktop_scale();
    float width = (float)options->width * scale;
    float height = (float)options->height * scale;
    if (!options->width) {
        SDL_Rect screen = {0, 0, VIEW_DEFAULT_WIDTH, VIEW_DEFAULT_HEIGHT};
        SDL_GetDisplayUsableBounds(0, &screen);
        width = ui_clamp(VIEW_DEFAULT_WIDTH * scale, (float)screen.w * 0.8F, (float)screen.w);
        height = ui_clamp(VIEW_DEFAULT_HEIGHT * scale, (float)screen.h * 0.8F, (float)screen.h);
    }
    w->handle =
        SDL_CreateWindow("gescope", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, (int)width,
                         (int)height, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (!w->handle)
        return failure_set(why, "cannot open a window: %s", SDL_GetError());
    set_scale(w, scale);
    w->cursors[UI_CURSOR_ARROW] = SDL_CreateSystemCursor(SDL_SYSTEM_CURSOR_ARROW);
    w->cursors[UI_CURSOR_COLUMNS] = SDL_CreateSystemCursor(SDL_SYSTEM_CURSOR_SIZEWE);
    w->cursors[UI_CURSOR_ROWS] = SDL_CreateSystemCursor(SDL_SYSTEM_CURSOR_SIZENS);
    return true;
}

static bool fit_view(window *w, failure *why)
{
    SDL_Surface *surface = SDL_GetWindowSurface(w->handle);
    if (!surface)
        return failure_set(why, "cannot draw in the window: %s", SDL_GetError());
    int units;
    SDL_GetWindowSize(w->handle, &units, NULL);
    float density = roundf((float)surface->w / (float)units / SCALE_STEP) * SCALE_STEP;
    return view_resize(&w->view, surface->w, surface->h, w->scale * fmaxf(1, density), why);
}

static void present(const window *w)
{
    paint_canvas canvas = w->view.canvas;
    SDL_Surface *surface = SDL_GetWindowSurface(w->handle);
    if (!surface)
        return;
    SDL_ConvertPixels(SDL_min(canvas.width, surface->w), SDL_min(canvas.height, surface->h),
                      SDL_PIXELFORMAT_ARGB8888, canvas.pixels, canvas.width * (int)sizeof(uint32_t),
                      surface->format->format, surface->pixels, surface->pitch);
    SDL_UpdateWindowSurface(w->handle);
}

static bool show_progress(void *user, double done)
{
    window *w = user;
    uint64_t now = SDL_GetTicks64();
    if (now >= w->next_progress) {
        w->next_progress = now + PROGRESS_PERIOD_MS;
        w->quit = w->quit || SDL_QuitRequested();
        w->stale = true;
        view_paint_progress(&w->view, done);
        present(w);
    }
    return !w->quit;
}

static bool repaint(window *w, failure *why)
{
    if (!fit_view(w, why))
        return false;
    view_paint(&w->view, w->viewer);
    w->stale = false;
    present(w);
    SDL_SetCursor(w->cursors[ui_current_cursor(w->view.ui)]);
    char *title = app_title(w->viewer);
    SDL_SetWindowTitle(w->handle, title);
    free(title);
    return !w->options->text || view_write_text(&w->view, w->options->text, why);
}

static void take_input(window *w)
{
    view_pass(&w->view, w->viewer);
    char *copied = ui_take_copied(w->view.ui);
    if (copied)
        SDL_SetClipboardText(copied);
    free(copied);
    app_requests requests = app_take_requests(w->viewer);
    w->quit = w->quit || requests.quit;
    if (requests.larger)
        set_scale(w, w->scale + (float)requests.larger * SCALE_STEP);
    w->stale = true;
}

static void press_key(window *w, uint32_t key)
{
    ui_input_key(w->view.ui, key);
    take_input(w);
}

static void type_text(window *w, const char *typed)
{
    while (*typed && *typed != '\n')
        press_key(w, ui_next_character(&typed));
}

static void handle_key(window *w, uint32_t key)
{
    if (key != (UI_CTRL | 'v')) {
        press_key(w, key);
    } else if (ui_is_typing(w->view.ui)) {
        char *pasted = SDL_GetClipboardText();
        type_text(w, pasted);
        SDL_free(pasted);
    }
}

static void handle_event(window *w, const SDL_Event *event)
{
    if (events_mouse(w->view.ui, event, w->scale)) {
        /* Motion needs no pass of its own: the next one sees where the mouse has got to. */
        if (event->type != SDL_MOUSEMOTION)
            take_input(w);
        w->stale = true;
    } else if (event->type == SDL_KEYDOWN && events_key(&event->key.keysym)) {
        handle_key(w, events_key(&event->key.keysym));
    } else if (event->type == SDL_TEXTINPUT && !events_is_shortcut(SDL_GetModState())) {
        type_text(w, event->text.text);
    } else if (event->type == SDL_DROPFILE) {
        app_open(w->viewer, event->drop.file);
        SDL_free(event->drop.file);
        w->stale = true;
    } else if (event->type == SDL_WINDOWEVENT) {
        if (event->window.event == SDL_WINDOWEVENT_LEAVE && !SDL_GetMouseState(NULL, NULL))
            ui_input_move(w->view.ui, (ui_point){-1, -1});
        w->stale = true;
    } else if (event->type == SDL_QUIT) {
        w->quit = true;
    }
}

static bool run_loop(window *w, failure *why)
{
    while (!w->quit) {
        if (w->stale && !repaint(w, why))
            return false;
        int period = app_is_busy(w->viewer) ? BUSY_POLL_MS : IDLE_POLL_MS;
        SDL_Event event;
        bool has_event = SDL_WaitEventTimeout(&event, period);
        w->next_progress = SDL_GetTicks64() + PROGRESS_DELAY_MS;
        for (; has_event; has_event = SDL_PollEvent(&event))
            handle_event(w, &event);
        if (SDL_GetTicks64() >= w->next_poll) {
            w->next_poll = SDL_GetTicks64() + (uint64_t)period / 2;
            w->stale = app_poll(w->viewer) || w->stale;
        }
    }
    return true;
}

/* With no display SDL falls back on drivers that show nothing, and the viewer would seem hung. */
static bool start_video(failure *why)
{
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    const char *driver = SDL_Init(SDL_INIT_VIDEO) == 0 ? SDL_GetCurrentVideoDriver() : NULL;
    if (!driver || strcmp(driver, "offscreen") == 0 || strcmp(driver, "dummy") == 0)
        return failure_set(why, "there is no display to open a window on; "
                                "--screenshot OUT.png works without one");
    return true;
}

bool window_run(const viewer_options *options, failure *why)
{
    window w = {.options = options};
    bool good = start_video(why) && create_handle(&w, why) && fit_view(&w, why);
    if (good) {
        w.next_progress = SDL_GetTicks64() + PROGRESS_DELAY_MS;
        w.viewer = app_new(show_progress, &w);
        w.stale = true;
        failure shown_in_window;
        app_start(w.viewer, options, &shown_in_window);
        good = run_loop(&w, why);
        app_free(w.viewer);
    }
    view_free(&w.view);
    for (int i = 0; i < UI_CURSOR_COUNT; i++)
        SDL_FreeCursor(w.cursors[i]);
    if (w.handle)
        SDL_DestroyWindow(w.handle);
    SDL_Quit();
    return good;
}
