#include "schedule/place.h"

static struct span span_from_count(const struct mode *mode, tick count)
{
    return (struct span){calendar_instant(mode->calendar, count),
                         calendar_reach(mode->calendar, count + mode->work)};
}

struct span place_in_calendar(const struct activity *activity, const struct mode *mode,
                              struct span ready)
{
    const struct calendar *calendar = mode->calendar;
    tick count = calendar_count(calendar, ready.start);
    if (ready.end > ready.start) {
        count = MAX(count, calendar_count(calendar, ready.end - 1) + 1 - mode->work);
    }
    struct span span = span_from_count(mode, count);
    while (!place_keeps_pause(activity->pause, mode->work, span) &&
           !place_is_hopeless(activity, mode, mode->work, span.start)) {
        /* A later start ends no sooner, which rules out every start before these. */
        const tick next = activity->pause == PAUSE_NEVER ? span.end - mode->work
                                                         : date_day_of(span.end - 1) * DAY;
        span = span_from_count(mode, calendar_count(calendar, next));
    }
    return span;
}

struct span place_latest(const struct activity *activity, const struct mode *mode,
                         struct span limit)
{
    const struct calendar *calendar = mode->calendar;
    if (activity->variation && mode->work) {
        return varying_latest(activity, mode, limit);
    }
    if (calendar_never_stops(calendar) || !mode->work) {
        const tick start = MIN(limit.start, limit.end - mode->work);
        return (struct span){start, start + mode->work};
    }
    if (place_excess(activity, mode, mode->work)) {
        limit.start = MIN(limit.start, calendar->extra_until);
    }
    if (MIN(limit.start, limit.end) < 0) {
        return (struct span){-1, -1};
    }
    tick count = calendar_count(calendar, limit.end) - mode->work;
    if (limit.start < limit.end) {
        count = MIN(count, calendar_count(calendar, limit.start + 1) - 1);
    }
    struct span span = span_from_count(mode, count);
    while (span.start >= 0 && !place_keeps_pause(activity->pause, mode->work, span)) {
        const tick end = activity->pause == PAUSE_NEVER ? span.start + mode->work
                                                        : (date_day_of(span.start) + 1) * DAY;
        span = span_from_count(mode, calendar_count(calendar, end) - mode->work);
    }
    return span;
}

static struct span pinned_span(const struct activity *activity, const struct mode *mode)
{
    const struct span never = {TICK_NEVER, TICK_NEVER};
    tick start = activity->pin;
    if (activity->pinned_to_day) {
        if (!calendar_work(mode->calendar, activity->pin, activity->pin + DAY)) {
            return never;
        }
        start = calendar_next_working(mode->calendar, activity->pin);
    }
    const struct span span = place_earliest(activity, mode, (struct span){start, TICK_ALWAYS});
    return span.start == start && !place_fault(activity, mode, span) ? span : never;
}

struct slot place_fixed(const struct activity *activity, int mode)
{
    const struct span anytime = {TICK_ALWAYS, TICK_ALWAYS};
    struct slot slot =
        slot_at(activity, mode, place_least(activity, &activity->modes[mode], anytime));
    if (activity_is_recorded(activity)) {
        slot.team = *activity->stored_team;
    }
    return slot;
}

struct span place_alone(const struct activity *activity, const struct mode *mode, struct span ready)
{
    if (activity->fixity == FIXITY_FREE) {
        const struct span span = place_earliest(activity, mode, ready);
        return place_fault(activity, mode, span) ? (struct span){TICK_NEVER, TICK_NEVER} : span;
    }
    if (activity_is_recorded(activity)) {
        return activity->earliest;
    }
    const struct span span = pinned_span(activity, mode);
    return span.start >= ready.start && span.end >= ready.end
               ? span
               : (struct span){TICK_NEVER, TICK_NEVER};
}

struct span place_least(const struct activity *activity, const struct mode *mode, struct span ready)
{
    if (!mode->team_matters) {
        return place_alone(activity, mode, ready);
    }
    /* A team with fewer hours may start sooner for the same end, or wait where this does not. */
    const struct activity unruled = {.pause = activity->variation ? PAUSE_ANY : activity->pause};
    const bool pinned = activity->fixity == FIXITY_PINNED;
    if (pinned && ready.start >= activity->pin + (activity->pinned_to_day ? DAY : 1)) {
        return (struct span){TICK_NEVER, TICK_NEVER};
    }
    struct span span = place_earliest(
        &unruled, mode, (struct span){pinned ? activity->pin : ready.start, TICK_ALWAYS});
    span.end = MAX(span.end, ready.end);
    return span;
}

struct span place_ready(const struct problem *problem, const struct slot *slots, int task)
{
    const struct activity *activity = &problem->activities[task];
    struct span ready = {activity->release, TICK_ALWAYS};
    for (int i = 0; i < activity->predecessor_count; i++) {
        const struct arc *arc = &activity->predecessors[i];
        place_follow(problem, arc, slot_span(slots[arc->task]), &ready);
    }
    return ready;
}
