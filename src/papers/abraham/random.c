/* Random orders, placed as qlm places them: the baseline that a learner has to beat. */
#include "papers/abraham/episodes.h"

#include <math.h>

enum { EPISODES, RUNS };

static const struct setting settings[] = {
    [EPISODES] = {"episodes", "orders tried in a run", SETTING_WHOLE, 2000, 1, 1e7, NULL},
    [RUNS] = {"runs", "independent runs", SETTING_WHOLE, 10, 1, 1e4, NULL},
};

static bool run(struct search *search, struct error *error)
{
    (void)error;
    struct rollout rollout;
    rollout_init(&rollout, search->problem);
    struct episodes episodes = episodes_begin(search);
    while (episodes_next_run(&episodes, search_setting(search, RUNS))) {
        struct random random = random_seeded(search->request->seed, -episodes.run);
        while (episodes_next(&episodes, search_setting(search, EPISODES))) {
            rollout_at_random(&rollout, &random);
            episodes_record(&episodes, &rollout, NAN, NAN);
        }
    }
    rollout_free(&rollout);
    return true;
}

const struct solver random_solver = {
    .name = "random",
    .summary = "random orders, placed as qlm places them",
    .settings = settings,
    .setting_count = COUNT(settings),
    .supports = FEATURES_CREWS,
    .run = run,
};
