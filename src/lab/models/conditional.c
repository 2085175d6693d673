/*
 * The worst makespan of a conditional DAG under non-preemptive list scheduling (CDAG-MAX), from
 * Marchetti-Spaccamela, Megow, Schlöter, Skutella and Stougie, IWDSP 2021.
 *
 * A branch that is not taken counts as settled, like one that has run. What remains of a schedule
 * then depends only on the settled nodes and on the time left to the running ones, and not on the
 * branches that led there. The dynamic program, which the abstract withholds, stores each such
 * state once: with bounded width there are pseudo-polynomially many. The estimate is that of Melani
 * et al. (2015). Every value is one that no realization exceeds, and every bound one that is met.
 */
#include "base/names.h"
#include "lab/review.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_NODES = 256, MOST_MACHINES = 16, MOST_REALIZATIONS = 200000, MOST_STATES = 300000 };
enum { NONE = -1 };

struct set {
    uint64_t words[MOST_NODES / 64];
};

static bool has(const struct set *set, int node)
{
    return set->words[node / 64] >> (node % 64) & 1;
}

static void put(struct set *set, int node)
{
    set->words[node / 64] |= UINT64_C(1) << (node % 64);
}

static void unite(struct set *set, const struct set *other)
{
    for (int i = 0; i < COUNT(set->words); i++) {
        set->words[i] |= other->words[i];
    }
}

static bool is_within(const struct set *part, const struct set *whole)
{
    for (int i = 0; i < COUNT(part->words); i++) {
        if (part->words[i] & ~whole->words[i]) {
            return false;
        }
    }
    return true;
}

struct vertex {
    const struct node *source;
    const char *name;
    int time;
    bool is_fork; /* it begins a conditional pair */
    struct set after;
    struct set branch; /* the one that it heads, if it follows a fork */
};

struct dag {
    int count, machines;
    struct vertex nodes[MOST_NODES]; /* in order of priority */
    int order[MOST_NODES];           /* topological */
};

#define EACH_SUCCESSOR(next, dag, node)                                                            \
    for (int next = successor_from((dag), (node), 0); (next) < (dag)->count;                       \
         (next) = successor_from((dag), (node), (next) + 1))

static int successor_from(const struct dag *dag, int node, int from)
{
    while (from < dag->count && !has(&dag->nodes[from].after, node)) {
        from++;
    }
    return from;
}

static int find_node(const struct dag *dag, const struct node *name, struct error *error)
{
    struct suggestion suggestion = {.word = name->text};
    for (int i = 0; i < dag->count; i++) {
        if (string_equal(dag->nodes[i].name, name->text)) {
            return i;
        }
    }
    for (int i = 0; i < dag->count; i++) {
        suggestion_offer(&suggestion, dag->nodes[i].name);
    }
    fail_unknown(error, "node", &suggestion, "add it to 'nodes'");
    fail_placed(error, name->at);
    return NONE;
}

static bool sort_topologically(struct dag *dag, struct error *error)
{
    struct set placed = {0};
    for (int k = 0; k < dag->count; k++) {
        int next = 0;
        while (next < dag->count &&
               (has(&placed, next) || !is_within(&dag->nodes[next].after, &placed))) {
            next++;
        }
        if (next == dag->count) {
            /* Going back through what is left ends on the cycle itself. */
            int node = NONE;
            for (int step = 0; step <= dag->count; step++) {
                int back = 0;
                while (has(&placed, back) || (step && !has(&dag->nodes[node].after, back))) {
                    back++;
                }
                node = back;
            }
            return fail_at(error, dag->nodes[node].source->at,
                           "'%s' waits for itself, through a cycle of 'after'",
                           dag->nodes[node].name);
        }
        put(&placed, next);
        dag->order[k] = next;
    }
    return true;
}

/* Finds the branch that `head` begins, and holds it to Definition 1. */
static bool read_branch(struct dag *dag, int fork, int head, int join, struct error *error)
{
    struct set *branch = &dag->nodes[head].branch;
    struct set entry = {0};
    int tails = 0;
    put(&entry, fork);
    put(branch, head);
    for (int k = 0; k < dag->count; k++) {
        const int node = dag->order[k];
        if (!has(branch, node)) {
            continue;
        }
        const struct vertex *vertex = &dag->nodes[node];
        const char *fault = NULL;
        if (!is_within(&vertex->after, node == head ? &entry : branch)) {
            fault = "may not wait for a node outside its branch";
        } else if (successor_from(dag, node, 0) == dag->count) {
            fault = "must lead to the pair's end";
        } else if (has(&dag->nodes[join].after, node) && tails++) {
            fault = "is a second node of its branch that the pair's end waits for";
        }
        if (fault) {
            return fail_at(error, vertex->source->at, "'%s', in the pair from '%s' to '%s', %s",
                           vertex->name, dag->nodes[fork].name, dag->nodes[join].name, fault);
        }
        EACH_SUCCESSOR (next, dag, node) {
            if (next != join) {
                put(branch, next);
            }
        }
    }
    return true;
}

