#ifndef CREWPLAN_LCG_ACTIVITY_H
#define CREWPLAN_LCG_ACTIVITY_H

#include "lcg/literal.h"

void activity_bump(struct lcg *lcg, literal contested);
void activity_restore(struct lcg *lcg, int variable);
/* The most active variable, or 0 if there is none. */
int activity_take(struct lcg *lcg);
void activity_decay(struct lcg *lcg);

#endif
