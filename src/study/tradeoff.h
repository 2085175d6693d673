#ifndef CREWPLAN_STUDY_TRADEOFF_H
#define CREWPLAN_STUDY_TRADEOFF_H

#include "solve/solve.h"

/* The cheapest schedule found for each finish. Finishes rise along it, and costs fall. */
struct tradeoff {
    struct outcome **points;
    int count;
    double done; /* the share of the search, from 0 to 1 */
};

enum { TRADEOFF_SECONDS = 20 };

/* Is told of the curve so far after each step of the search. */
struct tradeoff_watcher {
    void (*on_step)(void *context, const struct tradeoff *curve); /* may be NULL */
    void *context;
};

/*
 * The plan's own promise and stored schedule are set aside, but the request's `first` is tried as a
 * point. The request's seconds are for the whole curve, and its iterations for each point. NULL if
 * the plan has no schedule.
 */
struct tradeoff *tradeoff_explore(const struct plan *plan, const struct request *request,
                                  struct tradeoff_watcher watcher, struct error *error);
struct tradeoff *tradeoff_copy(const struct tradeoff *curve);
void tradeoff_free(struct tradeoff *curve);

/* Stores the point's schedule in the plan, and promises its finish. */
void tradeoff_adopt(const struct tradeoff *curve, int point, struct plan *plan);
/* Adds who has no work in this schedule: "Joiner 2, Labourer 3". Returns how many they are. */
int tradeoff_name_unneeded(const struct outcome *outcome, struct text *out);

/* Solves the outcome's plan for the least cost, from its schedule but free to change all of it. */
struct outcome *tradeoff_cheapen(const struct outcome *outcome, const struct request *request,
                                 struct error *error);

#endif
