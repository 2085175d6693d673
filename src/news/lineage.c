#include "news/lineage.h"

#include <stdlib.h>
#include <string.h>

/* The length of "Skim" in "Skim (rest)" and "Skim (rest 2)". */
static size_t stem_length(const char *name)
{
    const char *suffix = strstr(name, " (rest");
    return suffix ? (size_t)(suffix - name) : strlen(name);
}

static bool is_part_of(const char *name, const char *whole)
{
    const size_t stem = stem_length(name);
    return name[stem] && stem == stem_length(whole) && strncmp(name, whole, stem) == 0;
}

int *lineage_find(const struct problem *problem, const struct bookings *list)
{
    const struct plan *plan = problem->plan;
    bool *listed = NEW(bool, plan->id_count);
    int *origins = NEW(int, plan->task_count);
    for (int i = 0; i < list->count; i++) {
        listed[list->items[i].task] = true;
    }
    for (int i = 0; i < plan->task_count; i++) {
        const struct task *task = plan->tasks[problem->order[i]];
        int origin = -1;
        for (int k = 0; !listed[task->id] && origin < 0 && k < task->link_count; k++) {
            const int earlier = plan_task_index(plan, task->links[k].task);
            if (is_part_of(task->name, plan->tasks[earlier]->name)) {
                origin = listed[task->links[k].task] ? earlier : origins[earlier];
            }
        }
        origins[problem->order[i]] = origin;
    }
    free(listed);
    return origins;
}
