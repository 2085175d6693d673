#ifndef CREWPLAN_QLINEAR_TRACE_H
#define CREWPLAN_QLINEAR_TRACE_H

#include <math.h>

/* Q(lambda) for one weight: fades its eligibility trace, adds the feature, and gives the change in
 * the weight. `step` is the learning rate times the error. */
static inline double trace_update(double *trace, double fading, double feature, double step)
{
    const double next = fading * *trace + feature;
    /* Arithmetic on subnormal numbers is very slow. */
    *trace = fabs(next) < 1e-200 ? 0 : next;
    return step * next;
}

#endif
