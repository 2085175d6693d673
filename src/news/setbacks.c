#include "news/setbacks.h"

#include "news/lineage.h"

#include <stdlib.h>

static void add(struct setbacks *setbacks, struct setback setback)
{
    PUSH(setbacks->items, setbacks->count, setback);
}

/* The mode of a slot's way and lead in another problem, with its calendar under the slot's team. */
static bool find_mode(const struct problem *problem, int task, struct slot slot, struct mode *mode)
{
    slot.mode = activity_mode_of(&problem->activities[task], slot.way, slot.worker);
    if (slot.start == TICK_NEVER || slot.mode < 0) {
        return false;
    }
    *mode = slot_mode(problem, task, &slot);
    return true;
}

static bool takes_part(const struct mode *mode, const struct slot *slot, int worker)
{
    bool found = false;
    EACH_HOLD (held, mode, &slot->team) {
        found |= held.resource == worker;
    }
    return found;
}

enum knowledge { UNSEEN, ALLOWED_FOR, UNFORESEEN };

/*
 * Whether the baseline knew of some time off. It did not if a task starts or ends in it, or spans
 * it without being any longer for it. `bare` has no time off, and `full` has all of it.
 */
static enum knowledge judge_period(const struct setbacks *setbacks, const struct problem *bare,
                                   const struct problem *full, const struct setback *off)
{
    const struct plan *plan = full->plan;
    const bool of_site = off->kind == SETBACK_CLOSURE;
    const struct periods *periods =
        of_site ? &plan->site->holidays : &plan->workers.items[off->subject]->away;
    const struct span span = period_span(periods->items[off->period], &full->base);
    enum knowledge knowledge = UNSEEN;
    for (int t = 0; knowledge != UNFORESEEN && t < plan->task_count; t++) {
        const struct slot *row = &setbacks->tasks[t].planned;
        struct mode unbroken;
        struct mode broken;
        if (row->end <= MAX(span.start, row->start) || row->start >= span.end ||
            plan->tasks[t]->staffing == STAFF_ELAPSED || !find_mode(bare, t, *row, &unbroken) ||
            !find_mode(full, t, *row, &broken) ||
            !(of_site || takes_part(&broken, row, off->subject))) {
            continue;
        }
        const tick lost =
            calendar_work(unbroken.calendar, MAX(span.start, row->start), MIN(span.end, row->end));
        const tick short_by = broken.work - calendar_work(broken.calendar, row->start, row->end);
        const bool inside = span.start > row->start && span.end < row->end;
        if (lost) {
            knowledge = !inside || lost == short_by || (!of_site && lost < short_by) ? UNFORESEEN
                                                                                     : ALLOWED_FOR;
        }
    }
    return knowledge;
}

static void list_time_off(struct setbacks *setbacks)
{
    const struct problem *problem = setbacks->outcome->problem;
    for (int w = -1; w < problem->worker_count; w++) {
        const struct periods *periods =
            w < 0 ? &problem->plan->site->holidays : &problem->plan->workers.items[w]->away;
        for (int i = 0; i < periods->count; i++) {
            add(setbacks,
                (struct setback){w < 0 ? SETBACK_CLOSURE : SETBACK_ABSENCE, w, i,
                                 period_span(periods->items[i], &problem->base).start, 0, false});
        }
    }
}

/* Leave that no row touches may be old or new, and can be named either way. A holiday is old. */
static bool find_time_off(struct setbacks *setbacks, bool is_recent)
{
    list_time_off(setbacks);
    struct problem *bare = rewind_compile(setbacks, 0);
    struct problem *full = rewind_compile(setbacks, setbacks->count);
    const bool compiled = bare && full;
    int kept = 0;
    for (int i = 0; compiled && i < setbacks->count; i++) {
        const struct setback off = setbacks->items[i];
        const enum knowledge knowledge = judge_period(setbacks, bare, full, &off);
        if (off.at < setbacks->outcome->score.finish &&
            (knowledge == UNFORESEEN ||
             (knowledge == UNSEEN && off.kind == SETBACK_ABSENCE && !is_recent))) {
            setbacks->items[kept] = off;
            setbacks->items[kept++].may_be_old = knowledge == UNSEEN;
        }
    }
    setbacks->count = kept;
    problem_release(bare);
    problem_release(full);
    return compiled;
}

static void find_taken_out(struct setbacks *setbacks)
{
    const struct problem *problem = setbacks->outcome->problem;
    for (int w = 0; w < problem->worker_count; w++) {
        tick from = problem->now;
        for (int t = 0; problem->plan->workers.items[w]->out && t < problem->task_count; t++) {
            const struct slot *slot = &setbacks->outcome->slots[t];
            if (slot->end > slot->start &&
                takes_part(&problem->activities[t].modes[slot->mode], slot, w)) {
                from = MAX(from, slot->end);
            }
        }
        if (problem->plan->workers.items[w]->out && from <= setbacks->outcome->score.finish) {
            add(setbacks, (struct setback){SETBACK_ABSENCE, w, -1, from, 0, false});
        }
    }
}

