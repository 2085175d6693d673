#ifndef CREWPLAN_IO_EXPORT_DAY_PAGE_H
#define CREWPLAN_IO_EXPORT_DAY_PAGE_H

#include "io/export/export.h"

/* The agenda as HTML: a sheet for one day, or else a table for each week. The plan must be dated.
 */
void day_page_write(const struct export *export, struct text *out);

#endif
