/*
 * Least makespan on one machine that never idles, where a job takes `before` if it starts before
 * its date (it is early) and `after` otherwise (late). The problem is from B. Mor and G. Mosheiov,
 * "Single machine scheduling with step-learning", IWDSP 2021, which names DP1 and DP2 without
 * giving them; these are ours.
 *
 * The makespan is the sum of every `after`, plus the loss: `before` - `after` over the early jobs.
 * Some optimum runs the early jobs first, up to a boundary, in order of date + `before` (not of
 * date, as the abstract's Property 2 has it), and then the late jobs in order of date.
 */
#include "base/sort.h"
#include "lab/review.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum {
    JOB_LIMIT = 2000,
    TIME_LIMIT = 10000,
    DATE_LIMIT = 100000000,
    NEVER = 1000000000, /* the loss of what cannot be done */
    DP1_CELL_LIMIT = 25000000,
    DP2_CELL_LIMIT = 200000000,
    STATE_LIMIT = 8000000,
};

struct job {
    int before, after, date, number;
};

struct shop {
    struct arena *arena;
    struct job *jobs;
    int count, total_before, total_after;
    int horizon; /* no early job ends later */
};

static struct shop read_shop(const struct node *instance, struct arena *arena)
{
    struct shop shop = {.arena = arena,
                        .jobs = LAB_NEW(arena, struct job, lab_count(instance, "jobs"))};
    EACH_CHILD (item, node_find(instance, "jobs")) {
        const struct job job = {lab_whole(item, "before"), lab_whole(item, "after"),
                                lab_whole(item, "date"), shop.count};
        shop.jobs[shop.count++] = job;
        shop.total_before += job.before;
        shop.total_after += job.after;
        shop.horizon = MAX(shop.horizon, job.date - 1 + job.before);
    }
    shop.horizon = MIN(shop.horizon, shop.total_before);
    return shop;
}

static int end_of(struct job job, int start)
{
    return start + (start < job.date ? job.before : job.after);
}

static int loss_of(const struct shop *shop, const struct job *order)
{
    int time = 0;
    for (int i = 0; i < shop->count; i++) {
        time = end_of(order[i], time);
    }
    return time - shop->total_after;
}

/* Jobs dated up to the boundary by date + `before`, and then the others by date. */
static void arrange(const struct shop *shop, int boundary, struct job *order)
{
    struct keyed *keys = NEW(struct keyed, shop->count);
    for (int i = 0; i < shop->count; i++) {
        const struct job job = shop->jobs[i];
        const bool is_past = job.date <= boundary;
        keys[i] = (struct keyed){!is_past, job.date + (is_past ? job.before : 0), i};
    }
    sort_keyed(keys, shop->count);
    for (int i = 0; i < shop->count; i++) {
        order[i] = shop->jobs[keys[i].item];
    }
    free(keys);
}

static void put_early_first(int count, const struct job *jobs, const bool *is_early,
                            struct job *order)
{
    for (int pass = 0; pass < 2; pass++) {
        for (int i = 0; i < count; i++) {
            if (is_early[i] == (pass == 0)) {
                *order++ = jobs[i];
            }
        }
    }
}

/* A first schedule, to beat or to stop with: always the job that loses least for its length. */
static struct job *greedy_order(const struct shop *shop)
{
    struct job *order = LAB_NEW(shop->arena, struct job, shop->count);
    memcpy(order, shop->jobs, (size_t)shop->count * sizeof *order);
    for (int i = 0, time = 0; i < shop->count; i++) {
        int best = i;
        double most = 0;
        for (int k = i; k < shop->count; k++) {
            const double kept = (double)order[k].after / (end_of(order[k], time) - time);
            if (kept > most) {
                most = kept;
                best = k;
            }
        }
        memory_move_item(order, sizeof *order, best, i);
        time = end_of(order[i], time);
    }
    return order;
}

