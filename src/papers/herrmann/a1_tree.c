/*
 * Procedures A1 and A2 of Herrmann, Proth and Sauer, section 4.1: breadth-first branch and bound
 * for the assignment with the least greatest load. The least bound of an open node holds for every
 * assignment that beats the best.
 */
#include "papers/herrmann/a1_tree.h"

#include "search/optional.h"

#ifdef HAVE_GLPK

#include "papers/herrmann/knapsacks.h"
#include "papers/herrmann/relaxation.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A slice is counted in shares looked at, not in seconds, so that a run repeats exactly. */
enum { SLICE_EFFORT = 100000, EFFORT_PER_NODE = 100, PRICING_ROUNDS = 40, PRICING_EFFORT = 10 };
/* Far more than the rounding error in a sum of weighted times. */
#define ROUNDING 1e-10

struct branch {
    int parent, share;
    tick bound; /* on whatever below it beats the best assignment */
};

struct tree {
    const struct a1_question *question;
    const struct workload *workload;
    struct relaxation *relaxation;
    struct knapsacks *knapsacks;
    struct progress_message *news;
    tick best, bound;

    struct branch *branches; /* level by level; those from `next` on are open */
    int count, next, capacity;

    struct partial_assignment at, trial;
    bool *allowed;    /* by share */
    double *weights;  /* by worker, from the last linear program */
    double *cheapest; /* by level: its least weighted time */
};

static tick rounded_up(double bound)
{
    return bound < (double)TICK_NEVER ? (tick)ceil(bound * (1 - ROUNDING)) : TICK_NEVER;
}

static double weighted(const struct tree *tree, int share)
{
    const struct share *of = &tree->workload->shares[share];
    return tree->weights[of->worker] * (double)of->time;
}

/*
 * No load is under the weighted mean of the loads. With the dual values as weights this is the
 * linear program's optimum, and it holds for any weights, so no proof rests on GLPK's tolerances.
 */
static double weigh(struct tree *tree)
{
    const struct workload *workload = tree->workload;
    double mean = 0;
    for (int w = 0; w < workload->worker_count; w++) {
        mean += tree->weights[w] * (double)tree->at.loads[w];
    }
    for (int level = tree->at.depth; level < workload->level_count; level++) {
        double least = INFINITY;
        for (int s = workload->first[level]; s < workload->first[level + 1]; s++) {
            least = tree->allowed[s] ? MIN(least, weighted(tree, s)) : least;
        }
        tree->cheapest[level] = least;
        mean += least;
    }
    return mean;
}

/* The bound once an open level takes this share, given the `mean` that weigh found. */
static tick bound_with(const struct tree *tree, double mean, int level, int share)
{
    const struct share *of = &tree->workload->shares[share];
    return MAX(tree->at.loads[of->worker] + of->time,
               rounded_up(mean + (weighted(tree, share) - tree->cheapest[level])));
}

/* Chooses the shares for the linear program. False if the last weights already close the node. */
static bool screen(struct tree *tree)
{
    const struct workload *workload = tree->workload;
    const int depth = tree->at.depth;
    for (int s = workload->first[depth]; s < workload->first[workload->level_count]; s++) {
        const struct share *share = &workload->shares[s];
        tree->allowed[s] =
            !tree->question->tighten || tree->at.loads[share->worker] + share->time < tree->best;
    }
    const double mean = weigh(tree);
    if (rounded_up(mean) >= tree->best) {
        return false;
    }
    for (int level = depth; tree->question->tighten && level < workload->level_count; level++) {
        for (int s = workload->first[level]; s < workload->first[level + 1]; s++) {
            tree->allowed[s] = tree->allowed[s] && bound_with(tree, mean, level, s) < tree->best;
        }
    }
    return true;
}

static void keep_if_better(struct tree *tree)
{
    const struct workload *workload = tree->workload;
    const tick load = partial_assignment_greatest_load(workload, &tree->trial);
    if (load < tree->best) {
        tree->best = load;
        tree->news->solutions++;
        for (int level = 0; level < workload->level_count; level++) {
            tree->news->slots[workload->tasks[level]].mode =
                workload->shares[tree->trial.picks[level]].mode;
        }
    }
}

static void try_upper_bounds(struct tree *tree)
{
    partial_assignment_copy(tree->workload, &tree->trial, &tree->at);
    relaxation_round(tree->relaxation, &tree->trial);
    keep_if_better(tree);
    partial_assignment_copy(tree->workload, &tree->trial, &tree->at);
    if (workload_complete(tree->workload, &tree->trial, tree->best)) {
        keep_if_better(tree);
    }
}

