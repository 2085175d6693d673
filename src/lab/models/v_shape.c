/*
 * Least total completion time on two machines, where a job that starts at t takes 1 + rate * t.
 * In some optimum the rates on each machine fall and then rise, so it is enough to try every
 * division of the jobs, and every such V on each side: 3^n sequences. From W. Skowronska and
 * S. Gawiejnowicz, "An exact algorithm for a two-machine time-dependent scheduling problem",
 * IWDSP 2021.
 */
#include "base/sort.h"
#include "lab/review.h"

#include <math.h>

enum { JOB_LIMIT = 1000, SEARCH_LIMIT = 18, RATE_LIMIT = 1000 };

/* Jobs in a row that start at t end at growth * t + length; their ends sum to weight * t + sum. */
struct block {
    double growth, length, weight, sum;
};

/* One machine's jobs, by rising rate, and their best V. */
struct side {
    int count, jobs[SEARCH_LIMIT];
    double rates[SEARCH_LIMIT], total;
    unsigned in_front; /* a bit for each job that goes before all those of lower rate */
};

static struct block join(struct block a, struct block b)
{
    return (struct block){a.growth * b.growth, a.length * b.growth + b.length,
                          a.weight + b.weight * a.growth, a.sum + b.weight * a.length + b.sum};
}

/* GEN_V_SHAPES: each job goes to the left or to the right of those before it. */
static void try_shapes(struct side *side, int next, const struct block *middle, unsigned in_front)
{
    if (next == side->count) {
        if (middle->sum < side->total) {
            side->total = middle->sum;
            side->in_front = in_front;
        }
        return;
    }
    const struct block job = {1 + side->rates[next], 1, 1 + side->rates[next], 1};
    const struct block left = join(job, *middle), right = join(*middle, job);
    try_shapes(side, next + 1, &left, in_front | 1U << next);
    if (next) {
        try_shapes(side, next + 1, &right, in_front);
    }
}

static struct side best_side(const struct keyed *by_rate, const double *rates, int count,
                             unsigned members)
{
    struct side side = {.total = INFINITY};
    for (int i = 0; i < count; i++) {
        if (members >> i & 1) {
            side.jobs[side.count] = by_rate[i].item;
            side.rates[side.count++] = rates[by_rate[i].item];
        }
    }
    try_shapes(&side, 0, &(struct block){.growth = 1}, 0);
    return side;
}

static void report_side(struct lab_run *run, const struct side *side, const double *rates,
                        struct node *orders)
{
    const int lane = picture_add_lane(&run->picture, label_of("M%d", run->picture.lane_count + 1));
    int order[SEARCH_LIMIT] = {0};
    for (int i = side->count - 1, front = 0, back = i; i >= 0; i--) {
        order[side->in_front >> i & 1 ? front++ : back--] = side->jobs[i];
    }
    lab_add_indexes(&run->arena, orders, NULL, order, side->count);
    text_separate(&run->summary, "; ");
    text_addf(&run->summary, "M%d %s", lane + 1, side->count ? "has rates" : "is idle");
    double time = 0;
    for (int i = 0; i < side->count; i++) {
        const double end = time + 1 + rates[order[i]] * time;
        picture_add_job(&run->picture, lane, order[i], time, end);
        text_addf(&run->summary, " %g", rates[order[i]]);
        run->value += end;
        time = end;
    }
}

static bool solve(struct lab_run *run)
{
    const int count = lab_count(run->instance, "rates");
    if (count > SEARCH_LIMIT) {
        return fail(&run->refusal, "it takes at most %d jobs, and this has %d", SEARCH_LIMIT,
                    count);
    }
    const double *rates = lab_reals(&run->scratch, node_find(run->instance, "rates"), NULL);
    struct keyed by_rate[SEARCH_LIMIT];
    for (int job = 0; job < count; job++) {
        by_rate[job] = (struct keyed){.key = llround(rates[job] * 1e15), .item = job};
    }
    sort_keyed(by_rate, count);
    /* DIVISIONS: half of them, as the machines are alike. The first deals the jobs out in turn. */
    const unsigned divisions = (1U << count) / 2, dealt = 0x55555555U & (divisions - 1);
    struct side best[2] = {{.total = INFINITY}, {.total = INFINITY}};
    unsigned tried = 0;
    do {
        const struct side one = best_side(by_rate, rates, count, ~(tried ^ dealt));
        const struct side other = best_side(by_rate, rates, count, tried ^ dealt);
        if (one.total + other.total < best[0].total + best[1].total) {
            best[0] = one;
            best[1] = other;
        }
    } while (++tried < divisions && !lab_is_stopped(run));
    run->is_optimal = tried == divisions;
    run->picture.axis = "time";
    struct node *orders = node_add(&run->arena, run->solution, "orders", NODE_LIST);
    report_side(run, &best[0], rates, orders);
    report_side(run, &best[1], rates, orders);
    return true;
}

