#ifndef CREWPLAN_IO_PLAN_SCENARIO_ENTRY_H
#define CREWPLAN_IO_PLAN_SCENARIO_ENTRY_H

#include "plan/plan.h"

/* One entry of a plan's `scenarios`, as a tree. Only an entry that has passed the check is used. */

/* The lists of named parts, which `set`, `add` and `remove` may each have. */
enum { SCENARIO_SECTIONS = 3 };
extern const char *const scenario_sections[SCENARIO_SECTIONS];

/* Only its shape. Whether the values suit a plan shows when it is applied. */
bool scenario_check(const struct node *entry, struct error *error);
const char *scenario_name(const struct node *entry);
/* Of a part, which is a map or its bare name. */
const char *scenario_part_name(const struct node *part);

/*
 * Adds a copy to `list`, unless that is NULL. If the plans are given, whatever has been renamed
 * between them is renamed in it.
 */
struct node *scenario_copy(const struct node *entry, const struct plan *before,
                           const struct plan *after, struct arena *arena, struct node *list);
void scenario_rename(struct node *entry, const char *name, struct arena *arena);

#endif
