#include "schedule/objective.h"

#include "schedule/place.h"

#include <math.h>
#include <stdlib.h>

tick slot_work(const struct problem *problem, int task, const struct slot *slot)
{
    const struct activity *activity = &problem->activities[task];
    const struct mode *mode = &activity->modes[slot->mode];
    if (activity_is_recorded(activity)) {
        const struct span wait =
            activity_wait_in(problem, activity, (struct span){slot->start, slot->end});
        return calendar_work(mode->calendar, slot->start, slot->end) -
               calendar_work(mode->calendar, wait.start, wait.end);
    }
    return activity->variation && mode->work ? varying_work(activity, mode, slot->start)
                                             : mode->work;
}

double slot_cost(const struct problem *problem, int task, const struct slot *slot)
{
    const struct activity *activity = &problem->activities[task];
    const struct mode *mode = &activity->modes[slot->mode];
    if (!mode->work || activity_is_recorded(activity) ||
        (!activity->variation && !slot->team.count)) {
        return mode->cost;
    }
    const double work = (double)slot_work(problem, task, slot);
    decimal rates = 0;
    for (int i = 0; i < slot->team.count; i++) {
        rates += problem->plan->workers.items[slot->team.members[i]]->rate;
    }
    return mode->way->cost + (mode->cost - mode->way->cost) * work / (double)mode->work +
           (double)rates * work / problem->ticks_per_unit / DECIMAL_ONE;
}

tick slot_missed(const struct problem *problem, const struct slot *slots, int task)
{
    const struct activity *activity = &problem->activities[task];
    const struct slot *slot = &slots[task];
    const struct span span = {slot->start, slot->end};
    tick missed = slot->broken ? MAX(span.end - span.start, problem->grain) : 0;
    if (activity->may_outlast && !activity_is_recorded(activity)) {
        const struct mode mode = slot_mode(problem, task, slot);
        missed += place_fault(activity, &mode, span);
    }
    if (activity->fixity == FIXITY_PINNED) {
        const struct span ready = place_ready(problem, slots, task);
        missed += MAX(0, MAX(ready.start - span.start, ready.end - span.end));
    }
    for (int i = 0; activity->features & FEATURE_WITHIN && i < activity->predecessor_count; i++) {
        const struct arc *arc = &activity->predecessors[i];
        missed += arc_overshoot(arc, slot_span(slots[arc->task]), span);
    }
    return missed;
}

int schedule_overdrawn_stock(const struct problem *problem, const struct slot *slots, decimal *over)
{
    decimal *used = NEW(decimal, problem->resource_count);
    int first = NOBODY;
    for (int t = 0; t < problem->task_count; t++) {
        const struct way_rules *way = problem->activities[t].modes[slots[t].mode].way;
        for (int i = 0; i < way->stock_count; i++) {
            used[way->stocks[i].resource] += way->stocks[i].excess;
        }
    }
    for (int r = problem->resource_count - 1; r >= problem->worker_count; r--) {
        if (used[r] > problem->resources[r].spare_stock) {
            *over += used[r] - problem->resources[r].spare_stock;
            first = r;
        }
    }
    free(used);
    return first;
}

static bool has_other_people(const struct activity *activity, const struct slot *slot)
{
    if (activity->stored_mode < 0) {
        return true;
    }
    const struct mode *stored = &activity->modes[activity->stored_mode];
    return slot->worker != stored->worker || slot->way != stored->way->number ||
           (slot->team.count &&
            !(activity->stored_team && teams_equal(&slot->team, activity->stored_team)));
}

enum change slot_change(const struct problem *problem, int task, const struct slot *slot)
{
    const struct activity *activity = &problem->activities[task];
    if (activity->stored_start == TICK_NEVER) {
        return CHANGE_NONE;
    }
    if (has_other_people(activity, slot) ||
        (problem->base.dated && date_day_of(slot->start) != date_day_of(activity->stored_start))) {
        return CHANGE_REASSIGNED;
    }
    return slot->start == activity->stored_start ? CHANGE_NONE : CHANGE_SHIFTED;
}

