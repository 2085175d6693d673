#ifndef CREWPLAN_TESTS_EVERY_ORDER_H
#define CREWPLAN_TESTS_EVERY_ORDER_H

#include "plan/plan.h"

/*
 * The least finish of a tiny plain plan, from the document alone, over every order of the tasks and
 * every choice of workers. With `links` false it is the best assignment.
 */
tick every_order_finish(const struct plan *plan, bool links);

#endif
