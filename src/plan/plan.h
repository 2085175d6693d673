#ifndef CREWPLAN_PLAN_PLAN_H
#define CREWPLAN_PLAN_PLAN_H

#include "plan/field_table.h"

/*
 * The user's document. Its parts are shared between copies and never change while shared, so
 * plan_fork is cheap, a fork may go to another thread, and undo is a list of forks. Change a part
 * only through the pointer that its plan_change_* function returns.
 */

struct plan *plan_new(void);
/* An empty plan whose parts will get the ids of their namesakes, until its `model` is cleared. */
struct plan *plan_new_like(const struct plan *model);
struct plan *plan_fork(const struct plan *plan);
void plan_free(struct plan *plan);
/* For a plan that has just been read from this text. */
void plan_keep_source(struct plan *plan, const struct text *text, bool had_crlf);

struct site *plan_change_site(struct plan *plan);
struct task *plan_change_task(struct plan *plan, int index);
struct member *plan_change_member(struct members *members, int index);

struct task *plan_insert_task(struct plan *plan, int index, const char *name);
struct member *plan_insert_member(struct plan *plan, struct members *members, int index,
                                  const char *name);
/* These leave references to the part behind; plan/edit.h has the versions that clear them. */
void plan_drop_task(struct plan *plan, int index);
void plan_drop_member(struct plan *plan, struct members *members, int index);
void plan_move_task(struct plan *plan, int from, int to);
void plan_move_member(struct plan *plan, struct members *members, int from, int to);

struct bookings *bookings_new(int capacity);
const struct bookings *bookings_share(const struct bookings *bookings);
/* Takes over one reference to `bookings`, which may be NULL. */
void bookings_replace(const struct bookings **field, const struct bookings *bookings);

/* With an empty list. */
struct scenarios *scenarios_new(void);
/* Takes over the reference to `scenarios`, which may be NULL. */
void plan_set_scenarios(struct plan *plan, const struct scenarios *scenarios);
struct delays *delays_new(void);
/* Copies the texts. */
void delays_add(struct delays *delays, struct delay delay);
/* Takes over the reference to `delays`, which may be NULL. */
void plan_set_delays(struct plan *plan, const struct delays *delays);
/* Replaces the stored lists, the scenarios and the source by those of a plan with the same ids. */
void plan_share_records(struct plan *plan, const struct plan *other);

/* Each gives an index, or -1. */
int plan_task_index(const struct plan *plan, int id);
int plan_member_index(const struct plan *plan, const struct members *members, int id);
int plan_task_named(const struct plan *plan, const char *name);
int plan_member_named(const struct members *members, const char *name);

/* The worker, resource or trade with this id or this name, or NULL. */
const struct member *plan_member(const struct plan *plan, int id);
const struct member *plan_member_called(const struct plan *plan, const char *name);
/* "worker", "resource" or "trade". */
const char *member_kind(const struct member *member);
struct timebase plan_timebase(const struct plan *plan);
/* The week that a worker follows; NULL asks for the site's. */
const struct week *plan_week(const struct plan *plan, const struct member *worker);
bool plan_has_prices(const struct plan *plan);
int plan_link_count(const struct plan *plan);

/* The site, the tasks, the workers or the resources, as records that fields are read from. */
int plan_record_count(const struct plan *plan, enum field_owner owner);
const void *plan_record(const struct plan *plan, enum field_owner owner, int index);
void *plan_change_record(struct plan *plan, enum field_owner owner, int index);
/* NULL for the site. */
const char *plan_record_name(const struct plan *plan, enum field_owner owner, int index);

/* Whether that record gives the field a value. A link's field is asked of its task. */
bool plan_gives(const struct plan *plan, const struct field *field, int index);
bool plan_uses(const struct plan *plan, const struct field *field);
/* The lowest format number that has every key that the plan uses. */
int plan_format(const struct plan *plan);

#endif
