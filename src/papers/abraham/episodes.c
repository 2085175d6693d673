#include "papers/abraham/episodes.h"

#include <math.h>

struct episodes episodes_begin(struct search *search)
{
    return (struct episodes){
        .search = search,
        .runs = node_add_compact(&search->arena, search->details, "runs", NODE_LIST),
        .best = TICK_NEVER,
    };
}

bool episodes_next_run(struct episodes *episodes, double runs)
{
    struct search *search = episodes->search;
    if (episodes->run) {
        node_add_ticks(&search->arena, episodes->runs, NULL, episodes->run_best,
                       &search->problem->base);
    }
    episodes->episode = 0;
    episodes->run_best = TICK_NEVER;
    return !episodes->over && episodes->run++ < runs;
}

bool episodes_next(struct episodes *episodes, double per_run)
{
    return !episodes->over && episodes->episode++ < per_run;
}

static void trace(const struct episodes *episodes, const struct rollout *rollout, double tau,
                  double reward)
{
    const struct request *request = episodes->search->request;
    const struct problem *problem = rollout->problem;
    struct arena arena = {0};
    struct node *line = node_add(&arena, NULL, NULL, NODE_MAP);
    node_add_integer(&arena, line, "run", episodes->run);
    node_add_integer(&arena, line, "episode", episodes->episode);
    if (!isnan(tau)) {
        node_add_real(&arena, line, "tau", tau);
    }
    struct node *order = node_add(&arena, line, "order", NODE_LIST);
    for (int i = 0; i < rollout->length; i++) {
        node_add_text(&arena, order, NULL, problem_task_name(problem, rollout->order[i]));
    }
    node_add_ticks(&arena, line, "makespan", rollout->finish, &problem->base);
    if (!isnan(reward)) {
        node_add_real(&arena, line, "reward", reward);
    }
    node_add_ticks(&arena, line, "best", episodes->run_best, &problem->base);
    request->on_trace(request->context, line);
    arena_free(&arena);
}

void episodes_record(struct episodes *episodes, const struct rollout *rollout, double tau,
                     double reward)
{
    const struct problem *problem = rollout->problem;
    /* With due dates or pins, the shortest episode need not be the best. */
    if (rollout->finish < episodes->best || problem_has(problem, FEATURE_DUE) ||
        problem->fixed_count) {
        search_offer(episodes->search, rollout->partial->slots);
    }
    episodes->run_best = MIN(episodes->run_best, rollout->finish);
    episodes->best = MIN(episodes->best, rollout->finish);
    if (episodes->search->request->on_trace) {
        trace(episodes, rollout, tau, reward);
    }
    episodes->over = search_is_over(episodes->search, 1);
}
