#ifndef CREWPLAN_IO_SHEET_LINKS_H
#define CREWPLAN_IO_SHEET_LINKS_H

#include "io/layout/reader.h"

/* Links the rows, by id, by name or by number. */
bool sheet_read_links(struct sheet_reader *reader);

#endif
