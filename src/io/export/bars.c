#include "io/export/bars.h"

#include "base/names.h"
#include "base/sort.h"

#include <stdlib.h>

static const char *const tints[] = {FIRST_TINT, "#f7c27f", "#a8dba0", "#d6b8e8",
                                    "#f4a9a8",  "#8fd8d2", "#e6dc82", "#c9b8a3"};

const char *bars_tint(int number)
{
    return tints[abs(number % COUNT(tints))];
}

struct lane *bars_task_lanes(const struct export *export, int *count)
{
    const struct plan *plan = export->outcome->problem->plan;
    const int worker = export->worker;
    struct keyed *order = NEW(struct keyed, plan->task_count);
    struct names first = {0};
    for (int t = 0; t < plan->task_count; t++) {
        const char *group = worker == WHOLE_CREW ? plan->tasks[t]->group : NULL;
        if (group && names_find(&first, group) < 0) {
            names_add(&first, group, t);
        }
        order[t] = (struct keyed){group ? names_find(&first, group) : t, 0, t};
    }
    sort_keyed(order, plan->task_count);
    struct lane *lanes = NEW(struct lane, 2 * plan->task_count);
    *count = 0;
    int64_t headed = -1;
    for (int i = 0; i < plan->task_count; i++) {
        const int t = order[i].item;
        if (!export_includes(export, t)) {
            continue;
        }
        if (worker == WHOLE_CREW && plan->tasks[t]->group && order[i].key != headed) {
            headed = order[i].key;
            lanes[(*count)++] = (struct lane){.kind = LANE_GROUP, .index = t};
        }
        lanes[(*count)++] = (struct lane){.kind = LANE_TASK, .index = t};
    }
    names_free(&first);
    free(order);
    return lanes;
}

const char **bars_tints(const struct outcome *outcome)
{
    const struct problem *problem = outcome->problem;
    const struct plan *plan = problem->plan;
    const char **chosen = NEW(const char *, problem->task_count);
    struct names groups = {0};
    for (int t = 0; t < problem->task_count; t++) {
        const char *group = plan->tasks[t]->group;
        if (group && names_find(&groups, group) < 0) {
            names_add(&groups, group, (int)groups.count);
        }
        chosen[t] = tints[(group ? names_find(&groups, group) : MAX(outcome->slots[t].worker, 0)) %
                          COUNT(tints)];
    }
    names_free(&groups);
    return chosen;
}
