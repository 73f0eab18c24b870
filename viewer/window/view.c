#include "viewer/window/view.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/image.h"
#include "analyzer/base/output.h"
#include "analyzer/base/text.h"
#include "viewer/ui/text.h"

#include <stdlib.h>

#define PROGRESS_WIDTH 320.0F
#define PROGRESS_HEIGHT 60.0F

void view_free(view *v)
{
    ui_destroy(v->ui);
    fonts_close(v->font_set);
    free(v->canvas.pixels);
}

bool view_resize(view *v, int width, int height, float scale, failure *why)
{
    if (!v->font_set || fonts_scale(v->font_set) != scale) {
        fonts *opened = fonts_open(scale);
        if (!opened)
            return failure_set(why, "no font was found: install one, such as DejaVu");
        fonts_close(v->font_set);
        v->font_set = opened;
    }
    if (!v->ui)
        v->ui = alloc_checked(ui_create(fonts_advance, &v->font_set));
    if (width != v->canvas.width || height != v->canvas.height) {
        free(v->canvas.pixels);
        v->canvas = (paint_canvas){alloc_zeroed((size_t)width * (size_t)height, sizeof(uint32_t)),
                                   width, height};
    }
    return true;
}

static void begin(const view *v, ui_context *ui)
{
    float scale = fonts_scale(v->font_set);
    ui_begin(ui, ceilf((float)v->canvas.width / scale), ceilf((float)v->canvas.height / scale));
}

void view_pass(view *v, app *viewer)
{
    begin(v, v->ui);
    app_describe(viewer, v->ui);
    ui_end(v->ui);
}

void view_paint(view *v, app *viewer)
{
    /* Pages and dialogs take their size from the pass before. */
    view_pass(v, viewer);
    view_pass(v, viewer);
    paint(v->ui, v->font_set, v->canvas);
}

void view_paint_progress(view *v, double done)
{
    ui_context *ui = alloc_checked(ui_create(fonts_advance, &v->font_set));
    begin(v, ui);
    ui_rect box = ui_centered(ui_window(ui), PROGRESS_WIDTH, PROGRESS_HEIGHT);
    ui_round(ui, box, UI_RADIUS, UI_BORDER);
    ui_round(ui, ui_inset(box, 1, 1), UI_RADIUS, UI_HEADER);
    box = ui_inset(box, 2 * UI_PAD, UI_PAD);
    ui_text(ui, ui_cut_top(&box, UI_BAR - UI_GAP), UI_PLAIN(UI_TEXT), "Replaying…");
    box = ui_cut_top(&box, UI_PAD);
    ui_round(ui, box, UI_RADIUS, UI_WELL);
    ui_round(ui, ui_cut_left(&box, box.w * (float)done), UI_RADIUS, UI_ACCENT);
    ui_end(ui);
    paint(ui, v->font_set, v->canvas);
    ui_destroy(ui);
}

bool view_write_text(const view *v, const char *path, failure *why)
{
    output out;
    if (!output_open(&out, path, why))
        return false;
    float scale = fonts_scale(v->font_set);
    size_t count;
    const ui_shape *shapes = ui_shapes(v->ui, &count);
    for (const ui_shape *shape = shapes; shape < shapes + count; shape++) {
        if (shape->kind != UI_SHAPE_TEXT || !*ui_shape_text(v->ui, shape))
            continue;
        ui_point middle = ui_middle(ui_intersect(shape->rect, shape->clip));
        fprintf(out.stream, "%s\t%d\t%d\t", shape->text.region, (int)(middle.x * scale),
                (int)(middle.y * scale));
        text_print_safe(out.stream, ui_shape_text(v->ui, shape));
        fputc('\n', out.stream);
    }
    return output_commit(&out, why);
}

static bool write_canvas(paint_canvas canvas, const char *path, failure *why)
{
    image picture = {(uint32_t)canvas.width, (uint32_t)canvas.height, canvas.pixels};
    for (size_t i = 0; i < (size_t)picture.width * picture.height; i++)
        picture.pixels[i] = ui_from_rgba(picture.pixels[i]); /* the swap is its own reverse */
    return image_write_png(&picture, path, why);
}

bool view_screenshot(const viewer_options *options, failure *why)
{
    float scale = options->scale > 0 ? options->scale : 1;
    float width = (float)(options->width ? options->width : VIEW_DEFAULT_WIDTH);
    float height = (float)(options->height ? options->height : VIEW_DEFAULT_HEIGHT);
    view v = {0};
    app *viewer = app_new(NULL, NULL);
    bool good = app_start(viewer, options, why) && app_wait(viewer, why) &&
                view_resize(&v, (int)(width * scale), (int)(height * scale), scale, why);
    if (good) {
        view_paint(&v, viewer);
        good = write_canvas(v.canvas, options->screenshot, why) &&
               (!options->text || view_write_text(&v, options->text, why));
    }
    app_free(viewer);
    view_free(&v);
    return good;
}
