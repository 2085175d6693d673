#ifndef CREWPLAN_IO_EXPORT_RESULT_H
#define CREWPLAN_IO_EXPORT_RESULT_H

#include "search/outcome.h"
#include "verify/verify.h"

/* Adds an outcome in the form that `solve --format json` prints. */
struct node *result_write(const struct outcome *outcome, struct arena *arena, struct node *parent,
                          const char *key);

/* A dated time as results spell it: 2027-03-01T08:00. */
struct label result_stamp(tick at, const struct timebase *base);

/* Checks such a result against a plan. False only if the file is not a result at all. */
bool result_check(const char *path, const struct problem *problem, struct faults *faults,
                  struct error *error);

#endif
