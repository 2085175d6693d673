#ifndef CREWPLAN_LEARN_LEARNERS_H
#define CREWPLAN_LEARN_LEARNERS_H

#include "papers/abraham/learner.h"

/* The table of learners. */
int learner_kind_count(void);
const struct learner_kind *learner_kind_at(int index);

#endif
