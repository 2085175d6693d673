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
