#ifndef CREWPLAN_VERIFY_VERIFIER_H
#define CREWPLAN_VERIFY_VERIFIER_H

#include "schedule/problem.h"
#include "verify/faults.h"

/* What the parts of the verifier share. */

struct verifier {
    const struct plan *plan;
    struct timebase base;
    const struct slot *slots;
    struct faults *faults;
};

/* A task as the schedule has it done. */
struct job {
    const struct task *task;
    struct slot slot;
    bool expected; /* it exists in the outcome that the schedule assumes */
    struct way way;
    struct need *needs; /* the task's and the way's, added up */
    int need_count;
    const struct member *lead;  /* or NULL */
    const struct member **crew; /* the lead, the workers named and the helpers, once each */
    int crew_size;
};

static inline void broken(const struct verifier *verifier, const struct task *task, bool is_broken,
                          const char *how)
{
    if (is_broken) {
        faults_add(verifier->faults, "'%s' %s", task->name, how);
    }
}

#endif
