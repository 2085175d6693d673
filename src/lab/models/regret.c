/*
 * The order of jobs on one machine with the least greatest regret: its total completion time less
 * that of shortest first, over every combination of the jobs' possible times. After Sharma, Ghosh
 * and Singh, "Relative robust total completion time scheduling problem on a single machine" (IWDSP
 * 2021). Invariant: the value is the order's true greatest regret, whatever a search estimated.
 */
#include "lab/matching.h"
#include "lab/review.h"

#include <math.h>

enum { MOST_JOBS = 100, MOST_TIMES = 12, EXACT_JOBS = 20, EXACT_NODES = 1000000, PATIENCE = 3 };
enum { JOBS, TIMES, LONGEST };

struct jobs {
    int count, time_count[MOST_JOBS];
    double times[MOST_JOBS][MOST_TIMES], least[MOST_JOBS], most[MOST_JOBS];
    double noise;  /* a smaller gain is only rounding */
    double *costs; /* room for an assignment problem */
};

struct sequence {
    int jobs[MOST_JOBS];
};

struct scenario {
    double times[MOST_JOBS];
    double regret;
};

struct effort {
    long moves, scenarios;
};

static struct jobs *read_jobs(const struct node *instance, struct arena *arena)
{
    struct jobs *jobs = LAB_NEW(arena, struct jobs, 1);
    EACH_CHILD (list, node_find(instance, "times")) {
        const int job = jobs->count++;
        jobs->least[job] = INFINITY;
        EACH_CHILD (item, list) {
            const double time = lab_real(item, NULL);
            jobs->times[job][jobs->time_count[job]++] = time;
            jobs->least[job] = fmin(jobs->least[job], time);
            jobs->most[job] = fmax(jobs->most[job], time);
            jobs->noise = fmax(jobs->noise, 1e-10 * time);
        }
    }
    jobs->costs = LAB_NEW(arena, double, jobs->count * jobs->count);
    return jobs;
}

/* Each pair of jobs in the wrong order costs the difference of their times. */
static double pair_regret(double earlier, double later)
{
    return earlier > later ? earlier - later : 0;
}

static double regret_in(const double *times, const int *order, int count)
{
    double regret = 0;
    for (int i = 0; i < count; i++) {
        for (int later = i + 1; later < count; later++) {
            regret += pair_regret(times[order[i]], times[order[later]]);
        }
    }
    return regret;
}

/*
 * Against a rival order, a job that the rival puts later is worst at its longest, and any other at
 * its shortest. So the strongest rival solves an assignment problem (Daniels and Kouvelis, 1995).
 * Only the first `uncertain` jobs of the order may be longer than their least.
 */
static struct scenario worst_case(const struct jobs *jobs, const int *order, int uncertain)
{
    const int count = jobs->count;
    int rival[MOST_JOBS];
    struct scenario worst = {0};
    for (int i = 0; i < count; i++) {
        for (int place = 0; place < count; place++) {
            const double *times = place > i && i < uncertain ? jobs->most : jobs->least;
            jobs->costs[i * count + place] = (i - place) * times[order[i]];
        }
    }
    matching_cheapest(jobs->costs, count, rival);
    for (int place = 0; place < count; place++) {
        const int i = rival[place];
        worst.times[order[i]] = (place > i && i < uncertain ? jobs->most : jobs->least)[order[i]];
    }
    worst.regret = regret_in(worst.times, order, count);
    return worst;
}

static struct sequence by_midpoint(const struct jobs *jobs)
{
    double sums[MOST_JOBS] = {0};
    struct sequence sequence = {0};
    for (int job = 0; job < jobs->count; job++) {
        sums[job] = jobs->least[job] + jobs->most[job];
    }
    matching_sorted(sums, jobs->count, sequence.jobs);
    return sequence;
}

static void draw_lane(struct lab_run *run, const char *name, const int *order, int count,
                      const double *times)
{
    const int lane = picture_add_lane(&run->picture, label_of("%s", name));
    double clock = 0;
    for (int i = 0; i < count; i++) {
        picture_add_job(&run->picture, lane, order[i], clock, clock + times[order[i]]);
        clock += times[order[i]];
    }
}

