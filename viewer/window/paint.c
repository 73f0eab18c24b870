#include "viewer/window/paint.h"

#include "viewer/ui/text.h"

#define CHECKER_SIZE 8.0F
#define FAR_AWAY 1e7F
#define BASELINE 0.36F /* below the middle of a line, in font sizes */

typedef struct {
    int left, top, right, bottom;
} box;

typedef struct {
    paint_canvas canvas;
    float scale;
    box clip;
} painter;

static int min(int a, int b)
{
    return a < b ? a : b;
}

static int max(int a, int b)
{
    return a > b ? a : b;
}

static int to_device(const painter *p, float value)
{
    return (int)floorf(ui_clamp(value * p->scale, -FAR_AWAY, FAR_AWAY) + 0.5F);
}

static box to_box(const painter *p, ui_rect rect)
{
    return (box){to_device(p, rect.x), to_device(p, rect.y), to_device(p, rect.x + rect.w),
                 to_device(p, rect.y + rect.h)};
}

static box intersect(box a, box b)
{
    return (box){max(a.left, b.left), max(a.top, b.top), min(a.right, b.right),
                 min(a.bottom, b.bottom)};
}

static uint32_t mix(uint32_t under, uint32_t over, uint32_t alpha)
{
    alpha += alpha >> 7;
    uint32_t red_blue = (over & 0xff00ff) * alpha + (under & 0xff00ff) * (256 - alpha);
    uint32_t green = (over & 0xff00) * alpha + (under & 0xff00) * (256 - alpha);
    return UI_BLACK | (red_blue >> 8 & 0xff00ff) | (green >> 8 & 0xff00);
}

static uint32_t *row_of(const painter *p, int y)
{
    return p->canvas.pixels + (ptrdiff_t)y * p->canvas.width;
}

static void plot(const painter *p, int x, int y, ui_color color, float coverage)
{
    if (x >= p->clip.left && x < p->clip.right && y >= p->clip.top && y < p->clip.bottom) {
        uint32_t *pixel = row_of(p, y) + x;
        *pixel = mix(*pixel, color, (uint32_t)((float)(color >> 24) * coverage));
    }
}

/* As mix(), but a byte at a time, which compilers turn into vector instructions. */
static void tint(uint32_t *pixels, int count, ui_color color)
{
    uint8_t *bytes = (uint8_t *)pixels;
    uint16_t alpha = (uint16_t)((color >> 24) + (color >> 31));
    uint16_t over[4];
    for (int i = 0; i < 4; i++)
        over[i] = (uint16_t)(((color | UI_BLACK) >> (8 * i) & 0xff) * alpha);
    for (ptrdiff_t x = 0; x < count; x++) {
        for (int i = 0; i < 4; i++)
            bytes[4 * x + i] =
                (uint8_t)((uint16_t)(bytes[4 * x + i] * (256 - alpha) + over[i]) >> 8);
    }
}

static void span(const painter *p, int y, int left, int right, ui_color color)
{
    uint32_t *row = row_of(p, y);
    left = max(left, p->clip.left);
    right = min(right, p->clip.right);
    if (color >> 24 == 0xff) {
        for (int x = left; x < right; x++)
            row[x] = color;
    } else if (left < right) {
        tint(row + left, right - left, color);
    }
}

static void paint_fill(const painter *p, const ui_shape *shape)
{
    box whole = to_box(p, shape->rect);
    box seen = intersect(whole, p->clip);
    int radius = min(to_device(p, shape->radius),
                     min(whole.right - whole.left, whole.bottom - whole.top) / 2);
    for (int y = seen.top; y < seen.bottom; y++) {
        int from_edge = min(y - whole.top, whole.bottom - 1 - y);
        int corner = from_edge < radius ? radius : 0;
        for (int x = 0; x < corner; x++) {
            float distance = hypotf((float)(radius - x) - 0.5F, (float)(radius - from_edge) - 0.5F);
            float coverage = ui_clamp((float)radius - distance + 0.5F, 0, 1);
            plot(p, whole.left + x, y, shape->color, coverage);
            plot(p, whole.right - 1 - x, y, shape->color, coverage);
        }
        span(p, y, whole.left + corner, whole.right - corner, shape->color);
    }
}

static ui_point scaled(const painter *p, ui_point point)
{
    return (ui_point){ui_clamp(point.x * p->scale, -FAR_AWAY, FAR_AWAY),
                      ui_clamp(point.y * p->scale, -FAR_AWAY, FAR_AWAY)};
}

