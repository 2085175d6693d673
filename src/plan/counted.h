#ifndef CREWPLAN_PLAN_COUNTED_H
#define CREWPLAN_PLAN_COUNTED_H

#include "plan/plan.h"

/* The workers who are numbered after their trade, as "Labourer 2" is. Trades are given by id. */

/* The number that follows the trade's name in the worker's, or 0. */
int counted_number(const struct member *worker, const struct member *trade);
/* The trade that the worker is numbered after, or NULL. */
const struct member *counted_trade(const struct plan *plan, const struct member *worker);
/* The trade that a worker is listed under: that one, or else their first, or else 0. */
int counted_home(const struct plan *plan, const struct member *worker);
/*
 * Fills `workers`, unless it is NULL, with the indexes of those whom a change to the whole trade
 * reaches: the numbered ones, or if there are none, all who have it. Returns how many.
 */
int counted_members(const struct plan *plan, int trade, int *workers);
/* The first and the last of them, or -1. */
int counted_first(const struct plan *plan, int trade);
int counted_last(const struct plan *plan, int trade);

#endif
