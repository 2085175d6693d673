#include "progress/rebook.h"

#include "schedule/compile.h"
#include "schedule/missed.h"

int rebook_count(const struct outcome *outcome)
{
    int count = 0;
    for (int t = 0; t < outcome->problem->task_count; t++) {
        count += slot_is_missed(outcome->problem, outcome->slots, t);
    }
    return count;
}

int rebook_next(const struct outcome *outcome, int preferred)
{
    const struct slot *slots = outcome->slots;
    int next = -1;
    for (int t = 0; t < outcome->problem->task_count; t++) {
        if (slot_is_missed(outcome->problem, slots, t)) {
            if (t == preferred) {
                return t;
            }
            next = next < 0 || slots[t].start < slots[next].start ? t : next;
        }
    }
    return next;
}

void rebook(struct plan *draft, const struct outcome *outcome, int task)
{
    const struct timebase *base = &outcome->problem->base;
    const struct slot *own = &outcome->slots[task];
    struct task *changed = plan_change_task(draft, task);
    if (changed->pin_start.kind) {
        changed->pin_start = moment_from_tick(own->start, base);
    }
    for (int i = 0; i < changed->link_count; i++) {
        struct link *link = &changed->links[i];
        const struct slot *other = &outcome->slots[plan_task_index(draft, link->task)];
        const tick gap = (link_to_finish(link->type) ? own->end : own->start) -
                         (link_from_finish(link->type) ? other->end : other->start);
        if (link->has_within && gap > amount_ticks(link->within, base, CLOCK_TIME)) {
            link->within = amount_from_clock_ticks(gap, base);
        }
    }
}

/* Without `now` nothing is let go, so the rest of the job is put as one that starts then. */
static struct plan *with_only_this_pin(const struct plan *plan, int task)
{
    struct plan *strict = plan_fork(plan);
    struct site *site = plan_change_site(strict);
    site->start = site->start.kind ? site->now : site->start;
    site->now = (struct moment){0};
    for (int t = 0; t < strict->task_count; t++) {
        struct task *changed = plan_change_task(strict, t);
        changed->pin_start = t == task ? changed->pin_start : (struct moment){0};
        for (int i = 0; i < changed->link_count; i++) {
            changed->links[i].has_within = false;
        }
    }
    return strict;
}

bool rebook_check_pin(const struct plan *plan, int task, struct error *error)
{
    if (!plan->site->now.kind || !plan->tasks[task]->pin_start.kind) {
        return true;
    }
    struct error unused;
    struct problem *problem = problem_compile(plan, &unused);
    if (!problem) {
        return true;
    }
    const struct activity *activity = &problem->activities[task];
    const bool is_let_go = activity->concession && activity->pin >= problem->now;
    problem_release(problem);
    if (!is_let_go) {
        return true;
    }
    struct plan *strict = with_only_this_pin(plan, task);
    problem = problem_compile(strict, error);
    plan_free(strict);
    if (problem) {
        problem_release(problem);
        return true;
    }
    return error->task != plan->tasks[task]->id;
}
