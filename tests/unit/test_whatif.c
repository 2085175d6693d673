/* What-if studies, and how little a schedule changes when its plan does. */
#include "brute_force.h"
#include "mixed_plan.h"
#include "plan/edit.h"
#include "plan/edit_ways.h"
#include "plan/generate.h"
#include "study/crew.h"
#include "study/difference.h"
#include "study/whatif.h"
#include "support.h"

static struct outcome *ask(struct outcome **before, const struct plan *changed, bool relaxes,
                           const struct request *request)
{
    struct error error = {0};
    struct outcome *after = whatif_solve(before, changed, relaxes, request, &error);
    assert_about(changed, after != NULL, "%s: %s", request->method.solver->name, error.message);
    return after;
}

/* A task that is led by the one worker it needs will take two people once there is another. */
static bool has_lone_helper(const struct outcome *outcome)
{
    const struct plan *plan = outcome->problem->plan;
    bool found = false;
    for (int t = 0; t < plan->task_count; t++) {
        const int lead = outcome->slots[t].worker;
        found |= lead != NOBODY && task_needs(plan->tasks[t], plan->workers.items[lead]->id);
    }
    return found;
}

/* The second search gets next to no effort, so it cannot be luck that keeps it level. */
TEST(a_second_worker_is_never_later_whatever_the_solver)
{
    for (int seed = 0; seed < seed_count(320); seed++) {
        struct error error;
        struct plan *plan = mixed_plan(seed, 6 + seed % 13);
        struct request request = brief_request("auto");
        request.iterations = 1500;
        struct outcome *before = solve_plan(plan, &request, &error);
        if (before && !has_lone_helper(before)) {
            edit_clone_worker(plan, seed % plan->workers.count);
            request = brief_request(solver_at(seed % 2 ? 0 : seed / 2 % solver_count())->name);
            request.iterations = 1;
            struct outcome *after = whatif_solve(&before, plan, true, &request, &error);
            if (after) {
                assert_about(plan, after->score.finish <= before->score.finish, "it ends later");
                assert_about(plan, after->score.late <= before->score.late, "it is more late");
            } else {
                assert_about(plan, is_declined(&error), "%s", error.message);
            }
            outcome_free(after);
        }
        outcome_free(before);
        plan_free(plan);
    }
}

TEST(solving_again_moves_nothing_unless_it_gains)
{
    for (int seed = 0; seed < seed_count(150); seed++) {
        struct error error;
        struct plan *plan = mixed_plan(seed, 4 + seed % 9);
        struct request request = brief_request("auto");
        request.iterations = 1000;
        struct outcome *before = solve_plan(plan, &request, &error);
        if (before) {
            struct plan *stored = outcome_plan(before);
            request.seed++;
            struct outcome *after = solve_plan(stored, &request, &error);
            assert_non_null(after);
            const int order = score_compare_times(&after->score, &before->score);
            assert_about(stored, order < 0 || !difference_between(before, after).moved,
                         "tasks moved for nothing");
            outcome_free(after);
            plan_free(stored);
        }
        outcome_free(before);
        plan_free(plan);
    }
}

TEST(a_task_stored_behind_a_pin_does_not_jump_the_queue)
{
    static const char *const links[] = {"", "{task: Cure, type: SF}"};
    for (int i = 0; i < COUNT(links); i++) {
        struct text yaml = {0};
        text_addf(&yaml,
                  "workers: [A]\n"
                  "tasks: [{name: Cure, takes: 9}, {name: Visit, times: 1, pin: {start: 4}},\n"
                  "        {name: Sweep, times: 2, after: [%s]}]\n"
                  "schedule: [{task: Cure, start: 0, end: 9},\n"
                  "           {task: Visit, worker: A, start: 4, end: 5},\n"
                  "           {task: Sweep, worker: A, start: 5, end: 7}]\n",
                  links[i]);
        struct outcome *outcome = solved_from(text_string(&yaml), "auto");
        assert_int_equal(slot_of(outcome, "Sweep").start, UNITS(5));
        outcome_free(outcome);
        text_free(&yaml);
    }
}

TEST(an_edit_within_the_slack_reassigns_nobody)
{
    for (int seed = 0; seed < seed_count(8); seed++) {
        struct error error;
        const struct recipe recipe = {20, 4, 14, 0, 2, 9, (uint64_t)seed};
        const struct request request = brief_request("auto");
        struct plan *plan = plan_generate(&recipe, &error);
        struct outcome *before = solved(plan, "auto");
        int task = 0;
        for (int t = 0; t < plan->task_count; t++) {
            task = before->slack[t].clock > before->slack[task].clock ? t : task;
        }
        const struct slot slot = before->slots[task];
        const struct amount longer = amount_from_ticks(
            slot.end - slot.start + before->slack[task].clock, &before->problem->base);
        ways_set_time(plan, task, 0, plan->workers.items[slot.worker]->id, &longer);
        struct outcome *after = ask(&before, plan, false, &request);
        const struct difference difference = difference_between(before, after);
        assert_about(plan, !difference.finish && !difference.reassigned, "%d were reassigned",
                     difference.reassigned);
        outcome_free(after);
        outcome_free(before);
        plan_free(plan);
    }
}

