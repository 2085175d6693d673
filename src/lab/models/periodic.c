/*
 * Least makespan on one or two machines that stop for maintenance at regular times, with no job
 * split. A schedule is a packing: bin k is period k / machines of machine k % machines, and no bin
 * holds more than a period's work. LPT, DFFD and their ratios are from L. Yu and Z. Tan,
 * "Scheduling with periodic availability constraints to minimize makespan", IWDSP 2021. The exact
 * method is ours: bisection on the makespan, with a search for a packing that ends by then.
 */
#include "base/sort.h"
#include "lab/review.h"

#include <math.h>

enum { JOB_LIMIT = 2000, EXACT_LIMIT = 40, TIME_LIMIT = 100000, POLL_INTERVAL = 4096 };

struct shop {
    struct arena *arena;
    int count, machines, available, cycle, bin_count;
    struct keyed *order; /* longest first */
    int *times;          /* in that order, like a packing's `bins` */
};

struct packing {
    int *bins, *loads;
};

static struct shop read_shop(const struct node *instance, struct arena *arena)
{
    struct shop shop = {.arena = arena,
                        .count = lab_count(instance, "times"),
                        .machines = lab_whole(instance, "machines"),
                        .available = lab_whole(instance, "available")};
    const double *times = lab_reals(arena, node_find(instance, "times"), NULL);
    shop.cycle = shop.available + lab_whole(instance, "unavailable");
    shop.bin_count = shop.count + shop.machines;
    shop.order = LAB_NEW(arena, struct keyed, shop.count);
    shop.times = LAB_NEW(arena, int, shop.count);
    for (int job = 0; job < shop.count; job++) {
        shop.order[job] = (struct keyed){.key = -(int64_t)times[job], .item = job};
    }
    sort_keyed(shop.order, shop.count);
    for (int i = 0; i < shop.count; i++) {
        shop.times[i] = (int)-shop.order[i].key;
    }
    return shop;
}

static struct packing empty_packing(const struct shop *shop)
{
    return (struct packing){LAB_NEW(shop->arena, int, shop->count),
                            LAB_NEW(shop->arena, int, shop->bin_count)};
}

static void put(const struct shop *shop, struct packing packing, int job, int bin)
{
    packing.bins[job] = bin;
    packing.loads[bin] += shop->times[job];
}

static int opening(const struct shop *shop, int bin)
{
    return bin / shop->machines * shop->cycle;
}

static int makespan(const struct shop *shop, struct packing packing)
{
    int end = 0;
    for (int job = 0; job < shop->count; job++) {
        end = MAX(end, opening(shop, packing.bins[job]) + packing.loads[packing.bins[job]]);
    }
    return end;
}

static int bins_used(const struct shop *shop, struct packing packing)
{
    int count = 0;
    for (int job = 0; job < shop->count; job++) {
        count = MAX(count, packing.bins[job] + 1);
    }
    return count;
}

/* The makespan if jobs could be split at will, or the longest job. */
static int lower_bound(const struct shop *shop)
{
    int total = 0;
    for (int job = 0; job < shop->count; job++) {
        total += shop->times[job];
    }
    const int share = (total + shop->machines - 1) / shop->machines;
    const int stops = (share - 1) / shop->available;
    return MAX(shop->times[0], share + stops * (shop->cycle - shop->available));
}

static int first_fit(const struct shop *shop, struct packing packing, int job, int bin, int stride)
{
    while (packing.loads[bin] + shop->times[job] > shop->available) {
        bin += stride;
    }
    return bin;
}

static void put_earliest(const struct shop *shop, struct packing packing, int job)
{
    int best = first_fit(shop, packing, job, 0, shop->machines);
    if (shop->machines == 2) {
        const int other = first_fit(shop, packing, job, 1, 2);
        if (opening(shop, other) + packing.loads[other] <
            opening(shop, best) + packing.loads[best]) {
            best = other;
        }
    }
    put(shop, packing, job, best);
}

