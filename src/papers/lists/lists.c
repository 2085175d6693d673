/* The solvers that place one fixed list of tasks, each where it ends first. */
#include "search/eligible.h"
#include "search/search.h"

#include <stdlib.h>

enum list_order { PLAN_ORDER, LONGEST_FIRST };

static void place_list(struct search *search, enum list_order rule, enum fill fill)
{
    const struct problem *problem = search->problem;
    tick *priorities = NEW(tick, problem->task_count);
    int *order = NEW(int, problem->task_count);
    struct partial_schedule *partial = partial_new(problem);
    for (int t = 0; rule == LONGEST_FIRST && t < problem->task_count; t++) {
        priorities[t] = -problem->activities[t].least_work;
    }
    order_by_priority(problem, priorities, order);
    partial_place_all(partial, order, fill);
    for (int i = 0; i < problem->task_count; i++) {
        search_trace_step(search, i + 1, order[i], partial->slots[order[i]], NULL);
    }
    search_offer(search, partial->slots);
    partial_free(partial);
    free(order);
    free(priorities);
}

static bool run_greedy(struct search *search, struct error *error)
{
    (void)error;
    place_list(search, PLAN_ORDER, FILL_APPEND);
    return true;
}

static bool run_lpt(struct search *search, struct error *error)
{
    (void)error;
    place_list(search, LONGEST_FIRST, FILL_GAPS);
    return true;
}

const struct solver greedy_solver = {
    .name = "greedy",
    .summary = "the plan's order, each task to the worker who ends it first",
    .supports = FEATURES_CREWS,
    .run = run_greedy,
};

const struct solver lpt_solver = {
    .name = "lpt",
    .summary = "longest task first, into the gap where it ends first (Yu and Tan)",
    .supports = FEATURES_CREWS,
    .run = run_lpt,
};