static bool has_common_date(const struct shop *shop)
{
    bool has = true;
    for (int i = 1; i < shop->count; i++) {
        has &= shop->jobs[i].date == shop->jobs[0].date;
    }
    return has;
}

static bool report(struct lab_run *run, const struct shop *shop, const struct job *order,
                   int least_loss)
{
    int *numbers = LAB_NEW(shop->arena, int, shop->count);
    int *early = LAB_NEW(shop->arena, int, shop->count);
    int time = 0, early_count = 0;
    picture_add_lane(&run->picture, label_of("machine"));
    text_add(&run->summary, "order");
    for (int i = 0; i < shop->count; i++) {
        const struct job job = order[i];
        picture_add_bar(&run->picture, (struct lab_bar){0, time, end_of(job, time), job.number,
                                                        time < job.date ? BAR_SPECIAL : BAR_JOB,
                                                        label_of("J%d", job.number + 1)});
        if (time < job.date) {
            early[early_count++] = job.number;
        }
        if (i <= 15) {
            text_add(&run->summary, i < 15 ? label_of(" %d", job.number + 1).text : " ...");
        }
        numbers[i] = job.number;
        time = end_of(job, time);
    }
    if (has_common_date(shop) && order[0].date >= 0 && order[0].date <= time) {
        picture_add_mark(&run->picture, order[0].date, label_of("learning date"));
    }
    text_addf(&run->summary, "; %d early, which costs %d", early_count, time - shop->total_after);
    run->picture.axis = "time";
    run->picture.special = "early: starts before its date";
    run->value = time;
    run->bound = shop->total_after + least_loss;
    run->is_optimal = run->value == run->bound;
    lab_add_indexes(&run->arena, run->solution, "order", numbers, shop->count);
    lab_add_indexes(&run->arena, run->solution, "early", early, early_count);
    return true;
}

static bool fits_table(struct lab_run *run, const struct shop *shop, int limit)
{
    return (int64_t)shop->count * shop->horizon <= limit ||
           fail(&run->refusal, "it takes at most %d million jobs x times, and this has %d x %d",
                limit / 1000000, shop->count, shop->horizon);
}

/*
 * DP1. Once the boundary is fixed, a job dated up to it can always be late, and any other can
 * always be early. So each job has one condition left, and `arrange` gives one order that serves
 * both. A state is the early work and the loss so far. Less loss is not always better, since a late
 * job may need the delay to reach its date, so all are kept that can still end within a ceiling.
 */
struct state {
    int work, loss, parent;
};

struct program {
    struct lab_run *run;
    const struct shop *shop;
    struct job *jobs, *best;
    int *to_come; /* [k][work]: a bound on the loss of jobs k and on, if so much of them is early */
    bool *is_early;
    struct state *states;
    int state_count, best_loss;
};

static int *row(const struct program *program, int k)
{
    return program->to_come + (size_t)k * (size_t)(program->shop->horizon + 1);
}

/*
 * Fills `to_come` up to `width`, as if the machine could idle and had only to end within the
 * ceiling: then less loss is always better. Early jobs end at `boundary`; with -1, anywhere.
 */
static void relax(struct program *program, int boundary, int ceiling)
{
    const struct shop *shop = program->shop;
    const int width = boundary < 0 ? shop->horizon : boundary;
    arrange(shop, boundary < 0 ? -NEVER : boundary, program->jobs);
    for (int work = 0; work <= width; work++) {
        row(program, shop->count)[work] = work ? NEVER : 0;
    }
    for (int k = shop->count - 1, after = 0; k >= 0; k--) {
        const struct job job = program->jobs[k];
        const int *next = row(program, k + 1);
        int *here = row(program, k);
        after += job.after;
        /* The late jobs from here on take after - work + loss, and must fit behind this date. */
        const int room =
            job.date > boundary ? shop->total_after + ceiling - job.date - after : ceiling;
        for (int work = 0; work <= width; work++) {
            here[work] = next[work] <= room + work ? next[work] : NEVER;
        }
        const int least = MAX(job.before, boundary < 0 ? 0 : boundary - job.date + 1);
        for (int work = least; work <= width; work++) {
            here[work] = MIN(here[work], next[work - job.before] + job.before - job.after);
        }
    }
}

