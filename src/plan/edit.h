#ifndef CREWPLAN_PLAN_EDIT_H
#define CREWPLAN_PLAN_EDIT_H

#include "plan/plan.h"

/* Edits that touch more than one field. Tasks and members are given by index. */

/* Refuse a bad or repeated name. `self` is the id of the one being renamed, or 0. */
bool edit_check_task_name(const struct plan *plan, const char *name, int self, struct error *error);
bool edit_check_member_name(const struct plan *plan, const char *name, int self,
                            struct error *error);

/* The index of the one named. Ignores case, and takes any part that fits only one name. */
bool edit_find_task(const struct plan *plan, const char *name, int *index, struct error *error);
bool edit_find_worker(const struct plan *plan, const char *name, int *index, struct error *error);

/* NULL means that the worker cannot do it. */
void edit_set_time(struct plan *plan, int task, int worker, const struct amount *amount);
/* Gives one time to anyone or to nobody, or with STAFF_LISTED leaves no one able. */
void edit_set_staffing(struct plan *plan, int task, enum staffing staffing, struct amount amount);
/* Multiplies every time of the task, or what is left of it if it is started. */
bool edit_scale_task(struct plan *plan, int task, decimal factor, struct error *error);

/* Tasks that waited for it then wait for what it waited for, so the order of work survives. */
void edit_delete_task(struct plan *plan, int task);
/* Refuses to delete a worker whose work is on record. */
bool edit_delete_member(struct plan *plan, struct members *members, int index, struct error *error);
/* Adds a worker with the same skills, week and rate, and no leave, next to the first. */
void edit_clone_worker(struct plan *plan, int worker);

#endif
