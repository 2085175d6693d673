#include "solve/exhaust.h"

#include "schedule/board.h"
#include "schedule/place.h"

#include <stdlib.h>
#include <string.h>

enum { TASK_CAP = 64, PASS_LIMIT = 4000 };

enum status { LEFT_OUT, OPEN, PLACED };

struct tree {
    struct search *search;
    const struct problem *problem;
    bool optimising; /* otherwise any valid arrangement ends the search */
    enum status *status;
    int open[TASK_CAP]; /* the tasks to arrange, each after its predecessors */
    int path[TASK_CAP]; /* places in `open` */
    int count;
    struct slot *slots, *settled;
    tick *free_at; /* a row of holders for each depth */
    struct score best;
    int64_t effort;
    bool complete;
};

static tick *free_at(const struct tree *tree, int depth)
{
    return tree->free_at + (size_t)depth * (size_t)tree->problem->holder_count;
}

/* Tasks not yet placed stand in `slots` at the earliest that they could be. */
static struct span fit(struct tree *tree, const struct job *job, int option, struct span ready,
                       const tick *free_from)
{
    const struct option *chosen = &job->options[option];
    EACH_HOLDER (holder, job, chosen) {
        ready.start = chosen->work ? MAX(ready.start, free_from[holder]) : ready.start;
    }
    tree->effort--;
    return place_alone(job, chosen, ready);
}

static void hold(const struct job *job, struct slot slot, tick *free_from)
{
    EACH_HOLDER (holder, job, &job->options[slot.option]) {
        free_from[holder] = slot_holds(job, slot) ? slot.end : free_from[holder];
    }
}

static bool can_improve(const struct tree *tree, const struct slot *slots, struct score *score)
{
    *score = (struct score){.finish = TICK_ALWAYS};
    for (int t = 0; tree->optimising && t < tree->problem->task_count; t++) {
        score->finish = MAX(score->finish, slots[t].end);
        score->late += MAX(0, slots[t].end - tree->problem->jobs[t].due);
    }
    return score_compare_times(score, &tree->best) < 0;
}

/* Moves each open task to its earliest, none before `from`, and tells whether hope remains. */
static bool is_promising(struct tree *tree, int depth, tick from)
{
    for (int i = 0; i < tree->count; i++) {
        const int task = tree->open[i];
        const struct job *job = &tree->problem->jobs[task];
        if (tree->status[task] == PLACED) {
            continue;
        }
        struct span ready = place_ready(tree->problem, tree->slots, task);
        struct slot earliest = {TICK_NEVER, TICK_NEVER, 0, NOBODY};
        ready.start = MAX(ready.start, from);
        for (int o = 0; o < job->option_count; o++) {
            const struct span span = fit(tree, job, o, ready, free_at(tree, depth));
            earliest.start = MIN(earliest.start, span.start);
            earliest.end = MIN(earliest.end, span.end);
        }
        if (earliest.start == TICK_NEVER) {
            return false;
        }
        tree->slots[task] = earliest;
    }
    struct score score;
    return can_improve(tree, tree->slots, &score);
}

/* A loose link from a task placed later may push a task on; repeat until nothing moves. */
static bool settle(struct tree *tree, struct score *score)
{
    const struct problem *problem = tree->problem;
    tick *free_from = free_at(tree, tree->count + 1);
    memcpy(tree->settled, tree->slots, (size_t)problem->task_count * sizeof *tree->slots);
    for (int pass = 0; pass < PASS_LIMIT; pass++) {
        bool moved = false;
        memcpy(free_from, free_at(tree, 0), (size_t)problem->holder_count * sizeof *free_from);
        for (int i = 0; problem->has_loose_links && i < tree->count; i++) {
            const int task = tree->open[tree->path[i]];
            const struct job *job = &problem->jobs[task];
            struct slot *slot = &tree->settled[task];
            const struct span span =
                fit(tree, job, slot->option, place_ready(problem, tree->settled, task), free_from);
            if (span.start == TICK_NEVER) {
                return false;
            }
            moved |= span.start != slot->start;
            *slot = slot_at(job, slot->option, span);
            hold(job, *slot, free_from);
        }
        const bool better = can_improve(tree, tree->settled, score);
        if (!better || !moved) {
            return better;
        }
    }
    tree->complete = false;
    return false;
}

static bool is_free(const struct tree *tree, const struct job *job)
{
    for (int i = 0; i < job->predecessor_count; i++) {
        if (tree->status[job->predecessors[i].task] == OPEN &&
            !arc_is_loose(&job->predecessors[i])) {
            return false;
        }
    }
    return true;
}

static bool interact(const struct tree *tree, int earlier, const struct job *job, int option)
{
    const struct job *other = &tree->problem->jobs[earlier];
    bool related = false;
    for (int i = 0; i < job->predecessor_count; i++) {
        related |= job->predecessors[i].task == earlier;
    }
    EACH_HOLDER (ours, job, &job->options[option]) {
        EACH_HOLDER (theirs, other, &other->options[tree->slots[earlier].option]) {
            related |= ours == theirs;
        }
    }
    return related;
}

/*
 * Many orders give one schedule; this admits one of them. Without loose links that is the order of
 * starts. With them, starts are not final, so it only orders neighbours that do not affect each
 * other.
 */
static bool is_canonical(const struct tree *tree, int depth, int at, int option, tick start)
{
    if (!depth) {
        return true;
    }
    const int previous = tree->open[tree->path[depth - 1]];
    const bool in_order = at > tree->path[depth - 1];
    if (tree->problem->has_loose_links) {
        return in_order || interact(tree, previous, &tree->problem->jobs[tree->open[at]], option);
    }
    return start > tree->slots[previous].start ||
           (start == tree->slots[previous].start && in_order);
}

