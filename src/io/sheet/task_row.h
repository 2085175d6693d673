#ifndef CREWPLAN_IO_SHEET_TASK_ROW_H
#define CREWPLAN_IO_SHEET_TASK_ROW_H

#include "io/sheet/reader.h"

/* One row of the sheet, as it is read into its task. */

/* What is said once, after the last row. */
struct row_totals {
    struct pieces trades; /* those that the sheet counts heads of */
    int unplaced;         /* tasks with progress that cannot be recorded */
    int timed_by_dates, teams;
    const char *group; /* the last one named, where merged cells leave the rest empty */
    bool zero_times;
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
/* As working time. */
bool row_read_amount(const struct row_reader *at, int column, struct amount *amount);

#endif
