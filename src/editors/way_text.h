#ifndef CREWPLAN_EDITORS_WAY_TEXT_H
#define CREWPLAN_EDITORS_WAY_TEXT_H

#include "plan/plan.h"

/* One way of doing a task as a line: "Pair: Joiner 4h, Apprentice 6h + 2 x Labourer costs 90". */

void way_show(const struct plan *plan, const struct way *way, struct text *out);
/* Into a zeroed way, which then owns memory whether or not it was read. Cuts `typed` up. */
bool way_read(struct plan *plan, char *typed, struct way *way, struct error *error);
/* Adds the needs that follow a +, with more of those between them. */
bool way_read_helpers(struct plan *plan, char *typed, struct way *way, struct error *error);

#endif
