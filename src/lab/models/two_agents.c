/*
 * Agents A and B share one or two machines, on which the job in position k takes time * factor(k).
 * A job may be rejected for a penalty. Minimises A's criterion plus penalties, with B's makespan
 * plus penalties within a limit. The problem is from Song, Miao and Song, "Two-agent scheduling
 * with position-dependent processing times and job rejection" (IWDSP 2021); the programs are ours.
 *
 * Invariant: after s steps, for every partial schedule that could still win, a kept state with the
 * same key costs B no more, and A at most (1 + epsilon)^(s/n) times as much.
 */
#include "lab/matching.h"
#include "lab/review.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

enum { MOST_EACH = 30, MOST_JOBS = 2 * MOST_EACH, SUBSET_JOBS = 12 };
enum { STATES_HELD = 1000000, STATES_WEIGHED = 20000000, REJECTED = -1 };
enum { JOBS, MACHINES, CRITERION, SLACK, LONGEST, EPSILON };
enum agent { A, B, AGENTS };

static const char *const criteria[] = {"makespan", "total", NULL};
static const char *const agent_keys[] = {"a", "b"};

struct shop {
    int machines, count, a_count; /* A's jobs come first */
    bool is_total;
    double limit;
    const double *factors;
    double time[MOST_JOBS], penalty[MOST_JOBS];
};

struct place {
    int machine, position;
};

struct state {
    uint32_t key; /* all that the later steps depend on */
    int parent, job;
    struct place place;
    /* An agent's end on each machine, plus its penalties. A's total is all in the first. */
    double cost[AGENTS][2];
    double rounded[2]; /* A's, as states are compared */
};

struct program {
    struct lab_run *run;
    const struct shop *shop;
    double rounding; /* the logarithm of the ratio within which A's costs count as equal, or 0 */
    struct state *kept, *offered;
    int kept_count, offered_count;
    int layer; /* the first kept state of the last step */
    long weighed;
    bool is_too_large;
    double best;
    struct place places[MOST_JOBS]; /* of the best */
};

static struct shop read_shop(const struct node *instance, struct arena *arena)
{
    struct shop shop = {.machines = lab_whole(instance, "machines"),
                        .a_count = lab_count(instance, "a"),
                        .is_total = string_equal(lab_name(instance, "criterion"), "total"),
                        .limit = lab_real(instance, "limit"),
                        .factors = lab_reals(arena, node_find(instance, "factors"), NULL)};
    for (int agent = A; agent < AGENTS; agent++) {
        EACH_CHILD (job, node_find(instance, agent_keys[agent])) {
            shop.time[shop.count] = lab_real(job, "time");
            shop.penalty[shop.count++] = lab_real(job, "penalty");
        }
    }
    return shop;
}

static enum agent agent_of(const struct shop *shop, int job)
{
    return job < shop->a_count ? A : B;
}

static double cost_to(const struct state *state, enum agent agent)
{
    return MAX(state->cost[agent][0], state->cost[agent][1]);
}

static void reject(const struct shop *shop, struct state *state, int job)
{
    for (int machine = 0; machine < shop->machines; machine++) {
        state->cost[agent_of(shop, job)][machine] += shop->penalty[job];
    }
}

static bool can_win(const struct program *program, const struct state *state)
{
    /* Fractions may add up to a hair above a limit that they meet. */
    return cost_to(state, A) < program->best &&
           cost_to(state, B) <= program->shop->limit * (1 + 1e-12);
}

static bool is_halted(const struct program *program)
{
    return program->is_too_large || program->run->was_stopped;
}

static struct state child_of(const struct program *program, int parent, int job, struct place place)
{
    struct state child = program->kept[parent];
    child.parent = parent;
    child.job = job;
    child.place = place;
    return child;
}

static void offer(struct program *program, struct state state)
{
    if (program->weighed++ % 4096 == 0) {
        lab_is_stopped(program->run);
        program->is_too_large = program->weighed > STATES_WEIGHED ||
                                program->kept_count + program->offered_count > STATES_HELD;
    }
    if (can_win(program, &state)) {
        for (int machine = 0; machine < 2; machine++) {
            const double cost = state.cost[A][machine];
            state.rounded[machine] = program->rounding == 0 ? cost
                                     : cost > 0             ? floor(log(cost) / program->rounding)
                                                            : -INFINITY;
        }
        PUSH(program->offered, program->offered_count, state);
    }
}

