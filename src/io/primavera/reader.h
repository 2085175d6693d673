#ifndef CREWPLAN_IO_PRIMAVERA_READER_H
#define CREWPLAN_IO_PRIMAVERA_READER_H

#include "io/outline/outline.h"
#include "io/outline/workdays.h"
#include "io/primavera/tables.h"

/* The state of reading one of P6's projects, and the values that every part of one is made of. */

/* Where an activity's dates are, the surest first. A workbook has the columns that its user chose.
 */
#define P6_START "act_start_date early_start_date start_date target_start_date restart_date"
#define P6_FINISH "act_end_date early_end_date end_date target_end_date reend_date"
#define P6_DURATION "target_drtn_hr_cnt total_drtn_hr_cnt base_drtn_hr_cnt"

struct p6_calendar {
    struct workdays days;
    int day_length; /* minutes */
    bool is_read;
    bool is_like_site;
    bool never_stops; /* every day is worked, so its time can be told by the clock */
};

struct p6_activity {
    struct p6_record record; /* with no table for a summary */
    const struct p6_calendar *calendar;
    int64_t length; /* working minutes of its own calendar */
};

struct p6_reader {
    const struct p6_file *file;
    struct p6_record project;
    struct outline outline;
    struct p6_activity *activities; /* by row */
    int activity_count;
    struct names rows;             /* by the key of an activity */
    struct p6_calendar *calendars; /* by row of the table; row 0 is for a file without any */
    const struct p6_calendar *site;
    double minutes_per_unit; /* of the durations and lags */
    enum date_order order;
    int64_t last_day; /* of the file's own schedule */
    bool failed;
};

/* A bad value sets `failed`, and the first is the one reported. An absent one gives the default. */
double p6_number(struct p6_reader *reader, struct p6_record record, const char *fields,
                 double absent);
int64_t p6_minutes(struct p6_reader *reader, struct p6_record record, const char *fields);
struct moment p6_moment(struct p6_reader *reader, struct p6_record record, const char *fields);
PRINTF_LIKE(3, 4)
void p6_refuse(struct p6_reader *reader, struct p6_record record, const char *format, ...);

/* The row of the activity that a record's field names, or -1. */
int p6_row(const struct p6_reader *reader, struct p6_record record, const char *field);

#endif
