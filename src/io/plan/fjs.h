#ifndef CREWPLAN_IO_PLAN_FJS_H
#define CREWPLAN_IO_PLAN_FJS_H

#include "plan/plan.h"

/* The flexible job shop format of the public benchmarks. */
struct plan *fjs_read(const struct text *text, struct error *error);

#endif
