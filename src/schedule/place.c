#include "schedule/place.h"

#include <limits.h>

static struct span span_from_count(const struct option *option, tick count)
{
    return (struct span){calendar_instant(option->calendar, count),
                         calendar_reach(option->calendar, count + option->work)};
}

bool place_keeps_pause(enum pause pause, tick work, struct span span)
{
    switch (pause) {
    case PAUSE_NEVER:
        return span.end - span.start == work;
    case PAUSE_BREAKS:
        return date_day_of(span.start) == date_day_of(span.end - 1);
    case PAUSE_ANY:
        break;
    }
    return true;
}

tick place_excess(const struct job *job, const struct option *option, tick work)
{
    const struct rhythm *rhythm = option->calendar->rhythm;
    if (!rhythm || job->pause == PAUSE_ANY) {
        return 0;
    }
    const int longest = job->pause == PAUSE_NEVER ? rhythm->longest_stretch : rhythm->longest_day;
    return longest == INT_MAX ? 0 : MAX(work - longest, 0);
}

struct span place_in_calendar(const struct job *job, const struct option *option, struct span ready)
{
    const struct calendar *calendar = option->calendar;
    tick count = calendar_count(calendar, ready.start);
    if (ready.end > ready.start) {
        count = MAX(count, calendar_count(calendar, ready.end - 1) + 1 - option->work);
    }
    struct span span = span_from_count(option, count);
    while (!place_keeps_pause(job->pause, option->work, span)) {
        /* A later start ends no sooner, which rules out every start before these. */
        const tick next =
            job->pause == PAUSE_NEVER ? span.end - option->work : date_day_of(span.end - 1) * DAY;
        span = span_from_count(option, calendar_count(calendar, next));
    }
    return span;
}

struct span place_latest(const struct job *job, const struct option *option, struct span limit)
{
    const struct calendar *calendar = option->calendar;
    if (job->variation && option->work) {
        return varying_latest(job, option, limit);
    }
    if (calendar_never_stops(calendar) || !option->work) {
        const tick start = MIN(limit.start, limit.end - option->work);
        return (struct span){start, start + option->work};
    }
    if (MIN(limit.start, limit.end) < 0) {
        return (struct span){-1, -1};
    }
    tick count = calendar_count(calendar, limit.end) - option->work;
    if (limit.start < limit.end) {
        count = MIN(count, calendar_count(calendar, limit.start + 1) - 1);
    }
    struct span span = span_from_count(option, count);
    while (span.start >= 0 && !place_keeps_pause(job->pause, option->work, span)) {
        const tick end = job->pause == PAUSE_NEVER ? span.start + option->work
                                                   : (date_day_of(span.start) + 1) * DAY;
        span = span_from_count(option, calendar_count(calendar, end) - option->work);
    }
    return span;
}

static struct span pinned_span(const struct job *job, const struct option *option)
{
    const struct span never = {TICK_NEVER, TICK_NEVER};
    tick start = job->pin;
    if (job->pinned_to_day) {
        if (!calendar_work(option->calendar, job->pin, job->pin + DAY)) {
            return never;
        }
        start = calendar_next_working(option->calendar, job->pin);
    }
    const struct span span = place_earliest(job, option, (struct span){start, TICK_ALWAYS});
    return span.start == start && !varying_excess(job, option, start) ? span : never;
}

struct slot place_fixed(const struct job *job, int option)
{
    return slot_at(job, option,
                   job_is_recorded(job) ? job->earliest : pinned_span(job, &job->options[option]));
}

struct span place_alone(const struct job *job, const struct option *option, struct span ready)
{
    if (job->fixity == FIXITY_FREE) {
        const struct span span = place_earliest(job, option, ready);
        return job->variation && varying_excess(job, option, span.start)
                   ? (struct span){TICK_NEVER, TICK_NEVER}
                   : span;
    }
    if (job_is_recorded(job)) {
        return job->earliest;
    }
    const struct span span = pinned_span(job, option);
    return span.start >= ready.start && span.end >= ready.end
               ? span
               : (struct span){TICK_NEVER, TICK_NEVER};
}

struct span place_ready(const struct problem *problem, const struct slot *slots, int task)
{
    const struct job *job = &problem->jobs[task];
    struct span ready = {job->release, TICK_ALWAYS};
    for (int i = 0; i < job->predecessor_count; i++) {
        const struct arc *arc = &job->predecessors[i];
        place_follow(problem, arc, slot_span(slots[arc->task]), &ready);
    }
    return ready;
}
