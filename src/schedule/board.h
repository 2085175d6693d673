#ifndef CREWPLAN_SCHEDULE_BOARD_H
#define CREWPLAN_SCHEDULE_BOARD_H

#include "schedule/place.h"

/*
 * A schedule being built. It answers "when can this task start and end on this worker, given what
 * is placed?" for every solver. Pinned, started and done tasks are on it from the beginning; a pin
 * whose links then end up too late shows in the score as `missed`.
 */

enum fill {
    FILL_APPEND, /* after everything already in the worker's queue */
    FILL_GAPS,   /* in the first gap that fits */
};

struct timeline {
    struct span *spans; /* in order */
    int count, capacity;
};

struct board {
    const struct problem *problem;
    struct slot *slots;
    bool *placed;
    struct timeline *timelines; /* per holder */
    tick *queue_end;            /* per holder, fixed tasks aside */
    struct span *storage;
};

struct board *board_new(const struct problem *problem);
void board_free(struct board *board);

/* Empties the board, apart from the fixed tasks. */
void board_clear(struct board *board);
/* The same, with pinned tasks going to the options given, by task. False if they then clash. */
bool board_clear_with(struct board *board, const int *options);

/* What the links from placed tasks allow. */
struct span board_ready(const struct board *board, int task);
/* The earliest slot with this option. A fixed task gives the slot it has. */
struct slot board_fit(const struct board *board, int task, int option, struct span ready,
                      enum fill fill);
/* The slot that ends first; ties go to the first worker. */
struct slot board_best_fit(const struct board *board, int task, struct span ready, enum fill fill);

/* These do nothing to a fixed task. Lifting does not restore `queue_end`. */
void board_put(struct board *board, int task, struct slot slot);
void board_lift(struct board *board, int task);
/* Lifts any task, fixed or not. */
void board_remove(struct board *board, int task);
/* Makes tasks appended from now on wait for a placed task, even if it is a fixed one. */
void board_queue_behind(struct board *board, int task);

/* Clears the board and places the tasks in turn where each ends first. Returns the last end. */
tick board_place_all(struct board *board, const int *order, enum fill fill);

#endif
