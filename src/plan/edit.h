#ifndef CREWPLAN_PLAN_EDIT_H
#define CREWPLAN_PLAN_EDIT_H

#include "plan/plan.h"

/* Edits that touch more than one field. Tasks and members are given by index. */

/* Whether two names are the same but for case and the coding of accents. */
bool edit_names_match(const char *a, const char *b);
/* The worker, trade or resource whose name is that, other than the id `self`; or NULL. */
const struct member *edit_member_matching(const struct plan *plan, const char *name, int self);
/* Refuse a bad or repeated name. `self` is the id of the one being renamed, or 0. */
bool edit_check_task_name(const struct plan *plan, const char *name, int self, struct error *error);
bool edit_check_member_name(const struct plan *plan, const char *name, int self,
                            struct error *error);

/* The index of the one named. Ignores case, and takes any part that fits only one name. */
bool edit_find_task(const struct plan *plan, const char *name, int *index, struct error *error);
bool edit_find_worker(const struct plan *plan, const char *name, int *index, struct error *error);
enum { FIND_TRADES = 1, FIND_WORKERS = 2, FIND_RESOURCES = 4, FIND_PEOPLE = 3, FIND_ANY = 7 };
/* The same among those kinds, giving an id. */
bool edit_find_member(const struct plan *plan, const char *name, unsigned kinds, int *id,
                      struct error *error);

/* Multiplies every time of the task, or what is left of it if it is started. */
bool edit_scale_task(struct plan *plan, int task, decimal factor, struct error *error);

/* Tasks that waited for it then wait for what it waited for, so the order of work survives. */
void edit_delete_task(struct plan *plan, int task);
/* Refuses to delete a worker whose work is on record. A trade takes its numbered people along. */
bool edit_delete_member(struct plan *plan, struct members *members, int index, struct error *error);
/* Adds a worker with the same skills, week and rate, and no leave, next to the first. */
void edit_clone_worker(struct plan *plan, int worker);
/* Adds "STEM N", with the first free number from `number` on, like `model` if there is one. */
struct member *edit_add_numbered(struct plan *plan, int index, const char *stem, int number,
                                 const struct member *model);

/* These take members by id. The first task on whose record the worker leads or helps, or NULL. */
const struct task *edit_task_recording(const struct plan *plan, int worker);
/* Whether any of the task's times or needs names the member. */
bool edit_task_names(const struct task *task, int member);
/* In its times, needs and closings. */
void edit_replace_member(struct task *task, int old, int member);
/* A task closes only what it needs. */
void edit_drop_loose_closings(struct task *task);

#endif