static void report(struct lab_run *run, const struct jobs *jobs, const int *order)
{
    const struct scenario worst = worst_case(jobs, order, jobs->count);
    int hindsight[MOST_JOBS];
    matching_sorted(worst.times, jobs->count, hindsight);
    run->value = worst.regret;
    run->is_optimal = run->is_optimal || worst.regret == 0;
    lab_add_indexes(&run->arena, run->solution, "order", order, jobs->count);
    lab_add_reals(&run->arena, run->solution, "scenario", worst.times, jobs->count);
    text_add(&run->summary, "order");
    for (int i = 0; i < jobs->count; i++) {
        text_addf(&run->summary, " %d", order[i] + 1);
    }
    run->picture.axis = "time in the order's worst scenario";
    draw_lane(run, "chosen", order, jobs->count, worst.times);
    draw_lane(run, "hindsight", hindsight, jobs->count, worst.times);
}

/* For each position and each time of its job, the regret of the pairs that the job is in. */
struct shares {
    double of[MOST_JOBS][MOST_TIMES];
};

/* Counts the job at `position`, with this time, into the others' shares, or with -1 out of them. */
static void count_in(struct shares *shares, const struct jobs *jobs, const int *order, int position,
                     double time, int sign)
{
    for (int i = 0; i < jobs->count; i++) {
        for (int t = 0; i != position && t < jobs->time_count[order[i]]; t++) {
            const double own = jobs->times[order[i]][t];
            shares->of[i][t] +=
                sign * (i < position ? pair_regret(own, time) : pair_regret(time, own));
        }
    }
}

/* Procedure 2: moves to the worst adjacent scenario, until three moves bring nothing worse. */
static struct scenario estimate_worst(const struct jobs *jobs, const int *order,
                                      struct scenario now, struct effort *effort)
{
    struct shares shares = {0};
    int chosen[MOST_JOBS] = {0};
    for (int i = 0; i < jobs->count; i++) {
        count_in(&shares, jobs, order, i, now.times[order[i]], 1);
        while (jobs->times[order[i]][chosen[i]] != now.times[order[i]]) {
            chosen[i]++;
        }
    }
    now.regret = regret_in(now.times, order, jobs->count);
    struct scenario worst = now;
    int moved = -1;
    for (int idle = 0; idle < PATIENCE; idle++) {
        const int barred = moved; /* or a tie would only go to and fro */
        int pick = -1;
        double gain = -INFINITY;
        for (int i = 0; i < jobs->count; i++) {
            effort->scenarios += jobs->time_count[order[i]] - 1;
            for (int t = 0; i != barred && t < jobs->time_count[order[i]]; t++) {
                if (t != chosen[i] && shares.of[i][t] - shares.of[i][chosen[i]] > gain) {
                    gain = shares.of[i][t] - shares.of[i][chosen[i]];
                    moved = i;
                    pick = t;
                }
            }
        }
        if (pick < 0) {
            break;
        }
        const int job = order[moved];
        count_in(&shares, jobs, order, moved, now.times[job], -1);
        chosen[moved] = pick;
        now.times[job] = jobs->times[job][pick];
        count_in(&shares, jobs, order, moved, now.times[job], 1);
        now.regret += gain;
        if (now.regret > worst.regret + jobs->noise) {
            worst = now;
            idle = -1;
        }
    }
    return worst;
}

/* Procedure 1: takes the best exchange of two adjacent jobs, while it is no worse. */
static struct sequence descend(struct lab_run *run, const struct jobs *jobs, double *estimate,
                               struct effort *effort)
{
    struct sequence now = by_midpoint(jobs);
    struct scenario worst = {0};
    for (int job = 0; job < jobs->count; job++) {
        worst.times[job] = jobs->times[job][0];
    }
    worst = estimate_worst(jobs, now.jobs, worst, effort);
    int exchanged = -1;
    for (int ties = 0; ties < PATIENCE;) {
        const int barred = exchanged;
        struct scenario best = {.regret = INFINITY};
        for (int i = 0; i + 1 < jobs->count && !lab_is_stopped(run); i++) {
            struct sequence next = now;
            memory_move_item(next.jobs, sizeof *next.jobs, i, i + 1);
            const struct scenario found = estimate_worst(jobs, next.jobs, worst, effort);
            if (i != barred && found.regret < best.regret) {
                best = found;
                exchanged = i;
            }
        }
        if (best.regret > worst.regret) {
            break;
        }
        ties = best.regret < worst.regret - jobs->noise ? 0 : ties + 1;
        memory_move_item(now.jobs, sizeof *now.jobs, exchanged, exchanged + 1);
        worst = best;
        effort->moves++;
    }
    *estimate = worst.regret;
    return now;
}

