#ifndef CREWPLAN_IO_EXPORT_WORKBOOK_GANTT_H
#define CREWPLAN_IO_EXPORT_WORKBOOK_GANTT_H

#include "io/export/workbook_grid.h"

/* A row for each task, under its group, coloured where it is worked on. */
void workbook_add_gantt(const struct export *export, struct xlsx_file *file);

#endif