static bool read_pair(struct dag *dag, const struct node *pair, struct error *error)
{
    const int fork = find_node(dag, pair->first, error);
    const int join = fork == NONE ? NONE : find_node(dag, pair->first->next, error);
    if (join == NONE) {
        return false;
    }
    const char *begin = dag->nodes[fork].name, *end = dag->nodes[join].name;
    if (dag->nodes[fork].is_fork) {
        return fail_at(error, pair->at, "'%s' begins two pairs", begin);
    }
    if (has(&dag->nodes[join].after, fork)) {
        return fail_at(error, pair->at,
                       "a branch from '%s' to '%s' is empty; give it a node of time 0", begin, end);
    }
    struct set inside = {0};
    int branches = 0;
    dag->nodes[fork].is_fork = true;
    EACH_SUCCESSOR (head, dag, fork) {
        if (!read_branch(dag, fork, head, join, error)) {
            return false;
        }
        unite(&inside, &dag->nodes[head].branch);
        branches++;
    }
    if (branches < 2) {
        return fail_at(error, pair->at, "'%s' begins a pair, so two or more nodes must follow it",
                       begin);
    }
    return is_within(&dag->nodes[join].after, &inside) ||
           fail_at(error, pair->at,
                   "'%s' ends a pair, so it may wait only for the branches of '%s'", end, begin);
}

/* `dag` is zeroed. */
static bool read_dag(const struct node *instance, struct dag *dag, struct error *error)
{
    dag->machines = lab_whole(instance, "machines");
    EACH_CHILD (item, node_find(instance, "nodes")) {
        dag->nodes[dag->count++] = (struct vertex){
            .source = item, .name = lab_name(item, "name"), .time = lab_whole(item, "time")};
        if (find_node(dag, node_find(item, "name"), error) != dag->count - 1) {
            return fail_at(error, item->at, "two nodes are named '%s'", lab_name(item, "name"));
        }
    }
    for (int i = 0; i < dag->count; i++) {
        const struct node *after = node_find(dag->nodes[i].source, "after");
        for (const struct node *name = after ? after->first : NULL; name; name = name->next) {
            const int before = find_node(dag, name, error);
            if (before == NONE) {
                return false;
            }
            put(&dag->nodes[i].after, before);
        }
    }
    const struct node *pairs = node_find(instance, "pairs");
    bool is_sound = sort_topologically(dag, error);
    for (const struct node *pair = pairs ? pairs->first : NULL; pair; pair = pair->next) {
        is_sound = is_sound && read_pair(dag, pair, error);
    }
    return is_sound;
}

static bool check(const struct node *instance, struct error *error)
{
    struct dag *dag = NEW(struct dag, 1);
    const bool is_sound = read_dag(instance, dag, error);
    free(dag);
    return is_sound;
}

/* A list schedule under way. */
struct state {
    struct set settled, begun; /* both include the branches that were not taken */
    int now;
    int node[MOST_MACHINES], end[MOST_MACHINES]; /* a machine is idle unless its end is to come */
};

/* Starts the next node and gives its machine; or NONE, at the makespan. */
static int start_next(const struct dag *dag, struct state *state)
{
    for (;;) {
        int idle = NONE, soonest = 0;
        for (int m = dag->machines - 1; m >= 0; m--) {
            if (state->end[m] > state->now) {
                soonest = soonest ? MIN(soonest, state->end[m]) : state->end[m];
                continue;
            }
            idle = m;
            if (state->node[m] != NONE) {
                put(&state->settled, state->node[m]);
                state->node[m] = NONE;
            }
        }
        for (int i = 0; idle != NONE && i < dag->count; i++) {
            if (!has(&state->begun, i) && is_within(&dag->nodes[i].after, &state->settled)) {
                put(&state->begun, i);
                state->node[idle] = i;
                state->end[idle] = state->now + dag->nodes[i].time;
                return idle;
            }
        }
        if (!soonest) {
            return NONE;
        }
        state->now = soonest;
    }
}

