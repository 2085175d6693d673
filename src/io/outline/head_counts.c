#include "io/outline/head_counts.h"

#include "base/sort.h"
#include "plan/trades.h"

#include <stdlib.h>

int outline_add_open_trade(struct outline *outline, const char *name, struct position at)
{
    const int trade = outline_add_member(outline, &outline->plan->trades, name, at);
    if (trade) {
        PUSH(outline->open_trades, outline->open_trade_count, trade);
    }
    return trade;
}

/* By a trade's id. */
struct head_count {
    int at_work, peak, largest_gang;
};

static void count_heads(const struct task *task, int sign, struct head_count *counts)
{
    const struct way way = task_way(task, 0);
    const int lead = way.time_count ? way.times[0].worker : 0;
    counts[lead].at_work += sign;
    counts[lead].peak = MAX(counts[lead].peak, counts[lead].at_work);
    for (int i = 0; i < task->need_count; i++) {
        struct head_count *count = &counts[task->needs[i].member];
        count->at_work += sign * (int)MIN(task->needs[i].amount / DECIMAL_ONE, HELPER_LIMIT);
        count->peak = MAX(count->peak, count->at_work);
    }
}

static void note_gang(struct way way, struct head_count *counts)
{
    for (int i = 0; i < way.need_count; i++) {
        const struct need need = way.needs[i];
        const int heads = (int)MIN(need.amount / DECIMAL_ONE, HELPER_LIMIT) +
                          (way.time_count && way.times[0].worker == need.member);
        counts[need.member].largest_gang = MAX(counts[need.member].largest_gang, heads);
    }
}

/* Tells whether the file spreads its tasks out in time. If not, they would all run at once. */
static bool sweep(const struct plan *plan, const struct span *spans, struct head_count *counts)
{
    struct keyed *events = NEW(struct keyed, 2 * plan->task_count);
    int count = 0;
    bool spread = false;
    for (int t = 0; t < plan->task_count; t++) {
        const struct task *task = plan->tasks[t];
        note_gang((struct way){.times = task->times,
                               .time_count = task->time_count,
                               .needs = task->needs,
                               .need_count = task->need_count},
                  counts);
        for (int k = 0; k < task->way_count; k++) {
            note_gang(task->ways[k], counts);
        }
        spread |= task->link_count || task->not_before.kind;
        if (spans[t].end > spans[t].start) {
            /* At one moment, ends come before starts. */
            events[count++] = (struct keyed){.key = 2 * spans[t].start + 1, .item = t};
            events[count++] = (struct keyed){.key = 2 * spans[t].end, .item = t};
        }
    }
    sort_keyed(events, count);
    for (int i = 0; i < count; i++) {
        count_heads(plan->tasks[events[i].item], events[i].key % 2 ? 1 : -1, counts);
    }
    free(events);
    return spread;
}

static bool add_workers(struct outline *outline, int trade, int count)
{
    struct members *workers = &outline->plan->workers;
    struct text name = {0};
    bool added = true;
    for (int number = 1; added && number <= count; number++) {
        text_clear(&name);
        trade_add_numbered(&name, plan_member(outline->plan, trade)->name, number);
        added = outline_add_member(outline, workers, name.bytes, (struct position){1, 1});
        if (added) {
            trade_set_speed(plan_change_member(workers, workers->count - 1), trade, DECIMAL_ONE);
        }
    }
    text_free(&name);
    return added;
}

bool outline_fill_open_trades(struct outline *outline, const struct span *spans)
{
    enum { LISTED = 8 };
    if (!outline->open_trade_count) {
        return true;
    }
    struct head_count *counts = NEW(struct head_count, outline->plan->id_count);
    const bool spread = sweep(outline->plan, spans, counts);
    const int share = (WORKER_LIMIT - outline->plan->workers.count) / outline->open_trade_count;
    struct text list = {0};
    bool filled = true;
    for (int i = 0; filled && i < outline->open_trade_count; i++) {
        const int trade = outline->open_trades[i];
        const int peak = spread ? MIN(counts[trade].peak, share) : 0;
        const int heads = MAX(MAX(peak, counts[trade].largest_gang), 1);
        filled = add_workers(outline, trade, heads);
        if (i < LISTED) {
            text_separate(&list, ", ");
            text_addf(&list, "%s x%d", plan_member(outline->plan, trade)->name, heads);
        }
    }
    import_tell(outline->import,
                "the file does not say how many people there are, so the crew has what %s: %s%s",
                spread ? "the busiest moment needs" : "the largest gang needs", text_string(&list),
                outline->open_trade_count > LISTED ? " and more" : "");
    text_free(&list);
    free(counts);
    return filled;
}
