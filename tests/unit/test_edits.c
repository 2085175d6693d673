/* Edits, the sharing between forks, and undo. */
#include "plan/edit.h"
#include "plan/edit_ways.h"
#include "plan/history.h"
#include "support.h"

static const char kitchen[] =
    "resources: [Sink]\n"
    "workers: [{name: Fitter, rate: 40, away: [3..4]}, Mate, Matey]\n"
    "tasks:\n"
    "- {name: Strip, times: 2}\n"
    "- {name: Pipes, times: {Fitter: 3, Mate: 5}, after: [Strip],\n"
    "   needs: [Sink], pin: {worker: Mate}}\n"
    "- {name: Pipe test, times: {Fitter: 1}, after: [Pipes], needs: [Mate]}\n";

static void assert_spelled(const struct plan *plan, const char *part)
{
    struct text text = plan_spelled(plan, "yaml");
    assert_contains(text_string(&text), part);
    text_free(&text);
}

TEST(a_fork_can_change_without_the_original)
{
    struct error error;
    struct plan *plan = plan_from(kitchen);
    struct text before = plan_spelled(plan, "yaml");
    struct plan *fork = plan_fork(plan);
    string_replace(&plan_change_site(fork)->name, "Other");
    plan_change_member(&fork->workers, 0)->away.items[0].to.value = 9000;
    assert_true(edit_scale_task(fork, 1, 2000, &error));
    edit_clone_worker(fork, 0);
    edit_delete_task(fork, 0);
    assert_true(edit_delete_member(fork, &fork->resources, 0, &error));
    plan_free(fork);
    assert_spelled(plan, text_string(&before));
    text_free(&before);
    plan_free(plan);
}

TEST(references_survive_renaming_and_reordering)
{
    struct plan *plan = plan_from(kitchen);
    string_replace(&plan_change_task(plan, 0)->name, "Gut");
    string_replace(&plan_change_member(&plan->workers, 1)->name, "Lad");
    plan_move_task(plan, 0, 2);
    plan_move_member(plan, &plan->workers, 1, 0);
    assert_spelled(plan, "times: {Fitter: 3, Lad: 5}, after: [Gut]");
    assert_spelled(plan, "pin: {worker: Lad}");
    assert_int_equal(plan_task_index(plan, plan->tasks[0]->links[0].task), 2);
    plan_free(plan);
}

TEST(deleting_a_task_keeps_the_order_of_the_rest)
{
    struct plan *plan = plan_from(kitchen);
    edit_delete_task(plan, 1);
    assert_int_equal(plan->task_count, 2);
    assert_int_equal(plan_link_count(plan), 1);
    assert_int_equal(plan->tasks[1]->links[0].task, plan->tasks[0]->id);
    plan_free(plan);
}

TEST(deleting_a_worker_clears_times_pins_and_needs)
{
    struct error error;
    struct plan *plan = plan_from(kitchen);
    assert_true(edit_delete_member(plan, &plan->workers, 1, &error));
    assert_spelled(plan, "times: {Fitter: 3}, ");
    assert_int_equal(plan->tasks[1]->pin_worker, 0);
    assert_int_equal(plan->tasks[2]->need_count, 0);
    plan_free(plan);
}

TEST(recorded_work_is_protected)
{
    struct error error;
    struct plan *plan =
        plan_from("{now: 2, workers: [A], tasks: [{name: X, times: 1, done: {worker: A, start: 0, "
                  "end: 1}}, {name: Y, times: 4, started: {worker: A, start: 1, left: 3}}]}");
    assert_false(edit_delete_member(plan, &plan->workers, 0, &error));
    assert_contains(error.message, "on record for 'X'");
    assert_false(edit_scale_task(plan, 0, 2000, &error));
    assert_true(edit_scale_task(plan, 1, 1500, &error));
    assert_spelled(plan, "times: 4, started: {worker: A, start: 1, left: 4.5}");
    plan_free(plan);
}

TEST(one_workers_time_can_differ_from_anyones)
{
    struct plan *plan = plan_from(kitchen);
    ways_set_time(plan, 0, 0, plan->workers.items[1]->id, &(struct amount){7000, UNIT_PLAIN});
    ways_set_time(plan, 0, 0, plan->workers.items[2]->id, NULL);
    assert_spelled(plan, "{name: Strip, times: {Fitter: 2, Mate: 7}}");
    struct error error;
    struct way *way = NEW(struct way, 1);
    *way = (struct way){.staffing = STAFF_NOBODY, .amount = {500, UNIT_PLAIN}};
    assert_true(ways_replace(plan, 1, way, 1, &error));
    assert_spelled(plan, "takes: 0.5");
    assert_int_equal(plan->tasks[1]->pin_worker, 0);
    plan_free(plan);
}

TEST(scaling_rounds_up_and_keeps_the_limit)
{
    struct error error;
    struct plan *plan = plan_from("{workers: [A], tasks: [{name: X, times: 0.003}]}");
    assert_true(edit_scale_task(plan, 0, 1500, &error));
    assert_int_equal(plan->tasks[0]->amount.value, 5);
    assert_true(edit_scale_task(plan, 0, UNITS(1000000), &error));
    assert_false(edit_scale_task(plan, 0, UNITS(1000000), &error));
    assert_contains(error.message, "1,000,000");
    plan_free(plan);
}

