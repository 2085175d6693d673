#ifndef CREWPLAN_CHART_LOOK_AHEAD_H
#define CREWPLAN_CHART_LOOK_AHEAD_H

#include "chart/agenda.h"

/* An agenda as a table for each week, with a row for each heading and a column for each day. */

/* A run of the agenda's entries. */
struct week_cell {
    int first, count;
};

struct week_row {
    const struct agenda_entry *sample; /* any of its entries, for the heading */
    struct week_cell cells[WEEK_DAYS]; /* by weekday */
    int height;                        /* the most entries in one cell */
};

struct week_table {
    tick monday;
    struct week_row *rows;
    int row_count;
};

struct look_ahead {
    struct week_table *weeks; /* those that have entries */
    int week_count;
    int weekdays[WEEK_DAYS]; /* that are in use, so that all the tables have the same columns */
    int column_count;
};

/* Missed appointments belong to no day, and are left out. They are the agenda's first entries. */
struct look_ahead look_ahead_make(const struct agenda *agenda);
void look_ahead_free(struct look_ahead *look_ahead);

/* Whether a column is for a day of the agenda on which somebody could work. */
bool look_ahead_is_open(const struct agenda *agenda, tick day);

#endif
