#ifndef CREWPLAN_IO_SHEET_READ_H
#define CREWPLAN_IO_SHEET_READ_H

#include "io/layout/cells.h"
#include "io/text/import.h"
#include "plan/plan.h"

/* A plan from a CSV or TSV file. */
struct plan *sheet_read_plan(const struct text *text, struct import *import, struct error *error);
/* The same from cells, which it frees. */
struct plan *sheet_read_cells(struct sheet *sheet, struct import *import, struct error *error);

#endif
