/* The tabu searches by themselves: their running sums against a rebuild, and their results. */
#include <stdlib.h>

#include "engine/general/starts.h"
#include "engine/shop/graph.h"
#include "engine/shop/memetic.h"
#include "engine/shop/shop.h"
#include "engine/shop/site_graph.h"
#include "every_order.h"
#include "mixed_plan.h"
#include "plan/generate.h"
#include "support.h"
#include "verify/verify.h"

static const double even[] = {1, 1, 1, 1, 1, 1};

static struct problem *generated(int seed, int tasks, int workers)
{
    struct error error;
    const struct recipe recipe = {
        tasks, workers, seed % 2 ? tasks / 2 : 0, seed % 2 ? 0 : 2.0 / tasks, 1, 9, (uint64_t)seed};
    struct plan *plan = plan_generate(&recipe, &error);
    struct problem *problem = problem_compile(plan, &error);
    plan_free(plan);
    return problem;
}

static struct solution first_solution(const struct shop *shop, struct random *random)
{
    struct solution solution = solution_new(shop);
    struct slot *slots = starts_at_random(shop->problem, random);
    solution_from_slots(shop, &solution, slots);
    free(slots);
    return solution;
}

TEST(a_graph_that_is_moved_equals_one_that_is_rebuilt)
{
    for (int seed = 0; seed < seed_count(20); seed++) {
        struct problem *problem = generated(seed, 30, 4);
        struct shop *shop = shop_new(problem, even, 0, NULL);
        struct random random = random_seeded((uint64_t)seed, 0);
        struct solution solution = first_solution(shop, &random);
        struct graph graph;
        struct slot slots[30];
        graph_init(&graph, shop);
        graph_load(&graph, &solution);
        for (int move = 0; move < 300; move++) {
            const int task = random_below(&random, 30);
            const int choice = shop->first_choice[task] + random_below(&random, 4);
            const struct queue *queue = &graph.queues[shop->choices[choice].worker];
            int place = 0;
            while (place < queue->count &&
                   graph.vertices[queue->tasks[place]].end <= graph_ready(&graph, task)) {
                place++;
            }
            graph_move(&graph, task, choice, place);
            solution_to_slots(shop, &graph.solution, slots);
            struct faults faults = {0};
            assert_true(verify_schedule(problem->plan, slots, &faults));
            for (int t = 0; t < 30; t++) {
                assert_int_equal(graph.vertices[t].end * problem->grain, slots[t].end);
            }
            assert_int_equal(graph.solution.finish * problem->grain,
                             schedule_score(problem, slots).finish);
        }
        graph_free(&graph);
        solution_free(&solution);
        shop_free(shop);
        problem_release(problem);
    }
}

static int shuffle_graph(const struct shop *shop, struct random *random)
{
    struct solution solution = first_solution(shop, random);
    struct site_graph graph;
    struct site_graph rebuilt;
    int loops = 0;
    site_graph_init(&graph, shop);
    site_graph_init(&rebuilt, shop);
    site_graph_load(&graph, &solution);
    int *resources = NEW(int, graph.most_holds);
    int *places_of_move = NEW(int, graph.most_holds);
    for (int i = 0; i < 60; i++) {
        struct site_move move = {.task = random_below(random, shop->task_count),
                                 .places = places_of_move};
        const struct site_node *node = &graph.nodes[move.task];
        move.choice =
            shop->first_choice[move.task] +
            random_below(random, shop->first_choice[move.task + 1] - shop->first_choice[move.task]);
        for (int h = site_graph_resources(&graph, move.task, move.choice, resources) - 1; h >= 0;
             h--) {
            int places = graph.sequences[resources[h]].count + 1;
            for (int own = 0; own < node->hold_count; own++) {
                places -= node->resources[own] == resources[h];
            }
            move.places[h] = random_below(random, places);
        }
        loops += !site_graph_move(&graph, &move);
        site_graph_load(&rebuilt, &graph.solution);
        for (int t = 0; t < shop->task_count; t++) {
            assert_int_equal(graph.nodes[t].end, rebuilt.nodes[t].end);
            assert_int_equal(graph.nodes[t].latest_start, rebuilt.nodes[t].latest_start);
        }
    }
    free(resources);
    free(places_of_move);
    site_graph_free(&graph);
    site_graph_free(&rebuilt);
    solution_free(&solution);
    return loops;
}

TEST(a_graph_that_is_moved_equals_one_that_is_rebuilt_and_refuses_loops)
{
    int loops = 0;
    for (int seed = 0; seed < seed_count(150); seed++) {
        struct error error;
        struct plan *plan = mixed_plan(seed, 12);
        struct problem *problem = problem_compile(plan, &error);
        struct shop *shop =
            problem ? shop_new(problem, even, problem->base.dated ? 2 * WEEK : 100, NULL) : NULL;
        struct random random = random_seeded((uint64_t)seed, 0);
        loops += shop && shop->tables ? shuffle_graph(shop, &random) : 0;
        shop_free(shop);
        problem_release(problem);
        plan_free(plan);
    }
    assert_true(loops > 100);
}

/* With a due date that is never near, the same plan goes to the search for site rules. */
static tick bred_finish(const struct plan *plain, bool on_site, int seed)
{
    struct error error;
    struct plan *plan = plan_fork(plain);
    plan_change_task(plan, 0)->due =
        (struct moment){on_site ? MOMENT_NUMBER : MOMENT_NONE, UNIT_PLAIN, UNITS(999)};
    struct problem *problem = problem_compile(plan, &error);
    struct shop *shop = shop_new(problem, even, UNITS(60), NULL);
    struct population *population = population_new(shop);
    const struct request request = brief_request("auto");
    struct search search;
    assert_true((shop->tables != NULL) == on_site);
    search_begin(&search, problem, &request);
    struct memetic *memetic = memetic_new(population, &search, random_seeded((uint64_t)seed, 0));
    while (!search_is_over(&search, 1)) {
        memetic_step(memetic);
    }
    const tick finish = search_best(&search, NULL).finish;
    memetic_free(memetic);
    search_end(&search);
    population_free(population);
    shop_free(shop);
    problem_release(problem);
    plan_free(plan);
    return finish;
}

TEST(both_tabu_searches_reach_the_optimum_of_small_plans)
{
    for (int seed = 0; seed < seed_count(30); seed++) {
        struct problem *problem = generated(seed, 8, 3);
        const tick optimum = every_order_finish(problem->plan, true);
        assert_about(problem->plan, bred_finish(problem->plan, false, seed) == optimum,
                     "the plain search missed");
        assert_about(problem->plan, bred_finish(problem->plan, true, seed) == optimum,
                     "the site search missed");
        problem_release(problem);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_graph_that_is_moved_equals_one_that_is_rebuilt),
        cmocka_unit_test(a_graph_that_is_moved_equals_one_that_is_rebuilt_and_refuses_loops),
        cmocka_unit_test(both_tabu_searches_reach_the_optimum_of_small_plans),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
