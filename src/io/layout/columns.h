#ifndef CREWPLAN_IO_LAYOUT_COLUMNS_H
#define CREWPLAN_IO_LAYOUT_COLUMNS_H

#include "io/layout/reader.h"

/* Gives each column its role: by the user's word, by its heading, or by its cells. */
bool sheet_find_columns(struct sheet_reader *reader);

#endif
