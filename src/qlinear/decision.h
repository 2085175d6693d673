#ifndef CREWPLAN_QLINEAR_DECISION_H
#define CREWPLAN_QLINEAR_DECISION_H

#include "qlinear/offers.h"

/* One step of building a schedule: the actions open, with their features and the state's. */
struct decision {
    struct forecast forecast;
    struct q_action *actions;
    int count; /* 0 once every task is placed */
    double state[STATE_FEATURES];
    double estimate; /* of the finish, in the forecast's time; at the end, the finish itself */

    /* Scratch. */
    double *own_share;       /* one task's expected work, laid out as the forecast's `to_come` */
    double *resource_chance; /* this and the next: of being what ends last */
    double *chain_chance;    /* per task */
    int *first_rival;        /* per worker: an action that is its task's best, or -1 */
    int next_rival[MOST_ACTIONS];
};

void decision_init(struct decision *decision, const struct problem *problem);
void decision_free(struct decision *decision);
/* Empties the rollout, and finds the first decision. */
void decision_begin(struct decision *decision, struct rollout *rollout);
/* Takes one of the actions, and finds the next. */
void decision_take(struct decision *decision, struct rollout *rollout, int action);

#endif
