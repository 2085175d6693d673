#ifndef CREWPLAN_LCG_TRAIL_H
#define CREWPLAN_LCG_TRAIL_H

#include "lcg/literal.h"

/* For propagators. Premises, each true now, gather until a deduction takes them. */
void lcg_because(struct lcg *lcg, literal premise);
/* False if that is a conflict. LITERAL_FALSE always is. */
bool lcg_deduce(struct lcg *lcg, literal conclusion, int lift);
void lcg_spend(struct lcg *lcg, int64_t effort);

/* For the solver itself. */
void trail_push(struct lcg *lcg, literal after, int reason, int size, int lift);
void trail_backtrack(struct lcg *lcg, int level);

#endif