/* Walks along the longer axis, and shades each pixel across by how much of it the line covers. */
static void paint_line(const painter *p, const ui_shape *shape)
{
    ui_point a = scaled(p, shape->points[0]);
    ui_point b = scaled(p, shape->points[1]);
    bool steep = fabsf(b.y - a.y) > fabsf(b.x - a.x);
    if (steep) {
        a = (ui_point){a.y, a.x};
        b = (ui_point){b.y, b.x};
    }
    float slope = a.x == b.x ? 0 : (b.y - a.y) / (b.x - a.x);
    float half = p->scale * sqrtf(1 + slope * slope) / 2;
    int first = (int)floorf(fminf(a.x, b.x) + 0.5F);
    int end = max(first + 1, (int)floorf(fmaxf(a.x, b.x) + 0.5F));
    first = max(first, steep ? p->clip.top : p->clip.left);
    end = min(end, steep ? p->clip.bottom : p->clip.right);
    for (int along = first; along < end; along++) {
        float middle = a.y + ((float)along + 0.5F - a.x) * slope;
        for (int across = (int)floorf(middle - half); (float)across < middle + half; across++) {
            float coverage =
                fminf((float)across + 1, middle + half) - fmaxf((float)across, middle - half);
            plot(p, steep ? across : along, steep ? along : across, shape->color, coverage);
        }
    }
}

static void paint_triangle(const painter *p, const ui_shape *shape)
{
    box seen = intersect(to_box(p, shape->rect), p->clip);
    ui_point corners[3];
    for (int i = 0; i < 3; i++)
        corners[i] = scaled(p, shape->points[i]);
    for (int y = seen.top; y < seen.bottom; y++) {
        float middle = (float)y + 0.5F;
        float left = FAR_AWAY;
        float right = -FAR_AWAY;
        for (int i = 0; i < 3; i++) {
            ui_point a = corners[i];
            ui_point b = corners[(i + 1) % 3];
            if ((a.y <= middle) == (b.y <= middle))
                continue;
            float x = a.x + (middle - a.y) * (b.x - a.x) / (b.y - a.y);
            left = fminf(left, x);
            right = fmaxf(right, x);
        }
        span(p, y, (int)floorf(left + 0.5F), (int)floorf(right + 0.5F), shape->color);
    }
}

/* Nearest neighbour, since the user is here to see single pixels. A checkerboard shows alpha. */
static void paint_image(const painter *p, const ui_shape *shape)
{
    enum { FRACTION = 32 };
    box whole = to_box(p, shape->rect);
    box seen = intersect(whole, p->clip);
    if (seen.left >= seen.right || seen.top >= seen.bottom)
        return;
    ui_image image = shape->image;
    int64_t step_x = ((int64_t)image.width << FRACTION) / (whole.right - whole.left);
    int64_t step_y = ((int64_t)image.height << FRACTION) / (whole.bottom - whole.top);
    int checker = max(1, to_device(p, CHECKER_SIZE));
    for (int y = seen.top; y < seen.bottom; y++) {
        const uint32_t *source =
            image.pixels + (((y - whole.top) * step_y + step_y / 2) >> FRACTION) * image.width;
        uint32_t *row = row_of(p, y);
        int64_t at = (seen.left - whole.left) * step_x + step_x / 2;
        uint32_t all = UI_WHITE;
        for (int x = seen.left; x < seen.right; x++, at += step_x)
            row[x] = source[at >> FRACTION];
        for (int x = seen.left; x < seen.right; x++) {
            all &= row[x];
            row[x] = ui_from_rgba(row[x]);
        }
        for (int x = seen.left; all >> 24 != 0xff && x < seen.right; x++) {
            bool light = (x / checker + y / checker) % 2;
            row[x] = mix(light ? UI_CHECKER_LIGHT : UI_CHECKER_DARK, row[x], row[x] >> 24);
        }
    }
}

static void paint_text(const painter *p, const ui_shape *shape, fonts *set, const char *text)
{
    int pen = to_device(p, shape->rect.x);
    int baseline = to_device(p, ui_middle(shape->rect).y + BASELINE * UI_FONT_SIZE);
    while (*text) {
        fonts_glyph glyph = fonts_get(set, shape->text.font, ui_next_character(&text));
        int left = pen + glyph.left;
        int top = baseline + glyph.top;
        box seen = intersect((box){left, top, left + glyph.width, top + glyph.height}, p->clip);
        for (int y = seen.top; y < seen.bottom; y++) {
            uint32_t *row = row_of(p, y);
            for (int x = seen.left; x < seen.right; x++) {
                uint32_t coverage = glyph.coverage[(y - top) * glyph.width + x - left];
                if (coverage)
                    row[x] = mix(row[x], shape->color, coverage);
            }
        }
        pen += glyph.advance;
    }
}

void paint(const ui_context *ui, fonts *set, paint_canvas canvas)
{
    painter p = {.canvas = canvas, .scale = fonts_scale(set)};
    size_t count;
    const ui_shape *shapes = ui_shapes(ui, &count);
    for (size_t i = 0; i < count; i++) {
        const ui_shape *shape = &shapes[i];
        p.clip = intersect(to_box(&p, shape->clip), (box){0, 0, canvas.width, canvas.height});
        switch (shape->kind) {
        case UI_SHAPE_FILL:
            paint_fill(&p, shape);
            break;
        case UI_SHAPE_LINE:
            paint_line(&p, shape);
            break;
        case UI_SHAPE_TRIANGLE:
            paint_triangle(&p, shape);
            break;
        case UI_SHAPE_TEXT:
            paint_text(&p, shape, set, ui_shape_text(ui, shape));
            break;
        case UI_SHAPE_IMAGE:
            paint_image(&p, shape);
            break;
        }
    }
}
