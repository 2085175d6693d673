#ifndef CREWPLAN_PLAN_TRADES_H
#define CREWPLAN_PLAN_TRADES_H

#include "plan/plan.h"

/* Trades are given by id. One exists while a worker has it or a task names it. */

/* Finds the trade or adds it. 0 if the name is bad, or is a worker's or a resource's. */
int trade_find_or_add(struct plan *plan, const char *name, struct error *error);
/* Drops those that nobody has and no task names. */
void trades_drop_unused(struct plan *plan);
int trade_headcount(const struct plan *plan, int trade);

/* 0 if the worker does not have the trade. */
decimal trade_speed(const struct member *worker, int trade);
/* 0 takes the trade from them. */
void trade_set_speed(struct member *worker, int trade, decimal speed);

/* Adds "Labourer 2", the name of one worker of a counted entry. */
void trade_add_numbered(struct text *name, const char *trade, int number);
/*
 * How many workers from this index on a counted entry stands for: "T 1" to "T n", who have the
 * trade T at speed 1 and are otherwise equal. 0 if none starts here.
 */
int trade_counted_run(const struct plan *plan, int first, const struct member **trade);

#endif
