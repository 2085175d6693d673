#include "plan/trades.h"

#include "base/memory.h"
#include "plan/checks.h"
#include "plan/value.h"

#include <stdlib.h>

int trade_find_or_add(struct plan *plan, const char *name, struct error *error)
{
    const struct member *known = plan_member_called(plan, name);
    if (known && !known->is_trade) {
        return fail(error, "the name '%s' is used for a %s and a trade; rename one", name,
                    member_kind(known));
    }
    if (known) {
        return known->id;
    }
    return name_validate(name, error) &&
                   count_validate(plan->trades.count + 1, TRADE_LIMIT, "trades", error)
               ? plan_insert_member(plan, &plan->trades, plan->trades.count, name)->id
               : 0;
}

static void mark_named(struct way work, bool *used)
{
    for (int i = 0; i < work.time_count; i++) {
        used[work.times[i].worker] = true;
    }
    for (int i = 0; i < work.need_count; i++) {
        used[work.needs[i].member] = true;
    }
}

void trades_drop_unused(struct plan *plan)
{
    if (!plan->trades.count) {
        return;
    }
    bool *used = NEW(bool, plan->id_count);
    for (int w = 0; w < plan->workers.count; w++) {
        for (int i = 0; i < plan->workers.items[w]->skill_count; i++) {
            used[plan->workers.items[w]->skills[i].trade] = true;
        }
    }
    for (int t = 0; t < plan->task_count; t++) {
        mark_named(value_work(OF_TASK, plan->tasks[t]), used);
        for (int i = 0; i < plan->tasks[t]->way_count; i++) {
            mark_named(plan->tasks[t]->ways[i], used);
        }
    }
    for (int i = plan->trades.count - 1; i >= 0; i--) {
        if (!used[plan->trades.items[i]->id]) {
            plan_drop_member(plan, &plan->trades, i);
        }
    }
    free(used);
}

int trade_headcount(const struct plan *plan, int trade)
{
    int count = 0;
    for (int w = 0; w < plan->workers.count; w++) {
        count += trade_speed(plan->workers.items[w], trade) != 0;
    }
    return count;
}

decimal trade_speed(const struct member *worker, int trade)
{
    for (int i = 0; i < worker->skill_count; i++) {
        if (worker->skills[i].trade == trade) {
            return worker->skills[i].speed;
        }
    }
    return 0;
}

void trade_set_speed(struct member *worker, int trade, decimal speed)
{
    int place = 0;
    while (place < worker->skill_count && worker->skills[place].trade != trade) {
        place++;
    }
    if (place == worker->skill_count) {
        PUSH(worker->skills, worker->skill_count, (struct skill){.trade = trade});
    }
    worker->skills[place].speed = speed;
    if (!speed) {
        memory_move_item(worker->skills, sizeof *worker->skills, place, --worker->skill_count);
    }
}

void trade_add_numbered(struct text *name, const char *trade, int number)
{
    text_addf(name, "%s %d", trade, number);
}

static bool is_numbered(const struct member *worker, const struct member *trade, int number)
{
    return string_starts(worker->name, trade->name) &&
           string_equal(worker->name + strlen(trade->name), label_of(" %d", number).text);
}

static bool same_skills(const struct member *a, const struct member *b)
{
    bool same = a->skill_count == b->skill_count;
    for (int i = 0; same && i < a->skill_count; i++) {
        same = trade_speed(b, a->skills[i].trade) == a->skills[i].speed;
    }
    return same;
}

static bool same_moment(struct moment a, struct moment b)
{
    return a.kind == b.kind && a.unit == b.unit && a.value == b.value;
}

static bool same_periods(const struct periods *a, const struct periods *b)
{
    bool same = a->count == b->count;
    for (int i = 0; same && i < a->count; i++) {
        same = same_moment(a->items[i].from, b->items[i].from) &&
               same_moment(a->items[i].to, b->items[i].to);
    }
    return same;
}

static bool same_value(const struct field *field, const struct member *a, const struct member *b)
{
    if (!value_is_given(field, a) || !value_is_given(field, b)) {
        return value_is_given(field, a) == value_is_given(field, b);
    }
    switch (field->type) {
    case FIELD_NAME:
        return true;
    case FIELD_SKILLS:
        return same_skills(a, b);
    case FIELD_PERIODS:
        return same_periods(value_at(field, a), value_at(field, b));
    default:
        return memcmp(value_at(field, a), value_at(field, b), field->size) == 0;
    }
}

static bool differ_only_in_name(const struct member *a, const struct member *b)
{
    EACH_FIELD (field, OF_WORKER) {
        if (!same_value(field, a, b)) {
            return false;
        }
    }
    return true;
}

int trade_counted_run(const struct plan *plan, int first, const struct member **trade)
{
    const struct member *const *run = plan->workers.items + first;
    const int most = plan->workers.count - first;
    for (int i = 0; i < run[0]->skill_count; i++) {
        *trade = plan_member(plan, run[0]->skills[i].trade);
        if (run[0]->skills[i].speed != DECIMAL_ONE || !is_numbered(run[0], *trade, 1)) {
            continue;
        }
        int count = 1;
        while (count < most && is_numbered(run[count], *trade, count + 1) &&
               differ_only_in_name(run[0], run[count])) {
            count++;
        }
        /* "count: 1" would mislead where the second follows by name. */
        return count == 1 && most > 1 && is_numbered(run[1], *trade, 2) ? 0 : count;
    }
    return 0;
}
