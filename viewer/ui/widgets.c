#include "viewer/ui/widgets.h"

#define ARROW_SIZE 4.0F
#define KNOB_RADIUS 6.0F
#define SMALLEST_PANE 90.0F

static ui_rect cut_control(ui_rect *bar, float width, bool at_right)
{
    ui_rect (*cut)(ui_rect *, float) = at_right ? ui_cut_right : ui_cut_left;
    ui_rect rect = ui_centered(cut(bar, width), width, UI_CONTROL_HEIGHT);
    cut(bar, UI_GAP);
    return rect;
}

static bool button_face(ui_context *ui, ui_rect rect, ui_button_spec spec)
{
    ui_round(ui, rect, UI_RADIUS, spec.on ? UI_PRESSED : UI_CONTROL);
    if (!spec.disabled && ui_hovered(ui, rect))
        ui_round(ui, rect, UI_RADIUS, UI_HOVER);
    ui_color color = spec.on ? UI_WHITE : UI_TEXT;
    if (spec.label)
        ui_text(ui, rect, (ui_style){UI_SANS, spec.disabled ? UI_DIM : color, UI_CENTER},
                spec.label);
    ui_hint(ui, rect, spec.hint);
    return ui_pressed(ui, rect, UI_LEFT_BUTTON) && !spec.disabled;
}

static float button_width(const ui_context *ui, const char *label)
{
    return fmaxf(UI_CONTROL_HEIGHT, ui_text_width(ui, UI_SANS, label) + 2 * UI_PAD - 2);
}

bool ui_button(ui_context *ui, ui_rect *bar, ui_button_spec spec)
{
    return button_face(ui, cut_control(bar, button_width(ui, spec.label), spec.at_right), spec);
}

float ui_choice_width(const ui_context *ui, const char *const *labels, int count)
{
    float width = 0;
    for (int i = 0; i < count; i++)
        width += button_width(ui, labels[i]);
    return width;
}

bool ui_choice(ui_context *ui, ui_rect *bar, const char *const *labels, int count, int *chosen,
               const char *hint)
{
    ui_rect rect = cut_control(bar, ui_choice_width(ui, labels, count), false);
    ui_cut_left(bar, UI_GAP);
    ui_round(ui, rect, UI_RADIUS, UI_CONTROL);
    int before = *chosen;
    for (int i = 0; i < count; i++) {
        ui_button_spec spec = {.label = labels[i], .hint = hint, .on = i == before};
        if (button_face(ui, ui_cut_left(&rect, button_width(ui, labels[i])), spec))
            *chosen = i;
    }
    return *chosen != before;
}

bool ui_tabs(ui_context *ui, ui_rect bar, const char *const *labels, int count, int *chosen)
{
    float spare = bar.w;
    for (int i = 0; i < count; i++)
        spare -= ui_text_width(ui, UI_SANS, labels[i]);
    float padding = floorf(fminf(spare / (float)count, 3 * UI_PAD));
    int before = *chosen;
    for (int i = 0; i < count; i++) {
        ui_rect tab = ui_cut_left(&bar, ui_text_width(ui, UI_SANS, labels[i]) + padding);
        if (ui_pressed(ui, tab, UI_LEFT_BUTTON))
            *chosen = i;
        if (i == before) {
            ui_fill(ui, tab, UI_PANE);
            ui_fill(ui, (ui_rect){tab.x, tab.y, tab.w, 2}, UI_ACCENT);
        } else if (ui_hovered(ui, tab)) {
            ui_fill(ui, tab, UI_HOVER);
        }
        ui_text(ui, tab, (ui_style){UI_SANS, i == before ? UI_WHITE : UI_MUTED, UI_CENTER},
                labels[i]);
    }
    return *chosen != before;
}

void ui_badge(ui_context *ui, ui_rect *bar, ui_color color, const char *text)
{
    float width = ui_text_width(ui, UI_SANS, text) + UI_PAD + 2;
    ui_rect rect = ui_centered(ui_cut_left(bar, width), width, UI_LINE);
    ui_cut_left(bar, UI_GAP + 2);
    ui_round(ui, rect, UI_RADIUS, ui_alpha(color, 0x30));
    ui_text(ui, rect, (ui_style){UI_SANS, color, UI_CENTER}, text);
}

