#ifndef CREWPLAN_PLAN_FIELD_LIST_H
#define CREWPLAN_PLAN_FIELD_LIST_H

#include "base/text.h"

/* Names in a list that commas separate. A name that holds a comma stands in double quotes. */

void list_add_name(struct text *out, const char *name);
void list_add_quoted(struct text *out, const char *name);
/* The entries, still quoted. */
struct pieces list_split(const char *string);
/* Where the last entry begins. */
size_t list_last_entry(const char *string);
/* The name that the first `length` bytes of an entry spell. */
char *list_name(const char *entry, size_t length);
/* What follows a quoted name, or the whole of an entry that has none. */
const char *list_skip_quoted(const char *entry);

#endif
