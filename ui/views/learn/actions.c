#include "ui/views/learn/actions.h"

#include "ui/overlay/method.h"
#include "ui/views/learn/curves.h"
#include "ui/views/learn/heatmap.h"
#include "ui/views/learn/pace.h"
#include "ui/views/learn/spread.h"

static const char *needs_more(const struct app *app)
{
    if (learn_needs_training(app)) {
        return learn_needs_training(app);
    }
    if (training_has_diverged(learn_state(app)->training)) {
        return "It has diverged; change the settings with s, and repeat with r.";
    }
    return training_is_over(learn_state(app)->training) ? "The run is over; r repeats it." : NULL;
}

static void toggle_running(struct app *app)
{
    struct learn_screen *screen = learn_state(app);
    screen->running ^= true;
    screen->flat_out = false;
    screen->goal = 0;
    screen->steps_due = 1;
}

static void step_on(struct app *app)
{
    learn_seek(learn_state(app), learn_position(learn_state(app)) + 1, false);
}

static void step_back(struct app *app)
{
    learn_seek(learn_state(app), learn_position(learn_state(app)) - 1, false);
}

static void episode_on(struct app *app)
{
    struct learn_screen *screen = learn_state(app);
    const int steps = learner_steps(screen->training->learner);
    learn_seek(screen, (learn_position(screen) / steps + 1) * steps, true);
}

static void episode_back(struct app *app)
{
    struct learn_screen *screen = learn_state(app);
    const int steps = learner_steps(screen->training->learner);
    learn_seek(screen, (learn_position(screen) - 1) / steps * steps, true);
}

static void far_back(struct app *app)
{
    struct learn_screen *screen = learn_state(app);
    const int steps = learner_steps(screen->training->learner);
    const int episodes = MAX(training_length(screen->training) / 20, 1);
    learn_seek(screen, (learn_position(screen) / steps - episodes) * steps, true);
}

static void faster(struct app *app)
{
    learn_change_speed(learn_state(app), 1);
}

static void slower(struct app *app)
{
    learn_change_speed(learn_state(app), -1);
}

static void run_to_end(struct app *app)
{
    learn_state(app)->goal = 0;
    learn_state(app)->flat_out = true;
    learn_state(app)->running = true;
}

static void repeat(struct app *app)
{
    learn_state(app)->running = false;
    learn_restart(learn_state(app));
}

static void reseed(struct app *app)
{
    learn_state(app)->seed++;
    repeat(app);
}

static struct method current_method(const struct app *app)
{
    const struct learn_screen *screen = learn_state(app);
    return screen->training ? *training_method(screen->training) : screen->method;
}

static bool apply_method(struct app *app, const struct method *method, struct error *error)
{
    struct learn_screen *screen = learn_state(app);
    if (screen->training && !training_change(screen->training, method, error)) {
        return false;
    }
    screen->method = *method;
    if (!screen->training) {
        learn_restart(screen);
    }
    learn_ask_spread(screen);
    return true;
}

static void open_settings(struct app *app)
{
    static const struct method_access access = {current_method, apply_method};
    method_form_open(app, &access);
}

static void next_graph(struct app *app)
{
    struct learn_screen *screen = learn_state(app);
    do {
        screen->graph = (enum graph)((screen->graph + 1) % GRAPH_COUNT);
    } while (!learn_has_graph(screen, screen->graph));
}

static void magnify(struct app *app)
{
    struct learn_screen *screen = learn_state(app);
    if (screen->training->linear) {
        screen->close_up = (enum close_up)((screen->close_up + 1) % CLOSE_UPS);
    } else {
        screen->magnified ^= true;
    }
}

static void follow_episode(struct app *app)
{
    learn_state(app)->pointing = false;
}

static const struct action actions[] = {
    {"Space", "run/pause", "Run, or pause", toggle_running, needs_more},
    {"→ .", "←/→\tstep", "One choice, or one update", step_on, needs_more},
    {"← ,", "back", "Rewind one step", step_back, learn_needs_training},
    {"n PgDn", "episode", "To the end of the episode", episode_on, needs_more},
    {"N PgUp", "episode back", "Rewind one episode", episode_back, learn_needs_training},
    {"b Home", "rewind", "Rewind a twentieth of the run", far_back, learn_needs_training},
    {"> +", "</>\tspeed", "Faster", faster, learn_needs_training},
    {"< -", "slower", "Slower", slower, learn_needs_training},
    {"f End", "finish", "Run flat out to the end", run_to_end, needs_more},
    {"r", "repeat", "Reset, to repeat the run with the same seed", repeat, learn_needs_problem},
    {"R", "new seed", "Reset with a new seed", reseed, learn_needs_problem},
    {"s", "settings", "Change the settings, also in mid-run", open_settings, learn_needs_problem},
    {"g", "graph", "Next graph: greedy policy, entropy, temperature, updates", next_graph,
     learn_needs_training},
    {"o", "curves", "Switch curves on or off", curves_choose, learn_needs_training},
    {"a", "colours", "Fit the table's colours to its values, or fix them", heatmap_switch_scale,
     heatmap_needs_table},
    {"z", "zoom", "Zoom the table, or qlinear's panels in turn, or out", magnify,
     learn_needs_training},
    {"Esc", "follow", "Let the cursor (h j k l) follow the episode again", follow_episode, NULL},
    {0},
};

const struct action_group learn_actions = {"Learning", actions};
