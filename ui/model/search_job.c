#include "ui/model/search_job.h"

#include "search/bounds.h"
#include "study/whatif.h"

#include <stdlib.h>

struct search_state {
    struct runner *runner;
    struct outcome *held;
};

static struct search_answer *answer_with(const struct search_state *state, struct outcome *found)
{
    struct search_answer *answer = NEW(struct search_answer, 1);
    answer->outcome = found;
    if (state->held) {
        answer->held = true;
        answer->outcome = outcome_copy(state->held);
        answer->outcome->bound = found ? found->bound : bounds_quick(state->held->problem);
        if (found && score_compare_times(&found->score, &state->held->score) < 0) {
            answer->better = found;
        } else if (found) {
            outcome_learn(answer->outcome, found);
            outcome_free(found);
        }
    }
    return answer;
}

static void report(void *context, struct outcome *outcome)
{
    const struct search_state *state = context;
    runner_answer(state->runner, answer_with(state, outcome));
}

static struct outcome *solve_stored(const struct search_question *question,
                                    struct search_state *state, struct error *error)
{
    struct problem *problem = problem_compile(question->plan, error);
    if (!problem) {
        return NULL;
    }
    state->held = question->holds ? solve_as_stored(problem) : NULL;
    if (state->held) {
        report(state, NULL);
    }
    struct outcome *outcome = solve_problem(problem, &question->request, error);
    problem_release(problem);
    return outcome;
}

static void work(struct runner *runner, void *asked)
{
    struct search_question *question = asked;
    struct search_state state = {runner, NULL};
    struct error error = {0};
    question->request.stop = runner_stop_flag(runner);
    question->request.on_progress = report;
    question->request.context = &state;
    struct outcome *outcome = question->before
                                  ? whatif_solve(&question->before, question->plan,
                                                 question->relaxes, &question->request, &error)
                                  : solve_stored(question, &state, &error);
    struct search_answer *answer = answer_with(&state, outcome);
    answer->error = error;
    answer->before = question->before;
    question->before = NULL;
    outcome_free(state.held);
    runner_answer(runner, answer);
}

static void free_question(void *asked)
{
    struct search_question *question = asked;
    plan_free(question->plan);
    outcome_free(question->before);
    free(question);
}

static void free_answer(void *given)
{
    struct search_answer *answer = given;
    outcome_free(answer->outcome);
    outcome_free(answer->better);
    outcome_free(answer->before);
    free(answer);
}

const struct runner_job search_job = {work, free_question, free_answer};
