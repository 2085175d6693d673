#ifndef CREWPLAN_ENGINE_GENERAL_TIME_AXIS_H
#define CREWPLAN_ENGINE_GENERAL_TIME_AXIS_H

#include "base/names.h"
#include "schedule/partial.h"

/* Time from `now` on, as even steps of one calendar, with the placement rule as tables over them.
 */
struct time_axis {
    const struct problem *problem;
    const struct calendar *calendar;
    tick step, origin;   /* in that calendar's count */
    int horizon;         /* the length of each table */
    tick *starts, *ends; /* per step: the clock when it begins, and when the one before it ends */
    struct names known;  /* a curve's description, to its place in `curves` */
    const struct curve **curves;
    int curve_count;
    struct arena arena;
};

/* A time that rises with another, and its inverse: the latest input that gives no more than a time.
 */
struct curve {
    int16_t *forward, *backward;
};

enum { AXIS_FAR = 1 << 20 }; /* beyond any deadline */

/* The step for a problem whose schedules end at about `finish`, or 0 if no table would do. */
tick time_axis_step(const struct problem *problem, const struct calendar *calendar, tick finish);
void time_axis_init(struct time_axis *axis, const struct problem *problem,
                    const struct calendar *calendar, tick step, tick finish);
void time_axis_free(struct time_axis *axis);
/* Its tables have taken all the memory that they may. */
bool time_axis_is_full(const struct time_axis *axis);

/* The first step that is no earlier than a time. */
int time_axis_slot(const struct time_axis *axis, tick at);
/* By its due date or its pin; or AXIS_FAR. */
int time_axis_deadline(const struct time_axis *axis, const struct activity *activity);
/* From when a task is ready to when it ends, stepping over whatever is in `fixtures`, if given. */
const struct curve *time_axis_ending(struct time_axis *axis,
                                     const struct partial_schedule *fixtures, int task,
                                     const struct mode *mode);
/* From one point of a link to the other; NULL if it has no gap. */
const struct curve *time_axis_gap(struct time_axis *axis, const struct arc *arc);

/* Whether it adds the same to every time. */
bool curve_is_straight(const struct curve *curve, int horizon);

/* Beyond its ends a table runs on straight. */
static inline int curve_at(const int16_t *table, int horizon, int at)
{
    const int inside = CLAMP(at, 0, horizon - 1);
    return table[inside] + at - inside;
}

#endif
