#ifndef CREWPLAN_IO_WORKBOOK_CHOICE_H
#define CREWPLAN_IO_WORKBOOK_CHOICE_H

#include "io/text/import.h"
#include "io/workbook/workbook.h"

/* The sheet that --sheet names, or else the likeliest to hold the tasks, with a remark; or -1. */
int workbook_choose_sheet(struct workbook *book, struct import *import, struct error *error);

#endif
