#ifndef CREWPLAN_EDITORS_FIELD_H
#define CREWPLAN_EDITORS_FIELD_H

#include "editors/editor.h"

/* Each field of a plan as one line of text that a person reads and types. */

struct target {
    int index; /* of the owner */
    /*
     * An id. For one time of a task, its column. For a worker's field, a trade whose people it is
     * set for. For new members, the first id that is free.
     */
    int member;
    int way; /* of a task, from 0 */
};

struct form_fields {
    const struct field *items[FIELD_LIMIT];
    int count;
};

struct form_fields field_form(enum field_owner owner);

/* These are typed as fields are, but are no key of the file. */
extern const struct field task_new_field, worker_new_field, resource_new_field, task_time_field,
    task_slower_field, task_way_field, task_share_field, delivery_field, inspection_field,
    drying_field, task_followers_field, worker_leave_field, worker_speed_field, worker_extra_field,
    site_extra_field;

const struct editor *field_editor(const struct field *field);
/* The name of whatever the field belongs to. NULL for the site, and for what is yet to be added. */
const char *field_owner_name(const struct field *field, const struct plan *plan,
                             struct target target);

/* In the form that field_set reads. */
void field_show(const struct field *field, const struct plan *plan, struct target target,
                struct text *out);
/* What field_set understood. */
void field_tell(const struct field *field, const struct plan *plan, struct target target,
                struct text *out);
/* Whether it is asked of a trade whose people have different values. */
bool field_differs(const struct field *field, const struct plan *plan, struct target target);
/* Adds the words that might be typed. */
void field_suggest(const struct field *field, const struct plan *plan, struct target target,
                   struct pieces *words);
/* On failure the plan may be half changed, so give it a fork. */
bool field_set(const struct field *field, struct plan *plan, struct target target,
               const char *typed, struct error *error);
/* A well-formed fork with the field set, or NULL. */
struct plan *field_try(const struct field *field, const struct plan *plan, struct target target,
                       const char *typed, struct error *error);

#endif
