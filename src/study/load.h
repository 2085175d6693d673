#ifndef CREWPLAN_STUDY_LOAD_H
#define CREWPLAN_STUDY_LOAD_H

#include "search/outcome.h"

/* How much of a schedule falls to one worker or resource. */
struct load {
    int tasks;
    tick work;
    double share; /* of the time that they are available before the finish */
    double cost;
};

/* One for each resource. */
struct load *load_measure(const struct outcome *outcome);

#endif
