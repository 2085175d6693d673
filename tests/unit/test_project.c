/* The genetic search on the grid of time, and the bounds that building jobs need. */
#include <stdlib.h>

#include "engine/bounds/load_bound.h"
#include "engine/general/starts.h"
#include "engine/project/genetic.h"
#include "engine/project/grid_layout.h"
#include "engine/project/translate.h"
#include "mixed_plan.h"
#include "schedule/compile.h"
#include "support.h"

struct bench {
    struct request request;
    struct search search;
    struct time_grid *grid;
};

/* False if the plan has no schedule to begin from. Close it either way. */
static bool bench_open(struct bench *bench, struct problem *problem)
{
    bench->request = brief_request("auto");
    search_begin(&bench->search, problem, &bench->request);
    starts_construct(&bench->search, false);
    bench->grid = time_grid_new(&bench->search);
    return bench->grid != NULL;
}

static void bench_close(struct bench *bench)
{
    time_grid_free(bench->grid);
    search_end(&bench->search);
    problem_release(bench->search.problem);
}

/* Forward, backward and forward again, from random modes. */
static bool justify(const struct time_grid *grid, struct activity_list *list, int seed,
                    bool portable)
{
    struct random random = random_seeded((uint64_t)seed, 0);
    struct generator generator;
    generator_init(&generator, grid, &random);
    generator.uses_vectors &= !portable;
    for (int t = 0; t < grid->task_count; t++) {
        list->order[t] = (int16_t)t;
        list->modes[t] = (int16_t)random_below(&random, grid->tasks[t].mode_count);
    }
    stock_count(&generator.book, list->modes);
    bool placed = true;
    for (int pass = 0; placed && pass < 3; pass++) {
        const enum direction direction = pass == 1 ? BACKWARD : FORWARD;
        const int from = pass == 1 ? MAX(grid->axis.horizon - list->length, 0) : 0;
        placed = generate(&generator, list, direction, from, NULL);
        if (placed) {
            generator_sort(&generator, list, direction, pass ? FORWARD : BACKWARD);
        }
    }
    generator_free(&generator);
    return placed;
}

TEST(the_portable_and_the_vector_form_place_alike)
{
    int compared = 0;
    for (int seed = 0; seed < seed_count(120); seed++) {
        struct error error;
        struct bench bench;
        struct plan *plan = crew_plan(seed, 30);
        struct problem *problem = problem_compile(plan, &error);
        if (problem && bench_open(&bench, problem)) {
            struct activity_list lists[] = {activity_list_new(bench.grid),
                                            activity_list_new(bench.grid)};
            const bool placed = justify(bench.grid, &lists[0], seed, false);
            assert_int_equal(justify(bench.grid, &lists[1], seed, true), placed);
            assert_memory_equal(lists[0].begins, lists[1].begins,
                                (size_t)bench.grid->task_count * sizeof *lists->begins);
            compared += placed;
            activity_list_free(&lists[0]);
            activity_list_free(&lists[1]);
        }
        if (problem) {
            bench_close(&bench);
        }
        plan_free(plan);
    }
    assert_true(compared > seed_count(120) / 8);
}

enum { PLANTED_HOURS = 96, CAPACITY = 12, MOST_PIECES = PLANTED_HOURS * CAPACITY };
enum variant { THINGS, WAYS, DATED_GANGS };

static void add_piece(struct text *yaml, enum variant variant, int hours, int amount, int *stock)
{
    if (variant == DATED_GANGS) {
        text_addf(yaml, "takes: %d, needs: {Labourer: %d}", hours, amount);
    } else if (variant == THINGS) {
        text_addf(yaml, "takes: %d, needs: {Power: %d}", hours, amount);
    } else {
        text_addf(yaml,
                  "ways: [{name: Slow, takes: %d, needs: {Power: %d}}, {name: Quick, takes: %d, "
                  "needs: {Power: %d, Fuel: %d}}]",
                  2 * hours, amount, hours, amount, hours);
        *stock += hours;
    }
}

/* Tasks that fill a capacity without a gap, so that nothing ends sooner. Links keep to their order.
 */
