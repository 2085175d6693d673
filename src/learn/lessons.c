#include "learn/lessons.h"

#include "base/memory.h"
#include "io/formats.h"
#include "qlinear/train.h"
#include "schedule/compile.h"

#include <string.h>

static const struct lesson lessons[] = {
    {.title = "The paper's toy",
     .caption =
         "Four tasks, two machines, and T4 waits for T2. Step with →: four choices, then four "
         "updates that share one reward. Run on with f, and it settles on the optimum, 7.",
     .example = "example:toy",
     .solver = "qlm",
     .settings = "",
     .seed = 1,
     .stepwise = true},
    {.title = "Convergence to Q*",
     .caption =
         "Here the state is the whole order so far, so every choice has an exact value Q*. The "
         "error is the worst gap over all of them. It ends under 0.01, long after the greedy "
         "policy first finds 13.",
     .example = "example:office",
     .solver = "qlearn",
     .settings = "",
     .seed = 1,
     .shows_error = true},
    {.title = "Cooling too fast",
     .caption =
         "The temperature falls by a tenth each episode, so exploring ends before the values mean "
         "much, and it settles on 11. Reset decay (s, Del) and repeat (r): it finds the optimum, "
         "10.",
     .recipe = {28, 7, 8, 0, 1, 10, 1},
     .solver = "qlm",
     .settings = "reward=advantage decay=0.9",
     .seed = 1},
    {.title = "No memory, no discount",
     .caption =
         "With alpha = gamma = 1 an update forgets the old value and adds the next one whole. "
         "Values stay whole numbers, and losses add up unchecked, to below -10. It finds 13, but "
         "settles on 15.",
     .example = "example:office",
     .solver = "qlm",
     .settings = "alpha=1 gamma=1",
     .seed = 1},
    {.title = "Is it better than guessing?",
     .caption =
         "28 tasks, 7 workers. Over 20 seeds, the paper's reward finds a best finish no shorter "
         "than as many random orders do. Set reward to advantage with s, and it finds a shorter "
         "one.",
     .recipe = {28, 7, 8, 0, 1, 10, 1},
     .solver = "qlm",
     .settings = "",
     .seed = 1,
     .shows_spread = true},
    {.title = "Noisy times and the maximum's bias",
     .caption = "One worker, so no order is better, but times are noisy. Run with f: the maximum "
                "picks out lucky values, so Q averages over 2 above Q*. Set update to double with "
                "s, then r and f: the bias averages about 0.",
     .recipe = {4, 1, 0, 0, 6, 10, 1},
     .solver = "qlearn",
     .settings = "noise=1 alpha=0.3 episodes=5000",
     .seed = 1,
     .shows_bias = true},
    {.title = "Why a table cannot scale",
     .caption = "43 tasks have too many orders for qlearn's table. qlm's fits, but forgets the "
                "schedule: run it (f), and its mean is no better than random. Press w, then f: "
                "with 20 weights in place of 1,892 cells, the mean ends over 20% shorter.",
     .example = "example:renovation",
     .solver = "qlm",
     .settings = "episodes=200 decay=0.9",
     .seed = 1,
     .leads_to_qlinear = true},
    {.title = "Learn on one plan, use on another",
     .caption = "These weights were learnt on a random plan of 30 tasks, and alpha is 0, so they "
                "learn nothing here. Run (f): the mean is over 20% under random. Zero them (W), "
                "and run again: it is over 5% longer than with them.",
     .example = "example:renovation",
     .solver = "qlinear",
     .settings = "alpha=0 tau=0.006 episodes=50",
     .taught_on = {30, 5, 20, 0, 1, 10, 1},
     .seed = 1},
    {.title = "Switching a feature off",
     .caption = "Learnt weights, held still, but blind to a slow worker. Run (f). Reset 'without' "
                "(s, Del), then r and f: the mean is over 2% shorter. Without 'idle' it changes by "
                "under 1%: not every feature matters on every plan.",
     .example = "example:renovation",
     .solver = "qlinear",
     .settings = "without=slow alpha=0 tau=0.006 episodes=50",
     .taught_on = {30, 5, 20, 0, 1, 10, 1},
     .seed = 1},
    {.title = "Divergence",
     .caption = "At lambda 1 each error moves the weights for all earlier choices, alpha is high, "
                "and the clip is off. It diverges within ten episodes (n). Set lambda to 0 (s), "
                "then r and f: the same alpha ends over 20% under random.",
     .recipe = {30, 5, 22, 0, 1, 10, 1},
     .solver = "qlinear",
     .settings = "alpha=0.3 lambda=1 clip=0 episodes=100",
     .seed = 1},
};

int lesson_count(void)
{
    return COUNT(lessons);
}

const struct lesson *lesson_at(int index)
{
    return &lessons[index];
}

struct plan *lesson_plan(const struct lesson *lesson)
{
    struct error never;
    struct plan *plan = lesson->example ? plan_load(lesson->example, &never)
                                        : plan_generate(&lesson->recipe, &never);
    string_replace(&plan_change_site(plan)->name, lesson->title);
    return plan;
}

static void teach(const struct lesson *lesson, struct method *method)
{
    struct error never;
    struct plan *plan = plan_generate(&lesson->taught_on, &never);
    struct problem *problem = problem_compile(plan, &never);
    struct course course = {.problems = &problem,
                            .problem_count = 1,
                            .method = method_standard(method->solver),
                            .seed = lesson->seed};
    method_set(&course.method, "episodes", "200", &never);
    course_run(&course);
    memcpy(method->weights, course.weights, sizeof course.weights);
    problem_release(problem);
    plan_free(plan);
}

struct method lesson_method(const struct lesson *lesson)
{
    struct error never;
    struct method method = method_standard(solver_named(lesson->solver, &never));
    struct pieces pairs = pieces_split(lesson->settings, ' ');
    for (int i = 0; i < pairs.count; i++) {
        char *equals = strchr(pairs.items[i], '=');
        *equals = '\0';
        method_set(&method, pairs.items[i], equals + 1, &never);
    }
    pieces_free(&pairs);
    if (lesson->taught_on.tasks) {
        teach(lesson, &method);
    }
    return method;
}
