#ifndef CREWPLAN_IO_PRIMAVERA_CREW_H
#define CREWPLAN_IO_PRIMAVERA_CREW_H

#include "io/primavera/reader.h"

/* The resources and roles that the project uses, each activity's time and needs, and its costs. */
void p6_read_crew(struct p6_reader *reader);

#endif
