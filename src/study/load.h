#ifndef CREWPLAN_STUDY_LOAD_H
#define CREWPLAN_STUDY_LOAD_H

#include "search/outcome.h"

/* How much of a schedule falls to one worker, as lead or helper, or to one resource. */
struct load {
    int tasks;
    tick work;
    double share;     /* of all that is available before the finish */
    int days, visits; /* of a worker on a dated plan */
    tick idle;        /* the hours of days paid by a day rate in which they do not work */
    double cost;      /* their rate, day rate and call-outs */
};

/* One for each resource. */
struct load *load_measure(const struct outcome *outcome);
/* Adds all but the share. */
void load_add(struct load *sum, const struct load *load);

#endif
