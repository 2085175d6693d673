#ifndef CREWPLAN_PAPERS_ABRAHAM_EPISODES_H
#define CREWPLAN_PAPERS_ABRAHAM_EPISODES_H

#include "papers/abraham/rollout.h"
#include "search/search.h"

/* The bookkeeping of solvers that play runs of episodes: offers, the trace and `details.runs`. */
struct episodes {
    struct search *search;
    struct node *runs;
    int run, episode;    /* counted from 1 */
    tick run_best, best; /* the least finish of this run, and of all */
    bool over;
};

struct episodes episodes_begin(struct search *search);
/* Use as the conditions of two nested loops. The first episode is always played. */
bool episodes_next_run(struct episodes *episodes, double runs);
bool episodes_next(struct episodes *episodes, double per_run);
/* `tau` and `reward` go to the trace unless they are NAN. */
void episodes_record(struct episodes *episodes, const struct rollout *rollout, double tau,
                     double reward);

#endif
