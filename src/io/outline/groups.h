#ifndef CREWPLAN_IO_OUTLINE_GROUPS_H
#define CREWPLAN_IO_OUTLINE_GROUPS_H

#include "io/outline/outline.h"

/* Dissolves an outline: summaries hand their names, links and limits to the tasks beneath. */
bool outline_pass_links(struct outline *outline);
void outline_name_rows(struct outline *outline);

#endif
