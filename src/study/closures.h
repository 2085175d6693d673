#ifndef CREWPLAN_STUDY_CLOSURES_H
#define CREWPLAN_STUDY_CLOSURES_H

#include "search/outcome.h"

/* A time after a task for which nobody may use a resource. */
struct closure {
    int task, resource;
    struct span span;
};

/* In order of start. */
struct closure *closures_list(const struct outcome *outcome, int *count);

#endif