TEST(a_clone_has_the_skills_and_rate_but_no_leave)
{
    struct plan *plan = plan_from(kitchen);
    edit_clone_worker(plan, 0);
    edit_clone_worker(plan, 0);
    assert_spelled(plan, "- name: Fitter 3\n  rate: 40\n- name: Fitter 2\n  rate: 40\n- Mate\n");
    assert_spelled(plan, "times: {Fitter: 1, Fitter 2: 1, Fitter 3: 1}");
    plan_free(plan);
}

TEST(names_are_found_from_any_clear_part)
{
    struct error error;
    struct plan *plan = plan_from(kitchen);
    int index = -1;
    assert_true(edit_find_worker(plan, "mate", &index, &error));
    assert_int_equal(index, 1);
    assert_true(edit_find_task(plan, "test", &index, &error));
    assert_int_equal(index, 2);
    assert_false(edit_find_task(plan, "pip", &index, &error));
    assert_contains(error.message, "'Pipes' or 'Pipe test'");
    assert_false(edit_find_task(plan, "Strap", &index, &error));
    assert_contains(error.message, "did you mean 'Strip'");
    plan_free(plan);
}

TEST(new_names_must_be_unique_and_printable)
{
    struct error error;
    struct plan *plan = plan_from(kitchen);
    assert_true(edit_check_task_name(plan, "Strip", plan->tasks[0]->id, &error));
    assert_true(edit_check_task_name(plan, "Fitter", 0, &error));
    assert_false(edit_check_task_name(plan, "Strip", 0, &error));
    assert_false(edit_check_member_name(plan, "Sink", 0, &error));
    assert_false(edit_check_member_name(plan, " ", 0, &error));
    assert_false(edit_check_member_name(plan, "A\033B", 0, &error));
    plan_free(plan);
}

static void commit_new_task(struct history *history, const char *name)
{
    struct error error;
    struct plan *draft = plan_fork(history_plan(history));
    plan_insert_task(draft, 0, name);
    assert_true(history_commit(history, draft, name, &error));
}

TEST(undo_and_redo_walk_the_edits)
{
    struct history history;
    history_open(&history, plan_from(kitchen));
    assert_null(history_undo(&history));
    commit_new_task(&history, "One");
    commit_new_task(&history, "Two");
    assert_string_equal(history_undo(&history), "Two");
    assert_string_equal(history_plan(&history)->tasks[0]->name, "One");
    assert_string_equal(history_redo(&history), "Two");
    assert_null(history_redo(&history));
    history_undo(&history);
    commit_new_task(&history, "Three");
    assert_false(history_can_redo(&history));
    struct text edits = {0};
    history_describe_edits(&history, &edits);
    assert_string_equal(text_string(&edits), "One, Three");
    text_free(&edits);
    history_free(&history);
}

TEST(modified_means_different_from_the_saved_revision)
{
    struct history history;
    history_open(&history, plan_from(kitchen));
    history_set_schedule(&history, bookings_new(0));
    assert_false(history_is_modified(&history));
    commit_new_task(&history, "One");
    assert_true(history_is_modified(&history));
    history_mark_saved(&history);
    history_undo(&history);
    assert_true(history_is_modified(&history));
    history_redo(&history);
    assert_false(history_is_modified(&history));
    history_undo(&history);
    commit_new_task(&history, "Two");
    assert_true(history_is_modified(&history));
    history_free(&history);
}

TEST(an_edit_that_makes_a_loop_changes_nothing)
{
    struct error error;
    struct history history;
    history_open(&history, plan_from(kitchen));
    commit_new_task(&history, "One");
    history_undo(&history);
    struct plan *draft = plan_fork(history_plan(&history));
    struct task *first = plan_change_task(draft, 0);
    PUSH(first->links, first->link_count, (struct link){.task = draft->tasks[2]->id});
    assert_false(history_commit(&history, draft, "Link", &error));
    assert_contains(error.message, "'Strip' waits for 'Pipe test', which waits for 'Pipes'");
    assert_int_equal(plan_link_count(history_plan(&history)), 2);
    assert_true(history_can_redo(&history));
    history_free(&history);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_fork_can_change_without_the_original),
        cmocka_unit_test(references_survive_renaming_and_reordering),
        cmocka_unit_test(deleting_a_task_keeps_the_order_of_the_rest),
        cmocka_unit_test(deleting_a_worker_clears_times_pins_and_needs),
        cmocka_unit_test(recorded_work_is_protected),
        cmocka_unit_test(one_workers_time_can_differ_from_anyones),
        cmocka_unit_test(scaling_rounds_up_and_keeps_the_limit),
        cmocka_unit_test(a_clone_has_the_skills_and_rate_but_no_leave),
        cmocka_unit_test(names_are_found_from_any_clear_part),
        cmocka_unit_test(new_names_must_be_unique_and_printable),
        cmocka_unit_test(undo_and_redo_walk_the_edits),
        cmocka_unit_test(modified_means_different_from_the_saved_revision),
        cmocka_unit_test(an_edit_that_makes_a_loop_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
