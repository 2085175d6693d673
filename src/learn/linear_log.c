#include "learn/linear_log.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct linear_log *linear_log_new(const struct learner *learner)
{
    if (!qlinear_of(learner)) {
        return NULL;
    }
    struct linear_log *log = NEW(struct linear_log, 1);
    log->qlinear = qlinear_of(learner);
    decision_init(&log->greedy_decision, learner->rollout.problem);
    rollout_init(&log->greedy, learner->rollout.problem);
    return log;
}

void linear_log_free(struct linear_log *log)
{
    if (log) {
        decision_free(&log->greedy_decision);
        rollout_free(&log->greedy);
        free(log->before);
        free(log);
    }
}

void linear_log_begin(struct linear_log *log, int episode)
{
    struct weight_set set;
    memcpy(set.weights, log->qlinear->learner.q, sizeof set.weights);
    log->episode = episode;
    PUSH(log->before, episode, set);
    log->moved = 0;
    log->widest.count = 0;
    moment_open(&log->latest, log->qlinear);
    decision_begin(&log->greedy_decision, &log->greedy);
}

void linear_log_choice(struct linear_log *log)
{
    moment_open(&log->latest, log->qlinear);
}

static void step_greedily(struct linear_log *log)
{
    const double *weights = log->before[log->episode].weights;
    const int off = (int)log->qlinear->learner.method.values[QLINEAR_WITHOUT] - 1;
    double greatest = -INFINITY;
    int best = 0;
    for (int i = 0; i < log->greedy_decision.count; i++) {
        double value = 0;
        for (int f = 0; f < ACTION_FEATURES; f++) {
            value += f == off ? 0 : weights[f] * log->greedy_decision.actions[i].features[f];
        }
        best = value > greatest ? i : best;
        greatest = MAX(greatest, value);
    }
    decision_take(&log->greedy_decision, &log->greedy, best);
}

void linear_log_update(struct linear_log *log)
{
    moment_close(&log->latest, log->qlinear);
    if (log->latest.count > log->widest.count) {
        log->widest = log->latest;
    }
    for (int i = 0; i < WEIGHTS; i++) {
        log->moved += fabs(log->latest.after[i] - log->latest.update.before[i]);
    }
    step_greedily(log);
}
