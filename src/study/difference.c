#include "study/difference.h"

#include "study/gang.h"

#include <math.h>
#include <stdlib.h>

static int id_of(const struct outcome *outcome, int worker)
{
    return worker == NOBODY ? 0 : outcome->problem->plan->workers.items[worker]->id;
}

/* By id, since workers may have been added or moved between the two. */
static bool has_same_people(const struct outcome *before, const struct slot *was,
                            const struct outcome *after, const struct slot *is)
{
    int kept = 0;
    for (int i = 0; i < was->team.count; i++) {
        for (int j = 0; j < is->team.count; j++) {
            kept += id_of(before, was->team.members[i]) == id_of(after, is->team.members[j]);
        }
    }
    return id_of(before, was->worker) == id_of(after, is->worker) && kept == was->team.count &&
           kept == is->team.count;
}

static int index_before(const struct outcome *before, const struct outcome *after, int task)
{
    return plan_task_index(before->problem->plan, after->problem->plan->tasks[task]->id);
}

/* The start date may have changed between the two. */
static tick shift_of_origin(const struct outcome *before, const struct outcome *after)
{
    return before->problem->base.origin - after->problem->base.origin;
}

bool difference_is_reassigned(const struct outcome *before, const struct outcome *after, int task)
{
    const int old = index_before(before, after, task);
    if (old < 0) {
        return false;
    }
    const struct slot *was = &before->slots[old];
    const struct slot *is = &after->slots[task];
    return !has_same_people(before, was, after, is) ||
           (was->way && is->way &&
            !string_equal(gang_way_name(before->problem, old, was),
                          gang_way_name(after->problem, task, is)));
}

bool difference_has_moved(const struct outcome *before, const struct outcome *after, int task)
{
    const int old = index_before(before, after, task);
    if (old < 0 || before->problem->base.dated != after->problem->base.dated) {
        return false;
    }
    const struct slot was = before->slots[old];
    const struct slot is = after->slots[task];
    const tick shift = shift_of_origin(before, after);
    /* A task that only got longer has not moved, but one that leave has stretched has. */
    const bool same_work = before->problem->activities[old].modes[was.mode].work ==
                           after->problem->activities[task].modes[is.mode].work;
    return difference_is_reassigned(before, after, task) || was.start + shift != is.start ||
           (same_work && was.end + shift != is.end);
}

struct difference difference_of_finish(const struct problem *problem, tick before, tick after)
{
    const tick work = calendar_work(problem->site, before, after);
    return (struct difference){.comparable = true,
                               .finish = work ? work : after - before,
                               .measure = work ? WORKING_TIME : CLOCK_TIME};
}

struct difference difference_between(const struct outcome *before, const struct outcome *after)
{
    struct difference difference = {0};
    const tick old_finish = before->score.finish + shift_of_origin(before, after);
    if (before->problem->base.dated != after->problem->base.dated ||
        (after->problem->base.dated && llabs(old_finish) > 2 * DATED_LIMIT)) {
        return difference;
    }
    difference = difference_of_finish(after->problem, old_finish, after->score.finish);
    difference.certain = before->optimal && after->optimal;
    difference.late = after->score.late - before->score.late;
    difference.cost = after->score.cost - before->score.cost;
    for (int t = 0; t < after->problem->task_count; t++) {
        difference.moved += difference_has_moved(before, after, t);
        difference.reassigned += difference_is_reassigned(before, after, t);
    }
    return difference;
}

struct label difference_finish_label(const struct difference *difference,
                                     const struct timebase *base)
{
    if (!difference->finish) {
        return label_of(difference->certain ? "same finish" : "about the same finish");
    }
    return label_of("%s%s %s", difference->certain ? "" : "about ",
                    length_label(llabs(difference->finish), base, difference->measure).text,
                    difference->finish > 0 ? "later" : "sooner");
}

struct label difference_cost_label(const struct difference *difference, const struct plan *plan)
{
    if (fabs(difference->cost) < 0.005) {
        return (struct label){""};
    }
    return label_of("%c%s", difference->cost > 0 ? '+' : '-',
                    cost_label(fabs(difference->cost), plan).text);
}
