#ifndef CREWPLAN_IO_LAYOUT_VALUES_H
#define CREWPLAN_IO_LAYOUT_VALUES_H

#include "io/layout/reader.h"

/* A cell as the value of a field, by the field's type. */

/* The field that a heading beneath the tasks stands for, or NULL. */
const struct field *sheet_field_headed(enum field_owner owner, const char *title);

/* A failure has no place yet. */
bool sheet_read_number(const struct sheet_reader *reader, const char *text, decimal *number);
/* `index` is the owner's. A failure has no place yet. */
bool sheet_read_value(struct sheet_reader *reader, const struct field *field, int index,
                      const char *text, struct position at);
/* Adds nothing for a value that is not given. */
void sheet_spell_value(const struct plan *plan, const struct field *field, int index,
                       struct text *out);

#endif