static struct state first_state(void)
{
    struct state state = {0};
    for (int m = 0; m < MOST_MACHINES; m++) {
        state.node[m] = NONE;
    }
    return state;
}

static void take_branch(const struct dag *dag, struct state *state, int fork, int taken)
{
    EACH_SUCCESSOR (head, dag, fork) {
        if (head != taken) {
            unite(&state->settled, &dag->nodes[head].branch);
        }
    }
    unite(&state->begun, &state->settled);
}

/* The worst way on from a fork: the time still to go, and the branches taken. */
struct future {
    int length, fork, head;
    int next; /* the future from the next fork, or NONE */
};

struct exploration {
    const struct dag *dag;
    struct lab_run *run;
    bool remembers, is_cut_short;
    struct names known; /* from a state's key to its future */
    struct future *futures;
    int future_count;
};

/* The same whatever the time, and whichever machine has which node. */
static void spell_state(const struct dag *dag, const struct state *state, struct text *key)
{
    for (int i = 0; i < (dag->count + 63) / 64; i++) {
        text_addf(key, "%llx,", (unsigned long long)state->settled.words[i]);
    }
    for (int i = 0; i < dag->count; i++) {
        for (int m = 0; has(&state->begun, i) && !has(&state->settled, i) && m < dag->machines;
             m++) {
            if (state->node[m] == i) {
                text_addf(key, "%x:%x,", (unsigned)i, (unsigned)(state->end[m] - state->now));
            }
        }
    }
}

/* Gives the worst makespan from this state, and the future from its next fork. */
static int explore(struct exploration *search, struct state state, int *future)
{
    const struct dag *dag = search->dag;
    int machine = start_next(dag, &state);
    while (machine != NONE && !dag->nodes[state.node[machine]].is_fork) {
        machine = start_next(dag, &state);
    }
    *future = NONE;
    if (machine == NONE) {
        return state.now;
    }
    struct text key = {0};
    struct future worst = {.length = -1, .fork = state.node[machine]};
    if (search->remembers) {
        /* Of two forks that start together, each is a state of its own. */
        text_addf(&key, "%d,", worst.fork);
        spell_state(dag, &state, &key);
        *future = names_find(&search->known, text_string(&key));
    }
    if (*future == NONE) {
        EACH_SUCCESSOR (head, dag, worst.fork) {
            if (worst.length >= 0 &&
                (search->future_count >= MOST_STATES || lab_is_stopped(search->run))) {
                search->is_cut_short = true;
                break;
            }
            struct state taken = state;
            int next = NONE;
            take_branch(dag, &taken, worst.fork, head);
            const int length = explore(search, taken, &next) - state.now;
            if (length > worst.length) {
                worst = (struct future){length, worst.fork, head, next};
            }
        }
        *future = PUSH(search->futures, search->future_count, worst);
        if (search->remembers) {
            names_add(&search->known, arena_text(&search->run->scratch, key.bytes, key.length),
                      *future);
        }
    }
    text_free(&key);
    return state.now + search->futures[*future].length;
}

/* What the graph alone tells. */
struct survey {
    double realizations;
    int work, path;           /* the most that any realization has */
    int heaviest[MOST_NODES]; /* each fork's branch, in the realization with that work */
};

/* Folds each construct into its fork, the innermost first. */
static struct survey survey_dag(const struct dag *dag)
{
    struct survey survey = {.realizations = 1};
    struct set folded = {0};
    int work[MOST_NODES] = {0}, path[MOST_NODES] = {0};
    double ways[MOST_NODES] = {0};
    for (int k = dag->count - 1; k >= 0; k--) {
        const int node = dag->order[k];
        const struct vertex *vertex = &dag->nodes[node];
        int most = -1;
        EACH_SUCCESSOR (head, dag, node) {
            int sum = 0;
            double product = 1;
            path[node] = MAX(path[node], path[head]);
            for (int i = 0; vertex->is_fork && i < dag->count; i++) {
                if (has(&dag->nodes[head].branch, i) && !has(&folded, i)) {
                    put(&folded, i);
                    sum += work[i];
                    product *= ways[i];
                }
            }
            ways[node] += product;
            survey.heaviest[node] = sum > most ? head : survey.heaviest[node];
            most = MAX(most, sum);
        }
        ways[node] = vertex->is_fork ? ways[node] : 1;
        work[node] = vertex->time + MAX(most, 0);
        path[node] += vertex->time;
        survey.path = MAX(survey.path, path[node]);
    }
    for (int i = 0; i < dag->count; i++) {
        survey.work += has(&folded, i) ? 0 : work[i];
        survey.realizations *= has(&folded, i) ? 1 : ways[i];
    }
    return survey;
}

