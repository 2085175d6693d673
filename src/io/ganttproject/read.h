#ifndef CREWPLAN_IO_GANTTPROJECT_READ_H
#define CREWPLAN_IO_GANTTPROJECT_READ_H

#include "io/text/import.h"
#include "plan/plan.h"

/* GanttProject's .gan files. */
bool gan_is_recognised(const char *text);
struct plan *gan_read(const struct text *text, struct import *import, struct error *error);

#endif
