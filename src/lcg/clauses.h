#ifndef CREWPLAN_LCG_CLAUSES_H
#define CREWPLAN_LCG_CLAUSES_H

#include "lcg/literal.h"

struct dependants;

/* For one bound of a new variable, which will lie in this range. */
void clauses_plan_buckets(struct dependants *dependants, int64_t least, int64_t most);
int clauses_store(struct lcg *lcg, const literal *literals, int count, int glue);
/* After one rise of a bound. */
bool clauses_propagate(struct lcg *lcg, literal before, literal after);
/* At the root only. */
void clauses_reduce(struct lcg *lcg);

#endif
