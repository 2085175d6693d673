#ifndef CREWPLAN_IO_OUTLINE_OVERBOOKING_H
#define CREWPLAN_IO_OUTLINE_OVERBOOKING_H

#include "io/outline/outline.h"

/* Remarks on the people whom the file's dates, given as `spans`, have on two tasks at once. */
void outline_tell_overbooking(const struct outline *outline, const struct span *spans);

#endif
