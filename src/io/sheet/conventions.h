#ifndef CREWPLAN_IO_SHEET_CONVENTIONS_H
#define CREWPLAN_IO_SHEET_CONVENTIONS_H

#include "io/layout/reader.h"

/* What only the whole sheet shows: its decimal mark, order of dates, start, unit and week. */
bool sheet_find_conventions(struct sheet_reader *reader);

#endif