static bool comes_before(struct state a, struct state b)
{
    return a.work != b.work ? a.work < b.work : a.loss < b.loss;
}

/* Decides job k in the states from `first` on. Merging keeps the new layer sorted and distinct. */
static void extend(struct program *program, int k, int first, int boundary, int ceiling, int after)
{
    const struct job job = program->jobs[k];
    const int *to_come = row(program, k + 1);
    const int end = program->state_count;
    for (int late = first, early = first; early < end && program->state_count < STATE_LIMIT;) {
        const struct state from = program->states[early];
        struct state state = {from.work + job.before, from.loss + job.before - job.after, early};
        bool is_allowed = from.work < job.date;
        if (late < end && comes_before(program->states[late], state)) {
            state = program->states[late];
            state.parent = late++;
            is_allowed = boundary + after - state.work + state.loss >= job.date;
        } else {
            early++;
        }
        if (is_allowed && state.work <= boundary &&
            state.loss + to_come[boundary - state.work] <= ceiling &&
            (program->state_count == end ||
             comes_before(program->states[program->state_count - 1], state))) {
            PUSH(program->states, program->state_count, state);
        }
    }
}

/* Keeps the best schedule with this boundary, if within the ceiling. False if it had to give up. */
static bool try_boundary(struct program *program, int boundary, int ceiling)
{
    const int count = program->shop->count;
    int first = 0;
    relax(program, boundary, ceiling);
    program->state_count = 0;
    PUSH(program->states, program->state_count, (struct state){0});
    for (int k = 0, after = 0; k < count && first < program->state_count; k++) {
        const int end = program->state_count;
        extend(program, k, first, boundary, ceiling, after);
        if (program->state_count == STATE_LIMIT || lab_is_stopped(program->run)) {
            return false;
        }
        after += program->jobs[k].after;
        first = end;
    }
    if (first < program->state_count) {
        struct state state = program->states[first];
        program->best_loss = state.loss;
        for (int k = count - 1; k >= 0; k--) {
            program->is_early[k] = state.work != program->states[state.parent].work;
            state = program->states[state.parent];
        }
        put_early_first(count, program->jobs, program->is_early, program->best);
    }
    return true;
}

/* The least loss of early jobs that fill each length exactly, whatever becomes of the late ones. */
static int *early_losses(const struct shop *shop, const struct job *order, bool *is_taken)
{
    int *losses = LAB_NEW(shop->arena, int, shop->horizon + 1);
    for (int work = 1; work <= shop->horizon; work++) {
        losses[work] = NEVER;
    }
    for (int k = 0; k < shop->count; k++) {
        const struct job job = order[k];
        for (int start = MIN(job.date - 1, shop->horizon - job.before); start >= 0; start--) {
            const int loss = losses[start] + job.before - job.after, end = start + job.before;
            if (loss < losses[end]) {
                losses[end] = loss;
                if (is_taken) {
                    is_taken[k * (shop->horizon + 1) + end] = true;
                }
            }
        }
    }
    return losses;
}

/* The boundaries that neither relaxation rules out, the most promising first. */
static int list_boundaries(struct program *program, const int *losses, int ceiling,
                           struct keyed *boundaries)
{
    int count = 0;
    relax(program, -1, ceiling);
    for (int boundary = 0; boundary <= program->shop->horizon; boundary++) {
        const int bound = MAX(losses[boundary], row(program, 0)[boundary]);
        if (bound <= ceiling) {
            boundaries[count++] = (struct keyed){.key = bound, .item = boundary};
        }
    }
    sort_keyed(boundaries, count);
    return count;
}

