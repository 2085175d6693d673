#ifndef CREWPLAN_SCHEDULE_VERIFY_H
#define CREWPLAN_SCHEDULE_VERIFY_H

#include "schedule/problem.h"

/* Sentences, one for each broken rule. A zeroed list is empty. */
struct faults {
    char **items;
    int count;
};

void faults_add(struct faults *faults, const char *format, ...) PRINTF_LIKE(2, 3);
void faults_free(struct faults *faults);

/*
 * Checks a schedule against the plan itself. It uses neither the compiled problem nor the calendars
 * nor placement, so that a mistake there cannot hide here. Only a slot's worker and times are read.
 */
bool verify_schedule(const struct plan *plan, const struct slot *slots, struct faults *faults);

#endif
