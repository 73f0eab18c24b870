/* Things that scroll: pages of running text, lists and tables. Lists and tables ask only for the
 * rows in sight, so their length costs nothing. */
#ifndef VIEWER_UI_LIST_H
#define VIEWER_UI_LIST_H

#include "viewer/ui/widgets.h"

typedef struct {
    double x, y; /* a float cannot address every row of a long list */
} ui_scroll;

/* A page learns its height from what the last pass put on it. */
typedef struct {
    ui_scroll scroll;
    float top, height;
    ui_rect saved_clip;
    bool focused;
} ui_page;

/* Returns an area to cut content off the top of. Give what is left of it to ui_page_end. */
ui_rect ui_page_begin(ui_context *ui, ui_page *page, ui_rect rect);
void ui_page_end(ui_context *ui, ui_page *page, ui_rect rest);

typedef struct {
    ui_scroll scroll;
    int selected; /* -1 for none; set it, and the list scrolls there */
    int revealed; /* the selection that the list last scrolled to, plus one */
} ui_list;

typedef struct {
    int first, end; /* the rows in sight */
    bool focused;
    bool picked;    /* the user selected a row, perhaps the same one again */
    bool clicked;   /* and did so with the mouse */
    bool activated; /* Enter or a double click */
    bool copy;      /* the user wants the selected row copied */
    const ui_list *list;
    ui_rect view, saved_clip;
    float row_height, width;
} ui_rows;

/* `width` is that of a row, if it may be more than fits. */
ui_rows ui_list_begin(ui_context *ui, ui_list *list, ui_rect rect, int count, float row_height,
                      float width);
ui_rect ui_list_row(ui_context *ui, const ui_rows *rows, int index); /* draws its ground */
void ui_list_end(ui_context *ui, const ui_rows *rows);

enum { UI_CELL_SIZE = 256, UI_MAX_COLUMNS = 128 };

typedef struct {
    const char *title;
    int characters; /* what it would like room for */
    int least;      /* what it gives up room down to, before the table scrolls sideways */
    ui_align align;
} ui_column;

typedef struct {
    char text[UI_CELL_SIZE];
    ui_font font;
    ui_color color, ground;
    ui_color swatch; /* shown before the text, unless 0 */
} ui_cell;

typedef struct {
    const ui_column *columns;
    int column_count, row_count;
    void (*cell)(const void *user, int row, int column, ui_cell *cell);
    const void *user;
} ui_table_spec;

/* Ctrl+C copies the selected row, Ctrl+A all rows, and a right click one cell. */
ui_rows ui_table(ui_context *ui, ui_list *list, ui_rect rect, const ui_table_spec *spec);

#endif
