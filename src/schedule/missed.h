#ifndef CREWPLAN_SCHEDULE_MISSED_H
#define CREWPLAN_SCHEDULE_MISSED_H

#include "schedule/problem.h"

/*
 * Fails with the first rule that a schedule misses, as one that no schedule keeps if that is
 * `proven`, and otherwise as one that none was found to. `slots` may be NULL.
 */
bool missed_explain(const struct problem *problem, const struct slot *slots, bool proven,
                    struct error *error);

/* In a verified schedule: it does not keep its pinned start, or a `within`, which was let go. */
static inline bool slot_is_missed(const struct problem *problem, const struct slot *slots, int task)
{
    return slots[task].missed && problem->activities[task].concession;
}

/* "'Inspection' misses its pinned start, ...; it can be at ...". */
void missed_describe(const struct problem *problem, const struct slot *slots, int task,
                     struct text *out);

#endif
