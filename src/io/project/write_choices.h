#ifndef CREWPLAN_IO_PROJECT_WRITE_CHOICES_H
#define CREWPLAN_IO_PROJECT_WRITE_CHOICES_H

#include "schedule/problem.h"

/* MS Project has no choices, so each task is written in one way, with certain people. */
struct choice {
    struct way way; /* borrowed */
    struct amount amount;
    enum measure measure;
    struct need *bookings; /* the lead first, then all the other people and things */
    int booking_count;
};

/* What was recorded, pinned or stored in `slot`; failing those, the first way at its quickest. */
struct choice mspdi_choose(const struct plan *plan, const struct task *task,
                           const struct slot *slot);

#endif