static struct packing pack_lpt(const struct shop *shop)
{
    const struct packing packing = empty_packing(shop);
    for (int job = 0; job < shop->count; job++) {
        put_earliest(shop, packing, job);
    }
    return packing;
}

static struct packing pack_ffd(const struct shop *shop)
{
    const struct packing packing = empty_packing(shop);
    for (int job = 0; job < shop->count; job++) {
        put(shop, packing, job, first_fit(shop, packing, job, 0, 1));
    }
    return packing;
}

static struct packing better(const struct shop *shop, struct packing a, struct packing b)
{
    return makespan(shop, b) < makespan(shop, a) ? b : a;
}

static struct packing pack_dffd(const struct shop *shop)
{
    const struct packing ffd = pack_ffd(shop), spread = empty_packing(shop);
    const int used = bins_used(shop, ffd), kept = (used - 1) / 2 * 2;
    for (int job = 0; job < shop->count; job++) {
        if (ffd.bins[job] < kept) {
            put(shop, spread, job, ffd.bins[job]);
        }
    }
    for (int job = 0; job < shop->count; job++) {
        if (ffd.bins[job] >= kept) {
            put_earliest(shop, spread, job);
        }
    }
    return used % 2 ? spread : better(shop, ffd, spread);
}

static bool report(struct lab_run *run, const struct shop *shop, struct packing packing, int bound)
{
    double *starts = LAB_NEW(shop->arena, double, shop->count);
    int *machines = LAB_NEW(shop->arena, int, shop->count);
    int *filled = LAB_NEW(shop->arena, int, shop->bin_count);
    const int periods = (bins_used(shop, packing) - 1) / shop->machines + 1;
    for (int machine = 0; machine < shop->machines; machine++) {
        picture_add_lane(&run->picture, label_of("M%d", machine + 1));
        for (int end = 1; end < periods && shop->cycle > shop->available; end++) {
            picture_add_bar(&run->picture,
                            (struct lab_bar){.lane = machine,
                                             .start = (end - 1) * shop->cycle + shop->available,
                                             .end = end * shop->cycle,
                                             .kind = BAR_CLOSED});
        }
    }
    for (int i = 0; i < shop->count; i++) {
        const int job = shop->order[i].item, bin = packing.bins[i];
        machines[job] = bin % shop->machines;
        starts[job] = opening(shop, bin) + filled[bin];
        filled[bin] += shop->times[i];
        picture_add_job(&run->picture, machines[job], job, starts[job],
                        starts[job] + shop->times[i]);
    }
    run->picture.axis = "time";
    run->picture.closed = "unavailable";
    run->value = makespan(shop, packing);
    run->bound = bound;
    run->is_optimal = run->value == bound;
    lab_add_indexes(&run->arena, run->solution, "machines", machines, shop->count);
    lab_add_reals(&run->arena, run->solution, "starts", starts, shop->count);
    text_addf(&run->summary, "%s, with %d of %d used in the last",
              label_count(periods, "period").text, (int)run->value - (periods - 1) * shop->cycle,
              shop->available);
    return true;
}

static bool solve_lpt(struct lab_run *run)
{
    const struct shop shop = read_shop(run->instance, &run->scratch);
    return report(run, &shop, pack_lpt(&shop), lower_bound(&shop));
}

static bool solve_dffd(struct lab_run *run)
{
    const struct shop shop = read_shop(run->instance, &run->scratch);
    return shop.machines == 2 ? report(run, &shop, pack_dffd(&shop), lower_bound(&shop))
                              : fail(&run->refusal, "it is for 2 machines, and this has 1");
}

struct fitting {
    struct lab_run *run;
    const struct shop *shop;
    int bin_count, rooms[EXACT_LIMIT + 2], bins[EXACT_LIMIT];
    unsigned steps;
};

