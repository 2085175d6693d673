#include "ui/planner.h"

#include "ui/frame.h"
#include "ui/overlay/preview.h"
#include "ui/recent.h"
#include "ui/term/terminal.h"
#include "ui/views/views.h"

#include <signal.h>

static void run_until_quit(struct app *app)
{
    struct event event;
    while (!app->quitting && !terminal_ending_signal()) {
        /* One frame for each event, since clicks and paging go by what was last drawn. */
        const bool had_event = terminal_read(&event);
        if (had_event) {
            app_handle(app, &event);
        }
        const double next = app_tick(app);
        frame_draw(app);
        if (!had_event) {
            terminal_wait(next);
        }
    }
}

bool planner_run(const struct planner_options *options, struct error *error)
{
    if (!terminal_open(options->mouse, error)) {
        plan_free(options->plan);
        return false;
    }
    struct app app;
    app_init(&app, &options->request);
    if (options->plan) {
        app_open(&app, options->plan, string_equal(options->path, "-") ? NULL : options->path);
        recent_add(options->path);
        app.view = options->learning ? &learn_view : app.view;
    } else if (options->previews) {
        preview_open(&app, options->path, &options->import);
    }
    keeper_begin(&app);
    run_until_quit(&app);
    terminal_close();
    app_free(&app);
    if (terminal_ending_signal()) {
        signal(terminal_ending_signal(), SIG_DFL);
        raise(terminal_ending_signal());
    }
    return true;
}
