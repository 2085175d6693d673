/*
 * Every engine on mixed plans too large for brute force, where the searches really run. Under the
 * sanitizers this is the net for buffers; the engines' proofs are held against one another.
 */
#include <stdlib.h>
#include <string.h>

#include "base/random.h"
#include "claims.h"
#include "mixed_plan.h"
#include "support.h"

enum { FEWEST_TASKS = 11, MOST_TASKS = 60 };

static void drop_prices(struct plan *plan)
{
    plan_change_site(plan)->day_cost = 0;
    for (int w = 0; w < plan->workers.count; w++) {
        struct member *worker = plan_change_member(&plan->workers, w);
        worker->has_rate = false;
        worker->rate = worker->day_rate = worker->callout = 0;
    }
    for (int t = 0; t < plan->task_count; t++) {
        struct task *task = plan_change_task(plan, t);
        for (int i = 0; i < task->way_count; i++) {
            task->ways[i].cost = 0;
        }
    }
}

static struct plan *plan_of(int seed)
{
    const int tasks = FEWEST_TASKS + seed * 7 % (MOST_TASKS - FEWEST_TASKS + 1);
    struct plan *plan = seed % 2 ? crew_plan(seed / 2, tasks) : large_mixed_plan(seed / 2, tasks);
    for (int t = 0; t < tasks && may_stay_undecided(plan); t++) {
        plan_change_task(plan, t)->grows = 0;
    }
    /* Prices set off a long search for a lower cost, so only some plans keep theirs. */
    if (seed % 7 != 2) {
        drop_prices(plan);
    }
    return plan;
}

/* An outcome has passed the verifier. NULL if the solver declines or the plan is impossible. */
static struct outcome *run(const struct plan *plan, const char *solver, const char *proofs,
                           int64_t iterations, bool *impossible)
{
    struct error error = {0};
    struct request request = brief_request(solver);
    request.iterations = iterations;
    method_set(&request.method, "proofs", proofs, &error);
    method_set(&request.method, "episodes", "5", &error);
    error = (struct error){0};
    struct outcome *outcome = solve_plan(plan, &request, &error);
    /* Times that grow can take a poor order past the limit on a plan's length. */
    *impossible = !outcome && !is_declined(&error) && !strstr(error.message, "grows past");
    assert_about(plan, !*impossible || (error.task && !error.unproven), "%s: %s", solver,
                 error.message);
    return outcome;
}

static void check_agreement(const struct plan *plan, const struct outcome *a,
                            const struct outcome *b)
{
    assert_about(plan, a->bound <= b->score.finish, "%s beat the bound of %s", b->solver,
                 a->solver);
    assert_about(plan, !a->optimal || score_compare_times(&a->score, &b->score) <= 0,
                 "%s beat the proof of %s", b->solver, a->solver);
}

TEST(every_engine_agrees_with_local_search_alone)
{
    const int seeds = seed_count(100);
    int searched = 0;
    for (int seed = 0; seed < seeds; seed++) {
        struct plan *plan = plan_of(seed);
        bool impossible = false;
        struct outcome *first = run(plan, "auto", "off", 1500, &impossible);
        for (int i = 0; first && i < (concedes(first) ? 1 : solver_count()); i++) {
            const char *solver = solver_at(i)->name;
            /* It would only count orders until it has enough to refuse. */
            if (string_equal(solver, "qlearn") && plan->task_count > FEWEST_TASKS) {
                continue;
            }
            struct outcome *other = run(plan, solver, "on", i ? 8 : 1500, &impossible);
            assert_about(plan, !impossible, "%s refused a possible plan", solver);
            if (other) {
                check_agreement(plan, first, other);
                check_agreement(plan, other, first);
            }
            outcome_free(other);
        }
        searched += first && !first->optimal;
        outcome_free(first);
        plan_free(plan);
    }
    assert_true(searched > seeds / 3);
}

/* Pins this share of the starts, and some of their workers, where the outcome has them. */
static struct plan *pin_part(const struct outcome *outcome, double share, struct random *random)
{
    struct plan *plan = outcome_plan(outcome);
    for (int t = 0; t < plan->task_count; t++) {
        const struct slot slot = outcome->slots[t];
        if (outcome->problem->activities[t].fixity == FIXITY_FREE &&
            random_fraction(random) < share) {
            struct task *task = plan_change_task(plan, t);
            task->pin_start = moment_from_tick(slot.start, &outcome->problem->base);
            if (slot.way && !random_below(random, 3)) {
                task->pin_way = (unsigned char)slot.way;
            }
            if (slot.worker != NOBODY && !random_below(random, 3)) {
                task->pin_worker = plan->workers.items[slot.worker]->id;
            }
        }
    }
    return plan;
}

TEST(pinning_any_part_of_a_schedule_leaves_a_schedule)
{
    static const double shares[] = {0.05, 0.15, 0.3, 0.6, 1};
    for (int seed = 0; seed < seed_count(100); seed++) {
        struct plan *plan = plan_of(seed);
        struct random random = random_seeded((uint64_t)seed, 0);
        bool impossible = false;
        struct outcome *free_run = run(plan, "auto", "off", 1000, &impossible);
        if (free_run && !concedes(free_run)) {
            struct plan *pinned = pin_part(free_run, shares[seed / 5 % COUNT(shares)], &random);
            struct outcome *stored = run(pinned, "auto", "off", 1, &impossible);
            assert_about(pinned,
                         stored && score_compare_times(&stored->score, &free_run->score) <= 0,
                         "the stored schedule was lost");
            bookings_replace(&pinned->schedule, NULL);
            struct outcome *afresh = run(pinned, seed % 4 ? "auto" : "lpt", "off", 1, &impossible);
            assert_about(pinned, !impossible, "the pins were refused");
            outcome_free(stored);
            outcome_free(afresh);
            plan_free(pinned);
        }
        outcome_free(free_run);
        plan_free(plan);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_engine_agrees_with_local_search_alone),
        cmocka_unit_test(pinning_any_part_of_a_schedule_leaves_a_schedule),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
