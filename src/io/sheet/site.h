#ifndef CREWPLAN_IO_SHEET_SITE_H
#define CREWPLAN_IO_SHEET_SITE_H

#include "io/layout/reader.h"

/* The table of settings beneath the tasks. */
bool sheet_read_settings(struct sheet_reader *reader);

#endif
