#ifndef CREWPLAN_PROGRESS_COVER_H
#define CREWPLAN_PROGRESS_COVER_H

#include "progress/record.h"
#include "progress/split.h"

/*
 * When someone could take over the rest of a started task, going by their hours, their leave and
 * the work that they have under way. Work that they have not begun can give way, so it is left out.
 */
struct cover {
    tick work; /* by their own time for the task, or else by that of its lead */
    struct span span;
    bool is_busy; /* other work under way comes first */
    bool is_away; /* leave comes first */
    tick leaves;  /* when leave would interrupt it, or TICK_NEVER */
};

/* For `handover.to`, who may be the one who leaves it. */
struct cover cover_of(const struct records *records, struct handover handover);

#endif
