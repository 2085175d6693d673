#ifndef CREWPLAN_SEARCH_SEARCH_H
#define CREWPLAN_SEARCH_SEARCH_H

#include "search/request.h"

#include <pthread.h>

/* One run of a solver: the best schedule and bounds so far, shared by its threads. */
struct search {
    struct problem *problem;
    const struct request *request;
    double began;
    double deadline; /* change these three only while no other thread runs */
    int64_t iteration_limit;
    bool seeks_any;       /* the first valid schedule ends the search */
    bool breaks_all_ties; /* otherwise the first schedule to reach a cost stays, as in the papers */
    bool repaired;        /* the solver itself gave no valid schedule */
    bool repeatable;      /* no choice may depend on the clock */
    struct arena arena;   /* for `details`, which one thread fills */
    struct node *details;

    atomic_llong iterations;
    atomic_bool settled; /* the best schedule is proven optimal */
    atomic_bool decided; /* a valid schedule is known, or none exists */
    atomic_bool unreported;

    pthread_mutex_t lock; /* guards the rest */
    struct slot *best;
    struct score score;
    tick bound;
    tick late_bound;
    tick punctual_bound; /* on the finish of schedules no later than late_bound */
    double cost_bound;
    int ties_proven; /* no schedule with times as good as the best is better at so many tie-breaks
                      */
    double best_at, next_report;
};

void search_begin(struct search *search, struct problem *problem, const struct request *request);
void search_end(struct search *search);
struct outcome *search_outcome(struct search *search, struct error *error);

/* The objective as this search sees it. */
struct score search_score(const struct search *search, const struct slot *slots);
/* Keeps the schedule if it is the best yet, and says whether it was. */
bool search_offer(struct search *search, const struct slot *slots);
/* The same, but it also replaces a schedule that is just as good. */
bool search_prefer(struct search *search, const struct slot *slots);
/* The same, with each task as early as its links and its place in the queues allow. */
bool search_offer_justified(struct search *search, const struct slot *slots);
/* Copies the best schedule unless `slots` is NULL. With none yet, `missed` is TICK_NEVER. */
struct score search_best(struct search *search, struct slot *slots);
/* The seconds that it took to find. */
double search_best_at(struct search *search);

/* No valid schedule finishes before `bound`. */
void search_raise_bound(struct search *search, tick bound);
/* No valid schedule is less late than `late`, and none as late as that finishes before `finish`. */
void search_prove(struct search *search, tick late, tick finish);
/* No valid schedule costs less. */
void search_raise_cost_bound(struct search *search, double bound);
/* How many tie-breaks, from the first, the best schedule is known to be best at. */
int search_ties_proven(struct search *search);
/* That one is proven too. It must be the next. */
void search_prove_tie(struct search *search, enum tie_break level);
/* No valid schedule exists. */
void search_refute(struct search *search);
/* The least lateness, and the least finish with it, that are not yet ruled out. */
struct score search_floor(struct search *search);

bool search_is_stopped(const struct search *search);
/* The user has said stop, or the time is up. */
bool search_is_out_of_time(const struct search *search);
/* Counts work done, and tells whether time, iterations or the user say stop. Call it often. */
bool search_is_over(struct search *search, int64_t iterations);
/* The search has what it seeks: a proof, or with `seeks_any` a decision. */
bool search_is_answered(const struct search *search);
/* Over or answered. */
bool search_is_done(struct search *search, int64_t iterations);

static inline double search_setting(const struct search *search, int index)
{
    return search->request->method.values[index];
}

/* Writes {"step", "task", "worker", "start", "end"} to the trace, with "theta" unless it is NULL.
 */
void search_trace_step(const struct search *search, int step, int task, struct slot slot,
                       const tick *theta);

#endif
