/*
 * Least makespan of an open shop of two or three machines from time 1, where an operation that
 * starts at t ends at (1 + rate) * t. Every time is thus a product of whole factors. It is kept as
 * the chain of those factors and compared by its logarithm, and a near-tie is multiplied out, so no
 * comparison overflows or rounds. The rules and the bound are from S. Gawiejnowicz and M. Kolinska,
 * "New results in time-dependent open shop scheduling", IWDSP 2021. The exact method is ours.
 */
#include "base/sort.h"
#include "lab/review.h"

#include <math.h>
#include <stdlib.h>

enum {
    JOB_LIMIT = 500,
    SEARCH_LIMIT = 30,
    MACHINE_LIMIT = 3,
    RATE_LIMIT = 999,
    LIMB = 1000000000,
    LIMB_LIMIT = JOB_LIMIT * MACHINE_LIMIT / 3 + 2, /* three factors fill a limb at most */
    POLL_INTERVAL = 256,
};

enum { JOBS, MACHINES, STEEPEST, RESTARTS };

/* Far above the rounding in a sum of logarithms. */
static const double near_tie = 1e-7;

/* The time `from` x `factor`; NULL is time 1. A schedule is the end of each operation. */
struct moment {
    const struct moment *from;
    int factor; /* 0 for an operation that has no place yet */
    double log;
};

struct natural {
    int count;
    uint32_t limbs[LIMB_LIMIT]; /* the lowest first */
};

/* Operation number job * machines + machine. */
struct shop {
    struct lab_run *run;
    int jobs, machines, count;
    int *factors;
    double *logs;
    int *tally; /* by factor; all 0 between comparisons */
    const struct moment *bound;
};

static double log_of(const struct moment *moment)
{
    return moment ? moment->log : 0;
}

static struct moment end_of(const struct shop *shop, int operation, const struct moment *start)
{
    return (struct moment){start, shop->factors[operation], log_of(start) + shop->logs[operation]};
}

static void multiply(struct natural *number, int factor)
{
    uint64_t carry = 0;
    for (int i = 0; i < number->count; i++) {
        carry += (uint64_t)number->limbs[i] * (uint64_t)factor;
        number->limbs[i] = (uint32_t)(carry % LIMB);
        carry /= LIMB;
    }
    if (carry) {
        number->limbs[number->count++] = (uint32_t)carry;
    }
}

/* Multiplies out the factors that this side has more of, and takes them off the tally. */
static void multiply_surplus(int *tally, const struct moment *moment, int sign,
                             struct natural *product)
{
    product->count = 1;
    product->limbs[0] = 1;
    for (; moment; moment = moment->from) {
        if (tally[moment->factor] * sign > 0) {
            tally[moment->factor] -= sign;
            multiply(product, moment->factor);
        }
    }
}

static int compare(const struct shop *shop, const struct moment *a, const struct moment *b)
{
    if (a == b || fabs(log_of(a) - log_of(b)) > near_tie) {
        return (log_of(a) > log_of(b)) - (log_of(a) < log_of(b));
    }
    for (const struct moment *link = a; link; link = link->from) {
        shop->tally[link->factor]++;
    }
    for (const struct moment *link = b; link; link = link->from) {
        shop->tally[link->factor]--;
    }
    struct natural left, right;
    multiply_surplus(shop->tally, a, 1, &left);
    multiply_surplus(shop->tally, b, -1, &right);
    int order = left.count - right.count;
    for (int i = left.count - 1; i >= 0 && !order; i--) {
        order = (int)left.limbs[i] - (int)right.limbs[i];
    }
    return order;
}

static const struct moment *later(const struct shop *shop, const struct moment *a,
                                  const struct moment *b)
{
    return compare(shop, a, b) < 0 ? b : a;
}

static struct moment *new_schedule(const struct shop *shop)
{
    return LAB_NEW(&shop->run->scratch, struct moment, shop->count);
}

/*
 * A line is a machine or, numbered after those, a job. This is when it would end if it did all that
 * `placed` lacks without a pause from `start`. The chain is kept in `links`.
 */
static const struct moment *line_end(const struct shop *shop, int line, const struct moment *placed,
                                     const struct moment *start, struct moment *links)
{
    const bool is_machine = line < shop->machines;
    const int first = is_machine ? line : (line - shop->machines) * shop->machines;
    const int end = is_machine ? shop->count : first + shop->machines;
    for (int operation = first; operation < end; operation += is_machine ? shop->machines : 1) {
        if (!placed || !placed[operation].factor) {
            links[operation] = end_of(shop, operation, start);
            start = &links[operation];
        }
    }
    return start;
}

