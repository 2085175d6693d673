/* The issued schedule and the scenarios, through edits and through the file. */
#include "io/plan/scenario.h"
#include "mixed_plan.h"
#include "news/message.h"
#include "plan/dating.h"
#include "plan/edit.h"
#include "plan/issued.h"
#include "study/question.h"
#include "support.h"

static const char *const PORCH = "workers: [Joiner, Roofer, Mate]\n"
                                 "unit: hours\n"
                                 "tasks:\n"
                                 "- {name: Frame, times: {Joiner: 4}, needs: [Mate]}\n"
                                 "- {name: Slates, times: {Roofer: 3}, after: [Frame]}\n"
                                 "- {name: Door, times: {Joiner: 2}, after: [Frame]}\n";

static struct plan *issued_porch(void)
{
    struct outcome *outcome = solved_from(PORCH, "auto");
    struct plan *plan = outcome_plan(outcome);
    assert_true(plan_issue(plan));
    outcome_free(outcome);
    return plan;
}

/* Takes the plan. It must give the same messages once it has been saved and opened. */
static void assert_messages(struct plan *plan, const char *expected)
{
    struct text file = plan_spelled(plan, "yaml");
    struct plan *plans[] = {plan, plan_from(text_string(&file))};
    for (int i = 0; i < COUNT(plans); i++) {
        struct outcome *outcome = solved(plans[i], "auto");
        struct notices notices = notices_find(outcome);
        struct text messages = {0};
        message_write_all(&notices, &messages);
        assert_string_equal(text_string(&messages), expected);
        text_free(&messages);
        notices_free(&notices);
        outcome_free(outcome);
        plan_free(plans[i]);
    }
    text_free(&file);
}

TEST(new_names_and_dates_are_no_news)
{
    struct plan *plan = issued_porch();
    struct moment start;
    struct error error;
    string_replace(&plan_change_task(plan, 0)->name, "Posts");
    string_replace(&plan_change_member(&plan->workers, 2)->name, "Labourer");
    assert_true(moment_parse_date("2027-03-01", &start, &error));
    assert_true(dating_set_start(plan, start, &error));
    assert_messages(plan, "");
}

TEST(those_on_a_deleted_task_are_told_even_if_they_are_deleted_too)
{
    struct plan *plan = issued_porch();
    struct error error;
    edit_delete_task(plan, 1);
    assert_true(edit_delete_member(plan, &plan->workers, 1, &error));
    assert_messages(plan, "Roofer, your work has changed.\n- Slates: cancelled (was 4).\n");
}

TEST(a_named_helper_is_told_of_being_dropped_and_added)
{
    struct plan *plan = issued_porch();
    struct task *slates = plan_change_task(plan, 1);
    PUSH(slates->needs, slates->need_count, plan->tasks[0]->needs[0]);
    plan_change_task(plan, 0)->need_count = 0;
    assert_messages(plan, "Mate, your work has changed.\n"
                          "- Frame: no longer yours (was 0).\n"
                          "- Slates: new for you, 4 to 7, with Roofer.\n");
}

TEST(a_task_that_is_deleted_and_typed_again_is_the_same_task)
{
    struct plan *plan = issued_porch();
    edit_delete_task(plan, 2);
    struct task *door = plan_insert_task(plan, 2, "Door");
    PUSH(door->times, door->time_count,
         (struct worker_time){plan->workers.items[0]->id, {2 * DECIMAL_ONE, UNIT_PLAIN}});
    assert_messages(plan, "");
}

static void assert_same_plan(const struct plan *a, const struct plan *b)
{
    struct text texts[] = {plan_spelled(a, "json"), plan_spelled(b, "json")};
    assert_string_equal(text_string(&texts[0]), text_string(&texts[1]));
    text_free(&texts[0]);
    text_free(&texts[1]);
}

TEST(a_scenario_gives_back_the_plan_that_it_was_made_from_with_its_ids)
{
    for (int seed = 1; seed <= seed_count(100); seed++) {
        struct plan *base = crew_plan(seed, 6);
        struct plan *edited = plan_fork(base);
        struct arena arena = {0};
        struct error error = {0};
        edit_scale_task(edited, seed % 6, 2 * DECIMAL_ONE, &error);
        if (edited->workers.count) {
            plan_change_member(&edited->workers, seed % edited->workers.count)->out ^= true;
        }
        plan_change_task(edited, seed % 5)->due = (struct moment){0};
        const struct node *entry = scenario_between(base, edited, "Worse", &arena);
        assert_true(scenario_check(entry, &error));
        struct plan *again = scenario_apply(entry, base, &error);
        assert_about(edited, again != NULL, "%s", error.message);
        assert_same_plan(again, edited);
        for (int t = 0; t < base->task_count; t++) {
            assert_int_equal(again->tasks[t]->id, base->tasks[t]->id);
        }
        arena_free(&arena);
        plan_free(again);
        plan_free(edited);
        plan_free(base);
    }
}

static void book_leave(struct plan *plan, const char *period)
{
    const struct timebase base = plan_timebase(plan);
    struct period leave;
    struct error error;
    assert_true(period_parse(period, &base, &leave, &error));
    assert_true(question_away(plan, plan->workers.items[0]->id, leave, &error));
}

TEST(a_scenario_follows_renames_and_keeps_later_edits)
{
    struct plan *base = plan_from(PORCH);
    struct plan *edited = plan_fork(base);
    struct plan *later = plan_fork(base);
    struct arena arena = {0};
    struct error error = {0};
    book_leave(edited, "1..2");
    edit_clone_worker(edited, 1);
    edit_delete_task(edited, 2);
    book_leave(later, "20..30");
    string_replace(&plan_change_member(&later->workers, 0)->name, "Carpenter");
    string_replace(&plan_change_member(&later->workers, 1)->name, "Slater");
    string_replace(&plan_change_task(later, 2)->name, "Gate");
    assert_true(edit_scale_task(later, 0, 2 * DECIMAL_ONE, &error));
    const struct node *entry = scenario_between(base, edited, "Busy", &arena);
    struct plan *asked =
        scenario_apply(scenario_copy(entry, base, later, &arena, NULL), later, &error);
    struct plan *expected =
        plan_from("workers: [{name: Carpenter, away: [20..30, 1..2]}, Slater, Mate, Roofer 2]\n"
                  "unit: hours\n"
                  "tasks:\n"
                  "- {name: Frame, times: {Carpenter: 8}, needs: [Mate]}\n"
                  "- {name: Slates, times: {Slater: 3, Roofer 2: 3}, after: [Frame]}\n");
    assert_about(later, asked != NULL, "%s", error.message);
    assert_same_plan(asked, expected);
    struct plan *plans[] = {base, edited, later, asked, expected};
    for (int i = 0; i < COUNT(plans); i++) {
        plan_free(plans[i]);
    }
    arena_free(&arena);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(new_names_and_dates_are_no_news),
        cmocka_unit_test(those_on_a_deleted_task_are_told_even_if_they_are_deleted_too),
        cmocka_unit_test(a_named_helper_is_told_of_being_dropped_and_added),
        cmocka_unit_test(a_task_that_is_deleted_and_typed_again_is_the_same_task),
        cmocka_unit_test(a_scenario_gives_back_the_plan_that_it_was_made_from_with_its_ids),
        cmocka_unit_test(a_scenario_follows_renames_and_keeps_later_edits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
