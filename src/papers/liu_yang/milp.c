/* The integer program of Liu and Yang, section II, as a solver. */
#include "papers/liu_yang/milp_tree.h"
#include "search/eligible.h"
#include "search/optional.h"

#include <stdlib.h>

enum { POSITIONS, LOADS, CONSTRAINTS };
enum { OFF, ON };
/* Beyond this many grains, floating point cannot be trusted to tell one finish from the next. */
enum { TRUSTED_HORIZON = 100000 };

static const char *const rules[] = {[POSITIONS_SAFE] = "safe", [POSITIONS_PAPER] = "paper", NULL};
static const char *const switches[] = {[OFF] = "off", [ON] = "on", NULL};

static const struct setting settings[] = {
    [POSITIONS] = {"positions", "enough for each worker, or n - m + 1, which proves nothing",
                   SETTING_CHOICE, POSITIONS_SAFE, 0, 0, rules},
    [LOADS] = {"loads", "add that no worker's load exceeds the finish", SETTING_CHOICE, ON, 0, 0,
               switches},
    [CONSTRAINTS] = {"constraints", "refuse a model with more than this", SETTING_WHOLE, 50000, 1,
                     2e6, NULL},
};

/* Only the workers and the order are taken, so that no time has been through floating point. */
static void offer_solution(struct search *search, const struct slot *solution)
{
    const struct problem *problem = search->problem;
    tick *ends = NEW(tick, problem->task_count);
    int *order = NEW(int, problem->task_count);
    struct partial_schedule *partial = partial_new(problem);
    for (int t = 0; t < problem->task_count; t++) {
        ends[t] = solution[t].end;
    }
    order_by_priority(problem, ends, order);
    for (int i = 0; i < problem->task_count; i++) {
        const int task = order[i];
        const struct span ready = partial_ready(partial, task);
        partial_put(partial, task,
                    partial_fit(partial, task, solution[task].mode, ready, FILL_APPEND));
    }
    search_offer(search, partial->slots);
    partial_free(partial);
    free(order);
    free(ends);
}

static void offer_known(struct search *search)
{
    struct slot *slots = positions_known_schedule(search->problem);
    search_offer(search, slots);
    free(slots);
}

static bool follow_tree(struct search *search, const struct positions *positions,
                        enum position_rule rule, struct error *error)
{
    const bool safe = rule == POSITIONS_SAFE;
    const struct milp_question question = {positions, positions->horizon + !safe};
    if (safe) {
        offer_known(search);
    }
    struct minimiser minimiser;
    minimiser_begin(&minimiser, search, 1, milp_tree_work, &question);
    int solutions = 0;
    for (bool going = true; going && !search->settled;) {
        going = minimiser_advance(&minimiser);
        if (minimiser.news->solutions > solutions) {
            solutions = minimiser.news->solutions;
            offer_solution(search, minimiser.news->slots);
        }
        if (safe && positions->horizon <= TRUSTED_HORIZON) {
            search_raise_bound(search, minimiser.news->bound);
        }
    }
    const enum ending ending = minimiser.news->ending;
    node_add_integer(&search->arena, search->details, "binaries", positions->binary_count);
    node_add_integer(&search->arena, search->details, "constraints", positions->row_count);
    node_add_integer(&search->arena, search->details, "nodes", minimiser.news->nodes);
    node_add_integer(&search->arena, search->details, "solutions", solutions);
    node_add_text(&search->arena, search->details, "ended", ending_name(ending));
    minimiser_end(&minimiser);
    if (!safe && !solutions) {
        if (ending == ENDING_COMPLETE) {
            return fail(error, "no schedule fits in the paper's n - m + 1 positions for each "
                               "worker; use positions=safe");
        }
        offer_known(search);
    }
    return true;
}

static bool run(struct search *search, struct error *error)
{
    const enum position_rule rule = (enum position_rule)search_setting(search, POSITIONS);
    struct positions positions =
        positions_of(search->problem, rule, search_setting(search, LOADS) == ON);
    const bool solved =
        positions_fit(&positions, (int64_t)search_setting(search, CONSTRAINTS), error) &&
        follow_tree(search, &positions, rule, error);
    positions_free(&positions);
    return solved;
}

const struct solver milp_solver = {
    .name = "milp",
    .summary = "an integer program over the places in each queue, on GLPK (Liu and Yang)",
    .settings = settings,
    .setting_count = COUNT(settings),
    .seconds = 60,
    .missing = MISSING_GLPK,
    .supports = FEATURES_PLAIN,
    .run = run,
};