static struct shop read_shop(struct lab_run *run)
{
    const struct node *rates = node_find(run->instance, "rates");
    struct shop shop = {
        .run = run, .jobs = node_count(rates), .machines = node_count(rates->first)};
    shop.factors = LAB_NEW(&run->scratch, int, shop.jobs *shop.machines);
    shop.logs = LAB_NEW(&run->scratch, double, shop.jobs *shop.machines);
    shop.tally = LAB_NEW(&run->scratch, int, RATE_LIMIT + 2);
    EACH_CHILD (job, rates) {
        EACH_CHILD (rate, job) {
            shop.factors[shop.count] = 1 + lab_whole(rate, NULL);
            shop.logs[shop.count++] = log10(1 + lab_real(rate, NULL));
        }
    }
    /* Bounds (1) and (2). */
    struct moment *by_machine = new_schedule(&shop), *by_job = new_schedule(&shop);
    for (int line = 0; line < shop.machines + shop.jobs; line++) {
        shop.bound =
            later(&shop, shop.bound,
                  line_end(&shop, line, NULL, NULL, line < shop.machines ? by_machine : by_job));
    }
    return shop;
}

static const struct moment *makespan(const struct shop *shop, const struct moment *schedule)
{
    const struct moment *end = NULL;
    for (int operation = 0; operation < shop->count; operation++) {
        end = later(shop, end, &schedule[operation]);
    }
    return end;
}

static bool meets_bound(const struct shop *shop, const struct moment *schedule)
{
    return compare(shop, makespan(shop, schedule), shop->bound) == 0;
}

/* The free job with the most rate left on other machines, or -1. `noise` blurs the choice. */
static int choose(const struct shop *shop, const struct moment *schedule, const int *running,
                  int machine, struct random *noise)
{
    int best = -1;
    double most = -1;
    for (int job = 0; job < shop->jobs; job++) {
        const int first = job * shop->machines;
        bool is_free = !schedule[first + machine].factor;
        double left = 0;
        for (int other = 0; other < MIN(shop->machines, MACHINE_LIMIT) && is_free; other++) {
            is_free = running[other] != first + other;
            if (other != machine && !schedule[first + other].factor) {
                left += shop->factors[first + other] - 1;
            }
        }
        left = noise ? (left + 1) * random_fraction(noise) : left;
        if (is_free && left > most) {
            most = left;
            best = first + machine;
        }
    }
    return best;
}

/* LTRDROM. On two machines it is LADR, since a job that is done on the other has no rate left. */
static struct moment *dispatch(const struct shop *shop, struct moment *schedule,
                               struct random *noise)
{
    int running[MACHINE_LIMIT] = {-1, -1, -1};
    const int machines = MIN(shop->machines, MACHINE_LIMIT);
    const struct moment *now = NULL;
    for (int operation = 0; operation < shop->count; operation++) {
        schedule[operation].factor = 0;
    }
    do {
        const struct moment *next = NULL;
        for (int machine = 0; machine < machines; machine++) {
            if (running[machine] >= 0 && compare(shop, &schedule[running[machine]], now) == 0) {
                running[machine] = -1;
            }
        }
        for (int machine = 0; machine < machines; machine++) {
            int *own = &running[machine];
            if (*own < 0) {
                *own = choose(shop, schedule, running, machine, noise);
                if (*own < 0) {
                    continue;
                }
                schedule[*own] = end_of(shop, *own, now);
            }
            next = !next || compare(shop, &schedule[*own], next) < 0 ? &schedule[*own] : next;
        }
        now = next;
    } while (now);
    return schedule;
}

/* In full, as decimal digits. */
static const char *digits_of(const struct shop *shop, const struct moment *moment)
{
    struct natural number = {1, {1}};
    struct text text = {0};
    for (; moment; moment = moment->from) {
        multiply(&number, moment->factor);
    }
    for (int i = number.count - 1; i >= 0; i--) {
        text_addf(&text, "%0*u", text.length ? 9 : 1, (unsigned)number.limbs[i]);
    }
    const char *digits = arena_text(&shop->run->scratch, text_string(&text), text.length);
    text_free(&text);
    return digits;
}

