#include "solve/starts.h"

#include "solve/frontier.h"
#include "solve/sequence.h"

#include <math.h>
#include <stdlib.h>

struct recipe_of_start {
    double thrift; /* how much a worker's extra time counts against them, beside a later end */
    bool pins_first;
};

/* By when each task should start, for the pins, due dates and chains after it. */
static tick *find_urgency(const struct problem *problem, bool pins_first)
{
    tick *urgency = NEW(tick, problem->task_count);
    tick horizon = 0;
    for (int t = 0; t < problem->task_count; t++) {
        horizon = MAX(horizon, problem->jobs[t].earliest.end);
    }
    horizon = calendar_count(problem->anyone, pins_first ? 8 * horizon : horizon);
    for (int i = problem->task_count - 1; i >= 0; i--) {
        const int task = problem->order[i];
        const struct job *job = &problem->jobs[task];
        tick end = MIN(horizon - job->tail, calendar_count(problem->anyone, job->due));
        for (int s = 0; s < job->successor_count; s++) {
            end = MIN(end, urgency[job->successors[s].task]);
        }
        urgency[task] = end - job->least_work;
        if (job->fixity == FIXITY_PINNED) {
            urgency[task] = calendar_count(problem->anyone, job->pin) - (pins_first ? horizon : 0);
        }
    }
    return urgency;
}

static struct slot thrifty_fit(const struct board *board, int task, double thrift)
{
    const struct job *job = &board->problem->jobs[task];
    const struct span ready = board_ready(board, task);
    struct slot best = {0};
    double least = 0;
    for (int o = 0; o < job->option_count; o++) {
        const double waste = thrift * (double)job->options[o].work;
        if (o && (double)(ready.start + job->options[o].work) + waste >= least) {
            continue;
        }
        const struct slot slot = board_fit(board, task, o, ready, FILL_GAPS);
        if (!o || (double)slot.end + waste < least) {
            least = (double)slot.end + waste;
            best = slot;
        }
    }
    return best;
}

/* Frees `urgency`. Gives up, with false, if `timer` is given and runs out. */
static bool place_by_urgency(struct board *board, tick *urgency, double thrift,
                             const struct search *timer)
{
    enum { TASKS_PER_GLANCE = 256 };
    bool in_time = true;
    int *order = NEW(int, board->problem->task_count);
    order_by_priority(board->problem, urgency, order);
    board_clear(board);
    for (int i = 0; in_time && i < board->problem->task_count; i++) {
        board_put(board, order[i], thrifty_fit(board, order[i], thrift));
        in_time = !timer || i % TASKS_PER_GLANCE || !search_is_out_of_time(timer);
    }
    free(order);
    free(urgency);
    return in_time;
}

struct slot *starts_at_random(const struct problem *problem, struct random *random)
{
    struct board *board = board_new(problem);
    tick *urgency = find_urgency(problem, false);
    for (int t = 0; t < problem->task_count; t++) {
        urgency[t] += (tick)(3 * random_fraction(random) * (double)problem->jobs[t].least_work);
    }
    place_by_urgency(board, urgency, pow(20, random_fraction(random)), NULL);
    struct slot *slots = COPY(board->slots, problem->task_count);
    board_free(board);
    return slots;
}

void starts_construct(struct search *search, bool thorough)
{
    static const struct recipe_of_start recipes[] = {{3, true},   {0, false},  {1, false},
                                                     {10, false}, {40, false}, {0, true}};
    const struct problem *problem = search->problem;
    struct board *board = board_new(problem);
    for (int r = 0; r < (thorough ? COUNT(recipes) : 1); r++) {
        const bool has_one = search_best(search, NULL).missed != TICK_NEVER;
        if (has_one && search_is_done(search, 0)) {
            break;
        }
        if (place_by_urgency(board, find_urgency(problem, recipes[r].pins_first), recipes[r].thrift,
                             has_one ? search : NULL)) {
            search_offer(search, board->slots);
        }
    }
    board_free(board);
}

/* The stored order and workers, with new or displaced tasks going where they end first. */
static void follow_stored(struct board *board, const int *order, enum fill fill)
{
    const struct problem *problem = board->problem;
    int *options = NEW(int, problem->task_count);
    for (int t = 0; t < problem->task_count; t++) {
        const struct job *job = &problem->jobs[t];
        options[t] = job->stored_option >= 0 ? job->stored_option : job->pin_option;
    }
    if (!board_clear_with(board, options)) {
        board_clear(board);
    }
    for (int i = 0; i < problem->task_count; i++) {
        const int task = order[i];
        const int option = problem->jobs[task].stored_option;
        const struct span ready = board_ready(board, task);
        board_put(board, task,
                  option >= 0 ? board_fit(board, task, option, ready, fill)
                              : board_best_fit(board, task, ready, FILL_GAPS));
        /* What was stored behind a pin stays there, unless the pin has moved. */
        if (board->slots[task].start == problem->jobs[task].stored_start) {
            board_queue_behind(board, task);
        }
    }
    free(options);
}

/* Moving tasks forward, as follow_stored does, can make one miss a pin that the stored times keep.
 */
static void offer_unchanged(struct search *search)
{
    struct outcome *stored = outcome_of_stored(search->problem);
    if (stored) {
        struct sequence sequence;
        sequence_init(&sequence, search->problem, FILL_APPEND);
        const bool loaded =
            sequence_load(&sequence, stored->slots) && !search_score(search, sequence.kept).missed;
        search_offer(search, loaded ? sequence.kept : stored->slots);
        sequence_free(&sequence);
        outcome_free(stored);
    }
}

struct slot *starts_from_stored(struct search *search)
{
    const struct problem *problem = search->problem;
    if (!problem->has_stored) {
        return NULL;
    }
    if (problem->has_loose_links || problem->fixed_count) {
        offer_unchanged(search);
    }
    tick *starts = NEW(tick, problem->task_count);
    int *order = NEW(int, problem->task_count);
    for (int i = problem->task_count - 1; i >= 0; i--) {
        /* A new task goes in just before the first task that waits for it, or else last. */
        const int task = problem->order[i];
        const struct job *job = &problem->jobs[task];
        starts[task] = job->stored_start;
        for (int s = 0; job->stored_start == TICK_NEVER && s < job->successor_count; s++) {
            starts[task] = MIN(starts[task], starts[job->successors[s].task]);
        }
    }
    order_by_priority(problem, starts, order);
    struct board *board = board_new(problem);
    follow_stored(board, order, FILL_APPEND);
    struct slot *slots = COPY(board->slots, problem->task_count);
    search_offer(search, slots);
    follow_stored(board, order, FILL_GAPS);
    search_offer(search, board->slots);
    board_free(board);
    free(order);
    free(starts);
    return slots;
}
