/*
 * Large neighbourhood search (Shaw 1998) inside the constraint model. The restrictions hang on one
 * new boolean, so whatever is learnt in a neighbourhood also holds outside it. The size adapts
 * until about half of them are searched to the end.
 */
#include "engine/proof/neighbourhood.h"

#include <math.h>
#include <stdlib.h>

#define GROWTH 1.1
#define LEAST_SHARE 0.05

/* A run of tasks in the order of their starts, or the work of some people. */
static bool *draw_open(struct neighbourhood *neighbourhood, const struct model *model)
{
    const struct problem *problem = model->problem;
    struct random *random = &neighbourhood->random;
    const int count = problem->task_count;
    const int wanted = (int)ceil(neighbourhood->share * count);
    bool *open = NEW(bool, count);
    if (random_below(random, 3)) {
        const int first = random_below(random, count - wanted / 2 + 1) - wanted / 4;
        for (int i = 0; i < wanted; i++) {
            open[model->order[CLAMP(first, 0, count - wanted) + i]] = true;
        }
        return open;
    }
    for (int opened = 0; opened < wanted;) {
        const int worker = model->guide[random_below(random, count)].worker;
        for (int t = 0; t < count; t++) {
            opened += !open[t] && model->guide[t].worker == worker;
            open[t] |= model->guide[t].worker == worker;
        }
    }
    return open;
}

static void keep_date_and_lead(struct model *model, int task, literal selector)
{
    const struct activity *activity = &model->problem->activities[task];
    const struct slot *slot = &model->guide[task];
    const struct mode *given = &activity->modes[slot->mode];
    const tick length = slot->end - slot->start;
    const tick midnight = date_day_of(slot->start) * DAY;
    const struct span starts = model->problem->base.dated
                                   ? (struct span){midnight, midnight + DAY - 1}
                                   : (struct span){slot->start - length, slot->start + length};
    LCG_CLAUSE(model->lcg, literal_not(selector), model_from(model, start_of(task), starts.start));
    LCG_CLAUSE(model->lcg, literal_not(selector), model_until(model, start_of(task), starts.end));
    for (int m = 0; m < activity->mode_count; m++) {
        if (activity->modes[m].way != given->way || activity->modes[m].worker != given->worker) {
            LCG_CLAUSE(model->lcg, literal_not(selector), literal_not(model->tasks[task].modes[m]));
        }
    }
}

literal neighbourhood_draw(struct model *model, literal question)
{
    struct neighbourhood *neighbourhood = &model->neighbourhood;
    bool *open = draw_open(neighbourhood, model);
    const literal selector = neighbourhood->selector = lcg_add_boolean(model->lcg);
    LCG_CLAUSE(model->lcg, literal_not(selector), question);
    for (int t = 0; t < model->problem->task_count; t++) {
        if (!open[t] && model->tasks[t].modes) {
            keep_date_and_lead(model, t, selector);
        }
    }
    free(open);
    lcg_restart(model->lcg);
    return selector;
}

void neighbourhood_leave(struct model *model, bool exhausted)
{
    struct neighbourhood *neighbourhood = &model->neighbourhood;
    LCG_CLAUSE(model->lcg, literal_not(neighbourhood->selector));

    neighbourhood->share =
        CLAMP(neighbourhood->share * (exhausted ? GROWTH : 1 / GROWTH), LEAST_SHARE, 1);
}