/* Whether the jobs from this one on fit, given that `spare` room may still go to waste. */
static bool fit(struct fitting *fitting, int job, int spare)
{
    const struct shop *shop = fitting->shop;
    if (spare < 0 || job == shop->count) {
        return spare >= 0;
    }
    if (++fitting->steps % POLL_INTERVAL == 0) {
        lab_is_stopped(fitting->run);
    }
    const int time = shop->times[job], shortest = shop->times[shop->count - 1];
    for (int bin = 0; bin < fitting->bin_count && !fitting->run->was_stopped; bin++) {
        const int left = fitting->rooms[bin] - time;
        /* Bins with the same room are alike, so only the first of them is tried. */
        bool is_skipped = left < 0;
        for (int earlier = 0; earlier < bin && !is_skipped; earlier++) {
            is_skipped = fitting->rooms[earlier] == fitting->rooms[bin];
        }
        if (is_skipped) {
            continue;
        }
        fitting->bins[job] = bin;
        fitting->rooms[bin] = left;
        if (fit(fitting, job + 1, left < shortest ? spare - left : spare)) {
            return true;
        }
        fitting->rooms[bin] += time;
        /* Whatever else might fill that room could change places with this job. */
        if (left == 0) {
            break;
        }
    }
    return false;
}

static bool pack_by(struct lab_run *run, const struct shop *shop, int end, struct packing *packing)
{
    struct fitting fitting = {.run = run, .shop = shop};
    int spare = 0;
    for (int bin = 0; bin < shop->bin_count && opening(shop, bin) < end; bin++) {
        fitting.rooms[fitting.bin_count++] = MIN(shop->available, end - opening(shop, bin));
        spare += fitting.rooms[bin];
    }
    for (int job = 0; job < shop->count; job++) {
        spare -= shop->times[job];
    }
    if (!fit(&fitting, 0, spare)) {
        return false;
    }
    *packing = empty_packing(shop);
    for (int job = 0; job < shop->count; job++) {
        put(shop, *packing, job, fitting.bins[job]);
    }
    return true;
}

static bool solve_exact(struct lab_run *run)
{
    const struct shop shop = read_shop(run->instance, &run->scratch);
    if (shop.count > EXACT_LIMIT) {
        return fail(&run->refusal, "it takes at most %d jobs, and this has %d", EXACT_LIMIT,
                    shop.count);
    }
    struct packing best = pack_lpt(&shop);
    if (shop.machines == 2) {
        best = better(&shop, best, pack_dffd(&shop));
    }
    int bound = lower_bound(&shop);
    while (bound < makespan(&shop, best) && !lab_is_stopped(run)) {
        const int end = (bound + makespan(&shop, best)) / 2;
        if (!pack_by(run, &shop, end, &best) && !run->was_stopped) {
            bound = end + 1;
        }
    }
    return report(run, &shop, best, bound);
}

static bool check(const struct node *instance, struct error *error)
{
    const int available = lab_whole(instance, "available");
    EACH_CHILD (time, node_find(instance, "times")) {
        if (lab_whole(time, NULL) > available) {
            return fail_at(error, time->at, "a job of %d fits in no period, as 'available' is %d",
                           lab_whole(time, NULL), available);
        }
    }
    return true;
}

enum { JOBS, MACHINES, AVAILABLE, UNAVAILABLE, SHORTEST, LONGEST };

static const struct setting settings[] = {
    [JOBS] = {"jobs", "how many jobs", SETTING_WHOLE, 12, 1, JOB_LIMIT, NULL},
    [MACHINES] = {"machines", "how many machines", SETTING_WHOLE, 2, 1, 2, NULL},
    [AVAILABLE] = {"available", "length of a working period", SETTING_WHOLE, 20, 1, TIME_LIMIT,
                   NULL},
    [UNAVAILABLE] = {"unavailable", "length of a stop", SETTING_WHOLE, 4, 0, TIME_LIMIT, NULL},
    [SHORTEST] = {"shortest", "least time, as a share of a period", SETTING_REAL, 0.2, 0, 1, NULL},
    [LONGEST] = {"longest", "greatest time, as a share of a period", SETTING_REAL, 0.6, 0, 1, NULL},
};

