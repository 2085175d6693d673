/* Everything that runs on more than one thread. Only the main thread asserts. */
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <unistd.h>

#include "brute_force.h"
#include "claims.h"
#include "mixed_plan.h"
#include "plan/edit.h"
#include "plan/generate.h"
#include "solve/runner.h"
#include "support.h"

/* Only a test that has hung waits this long. */
enum { PATIENCE_MS = 120000 };

/* Too large for a proof, so a search of it goes on until it is stopped. */
static struct plan *hard_plan(void)
{
    struct error error;
    return plan_generate(&(struct recipe){120, 12, 70, 0, 400, 999, 1}, &error);
}

static struct request endless_request(const char *solver)
{
    struct error error;
    struct request request = brief_request(solver);
    request.iterations = INT64_MAX / 2;
    request.threads = 3;
    method_set(&request.method, "episodes", "10000000", &error);
    return request;
}

TEST(many_threads_find_the_optimum_too)
{
    for (int seed = 0; seed < seed_count(40); seed++) {
        struct error error;
        struct plan *plan = mixed_plan(seed, 5);
        struct request request = brief_request("auto");
        request.threads = 4;
        struct outcome *outcome = solve_plan(plan, &request, &error);
        const struct optimum optimum = brute_force(plan);
        assert_int_equal(outcome && !concedes(outcome), optimum.possible);
        assert_true(!optimum.possible || (outcome && outcome->score.finish == optimum.finish));
        outcome_free(outcome);
        plan_free(plan);
    }
}

struct watcher {
    atomic_bool stop;
    int stop_after; /* reports; 0 for never */
    int reports;    /* not atomic: calls must come one at a time */
    bool worsened;
    struct score last;
};

static void watch(void *context, struct outcome *outcome)
{
    struct watcher *watcher = context;
    watcher->worsened |= watcher->reports && score_compare(&outcome->score, &watcher->last) > 0;
    watcher->last = outcome->score;
    watcher->stop = ++watcher->reports == watcher->stop_after || watcher->stop;
    outcome_free(outcome);
}

static struct outcome *solve_watched(const struct plan *plan, struct request request,
                                     struct watcher *watcher)
{
    struct error error = {0};
    request.on_progress = watch;
    request.context = watcher;
    request.stop = &watcher->stop;
    struct outcome *outcome = solve_plan(plan, &request, &error);
    assert_about(plan, outcome || is_declined(&error), "%s", error.message);
    return outcome;
}

TEST(progress_only_improves_and_the_result_is_no_worse)
{
    struct plan *plans[] = {hard_plan(), example_plan("renovation")};
    for (int i = 0; i < COUNT(plans); i++) {
        struct watcher watcher = {0};
        struct request request = brief_request("auto");
        request.threads = 4;
        struct outcome *outcome = solve_watched(plans[i], request, &watcher);
        assert_true(watcher.reports > 0 && !watcher.worsened);
        assert_true(score_compare(&outcome->score, &watcher.last) <= 0);
        outcome_free(outcome);
        plan_free(plans[i]);
    }
}

TEST(every_solver_stops_when_told_and_keeps_its_best)
{
    struct plan *plan = hard_plan();
    for (int i = 0; i < solver_count(); i++) {
        for (int reports = 0; reports <= 1; reports++) {
            struct watcher watcher = {.stop = !reports, .stop_after = reports};
            struct outcome *outcome =
                solve_watched(plan, endless_request(solver_at(i)->name), &watcher);
            assert_true(!outcome || score_compare(&outcome->score, &watcher.last) <= 0);
            assert_false(outcome && outcome->optimal);
            outcome_free(outcome);
        }
    }
    plan_free(plan);
}

struct sharer {
    pthread_t thread;
    struct problem *problem;
    struct request request;
    struct outcome *outcome;
};

static void *solve_shared(void *argument)
{
    struct sharer *sharer = argument;
    struct error error;
    sharer->outcome = solve_problem(sharer->problem, &sharer->request, &error);
    return NULL;
}

TEST(searches_that_share_a_problem_do_not_disturb_each_other)
{
    struct error error;
    struct plan *plan = example_plan("renovation");
    struct problem *problem = problem_compile(plan, &error);
    struct sharer sharers[3];
    for (int i = 0; i < COUNT(sharers); i++) {
        sharers[i] = (struct sharer){.problem = problem, .request = brief_request("auto")};
        sharers[i].request.iterations = 2000;
        assert_int_equal(pthread_create(&sharers[i].thread, NULL, solve_shared, &sharers[i]), 0);
    }
    /* The problem has its own fork, so the plan may be edited meanwhile. */
    while (plan->task_count) {
        edit_delete_task(plan, 0);
    }
    plan_free(plan);
    for (int i = 0; i < COUNT(sharers); i++) {
        pthread_join(sharers[i].thread, NULL);
        assert_non_null(sharers[i].outcome);
        assert_true(schedules_equal(sharers[i].outcome->slots, sharers[0].outcome->slots,
                                    sharers[i].outcome->problem->task_count));
    }
    for (int i = 0; i < COUNT(sharers); i++) {
        outcome_free(sharers[i].outcome);
    }
    problem_release(problem);
}

struct rig {
    int pipe[2];
    struct runner *runner;
};