/* States that differ at most on the first machine are rivals, and sort together. */
static int compare_groups(const struct state *a, const struct state *b)
{
    return a->key != b->key ? (a->key < b->key ? -1 : 1)
           : a->rounded[1] != b->rounded[1]
               ? (a->rounded[1] < b->rounded[1] ? -1 : 1)
               : (a->cost[B][1] > b->cost[B][1]) - (a->cost[B][1] < b->cost[B][1]);
}

static int compare_states(const void *left, const void *right)
{
    const struct state *a = left;
    const struct state *b = right;
    const int order = compare_groups(a, b);
    return order                            ? order
           : a->rounded[0] != b->rounded[0] ? (a->rounded[0] < b->rounded[0] ? -1 : 1)
           : a->cost[B][0] != b->cost[B][0] ? (a->cost[B][0] < b->cost[B][0] ? -1 : 1)
                                            : a->parent - b->parent;
}

/* Ends a step: a state stays only if it costs B less than every rival that costs A no more. */
static void keep_undominated(struct program *program)
{
    program->layer = program->kept_count;
    if (program->offered_count && !is_halted(program)) {
        qsort(program->offered, (size_t)program->offered_count, sizeof *program->offered,
              compare_states);
        for (int i = 0; i < program->offered_count; i++) {
            const struct state *state = &program->offered[i];
            const struct state *last = &program->kept[program->kept_count - 1];
            if (!i || compare_groups(last, state) || state->cost[B][0] < last->cost[B][0]) {
                PUSH(program->kept, program->kept_count, *state);
            }
        }
    }
    program->offered_count = 0;
}

static void begin(struct program *program)
{
    program->kept_count = program->layer = 0;
    PUSH(program->kept, program->kept_count, (struct state){.parent = -1});
}

static void finish(struct program *program, const struct state *state)
{
    if (can_win(program, state)) {
        program->best = cost_to(state, A);
        for (int job = 0; job < program->shop->count; job++) {
            program->places[job].machine = REJECTED;
        }
        for (; state->parent >= 0; state = &program->kept[state->parent]) {
            program->places[state->job] = state->place;
        }
    }
}

/*
 * For makespans, a machine runs a shared block, which both agents wait for, and then a tail of the
 * jobs of the agent that ends later there. Since the factors rise, each is shortest with its
 * longest jobs first. So once this shape is guessed, the jobs can be dealt out longest first.
 */
struct shape {
    enum agent later;
    int shared; /* the number of jobs in the shared block */
};

/* Such a state's key has a byte for the number of jobs in each block. */
static int block_shift(int machine, bool is_tail)
{
    return 16 * machine + (is_tail ? 8 : 0);
}

static int block_size(uint32_t key, int machine, bool is_tail)
{
    return (int)(key >> block_shift(machine, is_tail) & 0xFF);
}

static void offer_in_block(struct program *program, int parent, int job, struct place place,
                           bool is_tail)
{
    const struct shop *shop = program->shop;
    struct state child = child_of(program, parent, job, place);
    child.key += 1U << block_shift(place.machine, is_tail);
    for (enum agent agent = A; agent < AGENTS; agent++) {
        if (!is_tail || agent == agent_of(shop, job)) {
            child.cost[agent][place.machine] += shop->time[job] * shop->factors[place.position];
        }
    }
    offer(program, child);
}

