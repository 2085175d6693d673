#include "chart/days.h"

#include "study/concerns.h"

enum { LONGEST_SHUTDOWN = 366 };

tick day_today(const struct problem *problem)
{
    return date_day_of(problem->now);
}

bool day_is_open(const struct problem *problem, tick day)
{
    return calendar_work(problem->anyone, day * DAY, (day + 1) * DAY) > 0;
}

bool day_is_holiday(const struct problem *problem, tick day)
{
    const struct calendar week = {.pattern = problem->site->pattern};
    const struct periods *holidays = &problem->plan->site->holidays;
    const struct span whole = day_span(day, 1);
    for (int i = 0; i < holidays->count; i++) {
        const struct span shut = period_span(holidays->items[i], &problem->base);
        if (calendar_work(&week, MAX(shut.start, whole.start), MIN(shut.end, whole.end)) > 0) {
            return !day_is_open(problem, day);
        }
    }
    return false;
}

tick day_step(const struct outcome *outcome, tick day, int direction)
{
    const struct problem *problem = outcome->problem;
    tick distance = 1;
    while (distance < LONGEST_SHUTDOWN && !day_is_open(problem, day + direction * distance)) {
        distance++;
    }
    /* A delivery takes no time, so it can fall on a day off. */
    for (int t = 0; t < problem->task_count; t++) {
        const tick apart = direction * (date_day_of(outcome->slots[t].start) - day);
        if (apart > 0 && apart < distance && concerns_is_appointment(outcome, t)) {
            distance = apart;
        }
    }
    return day + direction * distance;
}

int day_weekday(const struct problem *problem, tick day)
{
    return date_weekday(day_date(problem, day));
}

int64_t day_date(const struct problem *problem, tick day)
{
    return date_day_of(problem->base.origin) + day;
}
