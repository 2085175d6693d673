#ifndef CREWPLAN_IO_SHEET_WRITE_H
#define CREWPLAN_IO_SHEET_WRITE_H

#include "io/text/sheet_writer.h"
#include "plan/plan.h"

/* A plan as a matrix of tasks by workers, with the crew and the site's settings beneath. */
void sheet_write_plan(const struct plan *plan, struct sheet_writer *sheet);

/* Whether some name could be taken for a list of two others, or for a number of one. */
bool sheet_has_misleading_name(const struct plan *plan);
/* A task's links, into an empty text. In a plan with such a name, `quoted` must be true. */
void sheet_spell_links(const struct plan *plan, const struct task *task, bool quoted,
                       struct text *out);

#endif
