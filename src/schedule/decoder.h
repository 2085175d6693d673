#ifndef CREWPLAN_SCHEDULE_DECODER_H
#define CREWPLAN_SCHEDULE_DECODER_H

#include "schedule/fit.h"

/*
 * A schedule as local search sees it: an order of the tasks and a mode for each, turned into
 * times by the placement rule. The order keeps every link that is not loose.
 */
struct decoder {
    const struct problem *problem;
    struct partial_schedule *partial; /* its slots are the result of the last trial */
    enum fill fill;
    int *order, *position, *modes;
    struct team *teams; /* NULL if no task has helpers */
    bool keeps_people;  /* otherwise modes and teams are only preferred; set at first when appending
                         */
    bool heeds_within;  /* in this trial */
    struct slot *kept;  /* the times of the sequence as last kept */
    int laid; /* this many tasks from the front of the order are on the partial schedule as kept */
    struct span *floors;
    bool *changed;     /* per task, in this trial */
    bool *touched;     /* per resource, in this trial */
    bool from_scratch; /* the kept times cannot be built on */
    bool trial_looped;
};

void decoder_init(struct decoder *decoder, const struct problem *problem, enum fill fill);
void decoder_free(struct decoder *decoder);

/* Takes the modes of a schedule and its order of starts, then places and keeps it. */
bool decoder_load(struct decoder *decoder, const struct slot *slots);

void decoder_move(struct decoder *decoder, int task, int position);
/* The positions that a task may be moved to. */
void decoder_range(const struct decoder *decoder, int task, bool cross_loose_links, int *first,
                   int *last);

enum trial { TRIAL_FAILED, TRIAL_SAME, TRIAL_PLACED };

/* Call before changing anything from this position on. */
void decoder_rewind(struct decoder *decoder, int position);
/* Places the order after a change that ended at position `last`. Then keep it or drop it. */
enum trial decoder_try(struct decoder *decoder, int last);
void decoder_keep(struct decoder *decoder);
/* Call before undoing the change. */
void decoder_drop(struct decoder *decoder);

#endif
