#ifndef CREWPLAN_IO_OUTLINE_DATES_H
#define CREWPLAN_IO_OUTLINE_DATES_H

#include "io/outline/outline.h"

/*
 * Checks a valid plan against the dates of its file, keeping late starts and remarking on what else
 * differs. Every row must be a task. Gives each one's span, which the caller frees.
 */
struct span *outline_check_dates(struct outline *outline);

#endif
