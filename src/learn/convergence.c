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
    if (training_has_diverged(training)) {
        return PHASE_DIVERGED;
    }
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

static void describe_divergence(const struct training *training, struct text *out)
{
    const struct learner *learner = training->learner;
    const double *values = learner->method.values;
    int wildest = 0;
    for (int i = 1; i < WEIGHTS; i++) {
        /* A choice's weight is named if one will do, since those are always on show. */
        if (i == ACTION_FEATURES &&
            qlinear_has_diverged((const double[WEIGHTS]){learner->q[wildest]})) {
            break;
        }
        wildest = fabs(learner->q[i]) > fabs(learner->q[wildest]) ? i : wildest;
    }
    text_addf(out,
              "Diverged in episode %d: the weight of '%s' reached %.3g. Lower alpha (%g) or lambda "
              "(%g)%s with s; then r repeats.",
              training->episode + 1, weight_words((enum weight_id)wildest), learner->q[wildest],
              values[LEARNER_ALPHA], values[QLINEAR_LAMBDA],
              values[QLINEAR_CLIP] > 0 ? "" : ", or reset clip,");
}

static const char *describe_start(const struct training *training)
{
    const struct learner *learner = training->learner;
    bool is_taught = false;
    for (int i = 0; training->linear && i < WEIGHTS; i++) {
        is_taught |= learner->method.weights[i] != 0;
    }
    if (is_taught) {
        return "It starts from weights that were learnt before.";
    }
    if (training->linear) {
        return learner->update_count
                   ? "The first episode is moving the weights from 0."
                   : "Nothing learnt yet: every choice is as likely as any other.";
    }
    return learner->update_count ? "The first episode is filling in its cells."
                                 : "Nothing learnt yet: every free task is as likely as any other.";
}

void convergence_describe(const struct training *training, struct least_finish least_finish,
                          struct text *out)
{
    const enum phase phase = convergence_phase(training);
    if (phase == PHASE_DIVERGED) {
        describe_divergence(training, out);
        return;
    }
    if (phase == PHASE_UNBEGUN) {
        text_add(out, describe_start(training));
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
