#ifndef CREWPLAN_IO_PROJECT_READ_CALENDARS_H
#define CREWPLAN_IO_PROJECT_READ_CALENDARS_H

#include "io/project/reader.h"

/* How the calendar that a task names compares with the site's. */
enum task_hours { HOURS_OF_SITE, HOURS_ROUND_THE_CLOCK, HOURS_OF_ITS_OWN };

/* This comes before the others. */
void mspdi_read_site_calendar(struct mspdi_reader *reader);
void mspdi_read_worker_calendar(struct mspdi_reader *reader, const char *uid,
                                struct member *worker);
/* Also gives the calendar's name, if there is one. */
enum task_hours mspdi_task_hours(struct mspdi_reader *reader, const struct node *task,
                                 const char **name);
void mspdi_free_calendars(struct mspdi_reader *reader);

#endif