static bool report(const struct shop *shop, const struct moment *schedule, bool is_proven)
{
    struct lab_run *run = shop->run;
    const struct moment *end = makespan(shop, schedule);
    const char *digits = digits_of(shop, end);
    run->value = strtod(digits, NULL);
    run->is_optimal = is_proven || meets_bound(shop, schedule);
    run->bound = run->is_optimal ? run->value : strtod(digits_of(shop, shop->bound), NULL);
    if (isinf(run->value)) {
        run->shown = label_of("%c.%.7se+%d", digits[0], digits + 1, (int)(log_of(end) + 1e-11));
        run->bound = NAN;
    }
    if (meets_bound(shop, schedule)) {
        text_add(&run->summary, "it meets the bound: one machine or job never waits");
    } else {
        text_addf(&run->summary, "%.6g times the product of the busiest machine or job",
                  pow(10, log_of(end) - log_of(shop->bound)));
    }
    node_add_text(&run->arena, run->solution, "digits", digits);
    node_add_real(&run->arena, run->solution, "log10", log_of(end));

    struct keyed *order = LAB_NEW(&run->scratch, struct keyed, shop->count);
    for (int i = 0; i < shop->count; i++) {
        order[i] = (struct keyed){llround(1e6 * log_of(schedule[i].from)), i % shop->machines, i};
    }
    sort_keyed(order, shop->count);
    for (int machine = 0; machine < shop->machines; machine++) {
        picture_add_lane(&run->picture, label_of("M%d", machine + 1));
    }
    struct node *list = node_add(&run->arena, run->solution, "operations", NODE_LIST);
    for (int i = 0; i < shop->count; i++) {
        const struct moment *own = &schedule[order[i].item];
        const int job = order[i].item / shop->machines, machine = (int)order[i].tie;
        struct node *item = node_add_compact(&run->arena, list, NULL, NODE_MAP);
        node_add_integer(&run->arena, item, "job", job + 1);
        node_add_integer(&run->arena, item, "machine", machine + 1);
        node_add_real(&run->arena, item, "log10_start", log_of(own->from));
        picture_add_job(&run->picture, machine, job, log_of(own->from), own->log);
    }
    run->picture.axis = "time";
    run->picture.is_logarithmic = true;
    return true;
}

static bool solve_ltrdrom(struct lab_run *run)
{
    const struct shop shop = read_shop(run);
    return report(&shop, dispatch(&shop, new_schedule(&shop), NULL), false);
}

static bool solve_ladr(struct lab_run *run)
{
    const int machines = node_count(node_find(run->instance, "rates")->first);
    return machines == 2 ? solve_ltrdrom(run)
                         : fail(&run->refusal, "it is for 2 machines, and this has %d", machines);
}

struct tree {
    const struct shop *shop;
    struct moment *placed, *best, *links;
    const struct moment *to_beat;
    const struct moment *free_at[MACHINE_LIMIT + SEARCH_LIMIT]; /* of each line */
    unsigned steps;
};

static void keep_if_better(struct tree *tree)
{
    const struct shop *shop = tree->shop;
    if (compare(shop, makespan(shop, tree->placed), tree->to_beat) < 0) {
        for (int i = 0; i < shop->count; i++) {
            const struct moment *from = tree->placed[i].from;
            tree->best[i] = end_of(shop, i, from ? tree->best + (from - tree->placed) : NULL);
            tree->best[i].log = tree->placed[i].log;
        }
        tree->to_beat = makespan(shop, tree->best);
    }
}

static bool can_improve(struct tree *tree, const struct moment *now)
{
    const struct shop *shop = tree->shop;
    for (int line = 0; line < shop->machines + shop->jobs; line++) {
        const struct moment *start = later(shop, tree->free_at[line], now);
        if (compare(shop, line_end(shop, line, tree->placed, start, tree->links), tree->to_beat) >=
            0) {
            return false;
        }
    }
    return compare(shop, shop->bound, tree->to_beat) < 0;
}

static const struct moment *earliest_start(const struct tree *tree, int operation)
{
    const int machines = tree->shop->machines;
    return later(tree->shop, tree->free_at[operation % machines],
                 tree->free_at[machines + operation / machines]);
}

/*
 * Branch and bound over active schedules, each met once: operations are placed in order of start,
 * then of machine, and none starts so late that another could have been done before it.
 */
