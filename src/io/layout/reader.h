#ifndef CREWPLAN_IO_LAYOUT_READER_H
#define CREWPLAN_IO_LAYOUT_READER_H

#include "io/layout/cells.h"
#include "io/outline/outline.h"
#include "io/outline/week_fit.h"
#include "schedule/calendar_cache.h"

/* What the steps of reading a sheet share. Their order is in io/sheet/read.c. */

enum sheet_shape { SHAPE_UNKNOWN, SHAPE_MATRIX, SHAPE_LIST, SHAPE_PAIRS };
enum { NO_COLUMN = -1, MONTH_WEEKS = 4 };

/* Which cells that hold no value count as empty. */
enum placeholders { PLACEHOLDERS_NONE, PLACEHOLDERS_UNDECIDED, PLACEHOLDERS_ANY };

struct cell_counts {
    int filled, lengths, cannot, other;
};

struct sheet_column {
    struct cell_counts counts; /* kept, since many steps ask */
    int counted_rows;          /* how many rows there were then; they only get fewer */
    const char *title;
    struct heading heading;
    bool chosen;   /* by the user */
    bool by_cells; /* they gave it its role, and not the heading */
    bool misfit;   /* its cells rule out what the heading says */
    bool picture;  /* part of a grid of days or weeks */
    enum placeholders placeholders;
    int worker; /* the id of a worker or a trade, for a column of times */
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

    int header;       /* or NO_ROW */
    int upper_header; /* the row above it, if that is part of it; or NO_ROW */

    int *name_column; /* in a list, by row of the sheet: where its name stands */
    int *rows;        /* those that hold tasks */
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
    struct week_fit week; /* zeroed where the dates say nothing of it */
    bool timed_by_dates;  /* the durations are passed over wherever there are dates */
    bool counts_periods;  /* starts and finishes are numbers of weeks or days */
    decimal first_period;
    struct calendar_cache *calendars;
    int hands; /* the trade of those whom a crew size counts and no cell names, or 0 */
    struct names lone_names; /* folded: every cell that names people */
    bool names_hold_commas;  /* as in "Smith, John; Jones, Mary" */

    int *entry_of; /* by row of the sheet: its row in the outline */
};

/* Values, each refused with its place. An empty cell or a dash leaves a moment alone. */
const char *sheet_field(const struct sheet_reader *reader, int row, enum column_role role);
/* The text of a cell, or "" for a placeholder. */
const char *sheet_value(const struct sheet_reader *reader, int row, int column);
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
/* A week has as many days as the sheet's dates show, where a plan's has five. */
struct amount sheet_in_own_weeks(const struct sheet_reader *reader, struct amount amount);
/* "3" or "Week 3". The unit is left alone if there is none. */
bool sheet_read_period(const char *text, decimal *number, enum unit *unit);

/* One spelling for a numeric id: 7 for 07, 7. and 7.0; in a workbook also 1.1 for 1.10. */
struct label sheet_plain_id(const struct sheet *sheet, const char *id);

#endif
