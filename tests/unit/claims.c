#include "claims.h"

#include <math.h>
#include <stdlib.h>

#include "brute_ties.h"
#include "engine/bounds/assignment.h"
#include "engine/bounds/load_bound.h"
#include "engine/proof/model.h"
#include "schedule/reason.h"
#include "search/bounds.h"
#include "study/risk.h"
#include "support.h"
#include "verify/verify.h"

bool is_valid(const struct plan *plan, const struct slot *slots)
{
    struct faults faults = {0};
    const bool valid = verify_schedule(plan, slots, &faults);
    faults_free(&faults);
    return valid;
}

static bool takes_turns(const struct outcome *outcome)
{
    bool found = false;
    for (int t = 0; t < outcome->problem->task_count; t++) {
        found |= outcome->slots[t].resumes != 0;
    }
    return found;
}

bool concedes(const struct outcome *outcome)
{
    return outcome && (outcome->score.let_go || takes_turns(outcome));
}

/* The plan with a set of tasks, one bit each, let go. */
static struct optimum optimum_without(const struct plan *plan, unsigned set)
{
    const struct timebase base = plan_timebase(plan);
    struct plan *eased = plan_fork(plan);
    for (int t = 0; t < plan->task_count; t++) {
        struct task *task = plan_change_task(eased, t);
        if (set >> t & 1U) {
            if (task->pin_start.kind &&
                (!task->not_before.kind || moment_tick(task->pin_start, &base, DAY_START) >
                                               moment_tick(task->not_before, &base, DAY_START))) {
                task->not_before = task->pin_start;
            }
            task->pin_start = (struct moment){0};
            for (int i = 0; i < task->link_count; i++) {
                task->links[i].has_within = false;
            }
        }
    }
    const struct optimum optimum = brute_force(eased);
    plan_free(eased);
    return optimum;
}

/* No smaller set will do, and none as small does better. */
static void check_concessions(const struct plan *plan, const struct outcome *outcome)
{
    unsigned appointments = 0;
    for (int t = 0; t < plan->task_count; t++) {
        const struct task *task = plan->tasks[t];
        bool has_one = task->pin_start.kind != MOMENT_NONE;
        for (int i = 0; i < task->link_count; i++) {
            has_one |= task->links[i].has_within;
        }
        appointments |= (unsigned)has_one << t;
    }
    for (unsigned set = appointments; set; set = (set - 1) & appointments) {
        const int size = __builtin_popcount(set);
        const struct optimum optimum =
            size <= outcome->score.let_go ? optimum_without(plan, set) : (struct optimum){0};
        const struct score best = {.let_go = size, .late = optimum.late, .finish = optimum.finish};
        assert_about(plan, !optimum.possible || size == outcome->score.let_go,
                     "too many were let go");
        assert_about(plan,
                     !optimum.possible || !outcome->optimal ||
                         score_compare_times(&outcome->score, &best) <= 0,
                     "the wrong ones were let go");
    }
}

void check_solver(const struct plan *plan, const char *solver, struct optimum optimum)
{
    struct error error = {0};
    const struct request request = brief_request(solver);
    struct outcome *outcome = solve_plan(plan, &request, &error);
    if (!outcome) {
        assert_about(plan, is_declined(&error) || !optimum.possible,
                     "%s refused a possible plan: %s", solver, error.message);
        assert_about(plan, is_declined(&error) || (!error.unproven && error.task),
                     "%s gave no proof: %s", solver, error.message);
        return;
    }
    if (!optimum.possible && concedes(outcome)) {
        assert_about(plan, plan->site->now.kind && is_valid(plan, outcome->slots),
                     "%s broke a rule", solver);
        /* Brute force knows nothing of turns. */
        if (request.method.solver == solver_at(0) && !takes_turns(outcome)) {
            check_concessions(plan, outcome);
        }
        outcome_free(outcome);
        return;
    }
    assert_about(plan, optimum.possible, "%s solved an impossible plan", solver);
    const struct score best = {.late = optimum.late, .finish = optimum.finish};
    const int order = score_compare_times(&outcome->score, &best);
    assert_about(plan, is_valid(plan, outcome->slots), "%s broke a rule", solver);
    assert_about(plan, order >= 0 && outcome->score.finish >= optimum.least_finish,
                 "%s beat brute force", solver);
    assert_about(plan, outcome->bound <= optimum.least_finish, "%s gave a false bound", solver);
    assert_about(plan, !outcome->optimal || !order, "%s falsely claimed the optimum", solver);
    if (request.method.solver == solver_at(0) || string_equal(solver, "exact")) {
        assert_about(plan, !order, "%s missed the optimum: late %ld, finish %ld", solver,
                     (long)optimum.late, (long)optimum.finish);
        assert_about(plan, outcome->optimal, "%s proved nothing", solver);
    }
    outcome_free(outcome);
}

