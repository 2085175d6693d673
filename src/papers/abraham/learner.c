#include "papers/abraham/learner.h"

#include "papers/abraham/episodes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define LEAST_TAU 1e-12
/* Below this exponent a weight cannot change a sum that holds a 1. */
#define NEGLIGIBLE (-37.0)
/* How much of the running mean each episode replaces, once there have been enough of them. */
#define MEAN_RATE 0.02

/* Where the scale is lopsided, a square root spreads the small values of its long side. */
double value_share(struct value_range range, double value)
{
    const bool below = value < range.middle;
    const double span = below ? range.middle - range.low : range.high - range.middle;
    const double share = span > 0 ? fmin(fabs(value - range.middle) / span, 1) : 0;
    return (below ? -1 : 1) * (span > 0.6 * (range.high - range.low) ? sqrt(share) : share);
}

struct learner *learner_new(const struct problem *problem, const struct method *method,
                            struct error *error)
{
    const int count = problem->task_count;
    const struct learner_kind *kind = method->solver->learner;
    if (count > LEARNER_TASK_LIMIT && !kind->step) {
        fail(error, "%s keeps a table of values, so its limit is 2,000 tasks; this plan has %d",
             method->solver->name, count);
        return NULL;
    }
    struct learner *learner = memory_zeroed(1, kind->size);
    *learner = (struct learner){
        .kind = kind,
        .method = *method,
        .states = NEW(int, count + 1),
        .greatest = NEW(double, count + 1),
        .updates = NEW(struct update, count),
        .weights = NEW(double, count),
        .contenders = NEW(int, count),
    };
    rollout_init(&learner->rollout, problem);
    if (!kind->prepare(learner, error)) {
        learner_free(learner);
        return NULL;
    }
    learner->q = NEW(double, learner->cell_count);
    return learner;
}

void learner_free(struct learner *learner)
{
    if (!learner) {
        return;
    }
    if (learner->kind->release) {
        learner->kind->release(learner);
    }
    rollout_free(&learner->rollout);
    free(learner->q);
    free(learner->q_star);
    free(learner->estimates);
    free(learner->states);
    free(learner->greatest);
    free(learner->updates);
    free(learner->weights);
    free(learner->contenders);
    free(learner);
}

void learner_restart(struct learner *learner, uint64_t seed, int run)
{
    memset(learner->q, 0, (size_t)learner->cell_count * sizeof *learner->q);
    if (learner->estimates) {
        memset(learner->estimates, 0, (size_t)learner->cell_count * sizeof *learner->estimates);
    }
    if (learner->kind->step) {
        memcpy(learner->q, learner->method.weights,
               (size_t)learner->cell_count * sizeof *learner->q);
    }
    learner->memory =
        (struct learner_memory){.random = random_seeded(seed, run), .best = TICK_NEVER};
}

double learner_length(const struct problem *problem, tick finish)
{
    return problem->base.dated ? (double)calendar_work(problem->anyone, 0, finish) / HOUR
                               : (double)finish / DECIMAL_ONE;
}

/* Fills `weights` with the free tasks' values, which serve the next choice and one update. */
static void look_ahead(struct learner *learner)
{
    const struct eligible_set *eligible = &learner->rollout.eligible;
    const int step = learner->rollout.length;
    learner->greatest[step] =
        eligible->count ? learner->kind->values(learner, learner->states[step], eligible->tasks,
                                                eligible->count, learner->weights)
                        : 0;
}

void learner_begin(struct learner *learner)
{
    const double *values = learner->method.values;
    const double cooled = pow(values[LEARNER_DECAY], learner->memory.episode + 1);
    learner->tau = fmax(values[LEARNER_TAU] * cooled, LEAST_TAU);
    learner->epsilon = learner->kind->epsilon ? learner->kind->epsilon(learner) : -1;
    learner->epsilon = learner->epsilon < 0 ? -1 : learner->epsilon * cooled;
    learner->update_count = 0;
    learner->drawn = -1;
    if (learner->kind->begin) {
        learner->kind->begin(learner);
        return;
    }
    rollout_reset(&learner->rollout);
    look_ahead(learner);
}

double learner_weight(double exponent)
{
    return exponent < NEGLIGIBLE ? 0 : exp(exponent);
}

void learner_chances(const struct learner *learner, double *chances)
{
    const int count = learner->rollout.eligible.count;
    const double greatest = learner->greatest[learner->rollout.length];
    const double epsilon = MAX(learner->epsilon, 0);
    const double coldness = 1 / learner->tau;
    double total = 0;
    for (int i = 0; i < count; i++) {
        const double shortfall = learner->weights[i] - greatest;
        total += chances[i] =
            learner->epsilon < 0 ? learner_weight(shortfall * coldness) : shortfall == 0;
    }
    const double guess = epsilon / count;
    const double share = (1 - epsilon) / total;
    for (int i = 0; i < count; i++) {
        chances[i] = guess + share * chances[i];
    }
}

