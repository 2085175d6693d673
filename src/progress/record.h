#ifndef CREWPLAN_PROGRESS_RECORD_H
#define CREWPLAN_PROGRESS_RECORD_H

#include "schedule/calendar_cache.h"

/* What a plan has on record as started or done, and whether that can be true. Workers are ids. */

/* The index of the way that is on record, as task_way takes it. */
int record_way(const struct task *task);
/* As its lead, as a helper from a trade, or by name. */
bool record_has_worker(const struct task *task, int worker);
/* Up to `now` for a started task. Empty for one that has not begun. */
struct span record_span(const struct plan *plan, const struct task *task);
/* What the whole task was expected to take its recorded lead; 0 if the plan does not say. */
tick record_expected_work(const struct plan *plan, const struct task *task);

/* A plan's records, ready to be compared. The plan must not change meanwhile. */
struct records {
    const struct plan *plan;
    struct timebase base;
    struct calendar_cache *calendars;
    struct span *spans;
};

struct records records_of(const struct plan *plan);
void records_free(struct records *records);
/* When the worker is at work; with 0, when the site is open. */
const struct calendar *records_calendar(const struct records *records, int worker);
/*
 * Fails if the task is done in the future, or if one of the first `among` tasks is done in hours
 * that leave someone no time for both. Tasks may overlap otherwise, since work gets interrupted.
 */
bool records_check(const struct records *records, int task, int among, struct error *error);
/* The same for one task, among all. */
bool record_check(const struct plan *plan, int task, struct error *error);

#endif
