#ifndef CREWPLAN_VERIFY_PEOPLE_H
#define CREWPLAN_VERIFY_PEOPLE_H

#include "verify/verifier.h"

/* The job's time under this lead, before any change. NULL is nobody. False if they cannot do it. */
bool job_time(const struct verifier *verifier, const struct job *job, const struct member *lead,
              tick *time);

/* Who leads and who helps, on a job that has not begun. */
void verify_people(const struct verifier *verifier, const struct job *job);

#endif
