#ifndef CREWPLAN_IO_MERMAID_DATE_FORMAT_H
#define CREWPLAN_IO_MERMAID_DATE_FORMAT_H

#include "plan/timebase.h"

/*
 * Reads a date by a dateFormat such as "DD/MM/YYYY HH:mm", in the tokens of Day.js. What the
 * format lacks at the front comes from `today`. The result is in minutes since 1970.
 */
bool date_format_read(const char *format, const char *text, int64_t today, double *minutes);
/* Whether the format says which year it is. */
bool date_format_has_year(const char *format);

#endif
