#ifndef CREWPLAN_STUDY_REPLAY_H
#define CREWPLAN_STUDY_REPLAY_H

#include "base/random.h"
#include "schedule/chains.h"

/*
 * A schedule played out with other times and other findings. Each worker keeps their tasks and
 * their order, and starts each as soon as the rules allow. A task that is pinned, or that the
 * schedule holds back, waits for its start but slips if it must. A task that the schedule did not
 * expect takes its turn where its milestone stood, with the people who end it first. A greatest gap
 * is not kept.
 */
struct replay {
    struct problem *every; /* the plan with every task present and nothing pinned in time */
    const struct problem *planned;
    struct task_setup *setups;
    struct replayed *tasks;
    int *by_start, *by_links; /* the schedule's order, and with loose links a safe one */
    const int *order;         /* whichever the last play used */
    struct chains chains;
    struct handover *closures; /* of shared resources, in the schedule */
    int closure_count;
    int *workers; /* scratch space */
    struct keyed *ranks;
    bool *happens;   /* per event: the outcome to play */
    double *factors; /* per task: on its time */
    struct slot *slots;
};

/* NULL if a task of some outcome cannot be done at all. */
struct problem *replay_compile(const struct plan *plan, struct error *error);

/* `every` is borrowed, and comes from replay_compile. */
void replay_init(struct replay *replay, const struct problem *planned, struct problem *every);
void replay_free(struct replay *replay);
/* Also sets every factor to 1. */
void replay_follow(struct replay *replay, const struct slot *slots);

/*
 * After replay_follow: lets what those slots hold back start as early as it can in the same order,
 * unless a pin or a greatest gap holds it. Plays that as planned, and returns how many were let go.
 */
int replay_hasten(struct replay *replay, const struct slot *slots);

/* Sets `happens` and `factors`. Times are triangular, with the planned one likeliest. */
void replay_draw(struct replay *replay, struct random *random);
/* Sets every factor to 1. */
void replay_as_planned(struct replay *replay);
/* Returns the finish. */
tick replay_play(struct replay *replay);
/* Adds 1 for each task that held up the finish of the last play. */
void replay_count_critical(struct replay *replay, int *counts);

#endif
