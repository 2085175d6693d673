#include "study/closures.h"

#include "base/sort.h"

#include <stdlib.h>

struct closure *closures_list(const struct outcome *outcome, int *count)
{
    const struct problem *problem = outcome->problem;
    struct keyed *ends = NEW(struct keyed, problem->task_count);
    for (int t = 0; t < problem->task_count; t++) {
        ends[t] = (struct keyed){outcome->slots[t].end, 0, t};
    }
    sort_keyed(ends, problem->task_count);
    struct closure *closures = NULL;
    *count = 0;
    for (int i = 0; i < problem->task_count; i++) {
        const int task = ends[i].item;
        EACH_DEMAND (held, &problem->activities[task].modes[outcome->slots[task].mode]) {
            if (held.closes) {
                PUSH(closures, *count,
                     (struct closure){
                         task, held.resource, {ends[i].key, ends[i].key + held.closes}});
            }
        }
    }
    free(ends);
    return closures;
}
