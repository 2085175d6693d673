#ifndef CREWPLAN_IO_EXPORT_WORKBOOK_SITE_H
#define CREWPLAN_IO_EXPORT_WORKBOOK_SITE_H

#include "io/export/workbook_grid.h"

/* A row for each worker who comes, with their hours each day, and the head count beneath. */
void workbook_add_site(const struct export *export, struct xlsx_file *file);

#endif
