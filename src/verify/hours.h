#ifndef CREWPLAN_VERIFY_HOURS_H
#define CREWPLAN_VERIFY_HOURS_H

#include "verify/verifier.h"

/* What a walk along the clock found. */
struct walk {
    tick worked, first, last;
    int stretches;
};

/* Adds up the time when the job's whole crew works, until past `enough`. With none, the site's. */
struct walk walk_hours(const struct verifier *verifier, const struct job *job, struct span span,
                       tick enough);

#endif
