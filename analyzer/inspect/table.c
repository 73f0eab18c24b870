#include "analyzer/inspect/table.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    size_t offset; /* in `strings` */
    inspect_tone tone;
} stored_cell;

struct inspect_table {
    inspect_column columns[INSPECT_MAX_COLUMNS];
    uint32_t column_count;
    text caption, draft, strings;
    ARRAY(stored_cell) cells;
    ARRAY(uint32_t) links;
    inspect_cell_source source;
};

inspect_table *inspect_table_new(void)
{
    return alloc_zeroed(1, sizeof(inspect_table));
}

void inspect_table_free(inspect_table *table)
{
    if (!table)
        return;
    if (table->source.cell)
        table->source.free_data(table->source.data);
    free(table->caption.bytes);
    free(table->draft.bytes);
    free(table->strings.bytes);
    free(table->cells.items);
    free(table->links.items);
    free(table);
}

uint32_t inspect_table_rows(const inspect_table *table)
{
    return table->source.cell ? table->source.rows : (uint32_t)table->links.count;
}

const inspect_column *inspect_table_columns(const inspect_table *table, uint32_t *count)
{
    *count = table->column_count;
    return table->columns;
}

inspect_cell inspect_table_cell(const inspect_table *table, uint32_t row, uint32_t column)
{
    inspect_cell cell = {0};
    if (table->source.cell) {
        table->source.cell(table->source.data, row, column, &cell);
    } else {
        const stored_cell *stored = &table->cells.items[(size_t)row * table->column_count + column];
        snprintf(cell.text, sizeof cell.text, "%s", table->strings.bytes + stored->offset);
        cell.tone = stored->tone;
    }
    return cell;
}

const char *inspect_table_caption(const inspect_table *table)
{
    return text_string(&table->caption);
}

uint32_t inspect_table_link(const inspect_table *table, uint32_t row)
{
    return row < table->links.count ? table->links.items[row] : INSPECT_NO_ACTION;
}

void inspect_table_add_column(inspect_table *table, inspect_column column)
{
    table->columns[table->column_count++] = column;
}

void inspect_table_add_columns(inspect_table *table, const inspect_column *columns, size_t count)
{
    for (size_t i = 0; i < count; i++)
        inspect_table_add_column(table, columns[i]);
}

text *inspect_table_caption_text(inspect_table *table)
{
    return &table->caption;
}

void inspect_table_add_row(inspect_table *table, uint32_t link)
{
    *ARRAY_PUSH(&table->links) = link;
}

text *inspect_table_draft(inspect_table *table)
{
    return &table->draft;
}

void inspect_table_add_draft(inspect_table *table, inspect_tone tone)
{
    inspect_column *column = &table->columns[table->cells.count % table->column_count];
    column->characters = MAX(column->characters, (uint32_t)table->draft.length);
    *ARRAY_PUSH(&table->cells) = (stored_cell){table->strings.length, tone};
    text_append(&table->strings, text_string(&table->draft), table->draft.length + 1);
    text_clear(&table->draft);
}

void inspect_table_add_cell(inspect_table *table, inspect_tone tone, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    text_add_list(&table->draft, format, arguments);
    va_end(arguments);
    inspect_table_add_draft(table, tone);
}

void inspect_table_set_source(inspect_table *table, inspect_cell_source source)
{
    table->source = source;
}

void inspect_chart_free(inspect_chart *chart)
{
    inspect_table_free(chart->table);
    free(chart->bars);
    *chart = (inspect_chart){0};
}
