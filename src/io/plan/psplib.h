#ifndef CREWPLAN_IO_PLAN_PSPLIB_H
#define CREWPLAN_IO_PLAN_PSPLIB_H

#include "plan/plan.h"

/* A project of PSPLIB or MMLIB, with one mode for each job (.sm) or several (.mm). */
struct plan *psplib_read(const struct text *text, struct error *error);
bool psplib_is_recognised(const char *text);

#endif
