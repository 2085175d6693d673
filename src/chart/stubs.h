#ifndef CREWPLAN_CHART_STUBS_H
#define CREWPLAN_CHART_STUBS_H

#include "base/text.h"

/*
 * The names, each within `width` columns. One that is cut keeps what tells it from the others, so
 * that "Labourer 1" and "Labourer 2" become "Lab1" and "Lab2". Different names never end up alike.
 * `mark` stands where something is left out, and may be empty.
 */
struct pieces stubs_of(const char *const *names, int count, int width, const char *mark);

#endif
