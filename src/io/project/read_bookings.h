#ifndef CREWPLAN_IO_PROJECT_READ_BOOKINGS_H
#define CREWPLAN_IO_PROJECT_READ_BOOKINGS_H

#include "io/project/reader.h"

/*
 * Stores the file's own dates, which the plan shows for as long as they keep its rules, and its
 * baseline. Names the people of each, and of recorded work.
 */
void mspdi_read_bookings(struct mspdi_reader *reader);

#endif
