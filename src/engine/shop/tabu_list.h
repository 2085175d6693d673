#ifndef CREWPLAN_ENGINE_SHOP_TABU_LIST_H
#define CREWPLAN_ENGINE_SHOP_TABU_LIST_H

#include "engine/shop/solution.h"

/* What a tabu search has given up lately, and may not yet go back to. */
struct tabu_list {
    int64_t clock;
    int64_t *choice_until;
    int64_t *order_until; /* of one task before another; hashed */
    unsigned stride;
};

/* How a run of tabu search behaves. */
struct tabu_parameters {
    int64_t patience;      /* it ends after so many moves without a better solution */
    float workload_weight; /* how much a choice's price counts, beside the finish */
};

struct tabu_list tabu_list_new(const struct shop *shop);
void tabu_list_free(struct tabu_list *list);
void tabu_list_forget(struct tabu_list *list);

/* A task goes from place `from` in a queue to place `to`, which counts without it. */
bool tabu_list_bars_passing(const struct tabu_list *list, const int *queue, int from, int to);
void tabu_list_note_passing(struct tabu_list *list, const int *queue, int from, int to,
                            int64_t until);

/* When a move made now may be undone. A longer critical path has more ways of going round in
 * circles. */
static inline int64_t tabu_list_until(const struct tabu_list *list, int path_length,
                                      struct random *random)
{
    const int tenure = 3 + (path_length + 2) / 9;
    return list->clock + tenure + random_below(random, tenure + 1);
}

#endif
