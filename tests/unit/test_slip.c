/* Why it slipped, on random plans that have had random bad news. */
#include <stdlib.h>

#include "base/random.h"
#include "mixed_plan.h"
#include "news/slip_words.h"
#include "plan/edit.h"
#include "plan/validate.h"
#include "study/question.h"
#include "support.h"

static struct outcome *solve_quickly(const struct plan *plan)
{
    struct request request = brief_request("auto");
    struct error error;
    request.iterations = 200;
    method_set(&request.method, "proofs", "off", &error);
    return plan_validate(plan, &error) ? solve_plan(plan, &request, &error) : NULL;
}

static void add_bad_news(struct plan *plan, const struct outcome *planned, struct random *random)
{
    const struct timebase *base = &planned->problem->base;
    const int task = random_below(random, planned->problem->task_count);
    const struct slot slot = planned->slots[task];
    const tick length = MAX(slot.end - slot.start, 1);
    struct error refused;
    if (random_below(random, 3) == 0) {
        edit_scale_task(plan, task, 2 * DECIMAL_ONE, &refused);
    } else if (slot.worker != NOBODY && slot.start >= 0 && random_below(random, 2)) {
        question_away(plan, plan->workers.items[slot.worker]->id,
                      (struct period){moment_from_tick(slot.start, base),
                                      moment_from_tick(slot.start + length, base)},
                      &refused);
    } else {
        struct task *added =
            plan_insert_task(plan, plan->task_count, label_of("Extra %d", plan->task_count).text);
        added->staffing = STAFF_ANYONE;
        added->amount = amount_from_ticks(length, base);
        PUSH(added->links, added->link_count, (struct link){.task = plan->tasks[task]->id});
    }
}

static void assert_adds_up(const struct slip *slip, const struct slip *again)
{
    const struct plan *plan = slip->outcome->problem->plan;
    struct text words = {0};
    tick sum = slip->remainder;
    assert_int_equal(slip->share_count, again->share_count);
    for (int i = 0; i < slip->share_count; i++) {
        sum += slip->shares[i].delay;
        assert_about(plan, slip->shares[i].delay > 0, "a share is not above 0");
        assert_int_equal(slip->shares[i].delay, again->shares[i].delay);
        text_clear(&words);
        slip_add_cause(slip, slip->shares[i].record, &words);
        assert_true(words.length > 0);
    }
    assert_about(plan, sum == slip->delay, "the shares do not add up");
    assert_about(plan, slip->delay <= 0 || slip->remainder >= 0, "more is shared than was lost");
    text_free(&words);
}

TEST(the_shares_add_up_to_the_delay_and_explain_most_delays_whole)
{
    int slipped = 0;
    int explained = 0;
    for (int seed = 1; seed <= seed_count(150); seed++) {
        struct random random = random_seeded((uint64_t)seed, 0);
        struct plan *first = seed % 2 ? crew_plan(seed, 7) : mixed_plan(seed, 7);
        struct outcome *planned = solve_quickly(first);
        plan_free(first);
        if (!planned) {
            continue;
        }
        struct plan *plan = outcome_plan(planned);
        bookings_replace(&plan->baseline, bookings_share(plan->schedule));
        for (int i = random_below(&random, 4); i >= 0; i--) {
            add_bad_news(plan, planned, &random);
        }
        struct outcome *outcome = solve_quickly(plan);
        if (outcome) {
            struct slip *slip = slip_explain(outcome, NULL);
            struct slip *again = slip_explain(outcome, NULL);
            assert_adds_up(slip, again);
            slipped += slip->delay > 0;
            explained += slip->delay > 0 && !slip->remainder;
            slip_free(slip);
            slip_free(again);
        }
        outcome_free(outcome);
        outcome_free(planned);
        plan_free(plan);
    }
    assert_true(slipped >= 20);
    assert_true(4 * explained >= 3 * slipped);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_shares_add_up_to_the_delay_and_explain_most_delays_whole),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
