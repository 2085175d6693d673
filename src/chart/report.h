#ifndef CREWPLAN_CHART_REPORT_H
#define CREWPLAN_CHART_REPORT_H

#include "search/outcome.h"

/* The finish with its year or unit: "Thu 18 Mar 2027 14:30", "13 hours". */
struct label report_finish_label(const struct outcome *outcome);
/* "2 tasks late by 1d 3h in all", or "". */
struct label report_late_label(const struct outcome *outcome);
/* "3 days in hand", "on the day promised" or "2 days past the promise", in the site's working days;
 * "" if no finish is promised. */
struct label report_promise_label(const struct outcome *outcome);
bool report_promise_is_missed(const struct outcome *outcome);
/* "37.5 h", since crews count in hours whatever a day is; undated, the bare number. */
struct label report_hours_label(tick work, const struct timebase *base);

/* One line: the finish, the days in hand, how good it is, lateness and cost. */
void report_answer(const struct outcome *outcome, struct text *out);
/* The answer, a Gantt chart `width` columns wide, and tables of tasks and workers, in plain text.
 */
void report_schedule(const struct outcome *outcome, int width, struct text *out);

#endif
