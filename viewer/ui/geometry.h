/* Points and rectangles in logical pixels. Layout is done by cutting slices off a rectangle. */
#ifndef VIEWER_UI_GEOMETRY_H
#define VIEWER_UI_GEOMETRY_H

#include <math.h>
#include <stdbool.h>

typedef struct {
    float x, y;
} ui_point;

typedef struct {
    float x, y, w, h;
} ui_rect;

static inline float ui_clamp(float value, float low, float high)
{
    return fmaxf(low, fminf(value, high));
}

static inline bool ui_contains(ui_rect rect, ui_point p)
{
    return p.x >= rect.x && p.y >= rect.y && p.x < rect.x + rect.w && p.y < rect.y + rect.h;
}

static inline ui_point ui_middle(ui_rect rect)
{
    return (ui_point){rect.x + rect.w / 2, rect.y + rect.h / 2};
}

static inline ui_rect ui_intersect(ui_rect a, ui_rect b)
{
    float x = fmaxf(a.x, b.x);
    float y = fmaxf(a.y, b.y);
    return (ui_rect){x, y, fmaxf(0, fminf(a.x + a.w, b.x + b.w) - x),
                     fmaxf(0, fminf(a.y + a.h, b.y + b.h) - y)};
}

static inline ui_rect ui_inset(ui_rect rect, float dx, float dy)
{
    return (ui_rect){rect.x + dx, rect.y + dy, fmaxf(0, rect.w - 2 * dx),
                     fmaxf(0, rect.h - 2 * dy)};
}

/* A rectangle of at most w by h in the middle of `rect`. */
static inline ui_rect ui_centered(ui_rect rect, float w, float h)
{
    w = fminf(w, rect.w);
    h = fminf(h, rect.h);
    return (ui_rect){rect.x + floorf((rect.w - w) / 2), rect.y + floorf((rect.h - h) / 2), w, h};
}

/* Each cut shrinks `rect` and returns the slice, which is never larger than what was left. */
static inline ui_rect ui_cut_left(ui_rect *rect, float w)
{
    w = ui_clamp(w, 0, rect->w);
    rect->x += w;
    rect->w -= w;
    return (ui_rect){rect->x - w, rect->y, w, rect->h};
}

static inline ui_rect ui_cut_right(ui_rect *rect, float w)
{
    w = ui_clamp(w, 0, rect->w);
    rect->w -= w;
    return (ui_rect){rect->x + rect->w, rect->y, w, rect->h};
}

static inline ui_rect ui_cut_top(ui_rect *rect, float h)
{
    h = ui_clamp(h, 0, rect->h);
    rect->y += h;
    rect->h -= h;
    return (ui_rect){rect->x, rect->y - h, rect->w, h};
}

static inline ui_rect ui_cut_bottom(ui_rect *rect, float h)
{
    h = ui_clamp(h, 0, rect->h);
    rect->h -= h;
    return (ui_rect){rect->x, rect->y + rect->h, rect->w, h};
}

#endif
