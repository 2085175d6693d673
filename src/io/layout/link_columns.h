#ifndef CREWPLAN_IO_LAYOUT_LINK_COLUMNS_H
#define CREWPLAN_IO_LAYOUT_LINK_COLUMNS_H

#include "io/layout/reader.h"

/* Finds in a list the column of links and that of ids, by the one mentioning the other. */
void sheet_infer_links(struct sheet_reader *reader);

#endif
