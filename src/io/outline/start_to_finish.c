#include "io/outline/start_to_finish.h"

#include "io/outline/tally.h"

void outline_restate_start_to_finish(struct outline *outline)
{
    struct plan *plan = outline->plan;
    struct tally restated = {0};
    const bool applies = outline->origin == FROM_PLANNER && plan->site->start.kind;
    for (int t = 0; applies && t < plan->task_count; t++) {
        const struct task *task = plan->tasks[t];
        const struct amount length = task->time_count ? task->times[0].amount : task->amount;
        /* A lag is the site's working time. */
        if (!length.value || task->time_count > 1 || task->staffing == STAFF_ELAPSED ||
            task->progress.stage || outline_is_summary(outline, t) || outline->rows[t].dropped ||
            (task->time_count && week_is_given(&plan_member(plan, task->times[0].worker)->week))) {
            continue;
        }
        for (int i = 0; i < plan->tasks[t]->link_count; i++) {
            if (plan->tasks[t]->links[i].type != LINK_SF || plan->tasks[t]->links[i].amount.value) {
                continue;
            }
            struct link *link = &plan_change_task(plan, t)->links[i];
            link->type = LINK_SS;
            link->gap = GAP_LAG;
            link->amount = (struct amount){-length.value, length.unit};
            tally_add(&restated, plan->tasks[t]->name, plan->tasks[t]->at);
        }
    }
    if (restated.count) {
        import_tell(outline->import,
                    "SF links are written SS less the task's length, so that it can end as the day "
                    "before ends: %s",
                    tally_label(&restated).text);
    }
}
