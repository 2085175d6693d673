#include "chart/table.h"

#include "base/memory.h"
#include "base/utf8.h"

#include <stdlib.h>
#include <string.h>

void table_add(struct table *table, const char *cell)
{
    PUSH(table->cells, table->count, string_copy(cell ? cell : ""));
}

void table_add_headings(struct table *table, const char *headings)
{
    for (size_t i = 0; i < strlen(table->alignment); i++) {
        const size_t length = strcspn(headings, "|");
        PUSH(table->cells, table->count, string_trimmed(headings, length));
        headings += length + (headings[length] == '|');
    }
}

void text_end_line(struct text *out)
{
    while (out->length && out->bytes[out->length - 1] == ' ') {
        out->length--;
    }
    text_add(out, "\n");
}

void text_add_wrapped(struct text *out, const char *words, int width)
{
    while (*words) {
        const size_t length = utf8_wrap(words, width);
        text_add_bytes(out, words, length);
        text_end_line(out);
        words = string_skip_blanks(words + length);
    }
}

void table_print(struct table *table, struct text *out)
{
    const int columns = (int)strlen(table->alignment);
    int *widths = NEW(int, columns);
    for (int i = table->count - 1; i >= 0; i--) {
        if (i >= columns || widths[i]) {
            widths[i % columns] = MAX(widths[i % columns], utf8_width(table->cells[i]));
        }
    }
    for (int i = 0; i < table->count; i++) {
        const int column = i % columns;
        if (widths[column]) {
            const int padding = widths[column] - utf8_width(table->cells[i]);
            const bool right = table->alignment[column] == 'r';
            text_repeat(out, " ", right ? padding : 0);
            utf8_add_printable(out, table->cells[i]);
            text_repeat(out, " ", right ? 2 : padding + 2);
        }
        if (column == columns - 1) {
            text_end_line(out);
        }
        free(table->cells[i]);
    }
    free(widths);
    free(table->cells);
    *table = (struct table){table->alignment, NULL, 0};
}
