#ifndef CREWPLAN_IO_PROJECT_WRITE_H
#define CREWPLAN_IO_PROJECT_WRITE_H

#include "plan/plan.h"

/* A plan as MS Project's XML. */

/* An undated plan is given a start, since the format knows only dates. */
bool mspdi_write(const struct plan *plan, struct text *out, struct error *error);
/* Adds what writing has to change for MS Project to take the file, as losses_list words it. */
void mspdi_list_changes(const struct plan *plan, struct pieces *warnings);

#endif
