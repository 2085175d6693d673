#ifndef CREWPLAN_IO_OUTLINE_WORKDAYS_H
#define CREWPLAN_IO_OUTLINE_WORKDAYS_H

#include "plan/plan.h"

/*
 * A calendar as other planners hold it: a week, and dates whose hours replace the week's. Days and
 * minutes count from 1970. Make all changes, then call workdays_settle, and only then ask.
 */

struct changed_day {
    int64_t day;
    struct day_hours hours;
    int64_t gained; /* minutes more than the week's, over all changes up to and with this one */
};

struct workdays {
    struct week week;
    struct changed_day *changes;
    int change_count;
};

/* Joins shifts that touch. False if the day would have too many. */
bool hours_add_shift(struct day_hours *hours, int from, int to);
int hours_length(const struct day_hours *hours);

/* Of two changes to one day, the later holds. */
void workdays_change(struct workdays *calendar, int64_t day, const struct day_hours *hours);
void workdays_settle(struct workdays *calendar);
void workdays_free(struct workdays *calendar);

const struct day_hours *workdays_hours(const struct workdays *calendar, int64_t day);
/* Working minutes; negative if `to` is the earlier. */
int64_t workdays_between(const struct workdays *calendar, int64_t from, int64_t to);
/* When so much work ends, and when it starts at the latest. */
int64_t workdays_end(const struct workdays *calendar, int64_t start, int64_t work);
int64_t workdays_start(const struct workdays *calendar, int64_t end, int64_t work);
/* Whether they have the same hours on these days. */
bool workdays_agree(const struct workdays *a, const struct workdays *b, int64_t first,
                    int64_t last);

/* These need the plan's start, and pass over days before it. */
void workdays_give_site(const struct workdays *calendar, struct plan *plan);
void workdays_give_worker(const struct workdays *calendar, const struct workdays *site,
                          const struct plan *plan, struct member *worker);

static inline struct moment moment_of_day(int64_t day)
{
    return (struct moment){MOMENT_DATE, UNIT_PLAIN, day * DAY};
}

static inline struct moment moment_of_minute(int64_t minute)
{
    return (struct moment){MOMENT_DATE_TIME, UNIT_PLAIN, minute};
}

#endif
