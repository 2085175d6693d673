/* Heuristic H1 of Herrmann, Proth and Sauer, section 3, and H2, which is H1 with workers given. */
#include "solve/h1.h"

#include "solve/frontier.h"

#include <stdlib.h>

struct h1 {
    const struct problem *problem;
    struct board *board;
    const int *options;         /* per task for H2; NULL for H1 */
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

static struct slot soonest(const struct h1 *h1, int task, struct span ready)
{
    return h1->options ? board_fit(h1->board, task, h1->options[task], ready, FILL_GAPS)
                       : board_best_fit(h1->board, task, ready, FILL_GAPS);
}

/* The paper's theta: when the task's chain would end, each later task going where it ends first. */
static tick chain_end(const struct h1 *h1, int task, struct slot slot)
{
    tick end = slot.end;
    for (const struct arc *arc = h1->follows[task]; arc; arc = h1->follows[arc->task]) {
        struct span ready = {h1->problem->jobs[arc->task].release, TICK_ALWAYS};
        place_follow(h1->problem, arc, slot_span(slot), &ready);
        slot = soonest(h1, arc->task, ready);
        end = MAX(end, slot.end);
    }
    return end;
}

/* The place in the frontier of the task whose chain ends last, or -1 if it is time to stop. */
static int most_urgent(const struct h1 *h1, const struct frontier *frontier,
                       const struct search *search)
{
    int best = 0;
    tick latest = TICK_ALWAYS;
    for (int i = 0; i < frontier->count; i++) {
        const int task = frontier->tasks[i];
        if (i % 16 == 0 && search_is_out_of_time(search)) {
            return -1;
        }
        /* A chain ends no later for starting sooner, so the least theta needs only one try. */
        const struct span ready = board_ready(h1->board, task);
        const tick theta = chain_end(h1, task, soonest(h1, task, ready));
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
        if (h1->options && o != h1->options[task]) {
            continue;
        }
        const struct slot slot = board_fit(h1->board, task, o, ready, FILL_GAPS);
        const tick end = chain_end(h1, task, slot);
        if (end < *theta) {
            *theta = end;
            best = slot;
        }
    }
    return best;
}

/* Places what is left without looking ahead. */
static void hurry(const struct h1 *h1, struct frontier *frontier)
{
    while (h1->options && frontier->count) {
        const int task = frontier_take(frontier, 0);
        board_put(h1->board, task, soonest(h1, task, board_ready(h1->board, task)));
    }
    frontier_finish(frontier, h1->board);
}

/* Gives the step at which it had to hurry, or 0. */
static int place(struct search *search, struct board *board, const int *options, bool traced)
{
    const struct problem *problem = search->problem;
    const struct h1 h1 = {problem, board, options, NEW(const struct arc *, problem->task_count)};
    for (int t = 0; t < problem->task_count; t++) {
        h1.follows[t] = heaviest_successor(problem, &problem->jobs[t]);
    }
    struct frontier frontier;
    frontier_init(&frontier, problem);
    int stopped_at = 0;
    for (int step = 1; frontier.count; step++) {
        const int at = most_urgent(&h1, &frontier, search);
        if (at < 0) {
            stopped_at = step;
            hurry(&h1, &frontier);
            break;
        }
        const int task = frontier_take(&frontier, at);
        tick theta = 0;
        const struct slot slot = best_worker(&h1, task, &theta);
        board_put(board, task, slot);
        if (traced) {
            search_trace_step(search, step, task, slot, &theta);
        }
    }
    frontier_free(&frontier);
    free(h1.follows);
    return stopped_at;
}

void h2_place(struct search *search, struct board *board, const int *options, bool traced)
{
    place(search, board, options, traced);
}

static bool run(struct search *search, struct error *error)
{
    (void)error;
    struct board *board = board_new(search->problem);
    const int stopped_at = place(search, board, NULL, true);
    if (stopped_at) {
        node_add_integer(&search->arena, search->details, "stopped_at_step", stopped_at);
    }
    search_offer(search, board->slots);
    board_free(board);
    return true;
}

const struct solver h1_solver = {
    .name = "h1",
    .summary = "the task whose chain would end last goes first (Herrmann, Proth and Sauer)",
    .seconds = 60,
    .run = run,
};
