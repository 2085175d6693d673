#ifndef CREWPLAN_STUDY_CONCERNS_H
#define CREWPLAN_STUDY_CONCERNS_H

#include "search/outcome.h"

/* What each worker needs to know of a schedule. Everything concerns WHOLE_CREW. */

enum { WHOLE_CREW = -1 };

/* Whether the task holds the worker or resource with this index. */
bool concerns_holder(const struct outcome *outcome, int task, int holder);
/* Whether some task holds both, so that the worker needs to know when the resource is closed. */
bool concerns_resource(const struct outcome *outcome, int resource, int worker);

/* Whether it is a delivery, an inspection or the like: nobody of the crew leads it. */
bool concerns_is_appointment(const struct outcome *outcome, int task);
/*
 * For each worker, whether they are on the task or on work that it follows or holds up, even
 * across a drying time. The caller frees it.
 */
bool *concerns_workers(const struct outcome *outcome, int task);
/* The same for one worker. */
bool concerns_worker(const struct outcome *outcome, int task, int worker);

#endif
