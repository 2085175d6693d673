#ifndef CREWPLAN_SEARCH_MINIMISER_H
#define CREWPLAN_SEARCH_MINIMISER_H

#include "search/child.h"

/* A minimisation in a child process, which tells how far it has come after every slice. */

enum ending {
    ENDING_NONE,
    ENDING_COMPLETE, /* nothing better exists */
    ENDING_NEAR,     /* as near to the bound as was asked */
    ENDING_MEMORY,
    ENDING_STOPPED,
    ENDING_LOST,
};

struct progress_message {
    enum ending ending;
    int solutions; /* how many times `slots` and `value` have improved; 0 if they are empty */
    tick value, bound;
    int64_t nodes;
    struct slot slots[]; /* one for each task */
};

struct minimiser {
    struct search *search;
    struct search timer; /* has no schedule, so that a proven one does not cut a slice short */
    struct child child;
    struct progress_message *news, *arriving;
};

/* The work gets this share of the time that the search has left. */
void minimiser_begin(struct minimiser *minimiser, struct search *search, double share,
                     child_work *work, const void *context);
/* Runs a slice and updates `news`. False once that has an ending. Nodes count as iterations. */
bool minimiser_advance(struct minimiser *minimiser);
void minimiser_end(struct minimiser *minimiser);

/* For `details.ended`. */
const char *ending_name(enum ending ending);

/* For the work itself. */
struct progress_message *message_new(const struct child *self);
void message_send(const struct child *self, const struct progress_message *message);

#endif
