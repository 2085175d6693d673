#ifndef CREWPLAN_PROGRESS_SPLIT_H
#define CREWPLAN_PROGRESS_SPLIT_H

#include "search/outcome.h"

/*
 * One task becomes two: itself, and below it "NAME (rest)", which follows it. Rules and links that
 * concern the start stay, and those that concern the end go to the rest. Workers are ids.
 */

/* What there is to divide: the work left of a started task, or else its scheduled lead's time. */
tick split_length(const struct plan *plan, int task);
/* Whether "1d" of it is a working day. */
enum measure split_measure(const struct task *task);
/* A likely first part: what would fill its lead's wait for an appointment, or else half. */
tick split_suggest(const struct outcome *outcome, int task);
/* The first part gets so much of that length. With 0, a started task stops where it has got to. */
bool split_task(struct plan *plan, int task, tick first, struct error *error);

/* How much of a started task the worker can do before their next leave. It may be more than all. */
tick split_work_before_leave(const struct plan *plan, int worker);

struct handover {
    int task;  /* a started one */
    int from;  /* its lead or a helper */
    int to;    /* or 0, for whoever is best */
    tick kept; /* the work that is done before the change */
};

/* Someone who has no time for the task gets that of the lead whom they relieve. */
bool split_hand_over(struct plan *plan, struct handover handover, struct error *error);

#endif
