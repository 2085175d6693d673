/* Heuristic H1 of Herrmann, Proth and Sauer, section 3, and H2, which is H1 with workers given. */
#include "papers/herrmann/h1.h"

#include "search/eligible.h"

#include <stdlib.h>

struct h1 {
    const struct problem *problem;
    struct partial_schedule *partial;
    const int *modes;           /* per task for H2; NULL for H1 */
    const struct arc **follows; /* per task: the link that the look-ahead takes, or NULL */
};

/* The paper has chains only. On a general graph, follow the longest path of least times. */
static const struct arc *heaviest_successor(const struct problem *problem,
                                            const struct activity *activity)
{
    const struct arc *best = NULL;
    tick longest = -1;
    for (int i = 0; i < activity->successor_count; i++) {
        const struct activity *next = &problem->activities[activity->successors[i].task];
        if (next->least_work + next->tail > longest) {
            longest = next->least_work + next->tail;
            best = &activity->successors[i];
        }
    }
    return best;
}

static struct slot soonest(const struct h1 *h1, int task, struct span ready)
{
    return h1->modes ? partial_fit(h1->partial, task, h1->modes[task], ready, FILL_GAPS)
                     : partial_best_fit(h1->partial, task, ready, FILL_GAPS);
}

/* The paper's theta: when the task's chain would end, each later task going where it ends first. */
static tick chain_end(const struct h1 *h1, int task, struct slot slot)
{
    tick end = slot.end;
    for (const struct arc *arc = h1->follows[task]; arc; arc = h1->follows[arc->task]) {
        struct span ready = {h1->problem->activities[arc->task].release, TICK_ALWAYS};
        place_follow(h1->problem, arc, slot_span(slot), &ready);
        slot = soonest(h1, arc->task, ready);
        end = MAX(end, slot.end);
    }
    return end;
}

/* The place in the eligible set of the task whose chain ends last, or -1 if it is time to stop. */
static int most_urgent(const struct h1 *h1, const struct eligible_set *eligible,
                       const struct search *search)
{
    int best = 0;
    tick latest = TICK_ALWAYS;
    for (int i = 0; i < eligible->count; i++) {
        const int task = eligible->tasks[i];
        if (i % 16 == 0 && search_is_out_of_time(search)) {
            return -1;
        }
        /* A chain ends no later for starting sooner, so the least theta needs only one try. */
        const struct span ready = partial_ready(h1->partial, task);
        const tick theta = chain_end(h1, task, soonest(h1, task, ready));
        if (theta > latest || (theta == latest && task < eligible->tasks[best])) {
            latest = theta;
            best = i;
        }
    }
    return best;
}

static struct slot best_worker(const struct h1 *h1, int task, tick *theta)
{
    const struct span ready = partial_ready(h1->partial, task);
    struct slot best = {0};
    *theta = TICK_NEVER;
    for (int o = 0; o < h1->problem->activities[task].mode_count; o++) {
        if (h1->modes && o != h1->modes[task]) {
            continue;
        }
        const struct slot slot = partial_fit(h1->partial, task, o, ready, FILL_GAPS);
        const tick end = chain_end(h1, task, slot);
        if (end < *theta) {
            *theta = end;
            best = slot;
        }
    }
    return best;
}

/* Places what is left without looking ahead. */
static void hurry(const struct h1 *h1, struct eligible_set *eligible)
{
    while (h1->modes && eligible->count) {
        const int task = eligible_take(eligible, 0);
        partial_put(h1->partial, task, soonest(h1, task, partial_ready(h1->partial, task)));
    }
    eligible_finish(eligible, h1->partial);
}

/* Gives the step at which it had to hurry, or 0. */
static int place(struct search *search, struct partial_schedule *partial, const int *modes,
                 bool traced)
{
    const struct problem *problem = search->problem;
    const struct h1 h1 = {problem, partial, modes, NEW(const struct arc *, problem->task_count)};
    for (int t = 0; t < problem->task_count; t++) {
        h1.follows[t] = heaviest_successor(problem, &problem->activities[t]);
    }
    struct eligible_set eligible;
    eligible_init(&eligible, problem);
    int stopped_at = 0;
    for (int step = 1; eligible.count; step++) {
        const int at = most_urgent(&h1, &eligible, search);
        if (at < 0) {
            stopped_at = step;
            hurry(&h1, &eligible);
            break;
        }
        const int task = eligible_take(&eligible, at);
        tick theta = 0;
        const struct slot slot = best_worker(&h1, task, &theta);
        partial_put(partial, task, slot);
        if (traced) {
            search_trace_step(search, step, task, slot, &theta);
        }
    }
    eligible_free(&eligible);
    free(h1.follows);
    return stopped_at;
}

void h2_place(struct search *search, struct partial_schedule *partial, const int *modes,
              bool traced)
{
    place(search, partial, modes, traced);
}

static bool run(struct search *search, struct error *error)
{
    (void)error;
    struct partial_schedule *partial = partial_new(search->problem);
    const int stopped_at = place(search, partial, NULL, true);
    if (stopped_at) {
        node_add_integer(&search->arena, search->details, "stopped_at_step", stopped_at);
    }
    search_offer(search, partial->slots);
    partial_free(partial);
    return true;
}

const struct solver h1_solver = {
    .name = "h1",
    .summary = "the task whose chain would end last goes first (Herrmann, Proth and Sauer)",
    .seconds = 60,
    .supports = FEATURES_CREWS,
    .run = run,
};
