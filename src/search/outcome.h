#ifndef CREWPLAN_SEARCH_OUTCOME_H
#define CREWPLAN_SEARCH_OUTCOME_H

#include "base/node.h"
#include "schedule/compile.h"
#include "schedule/objective.h"
#include "schedule/schedule.h"
#include "schedule/slack.h"

/* A verified schedule and what is known about it. Nothing else is ever shown or saved. */
struct outcome {
    struct problem *problem;
    struct slot *slots;
    struct slack *slack;
    struct score score;
    tick bound;        /* no valid schedule finishes sooner */
    double cost_bound; /* no schedule that is as good at everything above cost is cheaper */
    bool soonest;      /* proven least late, and then earliest or within the promise */
    bool cheapest; /* among those as late and as soon, proven to have the fewest changes and then
                      the least cost */
    bool optimal;  /* soonest; and if a finish is promised, cheapest too */
    const char *solver;
    uint64_t seed;
    double seconds, best_at;
    struct node *details;
    struct arena arena;
};

/* NULL, with the first broken rule, unless the verifier passes the schedule. */
struct outcome *outcome_new(struct problem *problem, const struct slot *slots, struct error *error);
/* The plan's stored schedule, if it is still valid as it stands. */
struct outcome *outcome_of_stored(struct problem *problem);
struct outcome *outcome_copy(const struct outcome *outcome);
void outcome_free(struct outcome *outcome);

/* Takes over what a search of the same plan knew, as far as it bears on this schedule. */
void outcome_learn(struct outcome *outcome, const struct outcome *searched);

/* How far the finish can be from the best, in percent of the working time up to the bound. */
double outcome_gap(const struct outcome *outcome);
/* "proven best" or "at most 4% from best". */
struct label outcome_quality_label(const struct outcome *outcome);
/* "EUR 14,280"; without a plan, only the number. */
struct label cost_label(double cost, const struct plan *plan);
/* A fork of the outcome's plan that stores this schedule. */
struct plan *outcome_plan(const struct outcome *outcome);

/* Adds a time as results give it: in the plan's unit, or in minutes when dated. */
void node_add_ticks(struct arena *arena, struct node *parent, const char *key, tick ticks,
                    const struct timebase *base);

#endif
