#ifndef CREWPLAN_PLAN_FIELD_H
#define CREWPLAN_PLAN_FIELD_H

#include "plan/plan.h"

/* Each part of a plan as one line of text that a person reads and types. */

enum field_owner { OF_SITE, OF_TASK, OF_WORKER, OF_RESOURCE };

struct target {
    int index;  /* of the owner */
    int worker; /* the column, for one time of a task */
};

typedef void field_show(const struct plan *plan, struct target target, struct text *out);

struct field {
    const char *name, *help;
    enum field_owner owner;
    field_show *show; /* in the form that `set` reads; NULL starts empty */
    /* On failure the plan may be half changed, so give it a fork. */
    bool (*set)(struct plan *plan, struct target target, const char *typed, struct error *error);
    field_show *tell; /* what `set` understood; NULL uses `show` */
    void (*offer)(const struct plan *plan, struct target target, struct pieces *words);
    bool is_list;
    bool is_cosmetic; /* it has no bearing on the schedule */
    bool is_step;     /* it changes what is there by what is typed, instead of replacing it */
};

struct form_fields {
    const struct field *const *items;
    int count;
};

extern const struct form_fields task_fields, worker_fields, site_fields;

extern const struct field task_new_field, task_name_field, task_after_field, task_times_field,
    task_time_field, task_needs_field, task_slower_field, task_pin_start_field, task_started_field,
    task_left_field;
extern const struct field task_change_field, task_grows_field, task_range_field, task_only_if_field,
    task_unless_field, site_range_field, site_events_field;
extern const struct field worker_new_field, worker_name_field, worker_week_field, worker_away_field,
    worker_leave_field, worker_rate_field, resource_new_field, resource_name_field;
extern const struct field site_start_field, site_now_field, site_week_field, site_holidays_field;

/* The name of whatever the field belongs to, or NULL for the site. */
const char *field_owner_name(const struct field *field, const struct plan *plan,
                             struct target target);
/* A well-formed fork with the field set, or NULL. */
struct plan *field_try(const struct field *field, const struct plan *plan, struct target target,
                       const char *typed, struct error *error);
void field_tell(const struct field *field, const struct plan *plan, struct target target,
                struct text *out);

/* For the fields themselves. An empty string reads as no moment. */
bool field_read_moment(const struct plan *plan, const char *typed, struct moment *moment,
                       struct error *error);
void field_offer(struct pieces *words, const char *word);
void field_offer_members(const struct members *members, struct pieces *words);

#endif
