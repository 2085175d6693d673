#ifndef CREWPLAN_NEWS_SETBACK_WORDS_H
#define CREWPLAN_NEWS_SETBACK_WORDS_H

#include "news/rewind.h"

/* As a plan file and the JSON spell it. */
const char *setback_kind_name(enum setback_kind kind);
/* Of the task or the worker; NULL for the site. */
const char *setback_subject_name(const struct problem *problem, const struct setback *setback);
/* "Skim 1 overran by 4h". */
void setback_describe(const struct problem *problem, const struct setback *setback,
                      struct text *out);

#endif