TEST(taking_a_worker_out_moves_only_their_work)
{
    struct plan *plan = plan_from("{workers: [A, B, C, D], tasks: [{name: Cure, takes: 20},"
                                  "{name: P, times: 5}, {name: Q, times: 5}, {name: R, times: 5},"
                                  "{name: S, times: 5}]}");
    const struct request request = brief_request("auto");
    struct outcome *before = solved(plan, "greedy");
    plan_change_member(&plan->workers, 1)->out = true;
    struct outcome *after = ask(&before, plan, false, &request);
    assert_int_equal(difference_between(before, after).moved, 1);
    assert_true(difference_is_reassigned(before, after, plan_task_named(plan, "Q")));
    outcome_free(after);
    outcome_free(before);
    plan_free(plan);
}

TEST(luck_in_the_second_search_is_not_put_down_to_the_edit)
{
    struct plan *plan = example_plan("office");
    const struct request request = brief_request("auto");
    struct outcome *before = solved(plan, "h1");
    string_replace(&plan_change_task(plan, 0)->note, "Changes nothing");
    struct outcome *after = ask(&before, plan, false, &request);
    assert_int_equal(after->score.finish, UNITS(13));
    assert_int_equal(before->score.finish, UNITS(13));
    outcome_free(after);
    outcome_free(before);
    plan_free(plan);
}

TEST(a_difference_is_certain_only_between_proofs)
{
    struct error error;
    struct plan *plan =
        plan_from("{start: 2027-03-05, currency: EUR, workers: [{name: A, rate: 10}],"
                  "tasks: [{name: X, times: 8}, {name: Y, takes: 0, after: [X]}]}");
    struct outcome *before = solved(plan, "auto");
    assert_true(edit_scale_task(plan, 0, 2250, &error));
    struct outcome *after = solved(plan, "auto");
    const struct timebase *base = &after->problem->base;
    struct difference difference = difference_between(before, after);
    assert_string_equal(difference_finish_label(&difference, base).text, "1d 2h later");
    assert_string_equal(difference_cost_label(&difference, plan).text, "+EUR 100");
    assert_int_equal(difference.moved, 1);
    before->optimal = false;
    difference = difference_between(after, before);
    assert_string_equal(difference_finish_label(&difference, base).text, "about 1d 2h sooner");
    outcome_free(after);
    outcome_free(before);
    plan_free(plan);
}

static void count_answer(void *count, const struct crew_study *study)
{
    (void)study;
    ++*(int *)count;
}

TEST(the_crew_study_says_whom_the_finish_depends_on)
{
    struct outcome *before =
        solved_from("{workers: [Sparks, Mate], tasks: [{name: Wire, times: {Sparks: 4}},"
                    "{name: Test, times: {Sparks: 4}}, {name: Sweep, times: 3}]}",
                    "auto");
    const struct request request = brief_request("auto");
    int heard = 0;
    struct crew_study *first = crew_study_run(before, &request, count_answer, &heard);
    struct crew_study *study = crew_study_copy(first);
    crew_study_free(first);
    assert_int_equal(heard, 4);
    assert_string_equal(crew_answer_label(study, 0, CREW_WITHOUT).text, "impossible");
    assert_string_equal(crew_answer_label(study, 0, CREW_SECOND).text, "4 sooner");
    assert_string_equal(crew_answer_label(study, 1, CREW_WITHOUT).text, "3 later");
    assert_string_equal(crew_answer_label(study, 1, CREW_SECOND).text, "same finish");
    assert_contains(study->answers[0][CREW_WITHOUT].cause, "'Wire'");
    struct text text = {0};
    crew_describe(study, &text);
    assert_string_equal(text_string(&text),
                        "The job cannot be done without Sparks. Of the rest, losing Mate costs "
                        "most time. A second Sparks helps most.");
    text_free(&text);
    crew_study_free(study);
    outcome_free(before);
}

TEST(the_crew_study_agrees_with_brute_force)
{
    for (int seed = 1; seed < seed_count(120); seed++) {
        struct error error;
        struct plan *plan = mixed_plan(seed, 4);
        const struct request request = brief_request("auto");
        struct outcome *before = solve_plan(plan, &request, &error);
        int heard = 0;
        struct crew_study *study =
            before ? crew_study_run(before, &request, count_answer, &heard) : NULL;
        for (int w = 0; study && w < plan->workers.count; w++) {
            const struct crew_answer *answer = &study->answers[w][CREW_WITHOUT];
            struct plan *without = plan_fork(plan);
            plan_change_member(&without->workers, w)->out = true;
            const struct optimum optimum = brute_force(without);
            /* A job under way has a schedule even so, by letting something go. */
            if (optimum.possible || !plan->site->now.kind) {
                assert_int_equal(answer->state,
                                 optimum.possible ? ANSWER_FOUND : ANSWER_IMPOSSIBLE);
            }
            assert_about(without, !optimum.possible || answer->score.finish == optimum.finish,
                         "the finish is %ld", (long)optimum.finish);
            plan_free(without);
        }
        crew_study_free(study);
        outcome_free(before);
        plan_free(plan);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_second_worker_is_never_later_whatever_the_solver),
        cmocka_unit_test(solving_again_moves_nothing_unless_it_gains),
        cmocka_unit_test(a_task_stored_behind_a_pin_does_not_jump_the_queue),
        cmocka_unit_test(an_edit_within_the_slack_reassigns_nobody),
        cmocka_unit_test(taking_a_worker_out_moves_only_their_work),
        cmocka_unit_test(luck_in_the_second_search_is_not_put_down_to_the_edit),
        cmocka_unit_test(a_difference_is_certain_only_between_proofs),
        cmocka_unit_test(the_crew_study_says_whom_the_finish_depends_on),
        cmocka_unit_test(the_crew_study_agrees_with_brute_force),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
