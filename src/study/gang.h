#ifndef CREWPLAN_STUDY_GANG_H
#define CREWPLAN_STUDY_GANG_H

#include "search/outcome.h"

/* Who is on a task, with what, and in which way: in words. */

/* NULL for a task without ways. */
const char *gang_way_name(const struct problem *problem, int task, const struct slot *slot);
/* Whether it is clock time, which nobody works. */
bool gang_is_elapsed(const struct problem *problem, int task);
/* Some of the task's time as a plan gives it. Clock time is never in days, which mislead. */
struct amount gang_amount(const struct problem *problem, int task, tick length);
/* Adds "Strip out (Pair)", or the bare name of a task without ways. */
void gang_add_task_name(const struct outcome *outcome, int task, struct text *out);
/* Continues a list with the lead and then the others, leaving out the worker `except`. */
void gang_add_people(const struct outcome *outcome, int task, int except, struct text *out);
/* Into an empty text: "Labourer 1, Labourer 2 (Pair)". */
void gang_add_people_and_way(const struct outcome *outcome, int task, struct text *out);
/* Continues a list with the rooms, tools and materials: "Bathroom, Dehumidifier x 2, Sand x 10". */
void gang_add_things(const struct outcome *outcome, int task, struct text *out);

/* Whether the task's needs, or those of this way of doing it, name the member. */
bool gang_needs(const struct task *task, const struct way *way, int member);
/*
 * Whether the task names a helper who is also the only one able to lead it, so that it has one
 * person where it seems to have two. If so, adds a sentence on that. It needs no schedule.
 */
bool gang_describe_lone_helper(const struct plan *plan, int task, struct text *out);

#endif