void ui_swatch(ui_context *ui, ui_rect *bar, ui_color color)
{
    ui_rect rect = ui_centered(ui_cut_left(bar, UI_SWATCH), UI_SWATCH, UI_SWATCH);
    ui_cut_left(bar, UI_GAP + 1);
    ui_round(ui, rect, 2, UI_DIM);
    ui_round(ui, ui_inset(rect, 1, 1), 1, ui_alpha(color, 0xff));
}

void ui_arrow(ui_context *ui, ui_rect rect, ui_direction direction, ui_color color)
{
    static const ui_point ahead[] = {
        [UI_POINT_RIGHT] = {1, 0}, [UI_POINT_DOWN] = {0, 1}, [UI_POINT_LEFT] = {-1, 0}};
    ui_point middle = ui_middle(rect);
    float dx = ahead[direction].x * ARROW_SIZE;
    float dy = ahead[direction].y * ARROW_SIZE;
    ui_point corners[] = {{middle.x + dx * 0.8F, middle.y + dy * 0.8F},
                          {middle.x - dx / 2 + dy, middle.y - dy / 2 + dx},
                          {middle.x - dx / 2 - dy, middle.y - dy / 2 - dx}};
    ui_triangle(ui, corners, color);
    for (int i = 0; i < 3; i++) /* lines are smooth, and triangles are not */
        ui_line(ui, corners[i], corners[(i + 1) % 3], color);
}

bool ui_arrow_button(ui_context *ui, ui_rect *bar, ui_direction direction, ui_button_spec spec)
{
    ui_rect rect = cut_control(bar, UI_CONTROL_HEIGHT, spec.at_right);
    bool pressed = button_face(ui, rect, spec);
    ui_arrow(ui, rect, direction, spec.disabled ? UI_DIM : UI_TEXT);
    return pressed;
}

float ui_slider_x(ui_rect rect, int count, int value)
{
    float share = count > 1 ? (float)value / (float)(count - 1) : 1;
    return roundf(rect.x + KNOB_RADIUS + (rect.w - 2 * KNOB_RADIUS) * share);
}

bool ui_slider(ui_context *ui, const void *id, ui_rect rect, int count, int *value)
{
    int before = *value;
    ui_rect track = ui_centered(rect, rect.w - 2 * KNOB_RADIUS, 4);
    float wanted = (float)*value + ui_wheel(ui, rect).y;
    if (ui_dragged(ui, id, rect).active && track.w > 0)
        wanted = (ui_mouse(ui).x - track.x) / track.w * (float)(count - 1);
    *value = (int)lroundf(ui_clamp(wanted, 0, (float)(count - 1)));

    float x = ui_slider_x(rect, count, *value);
    ui_round(ui, track, 2, UI_BORDER);
    ui_round(ui, (ui_rect){track.x, track.y, x - track.x, track.h}, 2, UI_PRESSED);
    ui_rect knob = {x - KNOB_RADIUS, track.y + 2 - KNOB_RADIUS, 2 * KNOB_RADIUS, 2 * KNOB_RADIUS};
    ui_round(ui, knob, KNOB_RADIUS, ui_hovered(ui, rect) ? UI_WHITE : UI_TEXT);
    return *value != before;
}

static ui_rect split(ui_context *ui, ui_rect *rect, float *share, bool columns)
{
    ui_rect (*cut)(ui_rect *, float) = columns ? ui_cut_left : ui_cut_top;
    float size = columns ? rect->w : rect->h;
    float smallest = fminf(SMALLEST_PANE, size / 2);
    ui_rect first = cut(rect, roundf(ui_clamp(*share * size, smallest, size - smallest)));
    ui_rect gap = cut(rect, UI_GAP);
    ui_fill(ui, gap, UI_BACKDROP);
    ui_drag drag = ui_dragged(ui, share, gap);
    if (drag.active && size > 0) {
        float offset = columns ? ui_mouse(ui).x - first.x : ui_mouse(ui).y - first.y;
        *share = ui_clamp(offset - UI_GAP / 2, smallest, size - smallest) / size;
    }
    if (drag.active || ui_hovered(ui, gap)) {
        ui_fill(ui, gap, UI_PRESSED);
        ui_set_cursor(ui, columns ? UI_CURSOR_COLUMNS : UI_CURSOR_ROWS);
    }
    return first;
}

ui_rect ui_split_columns(ui_context *ui, ui_rect *rect, float *share)
{
    return split(ui, rect, share, true);
}

ui_rect ui_split_rows(ui_context *ui, ui_rect *rect, float *share)
{
    return split(ui, rect, share, false);
}
