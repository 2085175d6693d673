#include "plan/validate_crew.h"

#include "base/memory.h"
#include "base/names.h"
#include "plan/checks.h"
#include "plan/value.h"

#include <stdlib.h>

static bool check_names(const struct plan *plan, struct error *error)
{
    const struct members *const lists[] = {&plan->workers, &plan->trades, &plan->resources};
    struct names taken = {0};
    bool distinct = true;
    for (int k = 0; k < COUNT(lists); k++) {
        for (int i = 0; distinct && i < lists[k]->count; i++) {
            const struct member *member = lists[k]->items[i];
            const int other = names_find(&taken, member->name);
            if (other < 0) {
                names_add(&taken, member->name, member->id);
            } else {
                distinct =
                    fail(error, "the name '%s' is used twice, for a %s and a %s; rename one",
                         member->name, member_kind(plan_member(plan, other)), member_kind(member));
            }
        }
    }
    names_free(&taken);
    return distinct;
}

bool members_validate(const struct plan *plan, struct error *error)
{
    for (int w = 0; w < plan->workers.count; w++) {
        const struct member *worker = plan->workers.items[w];
        for (int i = 0; i < worker->skill_count; i++) {
            if (!speed_validate(worker->skills[i].speed, error)) {
                return fail_within(error, "for '%s', ", worker->name);
            }
        }
    }
    for (int i = 0; i < plan->resources.count; i++) {
        if (!resource_validate(plan->resources.items[i], error)) {
            return false;
        }
    }
    return check_names(plan, error);
}

long plan_time_count(const struct plan *plan)
{
    int *headcounts = NEW(int, plan->id_count);
    for (int w = 0; w < plan->workers.count; w++) {
        for (int i = 0; i < plan->workers.items[w]->skill_count; i++) {
            headcounts[plan->workers.items[w]->skills[i].trade]++;
        }
    }
    long count = 0;
    for (int t = 0; t < plan->task_count; t++) {
        for (int k = 0; k < task_way_count(plan->tasks[t]); k++) {
            const struct way way = task_way(plan->tasks[t], k);
            count += way.staffing == STAFF_ANYONE ? plan->workers.count : way.time_count;
            for (int i = 0; plan->trades.count && i < way.time_count; i++) {
                count += MAX(headcounts[way.times[i].worker] - 1, 0);
            }
        }
    }
    free(headcounts);
    return count;
}

static bool check_need(const struct plan *plan, const struct task *task, struct need need,
                       struct error *error)
{
    const struct member *member = plan_member(plan, need.member);
    if (task->staffing == STAFF_ELAPSED && (!member->is_resource || member->people)) {
        return fail(error, "'%s' is elapsed time, on which nobody works, so it cannot need '%s'%s",
                    task->name, member->name, member->people ? ", which counts people" : "");
    }
    if (need.amount == DECIMAL_ONE) {
        return true;
    }
    const char *objection = NULL;
    if (need.amount <= 0) {
        objection = "a need must be above 0, so leave it out";
    } else if (!member->is_resource && !member->is_trade) {
        objection = "that is one worker; give them a 'count', or need a trade";
    } else if (!member->has_stock && need.amount % DECIMAL_ONE) {
        objection = "only a stock can be needed in part; write a whole number";
    } else if (member->people) {
        objection = "that counts the task's people by itself; need just 1";
    }
    return !objection || fail(error, "'%s' needs %s of '%s', but %s", task->name,
                              decimal_label(need.amount).text, member->name, objection);
}

/* Adds the places for trades to `helpers`. */
static bool check_needs(const struct plan *plan, const struct task *task, struct way work,
                        decimal *helpers, struct error *error)
{
    for (int i = 0; i < work.need_count; i++) {
        if (!check_need(plan, task, work.needs[i], error)) {
            return false;
        }
        *helpers += plan_member(plan, work.needs[i].member)->is_trade ? work.needs[i].amount : 0;
    }
    return *helpers <= (decimal)HELPER_LIMIT * DECIMAL_ONE ||
           fail(error, "'%s' needs %s helpers from trades, over the limit of %d", task->name,
                decimal_label(*helpers).text, HELPER_LIMIT);
}

/* `helpers` are those that the task needs in every way. */
static bool check_way(const struct plan *plan, const struct task *task, int index, decimal helpers,
                      struct error *error)
{
    const struct way *way = &task->ways[index];
    if (!name_validate(way->name ? way->name : "", error)) {
        return fail_within(error, "in the ways of '%s', ", task->name);
    }
    if (task_way_named(task, way->name) != index + 1) {
        return fail(error, "'%s' has two ways called '%s'; rename one", task->name, way->name);
    }
    for (int i = 0; i < way->need_count; i++) {
        const struct member *member = plan_member(plan, way->needs[i].member);
        if (!member->is_resource && !member->is_trade && task_needs(task, member->id)) {
            return fail(error, "'%s' and its way '%s' both need '%s', who is one worker; keep one",
                        task->name, way->name, member->name);
        }
    }
    return check_needs(plan, task, *way, &helpers, error) ||
           fail_within(error, "in the way '%s', ", way->name);
}

