#include "ui/actions/reload.h"

#include "io/formats.h"
#include "ui/term/terminal.h"

#include <stdlib.h>

bool reload_plan(struct app *app, struct error *error)
{
    char *path = string_copy(app->document.path);
    const struct file_stamp stamp = file_stamp(path);
    struct plan *plan = plan_load(path, error);
    if (plan) {
        const enum view_id showing = app->showing;
        const bool is_apart = app_view(app)->stands_apart;
        const enum tab tab = app->views[is_apart ? app->way_back : showing]->tab;
        const int task = MIN(app->task, plan->task_count - 1);
        app_open(app, plan, path);
        app->document.stamp = app->document.seen = stamp;
        app_show_tab(app, tab);
        if (is_apart) {
            app_show(app, showing);
        }
        app->task = task;
    }
    free(path);
    return plan != NULL;
}

void reload_if_changed(struct app *app)
{
    struct document *document = &app->document;
    struct error error;
    const char *existing = document->seen.value ? document->path : NULL;
    if (!string_equal(app->watched_file, existing)) {
        string_replace(&app->watched_file, existing);
        terminal_watch_file(existing);
    }
    if (app->overlay || !document->path || !plan_can_save(document->path, &error)) {
        return;
    }
    const struct file_stamp stamp = file_stamp(document->path);
    if (stamp.value == document->seen.value) {
        return;
    }
    document->seen = stamp;
    if (!stamp.value) {
        app_say(app, WARNING, "%s is gone from the disk. Ctrl-S writes it again.", document->path);
    } else if (history_is_modified(&document->history) || document->shelf.is_modified) {
        app_say(app, WARNING, "Someone else has changed %s. Saving will ask what to do.",
                document->path);
    } else if (reload_plan(app, &error)) {
        app_say(app, ACCENT, "Reloaded %s, which had changed.", document->path);
    } else {
        app_say(app, BAD, "%s has changed, but line %d cannot be read: %s", document->path,
                error.at.line, error.message);
    }
}
