#include "ui/planner.h"

#include "ui/frame.h"
#include "ui/overlay/preview.h"
#include "ui/recent.h"
#include "ui/term/terminal.h"
#include "ui/views/views.h"

#include <signal.h>

/* Clicks and paging go by what was last drawn. Text typed into a box does not. */
static bool needs_frame(const struct app *app, const struct event *event)
{
    return !app->overlay || event->kind != EVENT_KEY || !key_is_text(event->key);
}

static void run_until_quit(struct app *app)
{
    struct event event;
    while (!app->quitting && !terminal_ending_signal()) {
        const double next = app_tick(app);
        bool has_event = terminal_read(&event);
        if (!has_event || needs_frame(app, &event)) {
            frame_draw(app);
        }
        if (!has_event) {
            terminal_wait(next);
            has_event = terminal_read(&event);
        }
        if (has_event) {
            app_handle(app, &event);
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
