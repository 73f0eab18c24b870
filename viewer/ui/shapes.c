/* The list of shapes that a pass produces. With no memory left, a shape is dropped. */
#include <stdlib.h>
#include <string.h>

#include "viewer/ui/context.h"

const ui_shape *ui_shapes(const ui_context *ui, size_t *count)
{
    *count = ui->shape_count;
    return ui->shapes;
}

const char *ui_shape_text(const ui_context *ui, const ui_shape *shape)
{
    return ui->strings + shape->text.offset;
}

void ui_region(ui_context *ui, const char *name)
{
    ui->region = name;
}

ui_rect ui_clip(ui_context *ui, ui_rect rect)
{
    ui_rect saved = ui->clip;
    ui->clip = ui_intersect(saved, rect);
    return saved;
}

void ui_unclip(ui_context *ui, ui_rect saved)
{
    ui->clip = saved;
}

static void add(ui_context *ui, ui_shape shape)
{
    ui_rect visible = ui_intersect(shape.rect, ui->clip);
    if (!(visible.w > 0 && visible.h > 0) || shape.color >> 24 == 0)
        return;
    if (ui->shape_count == ui->shape_capacity) {
        size_t capacity = ui->shape_capacity * 2 + 1024;
        ui_shape *grown = realloc(ui->shapes, capacity * sizeof *grown);
        if (!grown)
            return;
        ui->shapes = grown;
        ui->shape_capacity = capacity;
    }
    shape.clip = ui->clip;
    ui->shapes[ui->shape_count++] = shape;
}

void ui_round(ui_context *ui, ui_rect rect, float radius, ui_color color)
{
    add(ui, (ui_shape){.kind = UI_SHAPE_FILL, .color = color, .rect = rect, .radius = radius});
}

void ui_fill(ui_context *ui, ui_rect rect, ui_color color)
{
    ui_round(ui, rect, 0, color);
}

void ui_outline(ui_context *ui, ui_rect rect, ui_color color)
{
    ui_fill(ui, ui_cut_top(&rect, 1), color);
    ui_fill(ui, ui_cut_bottom(&rect, 1), color);
    ui_fill(ui, ui_cut_left(&rect, 1), color);
    ui_fill(ui, ui_cut_right(&rect, 1), color);
}

/* Points come from traces, so they may be anything. */
static void add_polygon(ui_context *ui, ui_shape_kind kind, const ui_point points[3],
                        ui_color color)
{
    ui_shape shape = {.kind = kind, .color = color};
    ui_point low = points[0];
    ui_point high = points[0];
    for (int i = 0; i < 3; i++) {
        if (!isfinite(points[i].x) || !isfinite(points[i].y))
            return;
        shape.points[i] = points[i];
        low = (ui_point){fminf(low.x, points[i].x), fminf(low.y, points[i].y)};
        high = (ui_point){fmaxf(high.x, points[i].x), fmaxf(high.y, points[i].y)};
    }
    shape.rect = (ui_rect){low.x - 1, low.y - 1, high.x - low.x + 2, high.y - low.y + 2};
    add(ui, shape);
}

void ui_line(ui_context *ui, ui_point from, ui_point to, ui_color color)
{
    add_polygon(ui, UI_SHAPE_LINE, (ui_point[]){from, to, to}, color);
}

void ui_polygon(ui_context *ui, const ui_point *points, int count, ui_color color)
{
    if (count == 1 && isfinite(points->x + points->y))
        ui_fill(ui, (ui_rect){points->x - 1, points->y - 1, 3, 3}, color);
    for (int i = 0; i < (count > 2 ? count : count - 1); i++)
        ui_line(ui, points[i], points[(i + 1) % count], color);
}

void ui_triangle(ui_context *ui, const ui_point corners[3], ui_color color)
{
    add_polygon(ui, UI_SHAPE_TRIANGLE, corners, color);
}

void ui_draw_image(ui_context *ui, ui_rect rect, ui_image image)
{
    if (image.pixels && image.width > 0 && image.height > 0)
        add(ui,
            (ui_shape){.kind = UI_SHAPE_IMAGE, .color = UI_WHITE, .rect = rect, .image = image});
}

void ui_draw_text(ui_context *ui, ui_rect rect, ui_font font, ui_color color, const char *text,
                  size_t length)
{
    size_t needed = ui->string_size + length + 1;
    if (needed > ui->string_capacity) {
        char *grown = realloc(ui->strings, needed * 2);
        if (!grown)
            return;
        ui->strings = grown;
        ui->string_capacity = needed * 2;
    }
    memcpy(ui->strings + ui->string_size, text, length);
    ui->strings[needed - 1] = '\0';
    add(ui, (ui_shape){.kind = UI_SHAPE_TEXT,
                       .color = color,
                       .rect = rect,
                       .text = {font, ui->region, ui->string_size}});
    ui->string_size = needed;
}

float ui_advance(const ui_context *ui, ui_font font, uint32_t character)
{
    return ui->advance(ui->advance_user, font, character);
}
