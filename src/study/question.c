#include "study/question.h"

#include "base/memory.h"
#include "plan/edit.h"
#include "plan/trades.h"
#include "study/whatif.h"

static bool is_plain(const struct member *worker, int trade)
{
    return worker->skill_count == 1 && trade_speed(worker, trade) == DECIMAL_ONE;
}

int question_spare_worker(const struct plan *plan, int trade)
{
    int found = -1;
    for (int w = plan->workers.count - 1, best = -1; w >= 0 && best < 3; w--) {
        const struct member *worker = plan->workers.items[w];
        if (worker->out || !trade_speed(worker, trade)) {
            continue;
        }
        const int rank = 2 * is_plain(worker, trade) + !whatif_task_naming(plan, worker);
        if (rank > best) {
            best = rank;
            found = w;
        }
    }
    return found;
}

/* Whose week and rates a newcomer gets: the last plain member's, or else the last's. Or -1. */
static int find_model(const struct plan *plan, int trade)
{
    int model = -1;
    for (int w = 0; w < plan->workers.count; w++) {
        const struct member *worker = plan->workers.items[w];
        if (is_plain(worker, trade) ||
            (trade_speed(worker, trade) &&
             (model < 0 || !is_plain(plan->workers.items[model], trade)))) {
            model = w;
        }
    }
    return model;
}

static void add_to_trade(struct plan *plan, const struct member *trade)
{
    const int model = find_model(plan, trade->id);
    struct member *worker =
        edit_add_numbered(plan, model < 0 ? plan->workers.count : model + 1, trade->name, 1,
                          model < 0 ? NULL : plan->workers.items[model]);
    worker->skill_count = 0;
    trade_set_speed(worker, trade->id, DECIMAL_ONE);
}

static bool change_units(struct plan *plan, int member, int change, struct error *error)
{
    const int index = plan_member_index(plan, &plan->resources, member);
    const struct member *thing = plan->resources.items[index];
    const int units = MAX(MAX(thing->capacity, thing->people), 1) + change;
    if (thing->has_stock) {
        return fail(error, "%s is a stock, which is used up and has no units; change its 'stock'",
                    thing->name);
    }
    if (units < 1) {
        return fail(error, "there is only one %s, so none would be left", thing->name);
    }
    struct member *changed = plan_change_member(&plan->resources, index);
    *(changed->people ? &changed->people : &changed->capacity) = units;
    return true;
}

bool question_one_more(struct plan *plan, int member, struct error *error)
{
    const struct member *first = plan_member(plan, member);
    if (first->is_resource) {
        return change_units(plan, member, 1, error);
    }
    if (first->is_trade) {
        add_to_trade(plan, first);
    } else {
        edit_clone_worker(plan, plan_member_index(plan, &plan->workers, member));
    }
    return true;
}

bool question_one_fewer(struct plan *plan, int member, struct error *error)
{
    const struct member *named = plan_member(plan, member);
    if (named->is_resource) {
        return change_units(plan, member, -1, error);
    }
    const int worker = named->is_trade ? question_spare_worker(plan, member)
                                       : plan_member_index(plan, &plan->workers, member);
    if (worker < 0) {
        return fail(error, "no %s is left to take out", named->name);
    }
    plan_change_member(&plan->workers, worker)->out = true;
    return true;
}

enum booking_kind { BOOK_LEAVE, BOOK_EXTRA };

static bool book(struct plan *plan, int member, enum booking_kind kind, struct period period,
                 struct error *error)
{
    bool booked = false;
    for (int w = 0; w < plan->workers.count; w++) {
        if (plan->workers.items[w]->id == member || trade_speed(plan->workers.items[w], member)) {
            struct member *worker = plan_change_member(&plan->workers, w);
            struct periods *periods = kind == BOOK_EXTRA ? &worker->extra : &worker->away;
            PUSH(periods->items, periods->count, period);
            booked = true;
        }
    }
    return booked || fail(error, "%s is neither a worker nor anyone's trade",
                          plan_member(plan, member)->name);
}

bool question_away(struct plan *plan, int member, struct period period, struct error *error)
{
    return book(plan, member, BOOK_LEAVE, period, error);
}

bool question_extra(struct plan *plan, int member, struct period period, struct error *error)
{
    if (!plan->site->start.kind) {
        return fail(error, "extra hours need dates; give the plan a start date");
    }
    if (member) {
        return book(plan, member, BOOK_EXTRA, period, error);
    }
    struct periods *extra = &plan_change_site(plan)->extra;
    PUSH(extra->items, extra->count, period);
    return true;
}
