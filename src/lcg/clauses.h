#ifndef CREWPLAN_LCG_CLAUSES_H
#define CREWPLAN_LCG_CLAUSES_H

#include "lcg/literal.h"

int clauses_store(struct lcg *lcg, const literal *literals, int count, int glue);
bool clauses_propagate(struct lcg *lcg, int variable);
/* At the root only. */
void clauses_reduce(struct lcg *lcg);

#endif
