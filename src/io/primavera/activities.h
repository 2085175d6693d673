#ifndef CREWPLAN_IO_PRIMAVERA_ACTIVITIES_H
#define CREWPLAN_IO_PRIMAVERA_ACTIVITIES_H

#include "io/primavera/reader.h"

/* Each activity's length, constraints, progress and notes. It needs the calendars. */
void p6_read_activities(struct p6_reader *reader);
/* Working minutes of a calendar as an amount of the plan: by the clock, or as so many days. */
struct amount p6_amount(const struct p6_reader *reader, const struct p6_calendar *calendar,
                        int64_t minutes, bool elapsed);

#endif
