#include "schedule/ways.h"

#include "plan/chance.h"
#include "plan/validate.h"

#include <stdlib.h>

static const struct member *thing_at(const struct problem *problem, int resource)
{
    return resource < problem->worker_count
               ? NULL
               : problem->plan->resources.items[resource - problem->worker_count];
}

/* The task's needs and the way's, with each name once. */
static int merge_needs(const struct task *task, const struct way *way, struct need *needs)
{
    int count = 0;
    for (int i = 0; i < task->need_count; i++) {
        needs[count++] = task->needs[i];
    }
    for (int i = 0; i < way->need_count; i++) {
        int at = 0;
        while (at < count && needs[at].member != way->needs[i].member) {
            at++;
        }
        needs[at].member = way->needs[i].member;
        needs[at].amount += way->needs[i].amount;
        count += at == count;
    }
    return count;
}

static tick closure_of(const struct problem *problem, const struct task *task, int member)
{
    for (int i = 0; i < task->closing_count; i++) {
        if (task->closings[i].resource == member) {
            return amount_ticks(task->closings[i].length, &problem->base, CLOCK_TIME);
        }
    }
    return 0;
}

bool way_compile(struct problem *problem, int task, int way, bool works, struct way_rules *rules,
                 struct error *error)
{
    const struct plan *plan = problem->plan;
    const struct task *own = plan->tasks[task];
    const struct way given = task_way(own, way);
    const bool recorded = activity_is_recorded(&problem->activities[task]);
    const bool real = task_is_assumed(plan, own);
    const size_t most = (size_t)own->need_count + (size_t)given.need_count;
    struct need *needs = most ? NEW(struct need, most) : NULL;
    const int count = most ? merge_needs(own, &given, needs) : 0;
    struct demand *demands = arena_alloc(&problem->arena, (size_t)count * sizeof *demands);
    struct places *places = NULL;
    *rules = (struct way_rules){.demands = demands,
                                .number = own->way_count && real ? way + 1 : 0,
                                .cost = real ? (double)(own->cost + given.cost) / DECIMAL_ONE : 0};
    bool enough = true;
    for (int i = 0; enough && i < count; i++) {
        const int units = (int)(needs[i].amount / DECIMAL_ONE);
        const int trade = plan_member_index(plan, &plan->trades, needs[i].member);
        const int worker = plan_member_index(plan, &plan->workers, needs[i].member);
        const int resource = worker >= 0
                                 ? worker
                                 : problem->worker_count +
                                       plan_member_index(plan, &plan->resources, needs[i].member);
        const struct member *thing = trade < 0 ? thing_at(problem, resource) : NULL;
        if (trade >= 0 && works && !recorded) {
            places = places ? places : arena_alloc(&problem->arena, (size_t)count * sizeof *places);
            places[rules->places_count++] = (struct places){trade, units};
            rules->helper_count += units;
        } else if (thing && thing->has_stock && real) {
            rules->stocks =
                rules->stocks ? rules->stocks
                              : arena_alloc(&problem->arena, (size_t)count * sizeof *rules->stocks);
            rules->stocks[rules->stock_count++] = (struct stock_use){resource, needs[i].amount, 0};
        } else if (trade < 0 && !(thing && thing->has_stock)) {
            const int capacity = problem->resources[resource].capacity;
            const tick closes = real ? closure_of(problem, own, needs[i].member) : 0;
            demands[rules->demand_count++] =
                (struct demand){resource, thing ? MIN(units, capacity) : 1, closes};
            rules->names_workers |= !thing;
            rules->closes |= closes > 0;
            enough = !thing || thing->people || units <= capacity || !works || recorded ||
                     fail_task(error, own, "'%s' needs %d of %s, but its capacity is %d", own->name,
                               units, thing->name, capacity);
        }
    }
    rules->places = places;
    free(needs);
    return enough && (rules->helper_count <= HELPER_LIMIT ||
                      fail_task(error, own, "'%s' needs %d helpers, over the limit of %d",
                                own->name, rules->helper_count, HELPER_LIMIT));
}

bool way_count_people(struct problem *problem, int task, int people, struct way_rules *rules,
                      struct error *error)
{
    const struct task *own = problem->plan->tasks[task];
    struct demand *demands = NULL;
    for (int i = 0; i < rules->demand_count; i++) {
        const struct member *thing = thing_at(problem, rules->demands[i].resource);
        if (!thing || !thing->people) {
            continue;
        }
        if (people > thing->people && !activity_is_recorded(&problem->activities[task])) {
            return fail_task(error, own, "'%s' has %d people, but %s takes at most %d", own->name,
                             people, thing->name, thing->people);
        }
        if (!demands) {
            demands = arena_alloc(&problem->arena, (size_t)rules->demand_count * sizeof *demands);
            for (int j = 0; j < rules->demand_count; j++) {
                demands[j] = rules->demands[j];
            }
            rules->demands = demands;
        }
        demands[i].amount = MIN(people, thing->people);
    }
    return true;
}
