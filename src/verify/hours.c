#include "verify/hours.h"

/* Whether `at` is inside the span. Also brings `change` down to when the answer next differs. */
static bool is_inside(struct span span, tick at, tick *change)
{
    if (at < span.end) {
        *change = MIN(*change, at < span.start ? span.start : span.end);
    }
    return span.start <= at && at < span.end;
}

static bool is_in_periods(const struct verifier *verifier, const struct periods *periods, tick at,
                          tick *change)
{
    bool inside = false;
    for (int i = 0; i < periods->count; i++) {
        inside |= is_inside(period_span(periods->items[i], &verifier->base), at, change);
    }
    return inside;
}

static bool is_in_shifts(const struct day_hours *hours, tick at, tick *change)
{
    const tick midnight = date_day_of(at) * DAY;
    bool inside = false;
    *change = MIN(*change, midnight + DAY);
    for (int i = 0; i < hours->count; i++) {
        const struct span shift = {midnight + hours->shifts[i].from,
                                   midnight + hours->shifts[i].to};
        inside |= is_inside(shift, at, change);
    }
    return inside;
}

/* Bare dates take the hours of the week's first working day. */
static bool is_in_extra(const struct verifier *verifier, const struct periods *extra,
                        const struct week *week, tick at, tick *change)
{
    int first_day = 0;
    while (first_day < WEEK_DAYS - 1 && !week->days[first_day].count) {
        first_day++;
    }
    bool inside = false;
    for (int i = 0; i < extra->count; i++) {
        const struct period period = extra->items[i];
        const bool bare = period.from.kind == MOMENT_DATE && period.to.kind != MOMENT_DATE_TIME;
        inside |= is_inside(period_span(period, &verifier->base), at, change) &&
                  (!bare || is_in_shifts(&week->days[first_day], at, change));
    }
    return inside;
}

/* NULL asks about the site. */
static bool is_at_work(const struct verifier *verifier, const struct member *worker, tick at,
                       tick *change)
{
    const struct site *site = verifier->plan->site;
    bool working = !verifier->base.dated;
    if (verifier->base.dated) {
        const struct week *week = plan_week(verifier->plan, worker);
        const int weekday = date_weekday(date_day_of(verifier->base.origin + at));
        working = is_in_shifts(&week->days[weekday], at, change) &&
                  !is_in_periods(verifier, &site->holidays, at, change);
        if (worker) {
            working |= is_in_extra(verifier, &worker->extra, week, at, change);
        }
        if (!worker || week != &worker->week) {
            working |= is_in_extra(verifier, &site->extra, week, at, change);
        }
    }
    return working && !(worker && is_in_periods(verifier, &worker->away, at, change));
}

struct walk walk_hours(const struct verifier *verifier, const struct job *job, struct span span,
                       tick enough)
{
    const int size = job ? job->crew_size : 0;
    struct walk found = {0, TICK_NEVER, TICK_ALWAYS, 0};
    for (tick at = span.start; at < span.end && found.worked <= enough;) {
        tick change = span.end;
        bool working = true;
        for (int i = 0; i < MAX(size, 1); i++) {
            working &= is_at_work(verifier, size ? job->crew[i] : NULL, at, &change);
        }
        if (working) {
            found.worked += change - at;
            found.stretches += at != found.last;
            found.first = MIN(found.first, at);
            found.last = change;
        }
        at = change;
    }
    return found;
}
