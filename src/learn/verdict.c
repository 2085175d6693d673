#include "learn/verdict.h"

#include <math.h>

/* Entropies above and below which choices count as random, and as fixed. */
#define RANDOM_ENTROPY 0.9
#define FIXED_ENTROPY 0.05
/* The share of recent episodes that must end as the greedy policy does. */
#define STEADY_SHARE 0.9
#define CONVERGED_ERROR 0.01

int verdict_window(const struct course *course)
{
    return CLAMP(course->finished / 20, 10, 500);
}

static const double *latest(const struct course *course)
{
    return course->episodes[course->finished - 1].series;
}

static double recent(const struct course *course, enum series series)
{
    return course_mean(course, series, course->finished - verdict_window(course), course->finished);
}

enum phase verdict_phase(const struct course *course)
{
    const int window = verdict_window(course);
    if (!course->finished) {
        return PHASE_UNBEGUN;
    }
    if (latest(course)[SERIES_ERROR] < CONVERGED_ERROR) {
        return PHASE_SETTLED;
    }
    if (recent(course, SERIES_ENTROPY) > RANDOM_ENTROPY) {
        return PHASE_EXPLORING;
    }
    int steady = 0;
    for (int i = MAX(course->finished - window, 0); i < course->finished; i++) {
        steady += course->episodes[i].series[SERIES_FINISH] == latest(course)[SERIES_GREEDY];
    }
    return steady >= STEADY_SHARE * window ? PHASE_SETTLED : PHASE_SETTLING;
}

static void compare(double length, struct yardstick yardstick, struct text *out)
{
    if (length == yardstick.length) {
        text_addf(out, "the optimum, %g", length);
    } else if (length < yardstick.length) {
        text_addf(out, "%g, which misses a pin", length);
    } else {
        text_addf(out,
                  yardstick.proven ? "%g, but the optimum is %g" : "%g; the optimum is at least %g",
                  length, yardstick.length);
    }
}

void verdict_describe(const struct course *course, struct yardstick yardstick, struct text *out)
{
    const enum phase phase = verdict_phase(course);
    if (phase == PHASE_UNBEGUN) {
        text_add(out, course->learner->update_count
                          ? "The first episode is filling in its cells."
                          : "Nothing learnt yet: every free task is as likely as any other.");
        return;
    }
    if (phase == PHASE_SETTLED) {
        text_add(out, latest(course)[SERIES_ERROR] < CONVERGED_ERROR
                          ? "Settled, with every value within 0.01 of Q*, on "
                          : "Settled on ");
        compare(latest(course)[SERIES_GREEDY], yardstick, out);
        text_add(out, ".");
        return;
    }
    if (phase == PHASE_EXPLORING) {
        text_add(out, "Exploring: choices are nearly random.");
    } else {
        text_add(out, recent(course, SERIES_ENTROPY) < FIXED_ENTROPY
                          ? "Not settled: it is greedy, but its values keep shifting."
                          : "Settling: it follows its values more.");
    }
    text_addf(out, " Mean %.3g; random orders %.3g.", recent(course, SERIES_FINISH),
              course_mean(course, SERIES_RANDOM, 0, course->finished));
}
