/* The serial schedule of Liu and Yang, section III. */
#include "search/eligible.h"
#include "search/search.h"

#include <stdlib.h>

__extension__ typedef __int128 wide;

struct ss {
    const struct problem *problem;
    struct partial_schedule *partial;
    struct eligible_set eligible;
    int *idle; /* the paper's W: workers free at `now` */
    int idle_count;
    tick now;
};

/* A task's times on the idle workers who can do it. */
struct spread {
    int at, task, fastest;
    tick least, count;
    wide scaled_variance; /* the variance times count squared, so that it is a whole number */
};

static void set_time(struct ss *ss, tick now)
{
    ss->now = now;
    ss->idle_count = 0;
    for (int w = 0; w < ss->problem->worker_count; w++) {
        if (chains_worker_free_at(&ss->partial->queues, w) <= now &&
            !ss->problem->plan->workers.items[w]->out) {
            ss->idle[ss->idle_count++] = w;
        }
    }
}

/* Step 2.9: the next time a worker comes free. Site rules can leave only a task to wait for. */
static tick next_time(const struct ss *ss, tick after)
{
    tick next = TICK_NEVER;
    for (int w = 0; w < ss->problem->worker_count; w++) {
        if (chains_worker_free_at(&ss->partial->queues, w) > after) {
            next = MIN(next, chains_worker_free_at(&ss->partial->queues, w));
        }
    }
    for (int i = 0;
         !problem_is_within(ss->problem, FEATURES_PLAIN | FEATURE_DUE) && i < ss->eligible.count;
         i++) {
        const tick ready = partial_ready(ss->partial, ss->eligible.tasks[i]).start;
        next = ready > after ? MIN(next, ready) : next;
    }
    return next;
}

static struct spread measure(const struct ss *ss, int at)
{
    struct spread spread = {.at = at, .task = ss->eligible.tasks[at], .least = TICK_NEVER};
    const struct activity *activity = &ss->problem->activities[spread.task];
    wide sum = 0;
    wide squares = 0;
    for (int i = 0; i < ss->idle_count; i++) {
        const int mode = activity_mode_of(activity, activity->modes->way->number, ss->idle[i]);
        if (mode >= 0) {
            const tick work = activity->modes[mode].work;
            spread.count++;
            sum += work;
            squares += (wide)work * work;
            spread.fastest = work < spread.least ? mode : spread.fastest;
            spread.least = MIN(spread.least, work);
        }
    }
    spread.scaled_variance = spread.count * squares - sum * sum;
    return spread;
}

/* Step 2.1: with one idle worker the shortest task, otherwise the one whose times vary most. */
static bool is_prior(const struct ss *ss, const struct spread *a, const struct spread *b)
{
    const wide lead = ss->idle_count == 1 ? b->least - a->least
                                          : a->scaled_variance * b->count * b->count -
                                                b->scaled_variance * a->count * a->count;
    return lead ? lead > 0 : a->task < b->task;
}

/* A worker who is taken out is never idle, and is given only what takes no time. */
static bool waits_for_nobody(const struct problem *problem, int task)
{
    const struct mode *first = &problem->activities[task].modes[0];
    return first->worker == NOBODY ||
           (!first->work && problem->plan->workers.items[first->worker]->out);
}

/* A count of 0 means that nothing can start now. */
static struct spread choose(const struct ss *ss)
{
    struct spread best = {0};
    for (int at = 0; at < ss->eligible.count; at++) {
        const int task = ss->eligible.tasks[at];
        const struct activity *activity = &ss->problem->activities[task];
        if (activity->fixity != FIXITY_FREE || waits_for_nobody(ss->problem, task)) {
            /* There is no worker to choose. */
            return (struct spread){.at = at, .task = task, .count = 1};
        }
        if (partial_ready(ss->partial, task).start <= ss->now) {
            const struct spread spread = measure(ss, at);
            if (spread.count && (!best.count || is_prior(ss, &spread, &best))) {
                best = spread;
            }
        }
    }
    return best;
}

static bool run(struct search *search, struct error *error)
{
    (void)error;
    const struct problem *problem = search->problem;
    struct ss ss = {.problem = problem,
                    .partial = partial_new(problem),
                    .idle = NEW(int, problem->worker_count)};
    eligible_init(&ss.eligible, problem);
    set_time(&ss, 0);
    for (int step = 1; ss.eligible.count;) {
        if (search_is_over(search, 0)) {
            node_add_integer(&search->arena, search->details, "stopped_at_step", step);
            eligible_finish(&ss.eligible, ss.partial);
            break;
        }
        const struct spread choice = choose(&ss);
        if (!choice.count) {
            set_time(&ss, next_time(&ss, ss.now));
            continue;
        }
        struct span ready = partial_ready(ss.partial, eligible_take(&ss.eligible, choice.at));
        if (!waits_for_nobody(problem, choice.task)) {
            ready.start = ss.now;
        }
        const struct slot slot =
            partial_fit(ss.partial, choice.task, choice.fastest, ready, FILL_APPEND);
        partial_put(ss.partial, choice.task, slot);
        search_trace_step(search, step++, choice.task, slot, NULL);
        set_time(&ss, next_time(&ss, -1));
    }
    search_offer(search, ss.partial->slots);
    eligible_free(&ss.eligible);
    partial_free(ss.partial);
    free(ss.idle);
    return true;
}

const struct solver ss_solver = {
    .name = "ss",
    .summary = "idle workers take the task whose times vary most (Liu and Yang)",
    .supports = FEATURES_BY_WORKER,
    .run = run,
};
