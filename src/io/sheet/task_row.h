#ifndef CREWPLAN_IO_SHEET_TASK_ROW_H
#define CREWPLAN_IO_SHEET_TASK_ROW_H

#include "io/layout/reader.h"
#include "io/outline/row_list.h"

/* One row of the sheet, as it is read into its task. */

/* What is said once, after the last row. */
struct row_totals {
    struct row_list untimed, summaries, out_of_hours, bad_ranges;
    int unplaced; /* tasks with progress that cannot be recorded */
    int timed_by_dates, teams;
    const char *group; /* the last one named, where merged cells leave the rest empty */
    bool zero_times;
    int next_way_row; /* of the reader's, as the rows are walked */
};

struct row_reader {
    struct sheet_reader *reader;
    int row;
    struct task *task;
    struct outline_row *entry;
    struct row_totals *totals;
};

const char *row_text(const struct row_reader *at, enum column_role role);
struct position row_position(const struct row_reader *at, enum column_role role);
bool row_names_way(const struct row_reader *at);
/* Adds the need to the task, or changes its amount. */
void row_set_need(const struct row_reader *at, struct need need);
/* As working time, except under 'Elapsed'. */
bool row_read_amount(const struct row_reader *at, int column, struct amount *amount);

#endif