/* `later_jobs` are still to come, and must be enough to fill the shared blocks. */
static void deal_job(struct program *program, const struct shape *shapes, int parent, int job,
                     int later_jobs)
{
    const uint32_t key = program->kept[parent].key;
    const bool is_spare = later_jobs >= shapes[0].shared - block_size(key, 0, false) +
                                            shapes[1].shared - block_size(key, 1, false);
    for (int machine = 0; machine < MIN(program->shop->machines, 2); machine++) {
        const struct shape shape = shapes[machine];
        const int filled = block_size(key, machine, false);
        if (filled < shape.shared) {
            offer_in_block(program, parent, job, (struct place){machine, filled}, false);
        }
        if (is_spare && agent_of(program->shop, job) == shape.later) {
            const int position = shape.shared + block_size(key, machine, true);
            offer_in_block(program, parent, job, (struct place){machine, position}, true);
        }
    }
    if (is_spare) {
        struct state child = child_of(program, parent, job, (struct place){REJECTED, 0});
        reject(program->shop, &child, job);
        offer(program, child);
    }
}

static void search_blocks(struct program *program)
{
    const struct shop *shop = program->shop;
    int rising[MOST_JOBS];
    matching_sorted(shop->time, shop->count, rising);
    /* Each shape has a number. The machines are alike, so the second's is never the greater. */
    for (int first = 0; first < 2 * (shop->count + 1); first++) {
        for (int second = 0; second <= (shop->machines == 2 ? first : 0) &&
                             first / 2 + second / 2 <= shop->count && !is_halted(program);
             second++) {
            const struct shape shapes[2] = {{first % 2 ? A : B, first / 2},
                                            {second % 2 ? A : B, second / 2}};
            begin(program);
            for (int left = shop->count - 1; left >= 0; left--) {
                for (int i = program->layer; i < program->kept_count && !is_halted(program); i++) {
                    deal_job(program, shapes, i, rising[left], left);
                }
                keep_undominated(program);
            }
            for (int i = program->layer; i < program->kept_count; i++) {
                finish(program, &program->kept[i]);
            }
        }
    }
}

/*
 * For a total of completion times no sorting rule holds, since a later position delays fewer jobs
 * but has a greater factor. So each machine is filled from its end, and the key has a bit for each
 * job used; above those, whether B has a job on this machine, and how many A has.
 */
enum { USED_JOBS = (1 << SUBSET_JOBS) - 1, HAS_B = 1 << SUBSET_JOBS, ONE_OF_A = 2 * HAS_B };

static void fill_place(struct program *program, int parent, struct place place)
{
    const struct shop *shop = program->shop;
    assert(shop->count <= SUBSET_JOBS);
    for (int job = 0; job < shop->count; job++) {
        if (program->kept[parent].key >> job & 1) {
            continue;
        }
        struct state child = child_of(program, parent, job, place);
        const double time = shop->time[job] * shop->factors[place.position];
        child.key |= 1U << job;
        child.key = agent_of(shop, job) == A ? child.key + ONE_OF_A : child.key | HAS_B;
        const uint32_t delayed = child.key / ONE_OF_A;
        if (shop->is_total) {
            child.cost[A][0] += time * delayed;
        } else if (delayed) {
            child.cost[A][place.machine] += time;
        }
        child.cost[B][place.machine] += child.key & HAS_B ? time : 0;
        child.key = place.position ? child.key : child.key & USED_JOBS;
        offer(program, child);
    }
}

static void fill_machines(struct program *program, const int *lengths)
{
    begin(program);
    for (int machine = 0; machine < 2; machine++) {
        for (int position = lengths[machine] - 1; position >= 0; position--) {
            for (int i = program->layer; i < program->kept_count && !is_halted(program); i++) {
                fill_place(program, i, (struct place){machine, position});
            }
            keep_undominated(program);
        }
    }
    assert(program->shop->count <= SUBSET_JOBS);
    for (int i = program->layer; i < program->kept_count; i++) {
        struct state state = program->kept[i];
        for (int job = 0; job < program->shop->count; job++) {
            if (!(state.key >> job & 1)) {
                reject(program->shop, &state, job);
            }
        }
        finish(program, &state);
    }
}

static void search_subsets(struct program *program)
{
    const struct shop *shop = program->shop;
    for (int accepted = 0; accepted <= shop->count; accepted++) {
        for (int second = shop->machines == 2 ? accepted / 2 : 0; second >= 0; second--) {
            fill_machines(program, (const int[]){accepted - second, second});
        }
    }
}

static struct label job_name(const struct shop *shop, int job)
{
    return job < shop->a_count ? label_of("A%d", job + 1)
                               : label_of("B%d", job - shop->a_count + 1);
}

