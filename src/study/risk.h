#ifndef CREWPLAN_STUDY_RISK_H
#define CREWPLAN_STUDY_RISK_H

#include "solve/solve.h"

/* When a schedule's finish can be promised: study/replay.h, many times over. */

enum {
    RISK_SAMPLES = 10000,
    RISK_EVENTS_ENUMERATED = 16,
    RISK_PROMISE = 80, /* the percentile that stands beside the finish */
};

/* The schedule against the same one with every task as early as it can be, in the same order. */
struct holding {
    int tasks; /* that are held back; 0 if that saves nothing, and then the rest is not set */
    double cost;
    int days, visits; /* these three are what is saved */
    tick promise;     /* the RISK_PROMISE finish if none were held back */
};

struct risk {
    struct problem *problem;
    tick *finishes; /* of the samples, in order */
    int count;
    double mean;
    double *critical;    /* per task: the share of samples in which it holds up the finish */
    tick worst;          /* over the outcomes of the events, at planned times */
    bool *worst_outcome; /* per event */
    bool worst_is_sampled;
    struct holding holding;
};

bool risk_applies(const struct plan *plan);

/*
 * Uses the request's seed, threads and stop flag; the figures do not depend on the threads. NULL if
 * it is stopped, or a task of some outcome cannot be done.
 */
struct risk *risk_measure(const struct outcome *outcome, int samples, const struct request *request,
                          struct error *error);
void risk_free(struct risk *risk);

/* The finish that is met so many times in 100. */
tick risk_percentile(const struct risk *risk, int percent);
/* The day of the RISK_PROMISE finish, or undated its time. */
struct label risk_promise_label(const struct risk *risk);
double risk_chance_by(const struct risk *risk, tick at);
/*
 * A sentence for each that applies: the chance of keeping `finish_by`, and "Holding back 3 tasks
 * saves EUR 480, and makes the 80% date 4h later."
 */
struct pieces risk_notes(const struct risk *risk);
/* The tasks that are ever critical, most often first. */
int *risk_most_critical(const struct risk *risk, int *count);

/* What people are told: the planned finish, the worst outcome if events are open, and three odds.
 */
struct risk_dates {
    struct risk_date {
        struct label name;
        tick at;
        struct text remark;
        bool is_promise;
    } items[5];
    int count;
};

struct risk_dates risk_dates(const struct risk *risk, tick planned);
void risk_dates_free(struct risk_dates *dates);

/* Bins of equal working time, from the least finish up to that met 99.5 times in 100. */
struct histogram {
    int *counts;
    tick *edges; /* one more than there are bins */
    int bins, tallest;
};

struct histogram risk_histogram(const struct risk *risk, int most_bins);
/* The bin that holds a finish, or the last. */
int histogram_bin(const struct histogram *histogram, tick at);
/* For an axis. Over several days it is the day, and empty for a bin that begins no new one. */
struct label histogram_label(const struct histogram *histogram, int bin,
                             const struct timebase *base);
void histogram_free(struct histogram *histogram);

#endif