static void branch(struct tree *tree, const struct moment *now, int last_machine)
{
    const struct shop *shop = tree->shop;
    if (++tree->steps % POLL_INTERVAL == 0) {
        lab_is_stopped(shop->run);
    }
    if (!can_improve(tree, now)) {
        return;
    }
    struct moment soonest = {0};
    for (int i = 0; i < shop->count; i++) {
        if (!tree->placed[i].factor) {
            const struct moment end = end_of(shop, i, earliest_start(tree, i));
            soonest = !soonest.factor || compare(shop, &end, &soonest) < 0 ? end : soonest;
        }
    }
    if (!soonest.factor) {
        keep_if_better(tree);
        return;
    }
    for (int i = 0; i < shop->count && !shop->run->was_stopped; i++) {
        if (tree->placed[i].factor) {
            continue;
        }
        const int machine = i % shop->machines, job = shop->machines + i / shop->machines;
        const struct moment *start = earliest_start(tree, i);
        const int order = compare(shop, start, now);
        if ((order ? order > 0 : machine > last_machine) && compare(shop, start, &soonest) < 0) {
            const struct moment *machine_was = tree->free_at[machine],
                                *job_was = tree->free_at[job];
            tree->placed[i] = end_of(shop, i, start);
            tree->free_at[machine] = tree->free_at[job] = &tree->placed[i];
            branch(tree, start, machine);
            tree->free_at[machine] = machine_was;
            tree->free_at[job] = job_was;
            tree->placed[i].factor = 0;
        }
    }
}

static bool solve_exact(struct lab_run *run)
{
    const struct shop shop = read_shop(run);
    struct tree tree = {.shop = &shop,
                        .placed = new_schedule(&shop),
                        .best = dispatch(&shop, new_schedule(&shop), NULL),
                        .links = new_schedule(&shop)};
    const int restarts = (int)lab_setting(run, RESTARTS);
    tree.to_beat = makespan(&shop, tree.best);
    /* With many jobs the bound can nearly always be met, and chance finds how sooner than search.
     */
    for (int i = 0; i < restarts && !meets_bound(&shop, tree.best) && !lab_is_stopped(run); i++) {
        dispatch(&shop, tree.placed, &run->random);
        keep_if_better(&tree);
    }
    if (meets_bound(&shop, tree.best) || run->was_stopped) {
        return report(&shop, tree.best, false);
    }
    if (shop.jobs > SEARCH_LIMIT) {
        return fail(&run->refusal,
                    "no quick schedule meets the bound; the search takes at most %d jobs, and this "
                    "has %d",
                    SEARCH_LIMIT, shop.jobs);
    }
    tree.placed = new_schedule(&shop);
    branch(&tree, NULL, -1);
    return report(&shop, tree.best, !run->was_stopped);
}

static bool check(const struct node *instance, struct error *error)
{
    const struct node *rates = node_find(instance, "rates");
    EACH_CHILD (job, rates) {
        if (node_count(job) != node_count(rates->first)) {
            return fail_at(error, job->at,
                           "this job has %d rates and the first has %d; give one for each machine",
                           node_count(job), node_count(rates->first));
        }
    }
    return true;
}

static const struct setting settings[] = {
    [JOBS] = {"jobs", "how many jobs", SETTING_WHOLE, 5, 1, JOB_LIMIT, NULL},
    [MACHINES] = {"machines", "how many machines", SETTING_WHOLE, 2, 2, MACHINE_LIMIT, NULL},
    [STEEPEST] = {"steepest", "greatest rate", SETTING_WHOLE, 10, 1, RATE_LIMIT, NULL},
    [RESTARTS] = {"restarts", "random schedules that exact tries first", SETTING_WHOLE, 300, 0, 1e6,
                  NULL},
};

static void generate(const double *values, struct random *random, struct arena *arena,
                     struct node *instance)
{
    struct node *rates = node_add(arena, instance, "rates", NODE_LIST);
    for (int job = 0; job < (int)values[JOBS]; job++) {
        struct node *own = node_add_compact(arena, rates, NULL, NODE_LIST);
        for (int machine = 0; machine < (int)values[MACHINES]; machine++) {
            node_add_integer(arena, own, NULL, lab_draw_whole(random, 1, (int)values[STEEPEST]));
        }
    }
}

