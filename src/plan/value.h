#ifndef CREWPLAN_PLAN_VALUE_H
#define CREWPLAN_PLAN_VALUE_H

#include "plan/field_table.h"

/* A field's value in a record, which is its owner's struct, or for a section the plan. */

static inline const void *value_at(const struct field *field, const void *record)
{
    return (const char *)record + field->offset;
}

static inline void *value_place(const struct field *field, void *record)
{
    return (char *)record + field->offset;
}

#define VALUE(type, field, record) (*(type const *)value_at((field), (record)))

/* The times and the needs that a task or a way has of its own, borrowed. */
struct way value_work(enum field_owner owner, const void *record);

/* Whether it differs from the default, so that a file has to say it. */
bool value_is_given(const struct field *field, const void *record);
/* Call it after storing or clearing a value, since some fields count 0 as given. */
void value_set_given(const struct field *field, void *record, bool given);
/* Whether a worker, a resource or a link is more than the name in its first field. */
bool record_has_details(enum field_owner owner, const void *record);

/* After a shallow copy of the record, gives it memory of its own. Sections are left alone. */
void value_unshare(const struct field *field, void *record);
void value_free(const struct field *field, void *record);
void record_unshare(enum field_owner owner, void *record);
/* Frees the values, and not the record. */
void record_free(enum field_owner owner, void *record);
/* Into a record that has no value there yet. */
void value_copy(const struct field *field, void *to, const void *from);

#endif
