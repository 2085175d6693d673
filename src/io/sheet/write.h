#ifndef CREWPLAN_IO_SHEET_WRITE_H
#define CREWPLAN_IO_SHEET_WRITE_H

#include "plan/plan.h"

/* A plan as a matrix of tasks by workers, with the crew and the site's settings beneath. */
void sheet_write_plan(const struct plan *plan, char separator, struct text *out);

#endif
