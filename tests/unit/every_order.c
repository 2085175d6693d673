#include "every_order.h"

#include "support.h"

enum { MOST = 12 };

struct attempt {
    const struct plan *plan;
    bool links;
    tick ends[MOST], free_at[MOST]; /* an end of -1: not placed */
    tick best;
};

static tick ready_time(const struct attempt *attempt, const struct task *task)
{
    tick ready = 0;
    for (int i = 0; attempt->links && ready >= 0 && i < task->link_count; i++) {
        const tick end = attempt->ends[plan_task_index(attempt->plan, task->links[i].task)];
        ready = end < 0 ? -1 : MAX(ready, end);
    }
    return ready;
}

/* Tasks are taken in order of start, which every schedule has. */
static void extend(struct attempt *attempt, int placed, tick last_start, tick finish)
{
    const struct plan *plan = attempt->plan;
    attempt->best = placed == plan->task_count ? finish : attempt->best;
    for (int t = 0; t < plan->task_count; t++) {
        const tick ready = attempt->ends[t] < 0 ? ready_time(attempt, plan->tasks[t]) : -1;
        for (int w = 0; ready >= 0 && w < plan->workers.count; w++) {
            const tick was_free = attempt->free_at[w];
            const tick start = MAX(ready, was_free);
            struct amount time;
            if (start >= last_start &&
                task_time(plan->tasks[t], plan->workers.items[w]->id, &time) &&
                MAX(finish, start + time.value) < attempt->best) {
                attempt->ends[t] = attempt->free_at[w] = start + time.value;
                extend(attempt, placed + 1, start, MAX(finish, start + time.value));
                attempt->ends[t] = -1;
                attempt->free_at[w] = was_free;
            }
        }
    }
}

tick every_order_finish(const struct plan *plan, bool links)
{
    struct attempt attempt = {.plan = plan, .links = links, .best = TICK_NEVER};
    assert_true(plan->task_count <= MOST && plan->workers.count <= MOST);
    for (int t = 0; t < MOST; t++) {
        attempt.ends[t] = -1;
    }
    extend(&attempt, 0, 0, 0);
    return attempt.best;
}
