#ifndef CREWPLAN_IO_PRIMAVERA_LINKS_H
#define CREWPLAN_IO_PRIMAVERA_LINKS_H

#include "io/primavera/reader.h"

/* Call it once every activity has its time. */
void p6_read_links(struct p6_reader *reader);

#endif
