#include "learn/convergence.h"

#include <math.h>

/* Entropies above and below which choices count as random, and as fixed. */
#define RANDOM_ENTROPY 0.9
#define FIXED_ENTROPY 0.05
/* The share of recent episodes that must end as the greedy policy does. */
#define STEADY_SHARE 0.9
#define CONVERGED_ERROR 0.01

int convergence_window(const struct training *training)
{
    return CLAMP(training->finished / 20, 10, 500);
}

static const double *latest(const struct training *training)
{
    return training->episodes[training->finished - 1].series;
}

static double recent(const struct training *training, enum series series)
{
    return training_mean(training, series, training->finished - convergence_window(training),
                         training->finished);
}

enum phase convergence_phase(const struct training *training)
{
    const int window = convergence_window(training);
    if (!training->finished) {
        return PHASE_UNBEGUN;
    }
    if (latest(training)[SERIES_ERROR] < CONVERGED_ERROR) {
        return PHASE_SETTLED;
    }
    if (recent(training, SERIES_ENTROPY) > RANDOM_ENTROPY) {
        return PHASE_EXPLORING;
    }
    int steady = 0;
    for (int i = MAX(training->finished - window, 0); i < training->finished; i++) {
        steady += training->episodes[i].series[SERIES_FINISH] == latest(training)[SERIES_GREEDY];
    }
    return steady >= STEADY_SHARE * window ? PHASE_SETTLED : PHASE_SETTLING;
}

static void compare(double length, struct least_finish least_finish, struct text *out)
{
    if (length == least_finish.length) {
        text_addf(out, "the optimum, %g", length);
    } else if (length < least_finish.length) {
        text_addf(out, "%g, which misses a pin", length);
    } else {
        text_addf(out,
                  least_finish.proven ? "%g, but the optimum is %g"
                                      : "%g; the optimum is at least %g",
                  length, least_finish.length);
    }
}

void convergence_describe(const struct training *training, struct least_finish least_finish,
                          struct text *out)
{
    const enum phase phase = convergence_phase(training);
    if (phase == PHASE_UNBEGUN) {
        text_add(out, training->learner->update_count
                          ? "The first episode is filling in its cells."
                          : "Nothing learnt yet: every free task is as likely as any other.");
        return;
    }
    if (phase == PHASE_SETTLED) {
        text_add(out, latest(training)[SERIES_ERROR] < CONVERGED_ERROR
                          ? "Settled, with every value within 0.01 of Q*, on "
                          : "Settled on ");
        compare(latest(training)[SERIES_GREEDY], least_finish, out);
        text_add(out, ".");
        return;
    }
    if (phase == PHASE_EXPLORING) {
        text_add(out, "Exploring: choices are nearly random.");
    } else {
        text_add(out, recent(training, SERIES_ENTROPY) < FIXED_ENTROPY
                          ? "Not settled: it is greedy, but its values keep shifting."
                          : "Settling: it follows its values more.");
    }
    text_addf(out, " Mean %.3g; random orders %.3g.", recent(training, SERIES_FINISH),
              training_mean(training, SERIES_RANDOM, 0, training->finished));
}
