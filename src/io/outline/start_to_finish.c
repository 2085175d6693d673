#include "io/outline/start_to_finish.h"

void outline_restate_start_to_finish(struct outline *outline)
{
    struct plan *plan = outline->plan;
    const struct timebase base = plan_timebase(plan);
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
            import_tell(
                outline->import,
                "the SF link into '%s' is written SS with a lag of -%s, so that it can end "
                "as the day before ends",
                plan->tasks[t]->name,
                length_label(amount_ticks(length, &base, WORKING_TIME), &base, WORKING_TIME).text);
        }
    }
}