/* Whether `fraction` is below exp(exponent). Two bounds on exp mostly spare the call. */
static bool is_below_weight(double fraction, double exponent)
{
    const double reciprocal_at_least = 1 - exponent * (1 - exponent * (0.5 - exponent * (1.0 / 6)));
    return fraction * reciprocal_at_least < 1 &&
           (fraction < 1 + exponent || fraction < exp(exponent));
}

/* The paper's equation 6. Rejection sampling gives its distribution without summing the weights. */
static int choose_by_temperature(struct learner *learner)
{
    const double *values = learner->weights;
    const double greatest = learner->greatest[learner->rollout.length];
    const double least = greatest + NEGLIGIBLE * learner->tau;
    const double coldness = 1 / learner->tau;
    const int free_count = learner->rollout.eligible.count;
    struct random *random = &learner->memory.random;
    /* While it is warm the first try mostly succeeds, and the sifting can be spared. */
    const int first = random_below(random, free_count);
    if (is_below_weight(random_fraction(random), (values[first] - greatest) * coldness)) {
        return first;
    }
    int *contenders = learner->contenders;
    int count = 0;
    for (int at = 0; at < free_count; at++) {
        contenders[count] = at;
        count += values[at] >= least;
    }
    for (;;) {
        const int at = contenders[random_below(random, count)];
        if (is_below_weight(random_fraction(random), (values[at] - greatest) * coldness)) {
            return at;
        }
    }
}

int learner_draw(const double *chances, int count, struct random *random)
{
    double left = random_fraction(random);
    int chosen = 0;
    for (int at = 0; at < count && left >= 0; at++) {
        chosen = chances[at] > 0 ? at : chosen;
        left -= chances[at];
    }
    return chosen;
}

static int choose(struct learner *learner)
{
    if (learner->epsilon < 0) {
        return choose_by_temperature(learner);
    }
    learner_chances(learner, learner->weights);
    return learner_draw(learner->weights, learner->rollout.eligible.count, &learner->memory.random);
}

static void take(struct learner *learner)
{
    struct rollout *rollout = &learner->rollout;
    const int step = rollout->length;
    rollout_take(rollout, learner->drawn < 0 ? choose(learner) : learner->drawn);
    learner->states[step + 1] =
        learner->kind->next_state(learner, learner->states[step], rollout->order[step]);
    look_ahead(learner);
}

/* Uniform about 0, so that the expected reward, and with it Q*, is that of the planned times. */
static double draw_overrun(struct learner *learner, int task)
{
    const struct problem *problem = learner->rollout.problem;
    const struct slot *slot = &learner->rollout.partial->slots[task];
    const double time = learner_length(problem, slot->end) - learner_length(problem, slot->start);
    return learner->noise * time * (2 * random_fraction(&learner->memory.random) - 1);
}

/* SARSA (Rummery and Niranjan 1994) draws the next choice now, and the next step abides by it. */
static void value_next_choice(struct learner *learner, struct update *update)
{
    if (learner->rollout.eligible.count) {
        learner->drawn = choose(learner);
        look_ahead(learner); /* choosing used up `weights` */
        update->next_task = learner->rollout.eligible.tasks[learner->drawn];
        update->next = learner->weights[learner->drawn];
    }
}

/*
 * Double Q-learning (van Hasselt 2010). The luck that makes a choice look best in one table is not
 * in the other, which learnt from other episodes. Ties go to the first task.
 */
static void value_by_other_table(struct learner *learner, struct update *update)
{
    const struct eligible_set *eligible = &learner->rollout.eligible;
    const int state = learner->states[learner->rollout.length];
    double greatest = -INFINITY;
    update->table = random_below(&learner->memory.random, 2);
    for (int i = 0; i < eligible->count; i++) {
        const int task = eligible->tasks[i];
        const double *in = learner->estimates[learner->kind->cell(learner, state, task)].in;
        if (in[update->table] > greatest ||
            (in[update->table] == greatest && task < update->next_task)) {
            greatest = in[update->table];
            update->next_task = task;
            update->next = in[!update->table];
        }
    }
}

/* The paper's equation 4. */
static double blend(const struct learner *learner, const struct update *update, double old)
{
    const double alpha = learner->method.values[LEARNER_ALPHA];
    const double gamma = learner->method.values[LEARNER_GAMMA];
    const double value = (1 - alpha) * old + alpha * (update->reward + gamma * update->next);
    /* Values decay towards 0, and arithmetic on subnormal numbers is very slow. */
    return fabs(value) < 1e-200 ? 0 : value;
}

static void update_estimates(struct learner *learner, struct update *update)
{
    update->after = update->before = learner->estimates[update->cell];
    if (learner->rule == UPDATE_DOUBLE) {
        value_by_other_table(learner, update);
        update->after.in[update->table] = blend(learner, update, update->before.in[update->table]);
        update->value = (update->after.in[0] + update->after.in[1]) / 2;
    } else {
        update->after = (struct estimates){{update->value, update->value}};
    }
    learner->estimates[update->cell] = update->after;
}

