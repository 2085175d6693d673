/* Heuristic H1 of Herrmann, Proth and Sauer, section 3. */
#include "solve/frontier.h"
#include "solve/search.h"

#include <stdlib.h>

struct h1 {
    const struct problem *problem;
    struct board *board;
    const struct arc **follows; /* per task: the link that the look-ahead takes, or NULL */
};

/* The paper has chains only. On a general graph, follow the longest path of least times. */
static const struct arc *heaviest_successor(const struct problem *problem, const struct job *job)
{
    const struct arc *best = NULL;
    tick longest = -1;
    for (int i = 0; i < job->successor_count; i++) {
        const struct job *next = &problem->jobs[job->successors[i].task];
        if (next->least_work + next->tail > longest) {
            longest = next->least_work + next->tail;
            best = &job->successors[i];
        }
    }
    return best;
}

/* The paper's theta: when the task's chain would end, each later task going where it ends first. */
static tick chain_end(const struct h1 *h1, int task, struct slot slot)
{
    tick end = slot.end;
    for (const struct arc *arc = h1->follows[task]; arc; arc = h1->follows[arc->task]) {
        struct span ready = {h1->problem->jobs[arc->task].release, TICK_ALWAYS};
        place_follow(h1->problem, arc, slot_span(slot), &ready);
        slot = board_best_fit(h1->board, arc->task, ready, FILL_GAPS);
        end = MAX(end, slot.end);
    }
    return end;
}

/* The place in the frontier of the task whose chain ends last, or -1 if it is time to stop. */
static int most_urgent(const struct h1 *h1, const struct frontier *frontier, struct search *search)
{
    int best = 0;
    tick latest = TICK_ALWAYS;
    for (int i = 0; i < frontier->count; i++) {
        const int task = frontier->tasks[i];
        if (i % 16 == 0 && search_is_over(search, 0)) {
            return -1;
        }
        /* A chain ends no later for starting sooner, so the least theta needs only one try. */
        const struct span ready = board_ready(h1->board, task);
        const tick theta = chain_end(h1, task, board_best_fit(h1->board, task, ready, FILL_GAPS));
        if (theta > latest || (theta == latest && task < frontier->tasks[best])) {
            latest = theta;
            best = i;
        }
    }
    return best;
}

static struct slot best_worker(const struct h1 *h1, int task, tick *theta)
{
    const struct span ready = board_ready(h1->board, task);
    struct slot best = {0};
    *theta = TICK_NEVER;
    for (int o = 0; o < h1->problem->jobs[task].option_count; o++) {
        const struct slot slot = board_fit(h1->board, task, o, ready, FILL_GAPS);
        const tick end = chain_end(h1, task, slot);
        if (end < *theta) {
            *theta = end;
            best = slot;
        }
    }
    return best;
}

static bool run(struct search *search, struct error *error)
{
    (void)error;
    const struct problem *problem = search->problem;
    const struct h1 h1 = {problem, board_new(problem),
                          NEW(const struct arc *, problem->task_count)};
    for (int t = 0; t < problem->task_count; t++) {
        h1.follows[t] = heaviest_successor(problem, &problem->jobs[t]);
    }
    struct frontier frontier;
    frontier_init(&frontier, problem);
    for (int step = 1; frontier.count; step++) {
        const int at = most_urgent(&h1, &frontier, search);
        if (at < 0) {
            node_add_integer(&search->arena, search->details, "stopped_at_step", step);
            frontier_finish(&frontier, h1.board);
            break;
        }
        const int task = frontier_take(&frontier, at);
        tick theta = 0;
        const struct slot slot = best_worker(&h1, task, &theta);
        board_put(h1.board, task, slot);
        search_trace_step(search, step, task, slot, &theta);
    }
    search_offer(search, h1.board->slots);
    frontier_free(&frontier);
    board_free(h1.board);
    free(h1.follows);
    return true;
}

const struct solver h1_solver = {
    .name = "h1",
    .summary = "the task whose chain would end last goes first (Herrmann, Proth and Sauer)",
    .run = run,
};
