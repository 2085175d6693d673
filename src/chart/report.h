#ifndef CREWPLAN_CHART_REPORT_H
#define CREWPLAN_CHART_REPORT_H

#include "search/outcome.h"

/* The finish with its year or unit: "Thu 18 Mar 2027 14:30", "13 hours". */
struct label report_finish_label(const struct outcome *outcome);
/* "2 tasks late by 1d 3h in all", or "". */
struct label report_late_label(const struct outcome *outcome);

/* One line: the finish, how good it is, lateness and cost. */
void report_answer(const struct outcome *outcome, struct text *out);
/* The answer, a Gantt chart `width` columns wide, and a table of the tasks, in plain text. */
void report_schedule(const struct outcome *outcome, int width, struct text *out);

#endif
