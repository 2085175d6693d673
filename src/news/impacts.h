#ifndef CREWPLAN_NEWS_IMPACTS_H
#define CREWPLAN_NEWS_IMPACTS_H

#include "news/rewind.h"

/*
 * For each setback, from when to when it moved the finish within `whole`; empty if it did not.
 * They follow one another, and may leave gaps. The caller frees them.
 */
struct span *impacts_find(const struct setbacks *setbacks, struct span whole,
                          const atomic_bool *stop);

#endif
