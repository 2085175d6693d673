#include "plan/headcount.h"

#include "plan/checks.h"
#include "plan/counted.h"
#include "plan/edit.h"
#include "plan/trades.h"

static bool give_number(struct plan *plan, int worker, const char *trade, int number,
                        struct error *error)
{
    struct text name = {0};
    trade_add_numbered(&name, trade, number);
    const bool free_to_use =
        edit_check_member_name(plan, text_string(&name), plan->workers.items[worker]->id, error);
    if (free_to_use) {
        string_replace(&plan_change_member(&plan->workers, worker)->name, text_string(&name));
    }
    text_free(&name);
    return free_to_use;
}

int headcount_make_trade(struct plan *plan, int worker, struct error *error)
{
    const int index = plan_member_index(plan, &plan->workers, worker);
    struct text name = {0};
    text_add(&name, plan->workers.items[index]->name);
    const int trade = give_number(plan, index, text_string(&name), 1, error)
                          ? trade_find_or_add(plan, text_string(&name), error)
                          : 0;
    text_free(&name);
    if (!trade) {
        return 0;
    }
    trade_set_speed(plan_change_member(&plan->workers, index), trade, DECIMAL_ONE);
    for (int t = 0; t < plan->task_count; t++) {
        if (edit_task_names(plan->tasks[t], worker)) {
            edit_replace_member(plan_change_task(plan, t), worker, trade);
        }
    }
    return trade;
}

static bool add_one(struct plan *plan, const struct member *trade, struct error *error)
{
    const int first = counted_first(plan, trade->id);
    const struct member *model = first >= 0 ? plan->workers.items[first] : NULL;
    const bool numbered = model && counted_number(model, trade);
    const int place = numbered ? counted_last(plan, trade->id) + 1 : plan->workers.count;
    struct member *worker = edit_add_numbered(plan, place, trade->name, 1, model);
    /* The other trades of someone with a name of their own are theirs alone. */
    worker->skill_count = numbered ? worker->skill_count : 0;
    trade_set_speed(worker, trade->id, DECIMAL_ONE);
    return name_validate(worker->name, error);
}

static bool is_named_by_task(const struct plan *plan, int worker)
{
    bool named = false;
    for (int t = 0; !named && t < plan->task_count; t++) {
        named = plan->tasks[t]->pin_worker == worker || edit_task_names(plan->tasks[t], worker);
    }
    return named;
}

static bool remove_one(struct plan *plan, const struct member *trade, struct error *error)
{
    for (int w = plan->workers.count - 1; w >= 0; w--) {
        const struct member *worker = plan->workers.items[w];
        if (counted_number(worker, trade) && !worker->out &&
            !edit_task_recording(plan, worker->id) && !is_named_by_task(plan, worker->id)) {
            return edit_delete_member(plan, &plan->workers, w, error);
        }
    }
    return fail(error, "none of the trade %s can simply go; choose whom to delete or take out",
                trade->name);
}

bool headcount_set(struct plan *plan, int trade, int count, struct error *error)
{
    int present = trade_headcount(plan, trade);
    bool changed =
        (count > 0 || fail(error, "a trade has at least one person; delete it instead")) &&
        count_validate((long)plan->workers.count + count - present, WORKER_LIMIT, "workers", error);
    for (; changed && present < count; present++) {
        changed = add_one(plan, plan_member(plan, trade), error);
    }
    for (; changed && present > count; present--) {
        changed = remove_one(plan, plan_member(plan, trade), error);
    }
    return changed;
}

bool headcount_rename_trade(struct plan *plan, int trade, const char *name, struct error *error)
{
    bool renamed = edit_check_member_name(plan, name, trade, error);
    for (int w = 0; renamed && w < plan->workers.count; w++) {
        const int number = counted_number(plan->workers.items[w], plan_member(plan, trade));
        renamed = !number || give_number(plan, w, name, number, error);
    }
    if (renamed) {
        const int index = plan_member_index(plan, &plan->trades, trade);
        string_replace(&plan_change_member(&plan->trades, index)->name, name);
    }
    return renamed;
}
