#ifndef CREWPLAN_SCHEDULE_FIT_H
#define CREWPLAN_SCHEDULE_FIT_H

#include "schedule/partial.h"

/* When a task can start and end, and with whom, given what is placed. Every solver asks here. */

enum fill {
    FILL_APPEND, /* after everything already in the queues */
    FILL_GAPS,   /* in the first gap that fits */
};

/* Who is to do a task. The lead gives way to that of a placed task with which it shares one. */
struct wish {
    int mode;
    const struct team *team; /* helpers are chosen if this is NULL or does not suit the mode */
    bool strict; /* otherwise an interchangeable lead, or other helpers, may end it sooner */
};

/* With the fixed tasks in it. A pin whose links then end too late shows in the score as `missed`.
 */
struct partial_schedule *partial_new(const struct problem *problem);
/* Leaves only the fixed tasks. */
void partial_clear(struct partial_schedule *partial);
/*
 * The same, with pinned tasks in these modes and teams, by task; `teams` may be NULL. False if one
 * of them had to take another mode, or is broken.
 */
bool partial_clear_with(struct partial_schedule *partial, const int *modes,
                        const struct team *teams);

/* The earliest slot. A fixed task gives the slot it has. */
struct slot partial_fit_as(const struct partial_schedule *partial, int task, struct wish wish,
                           struct span ready, enum fill fill);

/* The first gap for a task that was removed, even a pinned one, which is then broken if it has
 * none. */
struct slot partial_fit_again(const struct partial_schedule *partial, int task, struct wish wish,
                              struct span ready);

static inline struct slot partial_fit(const struct partial_schedule *partial, int task, int mode,
                                      struct span ready, enum fill fill)
{
    return partial_fit_as(partial, task, (struct wish){mode, NULL, true}, ready, fill);
}

/* The allowed mode whose end, plus `weight` times the work of all its people, is least. */
struct slot partial_weighted_fit(const struct partial_schedule *partial, int task,
                                 struct span ready, enum fill fill, double weight);
/* The slot that ends first; ties go to the first way and worker. */
struct slot partial_best_fit(const struct partial_schedule *partial, int task, struct span ready,
                             enum fill fill);
/* Clears it and places the tasks in turn where each ends first. Returns the last end. */
tick partial_place_all(struct partial_schedule *partial, const int *order, enum fill fill);

#endif
