/* What a tutor prepares and takes away: learners, lessons, the spread over seeds, and slides. */
#include "ui/views/learn/teaching.h"

#include "base/file.h"
#include "learn/slides.h"
#include "papers/abraham/learners.h"
#include "ui/actions/destination.h"
#include "ui/actions/files.h"
#include "ui/overlay/choice.h"
#include "ui/overlay/picker.h"
#include "ui/views/learn/pace.h"
#include "ui/views/learn/spread.h"

#include <strings.h>

static void use_learner(struct app *app, struct subject subject, int index)
{
    (void)subject;
    struct learn_screen *screen = learn_state(app);
    screen->method = method_standard(learner_kind_at(index)->solver);
    screen->running = false;
    screen->lesson = NULL;
    learn_restart(screen);
}

static void choose_learner(struct app *app)
{
    struct picker *picker = picker_open(app, "Learner", use_learner, (struct subject){0});
    for (int i = 0; i < learner_kind_count(); i++) {
        const struct solver *solver = learner_kind_at(i)->solver;
        picker_add(picker, i, solver->name, solver->summary, PLAIN);
        if (solver != learn_state(app)->method.solver) {
            picker_select(picker, i);
        }
    }
}

static void begin_lesson(struct app *app)
{
    for (int i = 0; i < lesson_count(); i++) {
        const struct lesson *lesson = lesson_at(i);
        if (string_equal(lesson->title, app->pending)) {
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
        slides_curve_svg(screen->training, screen->least_finish, &contents);
    }
    return deliver(app, path, &contents, error);
}

static bool write_table(struct app *app, const char *path, struct error *error)
{
    struct text contents = {0};
    (is_sheet(path) ? slides_table_csv : slides_table_svg)(&learn_state(app)->grid, &contents);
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
    destination_ask(app, key == 'c' ? &curve : &table, key == 'c' ? "curve.svg" : "table.svg",
                    NULL);
}

static void export(struct app *app)
{
    learn_state(app)->running = false;
    choice_open(app, "Export which, as it is now?", "c the curve|t the table", ask_where,
                (struct subject){0});
}

static const struct action actions[] = {
    {"L", "lessons", "Open a lesson", choose_lesson, NULL},
    {"c", "caption", "Hide or show the lesson's caption", toggle_caption, needs_lesson},
    {"m", "learner", "Choose the learner: qlm or qlearn", choose_learner, learn_needs_problem},
    {"v", "20 seeds", "Show the spread over 20 seeds, beside random orders", toggle_spread,
     learn_needs_training},
    {"E", "export", "Export the curve or the table, as SVG or CSV", export, learn_needs_training},
    {0},
};

const struct action_group teaching_actions = {"Teaching", actions};