/* Gives the least loss that is not ruled out. Low ceilings are cheap, so they are tried first. */
static int raise_ceiling(struct program *program)
{
    const struct shop *shop = program->shop;
    struct keyed *boundaries = LAB_NEW(shop->arena, struct keyed, shop->horizon + 1);
    arrange(shop, NEVER, program->jobs);
    const int *losses = early_losses(shop, program->jobs, NULL);
    int least = 0;
    for (int most = program->best_loss; least < most && !lab_is_stopped(program->run);) {
        const int middle = (least + most) / 2;
        if (list_boundaries(program, losses, middle, boundaries)) {
            most = middle;
        } else {
            least = middle + 1;
        }
    }
    for (int step = 1; least < program->best_loss && !lab_is_stopped(program->run); step *= 2) {
        int ceiling = MIN(least + step, program->best_loss) - 1;
        const int count = list_boundaries(program, losses, ceiling, boundaries);
        for (int i = 0; i < count && boundaries[i].key <= ceiling && least <= ceiling; i++) {
            if (!try_boundary(program, boundaries[i].item, ceiling)) {
                return least;
            }
            ceiling = MIN(ceiling, program->best_loss - 1);
        }
        least = ceiling + 1;
    }
    return least;
}

static bool solve_dp1(struct lab_run *run)
{
    const struct shop shop = read_shop(run->instance, &run->scratch);
    if (!fits_table(run, &shop, DP1_CELL_LIMIT)) {
        return false;
    }
    struct program program = {
        .run = run,
        .shop = &shop,
        .jobs = LAB_NEW(shop.arena, struct job, shop.count),
        .best = greedy_order(&shop),
        .to_come = LAB_NEW(shop.arena, int, (shop.count + 1) * (shop.horizon + 1)),
        .is_early = LAB_NEW(shop.arena, bool, shop.count),
    };
    program.best_loss = loss_of(&shop, program.best);
    const int least = raise_ceiling(&program);
    report(run, &shop, program.best, least);
    if (program.state_count == STATE_LIMIT) {
        text_addf(&run->summary, "; gave up at %d million states", STATE_LIMIT / 1000000);
    }
    free(program.states);
    return true;
}

/* DP2. With one date, the late jobs need only that the early ones reach it: a knapsack. */
static bool solve_dp2(struct lab_run *run)
{
    const struct shop shop = read_shop(run->instance, &run->scratch);
    if (!has_common_date(&shop)) {
        return fail(&run->refusal, "it needs one common date, and these jobs' dates differ");
    }
    if (!fits_table(run, &shop, DP2_CELL_LIMIT)) {
        return false;
    }
    struct job *jobs = LAB_NEW(shop.arena, struct job, shop.count);
    struct job *order = LAB_NEW(shop.arena, struct job, shop.count);
    bool *is_taken = LAB_NEW(shop.arena, bool, shop.count *(shop.horizon + 1));
    bool *is_early = LAB_NEW(shop.arena, bool, shop.count);
    arrange(&shop, NEVER, jobs);
    const int *losses = early_losses(&shop, jobs, is_taken);
    int boundary = CLAMP(jobs[0].date, 0, shop.horizon);
    for (int work = boundary; work <= shop.horizon; work++) {
        boundary = losses[work] < losses[boundary] ? work : boundary;
    }
    for (int k = shop.count - 1, work = boundary; k >= 0; k--) {
        is_early[k] = is_taken[k * (shop.horizon + 1) + work];
        work -= is_early[k] ? jobs[k].before : 0;
    }
    put_early_first(shop.count, jobs, is_early, order);
    return report(run, &shop, order, losses[boundary]);
}

static bool check(const struct node *instance, struct error *error)
{
    EACH_CHILD (job, node_find(instance, "jobs")) {
        if (lab_whole(job, "after") > lab_whole(job, "before")) {
            return fail_at(error, node_find(job, "after")->at,
                           "'after' must be at most 'before', %d, since learning shortens a job",
                           lab_whole(job, "before"));
        }
    }
    return true;
}

