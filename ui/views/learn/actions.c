#include "ui/views/learn/actions.h"

#include "ui/overlay/method.h"
#include "ui/views/learn/pace.h"
#include "ui/views/learn/spread.h"

static const char *needs_more(const struct app *app)
{
    if (learn_needs_course(app)) {
        return learn_needs_course(app);
    }
    return course_is_over(learn_state(app)->course) ? "The run is over; r repeats it." : NULL;
}

static void toggle_running(struct app *app)
{
    struct learn_screen *screen = learn_state(app);
    screen->running ^= true;
    screen->rushing = false;
    screen->owed = 1;
}

static struct course *paused_course(struct app *app)
{
    learn_state(app)->running = false;
    return learn_state(app)->course;
}

static void step_on(struct app *app)
{
    course_step(paused_course(app));
}

static void step_back(struct app *app)
{
    struct course *course = paused_course(app);
    course_rewind(course, course_position(course) - 1);
}

static void episode_on(struct app *app)
{
    struct course *course = paused_course(app);
    do {
        course_step(course);
    } while (course->step < learner_steps(course->learner));
}

static void episode_back(struct app *app)
{
    struct course *course = paused_course(app);
    course_rewind(course, course_position(course) - course->step);
}

static void far_back(struct app *app)
{
    struct course *course = paused_course(app);
    const int episodes = MAX(course_length(course) / 20, 1);
    course_rewind(course, (int64_t)(course->finished - episodes) * learner_steps(course->learner));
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
    learn_state(app)->rushing = true;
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
    return screen->course ? *course_method(screen->course) : screen->method;
}

static bool apply_method(struct app *app, const struct method *method, struct error *error)
{
    struct learn_screen *screen = learn_state(app);
    if (screen->course && !course_change(screen->course, method, error)) {
        return false;
    }
    screen->method = *method;
    if (!screen->course) {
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
    learn_state(app)->magnified ^= true;
}

static void follow_episode(struct app *app)
{
    learn_state(app)->pointing = false;
}

static const struct action actions[] = {
    {"Space", "run/pause", "Run, or pause", toggle_running, needs_more},
    {"→ .", "←/→\tstep", "One choice, or one update", step_on, needs_more},
    {"← ,", "back", "Rewind one step", step_back, learn_needs_course},
    {"n PgDn", "episode", "To the end of the episode", episode_on, needs_more},
    {"N PgUp", "episode back", "Rewind one episode", episode_back, learn_needs_course},
    {"b Home", "rewind", "Rewind a twentieth of the run", far_back, learn_needs_course},
    {"> +", "</>\tspeed", "Faster", faster, learn_needs_course},
    {"< -", "slower", "Slower", slower, learn_needs_course},
    {"f End", "finish", "Run flat out to the end", run_to_end, needs_more},
    {"r", "repeat", "Reset, to repeat the run with the same seed", repeat, learn_needs_problem},
    {"R", "new seed", "Reset with a new seed", reseed, learn_needs_problem},
    {"s", "settings", "Change the settings, also in mid-run", open_settings, learn_needs_problem},
    {"g", "graph", "Next graph: greedy policy, entropy, temperature, updates", next_graph,
     learn_needs_course},
    {"z", "zoom", "Zoom the table in to its numbers, or out", magnify, learn_needs_course},
    {"Esc", "follow", "Let the cursor (h j k l) follow the episode again", follow_episode, NULL},
    {0},
};

const struct action_group learn_actions = {"Learning", actions};