static void report_machine(const struct program *program, int machine, struct node *list,
                           double *criterion)
{
    const struct shop *shop = program->shop;
    struct lab_run *run = program->run;
    const int lane = picture_add_lane(&run->picture, label_of("M%d", machine + 1));
    double clock = 0;
    text_addf(&run->summary, "M%d", machine + 1);
    for (int position = 0; position < shop->count; position++) {
        for (int job = 0; job < shop->count; job++) {
            const struct place place = program->places[job];
            if (place.machine != machine || place.position != position) {
                continue;
            }
            const enum agent agent = agent_of(shop, job);
            const struct label name = job_name(shop, job);
            const double start = clock;
            clock += shop->time[job] * shop->factors[position];
            criterion[agent] =
                agent == A && shop->is_total ? criterion[A] + clock : fmax(criterion[agent], clock);
            picture_add_bar(&run->picture,
                            (struct lab_bar){lane, start, clock, job,
                                             agent == A ? BAR_JOB : BAR_SPECIAL, name});
            node_add_text(&run->arena, list, NULL, name.text);
            text_addf(&run->summary, " %s", name.text);
        }
    }
    text_add(&run->summary, list->first ? "; " : " idle; ");
}

static void report(const struct program *program)
{
    const struct shop *shop = program->shop;
    struct lab_run *run = program->run;
    struct node *machines = node_add(&run->arena, run->solution, "machines", NODE_LIST);
    double costs[AGENTS] = {0};
    run->picture.axis = "time";
    run->picture.special = "B's job";
    for (int machine = 0; machine < shop->machines; machine++) {
        report_machine(program, machine, node_add_compact(&run->arena, machines, NULL, NODE_LIST),
                       costs);
    }
    struct node *rejected = node_add_compact(&run->arena, run->solution, "rejected", NODE_LIST);
    text_add(&run->summary, "rejected");
    for (int job = 0; job < shop->count; job++) {
        if (program->places[job].machine == REJECTED) {
            costs[agent_of(shop, job)] += shop->penalty[job];
            node_add_text(&run->arena, rejected, NULL, job_name(shop, job).text);
            text_addf(&run->summary, " %s", job_name(shop, job).text);
        }
    }
    text_addf(&run->summary, "%s; B pays %.8g of %.8g", rejected->first ? "" : " none", costs[B],
              shop->limit);
    node_add_real(&run->arena, run->solution, "cost_to_b", costs[B]);
    node_add_integer(&run->arena, run->solution, "states", program->weighed);
    run->value = costs[A];
}

static bool solve(struct lab_run *run, double epsilon, bool by_subsets)
{
    const struct shop shop = read_shop(run->instance, &run->scratch);
    struct program program = {
        .run = run, .shop = &shop, .rounding = log1p(epsilon) / shop.count, .best = INFINITY};
    if (!shop.is_total && !by_subsets) {
        search_blocks(&program);
    } else if (shop.count <= SUBSET_JOBS) {
        search_subsets(&program);
    } else {
        return fail(&run->refusal,
                    "the instance has %d jobs, and the criterion 'total' takes at most %d",
                    shop.count, SUBSET_JOBS);
    }
    free(program.kept);
    free(program.offered);
    if (program.is_too_large) {
        return fail(&run->refusal, "these %d jobs need more than %d million states%s", shop.count,
                    (program.weighed > STATES_WEIGHED ? STATES_WEIGHED : STATES_HELD) / 1000000,
                    program.weighed > STATES_WEIGHED ? " in all" : " at once");
    }
    if (isinf(program.best)) {
        return run->was_stopped
                   ? fail(&run->refusal, "stopped before it found a schedule within B's limit")
                   : fail(&run->refusal, "no schedule keeps B within %.12g; raise 'limit'",
                          shop.limit);
    }
    report(&program);
    run->is_optimal = epsilon == 0 && !run->was_stopped;
    if (epsilon > 0 && !run->was_stopped) {
        run->bound = run->value / (1 + epsilon);
    }
    return true;
}