/* Graham's bound grows with the path and with the work, so the greatest of each cover all. */
static double safe_estimate(const struct dag *dag, const struct survey *survey)
{
    return survey->path + (double)(survey->work - survey->path) / dag->machines;
}

/* Reports the realization that takes these branches, and gives its makespan. */
static int show_realization(struct lab_run *run, const struct dag *dag, const int *taken)
{
    struct node *branches = node_add_compact(&run->arena, run->solution, "branches", NODE_LIST);
    struct node *schedule = node_add(&run->arena, run->solution, "schedule", NODE_LIST);
    struct state state = first_state();
    run->picture.axis = "time";
    run->picture.special = "chooses a branch";
    for (int m = 0; m < dag->machines; m++) {
        picture_add_lane(&run->picture, label_of("M%d", m + 1));
    }
    for (int m = start_next(dag, &state); m != NONE; m = start_next(dag, &state)) {
        const int node = state.node[m];
        const struct vertex *vertex = &dag->nodes[node];
        struct node *row = node_add_compact(&run->arena, schedule, NULL, NODE_MAP);
        node_add_text(&run->arena, row, "name", vertex->name);
        node_add_integer(&run->arena, row, "machine", m + 1);
        node_add_integer(&run->arena, row, "start", state.now);
        node_add_integer(&run->arena, row, "end", state.end[m]);
        if (vertex->time) {
            picture_add_bar(&run->picture, (struct lab_bar){m, state.now, state.end[m], node,
                                                            vertex->is_fork ? BAR_SPECIAL : BAR_JOB,
                                                            label_of("%s", vertex->name)});
        }
        if (vertex->is_fork) {
            text_addf(&run->summary, "%s %s to %s", branches->first ? "," : "branches",
                      vertex->name, dag->nodes[taken[node]].name);
            node_add_text(&run->arena, branches, NULL, dag->nodes[taken[node]].name);
            take_branch(dag, &state, node, taken[node]);
        }
    }
    text_add(&run->summary, branches->first ? "" : "no branch to choose");
    return state.now;
}

static const struct dag *dag_of(struct lab_run *run)
{
    struct dag *dag = LAB_NEW(&run->scratch, struct dag, 1);
    read_dag(run->instance, dag, &run->refusal);
    return dag;
}

static bool solve_exactly(struct lab_run *run, bool remembers)
{
    const struct dag *dag = dag_of(run);
    const struct survey survey = survey_dag(dag);
    if (!remembers && survey.realizations > MOST_REALIZATIONS) {
        return fail(&run->refusal, "there are %.12g realizations, and the limit is %d; try dp",
                    survey.realizations, MOST_REALIZATIONS);
    }
    struct exploration search = {.dag = dag, .run = run, .remembers = remembers};
    int taken[MOST_NODES] = {0}, future = NONE;
    explore(&search, first_state(), &future);
    for (; future != NONE; future = search.futures[future].next) {
        taken[search.futures[future].fork] = search.futures[future].head;
    }
    run->bound = show_realization(run, dag, taken);
    run->is_optimal = !search.is_cut_short;
    run->value = run->is_optimal ? run->bound : safe_estimate(dag, &survey);
    if (search.is_cut_short) {
        text_addf(&run->summary, "; the worst met in %d states, so the value is the estimate",
                  search.future_count);
    }
    node_add_real(&run->arena, run->solution, "realizations", survey.realizations);
    node_add_integer(&run->arena, run->solution, "states", search.future_count);
    names_free(&search.known);
    free(search.futures);
    return true;
}

static bool solve_by_enumeration(struct lab_run *run)
{
    return solve_exactly(run, false);
}

static bool solve_by_program(struct lab_run *run)
{
    return solve_exactly(run, true);
}

static bool solve_by_estimate(struct lab_run *run)
{
    const struct dag *dag = dag_of(run);
    const struct survey survey = survey_dag(dag);
    text_addf(&run->summary, "path %d, work %d; drawn with the most work: ", survey.path,
              survey.work);
    const int makespan = show_realization(run, dag, survey.heaviest);
    run->value = safe_estimate(dag, &survey);
    run->bound = MAX(makespan, survey.path);
    run->is_optimal = run->value == run->bound;
    node_add_integer(&run->arena, run->solution, "path", survey.path);
    node_add_integer(&run->arena, run->solution, "work", survey.work);
    return true;
}

