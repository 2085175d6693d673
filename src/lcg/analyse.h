#ifndef CREWPLAN_LCG_ANALYSE_H
#define CREWPLAN_LCG_ANALYSE_H

#include "lcg/literal.h"

/* Learns from `conflict` and jumps back. False if it holds at the root. */
bool analyse_conflict(struct lcg *lcg);

#endif
