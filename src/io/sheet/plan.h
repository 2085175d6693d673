#ifndef CREWPLAN_IO_SHEET_PLAN_H
#define CREWPLAN_IO_SHEET_PLAN_H

#include "io/text/import.h"
#include "plan/plan.h"

/* Between a plan and a CSV or TSV file. */
struct plan *sheet_read_plan(const struct text *text, struct import *import, struct error *error);
void sheet_write_plan(const struct plan *plan, char separator, struct text *out);

/* Whether a row of this name may hold figures instead of a task. A written task gets an apostrophe.
 */
bool sheet_names_total(const char *name);

#endif