enum { SET_NODES, SET_MACHINES, SET_LONGEST, SET_CONDITIONAL };

/* A structured program, with its nodes numbered as they are written. */
struct program {
    struct random *random;
    double conditional;
    int count;
    struct set after[MOST_NODES];
    int join[MOST_NODES]; /* of a fork, and else 0 */
};

/* Adds a block of `size` nodes, which the next number begins and the last one ends. */
static void write_block(struct program *program, int size, int before)
{
    if (size > 12 && before != NONE && random_below(program->random, 2)) {
        const int first = lab_draw_whole(program->random, 4, size - 4);
        write_block(program, first, before);
        write_block(program, size - first, program->count - 1);
        return;
    }
    const int fork = program->count++;
    if (before != NONE) {
        put(&program->after[fork], before);
    }
    if (size < 4) {
        if (size > 1) {
            write_block(program, size - 1, fork);
        }
        return;
    }
    const int join = fork + size - 1;
    for (int branches = size > 16 ? 3 : 2; branches > 0; branches--) {
        const int even = (join - program->count) / branches;
        write_block(program,
                    branches == 1 ? even : lab_draw_whole(program->random, even - even / 4, even),
                    fork);
        put(&program->after[join], program->count - 1);
    }
    program->count++;
    /* The outermost block is parallel, or the machines would have little to compete for. */
    if (before != NONE && random_fraction(program->random) < program->conditional) {
        program->join[fork] = join;
    }
}

static void generate(const double *settings, struct random *random, struct arena *arena,
                     struct node *instance)
{
    struct program program = {.random = random, .conditional = settings[SET_CONDITIONAL]};
    int priority[MOST_NODES] = {0};
    write_block(&program, (int)settings[SET_NODES], NONE);
    for (int i = 0; i < program.count; i++) {
        priority[i] = i;
    }
    random_shuffle(random, priority, program.count);
    node_add_integer(arena, instance, "machines", (int)settings[SET_MACHINES]);
    struct node *nodes = node_add(arena, instance, "nodes", NODE_LIST);
    struct node *pairs = node_add_compact(arena, instance, "pairs", NODE_LIST);
    for (int k = 0; k < program.count; k++) {
        const int node = priority[k];
        struct node *row = node_add_compact(arena, nodes, NULL, NODE_MAP);
        node_add_text(arena, row, "name", label_of("v%d", node + 1).text);
        node_add_integer(arena, row, "time", lab_draw_whole(random, 1, (int)settings[SET_LONGEST]));
        struct node *after = node_add_compact(arena, row, "after", NODE_LIST);
        for (int i = 0; i < node; i++) {
            if (has(&program.after[node], i)) {
                node_add_text(arena, after, NULL, label_of("v%d", i + 1).text);
            }
        }
        if (program.join[k]) {
            struct node *pair = node_add_compact(arena, pairs, NULL, NODE_LIST);
            node_add_text(arena, pair, NULL, label_of("v%d", k + 1).text);
            node_add_text(arena, pair, NULL, label_of("v%d", program.join[k] + 1).text);
            pairs->compact = false;
        }
    }
}

static void review_series(struct lab_review *review)
{
    const int count = lab_review_share(review, 300);
    int equal = 0, exact_alone = 0;
    double least = INFINITY, most = 0;
    for (int i = 0; i < count && !lab_review_is_stopped(review); i++) {
        struct lab_trial trial;
        lab_trial_begin(&trial, review, label_of("nodes=40 machines=%d", 2 + i % 3).text, i);
        const double worst = lab_trial_value(&trial, "enumerate");
        const double ratio = lab_trial_value(&trial, "estimate") / worst;
        equal += lab_trial_value(&trial, "dp") == worst;
        least = fmin(least, ratio);
        most = fmax(most, ratio);
        lab_trial_free(&trial);
        lab_trial_begin(&trial, review, "nodes=40 machines=1", i);
        exact_alone += lab_trial_value(&trial, "estimate") == lab_trial_value(&trial, "enumerate");
        lab_trial_free(&trial);
    }
    lab_claim(review, "Estimate", "the worst makespan can be approximated within a factor of 2",
              lab_verdict_of(least >= 1 && most <= 2), "%.2f to %.2f times the worst, on %d graphs",
              least, most, count);
    lab_claim(review, "One machine", "the worst makespan takes polynomial time",
              lab_verdict_of(exact_alone == count), "the estimate is exact on %d of %d",
              exact_alone, count);
    lab_claim(review, "Bounded width", "a dynamic program, not given, finds the worst makespan",
              lab_verdict_of(equal == count), "our own equals enumeration on %d of %d", equal,
              count);
}