static void go_to(struct tree *tree, int index)
{
    memset(tree->at.loads, 0, (size_t)tree->workload->worker_count * sizeof *tree->at.loads);
    for (int level = tree->at.depth - 1; level >= 0; level--) {
        partial_assignment_pick(tree->workload, &tree->at, level, tree->branches[index].share);
        index = tree->branches[index].parent;
    }
}

/* Bounds the next open node, and queues its children. It stays open if that cannot be done. */
static enum ending expand(struct tree *tree)
{
    const struct workload *workload = tree->workload;
    const int level = tree->at.depth;
    const tick inherited = tree->branches[tree->next].bound;
    if (tree->count + workload->worker_count > tree->capacity) {
        return ENDING_MEMORY;
    }
    go_to(tree, tree->next);
    if (!screen(tree)) {
        return ENDING_NONE;
    }
    if (!relaxation_solve(tree->relaxation, &tree->at, tree->allowed, tree->weights)) {
        return ENDING_LOST;
    }
    tree->news->nodes++;
    const double mean = weigh(tree);
    if (rounded_up(mean) < tree->best) {
        try_upper_bounds(tree);
    }
    if (rounded_up(mean) >= tree->best ||
        (tree->question->tighten &&
         knapsacks_refute(tree->knapsacks, &tree->at, tree->allowed, tree->best - 1, tree->cheapest,
                          PRICING_ROUNDS))) {
        return ENDING_NONE;
    }
    /* With one task left, the second upper bound has tried its best worker. */
    for (int s = workload->first[level];
         level + 1 < workload->level_count && s < workload->first[level + 1]; s++) {
        const tick bound = MAX(inherited, bound_with(tree, mean, level, s));
        if (tree->allowed[s] && bound < tree->best) {
            PUSH(tree->branches, tree->count, (struct branch){tree->next, s, bound});
        }
    }
    return ENDING_NONE;
}

static void raise_bound(struct tree *tree)
{
    tree->bound = tree->best;
    for (int i = tree->next; i < tree->count; i++) {
        tree->bound = MIN(tree->bound, tree->branches[i].bound);
    }
}

static void report(struct tree *tree, const struct child *self)
{
    raise_bound(tree);
    tree->news->value = tree->news->solutions ? tree->best * tree->workload->unit : 0;
    tree->news->bound = tree->bound * tree->workload->unit;
    if (tree->bound == tree->best) {
        tree->news->ending = ENDING_COMPLETE;
    }
    message_send(self, tree->news);
}

static enum ending explore(struct tree *tree, const struct child *self)
{
    const struct workload *workload = tree->workload;
    const int share_effort = tree->question->tighten ? PRICING_EFFORT : 1;
    int effort = 0;
    for (int level_end = 1; tree->next < tree->count && tree->bound < tree->best;) {
        if ((double)tree->best < tree->question->lambda * (double)tree->bound) {
            return ENDING_NEAR;
        }
        if (effort > SLICE_EFFORT) {
            effort = 0;
            report(tree, self);
        }
        if (tree->branches[tree->next].bound < tree->best) {
            const enum ending ending = expand(tree);
            if (ending) {
                return ending;
            }
            effort += share_effort * workload->first[workload->level_count] + EFFORT_PER_NODE;
        }
        if (++tree->next == level_end) {
            level_end = tree->count;
            tree->at.depth++;
            raise_bound(tree);
        }
    }
    return ENDING_COMPLETE;
}

void a1_tree_work(const struct child *self, const void *context)
{
    const struct a1_question *question = context;
    const struct workload *workload = question->workload;
    struct tree tree = {
        .question = question,
        .workload = workload,
        .relaxation = relaxation_new(workload),
        .knapsacks = knapsacks_new(workload),
        .news = message_new(self),
        .best = TICK_NEVER,
        .capacity = (int)(question->megabytes * (1 << 20) / sizeof(struct branch)),
        .at = partial_assignment_new(workload),
        .trial = partial_assignment_new(workload),
        .allowed = NEW(bool, workload->first[workload->level_count]),
        .weights = NEW(double, workload->worker_count),
        .cheapest = NEW(double, workload->level_count),
    };
    PUSH(tree.branches, tree.count, (struct branch){0});
    tree.news->ending = explore(&tree, self);
    report(&tree, self);
    relaxation_free(tree.relaxation);
    knapsacks_free(tree.knapsacks);
    partial_assignment_free(&tree.at);
    partial_assignment_free(&tree.trial);
    free(tree.news);
    free(tree.branches);
    free(tree.allowed);
    free(tree.weights);
    free(tree.cheapest);
}

#else

void a1_tree_work(const struct child *self, const void *context)
{
    (void)context;
    child_report(self, FINDING_LOST, NULL);
}

#endif
