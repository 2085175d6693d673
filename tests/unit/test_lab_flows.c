/* The lab's conditional, gathering and routine models, against calculations written apart. */
#include "lab/models/table.h"
#include "lab/review.h"
#include "mixed_plan.h"
#include "support.h"

#include <math.h>
#include <stdlib.h>

enum { MOST = 32 };

static const struct lab_model *model(const char *name)
{
    return lab_model_named(name, &(struct error){0});
}

static void assert_near(double a, double b)
{
    if (!(fabs(a - b) < 1e-6)) {
        print_error("%.12g is not %.12g\n", a, b);
    }
    assert_true(fabs(a - b) < 1e-6);
}

static void assert_refused(const char *name, const char *yaml, const char *cause)
{
    struct text text = {0};
    struct arena arena = {0};
    struct error error = {0};
    text_add(&text, yaml);
    assert_null(lab_parse(model(name), &text, &arena, &error));
    assert_contains(error.message, cause);
    assert_true(error.at.line > 0);
    arena_free(&arena);
    text_free(&text);
}

/* A generated graph, in which v1, v2 and so on are in topological order. */
struct graph {
    int count, machines, priority[MOST], time[MOST];
    unsigned after[MOST], forks;
};

static int number_of(const char *name)
{
    return (int)strtol(name + 1, NULL, 10) - 1;
}

static struct graph graph_of(const struct node *instance)
{
    struct graph graph = {.machines = lab_whole(instance, "machines")};
    EACH_CHILD (item, node_find(instance, "nodes")) {
        const int v = graph.priority[graph.count++] = number_of(lab_name(item, "name"));
        graph.time[v] = lab_whole(item, "time");
        EACH_CHILD (name, node_find(item, "after")) {
            graph.after[v] |= 1U << number_of(name->text);
        }
    }
    EACH_CHILD (pair, node_find(instance, "pairs")) {
        graph.forks |= 1U << number_of(pair->first->text);
    }
    return graph;
}

static int makespan_by_ticks(const struct graph *graph, unsigned present)
{
    int end[MOST] = {0};
    for (int now = 0;; now++) {
        unsigned open = present;
        int idle = graph->machines;
        for (int v = 0; v < graph->count; v++) {
            open &= end[v] && end[v] <= now ? ~(1U << v) : ~0U;
            idle -= end[v] > now;
        }
        if (!open) {
            return now;
        }
        for (int k = 0; k < graph->count && idle; k++) {
            const int v = graph->priority[k];
            if (open >> v & 1 && !end[v] && !(graph->after[v] & open)) {
                end[v] = now + graph->time[v];
                idle--;
            }
        }
    }
}

/* Control passes from a node to all its successors, and from a fork to one. */
static int worst_by_ticks(const struct graph *graph, int v, unsigned present)
{
    if (v == graph->count) {
        return makespan_by_ticks(graph, present);
    }
    int worst = 0;
    unsigned all = present;
    for (int next = v + 1; present >> v & 1 && next < graph->count; next++) {
        if (graph->after[next] >> v & 1 && graph->forks >> v & 1) {
            const int own = worst_by_ticks(graph, v + 1, present | 1U << next);
            worst = MAX(worst, own);
        }
        all |= (graph->after[next] >> v & 1) << next;
    }
    return worst ? worst : worst_by_ticks(graph, v + 1, all);
}

TEST(the_worst_makespan_is_that_of_brute_force)
{
    for (int seed = 0; seed < seed_count(200); seed++) {
        struct lab_trial trial;
        lab_trial_generate(
            &trial, model("conditional"),
            label_of("nodes=%d machines=%d longest=%d", 1 + seed % 31, 1 + seed % 4, 2 + seed % 7)
                .text,
            (uint64_t)seed);
        assert_true(model("conditional")->check(trial.instance, &(struct error){0}));
        const struct graph graph = graph_of(trial.instance);
        const int worst = worst_by_ticks(&graph, 0, 1);
        struct lab_run run = lab_trial_solve(&trial, "dp");
        unsigned present = 0;
        EACH_CHILD (row, node_find(run.solution, "schedule")) {
            present |= 1U << number_of(lab_name(row, "name"));
        }
        assert_near(run.value, worst);
        assert_int_equal(makespan_by_ticks(&graph, present), worst);
        assert_near(lab_trial_value(&trial, "enumerate"), worst);
        const double estimate = lab_trial_value(&trial, "estimate");
        assert_true(worst <= estimate && estimate <= (2 - 1.0 / graph.machines) * worst + 1e-9);
        lab_run_free(&run);
        lab_trial_free(&trial);
    }
}