static struct problem *planted_project(int seed, enum variant variant)
{
    struct random random = random_seeded((uint64_t)seed, 0);
    int used[PLANTED_HOURS] = {0};
    int ends[MOST_PIECES];
    int count = 0;
    int stock = 0;
    struct text yaml = {0};
    text_add(&yaml, "tasks:\n");
    for (int hour = 0; hour < PLANTED_HOURS; hour++) {
        while (used[hour] < CAPACITY) {
            const int drawn[] = {2 + random_below(&random, 9), 2 + random_below(&random, 6),
                                 random_below(&random, count + 1)};
            const int hours = MIN(drawn[0], PLANTED_HOURS - hour);
            const int amount = MIN(drawn[1], CAPACITY - used[hour]);
            text_addf(&yaml, "- {name: T%d, ", count);
            add_piece(&yaml, variant, hours, amount, &stock);
            if (drawn[2] < count && ends[drawn[2]] <= hour) {
                text_addf(&yaml, ", after: [T%d]", drawn[2]);
            }
            text_add(&yaml, "}\n");
            ends[count++] = hour + hours;
            for (int at = hour; at < hour + hours; at++) {
                used[at] += amount;
            }
        }
    }
    text_addf(&yaml, "resources: [{name: Power, capacity: %d}, {name: Fuel, stock: %d}]\n",
              CAPACITY, stock);
    text_addf(&yaml, "workers: [{name: Labourer, count: %d}]\n%s", CAPACITY,
              variant == DATED_GANGS ? "start: 2027-03-01\n" : "");
    struct problem *problem = problem_from(text_string(&yaml));
    text_free(&yaml);
    return problem;
}

static tick hours_over(struct search *search)
{
    const struct problem *problem = search->problem;
    const struct score best = search_best(search, NULL);
    assert_int_equal(best.missed, 0);
    return calendar_work(problem->site, 0, best.finish) / (problem->base.dated ? HOUR : UNITS(1)) -
           PLANTED_HOURS;
}

TEST(breeding_alone_comes_near_a_planted_optimum)
{
    for (int variant = THINGS; variant <= DATED_GANGS; variant++) {
        tick first = 0;
        tick bred = 0;
        for (int seed = 0; seed < 3; seed++) {
            struct bench bench;
            assert_true(bench_open(&bench, planted_project(seed, (enum variant)variant)));
            bench.search.iteration_limit = 6000;
            first += hours_over(&bench.search);
            struct genetic *genetic = genetic_new(bench.grid, &bench.search, random_seeded(1, 0));
            while (!search_is_over(&bench.search, 0)) {
                genetic_step(genetic);
            }
            genetic_free(genetic);
            assert_true(hours_over(&bench.search) >= 0);
            bred += hours_over(&bench.search);
            bench_close(&bench);
        }
        print_message("%d hours over in three plans, from %d\n", (int)bred, (int)first);
        assert_true(bred <= 5 && first >= 8);
    }
}

static tick bound_of(const char *yaml)
{
    struct bench bench;
    bench_open(&bench, problem_from(yaml));
    free(load_bound_raise(&bench.search));
    const tick bound = search_floor(&bench.search).finish;
    bench_close(&bench);
    return bound;
}

/*
 * Two tilers have four floors of 10, each behind 3 and 4 in one room and before 2 more, so 7 + 20
 * + 2. They could also strip out, which hides from a count over the whole plan that they must wait.
 */
TEST(a_trade_is_bounded_from_when_its_rooms_let_it_begin)
{
    struct text yaml = {0};
    text_add(&yaml, "workers: [A, B, C, D, E, F, G, H, Tiler 1, Tiler 2]\nresources: [R0, R1, R2, "
                    "R3]\ntasks:\n");
    for (int r = 0; r < 4; r++) {
        text_addf(
            &yaml,
            "- {name: Pipes %d, times: 3, needs: [R%d]}\n- {name: Wires %d, times: 4, needs: "
            "[R%d]}\n"
            "- {name: Tile %d, times: {Tiler 1: 10, Tiler 2: 10}, after: [Pipes %d, Wires %d]}\n"
            "- {name: Clean %d, times: 2, after: [Tile %d]}\n",
            r, r, r, r, r, r, r, r, r);
    }
    assert_int_equal(bound_of(text_string(&yaml)), UNITS(29));
    text_free(&yaml);
}

/* Every plasterer is free at first, while no labourer is. */
TEST(a_first_schedule_does_not_queue_on_one_lead)
{
    struct text yaml = {0};
    struct bench bench;
    text_add(&yaml, "workers: [{name: Plasterer, count: 6}, {name: Labourer, count: 6}]\ntasks:\n");
    for (int t = 0; t < 6; t++) {
        text_addf(&yaml,
                  "- {name: Strip %d, times: {Labourer: 9}}\n- {name: Skim %d, times: {Plasterer: "
                  "4}, needs: [Labourer]}\n",
                  t, t);
    }
    bench_open(&bench, problem_from(text_string(&yaml)));
    assert_int_equal(search_best(&bench.search, NULL).finish, UNITS(13));
    bench_close(&bench);
    text_free(&yaml);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_portable_and_the_vector_form_place_alike),
        cmocka_unit_test(breeding_alone_comes_near_a_planted_optimum),
        cmocka_unit_test(a_trade_is_bounded_from_when_its_rooms_let_it_begin),
        cmocka_unit_test(a_first_schedule_does_not_queue_on_one_lead),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
