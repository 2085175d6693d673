#ifndef CREWPLAN_IO_PLAN_WRITE_PLAN_H
#define CREWPLAN_IO_PLAN_WRITE_PLAN_H

#include "base/node.h"
#include "plan/plan.h"

/* A plan as the tree that YAML and JSON files hold. */
struct node *schema_write(const struct plan *plan, struct arena *arena);

/*
 * Adds the entry of the worker at `first`, and gives how many it stands for. A counted entry stands
 * for up to `most`; with 0 the worker is written alone.
 */
int schema_write_workers(const struct plan *plan, int first, int most, struct arena *arena,
                         struct node *list);
/* Adds an entry with a count of 0 for each trade that nobody has. */
void schema_write_vacant_trades(const struct plan *plan, struct arena *arena, struct node *list);
/* Adds a row of `issued` with the keys that every stored list has. */
struct node *schema_write_issued_row(const struct plan *plan, const struct booking *row,
                                     struct arena *arena, struct node *parent, const char *key);

#endif
