#ifndef CREWPLAN_PLAN_EDIT_WAYS_H
#define CREWPLAN_PLAN_EDIT_WAYS_H

#include "plan/plan.h"

/*
 * Edits to who does a task and how. Tasks and ways are given by index, and members by id. A task
 * without ways counts as having one, as in task_way.
 */

/* The time that is listed for this very worker or trade, or for anyone. */
bool way_listed_time(const struct way *way, int member, struct amount *amount);
/* The same, or else what the worker's trades and speeds come to. */
bool way_time(const struct plan *plan, const struct way *way, const struct member *member,
              struct amount *amount);
/* Whether the worker can lead the task in that way, counted from 1; or with 0, in any. */
bool task_can_be_led(const struct plan *plan, const struct task *task, int way, int worker);
/* Whether it has a lead in that way; or with 0, in any. */
bool task_may_have_lead(const struct task *task, int way);
bool task_is_pinned(const struct task *task);
/* What the task and that way of it need of a member, together. */
decimal task_need_of(const struct task *task, int way, int member);

/* An amount of 0 removes the need. */
void needs_set(struct need **needs, int *count, int member, decimal amount);
/* Stores what task_way gave, once it has been changed. */
void task_put_way(struct task *task, int index, struct way way);
/* NULL takes the time away. The second also lets go of a pinned worker who is then unable. */
void way_set_time(const struct plan *plan, struct way *way, int member,
                  const struct amount *amount);
void ways_set_time(struct plan *plan, int task, int way, int member, const struct amount *amount);

/*
 * Takes the array and its ways, in place of the task's times or ways. The pin, the record and the
 * stored schedules follow a way by its name. Ways without a name get one, and a lone one without a
 * name becomes the task's own times. Refuses to lose the way that is on record.
 */
bool ways_replace(struct plan *plan, int task, struct way *ways, int count, struct error *error);
/* Copies that own their memory, with room for one more. */
struct way *ways_copy(const struct task *task);
void ways_free(struct way *ways, int count);
bool ways_remove(struct plan *plan, int task, int way, struct error *error);
/* Adds a way for each size of gang up to `most`, which divides the first way's time evenly. */
bool ways_share(struct plan *plan, int task, int most, struct error *error);

#endif
