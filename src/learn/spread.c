#include "learn/spread.h"

#include "learn/training.h"

#include <math.h>

static void take_in(struct spread *spread, const double *means, double best, double random_best)
{
    const bool first = !spread->seeds++;
    for (int i = 0; i < SPREAD_POINTS; i++) {
        spread->low[i] = first ? means[i] : fmin(spread->low[i], means[i]);
        spread->high[i] = first ? means[i] : fmax(spread->high[i], means[i]);
    }
    spread->least_best = first ? best : fmin(spread->least_best, best);
    spread->greatest_best = fmax(spread->greatest_best, best);
    spread->mean_best += (best - spread->mean_best) / spread->seeds;
    spread->mean_random_best += (random_best - spread->mean_random_best) / spread->seeds;
}

bool spread_add(struct spread *spread, struct learner *learner, uint64_t seed,
                const atomic_bool *stop)
{
    const struct problem *problem = learner->rollout.problem;
    learner->method = training_playable(&learner->method);
    const int episodes = (int)learner->method.values[LEARNER_EPISODES];
    struct random random = random_seeded(seed, -1);
    double means[SPREAD_POINTS] = {0};
    int counts[SPREAD_POINTS] = {0};
    tick random_best = TICK_NEVER;
    learner_restart(learner, seed, 1);
    for (int episode = 0; episode < episodes; episode++) {
        const int point = (int)((int64_t)episode * SPREAD_POINTS / episodes);
        for (learner_begin(learner); !learner_step(learner) && !(stop && *stop);) {
        }
        if (stop && *stop) {
            return false;
        }
        means[point] +=
            (learner_length(problem, learner->rollout.finish) - means[point]) / ++counts[point];
        rollout_at_random(&learner->rollout, &random);
        random_best = MIN(random_best, learner->rollout.finish);
    }
    for (int i = 1; i < SPREAD_POINTS; i++) {
        means[i] = counts[i] ? means[i] : means[i - 1];
    }
    spread->episodes = episodes;
    spread->diverged += qlinear_of(learner) && qlinear_has_diverged(learner->q);
    take_in(spread, means, learner_length(problem, learner->memory.best),
            learner_length(problem, random_best));
    return true;
}

void spread_describe(const struct spread *spread, struct text *out)
{
    text_add(out, label_count(spread->seeds, "seed").text);
    if (spread->diverged) {
        text_addf(out, ", %d diverged", spread->diverged);
    }
    text_addf(out, ": best finish %g", spread->least_best);
    if (spread->greatest_best > spread->least_best) {
        text_addf(out, " to %g", spread->greatest_best);
    }
    text_addf(out, ", mean %.2f; as many random orders %.2f.", spread->mean_best,
              spread->mean_random_best);
}
