#include "schedule/objective.h"

#include "schedule/place.h"

#include <math.h>

tick slot_work(const struct activity *activity, struct slot slot)
{
    const struct mode *mode = &activity->modes[slot.mode];
    return (activity_is_recorded(activity) || activity->variation) &&
                   calendar_ever_works(mode->calendar)
               ? calendar_work(mode->calendar, slot.start, slot.end)
               : mode->work;
}

double slot_cost(const struct activity *activity, struct slot slot)
{
    const struct mode *mode = &activity->modes[slot.mode];
    return activity->variation && mode->work
               ? mode->cost * (double)varying_work(activity, mode, slot.start) / (double)mode->work
               : mode->cost;
}

struct score schedule_score(const struct problem *problem, const struct slot *slots)
{
    struct score score = {.finish = problem->task_count ? TICK_ALWAYS : 0};
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        score.finish = MAX(score.finish, slots[t].end);
        score.late += MAX(slots[t].end - activity->due, 0);
        const struct mode *mode = &activity->modes[slots[t].mode];
        score.cost += slot_cost(activity, slots[t]);
        if (activity->variation && mode->work) {
            score.missed += varying_excess(activity, mode, slots[t].start);
        }
        if (activity->stored_start != TICK_NEVER) {
            const bool reassigned =
                activity->stored_mode < 0 ||
                slots[t].worker != activity->modes[activity->stored_mode].worker;
            score.reassigned += reassigned;
            score.shifted += !reassigned && slots[t].start != activity->stored_start;
        }
        if (activity->fixity == FIXITY_PINNED) {
            const struct span ready = place_ready(problem, slots, t);
            score.missed += MAX(0, MAX(ready.start - slots[t].start, ready.end - slots[t].end));
        }
    }
    return score;
}

static int first_difference(const tick *a, const tick *b, int count)
{
    for (int i = 0; i < count; i++) {
        if (a[i] != b[i]) {
            return a[i] < b[i] ? -1 : 1;
        }
    }
    return 0;
}

int score_compare_times(const struct score *a, const struct score *b)
{
    return first_difference((const tick[]){a->missed, a->late, a->finish},
                            (const tick[]){b->missed, b->late, b->finish}, 3);
}

int score_compare(const struct score *a, const struct score *b)
{
    const int order = first_difference(
        (const tick[]){a->missed, a->late, a->finish, a->reassigned, a->shifted},
        (const tick[]){b->missed, b->late, b->finish, b->reassigned, b->shifted}, 5);
    if (order || fabs(a->cost - b->cost) <= 1e-11 * fabs(a->cost)) {
        return order;
    }
    return a->cost < b->cost ? -1 : 1;
}
