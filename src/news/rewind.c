#include "news/rewind.h"

#include "plan/chance.h"
#include "plan/edit_ways.h"
#include "schedule/place.h"

static bool kept_its_pause(const struct outcome *outcome, int task)
{
    const struct activity *activity = &outcome->problem->activities[task];
    const struct slot *slot = &outcome->slots[task];
    return !activity_is_recorded(activity) ||
           (place_keeps_pause(activity->pause, slot_work(outcome->problem, task, slot),
                              slot_span(*slot)) &&
            !place_excess(activity, activity->modes, slot_work(outcome->problem, task, slot)));
}

/* What was done out of order shows that the link did not hold it up. */
static void drop_broken_links(const struct outcome *outcome, int index, struct task *task)
{
    int kept = 0;
    for (int i = 0; i < task->link_count; i++) {
        const int other = plan_task_index(outcome->problem->plan, task->links[i].task);
        if (task->links[i].type != LINK_FS || task->links[i].amount.value < 0 ||
            outcome->slots[other].end <= outcome->slots[index].start) {
            task->links[kept++] = task->links[i];
        }
    }
    task->link_count = kept;
}

/* The plan before any work, with none of the rules that name a time or a person. */
static struct plan *unbegun_plan(const struct outcome *outcome)
{
    const struct plan *real = outcome->problem->plan;
    struct plan *plan = plan_fork(real);
    bookings_replace(&plan->schedule, NULL);
    plan_change_site(plan)->now = (struct moment){0};
    for (int w = 0; w < plan->workers.count; w++) {
        plan_change_member(&plan->workers, w)->out = false;
    }
    for (int t = 0; t < plan->task_count; t++) {
        struct task *task = plan_change_task(plan, t);
        if (task_is_assumed(real, real->tasks[t])) {
            string_replace(&task->only_if, NULL);
            string_replace(&task->unless, NULL);
        }
        if (!kept_its_pause(outcome, t)) {
            task->pause = PAUSE_ANY;
        }
        drop_broken_links(outcome, t, task);
        task->progress = (struct progress){0};
        task->pin_start = task->not_before = task->change_from = (struct moment){0};
        task->pin_worker = task->pin_way = task->same_as = 0;
        task->grows = 0;
    }
    return plan;
}

static struct periods *periods_of(struct plan *plan, const struct setback *setback)
{
    return setback->kind == SETBACK_CLOSURE
               ? &plan_change_site(plan)->holidays
               : &plan_change_member(&plan->workers, setback->subject)->away;
}

static void drop_cleared(struct periods *periods)
{
    int kept = 0;
    for (int i = 0; i < periods->count; i++) {
        if (periods->items[i].from.kind) {
            periods->items[kept++] = periods->items[i];
        }
    }
    periods->count = kept;
}

/* Someone who is taken out is away for the rest of the job. */
static void set_calendars(const struct setbacks *setbacks, int count, struct plan *plan)
{
    const struct timebase *base = &setbacks->outcome->problem->base;
    for (int i = 0; i < setbacks->count; i++) {
        const struct setback *setback = &setbacks->items[i];
        if (setback->kind != SETBACK_ABSENCE && setback->kind != SETBACK_CLOSURE) {
            continue;
        }
        struct periods *periods = periods_of(plan, setback);
        if (setback->period >= 0 && i >= count) {
            periods->items[setback->period].from.kind = MOMENT_NONE;
        } else if (setback->period < 0 && i < count) {
            PUSH(periods->items, periods->count,
                 (struct period){moment_from_tick(setback->at, base),
                                 moment_from_tick(setbacks->outcome->score.finish + 1, base)});
        }
    }
    drop_cleared(&plan_change_site(plan)->holidays);
    for (int w = 0; w < plan->workers.count; w++) {
        drop_cleared(&plan_change_member(&plan->workers, w)->away);
    }
}

static bool is_pending(const struct task_history *history, int count)
{
    return history->is_new && history->start_at >= count;
}

/* A task not yet added is a milestone, which passes on only the order that the baseline had. */
static void leave_out(const struct setbacks *setbacks, int index, struct plan *plan)
{
    struct task *task = plan_change_task(plan, index);
    int kept = 0;
    ways_free(task->ways, task->way_count);
    task->ways = NULL;
    task->staffing = STAFF_NOBODY;
    task->amount = (struct amount){0};
    task->way_count = task->time_count = task->need_count = task->closing_count = 0;
    for (int i = 0; i < task->link_count; i++) {
        const struct link link = task->links[i];
        const struct task_history *other = &setbacks->tasks[plan_task_index(plan, link.task)];
        if (link.type == LINK_FS && other->planned.end <= setbacks->tasks[index].planned.start) {
            task->links[kept++] = (struct link){.task = link.task};
        }
    }
    task->link_count = kept;
}

bool rewind_is_settled(const struct setbacks *setbacks, int count, int task)
{
    const struct task *own = setbacks->outcome->problem->plan->tasks[task];
    const int at = setbacks->tasks[task].start_at;
    return at != NO_SETBACK && at < count &&
           (own->progress.stage || own->pin_worker || own->pin_way);
}

struct problem *rewind_compile(const struct setbacks *setbacks, int count)
{
    return rewind_compile_led(setbacks, count, NULL);
}

struct problem *rewind_compile_led(const struct setbacks *setbacks, int count,
                                   const struct slot *slots)
{
    struct plan *plan = unbegun_plan(setbacks->outcome);
    struct error impossible;
    set_calendars(setbacks, count, plan);
    for (int t = 0; t < plan->task_count; t++) {
        if (is_pending(&setbacks->tasks[t], count)) {
            leave_out(setbacks, t, plan);
        } else if (slots && rewind_is_settled(setbacks, count, t)) {
            struct task *task = plan_change_task(plan, t);
            task->pin_worker =
                slots[t].worker == NOBODY ? 0 : plan->workers.items[slots[t].worker]->id;
            task->pin_way = (uint8_t)slots[t].way;
        }
        for (int i = 0; i < plan->tasks[t]->link_count; i++) {
            const int other = plan->tasks[t]->links[i].task;
            if (is_pending(&setbacks->tasks[plan_task_index(plan, other)], count)) {
                plan_change_task(plan, t)->links[i] = (struct link){.task = other};
            }
        }
    }
    struct problem *problem = problem_compile(plan, &impossible);
    plan_free(plan);
    return problem;
}
