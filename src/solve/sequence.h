#ifndef CREWPLAN_SOLVE_SEQUENCE_H
#define CREWPLAN_SOLVE_SEQUENCE_H

#include "schedule/board.h"

/*
 * A schedule as local search sees it: an order of the tasks and an option for each, turned into
 * times by the placement rule. The order keeps every link that is not loose.
 */
struct sequence {
    const struct problem *problem;
    struct board *board; /* its slots are the result of the last trial */
    enum fill fill;
    int *order, *position, *options;
    struct slot *kept; /* the times of the sequence as last kept */
    int laid;          /* this many tasks from the front of the order are on the board as kept */
    struct span *floors;
    bool *changed;     /* per task, in this trial */
    bool *touched;     /* per holder, in this trial */
    bool from_scratch; /* the kept times cannot be built on */
    bool trial_looped;
};

void sequence_init(struct sequence *sequence, const struct problem *problem, enum fill fill);
void sequence_free(struct sequence *sequence);

/* Takes the options of a schedule and its order of starts, then places and keeps it. */
bool sequence_load(struct sequence *sequence, const struct slot *slots);

void sequence_move(struct sequence *sequence, int task, int position);
/* The positions that a task may be moved to. */
void sequence_range(const struct sequence *sequence, int task, bool cross_loose_links, int *first,
                    int *last);

enum trial { TRIAL_FAILED, TRIAL_SAME, TRIAL_PLACED };

/* Call before changing anything from this position on. */
void sequence_rewind(struct sequence *sequence, int position);
/* Places the order after a change that ended at position `last`. Then keep it or drop it. */
enum trial sequence_try(struct sequence *sequence, int last);
void sequence_keep(struct sequence *sequence);
/* Call before undoing the change. */
void sequence_drop(struct sequence *sequence);

#endif