static bool must_stop(struct tree *tree)
{
    tree->complete &= tree->effort > 0 && !search_is_over(tree->search, 0);
    return tree->effort <= 0 || (!tree->optimising && !tree->best.missed) ||
           (!tree->complete && search_is_over(tree->search, 0));
}

/* Nothing arranged waits for a task that was left out, so those can go wherever there is room. */
static void offer_settled(const struct tree *tree)
{
    const struct problem *problem = tree->problem;
    if (tree->optimising) {
        search_offer(tree->search, tree->settled);
        return;
    }
    struct board *board = board_new(problem);
    int *options = NEW(int, problem->task_count);
    for (int t = 0; t < problem->task_count; t++) {
        options[t] = tree->settled[t].option;
    }
    board_clear_with(board, options);
    for (int i = 0; i < tree->count; i++) {
        board_put(board, tree->open[i], tree->settled[tree->open[i]]);
    }
    for (int i = 0; i < problem->task_count; i++) {
        const int task = problem->order[i];
        if (tree->status[task] == LEFT_OUT) {
            board_put(board, task,
                      board_best_fit(board, task, board_ready(board, task), FILL_GAPS));
        }
    }
    search_offer(tree->search, board->slots);
    free(options);
    board_free(board);
}

static void descend(struct tree *tree, int depth)
{
    const struct problem *problem = tree->problem;
    struct score score;
    if (depth == tree->count && settle(tree, &score)) {
        tree->best = score;
        offer_settled(tree);
    }
    struct slot before[TASK_CAP];
    for (int i = 0; i < tree->count; i++) {
        before[i] = tree->slots[tree->open[i]];
    }
    for (int at = 0; at < tree->count; at++) {
        const int task = tree->open[at];
        const struct job *job = &problem->jobs[task];
        if (tree->status[task] != OPEN || !is_free(tree, job)) {
            continue;
        }
        const struct span ready = place_ready(problem, tree->slots, task);
        for (int o = 0; o < job->option_count && !must_stop(tree); o++) {
            const struct span span = fit(tree, job, o, ready, free_at(tree, depth));
            if (span.start == TICK_NEVER || !is_canonical(tree, depth, at, o, span.start)) {
                continue;
            }
            tree->slots[task] = slot_at(job, o, span);
            tree->status[task] = PLACED;
            tree->path[depth] = at;
            memcpy(free_at(tree, depth + 1), free_at(tree, depth),
                   (size_t)problem->holder_count * sizeof(tick));
            hold(job, tree->slots[task], free_at(tree, depth + 1));
            if (is_promising(tree, depth + 1, problem->has_loose_links ? 0 : span.start)) {
                descend(tree, depth + 1);
            }
            tree->status[task] = OPEN;
            for (int i = 0; i < tree->count; i++) {
                tree->slots[tree->open[i]] = before[i];
            }
        }
    }
}

/* To refute pins it is enough to look at the pinned tasks and all that they wait for. */
static bool choose_tasks(struct tree *tree)
{
    const struct problem *problem = tree->problem;
    for (int i = problem->task_count - 1; i >= 0; i--) {
        const int task = problem->order[i];
        const struct job *job = &problem->jobs[task];
        bool wanted = tree->optimising || job->fixity == FIXITY_PINNED;
        for (int s = 0; s < job->successor_count; s++) {
            wanted |= tree->status[job->successors[s].task] == OPEN;
        }
        tree->status[task] = wanted ? OPEN : LEFT_OUT;
        tree->slots[task] = slot_at(job, 0, job->earliest);
        if (job_is_recorded(job)) {
            tree->status[task] = PLACED;
        }
    }
    for (int i = 0; i < problem->task_count; i++) {
        if (tree->status[problem->order[i]] == OPEN) {
            if (tree->count == TASK_CAP) {
                return false;
            }
            tree->open[tree->count++] = problem->order[i];
        }
    }
    return true;
}

static void explore(struct tree *tree)
{
    const struct problem *problem = tree->problem;
    tree->status = NEW(enum status, problem->task_count);
    tree->slots = NEW(struct slot, problem->task_count);
    tree->settled = NEW(struct slot, problem->task_count);
    tree->free_at = NEW(tick, (TASK_CAP + 2) * problem->holder_count);
    tree->complete = choose_tasks(tree);
    for (int i = 0; i < problem->fixed_count; i++) {
        const struct job *job = &problem->jobs[problem->fixed[i]];
        EACH_HOLDER (holder, job, job->options) {
            if (job->fixity == FIXITY_STARTED && job->earliest.end > job->earliest.start) {
                tree->free_at[holder] = MAX(tree->free_at[holder], job->earliest.end);
            }
        }
    }
    if (tree->complete && is_promising(tree, 0, 0)) {
        descend(tree, 0);
    }
    free(tree->status);
    free(tree->slots);
    free(tree->settled);
    free(tree->free_at);
}

void exhaust_optimise(struct search *search, int64_t effort)
{
    struct tree tree = {.search = search,
                        .problem = search->problem,
                        .optimising = true,
                        .best = search_best(search, NULL),
                        .effort = effort};
    explore(&tree);
    if (tree.complete && !tree.best.missed) {
        search_prove(search, tree.best.late, tree.best.finish);
    }
}

bool exhaust_refutes_pins(struct search *search, int64_t effort)
{
    struct tree tree = {
        .search = search, .problem = search->problem, .best.missed = TICK_NEVER, .effort = effort};
    explore(&tree);
    return tree.complete && tree.best.missed;
}
