#ifndef CREWPLAN_STUDY_CREW_H
#define CREWPLAN_STUDY_CREW_H

#include "solve/solve.h"

/*
 * Whom the finish depends on: the plan solved without each worker, and with a second one.
 * Interchangeable people share one answer, which is for one fewer and one more of their trade.
 */

enum crew_change { CREW_WITHOUT, CREW_SECOND, CREW_CHANGES };
enum answer_state { ANSWER_PENDING, ANSWER_FOUND, ANSWER_IMPOSSIBLE, ANSWER_NOT_FOUND };

struct crew_answer {
    enum answer_state state;
    struct score score;
    bool optimal;
    char *cause; /* when there is no schedule */
};

struct crew_study {
    struct outcome *before;
    struct crew_answer (*answers)[CREW_CHANGES]; /* per worker */
    int worker_count, answered;
};

typedef void crew_listener(void *context, const struct crew_study *study);

/* The request's limits hold for each search. The listener hears of every answer. */
struct crew_study *crew_study_run(const struct outcome *before, const struct request *request,
                                  crew_listener *listener, void *context);
struct crew_study *crew_study_copy(const struct crew_study *study);
void crew_study_free(struct crew_study *study);

/* Whether the worker is the first of those who share an answer, and so has a row in a report. */
bool crew_has_row(const struct crew_study *study, int worker);
/* How many share the worker's answer. */
int crew_headcount(const struct crew_study *study, int worker);
/* The worker, or the trade that stands for them. */
const struct member *crew_subject(const struct crew_study *study, int worker);

/* ", 1 missed" if the answer lets more appointments go than the plan as it stands; or "". */
struct label crew_missed_label(const struct crew_study *study, int worker, enum crew_change change);
/* "2d later", "about 3h sooner", "impossible", or "" while pending. */
struct label crew_answer_label(const struct crew_study *study, int worker, enum crew_change change);
/* Adds a sentence or two on who matters most. */
void crew_describe(const struct crew_study *study, struct text *out);
/* A sentence on what a second worker does not copy from anyone in this crew, or none. */
struct label crew_second_caveat(const struct plan *plan);

#endif
