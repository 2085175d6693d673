#ifndef CREWPLAN_QLINEAR_OFFERS_H
#define CREWPLAN_QLINEAR_OFFERS_H

#include "qlinear/features.h"
#include "qlinear/forecast.h"

/* However large the plan, a step weighs only its most urgent ready tasks and their best modes. */
enum { TASKS_OFFERED = 32, MODES_OFFERED = 8, MOST_ACTIONS = TASKS_OFFERED * MODES_OFFERED };

/* Appending one ready task, in one mode, to the queues of its people. Times are the forecast's. */
struct q_action {
    int task;
    int place; /* of the task in the eligible set */
    struct slot slot;
    double start, end;
    double best_end, second_end; /* among the task's actions; the second may be infinite */
    double features[ACTION_FEATURES];
};

/* Places each, task after task, and gives how many. A task that cannot move is offered alone. */
int offers_list(const struct rollout *rollout, const struct forecast *forecast,
                struct q_action *actions);

#endif