/* Of recorded work, the time is left out in which its lead had turned to another task. */
static tick work_as_it_stands(const struct outcome *outcome, const int *by_start, int place)
{
    const struct problem *problem = outcome->problem;
    const int task = by_start[place];
    const struct slot *slot = &outcome->slots[task];
    const struct activity *activity = &problem->activities[task];
    if (!activity_is_recorded(activity)) {
        return slot_work(problem, task, slot);
    }
    const struct mode *mode = activity->modes;
    const tick until = activity->fixity == FIXITY_DONE ? slot->end : problem->now;
    tick from = slot->start;
    tick work = mode->work;
    for (int i = place + 1; i < problem->task_count && outcome->slots[by_start[i]].start < until;
         i++) {
        const struct slot *other = &outcome->slots[by_start[i]];
        if (slot->worker != NOBODY && other->worker == slot->worker && other->end > from) {
            work += calendar_work(mode->calendar, from, MAX(from, other->start));
            from = MIN(other->end, until);
        }
    }
    return work + calendar_work(mode->calendar, from, MAX(from, until));
}

/*
 * Other people take other times, so the work is first put in terms of the baseline's people. The
 * parts of a split task draw in turn on the time that the baseline gave the whole.
 */
static void find_overruns(struct setbacks *setbacks, const struct problem *known,
                          const int *origins)
{
    const struct outcome *outcome = setbacks->outcome;
    int *by_start = schedule_by_start(outcome->problem, outcome->slots);
    tick *drawn = NEW(tick, known->task_count);
    for (int i = 0; i < known->task_count; i++) {
        const int t = by_start[i];
        struct task_history *history = &setbacks->tasks[t];
        const tick work = work_as_it_stands(outcome, by_start, i);
        struct mode is = *known->activities[t].modes;
        find_mode(known, t, outcome->slots[t], &is);
        struct mode was = is;
        find_mode(known, t, history->planned, &was);
        history->excess = work - is.work;
        if (history->is_new) {
            continue;
        }
        tick *used = &drawn[origins[t] < 0 ? t : origins[t]];
        const tick needed = MAX(was.work + history->excess, 0);
        const tick allowed =
            calendar_work(was.calendar, history->planned.start, history->planned.end);
        history->overrun = MAX(needed - MAX(allowed - *used, 0), 0);
        *used += needed;
        if (history->overrun) {
            /* Work under way has overrun by now, before what waits for it is found not begun. */
            const bool is_under_way = outcome->problem->activities[t].fixity == FIXITY_STARTED;
            add(setbacks,
                (struct setback){SETBACK_OVERRUN, t, 0,
                                 is_under_way ? outcome->problem->now : outcome->slots[t].end,
                                 history->overrun, false});
        }
    }
    free(drawn);
    free(by_start);
}

/*
 * A delivery waits for nothing on site, so no other setback can have made it late, and it would
 * have held the job up without them. It goes before them all.
 */
static tick hold_time(const struct setbacks *setbacks, int t, tick until)
{
    const struct outcome *outcome = setbacks->outcome;
    const bool is_delivery =
        !outcome->problem->plan->tasks[t]->link_count && outcome->slots[t].worker == NOBODY;
    return is_delivery ? TICK_ALWAYS : until;
}

/* It stays a setback once the task is done. */
static void find_hold(struct setbacks *setbacks, int t)
{
    const struct problem *problem = setbacks->outcome->problem;
    const struct moment limit = problem->plan->tasks[t]->not_before;
    struct task_history *history = &setbacks->tasks[t];
    if (!limit.kind || history->is_new) {
        return;
    }
    const tick until =
        MIN(moment_tick(limit, &problem->base, DAY_START), setbacks->outcome->slots[t].start);
    if (until > history->planned.start) {
        history->held = until;
        add(setbacks, (struct setback){SETBACK_HELD, t, 0, hold_time(setbacks, t, until),
                                       until - history->planned.start, false});
    }
}

