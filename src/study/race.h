#ifndef CREWPLAN_STUDY_RACE_H
#define CREWPLAN_STUDY_RACE_H

#include "solve/solve.h"

/* Solvers on one plan. They take turns, so that each has the whole machine and times compare. */

enum entrant_state { ENTRANT_OUT, ENTRANT_WAITING, ENTRANT_RUNNING, ENTRANT_DONE };

struct improvement {
    double seconds;
    tick finish;
};

struct entrant {
    struct method method;
    enum entrant_state state;
    struct outcome *outcome; /* the best so far, or NULL */
    char *refusal;           /* why it is done without one, or NULL */
    struct improvement *curve;
    int curve_count;
};

struct race {
    struct problem *problem;
    struct entrant *entrants;
    int count;
};

/* What the whole race knows about one result, which may be more than its own solver proved. */
struct standing {
    double gap; /* as outcome_gap, from race_reference_finish */
    bool leads, optimal, more_late;
};

typedef void race_watcher(void *context, const struct race *race);

/* Everyone starts from nothing: the stored schedule is left out. NULL if the plan is impossible. */
struct race *race_new(const struct plan *plan, struct error *error);
struct race *race_copy(const struct race *race);
void race_free(struct race *race);

void race_enter(struct race *race, const struct method *method);
/* Forgets its result. */
void entrant_reset(struct entrant *entrant, enum entrant_state state);
/* Runs those that wait, each with the request's limits. `watch` hears of every change. */
void race_run(struct race *race, const struct request *request, race_watcher *watch, void *context);

/* The first of those with the best result, or NULL. */
const struct entrant *race_leader(const struct race *race);
tick race_bound(const struct race *race);
/* The finish that is proven best, or else the bound. Due dates can hold the first above the second.
 */
tick race_reference_finish(const struct race *race);
/* As outcome_gap, for any finish, from the reference. One that is earlier, but more late, has 0. */
double race_gap(const struct race *race, tick finish);
/* The entrant must have an outcome. */
struct standing race_standing(const struct race *race, const struct entrant *entrant);
/* Its standing in a word or two, or none. */
const char *race_verdict(const struct race *race, const struct entrant *entrant);

/* "a1", or "a1:schedule=cp:anneal=off" where settings differ from their defaults. */
void method_spell(const struct method *method, struct text *out);
bool method_parse(const char *spelling, struct method *method, struct error *error);

/* "0.4 ms", "35 ms", "2.0 s". */
struct label seconds_label(double seconds);
/* "0%", "0.4%", "15%", or "-" if there is no bound to measure from. */
struct label gap_label(double gap);

#endif