static bool solve_local(struct lab_run *run)
{
    const struct jobs *jobs = read_jobs(run->instance, &run->scratch);
    struct effort effort = {0};
    double estimate = 0;
    const struct sequence found = descend(run, jobs, &estimate, &effort);
    report(run, jobs, found.jobs);
    text_addf(&run->summary, "; Procedure 2 put its regret at %.8g", estimate);
    node_add_real(&run->arena, run->solution, "estimate", estimate);
    node_add_integer(&run->arena, run->solution, "moves", effort.moves);
    node_add_integer(&run->arena, run->solution, "scenarios_weighed", effort.scenarios);
    return true;
}

struct tree {
    struct lab_run *run;
    const struct jobs *jobs;
    struct sequence best;
    double regret;
    int nodes;
    bool is_cut_short;
};

/*
 * The jobs from `placed` on are in order of their least times, at which they add no regret among
 * themselves; so the worst case with them held there bounds every way to go on. A job never needs
 * to precede one whose least and most are both no greater (Daniels and Kouvelis).
 */
static void branch(struct tree *tree, const struct sequence *sequence, int placed)
{
    const struct jobs *jobs = tree->jobs;
    if (++tree->nodes > EXACT_NODES || (tree->nodes % 128 == 1 && lab_is_stopped(tree->run))) {
        tree->is_cut_short = true;
        return;
    }
    const double bound = worst_case(jobs, sequence->jobs, placed).regret;
    if (bound >= tree->regret) {
        return;
    }
    if (placed == jobs->count) {
        tree->best = *sequence;
        tree->regret = bound;
    }
    double least_most = INFINITY;
    for (int i = placed; i < jobs->count && !tree->is_cut_short; i++) {
        if (jobs->most[sequence->jobs[i]] < least_most) {
            least_most = jobs->most[sequence->jobs[i]];
            struct sequence next = *sequence;
            memory_move_item(next.jobs, sizeof *next.jobs, i, placed);
            branch(tree, &next, placed + 1);
        }
    }
}

static bool solve_exact(struct lab_run *run)
{
    const struct jobs *jobs = read_jobs(run->instance, &run->scratch);
    if (jobs->count > EXACT_JOBS) {
        return fail(&run->refusal, "the instance has %d jobs, and exact takes at most %d",
                    jobs->count, EXACT_JOBS);
    }
    struct tree tree = {.run = run, .jobs = jobs, .best = by_midpoint(jobs)};
    struct sequence root = {0};
    tree.regret = worst_case(jobs, tree.best.jobs, jobs->count).regret;
    matching_sorted(jobs->least, jobs->count, root.jobs);
    branch(&tree, &root, 0);
    run->is_optimal = !tree.is_cut_short;
    report(run, jobs, tree.best.jobs);
    return true;
}

static void generate(const double *settings, struct random *random, struct arena *arena,
                     struct node *instance)
{
    struct node *list = node_add(arena, instance, "times", NODE_LIST);
    for (int job = 0; job < (int)settings[JOBS]; job++) {
        double times[MOST_TIMES] = {0};
        for (int t = 0; t < (int)settings[TIMES]; t++) {
            times[t] = lab_draw_whole(random, 1, (int)settings[LONGEST]);
        }
        lab_add_reals(arena, list, NULL, times, (int)settings[TIMES]);
    }
}

/* Over every time of the jobs from `job` on, or only over their extremes. */
static double enumerate_worst(const struct jobs *jobs, const int *order, double *times, int job,
                              bool extremes_only)
{
    if (job == jobs->count) {
        return regret_in(times, order, jobs->count);
    }
    double worst = 0;
    for (int t = 0; t < jobs->time_count[job]; t++) {
        times[job] = jobs->times[job][t];
        if (!extremes_only || times[job] == jobs->least[job] || times[job] == jobs->most[job]) {
            worst = fmax(worst, enumerate_worst(jobs, order, times, job + 1, extremes_only));
        }
    }
    return worst;
}

