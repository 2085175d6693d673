#include "learn/yardsticks.h"

#include "papers/abraham/learner.h"
#include "solve/solve.h"

#define SECONDS 3

void yardsticks_offer(struct yardsticks *yardsticks, double length)
{
    struct yardstick *best = &yardsticks->of[YARDSTICK_BEST];
    if (!best->name || length < best->length) {
        *best = (struct yardstick){"best known", length};
    }
}

static struct yardstick measure(struct yardsticks *yardsticks, const struct solver *solver,
                                struct problem *problem, const atomic_bool *stop)
{
    struct error refusal;
    struct request request = request_standard();
    request.method = method_standard(solver);
    request.threads = 1;
    request.seconds = SECONDS;
    request.stop = stop;
    struct outcome *outcome = solve_problem(problem, &request, &refusal);
    if (!outcome) {
        return (struct yardstick){0};
    }
    const double length = learner_length(problem, outcome->score.finish);
    outcome_free(outcome);
    yardsticks_offer(yardsticks, length);
    return (struct yardstick){solver->name, length};
}

void yardsticks_try_rules(struct yardsticks *yardsticks, struct problem *problem,
                          const atomic_bool *stop)
{
    static const char *const rules[][2] = {
        [YARDSTICK_FIRST_RULE] = {"h1", "lpt"}, [YARDSTICK_SECOND_RULE] = {"ss", "greedy"}};
    for (int id = 0; id < COUNT(rules); id++) {
        for (int i = 0; i < COUNT(rules[id]) && !yardsticks->of[id].name; i++) {
            const struct yardstick rule =
                measure(yardsticks, solver_named(rules[id][i], &(struct error){0}), problem, stop);
            yardsticks->of[id] = rule;
        }
    }
}

void yardsticks_search(struct yardsticks *yardsticks, struct problem *problem,
                       const atomic_bool *stop)
{
    measure(yardsticks, solver_at(0), problem, stop);
}
