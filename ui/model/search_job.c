#include "ui/model/search_job.h"

#include "search/bounds.h"
#include "study/whatif.h"

#include <stdlib.h>

struct errand {
    struct runner *runner;
    struct outcome *held;
};

static struct search_answer *answer_with(const struct errand *errand, struct outcome *found)
{
    struct search_answer *answer = NEW(struct search_answer, 1);
    answer->outcome = found;
    if (errand->held) {
        answer->held = true;
        answer->outcome = outcome_copy(errand->held);
        answer->outcome->bound = found ? found->bound : bounds_quick(errand->held->problem);
        if (found && score_compare_times(&found->score, &errand->held->score) < 0) {
            answer->better = found;
        } else {
            answer->outcome->optimal = found && found->optimal;
            outcome_free(found);
        }
    }
    return answer;
}

static void report(void *context, struct outcome *outcome)
{
    const struct errand *errand = context;
    runner_answer(errand->runner, answer_with(errand, outcome));
}

static struct outcome *solve_stored(const struct search_question *question, struct errand *errand,
                                    struct error *error)
{
    struct problem *problem = problem_compile(question->plan, error);
    if (!problem) {
        return NULL;
    }
    errand->held = question->holds ? outcome_of_stored(problem) : NULL;
    if (errand->held) {
        report(errand, NULL);
    }
    struct outcome *outcome = solve_problem(problem, &question->request, error);
    problem_release(problem);
    return outcome;
}

static void work(struct runner *runner, void *asked)
{
    struct search_question *question = asked;
    struct errand errand = {runner, NULL};
    struct error error = {0};
    question->request.stop = runner_stop_flag(runner);
    question->request.on_progress = report;
    question->request.context = &errand;
    struct outcome *outcome = question->before
                                  ? whatif_solve(&question->before, question->plan,
                                                 question->relaxes, &question->request, &error)
                                  : solve_stored(question, &errand, &error);
    struct search_answer *answer = answer_with(&errand, outcome);
    answer->error = error;
    answer->before = question->before;
    question->before = NULL;
    outcome_free(errand.held);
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
