#ifndef CREWPLAN_UI_VIEWS_LEARN_STATE_H
#define CREWPLAN_UI_VIEWS_LEARN_STATE_H

#include "learn/convergence.h"
#include "learn/grid.h"
#include "learn/lessons.h"
#include "learn/spread.h"
#include "ui/app/app.h"

/* What the parts of the Learn screen share. */

enum graph {
    GRAPH_FINISH,
    GRAPH_ERROR,
    GRAPH_BIAS,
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
    struct problem *problem;   /* what the training run, or the refusal, is about */
    struct training *training; /* or NULL, with `refusal` */
    struct error refusal;
    struct grid grid;
    struct least_finish least_finish;
    struct episode *last_run; /* each episode of the run before, or NULL */
    int last_run_length;

    bool running;
    bool flat_out; /* flat out until it stops, and then at `speed` again */
    int speed;
    double steps_due, ticked; /* and when that was last worked out */

    bool pointing;   /* the cursor has been moved, and no longer follows the episode */
    int row, column; /* the cursor */
    int first_row, first_column;
    bool magnified;
    enum graph graph;
    /* A bit for each curve: those on show, and those switched by hand, which then stay so. */
    unsigned curves_shown, curves_switched;

    const struct lesson *lesson; /* or NULL */
    bool hides_caption;
    bool shows_spread;
    struct spread spread;
    struct runner *runner; /* for the spread; NULL until it is wanted */
};

struct learn_screen *learn_state(const struct app *app);
bool learn_has_graph(const struct learn_screen *screen, enum graph graph);

/* Obstacles. */
const char *learn_needs_problem(const struct app *app);
const char *learn_needs_training(const struct app *app);

#endif
