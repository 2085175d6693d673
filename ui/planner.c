#include "ui/planner.h"

#include "ui/actions/restore.h"
#include "ui/loop.h"
#include "ui/model/recent.h"
#include "ui/overlay/preview.h"
#include "ui/term/terminal.h"

#include <signal.h>

bool planner_run(const struct planner_options *options, struct error *error)
{
    if (!terminal_open(options->mouse, error)) {
        plan_free(options->plan);
        return false;
    }
    struct app app;
    loop_init(&app, &options->request);
    if (options->plan) {
        app_open(&app, options->plan, string_equal(options->path, "-") ? NULL : options->path);
        recent_add(options->path);
        app_show(&app, options->learning ? VIEW_LEARN : VIEW_PLAN);
    } else if (options->previews) {
        preview_open(&app, options->path, &options->import);
    }
    restore_begin(&app);
    loop_run(&app);
    terminal_close();
    app_free(&app);
    if (terminal_ending_signal()) {
        signal(terminal_ending_signal(), SIG_DFL);
        raise(terminal_ending_signal());
    }
    return true;
}
