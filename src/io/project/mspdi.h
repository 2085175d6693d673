#ifndef CREWPLAN_IO_PROJECT_MSPDI_H
#define CREWPLAN_IO_PROJECT_MSPDI_H

#include "io/text/import.h"
#include "plan/plan.h"

/* MS Project's XML. */
struct plan *mspdi_read(const struct text *text, struct import *import, struct error *error);
/* An undated plan is given a start, since the format knows only dates. */
bool mspdi_write(const struct plan *plan, struct text *out, struct error *error);
/* Adds what writing has to change for MS Project to take the file, as losses_list words it. */
void mspdi_list_changes(const struct plan *plan, struct pieces *warnings);

#endif
