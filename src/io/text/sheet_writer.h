#ifndef CREWPLAN_IO_TEXT_SHEET_WRITER_H
#define CREWPLAN_IO_TEXT_SHEET_WRITER_H

#include "base/text.h"

/* Writes rows that Excel opens correctly: UTF-8 with its mark, CRLF, and no text as a formula. */
struct sheet_writer {
    struct text *out;
    char separator;
    bool row_begun;
};

struct sheet_writer sheet_write_begin(struct text *out, char separator);
/* NULL is an empty cell. */
void sheet_write_text(struct sheet_writer *writer, const char *text);
/* For a number, a date or a word of the program's own, which needs no quotes. */
void sheet_write_value(struct sheet_writer *writer, const char *value);
void sheet_write_row_end(struct sheet_writer *writer);

#endif