static struct rig bench_open(const struct runner_job *activity)
{
    struct rig bench;
    assert_int_equal(pipe(bench.pipe), 0);
    assert_int_equal(fcntl(bench.pipe[1], F_SETFL, O_NONBLOCK), 0);
    bench.runner = runner_new(activity, bench.pipe[1]);
    return bench;
}

static void bench_close(struct rig *bench)
{
    runner_free(bench->runner);
    close(bench->pipe[0]);
    close(bench->pipe[1]);
}

/* Sleeps on the pipe as the planner does. NULL once the work has ended. */
static void *next_answer(const struct rig *bench)
{
    while (runner_is_busy(bench->runner)) {
        void *answer = runner_take(bench->runner);
        if (answer) {
            return answer;
        }
        char bytes[256];
        assert_int_equal(poll(&(struct pollfd){bench->pipe[0], POLLIN, 0}, 1, PATIENCE_MS), 1);
        assert_true(read(bench->pipe[0], bytes, sizeof bytes) > 0);
    }
    return NULL;
}

static atomic_int numbers_alive;

static int *number_new(int value)
{
    numbers_alive++;
    return COPY(&value, 1);
}

static void number_free(void *number)
{
    numbers_alive--;
    free(number);
}

/* Answers with the question at once, and with its negative when stopped. */
static void echo(struct runner *runner, void *question)
{
    runner_answer(runner, number_new(*(int *)question));
    while (!*runner_stop_flag(runner)) {
        sched_yield();
    }
    runner_answer(runner, number_new(-*(int *)question));
}

static const struct runner_job echo_activity = {echo, number_free, number_free};

static void assert_answer(const struct rig *bench, int expected)
{
    int *answer = next_answer(bench);
    assert_non_null(answer);
    assert_int_equal(*answer, expected);
    number_free(answer);
}

TEST(the_runner_answers_only_the_newest_question)
{
    struct rig bench = bench_open(&echo_activity);
    assert_false(runner_is_busy(bench.runner));
    for (int question = 1; question <= 300; question++) {
        runner_ask(bench.runner, number_new(question));
        if (question % 3 == 0) {
            assert_answer(&bench, question);
        }
    }
    bench_close(&bench);
    assert_int_equal(numbers_alive, 0);
}

TEST(hurrying_keeps_the_last_answer_and_cancelling_drops_it)
{
    struct rig bench = bench_open(&echo_activity);
    runner_ask(bench.runner, number_new(1));
    assert_answer(&bench, 1);
    runner_hurry(bench.runner);
    assert_answer(&bench, -1);
    assert_null(next_answer(&bench));

    runner_ask(bench.runner, number_new(2));
    assert_answer(&bench, 2);
    runner_ask(bench.runner, NULL);
    assert_false(runner_is_busy(bench.runner));
    assert_null(runner_take(bench.runner));
    bench_close(&bench);
    assert_int_equal(numbers_alive, 0);
}

TEST(hurrying_reaches_a_question_that_has_not_begun)
{
    struct rig bench = bench_open(&echo_activity);
    for (int question = 1; question <= 50; question++) {
        runner_ask(bench.runner, number_new(question));
        runner_hurry(bench.runner);
        int last = 0;
        for (int *answer = NULL; (answer = next_answer(&bench)); number_free(answer)) {
            last = *answer;
        }
        assert_int_equal(last, -question);
    }
    bench_close(&bench);
}

static void pass_on(void *runner, struct outcome *outcome)
{
    runner_answer(runner, outcome);
}

static void search_plan(struct runner *runner, void *plan)
{
    struct error error;
    struct request request = request_standard();
    request.iterations = INT64_MAX / 2;
    request.threads = 2;
    request.stop = runner_stop_flag(runner);
    request.on_progress = pass_on;
    request.context = runner;
    outcome_free(solve_plan(plan, &request, &error));
}

static void drop_plan(void *plan)
{
    plan_free(plan);
}

static void drop_outcome(void *outcome)
{
    outcome_free(outcome);
}

TEST(each_edit_restarts_the_search_on_the_new_plan)
{
    static const struct runner_job activity = {search_plan, drop_plan, drop_outcome};
    struct rig bench = bench_open(&activity);
    struct plan *plan = hard_plan();
    for (int edit = 0; edit < 12; edit++) {
        edit_delete_task(plan, edit);
        runner_ask(bench.runner, plan_fork(plan));
        struct outcome *outcome = next_answer(&bench);
        assert_non_null(outcome);
        assert_int_equal(outcome->problem->task_count, plan->task_count);
        bookings_replace(&plan->schedule, schedule_to_bookings(outcome->problem, outcome->slots));
        outcome_free(outcome);
    }
    plan_free(plan);
    bench_close(&bench);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(many_threads_find_the_optimum_too),
        cmocka_unit_test(progress_only_improves_and_the_result_is_no_worse),
        cmocka_unit_test(every_solver_stops_when_told_and_keeps_its_best),
        cmocka_unit_test(searches_that_share_a_problem_do_not_disturb_each_other),
        cmocka_unit_test(the_runner_answers_only_the_newest_question),
        cmocka_unit_test(hurrying_keeps_the_last_answer_and_cancelling_drops_it),
        cmocka_unit_test(hurrying_reaches_a_question_that_has_not_begun),
        cmocka_unit_test(each_edit_restarts_the_search_on_the_new_plan),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