static bool solve_exactly(struct lab_run *run)
{
    return solve(run, 0, false);
}

static bool solve_rounded(struct lab_run *run)
{
    return solve(run, lab_setting(run, EPSILON), false);
}

static bool solve_by_subsets(struct lab_run *run)
{
    return solve(run, 0, true);
}

static bool check(const struct node *instance, struct error *error)
{
    const struct node *factors = node_find(instance, "factors");
    const int jobs = lab_count(instance, "a") + lab_count(instance, "b");
    if (node_count(factors) < jobs) {
        return fail_at(error, factors->at, "'factors' has %s, and needs %d: one for each position",
                       label_count(node_count(factors), "item").text, jobs);
    }
    EACH_CHILD (factor, factors) {
        if (factor->next && lab_real(factor->next, NULL) < lab_real(factor, NULL)) {
            return fail_at(error, factor->next->at,
                           "'factors' must not fall, and %.12g follows %.12g",
                           lab_real(factor->next, NULL), lab_real(factor, NULL));
        }
    }
    return true;
}

/* The limit is above what B would pay alone, taking each job that is cheaper to run than reject. */
static void generate(const double *settings, struct random *random, struct arena *arena,
                     struct node *instance)
{
    const int count = (int)settings[JOBS];
    const int longest = (int)settings[LONGEST];
    double factors[MOST_JOBS] = {0};
    int times[MOST_JOBS] = {0};
    int penalties[MOST_JOBS] = {0};
    const int a_count = (count + 1) / 2;
    const bool is_total = settings[CRITERION] > 0;
    double alone = 0;
    for (int job = 0, position = 0; job < count; job++) {
        factors[job] = 1 + job / 4.0;
        times[job] = lab_draw_whole(random, 1, longest);
        /* Under a total, a job delays many, so A's penalties must be greater to matter. */
        penalties[job] = lab_draw_whole(random, longest / 2, 3 * longest) *
                         (is_total && job < a_count ? (a_count + 1) / 2 : 1);
        if (job >= a_count) {
            const double time = times[job] * factors[position];
            alone += fmin(time, penalties[job]);
            position += time < penalties[job];
        }
    }
    node_add_integer(arena, instance, "machines", (int)settings[MACHINES]);
    node_add_text(arena, instance, "criterion", criteria[is_total]);
    node_add_real(arena, instance, "limit", ceil(alone * (1 + settings[SLACK])));
    lab_add_reals(arena, instance, "factors", factors, count);
    struct node *lists[AGENTS];
    for (int agent = A; agent < AGENTS; agent++) {
        lists[agent] = node_add(arena, instance, agent_keys[agent], NODE_LIST);
    }
    for (int job = 0; job < count; job++) {
        struct node *record = node_add_compact(arena, lists[job < a_count ? A : B], NULL, NODE_MAP);
        node_add_integer(arena, record, "time", times[job]);
        node_add_integer(arena, record, "penalty", penalties[job]);
    }
}

static void review_program(struct lab_review *review, const char *name, const char *settings)
{
    static const struct lab_method unsorted = {"subsets", "", solve_by_subsets};
    const int count = lab_review_share(review, 60);
    int equal = 0;
    for (int i = 0; i < count && !lab_review_is_stopped(review); i++) {
        struct lab_trial trial;
        lab_trial_begin(&trial, review, settings, i);
        struct lab_run other = lab_solve(&trial.request, trial.instance, &unsorted);
        equal += lab_trial_value(&trial, "dp") == other.value;
        lab_run_free(&other);
        lab_trial_free(&trial);
    }
    lab_claim(review, name, "a pseudo-polynomial program solves A's makespan; it is not given",
              lab_verdict_of(equal == count),
              "ours equals a search of every order on %d of %d instances", equal, count);
}

