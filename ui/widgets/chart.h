#ifndef CREWPLAN_UI_WIDGETS_CHART_H
#define CREWPLAN_UI_WIDGETS_CHART_H

#include "chart/gantt.h"
#include "ui/app/app.h"

enum { LETTER_COUNT = 52 };

/* Draws a Gantt chart for any screen. Task indexes are those of `problem`. */
struct chart {
    const struct problem *problem;
    const struct slot *slots;
    const struct outcome *outcome, *before; /* for slack, and for what moved; either may be NULL */
    const struct slot *baseline;            /* or NULL */
    bool stale;                             /* the plan has no schedule now; this was its last */

    struct axis axis;
    int64_t first; /* the axis column at the left edge */
    struct lane *lanes;
    int lane_count, first_lane;
    bool roomy;         /* lanes may grow taller, for names to wrap in their bars */
    const bool *folded; /* per lane, or NULL */
    bool hides_done;    /* their lanes, and the days on which there is nothing else */
    int task, lane;     /* the selection, or -1 */
    void (*click)(struct app *app, int lane, int task); /* may be NULL */

    bool seen[CELL_MILESTONE + 1], seen_helping, seen_missed; /* by chart_draw, for a legend */
    /* With this, the selected lane's bars that have no room for their names get letters. */
    bool letters_bars;
    int lettered[LETTER_COUNT], lettered_count; /* their tasks, by chart_draw */
};

/* The document's schedule by worker, with the selected task. False if there is none to draw. */
bool chart_of_document(struct chart *chart, const struct app *app);
void chart_of_slots(struct chart *chart, const struct problem *problem, const struct slot *slots);
void chart_free(struct chart *chart);

/* How the chart divides an area. */
int chart_margin(const struct chart *chart, int width);
int chart_ruler_rows(const struct chart *chart, int height);
/* The time that a fitted chart shows. */
struct span chart_extent(const struct chart *chart);
void chart_fit(struct chart *chart, struct span span, int width);
/* The first lane that has the task, or -1. */
int chart_lane_of(const struct chart *chart, int task);
/* The index in the plan as it stands of a task of the chart, or -1. */
int chart_plan_task(const struct chart *chart, const struct app *app, int task);

void chart_draw(struct app *app, struct chart *chart, struct rect area);
/* The names that the letters stand for, around the selected task's. */
void chart_draw_letters(const struct chart *chart, struct pen pen);
void chart_draw_legend(const struct chart *chart, struct pen pen);

#endif