void check_bounds(const struct plan *plan, struct optimum optimum)
{
    struct error error = {0};
    struct problem *problem = problem_compile(plan, &error);
    assert_about(plan, problem != NULL, "a possible plan was refused: %s", error.message);
    assert_about(plan, bounds_lb1(problem) <= optimum.least_finish, "LB1 is false");
    assert_about(plan, bounds_lb2(problem) <= (double)optimum.least_finish, "LB2 is false");
    assert_about(plan, bounds_quick(problem) <= optimum.least_finish, "the best bound is false");
    problem_release(problem);
}

void bench_begin(struct bench *bench, const struct plan *plan)
{
    struct error error;
    bench->request = brief_request("auto");
    bench->problem = problem_compile(plan, &error);
    assert_non_null(bench->problem);
    search_begin(&bench->search, bench->problem, &bench->request);
}

void bench_end(struct bench *bench)
{
    search_end(&bench->search);
    problem_release(bench->problem);
}

enum finding bench_ask(struct bench *bench, child_work *work, const void *question)
{
    struct child child;
    struct slot *slots = NEW(struct slot, bench->problem->task_count);
    enum finding finding = FINDING_UNDECIDED;
    assert_true(child_start(&child, bench->problem->task_count, work, question));
    while (finding == FINDING_UNDECIDED) {
        finding = child_continue(&child, &bench->search, slots);
    }
    child_end(&child);
    free(slots);
    return finding;
}

/* A witness must be valid, and meet the claim. */
static enum finding decide(struct bench *bench, tick late, tick finish)
{
    const struct problem *problem = bench->problem;
    struct model *model = model_new(&bench->search, (struct decision_bound){late, finish}, 1e6);
    struct slot *witness = NEW(struct slot, problem->task_count);
    assert_non_null(model);
    const enum finding finding = model_decide(model, finish, INT64_MAX, witness);
    if (finding == FINDING_WITNESS) {
        struct faults faults = {0};
        const struct score score = schedule_score(problem, witness);
        assert_about(problem->plan, verify_schedule(problem->plan, witness, &faults), "%s",
                     faults.items[0]);
        assert_about(problem->plan, score.late <= late && score.finish <= finish,
                     "the witness misses the claim");
    }
    free(witness);
    model_free(model);
    return finding;
}

bool check_load_bounds(const struct plan *plan, struct optimum optimum, bool with_assignment)
{
    struct bench bench;
    bool exact = false;
    bench_begin(&bench, plan);
    free(load_bound_raise(&bench.search));
    assert_about(plan, bench.search.bound <= optimum.least_finish, "the load bound is false");
    const bool tight = bench.search.bound == optimum.least_finish;
    if (with_assignment && assignment_is_worth_trying(bench.problem)) {
        assert_about(plan, prover_best_assignment(&bench.search, &exact) <= optimum.least_finish,
                     "the assignment bound is false");
        const struct assignment_question question = {
            bench.problem, {optimum.late, optimum.finish}, true};
        assert_about(plan, bench_ask(&bench, assignment_work, &question) == FINDING_WITNESS,
                     "the assignment program refuted the optimum");
    }
    bench_end(&bench);
    return tight;
}

void check_model(const struct plan *plan, struct optimum best)
{
    struct bench bench;
    bench_begin(&bench, plan);
    assert_about(plan, decide(&bench, best.late, best.finish) == FINDING_WITNESS,
                 "the optimum was refuted");
    assert_about(plan, decide(&bench, best.late, TICK_NEVER) == FINDING_WITNESS,
                 "the least lateness was refuted");
    assert_about(plan, decide(&bench, TICK_NEVER, TICK_NEVER) == FINDING_WITNESS,
                 "the pins were refuted");
    assert_about(plan, decide(&bench, TICK_NEVER, best.least_finish - 1) == FINDING_REFUTED,
                 "a finish below the least was allowed");
    assert_about(plan, decide(&bench, best.late, best.finish - 1) == FINDING_REFUTED,
                 "a finish below the optimum was allowed");
    assert_about(plan, !best.late || decide(&bench, best.late - 1, TICK_NEVER) == FINDING_REFUTED,
                 "less than the least lateness was allowed");
    bench_end(&bench);
}

