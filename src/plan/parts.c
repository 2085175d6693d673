#include "plan/parts.h"

const char *const link_type_names[] = {"FS", "SS", "FF", "SF", NULL};
const char *const pause_names[] = {"any", "breaks", "never", NULL};

const char *link_type_name(enum link_type type)
{
    return link_type_names[type];
}

const char *pause_name(enum pause pause)
{
    return pause_names[pause];
}

bool task_time(const struct task *task, int worker, struct amount *amount)
{
    if (task->staffing != STAFF_LISTED) {
        *amount = task->amount;
        return (task->staffing == STAFF_ANYONE) == (worker != 0);
    }
    for (int i = 0; i < task->time_count; i++) {
        if (task->times[i].worker == worker) {
            *amount = task->times[i].amount;
            return true;
        }
    }
    return false;
}

bool task_needs(const struct task *task, int member)
{
    for (int i = 0; i < task->need_count; i++) {
        if (task->needs[i] == member) {
            return true;
        }
    }
    return false;
}
