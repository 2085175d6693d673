#ifndef CREWPLAN_IO_GANTTPROJECT_PEOPLE_H
#define CREWPLAN_IO_GANTTPROJECT_PEOPLE_H

#include "io/ganttproject/reader.h"

/* Resources with their roles, rates and days off, and the crew of each row. */
void gan_read_people(struct gan_reader *reader);

#endif
