/* Timelines, profiles and chains against a plain count of the load at every tick. */
#include "base/random.h"
#include "mixed_plan.h"
#include "schedule/chains.h"
#include "schedule/resource.h"
#include "support.h"

enum { HORIZON = 400, TASKS = 30 };

struct use {
    struct span span;
    int amount;
};

static bool is_free(const int *loads, struct span span, int most)
{
    bool fits = true;
    for (tick at = span.start; at < span.end; at++) {
        fits &= loads[at] <= most;
    }
    return fits;
}

static void count_in(int *loads, struct use use, int sign)
{
    for (tick at = use.span.start; at < use.span.end; at++) {
        loads[at] += sign * use.amount;
    }
}

static void place_and_check(struct resource *resource, int *loads, struct use *use, int task,
                            struct random *random)
{
    const tick length = 1 + random_below(random, 8);
    const tick ready = random_below(random, 60);
    int blocker = -1;
    tick start = ready;
    use->amount = 1 + random_below(random, resource->capacity);
    while (
        !is_free(loads, (struct span){start, start + length}, resource->capacity - use->amount)) {
        start++;
    }
    assert_int_equal(resource_next_opening(resource, (struct span){ready, ready + length}, length,
                                           use->amount, &blocker),
                     start);
    assert_true((blocker >= 0) == (start > ready));
    use->span = (struct span){start, start + length};
    resource_occupy(resource, use->span, use->amount, task);
    count_in(loads, *use, 1);
}

/* Places every task, with many taken out and put back on the way. */
static void fill(struct resource *resource, struct use *uses, int seed)
{
    struct random random = random_seeded((uint64_t)seed, 0);
    int loads[HORIZON] = {0};
    for (int step = 0; step < 4 * TASKS; step++) {
        const int task = step < TASKS ? step : random_below(&random, TASKS);
        if (step >= TASKS) {
            resource_vacate(resource, uses[task].span, uses[task].amount);
            count_in(loads, uses[task], -1);
        }
        place_and_check(resource, loads, &uses[task], task, &random);
    }
}

TEST(the_next_opening_is_the_first_at_any_capacity)
{
    for (int seed = 0; seed < seed_count(200); seed++) {
        struct resource resource = {.capacity = 1 + seed % 5};
        struct use uses[TASKS];
        fill(&resource, uses, seed);
        for (int t = 0; t < TASKS; t++) {
            resource_vacate(&resource, uses[t].span, uses[t].amount);
        }
        assert_int_equal(resource.count, 0);
        resource_free(&resource);
    }
}

/* Chains a valid schedule, then plays it with other lengths, keeping only the handovers. */
static void check_chains(int capacity, const struct use *uses, struct random *random)
{
    struct demand demands[TASKS];
    struct way_rules ways[TASKS];
    struct mode modes[TASKS];
    struct activity activities[TASKS];
    const struct problem problem = {.task_count = TASKS,
                                    .resource_count = 1,
                                    .activities = activities,
                                    .resources = &(struct resource_rules){.capacity = capacity}};
    struct chains chains;
    struct use played[TASKS];
    int loads[HORIZON] = {0};
    chains_init(&chains, &problem, true);
    for (tick at = 0; at < HORIZON; at++) {
        for (int t = 0; t < TASKS; t++) {
            if (uses[t].span.start != at) {
                continue;
            }
            demands[t] = (struct demand){0, uses[t].amount, 0};
            ways[t] = (struct way_rules){.demands = &demands[t], .demand_count = 1};
            modes[t] = (struct mode){.work = 1, .way = &ways[t]};
            activities[t] = (struct activity){.modes = &modes[t]};
            struct slot slot = {.start = at, .end = uses[t].span.end};
            chains_wait(&chains, &modes[t], NULL, &slot.start, &slot.blocker);
            assert_int_equal(slot.start, at);
            const int known = chains.handover_count;
            chains_add(&chains, t, &slot);
            tick start = 0;
            for (int h = known; h < chains.handover_count; h++) {
                assert_true(uses[chains.handovers[h].earlier].span.end <= at);
                start = MAX(start, played[chains.handovers[h].earlier].span.end);
            }
            played[t] = (struct use){{start, start + 1 + random_below(random, 12)}, uses[t].amount};
            count_in(loads, played[t], 1);
        }
    }
    assert_true(is_free(loads, (struct span){0, HORIZON}, capacity));
    chains_free(&chains);
}

TEST(times_that_keep_the_chains_overload_nothing)
{
    for (int seed = 0; seed < seed_count(200); seed++) {
        struct resource resource = {.capacity = 1 + seed % 5};
        struct random random = random_seeded((uint64_t)seed, 1);
        struct use uses[TASKS];
        fill(&resource, uses, seed);
        check_chains(resource.capacity, uses, &random);
        resource_free(&resource);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_next_opening_is_the_first_at_any_capacity),
        cmocka_unit_test(times_that_keep_the_chains_overload_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
