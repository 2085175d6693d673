#include "learn/lessons.h"

#include "base/memory.h"
#include "io/formats.h"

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
    return method;
}