TEST(bad_files_get_a_place_and_a_cause)
{
#define FORK                                                                                       \
    "machines: 1\npairs: [[a, z]]\nnodes:\n- {name: a, time: 0}\n- {name: b, time: 1, after: "     \
    "[a]}\n"
    assert_refused("conditional", FORK "- {name: z, time: 1, after: [b]}", "two or more");
    assert_refused("conditional", FORK "- {name: z, time: 1, after: [a, b]}", "is empty");
    assert_refused("conditional", FORK "- {name: z, time: 1, after: [z]}", "'z' waits for itself");
    assert_refused("conditional", FORK "- {name: z, time: 1}", "must lead");
    assert_refused("conditional", FORK "- {name: b, time: 1}", "two nodes");
    assert_refused("conditional", FORK, "unknown node");
    assert_refused("conditional",
                   FORK "- {name: c, time: 1, after: [a, b]}\n- {name: z, time: 1, after: [c]}",
                   "outside its branch");
    assert_refused(
        "gathering",
        "slowdown: 2\nprocessing: 1\nnodes: [{size: 1, cost: 1, loaded: [[1, 3], [2, 4]]}]",
        "begins at 2");
    assert_refused("routine", "products: [{time: 1, loss: 0}]\nsequence: [2]", "no product 2");
}

static double loaded_time(const struct node *link, double from, double to)
{
    double sum = 0;
    EACH_CHILD (span, node_find(link, "loaded")) {
        sum +=
            fmax(0, fmin(to, lab_real(span->last, NULL)) - fmax(from, lab_real(span->first, NULL)));
    }
    return sum;
}

TEST(transfers_carry_all_the_data_in_the_time_given)
{
    for (int seed = 0; seed < seed_count(90); seed++) {
        struct lab_trial trial;
        lab_trial_generate(&trial, model("gathering"), "nodes=6 cost=0.75", (uint64_t)seed);
        struct lab_run run = lab_trial_solve(&trial, model("gathering")->methods[seed % 3].name);
        double sizes[6] = {0}, arrivals[6] = {0}, now = 0, makespan = 0;
        int i = 0;
        EACH_CHILD (row, node_find(run.solution, "transfers")) {
            assert_near(lab_real(row, "start"), now);
            now = lab_real(row, "end");
        }
        EACH_CHILD (link, node_find(trial.instance, "nodes")) {
            EACH_CHILD (row, node_find(run.solution, "transfers")) {
                const double from = lab_real(row, "start"), to = lab_real(row, "end");
                if (lab_whole(row, "node") == i + 1) {
                    sizes[i] += (to - from - loaded_time(link, from, to) / 2) / 0.75;
                    arrivals[i] = to;
                }
            }
            assert_near(sizes[i++], lab_real(link, "size"));
        }
        for (i = 0; i < 6; i++) {
            double end = arrivals[i];
            for (int j = 0; j < 6; j++) {
                end += arrivals[j] >= arrivals[i] ? sizes[j] : 0;
            }
            makespan = fmax(makespan, end);
        }
        assert_near(run.value, makespan);
        assert_true(run.bound <= run.value && run.value <= 3 * run.bound);
        lab_run_free(&run);
        lab_trial_free(&trial);
    }
}

/* The most work that goes over free links by a time, as the least cut of 4 nodes. */
static double least_cut(const unsigned *free_links, const int *sizes, double by)
{
    double least = INFINITY;
    for (unsigned set = 0; set < 16; set++) {
        double cut = 0;
        for (int i = 0; i < 4; i++) {
            cut += set >> i & 1 ? 0 : sizes[i];
        }
        for (int t = 0; t < by; t++) {
            cut += free_links[t] & set ? fmin(1, by - t) : 0;
        }
        least = fmin(least, cut);
    }
    return least;
}

