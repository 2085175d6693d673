#include "ui/views/learn/state.h"

#include <string.h>

struct learn_screen *learn_state(const struct app *app)
{
    return app_state(app, VIEW_LEARN);
}

bool learn_has_graph(const struct learn_screen *screen, enum graph graph)
{
    const struct learner *learner = screen->training->learner;
    if (graph == GRAPH_BIAS) {
        return learner->noise > 0 || learner->rule != UPDATE_GREATEST;
    }
    return graph != GRAPH_ERROR || learner->q_star;
}

const struct decision_moment *learn_moment(const struct learn_screen *screen)
{
    const struct training *training = screen->training;
    const bool whole = training->step == learner_steps(training->learner);
    return screen->by_episode && whole && !training_has_diverged(training)
               ? &training->linear->widest
               : &training->linear->latest;
}

struct label learn_figure(double value, int width)
{
    for (int decimals = 3; decimals >= 0; decimals--) {
        const struct label label = label_rounded(value, decimals);
        /* Room is kept for a sign, so that a column has the same decimals throughout. */
        if ((int)strlen(label.text) + (label.text[0] != '-') <= width) {
            return label;
        }
    }
    return label_of("%.0e", value);
}

bool learn_is_stuck_on_table(const struct app *app)
{
    const struct learner_kind *kind = app->document.request.method.solver->learner;
    return app->document.stuck && kind && !kind->step;
}

const char *learn_needs_problem(const struct app *app)
{
    return learn_state(app)->problem ? NULL : "There is nothing to learn yet.";
}

const char *learn_needs_training(const struct app *app)
{
    return learn_state(app)->training && !app->document.stuck ? NULL
                                                              : "There is nothing to learn yet.";
}