static void review_ladr(struct lab_review *review)
{
    const int count = lab_review_share(review, 3000);
    int met = 0;
    struct lab_trial trial;
    lab_trial_parse(&trial, review->model, review->model->example);
    const double value = lab_trial_value(&trial, "ladr");
    lab_trial_free(&trial);
    lab_claim(review, "Example 3", "LADR gives 512", lab_verdict_of(value == 512), "%g", value);
    for (int i = 0; i < count && !lab_review_is_stopped(review); i++) {
        lab_trial_begin(&trial, review,
                        label_of("jobs=%d steepest=%d", 2 + i % 9, i % 2 ? 10 : 100).text, i);
        struct lab_run run = lab_trial_solve(&trial, "ladr");
        met += run.is_optimal;
        lab_run_free(&run);
        lab_trial_free(&trial);
    }
    lab_claim(review, "Theorem 2", "on two machines, LADR meets bound (2)",
              lab_verdict_of(met == count), "so on %d of %d instances of 2 to 10 jobs", met, count);
}

struct series {
    int count, proven, optimal, at_bound, below_bound;
};

static void add_series(struct lab_review *review, int least_jobs, struct series *series)
{
    const int count = lab_review_share(review, 120);
    for (int i = 0; i < count && !lab_review_is_stopped(review); i++) {
        struct lab_trial trial;
        lab_trial_begin(&trial, review, label_of("machines=3 jobs=%d", least_jobs + i % 3 * 5).text,
                        series->count++);
        trial.request.seconds = 1;
        struct lab_run rule = lab_trial_solve(&trial, "ltrdrom");
        struct lab_run exact = lab_trial_solve(&trial, "exact");
        series->proven += exact.is_optimal;
        series->optimal += exact.is_optimal && node_equal(node_find(rule.solution, "digits"),
                                                          node_find(exact.solution, "digits"));
        series->at_bound += exact.value == rule.bound;
        series->below_bound += exact.value < rule.bound;
        lab_run_free(&rule);
        lab_run_free(&exact);
        lab_trial_free(&trial);
    }
}

static void review_claims(struct lab_review *review)
{
    struct series small = {0}, medium = {0};
    review_ladr(review);
    add_series(review, 5, &small);
    add_series(review, 20, &medium);
    if (!small.count || !medium.count) {
        return;
    }
    const int below = small.below_bound + medium.below_bound;
    lab_claim(review, "Theorem 1", "no schedule beats bound (1)", lab_verdict_of(!below),
              "of %d optima on three machines, %d beat it and %d meet it",
              small.proven + medium.proven, below, small.at_bound + medium.at_bound);
    /* "About" is taken as two standard errors of the difference between their sample and ours. */
    const double share = (double)small.optimal / small.count;
    const double margin = 2 * sqrt(0.55 * 0.45 * (1.0 / 120 + 1.0 / small.count));
    lab_claim(review, "LTRDROM, 5 to 15 jobs", "optimal on about 55% of 120; rates not given",
              lab_verdict_of(fabs(share - 0.55) <= margin), "%.0f%% of %d, with rates of 1 to 10",
              100 * share, small.count);
    lab_claim(review, "LTRDROM, 20 to 30 jobs", "optimal on more than 60% of 120",
              lab_verdict_of(medium.optimal > 0.6 * medium.count),
              "%.0f%% of %d, with rates of 1 to 10", 100.0 * medium.optimal / medium.count,
              medium.count);
}

static const struct lab_key rate_key = {.type = LAB_WHOLE, .least = 1, .most = RATE_LIMIT};
static const struct lab_key job_key = {
    .type = LAB_LIST, .least = 2, .most = MACHINE_LIMIT, .of = &rate_key};
static const struct lab_key keys[] = {
    {.name = "rates", .type = LAB_LIST, .least = 1, .most = JOB_LIMIT, .of = &job_key},
    {0},
};

static const struct lab_method methods[] = {
    {"ladr", "largest rate on the other machine first; 2 machines", solve_ladr},
    {"ltrdrom", "largest total rate left on the other machines first", solve_ltrdrom},
    {"exact", "random restarts of the rule, then branch and bound", solve_exact},
};

const struct lab_model open_shop_model = {
    .name = "open-shop",
    .title = "An open shop of deteriorating jobs",
    .authors = "Gawiejnowicz and Kolińska",
    .problem =
        "Each job visits two or three machines in any order, and a visit that starts at time "
        "t takes rate x t. Work starts at time 1, and should end as early as it can.",
    .value_name = "makespan",
    .keys = keys,
    .check = check,
    .example = "rates: [[3, 7], [7, 1], [15, 15]]\n",
    .settings = settings,
    .setting_count = COUNT(settings),
    .method_setting_count = 1,
    .generate = generate,
    .methods = methods,
    .method_count = COUNT(methods),
    .review = review_claims,
};
