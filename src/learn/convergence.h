#ifndef CREWPLAN_LEARN_CONVERGENCE_H
#define CREWPLAN_LEARN_CONVERGENCE_H

#include "learn/training.h"

/* How far a training run has come, in words. */

enum phase { PHASE_UNBEGUN, PHASE_EXPLORING, PHASE_SETTLING, PHASE_SETTLED, PHASE_DIVERGED };

/* What is known of the least finish, as learner_length counts it. */
struct least_finish {
    double length;
    bool proven; /* it is the optimum; otherwise a lower bound */
};

/* How many of the latest episodes the phase, or a running mean, rests on. */
int convergence_window(const struct training *training);
enum phase convergence_phase(const struct training *training);
void convergence_describe(const struct training *training, struct least_finish least_finish,
                          struct text *out);

#endif
