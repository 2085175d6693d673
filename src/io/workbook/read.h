#ifndef CREWPLAN_IO_WORKBOOK_READ_H
#define CREWPLAN_IO_WORKBOOK_READ_H

#include "io/text/import.h"
#include "io/workbook/workbook.h"
#include "plan/plan.h"

/* A plan from the sheet that holds the tasks. Remarks and errors name the cell, as Tasks!C7. */
struct plan *workbook_read_plan(struct workbook *book, struct import *import, struct error *error);

#endif
