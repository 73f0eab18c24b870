/* An answer in rows and columns of text. Each cell has a tone, which says how it should stand out
 * and leaves the colour to the viewer. */
#ifndef GESCOPE_ANALYZER_INSPECT_TABLE_H
#define GESCOPE_ANALYZER_INSPECT_TABLE_H

#include "analyzer/inspect/session.h"

typedef struct inspect_table inspect_table;

enum { INSPECT_CELL_SIZE = 256, INSPECT_MAX_COLUMNS = 32 };

typedef enum {
    INSPECT_PLAIN,
    INSPECT_QUIET,  /* secondary */
    INSPECT_UNUSED, /* has no effect */
    INSPECT_CHANGED,
    INSPECT_HEADING,
    INSPECT_STALE, /* bytes that the GE could have read differently */
    INSPECT_WRONG,
    INSPECT_TONES,
} inspect_tone;

typedef struct {
    char text[INSPECT_CELL_SIZE];
    inspect_tone tone;
    uint32_t color; /* an opaque pixel to show beside the text, or 0 */
} inspect_cell;

typedef struct {
    const char *title;
    uint32_t characters; /* the most that a cell has, or is expected to have */
    bool is_number;
} inspect_column;

void inspect_table_free(inspect_table *table);
uint32_t inspect_table_rows(const inspect_table *table);
const inspect_column *inspect_table_columns(const inspect_table *table, uint32_t *count);
inspect_cell inspect_table_cell(const inspect_table *table, uint32_t row, uint32_t column);

/* A line to show above the table or, if it has no rows, in its place. */
const char *inspect_table_caption(const inspect_table *table);

/* The action that a row leads to, or INSPECT_NO_ACTION. */
uint32_t inspect_table_link(const inspect_table *table, uint32_t row);

/* A bar on a chart whose rows are lanes. */
typedef struct {
    uint32_t lane;
    uint32_t start, end;
    uint32_t first_action, last_action;
    bool wrong;
} inspect_bar;

/* Bar i is row i of the table. */
typedef struct {
    inspect_table *table;
    inspect_bar *bars;
    uint32_t length; /* of the axis */
} inspect_chart;

void inspect_chart_free(inspect_chart *chart);

/* ---- Making one ---- */

inspect_table *inspect_table_new(void);
void inspect_table_add_column(inspect_table *table, inspect_column column);
void inspect_table_add_columns(inspect_table *table, const inspect_column *columns, size_t count);
text *inspect_table_caption_text(inspect_table *table);

/* After each row, add exactly one cell for each column. The cell's text is what was added to
 * inspect_table_draft() since the last one, followed by the formatted text. */
void inspect_table_add_row(inspect_table *table, uint32_t link);
text *inspect_table_draft(inspect_table *table);
void inspect_table_add_cell(inspect_table *table, inspect_tone tone, const char *format, ...)
    PRINTF_LIKE(3, 4);
void inspect_table_add_draft(inspect_table *table, inspect_tone tone);

/* In place of rows that are added: cells that are made when asked for. The table owns `data`. */
typedef struct {
    uint32_t rows;
    void (*cell)(const void *data, uint32_t row, uint32_t column, inspect_cell *cell);
    void (*free_data)(void *data);
    void *data;
} inspect_cell_source;

void inspect_table_set_source(inspect_table *table, inspect_cell_source source);

#endif
