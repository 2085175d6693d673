#ifndef CREWPLAN_IO_SHEET_READER_H
#define CREWPLAN_IO_SHEET_READER_H

#include "io/outline/outline.h"
#include "io/sheet/cells.h"

/* What the steps of reading a sheet share. Their order is in io/sheet/read.c. */

enum sheet_shape { SHAPE_UNKNOWN, SHAPE_MATRIX, SHAPE_LIST, SHAPE_PAIRS };
enum { NO_COLUMN = -1 };

struct sheet_column {
    const char *title;
    struct heading heading;
    bool chosen; /* by the user */
    int worker;  /* the id of a worker or a trade, for a column of times */
};

/* A table beneath the tasks: the row of its header, and the row after its last. */
struct sheet_table {
    int header, end;
};

struct sheet_reader {
    struct sheet sheet;
    struct outline outline;
    struct import *import;
    struct error *error;

    int header; /* or NO_ROW */
    int *rows;  /* those that hold tasks */
    int row_count;
    int *way_rows; /* those that hold a further way of the task above */
    int way_row_count;
    struct sheet_table settings, crew, things;

    struct sheet_column *columns;
    int column_count;
    int column_of[COLUMN_ROLES]; /* the first with the role, or NO_COLUMN */
    enum sheet_shape shape;

    enum decimal_mark mark;
    enum date_order order;
    enum unit bare_unit; /* of a number with none, where that is not the plan's */
    struct timebase base;
    struct names lone_names; /* folded: every cell that names people */
    bool names_hold_commas;  /* as in "Smith, John; Jones, Mary" */

    int *entry_of; /* by row of the sheet: its row in the outline */
};

/* Values, each refused with its place. An empty cell or a dash leaves a moment alone. */
const char *sheet_field(const struct sheet_reader *reader, int row, enum column_role role);
bool sheet_fail_in(const struct sheet_reader *reader, int row, int column);
/* By the row's own cell, or else the column's heading. */
enum unit sheet_unit_given(const struct sheet_reader *reader, int row, int column);
bool sheet_read_length(struct sheet_reader *reader, int row, int column, struct length *length);
/* A day is 24 hours here. A failure has no place yet. */
bool sheet_read_clock_time(const struct sheet_reader *reader, const char *text,
                           struct amount *amount);
bool sheet_read_moment(const struct sheet_reader *reader, int row, enum column_role role,
                       struct moment *moment);
/* The entries between any of the separators, which do not count inside quotes or brackets. */
struct pieces sheet_split(const char *text, const char *separators);
/* The working days from one date to another, both included. */
int64_t sheet_working_days(const struct week *week, struct moment from, struct moment to);

#endif