/* Frees the text. */
static double worst_of(const struct lab_review *review, struct text *yaml)
{
    struct lab_trial trial;
    lab_trial_parse(&trial, review->model, text_string(yaml));
    const double worst = lab_trial_value(&trial, "dp");
    lab_trial_free(&trial);
    text_free(yaml);
    return worst;
}

static void review_anomaly(struct lab_review *review)
{
    static const int times[] = {3, 2, 2, 2, 4, 4, 4, 4, 9};
    static const char *const after[] = {"", "", "", "", "T4", "T4", "T4", "T4", "T1"};
    double makespans[2];
    for (int cut = 0; cut < 2; cut++) {
        struct text yaml = {0};
        text_add(&yaml, "machines: 3\nnodes:\n");
        for (int i = 0; i < COUNT(times); i++) {
            text_addf(&yaml, "- {name: T%d, time: %d, after: [%s]}\n", i + 1, times[i] - cut,
                      after[i]);
        }
        makespans[cut] = worst_of(review, &yaml);
    }
    lab_claim(review, "Graham's anomaly", "completion times are not monotone in the jobs' times",
              lab_verdict_of(makespans[1] > makespans[0]),
              "Graham's nine jobs take %g, and %g when each is 1 shorter", makespans[0],
              makespans[1]);
}

static void review_model(struct lab_review *review)
{
    review_series(review);
    review_anomaly(review);
    lab_claim(review, "Theorem 1, Table 1", "coNP-complete, and NP-hard to approximate within 7/5",
              CLAIM_UNTESTABLE, "hardness cannot be shown by running instances");
    lab_claim(review, "FPTAS", "there is one where completion times are monotone", CLAIM_UNTESTABLE,
              "the abstract does not give it, and we have none");
}

static const struct lab_key name_key = {.type = LAB_NAME};
static const struct lab_key node_keys[] = {
    {.name = "name", .type = LAB_NAME},
    {.name = "time", .type = LAB_WHOLE, .most = 1e6},
    {.name = "after", .type = LAB_LIST, .most = MOST_NODES, .of = &name_key, .is_optional = true},
    {0},
};
static const struct lab_key node_key = {.type = LAB_RECORD, .of = node_keys};
static const struct lab_key pair_key = {.type = LAB_LIST, .least = 2, .most = 2, .of = &name_key};
static const struct lab_key keys[] = {
    {.name = "machines", .type = LAB_WHOLE, .least = 1, .most = MOST_MACHINES},
    {.name = "nodes", .type = LAB_LIST, .least = 1, .most = MOST_NODES, .of = &node_key},
    {.name = "pairs", .type = LAB_LIST, .most = MOST_NODES, .of = &pair_key, .is_optional = true},
    {0},
};

static const struct setting settings[] = {
    {"nodes", "nodes in the graph", SETTING_WHOLE, 18, 1, MOST_NODES, NULL},
    {"machines", "identical machines", SETTING_WHOLE, 2, 1, MOST_MACHINES, NULL},
    {"longest", "the longest time of a node", SETTING_WHOLE, 9, 1, 1e6, NULL},
    {"conditional", "the chance that a fork takes only one branch", SETTING_REAL, 0.7, 0, 1, NULL},
};

static const struct lab_method methods[] = {
    {"enumerate", "schedules every realization", solve_by_enumeration},
    {"dp", "a dynamic program, quick where the width is bounded", solve_by_program},
    {"estimate", "from the longest path and the most work; at most twice the worst",
     solve_by_estimate},
};

const struct lab_model conditional_model = {
    .name = "conditional",
    .title = "Worst makespan of a conditional DAG",
    .authors = "Marchetti-Spaccamela, Megow, Schlöter, Skutella and Stougie",
    .problem = "A program is a graph of jobs in which each if-then-else runs just one of its "
               "branches, and an idle machine takes the ready job of highest priority. Find how "
               "long it can take, whichever branches run.",
    .value_name = "worst makespan",
    .keys = keys,
    .check = check,
    .settings = settings,
    .setting_count = COUNT(settings),
    .generate = generate,
    .methods = methods,
    .method_count = COUNT(methods),
    .review = review_model,
};