/* A part that was split off follows the first, so its start says less than who has it. */
static void find_start(struct setbacks *setbacks, int t, bool is_part)
{
    const struct problem *problem = setbacks->outcome->problem;
    const struct task *task = problem->plan->tasks[t];
    const struct slot *slot = &setbacks->outcome->slots[t];
    struct task_history *history = &setbacks->tasks[t];
    const bool recorded = task->progress.stage != STAGE_WAITING;
    const bool others = slot->worker != history->planned.worker ||
                        slot->way != history->planned.way ||
                        !teams_equal(&slot->team, &history->planned.team);
    const bool is_reassigned = others && (recorded || task->pin_worker || task->pin_way);
    const struct moment limits[] = {problem->plan->site->start, task->not_before, task->pin_start};
    for (int i = 0; i < COUNT(limits); i++) {
        if (limits[i].kind) {
            history->allowed =
                MAX(history->allowed, moment_tick(limits[i], &problem->base, DAY_START));
        }
    }
    history->floor = recorded ? slot->start : MAX(history->allowed, problem->now);
    const tick due =
        MAX(history->planned.start, calendar_next_working(problem->site, history->held));
    if (history->is_new) {
        add(setbacks, (struct setback){SETBACK_ADDED, t, 0, slot->start, 0, false});
    } else if (history->floor > (history->held ? due : history->planned.start) &&
               !(is_part && is_reassigned)) {
        const tick pin = task->pin_start.kind
                             ? moment_tick(task->pin_start, &problem->base, DAY_START)
                             : TICK_ALWAYS;
        const bool booked = pin > history->planned.start &&
                            calendar_next_working(problem->site, pin) >= history->floor;
        add(setbacks,
            (struct setback){booked ? SETBACK_BOOKED : SETBACK_LATE_START, t, 0,
                             booked ? hold_time(setbacks, t, history->floor) : history->floor,
                             history->floor - history->planned.start, false});
    } else if (is_reassigned) {
        add(setbacks, (struct setback){SETBACK_REASSIGNED, t, 0, slot->start, 0, false});
    }
}

/* A new task's place in the baseline's order is just before the first task that waits for it. */
static void read_baseline(struct setbacks *setbacks, const struct bookings *baseline,
                          const int *origins)
{
    const struct problem *problem = setbacks->outcome->problem;
    const struct plan *plan = problem->plan;
    struct slot *rows = schedule_from_bookings(plan, baseline);
    for (int t = 0; t < problem->task_count; t++) {
        const struct slot row = rows[origins[t] < 0 ? t : origins[t]];
        const struct slot *slot = &setbacks->outcome->slots[t];
        const bool was_found = row.end == row.start && slot->end > slot->start;
        setbacks->tasks[t] = (struct task_history){.planned = row,
                                                   .is_new = row.start == TICK_NEVER || was_found,
                                                   .overrun_at = NO_SETBACK,
                                                   .held_at = NO_SETBACK,
                                                   .start_at = NO_SETBACK};
        if (plan->tasks[t]->progress.stage && slot->start == row.start) {
            setbacks->kept_until = MAX(setbacks->kept_until, row.start);
        }
    }
    for (int i = problem->task_count - 1; i >= 0; i--) {
        const int t = problem->order[i];
        for (int k = 0; k < plan->tasks[t]->link_count; k++) {
            const int earlier = plan_task_index(plan, plan->tasks[t]->links[k].task);
            struct slot *planned = &setbacks->tasks[earlier].planned;
            if (rows[earlier].start == TICK_NEVER && origins[earlier] < 0) {
                planned->start = planned->end =
                    MIN(planned->start, setbacks->tasks[t].planned.start);
            }
        }
    }
    free(rows);
}

static int compare_setbacks(const void *first, const void *second)
{
    const struct setback *a = first;
    const struct setback *b = second;
    return a->at != b->at             ? (a->at > b->at) - (a->at < b->at)
           : a->kind != b->kind       ? (int)a->kind - (int)b->kind
           : a->amount != b->amount   ? (a->amount < b->amount) - (a->amount > b->amount)
           : a->subject != b->subject ? a->subject - b->subject
                                      : a->period - b->period;
}

static void put_in_order(struct setbacks *setbacks)
{
    if (setbacks->count) {
        qsort(setbacks->items, (size_t)setbacks->count, sizeof *setbacks->items, compare_setbacks);
    }
    for (int i = 0; i < setbacks->count; i++) {
        const struct setback *setback = &setbacks->items[i];
        if (setback->kind == SETBACK_OVERRUN) {
            setbacks->tasks[setback->subject].overrun_at = i;
        } else if (setback->kind == SETBACK_HELD) {
            setbacks->tasks[setback->subject].held_at = i;
        } else if (setback->kind != SETBACK_ABSENCE && setback->kind != SETBACK_CLOSURE) {
            setbacks->tasks[setback->subject].start_at = i;
        }
    }
}

bool setbacks_find(const struct outcome *outcome, const struct bookings *baseline, bool is_recent,
                   struct setbacks *setbacks)
{
    const struct problem *problem = outcome->problem;
    int *origins = lineage_find(problem, baseline);
    *setbacks = (struct setbacks){.outcome = outcome,
                                  .tasks = NEW(struct task_history, problem->task_count)};
    read_baseline(setbacks, baseline, origins);
    /* No task has its setback yet, so this has them all, and the time off that was known. */
    struct problem *known = find_time_off(setbacks, is_recent) ? rewind_compile(setbacks, 0) : NULL;
    const bool found = known != NULL;
    if (found) {
        find_overruns(setbacks, known, origins);
        find_taken_out(setbacks);
        for (int t = 0; t < problem->task_count; t++) {
            find_hold(setbacks, t);
            find_start(setbacks, t, origins[t] >= 0);
        }
        put_in_order(setbacks);
    }
    problem_release(known);
    free(origins);
    return found;
}

void setbacks_free(struct setbacks *setbacks)
{
    free(setbacks->items);
    free(setbacks->tasks);
}
