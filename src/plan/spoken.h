#ifndef CREWPLAN_PLAN_SPOKEN_H
#define CREWPLAN_PLAN_SPOKEN_H

#include "plan/plan.h"

/*
 * Moments as people say them: "mon", "+3d", "8 Mar 13:00", "today". Weekdays, "+3d" and dates
 * without a year count from `anchor`, and "today" is the day of `clock`; both are minutes since
 * 1970. An undated plan takes numbers.
 */
struct speaker {
    struct timebase base;
    int64_t anchor, clock;
};

/* Counts from the plan's `now`, or else its start, or else today. Today is never before `now`. */
struct speaker spoken_speaker(const struct plan *plan);
/* For something that has happened, and so lies behind `now`: "tue" is the last Tuesday. */
struct speaker spoken_past_speaker(const struct plan *plan, const char *string);

bool spoken_date(const char *string, const struct speaker *speaker, struct moment *moment,
                 struct error *error);
bool spoken_moment(const char *string, const struct speaker *speaker, struct moment *moment,
                   struct error *error);
/* "mon..wed", "8 Mar to 12 Mar", "8-12 Mar", or one day. */
bool spoken_period(const char *string, const struct speaker *speaker, struct period *period,
                   struct error *error);

/* In full, so that it can be checked by eye and read back: "Mon 8 Mar 2027 13:00". */
struct label spoken_moment_label(struct moment moment);
struct label spoken_period_label(struct period period);

#endif
