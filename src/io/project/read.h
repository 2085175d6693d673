#ifndef CREWPLAN_IO_PROJECT_READ_H
#define CREWPLAN_IO_PROJECT_READ_H

#include "io/text/import.h"
#include "plan/plan.h"

/* A plan from MS Project's XML. */
struct plan *mspdi_read(const struct text *text, struct import *import, struct error *error);

#endif
