#ifndef CREWPLAN_SCHEDULE_CALENDAR_H
#define CREWPLAN_SCHEDULE_CALENDAR_H

#include "plan/plan.h"

/*
 * A calendar converts between clock ticks and a running count of working ticks. It is a weekly
 * pattern less some closures, so it has no horizon and answers without walking through days.
 */

struct weekly_pattern {
    int total;           /* working minutes in a week */
    int longest_stretch; /* INT_MAX when work never stops */
    int longest_day;
    int grain;                 /* divides every time at which work starts or stops */
    uint16_t before[WEEK + 1]; /* working minutes before each minute of the week */
    uint16_t nth[WEEK];        /* the minute of the week of each working minute */
};

struct closure {
    tick from, to; /* in the weekly pattern's count */
    tick removed;  /* by this closure and those before it */
};

struct calendar {
    const struct weekly_pattern *pattern; /* NULL: round the clock */
    struct closure *closures;
    int closure_count;
    tick grain;
};

/* Keeps counts positive for recorded work that lies before the plan's start. */
#define CALENDAR_BIAS ((tick)WEEK << 16)

static inline bool calendar_never_stops(const struct calendar *calendar)
{
    return !calendar->pattern && !calendar->closure_count;
}

static inline tick pattern_count(const struct weekly_pattern *pattern, tick at)
{
    if (!pattern) {
        return at;
    }
    const uint64_t biased = (uint64_t)(at + CALENDAR_BIAS);
    return (tick)(biased / WEEK) * pattern->total + pattern->before[biased % WEEK];
}

/* The number of working ticks before `at`. Only differences between counts mean anything. */
static inline tick calendar_count(const struct calendar *calendar, tick at)
{
    const tick count = pattern_count(calendar->pattern, at);
    const struct closure *closure = calendar->closures;
    if (!calendar->closure_count || count <= closure->from) {
        return count;
    }
    for (int left = calendar->closure_count; left > 1; left -= left / 2) {
        closure += closure[left / 2].from < count ? left / 2 : 0;
    }
    return (count > closure->to ? count : closure->to) - closure->removed;
}

/* When the working tick with this count begins. */
static inline tick calendar_instant(const struct calendar *calendar, tick count)
{
    const struct closure *closure = calendar->closures;
    if (calendar->closure_count && count >= closure->from) {
        for (int left = calendar->closure_count; left > 1; left -= left / 2) {
            const struct closure *middle = closure + left / 2;
            closure = middle->to - middle->removed <= count ? middle : closure;
        }
        count += closure->removed;
    }
    const struct weekly_pattern *pattern = calendar->pattern;
    if (!pattern) {
        return count;
    }
    if (count < 0) {
        return -CALENDAR_BIAS;
    }
    const uint64_t total = (uint64_t)pattern->total;
    return (tick)((uint64_t)count / total) * WEEK + pattern->nth[(uint64_t)count % total] -
           CALENDAR_BIAS;
}

/* The first moment at which the count is reached. */
static inline tick calendar_reach(const struct calendar *calendar, tick count)
{
    return calendar_instant(calendar, count - 1) + 1;
}

static inline tick calendar_work(const struct calendar *calendar, tick from, tick to)
{
    return calendar_count(calendar, to) - calendar_count(calendar, from);
}

static inline tick calendar_next_working(const struct calendar *calendar, tick at)
{
    return calendar_instant(calendar, calendar_count(calendar, at));
}

/* False if its people are never at work together. Nothing else may then be asked of it. */
static inline bool calendar_ever_works(const struct calendar *calendar)
{
    return !calendar->pattern || calendar->pattern->total > 0;
}

/* Every calendar that a plan calls for, each made once. */
struct calendar_cache;

struct calendar_cache *calendar_cache_new(const struct plan *plan);
void calendar_cache_free(struct calendar_cache *cache);
/*
 * When all these workers, given by index, are at work; with none, when the site is open.
 * NULL if the plan combines more different weeks than memory should be spent on.
 */
const struct calendar *calendar_cache_get(struct calendar_cache *cache, const int *workers,
                                          int count);
/* When the site is open or anyone could be at work, leave aside. It contains every other calendar.
 */
const struct calendar *calendar_cache_anyone(struct calendar_cache *cache);

#endif
