#include "viewer/ui/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { REPLACEMENT = 0xfffd, ELLIPSIS = 0x2026, LAST_CHARACTER = 0x10ffff, LINE_SIZE = 1024 };

/* Widths are sums of floats, and a text must fit in its own width. */
#define ROUNDING 0.01F
#define PLACEHOLDER_WIDTH 420.0F

uint32_t ui_next_character(const char **text)
{
    uint32_t lead = (unsigned char)*(*text)++;
    if (lead < 0x80)
        return lead < ' ' || lead == 0x7f ? ' ' : lead;
    if (lead < 0xc2 || lead > 0xf4)
        return REPLACEMENT;
    int more = 1 + (lead >= 0xe0) + (lead >= 0xf0);
    uint32_t character = lead & (0x3fU >> more);
    for (; more > 0; more--) {
        uint32_t byte = (unsigned char)**text;
        if ((byte & 0xc0) != 0x80)
            return REPLACEMENT;
        character = character << 6 | (byte & 0x3f);
        ++*text;
    }
    return character < 0xa0 || character > LAST_CHARACTER ? REPLACEMENT : character;
}

/* How many of the first `length` bytes fit in `room`, and their width. */
static size_t fit(const ui_context *ui, ui_font font, const char *text, size_t length, float room,
                  float *width)
{
    const char *at = text;
    *width = 0;
    while (at < text + length) {
        const char *next = at;
        float advance = ui_advance(ui, font, ui_next_character(&next));
        if (*width + advance > room + ROUNDING)
            break;
        *width += advance;
        at = next;
    }
    return (size_t)(at - text);
}

float ui_text_width(const ui_context *ui, ui_font font, const char *text)
{
    float width;
    fit(ui, font, text, strlen(text), INFINITY, &width);
    return ceilf(width);
}

static void draw_aligned(ui_context *ui, ui_rect rect, ui_style style, const char *text,
                         size_t length)
{
    float width;
    fit(ui, style.font, text, length, INFINITY, &width);
    if (style.align != UI_LEFT)
        rect.x += floorf((rect.w - width) / (style.align == UI_CENTER ? 2.0F : 1.0F));
    rect.w = width;
    ui_draw_text(ui, rect, style.font, style.color, text, length);
}

void ui_text(ui_context *ui, ui_rect rect, ui_style style, const char *text)
{
    float width;
    size_t length = strnlen(text, LINE_SIZE);
    if (!text[fit(ui, style.font, text, length, rect.w, &width)]) {
        draw_aligned(ui, rect, style, text, length);
        return;
    }
    ui_hint(ui, rect, text);
    length =
        fit(ui, style.font, text, length, rect.w - ui_advance(ui, style.font, ELLIPSIS), &width);
    char shortened[LINE_SIZE + 8];
    (void)snprintf(shortened, sizeof shortened, "%.*s…", (int)length, text);
    if (length > 0)
        draw_aligned(ui, rect, style, shortened, strlen(shortened));
}

void ui_textf(ui_context *ui, ui_rect rect, ui_style style, const char *format, ...)
{
    char text[LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    ui_text(ui, rect, style, text);
}

void ui_label(ui_context *ui, ui_rect *row, ui_style style, const char *text)
{
    if (!*text)
        return;
    ui_rect (*cut)(ui_rect *, float) = style.align == UI_RIGHT ? ui_cut_right : ui_cut_left;
    ui_text(ui, cut(row, ui_text_width(ui, style.font, text)), style, text);
    cut(row, UI_PAD);
}

void ui_labelf(ui_context *ui, ui_rect *row, ui_style style, const char *format, ...)
{
    char text[LINE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    ui_label(ui, row, style, text);
}

/* The length of the first line of `*text`, which moves to the start of the second. */
static size_t wrap(const ui_context *ui, ui_font font, const char **text, float room)
{
    const char *line = *text;
    size_t whole = strcspn(line, "\n");
    float width;
    size_t length = fit(ui, font, line, whole, room, &width);
    if (length < whole) {
        size_t space = length;
        while (space > 0 && line[space] != ' ')
            space--;
        if (space > 0) {
            length = space;
        } else if (length == 0) {
            ui_next_character(text);
            length = (size_t)(*text - line);
        }
    }
    *text = line + length + (line[length] == ' ' || line[length] == '\n');
    return length;
}

float ui_paragraph_height(const ui_context *ui, float width, ui_font font, const char *text)
{
    int lines = 0;
    for (; *text; lines++)
        wrap(ui, font, &text, width);
    return (float)lines * UI_LINE;
}

void ui_paragraph(ui_context *ui, ui_rect *area, ui_style style, const char *text)
{
    for (const char *rest = text; *rest;) {
        const char *line = rest;
        size_t length = wrap(ui, style.font, &rest, area->w);
        ui_rect row = ui_cut_top(area, UI_LINE);
        if (*rest && area->h < UI_LINE) {
            ui_text(ui, row, style, line);
            ui_hint(ui, row, text);
            return;
        }
        draw_aligned(ui, row, style, line, length);
        if (ui_pressed(ui, row, UI_RIGHT_BUTTON))
            ui_copy(ui, text);
    }
}

void ui_placeholder(ui_context *ui, ui_rect rect, const char *text)
{
    float width = fminf(PLACEHOLDER_WIDTH, rect.w - 4 * UI_PAD);
    ui_rect area = ui_centered(rect, width, ui_paragraph_height(ui, width, UI_SANS, text));
    ui_paragraph(ui, &area, (ui_style){UI_SANS, UI_MUTED, UI_CENTER}, text);
}
