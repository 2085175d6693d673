#ifndef CREWPLAN_LCG_PROPAGATE_H
#define CREWPLAN_LCG_PROPAGATE_H

#include "lcg/literal.h"

enum propagation { PROPAGATION_DONE, PROPAGATION_CONFLICT, PROPAGATION_PAUSED };

enum propagation propagate(struct lcg *lcg);

/* Runs a propagator again, after a change that the solver cannot see. */
void lcg_rerun(struct lcg *lcg, int propagator);

#endif