static void review_lemma(struct lab_review *review)
{
    const int count = lab_review_share(review, 500);
    int held = 0;
    for (int i = 0; i < count && !lab_review_is_stopped(review); i++) {
        struct lab_trial trial;
        lab_trial_begin(&trial, review, "jobs=6 times=4", i);
        const struct jobs *jobs = read_jobs(trial.instance, &trial.arena);
        const int order[MOST_JOBS] = {0, 1, 2, 3, 4, 5}; /* a random order, as the jobs are */
        double times[MOST_JOBS] = {0};
        const double of_all = enumerate_worst(jobs, order, times, 0, false);
        held += enumerate_worst(jobs, order, times, 0, true) == of_all;
        lab_trial_free(&trial);
    }
    lab_claim(review, "Lemma 1",
              "an order's worst scenario has every time at its least or its most",
              lab_verdict_of(held == count),
              "holds for %d of %d orders of 6 jobs, against all 4,096 scenarios", held, count);
}

static void review_quality(struct lab_review *review)
{
    const int count = lab_review_share(review, 300);
    int true_estimates = 0;
    int optimal = 0;
    double excess = 0;
    for (int i = 0; i < count && !lab_review_is_stopped(review); i++) {
        struct lab_trial trial;
        lab_trial_begin(&trial, review, "jobs=8 times=3", i);
        struct lab_run local = lab_trial_solve(&trial, "local");
        const double least = lab_trial_value(&trial, "exact");
        true_estimates += lab_real(local.solution, "estimate") == local.value;
        optimal += local.value == least;
        excess += (local.value - least) / fmax(least, 1);
        lab_run_free(&local);
        lab_trial_free(&trial);
    }
    lab_claim(review, "Procedure 2", "finds the exact worst case on small problems",
              lab_verdict_of(true_estimates == count),
              "exact for %d of the %d orders that the search ended on, with 8 jobs", true_estimates,
              count);
    lab_claim(review, "Local search", "results are \"very encouraging\"; no figures or data given",
              CLAIM_UNTESTABLE, "optimal on %d of %d instances of 8 jobs; %.1f%% above on average",
              optimal, count, 100 * excess / count);
}

static void review_growth(struct lab_review *review)
{
    double weighed[2] = {0};
    for (int i = 0; i < 2 * lab_review_share(review, 10) && !lab_review_is_stopped(review); i++) {
        struct lab_trial trial;
        lab_trial_begin(&trial, review, i % 2 ? "jobs=32" : "jobs=8", i);
        struct lab_run local = lab_trial_solve(&trial, "local");
        weighed[i % 2] += lab_real(local.solution, "scenarios_weighed");
        lab_run_free(&local);
        lab_trial_free(&trial);
    }
    const double power = log(weighed[1] / weighed[0]) / log(4);
    lab_claim(review, "Running time", "the search \"appears to be linear time\"",
              lab_verdict_of(power < 1.5),
              "the scenarios weighed grow as n to the power %.1f, from 8 to 32 jobs", power);
}

static void review_claims(struct lab_review *review)
{
    review_lemma(review);
    review_quality(review);
    review_growth(review);
}

static const struct lab_key time_key = {.type = LAB_REAL, .least = 0, .most = 1e9};
static const struct lab_key job_key = {
    .type = LAB_LIST, .least = 1, .most = MOST_TIMES, .of = &time_key};
static const struct lab_key keys[] = {
    {.name = "times", .type = LAB_LIST, .least = 1, .most = MOST_JOBS, .of = &job_key},
    {0},
};

static const struct setting settings[] = {
    [JOBS] = {"jobs", "number of jobs", SETTING_WHOLE, 8, 1, MOST_JOBS, NULL},
    [TIMES] = {"times", "possible times of each job", SETTING_WHOLE, 3, 1, MOST_TIMES, NULL},
    [LONGEST] = {"longest", "times are drawn from 1 to this", SETTING_WHOLE, 20, 1, 1e6, NULL},
};

static const struct lab_method methods[] = {
    {"local", "the abstract's local search, over orders and over scenarios", solve_local},
    {"exact", "branch and bound, with each worst case found by assignment", solve_exact},
};

const struct lab_model regret_model = {
    .name = "regret",
    .title = "Least regret when times are uncertain",
    .authors = "Sharma, Ghosh and Singh",
    .problem = "Each job on one machine will take one of several times, and the order must be "
               "chosen before they are known. Find the order whose total completion time is, at "
               "worst, least above the best in hindsight.",
    .value_name = "greatest regret",
    .keys = keys,
    .settings = settings,
    .setting_count = COUNT(settings),
    .generate = generate,
    .methods = methods,
    .method_count = COUNT(methods),
    .review = review_claims,
};
