#ifndef CREWPLAN_IO_EXPORT_ICALENDAR_H
#define CREWPLAN_IO_EXPORT_ICALENDAR_H

#include "io/export/export.h"

bool export_calendar(const struct export *export, struct text *out, struct error *error);

#endif
