#ifndef CREWPLAN_QLINEAR_FORECAST_H
#define CREWPLAN_QLINEAR_FORECAST_H

#include "papers/abraham/rollout.h"

/*
 * When each worker and room is expected to be done, in a schedule being built. All times here are
 * working time from `now`, in means of the tasks' least times, so that they suit any plan.
 */
struct forecast {
    const struct problem *problem;
    double per_tick;
    tick origin;
    double *least, *tail; /* per task: its least time, and the longest chain of those after it */
    double *busy_until;   /* this and the next three are per resource */
    double *price;        /* of a unit of its time; the workers' average 1 */
    double *done_at;      /* with its share of the tasks to come */
    double *first_price;
    double *to_come;  /* per resource, and then per trade */
    double *costs;    /* scratch, per mode */
    bool *is_taken;   /* per task */
    double work_left; /* the least times of the tasks to come, per worker */
    int steps_per_pricing, steps;
};

void forecast_init(struct forecast *forecast, const struct problem *problem);
void forecast_free(struct forecast *forecast);
void forecast_reset(struct forecast *forecast);
void forecast_take(struct forecast *forecast, int task, const struct slot *slot);

double forecast_work(const struct forecast *forecast, const struct mode *mode);
/* The mode's work, at the prices of the people that it takes. */
double forecast_cost(const struct forecast *forecast, const struct mode *mode);
/* Adds `sign` times the task's expected work to `loads`, which is laid out as `to_come` is. */
void forecast_spread(const struct forecast *forecast, int task, double sign, double *loads);

static inline double forecast_time(const struct forecast *forecast, tick at)
{
    return (double)(calendar_count(forecast->problem->anyone, at) - forecast->origin) *
           forecast->per_tick;
}

#endif
