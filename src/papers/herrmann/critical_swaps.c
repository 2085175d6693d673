/*
 * The paper's procedure CP (Herrmann, Proth and Sauer, section 4.2.2): interchanges two neighbours
 * on the critical path, for as long as that cannot delay the finish.
 */
#include "papers/herrmann/critical_swaps.h"

#include "search/eligible.h"

#include <stdlib.h>

/* In the paper's letters: `later` is i, `earlier` is h, and `margin` is delta. */
struct interchange {
    int earlier, later;
    tick margin; /* negative if it is not allowed */
};

void cp_start(struct queues *queues, struct random *random)
{
    struct partial_schedule *partial = queues->partial;
    struct eligible_set eligible;
    eligible_init(&eligible, queues->problem);
    queues_clear_partial(queues);
    while (eligible.count) {
        const int task = eligible_take(&eligible, random_below(random, eligible.count));
        const struct span ready = partial_ready(partial, task);
        partial_put(partial, task,
                    partial_fit(partial, task, queues->modes[task], ready, FILL_GAPS));
    }
    eligible_free(&eligible);
    queues_load(queues, partial->slots);
}

static tick length_of(const struct queues *queues, int task)
{
    return queues->partial->slots[task].end - queues->partial->slots[task].start;
}

/* The latest end that keeps the finish, for a task that `follower` (or -1) comes after. */
static tick latest_end(const struct queues *queues, const tick *latest, int task, int follower)
{
    const struct activity *activity = &queues->problem->activities[task];
    tick end = follower < 0 ? queues->finish : latest[follower];
    for (int i = 0; i < activity->successor_count; i++) {
        end = MIN(end, latest[activity->successors[i].task]);
    }
    return end;
}

/* Step 2, as each task's start plus its slack. */
static void find_latest_starts(const struct queues *queues, tick *latest)
{
    for (int i = queues->problem->task_count - 1; i >= 0; i--) {
        const int task = queues->order[i];
        latest[task] = latest_end(queues, latest, task, queues_neighbour(queues, task, 1)) -
                       length_of(queues, task);
    }
}

/* The first task that ends as this one starts and that it waits for; -1 at the path's start. */
static int critical_before(const struct queues *queues, int task)
{
    const struct activity *activity = &queues->problem->activities[task];
    const struct slot *slots = queues->partial->slots;
    int found = queues_neighbour(queues, task, -1);
    found = found >= 0 && slots[found].end == slots[task].start ? found : -1;
    for (int i = 0; i < activity->predecessor_count; i++) {
        const int other = activity->predecessors[i].task;
        if (slots[other].end == slots[task].start && (found < 0 || other < found)) {
            found = other;
        }
    }
    return found;
}

/* The nine steps within step 3, for two neighbours on the critical path. */
static tick margin_of(const struct queues *queues, const tick *latest, int earlier, int later)
{
    const struct partial_schedule *partial = queues->partial;
    const struct activity *activity = &queues->problem->activities[later];
    bool allowed = queues_neighbour(queues, later, -1) == earlier;
    for (int i = 0; i < activity->predecessor_count; i++) {
        allowed &= activity->predecessors[i].task != earlier;
    }
    if (!allowed) {
        return -1;
    }
    const int before = queues_neighbour(queues, earlier, -1);
    const tick available = before < 0 ? 0 : partial->slots[before].end;
    const tick first_end =
        MAX(partial_ready(partial, later).start, available) + length_of(queues, later);
    const tick second_end =
        MAX(partial_ready(partial, earlier).start, first_end) + length_of(queues, earlier);
    return latest_end(queues, latest, earlier, queues_neighbour(queues, later, 1)) - second_end;
}

static struct interchange best_interchange(const struct queues *queues, const tick *latest)
{
    const struct slot *slots = queues->partial->slots;
    struct interchange best = {.margin = -1};
    bool one_worker = true;
    int later = 0;
    while (slots[later].end != queues->finish) {
        later++;
    }
    for (int earlier = critical_before(queues, later); earlier >= 0;
         later = earlier, earlier = critical_before(queues, later)) {
        const tick margin = margin_of(queues, latest, earlier, later);
        one_worker &= slots[earlier].worker == slots[later].worker;
        if (margin > best.margin || (margin == best.margin && later < best.later)) {
            best = (struct interchange){earlier, later, margin};
        }
    }
    return one_worker ? (struct interchange){.margin = -1} : best;
}

static uint64_t fingerprint(const struct queues *queues)
{
    struct random mixer = {0};
    for (int i = 0; i < queues->problem->task_count; i++) {
        const uint64_t mixed = random_next(&mixer);
        mixer.state = mixed + (uint64_t)queues->tasks[i];
    }
    return mixer.state;
}

static void trace(const struct search *search, const struct queues *queues, int step,
                  struct interchange made)
{
    if (search->request->on_trace) {
        struct arena arena = {0};
        struct node *line = queues_trace_line(queues, &arena, "cp", step, made.earlier, made.later);
        node_add_ticks(&arena, line, "delta", made.margin, &search->problem->base);
        node_add_ticks(&arena, line, "makespan", queues->finish, &search->problem->base);
        search->request->on_trace(search->request->context, line);
        arena_free(&arena);
    }
}

enum cp_ending cp_improve(struct search *search, struct queues *queues)
{
    tick *latest = NEW(tick, search->problem->task_count);
    uint64_t *seen = NULL;
    int seen_count = 0;
    enum cp_ending ending = CP_STOPPED;
    search_offer(search, queues->partial->slots);
    while (ending == CP_STOPPED && !search_is_over(search, 1)) {
        find_latest_starts(queues, latest);
        const struct interchange best = best_interchange(queues, latest);
        if (best.margin < 0) {
            ending = CP_NO_INTERCHANGE;
            break;
        }
        PUSH(seen, seen_count, fingerprint(queues));
        /* Another path between two critical neighbours would be longer, so no cycle can arise. */
        queues_swap(queues, best.earlier, best.later);
        queues_place(queues);
        search_offer(search, queues->partial->slots);
        trace(search, queues, seen_count, best);
        const uint64_t reached = fingerprint(queues);
        for (int i = 0; i < seen_count; i++) {
            ending = seen[i] == reached ? CP_CIRCLE : ending;
        }
    }
    free(seen);
    free(latest);
    return ending;
}
