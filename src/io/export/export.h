#ifndef CREWPLAN_IO_EXPORT_EXPORT_H
#define CREWPLAN_IO_EXPORT_EXPORT_H

#include "search/outcome.h"

/* A schedule, written for people and programs that have no crewplan. */

enum { WHOLE_CREW = -1 };

struct export
{
    const struct outcome *outcome;
    int worker;              /* an index, or WHOLE_CREW */
    const char *title;       /* for a plan that has no name; may be NULL */
    const char *path;        /* where the plan came from; may be NULL */
    struct pieces *warnings; /* gets what the user should know about the file; may be NULL */
};

const char *export_title(const struct export *export);
void export_warn(const struct export *export, const char *warning);
/* Whether the task holds the worker or resource with this index. Every task holds WHOLE_CREW. */
bool export_holds(const struct outcome *outcome, int task, int holder);
/* Whether some task holds both, so that the worker needs to know when the resource is closed. */
bool export_concerns(const struct outcome *outcome, int resource, int worker);
/*
 * Steps through a task's unbroken stretches of work, which also end at midnight. Start with
 * EXPORT_NO_STINT. A task that takes no time has none.
 */
bool export_next_stint(const struct outcome *outcome, int task, struct span *stint);
#define EXPORT_NO_STINT ((struct span){TICK_ALWAYS, TICK_ALWAYS})

#endif