struct score schedule_score_tasks(const struct problem *problem, const struct slot *slots)
{
    struct score score = {.finish = problem->task_count ? TICK_ALWAYS : 0,
                          .let_go = problem->let_go_count,
                          .promised = problem->finish_by};
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        score.finish = MAX(score.finish, slots[t].end);
        score.late += MAX(slots[t].end - activity->due, 0);
        score.cost += slot_cost(problem, t, &slots[t]);
        if (activity->may_outlast || activity->fixity != FIXITY_FREE ||
            activity->features & FEATURE_WITHIN) {
            score.missed += slot_missed(problem, slots, t);
        }
        const enum change change = slot_change(problem, t, &slots[t]);
        score.reassigned += change == CHANGE_REASSIGNED;
        score.shifted += change == CHANGE_SHIFTED;
        score.new_leads += activity_has_new_lead(activity, slots[t].worker);
        score.starts += (double)slots[t].start;
    }
    if (problem_has(problem, FEATURE_STOCK)) {
        decimal over = 0;
        schedule_overdrawn_stock(problem, slots, &over);
        /* A unit too many weighs as a grain of time. */
        score.missed += divide_up(over, DECIMAL_ONE) * problem->grain;
    }
    return score;
}

void schedule_score_days(const struct problem *problem, const struct slot *slots,
                         struct roster *scratch, struct score *score)
{
    if (!problem->base.dated) {
        return;
    }
    roster_fill(scratch, problem, slots);
    for (int w = 0; w < problem->worker_count; w++) {
        score->cost += attendance_cost(problem->plan->workers.items[w], scratch->workers[w]);
        score->days += scratch->workers[w].days;
        score->visits += scratch->workers[w].visits;
        score->waiting += scratch->workers[w].waiting;
    }
    if (problem->plan->site->day_cost) {
        score->cost +=
            (double)(problem->plan->site->day_cost * attendance_site_days(problem, score->finish)) /
            DECIMAL_ONE;
    }
}

struct score schedule_score(const struct problem *problem, const struct slot *slots)
{
    struct roster roster = {0};
    struct score score = schedule_score_tasks(problem, slots);
    schedule_score_days(problem, slots, &roster, &score);
    roster_free(&roster);
    return score;
}

static int order_of(double a, double b)
{
    return (a > b) - (a < b);
}

int score_compare_times(const struct score *a, const struct score *b)
{
    const tick promised = MAX(a->promised, b->promised);
    const tick ours[] = {a->missed, a->let_go, a->late,
                         promised > 0 ? MAX(a->finish, promised) : a->finish};
    const tick theirs[] = {b->missed, b->let_go, b->late,
                           promised > 0 ? MAX(b->finish, promised) : b->finish};
    for (int i = 0; i < COUNT(ours); i++) {
        if (ours[i] != theirs[i]) {
            return ours[i] < theirs[i] ? -1 : 1;
        }
    }
    return 0;
}

double score_tie(const struct score *score, enum tie_break level)
{
    const double values[TIE_BREAKS] = {score->reassigned,     score->shifted, score->cost,
                                       score->days,           score->visits,  score->new_leads,
                                       (double)score->waiting};
    return values[level];
}

int score_first_difference(const struct score *a, const struct score *b)
{
    int level = score_compare_times(a, b) ? -1 : 0;
    for (; level >= 0 && level < TIE_BREAKS; level++) {
        const double ours = score_tie(a, (enum tie_break)level);
        /* A cost is a sum of fractions. */
        if (fabs(ours - score_tie(b, (enum tie_break)level)) > 1e-11 * fabs(ours)) {
            break;
        }
    }
    return level;
}

int score_compare(const struct score *a, const struct score *b)
{
    const int level = score_first_difference(a, b);
    if (level < 0) {
        return score_compare_times(a, b);
    }
    if (level < TIE_BREAKS) {
        return order_of(score_tie(a, (enum tie_break)level), score_tie(b, (enum tie_break)level));
    }
    return a->finish != b->finish ? (a->finish > b->finish) - (a->finish < b->finish)
                                  : order_of(a->starts, b->starts);
}
