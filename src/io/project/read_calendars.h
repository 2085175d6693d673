#ifndef CREWPLAN_IO_PROJECT_READ_CALENDARS_H
#define CREWPLAN_IO_PROJECT_READ_CALENDARS_H

#include "io/project/reader.h"

void mspdi_read_site_calendar(struct mspdi_reader *reader);
void mspdi_read_worker_calendar(struct mspdi_reader *reader, const char *uid,
                                struct member *worker);

#endif
