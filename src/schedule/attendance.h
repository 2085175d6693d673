#ifndef CREWPLAN_SCHEDULE_ATTENDANCE_H
#define CREWPLAN_SCHEDULE_ATTENDANCE_H

#include "schedule/problem.h"

/* One worker on one date of a dated plan. Times are minutes of that day. */
struct workday {
    int16_t first, last, worked; /* all 0 if they do not come */
};

struct attendance {
    int days, visits;
    tick worked;
    tick waiting; /* at work between two of their tasks on one day */
};

/* Who is on site when. A zeroed one is empty, and can be filled again and again. */
struct roster {
    struct workday *days; /* a row of dates for each worker */
    struct attendance *workers;
    tick first_day; /* counted from the plan's start date */
    int day_count;
    size_t room;
};

void roster_fill(struct roster *roster, const struct problem *problem, const struct slot *slots);
void roster_free(struct roster *roster);

static inline struct workday *roster_row(const struct roster *roster, int worker)
{
    return &roster->days[(size_t)worker * (size_t)roster->day_count];
}

/* What one worker's day rate and call-out charge come to. */
double attendance_cost(const struct member *worker, struct attendance attendance);
/* Whether coming on `day` begins a visit. `left` is the midnight after their last day before it,
 * or TICK_NEVER. */
static inline bool attendance_is_new_visit(const struct calendar *calendar, tick left, tick day)
{
    return left == TICK_NEVER || (left < day * DAY && calendar_work(calendar, left, day * DAY));
}
/* The dates on which the site is open at some time between two moments. */
int attendance_open_days(const struct problem *problem, tick from, tick until);
/* The dates on which the site is open, from the plan's start up to a finish. */
int attendance_site_days(const struct problem *problem, tick finish);

#endif
