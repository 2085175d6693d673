#ifndef CREWPLAN_IO_LAYOUT_DATE_COLUMNS_H
#define CREWPLAN_IO_LAYOUT_DATE_COLUMNS_H

#include "io/layout/reader.h"

/* Finds a missing start or finish among the columns of dates, by which comes before which. */
void sheet_infer_dates(struct sheet_reader *reader);

#endif
