#ifndef CREWPLAN_IO_PLAN_READ_FIELDS_H
#define CREWPLAN_IO_PLAN_READ_FIELDS_H

#include "io/plan/reader.h"

/* A map of the file, read by the table of fields. */

struct entries {
    const struct node *map;
    const struct field *fields[FIELD_LIMIT];
    const struct node *values[FIELD_LIMIT]; /* NULL for a key that is absent or empty */
    int count;
};

/* Matches the map's keys to the owner's fields, or to those `within` one of its keys. */
bool entries_match(struct reader *reader, const struct node *map, const char *what,
                   enum field_owner owner, const char *within, struct entries *entries);
/* The value of the first field of this type, or NULL. */
const struct node *entries_find(const struct entries *entries, enum field_type type);

/* Passes over the types that only the owner's own reader knows. */
bool read_field(struct reader *reader, const struct field *field, const struct node *node,
                void *record);
/* The same for every entry, after refusing a map that lacks a required key. */
bool read_fields(struct reader *reader, const struct entries *entries, void *record);

#endif
