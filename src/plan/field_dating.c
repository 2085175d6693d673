#include "plan/field_dating.h"

#include "base/memory.h"

struct conversion {
    struct timebase dated;
    int64_t start; /* minutes since 1970 */
    bool to_dates;
};

/* Walks the standard week from the start until `work` minutes are worked or `until` is reached. */
static int64_t walk(int64_t start, int64_t until, int64_t *work, enum day_edge edge)
{
    for (int64_t day = date_day_of(start); day * DAY < until; day++) {
        const struct day_hours *hours = &week_standard()->days[date_weekday(day)];
        for (int i = 0; i < hours->count; i++) {
            const int64_t from = MAX(start, day * DAY + hours->shifts[i].from);
            const int64_t length = MAX(MIN(until, day * DAY + hours->shifts[i].to) - from, 0);
            if (length && *work < length + (edge == DAY_END)) {
                return from + *work;
            }
            *work -= length;
        }
    }
    return until;
}

static void convert(const struct conversion *conversion, struct moment *moment, enum day_edge edge)
{
    const struct timebase *base = &conversion->dated;
    if (moment->kind == MOMENT_NONE) {
        return;
    }
    if (conversion->to_dates) {
        int64_t work = moment_tick(*moment, base, edge);
        const int64_t at =
            walk(conversion->start, conversion->start + 2 * DATED_LIMIT, &work, edge);
        *moment = (struct moment){MOMENT_DATE_TIME, UNIT_PLAIN, at};
    } else {
        int64_t unused = TICK_NEVER;
        walk(conversion->start, base->origin + moment_tick(*moment, base, edge), &unused, edge);
        const struct amount amount = amount_from_ticks(TICK_NEVER - unused, base);
        *moment = (struct moment){MOMENT_NUMBER, amount.unit, amount.value};
    }
}

static void convert_leave(const struct conversion *conversion, struct periods *away,
                          const struct timebase *base)
{
    int kept = 0;
    for (int i = 0; i < away->count; i++) {
        struct period period = away->items[i];
        struct error empty;
        convert(conversion, &period.from, DAY_START);
        convert(conversion, &period.to, DAY_END);
        if (period_check(period, base, &empty)) {
            away->items[kept++] = period;
        }
    }
    away->count = kept;
}

static void convert_all(const struct conversion *conversion, struct plan *plan)
{
    const struct timebase base = plan_timebase(plan);
    convert(conversion, &plan_change_site(plan)->now, DAY_START);
    for (int w = 0; w < plan->workers.count; w++) {
        convert_leave(conversion, &plan_change_member(&plan->workers, w)->away, &base);
    }
    for (int t = 0; t < plan->task_count; t++) {
        struct task *task = plan_change_task(plan, t);
        struct progress *progress = &task->progress;
        convert(conversion, &task->not_before, DAY_START);
        convert(conversion, &task->change_from, DAY_START);
        convert(conversion, &task->due, DAY_END);
        convert(conversion, &task->pin_start, DAY_START);
        convert(conversion, &progress->start, DAY_START);
        convert(conversion, &progress->end, DAY_END);
        if (progress->end.kind && conversion->to_dates) {
            progress->end.value = MAX(progress->end.value, progress->start.value);
        }
    }
    const struct bookings **const stored[] = {&plan->schedule, &plan->baseline};
    for (int i = 0; i < COUNT(stored); i++) {
        const struct bookings *old = *stored[i];
        struct bookings *converted = old ? bookings_new(old->count) : NULL;
        for (int b = 0; old && b < old->count; b++) {
            struct booking *booking = &converted->items[converted->count++];
            *booking = old->items[b];
            convert(conversion, &booking->start, DAY_START);
            convert(conversion, &booking->end, DAY_END);
        }
        bookings_replace(stored[i], converted);
    }
}

bool dating_set_start(struct plan *plan, struct moment start, struct error *error)
{
    const struct timebase before = plan_timebase(plan);
    struct site *site = plan_change_site(plan);
    const struct moment old_start = site->start;
    site->start = start;
    const struct timebase after = plan_timebase(plan);
    if (after.dated && after.unit == UNIT_PLAIN) {
        return fail(error, "dates need the plan's unit to be minutes, hours or days, not '%s'",
                    site->unit);
    }
    if (before.dated && !after.dated && !site->unit) {
        site->unit = string_copy("hours");
    }
    if (before.dated != after.dated) {
        const struct conversion conversion = {
            after.dated ? after : before, after.dated ? start.value : old_start.value, after.dated};
        convert_all(&conversion, plan);
    }
    return true;
}
