#ifndef CREWPLAN_CHART_DAYS_H
#define CREWPLAN_CHART_DAYS_H

#include "search/outcome.h"

/* The days of a dated plan, counted from its start date. */

/* That of the plan's `now`, or else of its start. */
tick day_today(const struct problem *problem);
/* Whether the site is open, or anyone has hours. */
bool day_is_open(const struct problem *problem, tick day);
/* Whether it would be open but for one of the site's holidays. */
bool day_is_holiday(const struct problem *problem, tick day);
/* The nearest later day, or with -1 earlier, that is open or on which something is expected. */
tick day_step(const struct outcome *outcome, tick day, int direction);
/* 0 is Monday. */
int day_weekday(const struct problem *problem, tick day);
/* As plan/date.h counts it. */
int64_t day_date(const struct problem *problem, tick day);

static inline struct span day_span(tick first, int count)
{
    return (struct span){first * DAY, (first + count) * DAY};
}

#endif
