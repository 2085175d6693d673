#include "study/usage.h"

#include "base/sort.h"

#include <stdlib.h>

/* Each of these returns the index of the usage that it adds. */
static int add_people(struct usages *usages, enum usage_kind kind, const struct member *member,
                      const int *workers, int count)
{
    usages->items[usages->count] = (struct usage){.kind = kind,
                                                  .member = member,
                                                  .total = (decimal)count * DECIMAL_ONE,
                                                  .workers = COPY(workers, count),
                                                  .worker_count = count};
    return usages->count++;
}

static int add_thing(struct usages *usages, int resource)
{
    const struct problem *problem = usages->problem;
    const struct member *thing = problem->plan->resources.items[resource - problem->worker_count];
    const decimal units = (decimal)problem->resources[resource].capacity * DECIMAL_ONE;
    usages->items[usages->count] = (struct usage){.kind = thing->has_stock ? USAGE_STOCK
                                                          : thing->people  ? USAGE_PEOPLE
                                                                           : USAGE_UNITS,
                                                  .member = thing,
                                                  .total = thing->has_stock ? thing->stock : units};
    return usages->count++;
}

static void add_hold(struct usage *usage, struct usage_hold hold)
{
    if (hold.span.end > hold.span.start) {
        PUSH(usage->holds, usage->hold_count, hold);
    }
}

/* `own` gives, by resource, the usage that stands for it alone, or -1. */
static void enter_task(struct usages *usages, const int *own, int task, const struct slot *slot)
{
    const struct problem *problem = usages->problem;
    const struct plan *plan = problem->plan;
    const struct mode mode = slot_mode(problem, task, slot);
    EACH_HOLD (held, &mode, &slot->team) {
        struct usage_hold hold = {
            {slot->start, slot->end}, mode.calendar, (decimal)held.amount * DECIMAL_ONE, false};
        if (own[held.resource] < 0) {
            const struct member *worker = plan->workers.items[held.resource];
            for (int s = 0; s < worker->skill_count; s++) {
                const int trade = plan_member_index(plan, &plan->trades, worker->skills[s].trade);
                add_hold(&usages->items[trade], hold);
            }
            continue;
        }
        struct usage *usage = &usages->items[own[held.resource]];
        /* People go home at night, but a room stays taken. */
        hold.calendar = usage->kind == USAGE_UNITS ? &round_the_clock : hold.calendar;
        add_hold(usage, hold);
        add_hold(usage, (struct usage_hold){
                            {slot->end, slot->end + held.closes}, &round_the_clock, 0, true});
    }
    for (int i = 0; i < mode.way->stock_count; i++) {
        const struct stock_use *use = &mode.way->stocks[i];
        add_hold(
            &usages->items[own[use->resource]],
            (struct usage_hold){{slot->start, TICK_NEVER}, &round_the_clock, use->amount, false});
    }
}

struct usages usages_measure(const struct outcome *outcome)
{
    const struct problem *problem = outcome->problem;
    const struct plan *plan = problem->plan;
    struct usages usages = {problem,
                            NEW(struct usage, plan->trades.count + problem->resource_count), 0};
    int *own = NEW(int, problem->resource_count);
    for (int t = 0; t < plan->trades.count; t++) {
        add_people(&usages, USAGE_TRADE, plan->trades.items[t], problem->trades[t].members,
                   problem->trades[t].count);
    }
    for (int w = 0; w < problem->worker_count; w++) {
        const struct member *worker = plan->workers.items[w];
        own[w] =
            worker->skill_count ? -1 : add_people(&usages, USAGE_WORKER, worker, &w, !worker->out);
    }
    for (int r = problem->worker_count; r < problem->resource_count; r++) {
        own[r] = add_thing(&usages, r);
    }
    for (int t = 0; t < problem->task_count; t++) {
        enter_task(&usages, own, t, &outcome->slots[t]);
    }
    const struct span always = {problem->base.dated ? -DATED_LIMIT : 0, outcome->score.finish + 1};
    for (int i = 0; i < usages.count; i++) {
        usages.items[i].peak = usage_level(&usages, i, always).used;
    }
    free(own);
    return usages;
}

void usages_free(struct usages *usages)
{
    for (int i = 0; i < usages->count; i++) {
        free(usages->items[i].workers);
        free(usages->items[i].holds);
    }
    free(usages->items);
    *usages = (struct usages){0};
}

/* `changes` has the time in `key` and the rise in `tie`, so that an end sorts before a start. */
static decimal peak_of(struct keyed *changes, int count)
{
    decimal level = 0;
    decimal peak = 0;
    if (count) {
        sort_keyed(changes, count);
    }
    for (int i = 0; i < count; i++) {
        level += changes[i].tie;
        peak = MAX(peak, level);
    }
    return peak;
}

struct usage_level usage_level(const struct usages *usages, int index, struct span span)
{
    const struct usage *usage = &usages->items[index];
    struct usage_level level = {.there = usage->total};
    struct keyed *changes = NULL;
    int count = 0;
    for (int i = 0; i < usage->hold_count; i++) {
        const struct usage_hold *hold = &usage->holds[i];
        const struct span both = {MAX(hold->span.start, span.start), MIN(hold->span.end, span.end)};
        if (both.start < both.end && calendar_work(hold->calendar, both.start, both.end) > 0) {
            level.closed |= hold->closes;
            PUSH(changes, count, (struct keyed){both.start, hold->amount, 0});
            PUSH(changes, count, (struct keyed){both.end, -hold->amount, 0});
        }
    }
    level.used = peak_of(changes, count);
    for (int i = 0; i < usage->worker_count; i++) {
        if (!calendar_work(usages->problem->worker_calendars[usage->workers[i]], span.start,
                           span.end)) {
            level.there -= DECIMAL_ONE;
        }
    }
    free(changes);
    return level;
}

struct label usage_peak_label(const struct usage *usage)
{
    return label_of("%s of %s", decimal_label(usage->peak).text, decimal_label(usage->total).text);
}
