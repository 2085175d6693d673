#ifndef CREWPLAN_IO_SHEET_WRITE_MEMBERS_H
#define CREWPLAN_IO_SHEET_WRITE_MEMBERS_H

#include "io/text/sheet_writer.h"
#include "plan/plan.h"

/* As a value if the field holds a number or a date, and else, or with no field, as text. */
void sheet_write_field(struct sheet_writer *sheet, const struct field *field, const char *cell);

/* The tables beneath the tasks. Each is written only if it has more to say than names. */

void sheet_write_crew(const struct plan *plan, struct sheet_writer *sheet);
/* False if there is no table. */
bool sheet_write_things(const struct plan *plan, struct sheet_writer *sheet);

#endif
