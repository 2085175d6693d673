#include "plan/parts.h"

#include "base/memory.h"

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

int task_way_count(const struct task *task)
{
    return MAX(task->way_count, 1);
}

struct way task_way(const struct task *task, int index)
{
    return task->way_count ? task->ways[index]
                           : (struct way){.staffing = task->staffing,
                                          .amount = task->amount,
                                          .times = task->times,
                                          .time_count = task->time_count};
}

bool way_work(const struct way *way, const struct member *worker, const struct timebase *base,
              tick *work)
{
    *work =
        way->staffing == STAFF_ANYONE ? amount_ticks(way->amount, base, WORKING_TIME) : TICK_NEVER;
    for (int i = 0; i < way->time_count; i++) {
        const struct worker_time *time = &way->times[i];
        if (time->worker == worker->id) {
            *work = amount_ticks(time->amount, base, WORKING_TIME);
            return true;
        }
        for (int s = 0; s < worker->skill_count; s++) {
            if (worker->skills[s].trade == time->worker) {
                const tick own =
                    divide_up(amount_ticks(time->amount, base, WORKING_TIME) * DECIMAL_ONE,
                              worker->skills[s].speed);
                *work = MIN(*work, own);
            }
        }
    }
    return *work != TICK_NEVER;
}

bool task_needs(const struct task *task, int member)
{
    for (int i = 0; i < task->need_count; i++) {
        if (task->needs[i].member == member) {
            return true;
        }
    }
    return false;
}

bool way_has_lead(const struct way *way)
{
    return way->staffing == STAFF_LISTED || way->staffing == STAFF_ANYONE;
}

bool task_has_lead(const struct task *task, int way)
{
    for (int i = 0; i < task_way_count(task); i++) {
        const struct way each = task_way(task, i);
        if ((!way || way == i + 1) && !way_has_lead(&each)) {
            return false;
        }
    }
    return true;
}

int task_way_named(const struct task *task, const char *name)
{
    for (int i = 0; i < task->way_count; i++) {
        if (string_equal(task->ways[i].name, name)) {
            return i + 1;
        }
    }
    return 0;
}
