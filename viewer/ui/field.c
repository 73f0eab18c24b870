/* The one-line text field. */
#include <string.h>

#include "viewer/ui/widgets.h"

static bool is_continuation(char byte)
{
    return ((unsigned char)byte & 0xc0) == 0x80;
}

static size_t before(const ui_field *field, size_t at)
{
    while (at > 0 && is_continuation(field->text[--at]))
        continue;
    return at;
}

static size_t after(const ui_field *field, size_t at)
{
    while (field->text[at] && is_continuation(field->text[++at]))
        continue;
    return at;
}

static void erase(ui_field *field, size_t from, size_t to)
{
    memmove(field->text + from, field->text + to, strlen(field->text + to) + 1);
    field->caret = from;
}

void ui_field_insert(ui_field *field, const char *text)
{
    size_t length = strcspn(text, "\r\n");
    if (strlen(field->text) + length >= sizeof field->text)
        return;
    char *at = field->text + field->caret;
    memmove(at + length, at, strlen(at) + 1);
    memcpy(at, text, length);
    field->caret += length;
}

static void insert_character(ui_field *field, uint32_t character)
{
    static const uint32_t leads[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    char bytes[5] = {(char)(leads[more] | character >> (6 * more))};
    for (int i = 1; i <= more; i++)
        bytes[i] = (char)(0x80 | (character >> (6 * (more - i)) & 0x3f));
    ui_field_insert(field, bytes);
}

static ui_field_event handle_key(ui_context *ui, ui_field *field)
{
    uint32_t key = ui_pending_key(ui);
    ui_field_event event = UI_FIELD_IDLE;
    size_t length = strlen(field->text);
    if (key == UI_KEY_LEFT)
        field->caret = before(field, field->caret);
    else if (key == UI_KEY_RIGHT)
        field->caret = after(field, field->caret);
    else if (key == UI_KEY_HOME || key == UI_KEY_END)
        field->caret = key == UI_KEY_HOME ? 0 : length;
    else if (key == UI_KEY_BACKSPACE)
        erase(field, before(field, field->caret), field->caret);
    else if (key == UI_KEY_DELETE)
        erase(field, field->caret, after(field, field->caret));
    else if (key == (UI_CTRL | 'u'))
        erase(field, 0, length);
    else if (key == UI_KEY_ENTER)
        event = UI_FIELD_ENTERED;
    else if (key >= ' ' && key < UI_KEY_LEFT)
        insert_character(field, key);
    else
        return UI_FIELD_IDLE;
    ui_take_key(ui, key);
    return strlen(field->text) != length ? UI_FIELD_EDITED : event;
}

static float offset_of(const ui_context *ui, const ui_field *field, size_t at)
{
    float offset = 0;
    for (const char *text = field->text; text < field->text + at;)
        offset += ui_advance(ui, UI_SANS, ui_next_character(&text));
    return offset;
}

ui_field_event ui_text_field(ui_context *ui, ui_field *field, ui_rect rect, const char *prompt)
{
    bool focused = ui_focusable(ui, field, rect);
    ui_field_event event = focused ? handle_key(ui, field) : UI_FIELD_IDLE;
    if (focused)
        ui_set_typing(ui);
    ui_round(ui, rect, UI_RADIUS, focused ? UI_ACCENT : UI_BORDER);
    ui_round(ui, ui_inset(rect, 1, 1), UI_RADIUS - 1, UI_WELL);

    ui_rect inner = ui_inset(rect, UI_PAD - 2, 1);
    if (field->text[0]) {
        ui_rect clear = ui_cut_right(&inner, UI_LINE);
        ui_text(ui, clear, (ui_style){UI_SANS, UI_MUTED, UI_RIGHT}, "×");
        if (ui_pressed(ui, clear, UI_LEFT_BUTTON)) {
            erase(field, 0, strlen(field->text));
            event = UI_FIELD_EDITED;
        }
    }
    float caret = offset_of(ui, field, field->caret);
    float left = inner.x - fmaxf(0, caret + 1 - inner.w);
    if (ui_pressed(ui, rect, UI_LEFT_BUTTON)) {
        field->caret = strlen(field->text);
        while (field->caret > 0 && left + offset_of(ui, field, field->caret) > ui_mouse(ui).x + 3)
            field->caret = before(field, field->caret);
    }

    ui_rect saved = ui_clip(ui, inner);
    if (!field->text[0])
        ui_text(ui, inner, UI_PLAIN(UI_DIM), prompt);
    ui_draw_text(ui, (ui_rect){left, inner.y, ui_text_width(ui, UI_SANS, field->text), inner.h},
                 UI_SANS, UI_TEXT, field->text, strlen(field->text));
    if (focused) /* It does not blink: an idle window never repaints. */
        ui_fill(ui, (ui_rect){left + caret, inner.y + 3, 1, inner.h - 6}, UI_WHITE);
    ui_unclip(ui, saved);
    return event;
}