static bool check_ways(const struct plan *plan, const struct task *task, struct error *error)
{
    if (task->way_count > WAY_LIMIT) {
        return fail(error, "'%s' has %d ways, over the limit of %d", task->name, task->way_count,
                    WAY_LIMIT);
    }
    if (task->way_count && (task->staffing != STAFF_LISTED || task->time_count)) {
        return fail(error, "'%s' has ways, so its times belong in those", task->name);
    }
    decimal helpers = 0;
    bool valid = check_needs(plan, task, value_work(OF_TASK, task), &helpers, error);
    for (int i = 0; valid && i < task->way_count; i++) {
        valid = check_way(plan, task, i, helpers, error);
    }
    if (valid && MAX(task->pin_way, task->progress.way) > task->way_count) {
        return fail(error, "'%s' is %s a way that it does not have", task->name,
                    task->pin_way > task->way_count ? "pinned to" : "on record in");
    }
    return valid && (!task->way_count || !task->progress.stage || task->progress.way ||
                     fail(error, "'%s' has ways, so its progress needs 'way', such as '%s'",
                          task->name, task->ways[0].name));
}

static bool way_needs(const struct way *way, int member)
{
    for (int i = 0; i < way->need_count; i++) {
        if (way->needs[i].member == member) {
            return true;
        }
    }
    return false;
}

static bool always_needs(const struct task *task, int member)
{
    bool in_every_way = task->way_count > 0;
    for (int i = 0; i < task->way_count; i++) {
        in_every_way &= way_needs(&task->ways[i], member);
    }
    return in_every_way || task_needs(task, member);
}

static bool check_closings(const struct plan *plan, const struct task *task, struct error *error)
{
    for (int i = 0; i < task->closing_count; i++) {
        const struct member *closed = plan_member(plan, task->closings[i].resource);
        if (!closed->is_resource || closed->has_stock) {
            return fail(error, "'%s' closes '%s', which is a %s; only a room or equipment closes",
                        task->name, closed->name,
                        closed->has_stock ? "stock" : member_kind(closed));
        }
        if (!always_needs(task, closed->id)) {
            return fail(error, "'%s' closes '%s', so it must need it%s; add it to 'needs'",
                        task->name, closed->name, task->way_count ? " in every way" : "");
        }
    }
    return true;
}

static bool check_helpers(const struct plan *plan, const struct task *task, struct error *error)
{
    const struct helpers *helpers = &task->progress.helpers;
    for (int i = 0; i < helpers->count; i++) {
        const struct member *helper = plan_member(plan, helpers->ids[i]);
        if (!helper) {
            return fail(error, "a helper is on record for '%s'; take them out instead", task->name);
        }
        if (task->staffing == STAFF_ELAPSED) {
            return fail(error, "'%s' is elapsed time, on which nobody works, so it has no helpers",
                        task->name);
        }
        bool repeated = false;
        for (int k = 0; k < i; k++) {
            repeated |= helpers->ids[k] == helper->id;
        }
        if (repeated || helper->id == task->progress.worker) {
            return fail(error, "'%s' is on record for '%s' %s; one person fills one place",
                        helper->name, task->name,
                        repeated ? "as a helper twice" : "as both its lead and a helper");
        }
    }
    return true;
}

static bool may_have_lead(const struct task *task, bool wanted)
{
    for (int way = 1; way <= task_way_count(task); way++) {
        if (task_has_lead(task, way) == wanted) {
            return true;
        }
    }
    return false;
}

static bool check_same_lead(const struct plan *plan, const struct task *task, struct error *error)
{
    const int index = plan_task_index(plan, task->same_as);
    if (index < 0 || task->same_as == task->id) {
        return fail(error, "the 'same_as' of '%s' must name another task", task->name);
    }
    const struct task *other = plan->tasks[index];
    return (may_have_lead(task, true) && may_have_lead(other, true)) ||
           (may_have_lead(task, false) && may_have_lead(other, false)) ||
           fail(error, "'%s' must have the same lead as '%s', but '%s' has no lead; drop 'same_as'",
                task->name, other->name, may_have_lead(task, true) ? other->name : task->name);
}

static bool check_gaps(const struct plan *plan, const struct task *task,
                       const struct timebase *base, struct error *error)
{
    for (int i = 0; i < task->link_count; i++) {
        const struct link *link = &task->links[i];
        const bool waits = link->gap == GAP_WAIT;
        if (link->has_within && link->gap != GAP_NONE &&
            amount_ticks(link->within, base, CLOCK_TIME) <
                amount_ticks(link->amount, base, waits ? CLOCK_TIME : WORKING_TIME)) {
            return fail(error,
                        "'%s' must follow '%s' within %s, which is shorter than its %s of %s; "
                        "lengthen 'within'",
                        task->name, plan->tasks[plan_task_index(plan, link->task)]->name,
                        amount_label(link->within).text, waits ? "wait" : "lag",
                        amount_label(link->amount).text);
        }
    }
    return true;
}

bool task_validate_crew(const struct plan *plan, const struct task *task,
                        const struct timebase *base, struct error *error)
{
    if (task->staffing == STAFF_ELAPSED && task->pause != PAUSE_ANY) {
        return fail(error, "'%s' is elapsed time, which never stops; drop 'pause'", task->name);
    }
    if (task->staffing == STAFF_ELAPSED && (task->pin_worker || task->progress.worker)) {
        return fail(error, "'%s' is elapsed time, on which nobody works, so it has no worker",
                    task->name);
    }
    return check_ways(plan, task, error) && check_closings(plan, task, error) &&
           check_helpers(plan, task, error) && check_gaps(plan, task, base, error) &&
           (!task->same_as || check_same_lead(plan, task, error));
}
