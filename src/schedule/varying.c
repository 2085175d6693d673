#include "schedule/varying.h"

#include "schedule/pause.h"

/* Growth compounds. This is beyond every limit, and small enough that sums cannot overflow. */
#define WORK_CEILING ((tick)1 << 36)

/* One side of the step. */
struct regime {
    const struct activity *activity;
    const struct mode *mode;
    decimal factor;
};

static tick work_in(struct regime regime, tick start)
{
    const struct variation *variation = regime.activity->variation;
    const tick elapsed = MAX(start - variation->origin, 0);
    if (variation->grows && elapsed > WORK_CEILING * DECIMAL_ONE / variation->grows) {
        return WORK_CEILING;
    }
    return divide_up(regime.mode->planned * regime.factor + variation->grows * elapsed,
                     DECIMAL_ONE);
}

static struct regime regime_at(const struct activity *activity, const struct mode *mode, tick start)
{
    return (struct regime){activity, mode,
                           start >= activity->variation->from ? activity->variation->factor
                                                              : DECIMAL_ONE};
}

tick varying_work(const struct activity *activity, const struct mode *mode, tick start)
{
    return work_in(regime_at(activity, mode, start), start);
}

/* The task started on the working tick with this count. */
static struct span span_at(struct regime regime, tick count)
{
    const struct calendar *calendar = regime.mode->calendar;
    const tick start = calendar_instant(calendar, count);
    return (struct span){start, calendar_reach(calendar, count + work_in(regime, start))};
}

static bool keeps_pause(struct regime regime, struct span span)
{
    return place_keeps_pause(regime.activity->pause, work_in(regime, span.start), span);
}

/* The greatest count from `low` to `high` whose span is within the limit; `low` itself is. */
static tick last_within(struct regime regime, tick low, tick high, struct span limit)
{
    while (low < high) {
        const tick middle = low + (high - low + 1) / 2;
        const struct span span = span_at(regime, middle);
        if (span.start <= limit.start && span.end <= limit.end) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return low;
}

/* The count at which the day, or the unbroken stretch, that `count` is in ends. */
static tick end_of_spell(struct regime regime, tick count, tick most)
{
    const struct calendar *calendar = regime.mode->calendar;
    const tick start = calendar_instant(calendar, count);
    if (regime.activity->pause == PAUSE_BREAKS) {
        return calendar_count(calendar, (date_day_of(start) + 1) * DAY);
    }
    tick unbroken = 1;
    while (unbroken < most) {
        const tick middle = unbroken + (most - unbroken + 1) / 2;
        if (calendar_work(calendar, start, start + middle) == middle) {
            unbroken = middle;
        } else {
            most = middle - 1;
        }
    }
    return count + unbroken;
}

static struct span earliest_in(struct regime regime, struct span ready)
{
    const struct calendar *calendar = regime.mode->calendar;
    tick count = calendar_count(calendar, ready.start);
    if (span_at(regime, count).end < ready.end) {
        count = 1 + last_within(regime, count, calendar_count(calendar, ready.end),
                                (struct span){TICK_NEVER, ready.end - 1});
    }
    struct span span = span_at(regime, count);
    while (
        !keeps_pause(regime, span) &&
        !place_is_hopeless(regime.activity, regime.mode, work_in(regime, span.start), span.start)) {
        count = end_of_spell(regime, count, span.end - span.start);
        span = span_at(regime, count);
    }
    return span;
}

struct span varying_earliest(const struct activity *activity, const struct mode *mode,
                             struct span ready)
{
    const tick from = activity->variation->from;
    const struct regime first = regime_at(activity, mode, ready.start);
    const struct span early = earliest_in(first, ready);
    if (ready.start >= from || from == TICK_NEVER) {
        return early;
    }
    const bool possible = early.start < from && keeps_pause(first, early);
    if (possible && mode->no_wait) {
        return early;
    }
    const struct regime second = regime_at(activity, mode, from);
    const struct span late = earliest_in(second, (struct span){from, ready.end});
    return possible && (early.end <= late.end || !keeps_pause(second, late)) ? early : late;
}

/* The latest from `first` on, or a start of TICK_ALWAYS. */
static struct span latest_in(struct regime regime, tick first, struct span limit)
{
    const struct calendar *calendar = regime.mode->calendar;
    const tick low = calendar_count(calendar, first);
    for (;;) {
        const struct span soonest = span_at(regime, low);
        if (soonest.start > limit.start || soonest.end > limit.end) {
            return (struct span){TICK_ALWAYS, TICK_ALWAYS};
        }
        const tick count =
            last_within(regime, low, calendar_count(calendar, MIN(limit.start, limit.end)), limit);
        const struct span span = span_at(regime, count);
        if (keeps_pause(regime, span)) {
            return span;
        }
        limit.end = calendar_reach(calendar, end_of_spell(regime, count, span.end - span.start));
    }
}

struct span varying_latest(const struct activity *activity, const struct mode *mode,
                           struct span limit)
{
    const tick from = activity->variation->from;
    struct span latest = {TICK_ALWAYS, TICK_ALWAYS};
    if (from > 0) {
        latest = latest_in(regime_at(activity, mode, 0), 0,
                           (struct span){MIN(limit.start, from - 1), limit.end});
    }
    if (from != TICK_NEVER) {
        const struct span late = latest_in(regime_at(activity, mode, from), MAX(from, 0), limit);
        latest = (struct span){MAX(latest.start, late.start), MAX(latest.end, late.end)};
    }
    return latest.start == TICK_ALWAYS ? (struct span){-1, -1} : latest;
}
