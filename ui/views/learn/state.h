#ifndef CREWPLAN_UI_VIEWS_LEARN_STATE_H
#define CREWPLAN_UI_VIEWS_LEARN_STATE_H

#include "learn/convergence.h"
#include "learn/grid.h"
#include "learn/lessons.h"
#include "learn/spread.h"
#include "learn/yardsticks.h"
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

/* What has the whole screen, for a learner with no table. */
enum close_up { CLOSE_UP_NONE, CLOSE_UP_MAP, CLOSE_UP_WEIGHTS, CLOSE_UP_CURVE, CLOSE_UPS };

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
    bool flat_out;   /* flat out until it stops, and then at `speed` again */
    int64_t goal;    /* while `running`: the position at which to pause, or 0 */
    bool by_episode; /* the last move was, so a finished episode shows its widest decision */
    int speed;
    double steps_due, ticked; /* and when that was last worked out */

    bool pointing;   /* the cursor has been moved, and no longer follows the episode */
    int row, column; /* the cursor */
    int first_row, first_column;
    bool magnified;
    enum close_up close_up;
    enum graph graph;
    /* A bit for each curve: those on show, and those switched by hand, which then stay so. */
    unsigned curves_shown, curves_switched;

    const struct lesson *lesson; /* or NULL */
    bool hides_caption;
    bool shows_spread;
    struct spread spread;
    struct runner *runner; /* for the spread; NULL until it is wanted */
    struct yardsticks yardsticks;
    struct runner *measurer; /* for those; likewise */
};

struct learn_screen *learn_state(const struct app *app);
bool learn_has_graph(const struct learn_screen *screen, enum graph graph);
/* The decision on show, of a learner with no table. */
const struct decision_moment *learn_moment(const struct learn_screen *screen);
/* With up to three decimals, as many as fit. */
struct label learn_figure(double value, int width);
/* The plan has no schedule, and its own solver is a learner with a table. */
bool learn_is_stuck_on_table(const struct app *app);

/* Obstacles. */
const char *learn_needs_problem(const struct app *app);
const char *learn_needs_training(const struct app *app);

#endif
