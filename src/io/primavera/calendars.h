#ifndef CREWPLAN_IO_PRIMAVERA_CALENDARS_H
#define CREWPLAN_IO_PRIMAVERA_CALENDARS_H

#include "io/primavera/reader.h"

/* The site's calendar is the one that most activities follow. Gives each activity its own. */
void p6_read_calendars(struct p6_reader *reader);
/* The site's if there is none with that id. */
const struct p6_calendar *p6_calendar(struct p6_reader *reader, const char *id);
/* A calendar of standard days, from Monday on. */
struct workdays p6_plain_week(int days);

#endif
