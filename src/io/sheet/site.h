#ifndef CREWPLAN_IO_SHEET_SITE_H
#define CREWPLAN_IO_SHEET_SITE_H

#include "io/sheet/reader.h"

/* The tables beneath the tasks: the site's settings, and the crew. */
bool sheet_read_settings(struct sheet_reader *reader);
bool sheet_read_crew(struct sheet_reader *reader);

#endif
