#ifndef CREWPLAN_IO_EXPORT_WORKBOOK_H
#define CREWPLAN_IO_EXPORT_WORKBOOK_H

#include "io/export/export.h"

/* Three sheets to hand over and to print: the schedule, its Gantt grid, and who is on site. */
bool export_workbook(const struct export *export, struct text *out, struct error *error);

#endif
