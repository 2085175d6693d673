#include "io/text/sheet_writer.h"

#include "io/text/escape.h"

struct sheet_writer sheet_write_begin(struct text *out, char separator)
{
    text_add(out, "\xEF\xBB\xBF");
    return (struct sheet_writer){out, separator, false};
}

void sheet_write_value(struct sheet_writer *writer, const char *value)
{
    text_add_bytes(writer->out, &writer->separator, writer->row_begun);
    text_add(writer->out, value);
    writer->row_begun = true;
}

void sheet_write_text(struct sheet_writer *writer, const char *text)
{
    sheet_write_value(writer, "");
    if (text && *text) {
        escape_cell(writer->out, text);
    }
}

void sheet_write_row_end(struct sheet_writer *writer)
{
    text_add(writer->out, "\r\n");
    writer->row_begun = false;
}
