#ifndef CREWPLAN_IO_PLAN_READ_MEMBERS_H
#define CREWPLAN_IO_PLAN_READ_MEMBERS_H

#include "io/plan/reader.h"

/* Either list may be NULL. A counted entry becomes that many workers, and their trade. */
bool read_workers(struct reader *reader, const struct node *list);
bool read_resources(struct reader *reader, const struct node *list);

#endif
