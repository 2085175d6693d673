#include "io/text/sheet_writer.h"

#include "io/text/escape.h"

void sheet_write_headings(struct sheet_writer *writer)
{
    writer->in_headings = true;
}

void sheet_write_value(struct sheet_writer *writer, const char *value)
{
    writer->put(writer, CONTENT_VALUE, value);
    writer->column++;
}

void sheet_write_text(struct sheet_writer *writer, const char *text)
{
    writer->put(writer, CONTENT_TEXT, text ? text : "");
    writer->column++;
}

void sheet_write_row_end(struct sheet_writer *writer)
{
    if (writer->end_row) {
        writer->end_row(writer);
    }
    writer->row++;
    writer->column = 0;
    writer->in_headings = false;
}

static void put_csv(struct sheet_writer *rows, enum sheet_content content, const char *cell)
{
    const struct csv_writer *writer = (struct csv_writer *)rows;
    text_add_bytes(writer->out, &writer->separator, rows->column > 0);
    if (*cell) {
        (content == CONTENT_TEXT ? escape_cell : text_add)(writer->out, cell);
    }
}

static void end_csv_row(struct sheet_writer *rows)
{
    text_add(((struct csv_writer *)rows)->out, "\r\n");
}

struct csv_writer csv_writer_begin(struct text *out, char separator)
{
    text_add(out, "\xEF\xBB\xBF");
    return (struct csv_writer){{.put = put_csv, .end_row = end_csv_row}, out, separator};
}
