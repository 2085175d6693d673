#ifndef CREWPLAN_IO_PLAN_READ_STORED_H
#define CREWPLAN_IO_PLAN_READ_STORED_H

#include "io/plan/reader.h"

/* The sections that crewplan writes for itself. Being out of date is no error in these. */

bool read_bookings(struct reader *reader, const struct node *list, const struct bookings **stored);
bool read_scenarios(struct reader *reader, const struct node *list);

bool read_delays(struct reader *reader, const struct node *list);

#endif
