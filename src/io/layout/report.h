#ifndef CREWPLAN_IO_LAYOUT_REPORT_H
#define CREWPLAN_IO_LAYOUT_REPORT_H

#include "io/layout/reader.h"

/* Says what each column of a sheet was taken for. */
void sheet_report_columns(const struct sheet_reader *reader);

#endif