/* Holding a task back by its slack, with the same leads and ways, must cost nothing. */
static void spend_slack(const struct outcome *outcome, int task)
{
    const struct problem *problem = outcome->problem;
    struct plan *held = plan_fork(problem->plan);
    for (int t = 0; t < problem->task_count; t++) {
        const int worker = outcome->slots[t].worker;
        plan_change_task(held, t)->pin_way = (unsigned char)outcome->slots[t].way;
        plan_change_task(held, t)->pin_worker = worker < 0 ? 0 : held->workers.items[worker]->id;
    }
    plan_change_task(held, task)->not_before =
        moment_from_tick(outcome->slots[task].start + outcome->slack[task].clock, &problem->base);
    const struct optimum optimum = brute_force(held);
    const struct score score = {.late = optimum.late, .finish = optimum.finish};
    assert_about(held, optimum.possible && score_compare_times(&score, &outcome->score) <= 0,
                 "T%d has less slack than is shown", task + 1);
    plan_free(held);
}

void check_slack(const struct outcome *outcome)
{
    const struct problem *problem = outcome->problem;
    for (int t = 0; t < problem->task_count; t++) {
        const struct slack slack = outcome->slack[t];
        assert_about(problem->plan, 0 <= slack.working && slack.working <= slack.clock,
                     "T%d has senseless slack", t + 1);
        if (slack.clock && problem->activities[t].fixity == FIXITY_FREE && !concedes(outcome)) {
            spend_slack(outcome, t);
        }
    }
}

void check_reasons(const struct outcome *outcome)
{
    for (int t = 0; t < outcome->problem->task_count; t++) {
        struct text reason = {0};
        reason_describe(outcome->problem, outcome->slots, t, outcome->slack[t], &reason);
        assert_about(outcome->problem->plan,
                     !string_contains_folded(text_string(&reason), "could start sooner"), "T%d: %s",
                     t + 1, text_string(&reason));
        text_free(&reason);
    }
}

/* With its event settled the way that the schedule assumes, nothing in the plan is left to chance.
 */
void check_replay(const struct outcome *outcome)
{
    struct error error = {0};
    struct plan *plan = outcome_plan(outcome);
    struct site *site = plan_change_site(plan);
    for (int e = 0; e < site->event_count; e++) {
        site->events[e].chance = 2 * site->events[e].chance >= DECIMAL_ONE ? DECIMAL_ONE : 0;
    }
    struct problem *problem = problem_compile(plan, &error);
    assert_about(plan, problem != NULL, "%s", error.message);
    struct outcome *stored = outcome_of_stored(problem);
    assert_about(plan, stored != NULL, "the stored schedule was lost");
    const struct request request = brief_request("auto");
    struct risk *risk = risk_measure(stored, 1, &request, &error);
    assert_about(plan, risk != NULL, "no replay: %s", error.message);
    assert_about(plan, risk->finishes[0] == outcome->score.finish,
                 "the replay ends at %ld, not %ld", (long)risk->finishes[0],
                 (long)outcome->score.finish);
    risk_free(risk);
    outcome_free(stored);
    problem_release(problem);
    plan_free(plan);
}

/* The hours of recorded work are not known, so a plan that has any is passed over. */
void check_cost(const struct outcome *outcome)
{
    const struct problem *problem = outcome->problem;
    if (problem_has(problem, FEATURE_PROGRESS)) {
        return;
    }
    const struct ties ties = brute_ties_of(problem->plan, outcome->slots);
    assert_about(problem->plan, fabs(ties.cost - outcome->score.cost) < 1e-6, "it costs %g, not %g",
                 ties.cost, outcome->score.cost);
    if (problem->base.dated) {
        struct roster roster = {0};
        struct attendance sum = {0};
        roster_fill(&roster, problem, outcome->slots);
        for (int w = 0; w < problem->worker_count; w++) {
            sum.days += roster.workers[w].days;
            sum.visits += roster.workers[w].visits;
            sum.waiting += roster.workers[w].waiting;
        }
        roster_free(&roster);
        assert_about(problem->plan,
                     sum.days == ties.days && sum.visits == ties.visits &&
                         sum.waiting == ties.waiting,
                     "it has %d days, %d visits and %ld of waiting", ties.days, ties.visits,
                     (long)ties.waiting);
    }
}
