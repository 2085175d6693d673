#ifndef CREWPLAN_IO_TEXT_SHEET_WRITER_H
#define CREWPLAN_IO_TEXT_SHEET_WRITER_H

#include "base/text.h"

/* Rows of cells, on their way to a CSV file or to a sheet of a workbook. */

enum sheet_content {
    CONTENT_TEXT,  /* a user's, which stays text whatever it looks like */
    CONTENT_VALUE, /* a number, a date or a word of the program's own */
};

struct sheet_writer {
    void (*put)(struct sheet_writer *writer, enum sheet_content content, const char *cell);
    void (*end_row)(struct sheet_writer *writer); /* may be NULL */
    int row, column;                              /* of the next cell, from 0 */
    bool in_headings;
};

/* The row that begins here heads a table. */
void sheet_write_headings(struct sheet_writer *writer);
/* NULL is an empty cell. */
void sheet_write_text(struct sheet_writer *writer, const char *text);
/* Numbers and dates are spelt as in a plan file. */
void sheet_write_value(struct sheet_writer *writer, const char *value);
void sheet_write_row_end(struct sheet_writer *writer);

/* Writes rows that Excel opens correctly: UTF-8 with its mark, CRLF, and no text as a formula. */
struct csv_writer {
    struct sheet_writer rows;
    struct text *out;
    char separator;
};

struct csv_writer csv_writer_begin(struct text *out, char separator);

#endif
