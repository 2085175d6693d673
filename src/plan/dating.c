#include "plan/dating.h"

#include "base/memory.h"
#include "plan/value.h"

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

static void convert_periods(const struct conversion *conversion, struct periods *periods,
                            const struct timebase *base)
{
    int kept = 0;
    for (int i = 0; i < periods->count; i++) {
        struct period period = periods->items[i];
        struct error empty;
        convert(conversion, &period.from, DAY_START);
        convert(conversion, &period.to, DAY_END);
        if (period_check(period, base, &empty)) {
            periods->items[kept++] = period;
        }
    }
    periods->count = kept;
}

static void convert_record(const struct conversion *conversion, enum field_owner owner,
                           void *record, const struct timebase *base)
{
    EACH_FIELD (field, owner) {
        /* What needs dates stays as it is, for validation to refuse. */
        if (field->type == FIELD_MOMENT && !field->needs_dates) {
            convert(conversion, value_place(field, record), field->edge);
        } else if (field->type == FIELD_PERIODS && !field->needs_dates) {
            convert_periods(conversion, value_place(field, record), base);
        }
    }
}

static void convert_bookings(const struct conversion *conversion, const struct bookings **stored,
                             const struct timebase *base)
{
    const struct bookings *old = *stored;
    struct bookings *converted = old ? bookings_new(old->count) : NULL;
    for (int i = 0; old && i < old->count; i++) {
        converted->items[converted->count++] = old->items[i];
        convert_record(conversion, OF_BOOKING, &converted->items[i], base);
    }
    bookings_replace(stored, converted);
}

static void convert_all(const struct conversion *conversion, struct plan *plan)
{
    const struct timebase base = plan_timebase(plan);
    EACH_OWNER (owner) {
        for (int i = 0; i < plan_record_count(plan, owner); i++) {
            convert_record(conversion, owner, plan_change_record(plan, owner, i), &base);
        }
    }
    for (int t = 0; conversion->to_dates && t < plan->task_count; t++) {
        struct progress *progress = &plan_change_task(plan, t)->progress;
        if (progress->end.kind) {
            progress->end.value = MAX(progress->end.value, progress->start.value);
        }
    }
    EACH_FIELD (field, OF_SITE) {
        if (field->type == FIELD_BOOKINGS) {
            convert_bookings(conversion, value_place(field, plan), &base);
        }
    }
    /* Their words name moments of the old kind. */
    plan_set_delays(plan, NULL);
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