/* `greatest` was read before this episode changed anything. */
static void update(struct learner *learner)
{
    const int step = learner->update_count++;
    const int task = learner->rollout.order[step];
    struct update *update = &learner->updates[step];
    update->cell = learner->kind->cell(learner, learner->states[step], task);
    update->old = learner->q[update->cell];
    update->overrun = learner->noise > 0 ? draw_overrun(learner, task) : 0;
    update->reward = learner->kind->learns_afterwards && step
                         ? learner->updates[0].reward
                         : learner->kind->reward(learner, step) - update->overrun;
    update->next = learner->greatest[step + 1];
    update->next_task = -1;
    if (learner->rule == UPDATE_SARSA) {
        value_next_choice(learner, update);
    }
    update->value = blend(learner, update, update->old);
    if (learner->estimates) {
        update_estimates(learner, update);
    }
    learner->q[update->cell] = update->value;
}

double learner_bias(const struct learner *learner)
{
    double total = 0;
    int count = 0;
    for (int task = 0; learner->q_star && task < learner->rollout.problem->task_count; task++) {
        const int cell = learner->kind->cell(learner, 0, task);
        if (cell != NO_CELL) {
            total += learner->q[cell] - learner->q_star[cell];
            count++;
        }
    }
    return count ? total / count : NAN;
}

double learner_score(const struct learner *learner)
{
    const struct rollout *rollout = &learner->rollout;
    const struct problem *problem = rollout->problem;
    const double load = (double)rollout->work / MAX(problem->worker_count, 1) /
                        (problem->base.dated ? HOUR : DECIMAL_ONE);
    return learner_length(problem, rollout->finish) + load;
}

static void remember(struct learner *learner)
{
    struct learner_memory *memory = &learner->memory;
    const double rate = fmax(1.0 / ++memory->episode, MEAN_RATE);
    const double surprise = learner_score(learner) - memory->mean;
    memory->best = MIN(memory->best, learner->rollout.finish);
    memory->mean += rate * surprise;
    memory->variance = (1 - rate) * (memory->variance + rate * surprise * surprise);
    memory->variance = memory->variance < 1e-200 ? 0 : memory->variance;
}

int learner_steps(const struct learner *learner)
{
    return learner->rollout.problem->task_count * (1 + learner->kind->learns_afterwards);
}

static void step_in_table(struct learner *learner)
{
    const bool choosing = learner->rollout.eligible.count > 0;
    if (choosing) {
        take(learner);
    }
    if (!choosing || !learner->kind->learns_afterwards) {
        update(learner);
    }
}

bool learner_step(struct learner *learner)
{
    (learner->kind->step ? learner->kind->step : step_in_table)(learner);
    const bool over = learner->update_count == learner->rollout.problem->task_count;
    if (over) {
        remember(learner);
    }
    return over;
}

void learner_play(struct learner *learner)
{
    learner_begin(learner);
    while (!learner_step(learner)) {
    }
}

void learner_play_greedily(struct learner *learner, struct rollout *rollout)
{
    if (learner->kind->play_greedily) {
        learner->kind->play_greedily(learner, rollout);
        return;
    }
    const struct eligible_set *eligible = &rollout->eligible;
    double *values = NEW(double, rollout->problem->task_count);
    rollout_reset(rollout);
    for (int state = 0; eligible->count;) {
        int best = 0;
        learner->kind->values(learner, state, eligible->tasks, eligible->count, values);
        for (int i = 1; i < eligible->count; i++) {
            const bool first = eligible->tasks[i] < eligible->tasks[best];
            best = values[i] > values[best] || (values[i] == values[best] && first) ? i : best;
        }
        state = learner->kind->next_state(learner, state, eligible->tasks[best]);
        rollout_take(rollout, best);
    }
    free(values);
}

bool learner_solve(struct search *search, struct error *error)
{
    struct learner *learner = learner_new(search->problem, &search->request->method, error);
    if (!learner) {
        return false;
    }
    double *best_table = NEW(double, learner->cell_count);
    struct episodes episodes = episodes_begin(search);
    while (episodes_next_run(&episodes, search_setting(search, LEARNER_RUNS))) {
        const tick best_before = episodes.best;
        learner_restart(learner, search->request->seed, episodes.run);
        while (episodes_next(&episodes, search_setting(search, LEARNER_EPISODES))) {
            learner_play(learner);
            episodes_record(&episodes, &learner->rollout, learner->epsilon < 0 ? learner->tau : NAN,
                            learner->kind->learns_afterwards ? learner->updates[0].reward : NAN);
        }
        if (learner->memory.best < best_before) {
            double *spare = best_table;
            best_table = learner->q;
            learner->q = spare;
        }
    }
    free(learner->q);
    learner->q = best_table;
    if (search->request->wants_details) {
        learner->kind->add_details(learner, &search->arena, search->details);
    }
    learner_free(learner);
    return true;
}
