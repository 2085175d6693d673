#ifndef CREWPLAN_SCHEDULE_CALENDAR_H
#define CREWPLAN_SCHEDULE_CALENDAR_H

#include "plan/plan.h"

/*
 * A calendar converts between clock ticks and a running count of working ticks. It is a weekly
 * pattern with some stretches taken out or put in, so it has no horizon and answers without walking
 * through days. Every calendar works again in the end: one that would not opens at FAR_FUTURE.
 */

struct weekly_pattern {
    int total;           /* working minutes in a week */
    int longest_stretch; /* INT_MAX when work never stops */
    int longest_day;
    int grain;                 /* divides every time at which work starts or stops */
    uint16_t before[WEEK + 1]; /* working minutes before each minute of the week */
    uint16_t nth[WEEK];        /* the minute of the week of each working minute */
};

/* A time in which the calendar follows its pattern, or with none works every tick. */
struct spell {
    tick start, end;
    const struct weekly_pattern *pattern;
    tick offset; /* from the pattern's count to the calendar's */
    tick first;  /* the calendar's count at the start */
};

struct calendar {
    const struct weekly_pattern *pattern; /* NULL: round the clock */
    const struct spell *spells;           /* in order; with none, the pattern holds throughout */
    int spell_count;
    tick grain;
    tick extra_until; /* the end of its last extra hours, or 0 */
};

/* Keeps counts positive for recorded work that lies before the plan's start. */
#define CALENDAR_BIAS ((tick)WEEK << 16)
#define FAR_FUTURE (2 * DATED_LIMIT)

static inline bool calendar_never_stops(const struct calendar *calendar)
{
    return !calendar->pattern && !calendar->spell_count;
}

static inline tick pattern_count(const struct weekly_pattern *pattern, tick at)
{
    if (!pattern) {
        return at;
    }
    const uint64_t biased = (uint64_t)(at + CALENDAR_BIAS);
    return (tick)(biased / WEEK) * pattern->total + pattern->before[biased % WEEK];
}

static inline tick pattern_instant(const struct weekly_pattern *pattern, tick count)
{
    if (!pattern) {
        return count;
    }
    if (count < 0 || !pattern->total) {
        return -CALENDAR_BIAS;
    }
    /* Any real date has a count of 32 bits, and those divide three times as fast. */
    const tick weeks =
        count <= UINT32_MAX ? (uint32_t)count / (uint32_t)pattern->total : count / pattern->total;
    return weeks * WEEK + pattern->nth[count - weeks * pattern->total] - CALENDAR_BIAS;
}

/* The number of working ticks before `at`. Only differences between counts mean anything. */
static inline tick calendar_count(const struct calendar *calendar, tick at)
{
    const struct spell *spell = calendar->spells;
    if (!calendar->spell_count) {
        return pattern_count(calendar->pattern, at);
    }
    for (int left = calendar->spell_count; left > 1; left -= left / 2) {
        spell += spell[left / 2].start <= at ? left / 2 : 0;
    }
    return pattern_count(spell->pattern, at < spell->end ? at : spell->end) + spell->offset;
}

/* When the working tick with this count begins. */
static inline tick calendar_instant(const struct calendar *calendar, tick count)
{
    const struct spell *spell = calendar->spells;
    if (!calendar->spell_count) {
        return pattern_instant(calendar->pattern, count);
    }
    for (int left = calendar->spell_count; left > 1; left -= left / 2) {
        spell += spell[left / 2].first <= count ? left / 2 : 0;
    }
    return pattern_instant(spell->pattern, count - spell->offset);
}

/* The first moment at which the count is reached. */
static inline tick calendar_reach(const struct calendar *calendar, tick count)
{
    return calendar_instant(calendar, count - 1) + 1;
}

/* The first moment by which so much more work is done. */
static inline tick calendar_after(const struct calendar *calendar, tick from, tick work)
{
    return calendar_reach(calendar, calendar_count(calendar, from) + work);
}

static inline tick calendar_work(const struct calendar *calendar, tick from, tick to)
{
    return calendar_count(calendar, to) - calendar_count(calendar, from);
}

static inline tick calendar_next_working(const struct calendar *calendar, tick at)
{
    return calendar_instant(calendar, calendar_count(calendar, at));
}

/* False if its people are never at work together. */
static inline bool calendar_ever_works(const struct calendar *calendar)
{
    return !calendar->pattern || calendar->pattern->total > 0 || calendar->extra_until > 0;
}

#endif