enum { JOBS, LONGEST, DATE, SPREAD };

static const struct setting settings[] = {
    [JOBS] = {"jobs", "how many jobs", SETTING_WHOLE, 8, 1, JOB_LIMIT, NULL},
    [LONGEST] = {"longest", "greatest time before learning", SETTING_WHOLE, 20, 1, TIME_LIMIT,
                 NULL},
    [DATE] = {"date", "mean date, as a share of all the work", SETTING_REAL, 0.4, 0, 1, NULL},
    [SPREAD] = {"spread", "how far dates stray, as a share; 0 for one date", SETTING_REAL, 0, 0, 1,
                NULL},
};

static void generate(const double *values, struct random *random, struct arena *arena,
                     struct node *instance)
{
    struct node *jobs = node_add(arena, instance, "jobs", NODE_LIST);
    double mean = 0;
    for (int i = 0; i < (int)values[JOBS]; i++) {
        struct node *job = node_add_compact(arena, jobs, NULL, NODE_MAP);
        const int before = lab_draw_whole(random, 1, (int)values[LONGEST]);
        node_add_integer(arena, job, "before", before);
        node_add_integer(arena, job, "after", lab_draw_whole(random, 1, before));
        mean += before * values[DATE];
    }
    for (struct node *job = jobs->first; job; job = job->next) {
        node_add_integer(arena, job, "date",
                         lab_draw_whole(random, (int)lround(mean * (1 - values[SPREAD])),
                                        (int)lround(mean * (1 + values[SPREAD]))));
    }
}

enum property { EARLY_FIRST, EARLY_BY_DATE, LATE_BY_DATE };

/* The least makespan of the orders that have the property. `dates` are the last early and late. */
static int best_with(const struct shop *shop, enum property property, unsigned done, int time,
                     int early_date, int late_date)
{
    int best = done + 1 == 1U << shop->count ? time : NEVER;
    for (int i = 0; i < shop->count; i++) {
        const struct job job = shop->jobs[i];
        const bool is_early = time < job.date;
        const bool breaks = property == EARLY_FIRST     ? is_early && late_date > -NEVER
                            : property == EARLY_BY_DATE ? is_early && job.date < early_date
                                                        : !is_early && job.date < late_date;
        if (!(done >> i & 1) && !breaks) {
            const int end =
                best_with(shop, property, done | 1U << i, end_of(job, time),
                          is_early ? job.date : early_date, is_early ? late_date : job.date);
            best = MIN(best, end);
        }
    }
    return best;
}

static int trial_best_with(struct lab_trial *trial, enum property property)
{
    const struct shop shop = read_shop(trial->instance, &trial->arena);
    return best_with(&shop, property, 0, 0, -NEVER, -NEVER);
}

static void review_properties(struct lab_review *review)
{
    const int count = lab_review_share(review, 3000);
    int held[LATE_BY_DATE + 1] = {0};
    struct lab_trial trial;
    for (int i = 0; i < count && !lab_review_is_stopped(review); i++) {
        lab_trial_begin(&trial, review, "jobs=6 longest=10 date=0.4 spread=0.5", i);
        const double optimum = lab_trial_value(&trial, "dp1");
        for (int property = 0; property < COUNT(held); property++) {
            held[property] += trial_best_with(&trial, (enum property)property) == optimum;
        }
        lab_trial_free(&trial);
    }
    lab_claim(review, "Property 1", "some optimum has the early jobs before the late",
              lab_verdict_of(held[EARLY_FIRST] == count), "so on %d of %d instances of 6 jobs",
              held[EARLY_FIRST], count);
    lab_trial_parse(&trial, review->model,
                    "jobs: [{before: 3, after: 1, date: 8}, {before: 7, after: 3, date: 11},"
                    " {before: 8, after: 4, date: 12}, {before: 9, after: 8, date: 6},"
                    " {before: 6, after: 1, date: 12}]");
    const int by_date = trial_best_with(&trial, EARLY_BY_DATE);
    const double optimum = lab_trial_value(&trial, "dp1");
    lab_trial_free(&trial);
    lab_claim(review, "Property 2", "some optimum has the early jobs in order of date",
              lab_verdict_of(by_date == optimum && held[EARLY_BY_DATE] == count),
              "%d that way, but %.0f at best, for (before after date) 3 1 8, 7 3 11, 8 4 12, "
              "9 8 6, 6 1 12",
              by_date, optimum);
    lab_claim(review, "Property 3", "some optimum has the late jobs in order of date",
              lab_verdict_of(held[LATE_BY_DATE] == count), "so on %d of %d instances of 6 jobs",
              held[LATE_BY_DATE], count);
}

