#include "ui/views/learn/state.h"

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

const char *learn_needs_problem(const struct app *app)
{
    return learn_state(app)->problem ? NULL : "There is nothing to learn yet.";
}

const char *learn_needs_training(const struct app *app)
{
    return learn_state(app)->training && !app->document.stuck ? NULL
                                                              : "There is nothing to learn yet.";
}
