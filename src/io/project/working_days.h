#ifndef CREWPLAN_IO_PROJECT_WORKING_DAYS_H
#define CREWPLAN_IO_PROJECT_WORKING_DAYS_H

#include "plan/plan.h"

/* A calendar as MS Project has it, and the same as a plan's week, days off and extra hours. */

/* Its shifts may be in any order and overlap, and may run on into the next day, up to 48:00. */
struct special_day {
    int64_t day;
    const struct day_hours *hours;
};

struct working_days {
    struct week week;             /* with such shifts too */
    struct special_day *specials; /* in order, one to a day */
    int special_count;
};

/* Gives the hours past midnight to the next day. False if a day then has too many shifts. */
bool working_days_week(const struct working_days *days, struct week *week);
bool working_days_equal(const struct working_days *a, const struct working_days *b);
/*
 * Once the week is set, adds the periods that make the worker's calendar, or with NULL the site's,
 * these days exactly.
 */
void working_days_give(const struct working_days *days, struct plan *plan, struct member *worker);

#endif
