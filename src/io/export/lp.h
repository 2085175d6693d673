#ifndef CREWPLAN_IO_EXPORT_LP_H
#define CREWPLAN_IO_EXPORT_LP_H

#include "plan/plan.h"

/*
 * Liu and Yang's integer program in the CPLEX LP format. Its optimum is the plan's least finish.
 * False if the plan has a rule that the program lacks, or the program would be too large.
 */
bool lp_write(const struct plan *plan, struct text *out, struct error *error);

#endif
