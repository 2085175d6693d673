#ifndef CREWPLAN_STUDY_USAGE_H
#define CREWPLAN_STUDY_USAGE_H

#include "search/outcome.h"

/* The use of each trade and resource over time, against what there is. */

enum usage_kind {
    USAGE_TRADE,  /* its members who are on a task, whatever they do there */
    USAGE_WORKER, /* one who has no trade, and so stands for their own */
    USAGE_UNITS,  /* a room or equipment */
    USAGE_PEOPLE, /* a place that counts those in it */
    USAGE_STOCK,  /* all that has been used so far */
};

struct usage_hold {
    struct span span;
    const struct calendar *calendar; /* it counts only in these hours */
    decimal amount;
    bool closes;
};

struct usage {
    enum usage_kind kind;
    const struct member *member; /* the trade, worker or resource */
    decimal total, peak;         /* what there is, leave aside, and the most ever used at once */
    int *workers;                /* of the first two kinds: those who are not taken out */
    int worker_count;
    struct usage_hold *holds;
    int hold_count;
};

/* Trades, then workers without one, then resources. It borrows from the outcome. */
struct usages {
    const struct problem *problem;
    struct usage *items;
    int count;
};

struct usage_level {
    decimal used;  /* the most at once */
    decimal there; /* of people, those who could be at work */
    bool closed;   /* for some of the time, after a task that closes it */
};

struct usages usages_measure(const struct outcome *outcome);
void usages_free(struct usages *usages);

/* Over a span of any length, such as a day or a chart's column. */
struct usage_level usage_level(const struct usages *usages, int index, struct span span);
/* "2 of 3". */
struct label usage_peak_label(const struct usage *usage);

#endif
