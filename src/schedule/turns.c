#include "schedule/turns.h"

#include "base/sort.h"
#include "schedule/resource.h"
#include "schedule/schedule.h"

#include <stdlib.h>

static bool has_rest(const struct activity *activity)
{
    return activity->fixity == FIXITY_STARTED && activity->modes->work;
}

static int amount_of(const struct resource *resource, struct demand_cursor held)
{
    return MIN(held.amount, resource->capacity);
}

static void take_turn(const struct problem *problem, struct activity *activity, int task,
                      struct resource *resources)
{
    const struct mode *mode = activity->modes;
    struct span rest = {problem->now, activity->earliest.end};
    for (tick clear = rest.start;;
         activity->resumes = rest.start = calendar_next_working(mode->calendar, clear),
              rest.end = calendar_after(mode->calendar, clear, mode->work)) {
        EACH_HOLD (held, mode, activity->stored_team) {
            const struct resource *resource = &resources[held.resource];
            int unused = 0;
            const tick opening = held.amount
                                     ? resource_next_opening(resource, rest, mode->work,
                                                             amount_of(resource, held), &unused)
                                     : rest.start;
            clear = MAX(clear, opening);
        }
        if (clear <= rest.start) {
            break;
        }
    }
    activity->earliest.end = rest.end;
    EACH_HOLD (held, mode, activity->stored_team) {
        if (held.amount && rest.end > rest.start) {
            resource_occupy(&resources[held.resource], rest,
                            amount_of(&resources[held.resource], held), task);
        }
    }
}

void turns_take(struct problem *problem, const int *ranks)
{
    struct keyed *order = NULL;
    int count = 0;
    for (int t = 0; t < problem->task_count; t++) {
        if (has_rest(&problem->activities[t])) {
            PUSH(order, count,
                 (struct keyed){ranks ? ranks[t] : 0, problem->activities[t].earliest.end, t});
        }
    }
    if (count > 1) {
        struct slot *stored = schedule_from_bookings(problem->plan, problem->plan->schedule);
        struct resource *resources = NEW(struct resource, problem->resource_count);
        for (int i = 0; !ranks && i < count; i++) {
            order[i].key = stored[order[i].item].end;
        }
        for (int r = 0; r < problem->resource_count; r++) {
            resources[r].capacity = problem->resources[r].capacity;
        }
        sort_keyed(order, count);
        for (int i = 0; i < count; i++) {
            take_turn(problem, &problem->activities[order[i].item], order[i].item, resources);
        }
        for (int r = 0; r < problem->resource_count; r++) {
            resource_free(&resources[r]);
        }
        free(resources);
        free(stored);
    }
    free(order);
}

int turns_list(const struct problem *problem, int **tasks)
{
    bool *contested = NEW(bool, problem->resource_count);
    struct keyed *order = NEW(struct keyed, problem->fixed_count);
    int count = 0;
    for (int i = 0; i < problem->fixed_count; i++) {
        const struct activity *activity = &problem->activities[problem->fixed[i]];
        EACH_HOLD (held, activity->modes, activity->stored_team) {
            contested[held.resource] |= activity->resumes != 0;
        }
    }
    for (int i = 0; i < problem->fixed_count; i++) {
        const struct activity *activity = &problem->activities[problem->fixed[i]];
        bool contests = false;
        EACH_HOLD (held, activity->modes, activity->stored_team) {
            contests |= has_rest(activity) && contested[held.resource];
        }
        if (contests) {
            order[count++] = (struct keyed){activity->resumes, 0, problem->fixed[i]};
        }
    }
    sort_keyed(order, count);
    *tasks = NEW(int, count);
    for (int i = 0; i < count; i++) {
        (*tasks)[i] = order[i].item;
    }
    free(order);
    free(contested);
    return count;
}
