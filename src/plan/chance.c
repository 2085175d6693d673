#include "plan/chance.h"

int plan_event_named(const struct plan *plan, const char *name)
{
    for (int i = 0; name && i < plan->site->event_count; i++) {
        if (string_equal(plan->site->events[i].name, name)) {
            return i;
        }
    }
    return -1;
}

bool plan_find_event(const struct plan *plan, const char *name, int *index, struct error *error)
{
    struct suggestion suggestion = {.word = name};
    *index = plan_event_named(plan, name);
    for (int i = 0; *index < 0 && i < plan->site->event_count; i++) {
        suggestion_offer(&suggestion, plan->site->events[i].name);
    }
    return *index >= 0 || fail_unknown(error, "event", &suggestion,
                                       "list it under the plan's events, with its chance");
}

static const struct contingency *event_named(const struct plan *plan, const char *name)
{
    const int index = plan_event_named(plan, name);
    return index < 0 ? NULL : &plan->site->events[index];
}

bool task_is_assumed(const struct plan *plan, const struct task *task)
{
    const struct contingency *wanted = event_named(plan, task->only_if);
    const struct contingency *unwanted = event_named(plan, task->unless);
    return task->progress.stage != STAGE_WAITING ||
           ((!wanted || event_is_assumed(wanted)) && !(unwanted && event_is_assumed(unwanted)));
}

bool task_is_contingent(const struct plan *plan, const struct task *task)
{
    const struct contingency *wanted = event_named(plan, task->only_if);
    const struct contingency *unwanted = event_named(plan, task->unless);
    const bool ruled_out =
        (wanted && !wanted->chance) || (unwanted && unwanted->chance == DECIMAL_ONE);
    return task->progress.stage == STAGE_WAITING && !ruled_out &&
           ((wanted && event_is_open(wanted)) || (unwanted && event_is_open(unwanted)));
}

struct range task_range(const struct plan *plan, const struct task *task)
{
    const struct range range = task->range.most ? task->range : plan->site->range;
    return range.most ? range : (struct range){DECIMAL_ONE, DECIMAL_ONE};
}

bool plan_has_ranges(const struct plan *plan)
{
    for (int t = 0; t < plan->task_count; t++) {
        const struct range range = task_range(plan, plan->tasks[t]);
        if (range.least < range.most && plan->tasks[t]->progress.stage != STAGE_DONE) {
            return true;
        }
    }
    return false;
}

int plan_open_event_count(const struct plan *plan)
{
    int count = 0;
    for (int i = 0; i < plan->site->event_count; i++) {
        count += event_is_open(&plan->site->events[i]);
    }
    return count;
}