static void review_scheme(struct lab_review *review, const char *name, const char *settings)
{
    const double epsilon = 0.2;
    const int count = lab_review_share(review, 40);
    double worst = 1;
    bool holds = true;
    for (int i = 0; i < count && !lab_review_is_stopped(review); i++) {
        struct lab_trial trial;
        lab_trial_begin(&trial, review,
                        label_of("%s longest=1000 epsilon=%g", settings, epsilon).text, i);
        const double ratio = lab_trial_value(&trial, "fptas") / lab_trial_value(&trial, "dp");
        holds = holds && ratio >= 1 && ratio <= 1 + epsilon;
        worst = fmax(worst, ratio);
        lab_trial_free(&trial);
    }
    lab_claim(review, name, "within 1 + epsilon of the optimum; the scheme is not given",
              lab_verdict_of(holds), "ours, with epsilon %g: at worst %.4f on %d instances",
              epsilon, worst, count);
}

static void review_claims(struct lab_review *review)
{
    review_program(review, "One machine", "jobs=8");
    review_program(review, "Two machines", "jobs=6 machines=2");
    review_scheme(review, "FPTAS, makespan", "jobs=8 machines=2");
    review_scheme(review, "FPTAS, total", "jobs=8 criterion=total");
    lab_claim(review, "Time, makespan", "the FPTAS for two machines is polynomial in log Q",
              CLAIM_UNTESTABLE,
              "ours never passes B's limit Q, and so on two machines grows with Q");
    lab_claim(review, "Time, total",
              "the program and the FPTAS are polynomial in the number of jobs", CLAIM_UNTESTABLE,
              "we found no order to build them on; ours go through subsets, to %d jobs",
              SUBSET_JOBS);
}

static const struct lab_key job_keys[] = {
    {.name = "time", .type = LAB_REAL, .least = 0, .most = 1e6},
    {.name = "penalty", .type = LAB_REAL, .least = 0, .most = 1e9},
    {0},
};
static const struct lab_key job_key = {.type = LAB_RECORD, .of = job_keys};
static const struct lab_key factor_key = {.type = LAB_REAL, .least = 0.001, .most = 1e6};
static const struct lab_key keys[] = {
    {.name = "machines", .type = LAB_WHOLE, .least = 1, .most = 2},
    {.name = "criterion", .type = LAB_CHOICE, .choices = criteria},
    {.name = "limit", .type = LAB_REAL, .least = 0, .most = 1e15},
    {.name = "factors", .type = LAB_LIST, .least = 1, .most = 1000, .of = &factor_key},
    {.name = "a", .type = LAB_LIST, .least = 1, .most = MOST_EACH, .of = &job_key},
    {.name = "b", .type = LAB_LIST, .least = 0, .most = MOST_EACH, .of = &job_key},
    {0},
};

static const struct setting settings[] = {
    [JOBS] = {"jobs", "number of jobs, half for each agent", SETTING_WHOLE, 8, 2, MOST_JOBS, NULL},
    [MACHINES] = {"machines", "number of machines", SETTING_WHOLE, 1, 1, 2, NULL},
    [CRITERION] = {"criterion", "A's makespan, or its total completion time", SETTING_CHOICE, 0, 0,
                   1, criteria},
    [SLACK] = {"slack", "B's limit, as a share above its cost alone", SETTING_REAL, 0.5, 0, 10,
               NULL},
    [LONGEST] = {"longest", "times are drawn from 1 to this", SETTING_WHOLE, 20, 2, 1e6, NULL},
    [EPSILON] = {"epsilon", "the share by which fptas may miss the optimum", SETTING_REAL, 0.2,
                 1e-6, 10, NULL},
};

static const struct lab_method methods[] = {
    {"dp", "dynamic programming over both agents' costs", solve_exactly},
    {"fptas", "the same with A's costs rounded, within 1 + epsilon", solve_rounded},
};

const struct lab_model two_agents_model = {
    .name = "two-agents",
    .title = "Two agents, ageing machines and rejection",
    .authors = "Song, Miao and Song",
    .problem = "Agents A and B share machines that slow down with each job, and any job can be "
               "sent out for a penalty. Make A's time plus penalties least, while B's makespan "
               "plus penalties stays within a limit.",
    .value_name = "cost to A",
    .keys = keys,
    .check = check,
    .settings = settings,
    .setting_count = COUNT(settings),
    .method_setting_count = 1,
    .generate = generate,
    .methods = methods,
    .method_count = COUNT(methods),
    .review = review_claims,
};