static void generate(const double *values, struct random *random, struct arena *arena,
                     struct node *instance)
{
    const int one = MAX(1, (int)lround(values[SHORTEST] * values[AVAILABLE]));
    const int other = MAX(1, (int)lround(values[LONGEST] * values[AVAILABLE]));
    for (int key = MACHINES; key <= UNAVAILABLE; key++) {
        node_add_real(arena, instance, settings[key].name, values[key]);
    }
    struct node *times = node_add_compact(arena, instance, "times", NODE_LIST);
    for (int job = 0; job < (int)values[JOBS]; job++) {
        node_add_integer(arena, times, NULL,
                         lab_draw_whole(random, MIN(one, other), MAX(one, other)));
    }
}

/* Theorem 3's for LPT on one machine, and Theorem 5's for DFFD on two. */
static double promised_ratio(int machines, double beta)
{
    if (machines == 2) {
        return (10 + 8 * beta) / 7;
    }
    return beta <= (sqrt(313) - 15) / 32   ? (44 + 44 * beta) / (33 + 36 * beta)
           : beta <= (sqrt(181) - 11) / 24 ? (29 + 28 * beta) / (22 + 20 * beta)
                                           : (9 + 8 * beta) / (7 + 4 * beta);
}

static double measured_ratio(const struct lab_trial *trial, int machines)
{
    return lab_trial_value(trial, machines == 1 ? "lpt" : "dffd") / lab_trial_value(trial, "exact");
}

static void review_ratio(struct lab_review *review, int machines, const char *name,
                         const char *theirs)
{
    static const int stops[] = {2, 9, 25, 100, 300}; /* each piece of Theorem 3 has one */
    const int count = lab_review_share(review, 5000);
    double nearest = 0;
    for (int i = 0; i < count && !lab_review_is_stopped(review); i++) {
        const int stop = stops[i % COUNT(stops)];
        struct lab_trial trial;
        lab_trial_begin(&trial, review,
                        label_of("jobs=%d machines=%d available=100 unavailable=%d longest=%s",
                                 5 + i % 7, machines, stop, i % 2 ? "0.5" : "0.8")
                            .text,
                        i);
        nearest = fmax(nearest,
                       measured_ratio(&trial, machines) / promised_ratio(machines, stop / 100.0));
        lab_trial_free(&trial);
    }
    lab_claim(review, name, theirs, lab_verdict_of(nearest <= 1 + 1e-12),
              "at worst %.1f%% of that, on %s of 5 to 11 jobs", 100 * nearest,
              label_count(count, "instance").text);
}

/* The abstract gives no tight instances. In ours, FFD opens a third bin where two would do. */
static void review_tightness(struct lab_review *review, int machines, const char *name)
{
    struct text yaml = {0};
    struct lab_trial trial;
    text_addf(&yaml, "machines: %d\navailable: 100000\nunavailable: 50000\n", machines);
    text_addf(&yaml, "times: [%s, 25001, 25001, 25001, 25001]\n",
              machines == 1 ? "49998, 25002" : "37501, 37501");
    lab_trial_parse(&trial, review->model, text_string(&yaml));
    const double ours = measured_ratio(&trial, machines), theirs = promised_ratio(machines, 0.5);
    lab_claim(review, name, label_of("the ratio can reach %.4f at beta = 0.5", theirs).text,
              lab_verdict_of(fabs(ours - theirs) < 1e-3), "%.4f, on 6 jobs of our choosing", ours);
    lab_trial_free(&trial);
    text_free(&yaml);
}

