#ifndef CREWPLAN_LEARN_VERDICT_H
#define CREWPLAN_LEARN_VERDICT_H

#include "learn/course.h"

/* How far a course has come, in words. */

enum phase { PHASE_UNBEGUN, PHASE_EXPLORING, PHASE_SETTLING, PHASE_SETTLED };

/* What is known of the least finish, as learner_length counts it. */
struct yardstick {
    double length;
    bool proven; /* it is the optimum; otherwise a lower bound */
};

/* How many of the latest episodes a verdict, or a running mean, rests on. */
int verdict_window(const struct course *course);
enum phase verdict_phase(const struct course *course);
void verdict_describe(const struct course *course, struct yardstick yardstick, struct text *out);

#endif