static double processor_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* The abstract does not give its ranges. Ours run from early dates to dates that few jobs reach. */
static void review_time(struct lab_review *review, const char *method, int jobs, double theirs,
                        bool is_common)
{
    static const double dates[] = {0.1, 0.25, 0.5, 0.75}, spreads[] = {1, 0.5, 0.1};
    const int count = lab_review_share(review, COUNT(dates) * COUNT(spreads));
    int proven = 0;
    double worst = 0;
    for (int i = 0; i < count && !lab_review_is_stopped(review); i++) {
        struct lab_trial trial;
        lab_trial_begin(&trial, review,
                        label_of("jobs=%d longest=100 date=%g spread=%g", jobs,
                                 dates[i % COUNT(dates)],
                                 is_common ? 0 : spreads[i % COUNT(spreads)])
                            .text,
                        i);
        const double began = processor_seconds();
        struct lab_run run = lab_trial_solve(&trial, method);
        worst = fmax(worst, processor_seconds() - began);
        proven += run.is_optimal;
        lab_run_free(&run);
        lab_trial_free(&trial);
    }
    lab_claim(review, label_of("Time of %s", method).text,
              label_of("%d jobs in at most %.1f s; the ranges are not given", jobs, theirs).text,
              lab_verdict_of(proven == count && worst <= theirs),
              "ours: %.3f s at most, 1/%.0f of it; %d of %d proven; times 1-100, mean date 10-75%% "
              "of the work",
              worst, theirs / fmax(worst, 1e-6), proven, count);
}

static void review_claims(struct lab_review *review)
{
    review_properties(review);
    lab_claim(review, "Theorems 1 to 3", "the problem is NP-hard; the orders of DP1 and DP2",
              CLAIM_UNTESTABLE, "neither program is given, so dp1 and dp2 are ours");
    review_time(review, "dp1", 175, 46.1, false);
    review_time(review, "dp2", 500, 12.9, true);
}

static const struct lab_key job_keys[] = {
    {.name = "before", .type = LAB_WHOLE, .least = 1, .most = TIME_LIMIT},
    {.name = "after", .type = LAB_WHOLE, .least = 1, .most = TIME_LIMIT},
    {.name = "date", .type = LAB_WHOLE, .least = -DATE_LIMIT, .most = DATE_LIMIT},
    {0},
};
static const struct lab_key job_key = {.type = LAB_RECORD, .of = job_keys};
static const struct lab_key keys[] = {
    {.name = "jobs", .type = LAB_LIST, .least = 1, .most = JOB_LIMIT, .of = &job_key},
    {0},
};

static const struct lab_method methods[] = {
    {"dp1", "dynamic program for a date for each job", solve_dp1},
    {"dp2", "knapsack for one common date", solve_dp2},
};

const struct lab_model step_learning_model = {
    .name = "step-learning",
    .title = "Jobs that get shorter after a date",
    .authors = "Mor and Mosheiov",
    .problem = "Each job takes less time if it starts on or after its learning date. One machine, "
               "which may never stand idle, should finish them all as early as it can.",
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