/* Lemma 2, for a packing by FFD that uses `excess` bins too many, with the last job in the last. */
static bool has_promised_bins(const struct shop *shop, struct packing ffd, int excess)
{
    const int last = bins_used(shop, ffd) - 1;
    int *sizes = LAB_NEW(shop->arena, int, last + 1),
        *longest = LAB_NEW(shop->arena, int, last + 1);
    int pairs = 0, triples = 0;
    for (int job = shop->count - 1; job >= 0; job--) {
        sizes[ffd.bins[job]]++;
        longest[ffd.bins[job]] = shop->times[job];
    }
    for (int bin = 0; bin < last; bin++) {
        pairs += sizes[bin] == 2 && 2 * longest[bin] <= shop->available;
        triples += sizes[bin] == 3;
    }
    return pairs >= 3 * (excess - 1) + sizes[last] && triples >= 4 * (excess - 1) + sizes[last];
}

static void review_lemmas(struct lab_review *review)
{
    const int count = lab_review_share(review, 3000);
    int within = 0, wasteful = 0, as_promised = 0;
    for (int i = 0; i < count && !lab_review_is_stopped(review); i++) {
        struct lab_trial trial;
        lab_trial_begin(
            &trial, review,
            label_of("jobs=%d machines=1 available=100 shortest=0.26 longest=0.52", 6 + i % 7).text,
            i);
        const struct shop shop = read_shop(trial.instance, &trial.arena);
        const struct packing ffd = pack_ffd(&shop);
        const int used = bins_used(&shop, ffd);
        const int least = (int)lab_trial_value(&trial, "exact") / shop.cycle + 1;
        within += 9 * used <= 11 * least + 6;
        if (used > least && ffd.bins[shop.count - 1] == used - 1) {
            wasteful++;
            as_promised += has_promised_bins(&shop, ffd, used - least);
        }
        lab_trial_free(&trial);
    }
    lab_claim(review, "Lemma 1", "FFD uses at most 11/9 of the fewest bins, plus 6/9",
              lab_verdict_of(within == count), "so on %d of %d instances", within, count);
    lab_claim(review, "Lemma 2", "where FFD wastes a bin, enough bins hold two jobs, and three",
              wasteful ? lab_verdict_of(as_promised == wasteful) : CLAIM_UNTESTABLE,
              "so on %d of the %d instances that met its conditions", as_promised, wasteful);
}

static void review_claims(struct lab_review *review)
{
    review_lemmas(review);
    review_ratio(review, 1, "Theorem 3", "on one machine, LPT is within r(beta) of the optimum");
    review_tightness(review, 1, "Theorem 3 is tight");
    lab_claim(review, "Theorem 4", "no polynomial method beats 1 + beta on two machines",
              CLAIM_UNTESTABLE, "no experiment can show it");
    review_ratio(review, 2, "Theorem 5", "on two machines, DFFD is within 10/7 + 8/7 beta");
    review_tightness(review, 2, "Theorem 5 is tight");
}

static const struct lab_key time_key = {.type = LAB_WHOLE, .least = 1, .most = TIME_LIMIT};
static const struct lab_key keys[] = {
    {.name = "machines", .type = LAB_WHOLE, .least = 1, .most = 2},
    {.name = "available", .type = LAB_WHOLE, .least = 1, .most = TIME_LIMIT},
    {.name = "unavailable", .type = LAB_WHOLE, .most = TIME_LIMIT},
    {.name = "times", .type = LAB_LIST, .least = 1, .most = JOB_LIMIT, .of = &time_key},
    {0},
};

static const struct lab_method methods[] = {
    {"lpt", "longest job first, wherever it ends soonest", solve_lpt},
    {"dffd", "first fit decreasing, with the last bins shared out; 2 machines", solve_dffd},
    {"exact", "bisection on the makespan, with a search for a packing", solve_exact},
};

const struct lab_model periodic_model = {
    .name = "periodic",
    .title = "Machines that stop at regular times",
    .authors = "Yu and Tan",
    .problem =
        "One or two machines work for a fixed period, stop for maintenance, and start again. "
        "No job may span a stop, and the last should end as early as it can.",
    .value_name = "makespan",
    .keys = keys,
    .check = check,
    .settings = settings,
    .setting_count = COUNT(settings),
    .generate = generate,
    .methods = methods,
    .method_count = COUNT(methods),
    .review = review_claims,
};