enum { JOBS, STEEPEST };

static const struct setting settings[] = {
    [JOBS] = {"jobs", "how many jobs", SETTING_WHOLE, 8, 1, JOB_LIMIT, NULL},
    [STEEPEST] = {"steepest", "greatest rate", SETTING_REAL, 1, 0.01, RATE_LIMIT, NULL},
};

static void generate(const double *values, struct random *random, struct arena *arena,
                     struct node *instance)
{
    struct node *rates = node_add_compact(arena, instance, "rates", NODE_LIST);
    for (int job = 0; job < (int)values[JOBS]; job++) {
        node_add_real(arena, rates, NULL,
                      lab_draw_whole(random, 1, (int)lround(100 * values[STEEPEST])) / 100.0);
    }
}

/* Over every order, V-shaped or not, of the jobs `left`; the first machine may hand over once. */
static double best_of_all(const double *rates, unsigned left, double time, bool is_first)
{
    double best = !left ? 0 : is_first ? best_of_all(rates, left, 0, false) : INFINITY;
    for (int job = 0; left >> job; job++) {
        if (left >> job & 1) {
            const double end = time + 1 + rates[job] * time;
            best = fmin(best, end + best_of_all(rates, left ^ 1U << job, end, is_first));
        }
    }
    return best;
}

static void review_example(struct lab_review *review)
{
    struct lab_trial trial;
    lab_trial_parse(&trial, review->model, review->model->example);
    struct lab_run run = lab_trial_solve(&trial, "v-shape");
    lab_claim(review, "Example 1", "rates 7 4 1 3 8 give 24", lab_verdict_of(run.value == 24),
              "%g: %s", run.value, text_string(&run.summary));
    lab_run_free(&run);
    lab_trial_free(&trial);

    /* Line 16 of the listing, on the example's schedule. */
    static const double schedule[2][4] = {{8, 3, 1}, {7, 4}};
    double printed = 0;
    for (int machine = 0; machine < 2; machine++) {
        double sum = 0;
        for (const double *rate = schedule[machine]; *rate > 0; rate++) {
            sum += 1 + *rate * sum;
        }
        printed += sum;
    }
    lab_claim(review, "Algorithm 2", "line 16 adds up the completion times",
              lab_verdict_of(printed == 24),
              "as printed it gives each machine's last one: %g for the example. We add them all",
              printed);
}

static void review_claims(struct lab_review *review)
{
    const int count = lab_review_share(review, 300);
    int held = 0;
    review_example(review);
    for (int i = 0; i < count && !lab_review_is_stopped(review); i++) {
        struct lab_trial trial;
        lab_trial_begin(&trial, review, i % 2 ? "jobs=7 steepest=10" : "jobs=7 steepest=1", i);
        const double *rates = lab_reals(&trial.arena, node_find(trial.instance, "rates"), NULL);
        held += fabs(lab_trial_value(&trial, "v-shape") / best_of_all(rates, 0x7F, 0, true) - 1) <
                1e-12;
        lab_trial_free(&trial);
    }
    lab_claim(review, "V-shape property", "an optimum is V-shaped on each machine",
              lab_verdict_of(held == count), "so on %d of %d instances of 7 jobs, by every order",
              held, count);
}

static const struct lab_key rate_key = {.type = LAB_REAL, .most = RATE_LIMIT};
static const struct lab_key keys[] = {
    {.name = "rates", .type = LAB_LIST, .least = 1, .most = JOB_LIMIT, .of = &rate_key},
    {0},
};

static const struct lab_method methods[] = {
    {"v-shape", "every division of the jobs, and every V-shaped order", solve},
};

const struct lab_model v_shape_model = {
    .name = "v-shape",
    .title = "Deteriorating jobs on two machines",
    .authors = "Skowrońska and Gawiejnowicz",
    .problem = "A job that starts at time t takes 1 + rate x t, so waiting makes it longer. Two "
               "machines share the jobs, and the sum of their completion times should be least.",
    .value_name = "total completion time",
    .keys = keys,
    .example = "rates: [7, 4, 1, 3, 8]\n",
    .settings = settings,
    .setting_count = COUNT(settings),
    .generate = generate,
    .methods = methods,
    .method_count = COUNT(methods),
    .review = review_claims,
};
