#ifndef CREWPLAN_VERIFY_FAULTS_H
#define CREWPLAN_VERIFY_FAULTS_H

#include "base/error.h"

/* Sentences, one for each broken rule. A zeroed list is empty. */
struct faults {
    char **items;
    int count;
};

void faults_add(struct faults *faults, const char *format, ...) PRINTF_LIKE(2, 3);
void faults_free(struct faults *faults);

#endif
