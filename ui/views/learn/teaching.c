/* What a tutor prepares and takes away: learners, lessons, the spread over seeds, and slides. */
#include "ui/views/learn/teaching.h"

#include "base/file.h"
#include "io/weights.h"
#include "learn/learners.h"
#include "learn/slides.h"
#include "ui/actions/destination.h"
#include "ui/actions/files.h"
#include "ui/overlay/choice.h"
#include "ui/overlay/picker.h"
#include "ui/views/learn/pace.h"
#include "ui/views/learn/spread.h"

#include <string.h>
#include <strings.h>

/* The weights to start from are kept for when qlinear is next chosen. */
static struct method method_for(const struct learn_screen *screen, const struct solver *solver)
{
    struct method method = method_standard(solver);
    memcpy(method.weights, screen->method.weights, sizeof method.weights);
    return method;
}

static void use_learner(struct app *app, struct subject subject, int index)
{
    (void)subject;
    struct learn_screen *screen = learn_state(app);
    const struct method method = method_for(screen, learner_kind_at(index)->solver);
    screen->lesson = NULL;
    learn_use(screen, &method);
}

static const char *needs_table(const struct app *app)
{
    if (learn_is_stuck_on_table(app)) {
        return NULL;
    }
    if (learn_needs_problem(app)) {
        return learn_needs_problem(app);
    }
    return learn_state(app)->method.solver == &qlinear_solver
               ? "This is qlinear already; m chooses another."
               : NULL;
}

/* A lesson stays open, and its length is kept so that the two curves can be compared. */
static void use_qlinear(struct app *app)
{
    struct learn_screen *screen = learn_state(app);
    struct method method = method_for(screen, &qlinear_solver);
    if (learn_is_stuck_on_table(app)) {
        document_use_method(&app->document, &method);
    }
    if (!screen->problem) {
        return;
    }
    if (screen->lesson && screen->method.given[LEARNER_EPISODES]) {
        method_set(&method, "episodes",
                   label_of("%.0f", screen->method.values[LEARNER_EPISODES]).text,
                   &(struct error){0});
    }
    screen->lesson = screen->lesson && screen->lesson->leads_to_qlinear ? screen->lesson : NULL;
    learn_use(screen, &method);
}

static const char *needs_weights(const struct app *app)
{
    if (learn_needs_training(app)) {
        return learn_needs_training(app);
    }
    return learn_state(app)->training->linear ? NULL : "Only qlinear has weights; w chooses it.";
}

static const char *needs_sound_weights(const struct app *app)
{
    if (needs_weights(app)) {
        return needs_weights(app);
    }
    return training_has_diverged(learn_state(app)->training)
               ? "These weights have diverged; rewind first, with N."
               : NULL;
}

static void keep_weights(struct app *app)
{
    struct learn_screen *screen = learn_state(app);
    struct method method = screen->method;
    memcpy(method.weights, screen->training->learner->q, sizeof(struct weight_set));
    learn_use(screen, &method);
    app_say(app, GOOD, "Runs now start from these weights; W sets them to 0.");
}

static void forget_weights(struct app *app)
{
    struct learn_screen *screen = learn_state(app);
    struct method method = screen->method;
    memset(method.weights, 0, sizeof method.weights);
    learn_use(screen, &method);
    app_say(app, GOOD, "Runs now start from weights of 0.");
}

static void choose_learner(struct app *app)
{
    struct picker *picker = picker_open(app, "Learner", use_learner, (struct subject){0});
    for (int i = 0; i < learner_kind_count(); i++) {
        const struct solver *solver = learner_kind_at(i)->solver;
        picker_add(picker, i, solver->name, solver->summary, PLAIN);
        if (i && learner_kind_at(i - 1)->solver == learn_state(app)->method.solver) {
            picker_select(picker, i);
        }
    }
}

static void begin_lesson(struct app *app)
{
    for (int i = 0; i < lesson_count(); i++) {
        const struct lesson *lesson = lesson_at(i);
        if (string_equal(lesson->title, app->pending)) {
            /* A learner that was named for the last plan may refuse this one. */
            app->document.request.method = method_standard(solver_at(0));
            app_open(app, lesson_plan(lesson), NULL);
            app_show(app, VIEW_LEARN);
            learn_prepare(learn_state(app), lesson);
        }
    }
}

static void take_lesson(struct app *app, struct subject subject, int index)
{
    (void)subject;
    string_replace(&app->pending, lesson_at(index)->title);
    file_leave_plan(app, begin_lesson);
}

static void choose_lesson(struct app *app)
{
    struct picker *picker = picker_open(app, "Lessons", take_lesson, (struct subject){0});
    for (int i = 0; i < lesson_count(); i++) {
        picker_add(picker, i, lesson_at(i)->title,
                   label_of("%s %s", lesson_at(i)->solver, lesson_at(i)->settings).text, PLAIN);
        if (i && lesson_at(i - 1) == learn_state(app)->lesson) {
            picker_select(picker, i);
        }
    }
}

static void toggle_caption(struct app *app)
{
    learn_state(app)->hides_caption ^= true;
}

static const char *needs_lesson(const struct app *app)
{
    return learn_state(app)->lesson ? NULL : "There is no lesson open; L lists them.";
}

