#ifndef CREWPLAN_IO_PROJECT_WRITE_CALENDARS_H
#define CREWPLAN_IO_PROJECT_WRITE_CALENDARS_H

#include "io/text/xml.h"
#include "plan/plan.h"

/* From minutes since 1970. */
void mspdi_add_date(struct xml_writer *writer, const char *name, int64_t minutes);
/* The site's has UID 1, and each worker's follows. */
void mspdi_write_calendars(const struct plan *plan, struct xml_writer *writer);
/* Whether a day of the worker's calendar, or with NULL the site's, is written with fewer breaks. */
bool mspdi_calendar_loses_breaks(const struct plan *plan, const struct member *worker);

#endif
