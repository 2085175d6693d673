#ifndef CREWPLAN_UI_VIEWS_LEARN_H
#define CREWPLAN_UI_VIEWS_LEARN_H

#include "learn/grid.h"
#include "learn/lessons.h"
#include "learn/spread.h"
#include "learn/verdict.h"
#include "ui/app.h"

/* The Learn screen, and the parts that draw it. */

enum graph {
    GRAPH_FINISH,
    GRAPH_ERROR,
    GRAPH_POLICY,
    GRAPH_ENTROPY,
    GRAPH_EXPLORATION,
    GRAPH_CHANGE,
    GRAPH_COUNT
};

struct learn_screen {
    bool chosen; /* the method and the seed have been set */
    struct method method;
    uint64_t seed;
    struct problem *problem; /* what the course, or the refusal, is about */
    struct course *course;   /* or NULL, with `refusal` */
    struct error refusal;
    struct grid grid;
    struct yardstick yardstick;
    double *last_run; /* the finish of each episode of the run before, or NULL */
    int last_run_length;

    bool running;
    bool rushing; /* flat out until it stops, and then at `speed` again */
    int speed;
    double owed, ticked; /* steps due, and when that was last worked out */

    bool pointing;   /* the cursor has been moved, and no longer follows the episode */
    int row, column; /* the cursor */
    int first_row, first_column;
    bool magnified;
    enum graph graph;

    const struct lesson *lesson; /* or NULL */
    bool hides_caption;
    bool shows_spread;
    struct spread spread;
    struct runner *runner; /* for the spread; NULL until it is wanted */
};

struct learn_screen *learn_state(const struct app *app);

/* Before each frame: keeps the course on the plan as it stands, and moves it on at its pace. */
double learn_tick(struct app *app, bool showing);
/* From the beginning, keeping the last run's curve. */
void learn_restart(struct learn_screen *screen);
/* Sets up a screen that has not run yet. */
void learn_prepare(struct learn_screen *screen, const struct lesson *lesson);
void learn_ask_spread(struct learn_screen *screen);
void learn_take_spread(struct learn_screen *screen);
void learn_release(void *state);
const char *learn_speed_name(const struct learn_screen *screen);
void learn_change_speed(struct learn_screen *screen, int by);

/* The width that the heatmap would like. */
int heatmap_width(const struct learn_screen *screen, int most, int height);
void heatmap_draw(struct app *app, struct rect area);
void curves_draw(const struct learn_screen *screen, struct rect area);
bool curves_has(const struct learn_screen *screen, enum graph graph);

void step_draw_choice(const struct learn_screen *screen, struct rect area);
void step_draw_update(const struct learn_screen *screen, struct rect area);
void step_draw_cursor(const struct learn_screen *screen, struct rect area);

#endif