static void toggle_spread(struct app *app)
{
    struct learn_screen *screen = learn_state(app);
    screen->shows_spread ^= true;
    screen->graph = GRAPH_FINISH;
    learn_ask_spread(screen);
}

static bool is_sheet(const char *path)
{
    return strcasecmp(file_extension(path), "csv") == 0;
}

static bool check_kind(const char *path, struct error *error)
{
    return is_sheet(path) || strcasecmp(file_extension(path), "svg") == 0 ||
           fail(error, "the name must end in .svg or .csv");
}

static bool deliver(struct app *app, const char *path, struct text *contents, struct error *error)
{
    const bool written = file_write(path, contents, error);
    if (written) {
        app_say(app, GOOD, "Wrote %s", path);
    }
    text_free(contents);
    return written;
}

static bool write_curve(struct app *app, const char *path, struct error *error)
{
    const struct learn_screen *screen = learn_state(app);
    struct text contents = {0};
    if (is_sheet(path)) {
        slides_curve_csv(screen->training, &contents);
    } else {
        slides_curve_svg(screen->training, screen->least_finish,
                         screen->training->linear ? &screen->yardsticks : NULL, &contents);
    }
    return deliver(app, path, &contents, error);
}

static bool write_table(struct app *app, const char *path, struct error *error)
{
    struct text contents = {0};
    (is_sheet(path) ? slides_table_csv : slides_table_svg)(&learn_state(app)->grid, &contents);
    return deliver(app, path, &contents, error);
}

static bool write_heatmap(struct app *app, const char *path, struct error *error)
{
    const struct learn_screen *screen = learn_state(app);
    struct text contents = {0};
    (is_sheet(path) ? slides_moment_csv : slides_moment_svg)(screen->training, learn_moment(screen),
                                                             &contents);
    return deliver(app, path, &contents, error);
}

static bool write_bars(struct app *app, const char *path, struct error *error)
{
    struct text contents = {0};
    (is_sheet(path) ? slides_weights_csv : slides_weights_svg)(learn_state(app)->training,
                                                               &contents);
    return deliver(app, path, &contents, error);
}

static bool check_weights_kind(const char *path, struct error *error)
{
    const char *extension = file_extension(path);
    return string_equal(extension, "yaml") || string_equal(extension, "yml") ||
           string_equal(extension, "json") || fail(error, "the name must end in .yaml or .json");
}

static bool write_weights(struct app *app, const char *path, struct error *error)
{
    struct text contents = {0};
    weights_spell(learn_state(app)->training->learner->q,
                  string_equal(file_extension(path), "json"), &contents);
    return deliver(app, path, &contents, error);
}

static void ask_where(struct app *app, struct subject subject, int key)
{
    (void)subject;
    static const char help[] =
        "A picture if the name ends in .svg, and numbers if it ends in .csv.";
    static const struct destination curve = {"Export the curve", help,       "svg", false,
                                             check_kind,         write_curve};
    static const struct destination table = {"Export the table", help,       "svg", false,
                                             check_kind,         write_table};
    static const struct destination heatmap = {"Export the heatmap", help,         "svg", false,
                                               check_kind,           write_heatmap};
    static const struct destination bars = {"Export the weights", help,      "svg", false,
                                            check_kind,           write_bars};
    static const struct destination weights = {
        "Save the weights",
        "For --weights FILE, with learn or solve, on any plan.",
        "yaml",
        false,
        check_weights_kind,
        write_weights};
    if (key == 'c') {
        destination_ask(app, &curve, "curve.svg", NULL);
    } else if (key == 't') {
        destination_ask(app, &table, "table.svg", NULL);
    } else if (key == 'h') {
        destination_ask(app, &heatmap, "heatmap.svg", NULL);
    } else if (key == 'w') {
        destination_ask(app, &bars, "weights.svg", NULL);
    } else if (needs_sound_weights(app)) {
        app_say(app, BAD, "%s", needs_sound_weights(app));
    } else {
        destination_ask(app, &weights, "weights.yaml", NULL);
    }
}

static void export(struct app *app)
{
    learn_state(app)->running = false;
    choice_open(app, "Export which, as it is now?",
                learn_state(app)->training->linear
                    ? "c the curve|h the heatmap|w the weights|f a file for --weights"
                    : "c the curve|t the table",
                ask_where, (struct subject){0});
}

static const struct action actions[] = {
    {"L", "lessons", "Open a lesson", choose_lesson, NULL},
    {"c", "caption", "Hide or show the lesson's caption", toggle_caption, needs_lesson},
    {"m", "learner", "Choose the learner: qlm, qlearn or qlinear", choose_learner,
     learn_needs_problem},
    {"w", "qlinear", "Learn with weights in place of a table: qlinear", use_qlinear, needs_table},
    {"K", "keep weights", "Reset, and start from the present weights from now on", keep_weights,
     needs_sound_weights},
    {"W", "zero weights", "Reset, and start from weights of 0", forget_weights, needs_weights},
    {"v", "20 seeds", "Show the spread over 20 seeds, beside random orders", toggle_spread,
     learn_needs_training},
    {"E", "export", "Export the curve, the table or the weights", export, learn_needs_training},
    {0},
};

const struct action_group teaching_actions = {"Teaching", actions};
