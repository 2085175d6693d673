#ifndef CREWPLAN_EDITORS_FIELD_H
#define CREWPLAN_EDITORS_FIELD_H

#include "editors/editor.h"

/* Each field of a plan as one line of text that a person reads and types. */

struct target {
    int index;  /* of the owner */
    int worker; /* the column, for one time of a task */
};

struct form_fields {
    const struct field *items[FIELD_LIMIT];
    int count;
};

struct form_fields field_form(enum field_owner owner);

/* These are typed as fields are, but are no key of the file. */
extern const struct field task_new_field, worker_new_field, resource_new_field, task_time_field,
    task_slower_field, worker_leave_field;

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
