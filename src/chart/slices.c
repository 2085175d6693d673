#include "chart/slices.h"

#include "chart/days.h"

#include <stdlib.h>

/* Hours, or an undated plan's numbers, are worth their columns while these fit on one page. */
enum { MOST_HOURS = 56, MOST_NUMBERS = 60, NUMBERS_IN_A_BLOCK = 5 };

static struct date date_at(const struct problem *problem, tick at)
{
    return date_from_days(day_date(problem, date_day_of(at)));
}

static tick first_of_month(const struct problem *problem, int year, int month)
{
    const struct date first = {year + (month - 1) / 12, (month - 1) % 12 + 1, 1};
    return (date_to_days(first) - day_date(problem, 0)) * DAY;
}

/* The whole hour, day, week, month or year that holds a moment. */
static struct span span_round(const struct problem *problem, enum slice_step step, tick at)
{
    const tick day = date_day_of(at);
    const tick hour = at - date_time_of(at) % HOUR;
    const struct date date = date_at(problem, at);
    switch (step) {
    case STEP_HOUR:
        return (struct span){hour, hour + HOUR};
    case STEP_DAY:
        return day_span(day, 1);
    case STEP_WEEK:
        return day_span(day - day_weekday(problem, day), WEEK_DAYS);
    case STEP_MONTH:
        return (struct span){first_of_month(problem, date.year, date.month),
                             first_of_month(problem, date.year, date.month + 1)};
    default:
        return (struct span){first_of_month(problem, date.year, 1),
                             first_of_month(problem, date.year + 1, 1)};
    }
}

static tick block_of(const struct problem *problem, enum slice_step step, tick at)
{
    return step == STEP_YEAR ? date_at(problem, at).year / 10
                             : span_round(problem, (enum slice_step)(step + 1), at).start;
}

static bool is_closed(const struct problem *problem, struct span span)
{
    return !calendar_work(problem->anyone, span.start, span.end) &&
           !calendar_work(problem->site, span.start, span.end);
}

/* Stops as soon as there are too many. */
static struct slices cut_by(const struct problem *problem, struct span extent, enum slice_step step,
                            int most)
{
    struct slices slices = {.step = step, .extent = extent};
    for (tick at = extent.start; at < extent.end && slices.count <= most;) {
        const struct span span = span_round(problem, step, at);
        struct slice *last = slices.count ? &slices.items[slices.count - 1] : NULL;
        const bool closed = is_closed(problem, span);
        if (last && closed && step == STEP_HOUR) {
            last->span.end = span.end;
        } else if (!closed || step != STEP_HOUR || span.end >= extent.end) {
            const bool opens = !last || block_of(problem, step, last->span.start) !=
                                            block_of(problem, step, span.start);
            PUSH(slices.items, slices.count, (struct slice){span, opens, closed});
        }
        at = span.end;
    }
    return slices;
}

/* A step below 1 is taken only if the plan's times need it. */
static tick number_step(const struct problem *problem, tick length)
{
    static const int leads[] = {1, 2, 5};
    const tick finest = problem->grain % DECIMAL_ONE ? 1 : DECIMAL_ONE;
    for (tick power = finest;; power *= 10) {
        for (int i = 0; i < COUNT(leads); i++) {
            if (length <= leads[i] * power * MOST_NUMBERS) {
                return leads[i] * power;
            }
        }
    }
}

static struct slices cut_numbers(const struct problem *problem, struct span extent)
{
    struct slices slices = {.step = STEP_NUMBER, .extent = extent};
    const tick step = number_step(problem, extent.end - extent.start);
    const tick block = step * NUMBERS_IN_A_BLOCK;
    const tick first = extent.start - (extent.start % block + block) % block;
    for (tick at = first; at < extent.end || at % block; at += step) {
        PUSH(slices.items, slices.count, (struct slice){{at, at + step}, at % block == 0, false});
    }
    return slices;
}

struct slices slices_cut(const struct problem *problem, struct span extent, enum slice_step finest,
                         int most)
{
    extent.end = MAX(extent.end, extent.start + 1);
    if (!problem->base.dated) {
        return cut_numbers(problem, extent);
    }
    /* Hours would hide a long wait among those that are joined. */
    const bool is_brief = extent.end - extent.start <= WEEK;
    for (enum slice_step step = is_brief ? finest : MAX(finest, STEP_DAY);; step++) {
        const int limit = step == STEP_HOUR ? MOST_HOURS : most;
        struct slices slices = cut_by(problem, extent, step, step == STEP_YEAR ? INT16_MAX : limit);
        if (slices.count <= limit || step == STEP_YEAR) {
            return slices;
        }
        slices_free(&slices);
    }
}

void slices_free(struct slices *slices)
{
    free(slices->items);
    *slices = (struct slices){0};
}

int slices_at(const struct slices *slices, tick at)
{
    int found = 0;
    for (int left = slices->count; left > 1; left -= left / 2) {
        found += slices->items[found + left / 2].span.start <= at ? left / 2 : 0;
    }
    return found;
}

int slices_block_length(const struct slices *slices, int first)
{
    int length = 1;
    while (first + length < slices->count && !slices->items[first + length].opens_block) {
        length++;
    }
    return length;
}

tick slices_work(const struct slices *slices, int index, const struct outcome *outcome, int task)
{
    const struct problem *problem = outcome->problem;
    const struct slot *slot = &outcome->slots[task];
    const struct span slice = slices->items[index].span;
    const struct span part = {MAX(MAX(slice.start, slices->extent.start), slot->start),
                              MIN(MIN(slice.end, slices->extent.end), slot->end)};
    if (part.start >= part.end) {
        return 0;
    }
    const struct calendar *calendar = slot_mode(problem, task, slot).calendar;
    const struct span wait = activity_wait_in(problem, &problem->activities[task], part);
    return calendar_work(calendar, part.start, part.end) -
           calendar_work(calendar, wait.start, wait.end);
}

struct label slices_step_label(const struct slices *slices, const struct problem *problem)
{
    static const char *const names[] = {"an hour", "a day", "a week", "a month", "a year"};
    if (slices->step != STEP_NUMBER) {
        return label_of("%s", names[slices->step]);
    }
    const char *unit = problem->plan->site->unit;
    const struct label number = decimal_label(slices->items->span.end - slices->items->span.start);
    return unit && strlen(unit) < 40 ? label_of("%s (%s)", number.text, unit)
                                     : label_of("%s on the plan's scale of time", number.text);
}