TEST(without_processing_the_bound_is_the_least_time_to_gather)
{
    for (int seed = 0; seed < seed_count(100); seed++) {
        struct random random = random_seeded((uint64_t)seed, 0);
        struct text yaml = {0};
        unsigned free_links[40] = {0};
        int sizes[4], work = 0;
        text_add(&yaml, "slowdown: 3\nprocessing: 0\nnodes:\n");
        for (int i = 0; i < 4; i++) {
            work += sizes[i] = lab_draw_whole(&random, 1, 3);
            text_addf(&yaml, "- {size: %d, cost: 1, loaded: [", sizes[i]);
            for (int t = 0; t < 40; t++) {
                if (random_below(&random, 3)) {
                    text_addf(&yaml, "[%d, %d], ", t, t + 1);
                } else {
                    free_links[t] |= 1U << i;
                }
            }
            text_add(&yaml, "[50, 51]]}\n");
        }
        struct lab_trial trial;
        lab_trial_parse(&trial, model("gathering"), text_string(&yaml));
        struct lab_run run = lab_trial_solve(&trial, "grate");
        assert_near(run.bound, 3 * work - 2 * least_cut(free_links, sizes, run.bound));
        lab_run_free(&run);
        lab_trial_free(&trial);
        text_free(&yaml);
    }
}

TEST(each_rule_sends_its_own_choice_first)
{
    struct lab_trial trial;
    lab_trial_parse(&trial, model("gathering"),
                    "slowdown: 2\nprocessing: 1\nnodes:\n- {size: 1, cost: 2}\n"
                    "- {size: 40, cost: 0.25}\n- {size: 8, cost: 0.5}\n");
    for (int rule = 0; rule < 3; rule++) {
        struct lab_run run = lab_trial_solve(&trial, model("gathering")->methods[rule].name);
        assert_int_equal(lab_whole(node_find(run.solution, "order")->first, NULL), rule + 1);
        lab_run_free(&run);
    }
    lab_trial_free(&trial);
    lab_trial_parse(&trial, model("gathering"), model("gathering")->example);
    struct lab_run run = lab_trial_solve(&trial, "gtime");
    assert_near(run.bound, 4);
    assert_near(run.value, 4.5);
    lab_run_free(&run);
    lab_trial_free(&trial);
}

static double fatigue_at(double time)
{
    return 0.15 * (1 - exp(-0.0053 * time));
}

TEST(a_short_shift_follows_the_formulas)
{
    struct lab_trial trial;
    lab_trial_parse(&trial, model("routine"),
                    "products: [{time: 2, loss: 1}, {time: 20, loss: 0.5}]\n"
                    "sequence: [1, 2, 1, 1]\nbreaks: [{at: 10, length: 30}]\n");
    const double second = 1 + fatigue_at(2), stop = 2 + 20 * second;
    const double resumed = ceil(log(1 - fatigue_at(stop) / 0.15 * exp(-0.003 * 30)) / -0.0053);
    const double kept = pow(floor((30 + 0.5 * 20 * second) / 2), 0.01 / -0.057);
    const double third = pow(1 + kept, -0.057) + fatigue_at(resumed);
    const double fourth = pow(2 + kept, -0.057) + fatigue_at(resumed + 2 * third);
    struct lab_run run = lab_trial_solve(&trial, "simulate");
    assert_near(run.value, 100 * ((1 + second + third + fourth) / 4 - 1));
    assert_near(lab_real(node_find(run.solution, "times")->last, NULL), 2 * fourth);
    assert_near(lab_real(run.solution, "makespan"), stop + 30 + 2 * (third + fourth));
    lab_run_free(&run);
    lab_trial_free(&trial);
}

TEST(losses_add_up_only_when_compounding)
{
    for (int compounds = 0; compounds < 2; compounds++) {
        struct lab_trial trial;
        struct text yaml = {0};
        text_addf(&yaml,
                  "products: [{time: 1, loss: 0}]\nsequence: [1, 1, 1]\nfatigue: 0\n"
                  "learning_rate: -0.5\nforgetting_rate: 0.25\ncompounding: %s\n"
                  "breaks: [{at: 1, length: 4}, {at: 5.5, length: 4}]\n",
                  compounds ? "true" : "false");
        lab_trial_parse(&trial, model("routine"), text_string(&yaml));
        /* Each break halves the volume. */
        const double total = 1 + 1 / sqrt(1.5) + 1 / sqrt(compounds ? 1.75 : 2);
        assert_near(lab_trial_value(&trial, "simulate"), 100 * (total / 3 - 1));
        lab_trial_free(&trial);
        text_free(&yaml);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_worst_makespan_is_that_of_brute_force),
        cmocka_unit_test(bad_files_get_a_place_and_a_cause),
        cmocka_unit_test(transfers_carry_all_the_data_in_the_time_given),
        cmocka_unit_test(without_processing_the_bound_is_the_least_time_to_gather),
        cmocka_unit_test(each_rule_sends_its_own_choice_first),
        cmocka_unit_test(a_short_shift_follows_the_formulas),
        cmocka_unit_test(losses_add_up_only_when_compounding),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
