#ifndef CREWPLAN_CHART_AXIS_H
#define CREWPLAN_CHART_AXIS_H

#include "schedule/problem.h"

enum { AXIS_EXTRA_DAYS = 128 };

/*
 * A chart's time axis. Dated, it folds away the hours when nobody works, starts every day on a
 * whole column, and shrinks each run of days off to one column.
 */
struct axis {
    struct timebase base;
    double scale; /* columns in a working day; undated, in a tick */
    int16_t shown_before[DAY + 1];
    int days_before[WEEK_DAYS + 1],
        breaks_before[WEEK_DAYS + 1]; /* from the start date's weekday */
    bool works[WEEK_DAYS];
    /* In order: days that are worked though their weekday is not. With more, the weekday shows. */
    int32_t extra_days[AXIS_EXTRA_DAYS];
    int extra_count;
};

void axis_init(struct axis *axis, const struct problem *problem);
/* Sets the largest scale at which the span takes no more than `width` columns. */
void axis_fit(struct axis *axis, struct span span, int width);
/* Keeps the scale between a tick to the column and a century to the screen. */
void axis_set_scale(struct axis *axis, double scale);

/* The edge between columns that is nearest to a time. */
int64_t axis_column(const struct axis *axis, tick at);
/* The time in the middle of a column. */
tick axis_time(const struct axis *axis, int64_t column);
/* Whether the column with this middle stands for days off. */
bool axis_is_break(const struct axis *axis, tick middle);

enum ruler_row { RULER_COARSE, RULER_FINE };

/* Adds exactly `width` columns of labels. An undated axis has only the fine row. */
void axis_ruler(const struct axis *axis, enum ruler_row row, int64_t first, int width,
                struct text *out);

#endif
