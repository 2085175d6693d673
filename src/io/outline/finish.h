#ifndef CREWPLAN_IO_OUTLINE_FINISH_H
#define CREWPLAN_IO_OUTLINE_FINISH_H

#include "io/outline/outline.h"

/*
 * Turns summaries into groups, makes names distinct, and checks the plan, also against the file's
 * own dates. Frees the rest.
 */
struct plan *outline_finish(struct outline *outline, bool succeeded);

#endif
