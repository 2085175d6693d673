#ifndef CREWPLAN_IO_PROJECT_RECURRENCE_H
#define CREWPLAN_IO_PROJECT_RECURRENCE_H

#include "io/project/reader.h"

/* The days on which an exception to a calendar falls. */

enum recurrence_type {
    RECUR_DAILY = 1,
    RECUR_YEARLY_BY_DATE,
    RECUR_YEARLY_BY_POSITION,
    RECUR_MONTHLY_BY_DATE,
    RECUR_MONTHLY_BY_POSITION,
    RECUR_WEEKLY,
    RECUR_BY_DAY_COUNT,
    RECUR_BY_WEEKDAY_COUNT,
    RECUR_NONE,
};

struct recurrence {
    enum recurrence_type type;
    int64_t first, last; /* days */
    int occurrences;     /* it ends after so many, or with 0 at `last` */
    int period;          /* in days, weeks or months */
    unsigned weekdays;   /* a bit for each, Sunday the lowest */
    int month, month_day;
    int position; /* among those weekdays in the month: 0 is the first, and 4 the last */
};

/* False, with a remark, if the element does not say which days it means. */
bool recurrence_read(struct mspdi_reader *reader, const struct node *node, struct recurrence *rule);
bool recurrence_is_unbroken(const struct recurrence *rule);
/* For a day from its first to its last. */
bool recurrence_falls_on(const struct recurrence *rule, int64_t day);

#endif
