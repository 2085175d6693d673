/* Every tie-break of `auto`, and what it claims of cost, against brute force. */

#include "brute_ties.h"
#include "claims.h"
#include "mixed_plan.h"
#include "support.h"

/* Returns what the schedule comes to. */
static struct ties check_least(const struct plan *plan, const struct optimum *optimum, tick promise)
{
    struct outcome *outcome = solved(plan, "auto");
    struct slot slots[BRUTE_FORCE_TASK_LIMIT];
    const tick finish = MAX(optimum->finish, promise);
    const struct ties ours = brute_ties_of(plan, outcome->slots);
    const struct ties least =
        brute_least_ties(plan, optimum, finish, PRICED_STEP(outcome->problem->base.dated), slots);
    assert_about(plan, outcome->score.late == optimum->late && outcome->score.finish <= finish,
                 "the tie-breaks cost time");
    assert_about(plan,
                 ours.moved == outcome->score.reassigned && ours.shifted == outcome->score.shifted,
                 "it moves %d and shifts %d", ours.moved, ours.shifted);
    /* Brute force keeps to a grid, so it may be beaten, but not by a bound. */
    assert_about(plan, ties_compare(&ours, &least) <= 0,
                 "moves %d, shifts %d, cost %g, days %d, visits %d, waiting %ld; the least is %d, "
                 "%d, %g, %d, %d, %ld",
                 ours.moved, ours.shifted, ours.cost, ours.days, ours.visits, (long)ours.waiting,
                 least.moved, least.shifted, least.cost, least.days, least.visits,
                 (long)least.waiting);
    assert_about(plan, outcome->cost_bound <= least.cost + 1e-6, "the bound on cost is false");
    outcome_free(outcome);
    return ours;
}

/* Brute force takes seconds over four tasks with dates. */
static struct plan *small_plan(int seed, int tasks)
{
    struct plan *plan = priced_plan(seed, tasks);
    if (tasks > 3 && plan_timebase(plan).dated) {
        plan_free(plan);
        plan = priced_plan(seed, 3);
    }
    return plan;
}

static tick promise_later(struct plan *plan, const struct optimum *optimum, int seed)
{
    const struct timebase base = plan_timebase(plan);
    const tick promise = optimum->finish + (base.dated ? (1 + seed % 4) * 9 * HOUR : 1 + seed % 7);
    plan_change_site(plan)->finish_by = moment_from_tick(promise, &base);
    return promise;
}

TEST(cost_days_visits_and_waiting_are_least)
{
    const int seeds = seed_count(240);
    int saved = 0;
    int with_days = 0;
    for (int seed = 0; seed < seeds; seed++) {
        struct plan *plan = small_plan(seed, 2 + seed / 3 % 3);
        const struct optimum optimum = brute_force(plan);
        if (optimum.possible) {
            const struct ties soonest = check_least(plan, &optimum, 0);
            const struct ties promised =
                check_least(plan, &optimum, promise_later(plan, &optimum, seed));
            saved += promised.cost < soonest.cost;
            with_days += soonest.days > 1;
        }
        plan_free(plan);
    }
    assert_true(saved > seeds / 20 && with_days > seeds / 20);
}

/* The stored schedule is the best of the plan as it was before one task was held up. */
TEST(changes_to_a_stored_schedule_are_fewest)
{
    const int seeds = seed_count(120);
    int moved = 0;
    int shifted = 0;
    for (int seed = 0; seed < seeds; seed++) {
        struct plan *before = small_plan(seed, 3 + seed / 3 % 2);
        if (brute_force(before).possible) {
            struct outcome *first = solved(before, "auto");
            struct plan *plan = outcome_plan(first);
            const struct timebase *base = &first->problem->base;
            const int task = seed % plan->task_count;
            plan_change_task(plan, task)->not_before = moment_from_tick(
                first->slots[task].start + (1 + seed % 5) * PRICED_STEP(base->dated), base);
            const struct optimum optimum = brute_force(plan);
            if (optimum.possible) {
                const struct ties ties =
                    check_least(plan, &optimum, seed % 2 ? promise_later(plan, &optimum, seed) : 0);
                moved += ties.moved > 0;
                shifted += ties.shifted > 1;
            }
            plan_free(plan);
            outcome_free(first);
        }
        plan_free(before);
    }
    assert_true(moved > seeds / 40 && shifted > seeds / 40);
}

TEST(the_same_people_come_back_after_a_gap)
{
    struct outcome *outcome = solved_from(
        "start: 2027-03-01\nworkers: [{name: Joiner, count: 3, day_rate: 200}]\ntasks:\n"
        "- {name: Frame, times: {Joiner: 8}, needs: [Joiner]}\n"
        "- {name: Doors, times: {Joiner: 8}, after: [{task: Frame, wait: 48h}]}\n"
        "- {name: Stairs, times: {Joiner: 8}, needs: [Joiner], after: [{task: Doors, wait: 96h}]}\n"
        "- {name: Skirting, times: {Joiner: 8}, after: [{task: Stairs, wait: 48h}]}\n",
        "auto");
    for (int t = 0; t < outcome->problem->task_count; t++) {
        const struct slot *slot = &outcome->slots[t];
        assert_in_range(slot->worker, 0, slot->team.count);
        assert_true(!slot->team.count || slot->team.members[0] == 1 - slot->worker);
    }
    outcome_free(outcome);
}

TEST(a_shared_lead_binds_a_worker_only_until_its_last_task)
{
    struct outcome *outcome = solved_from(
        "start: 2027-03-01\nworkers: [{name: Joiner, count: 2, day_rate: 200}]\ntasks:\n"
        "- {name: Prop, times: {Joiner: 6}}\n"
        "- {name: Lintel, times: {Joiner: 2}, same_as: Prop, after: [Prop]}\n"
        "- {name: Board, times: {Joiner: 8}, after: [{task: Lintel, wait: 48h}]}\n"
        "- {name: Doors, times: {Joiner: 8}, after: [{task: Board, wait: 96h}]}\n",
        "auto");
    for (int t = 0; t < outcome->problem->task_count; t++) {
        assert_int_equal(outcome->slots[t].worker, 0);
    }
    outcome_free(outcome);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cost_days_visits_and_waiting_are_least),
        cmocka_unit_test(changes_to_a_stored_schedule_are_fewest),
        cmocka_unit_test(the_same_people_come_back_after_a_gap),
        cmocka_unit_test(a_shared_lead_binds_a_worker_only_until_its_last_task),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
