#include "ui/keeper.h"

#include "io/formats.h"
#include "ui/overlay/overlays.h"
#include "ui/term/terminal.h"

#include <stdlib.h>

static void settle_remnant(struct app *app, struct subject subject, int key)
{
    (void)subject;
    struct keeper *keeper = &app->keeper;
    struct error error;
    if (key == 'd') {
        remnant_discard(&keeper->remnant);
        keeper_begin(app);
        return;
    }
    struct plan *plan = remnant_read(&keeper->remnant, &error);
    if (plan) {
        app_open(app, plan, keeper->remnant.path);
        remnant_adopt(&keeper->remnant, &keeper->recovery, &app->document);
        app_say(app, GOOD, "Your edits are back. Ctrl-S saves them.");
    } else {
        app_say(app, BAD, "%s", error.message);
    }
}

void keeper_begin(struct app *app)
{
    struct remnant remnant;
    if (!remnant_find(&remnant, app->document.path)) {
        return;
    }
    /* Someone who asked for another plan is told, but not held up. */
    const bool elsewhere =
        document_is_open(&app->document) && !remnant_is_of(&remnant, app->document.path);
    if (elsewhere) {
        app_say(app, WARNING, "Unsaved edits to %s were found; U offers them.",
                remnant.path ? file_name(remnant.path) : "a new plan");
    }
    remnant_leave(&remnant);
    if (!elsewhere) {
        keeper_offer_remnant(app);
    }
}

void keeper_offer_remnant(struct app *app)
{
    struct remnant *remnant = &app->keeper.remnant;
    if (remnant_find(remnant, app->document.path)) {
        struct text question = {0};
        text_addf(&question, "Edits to %s were never saved. They are from %s.",
                  remnant->path ? remnant->path : "a new plan", date_label(remnant->written).text);
        choice_open(app, text_string(&question), "r restore them|d discard them", settle_remnant,
                    (struct subject){0});
        text_free(&question);
    } else {
        app_say(app, FAINT, "No unsaved edits have been left behind.");
    }
}

bool keeper_reload(struct app *app, struct error *error)
{
    char *path = string_copy(app->document.path);
    const struct file_stamp stamp = file_stamp(path);
    struct plan *plan = plan_load(path, error);
    if (plan) {
        const struct view *view = app->view;
        const int task = MIN(app->task, plan->task_count - 1);
        app_open(app, plan, path);
        app->document.stamp = app->document.seen = stamp;
        app->view = view;
        app->task = task;
    }
    free(path);
    return plan != NULL;
}

static void follow_file(struct app *app)
{
    struct document *document = &app->document;
    struct error error;
    const char *existing = document->seen.value ? document->path : NULL;
    if (!string_equal(app->keeper.watched, existing)) {
        string_replace(&app->keeper.watched, existing);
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
    } else if (history_is_modified(&document->history) || document_kept_count(document)) {
        app_say(app, WARNING, "Someone else has changed %s. Saving will ask what to do.",
                document->path);
    } else if (keeper_reload(app, &error)) {
        app_say(app, ACCENT, "Reloaded %s, which had changed.", document->path);
    } else {
        app_say(app, BAD, "%s has changed, but line %d cannot be read: %s", document->path,
                error.at.line, error.message);
    }
}

double keeper_tick(struct app *app)
{
    struct keeper *keeper = &app->keeper;
    struct error trouble = {0};
    if (!app->overlay) {
        remnant_leave(&keeper->remnant);
    }
    follow_file(app);
    const double next = recovery_tick(&keeper->recovery, &app->document, &trouble);
    if (*trouble.message && !keeper->warned) {
        keeper->warned = true;
        app_say(app, WARNING, "Save often: no spare copy of your edits can be kept (%s).",
                trouble.message);
    }
    return next;
}

void keeper_end(struct app *app)
{
    remnant_leave(&app->keeper.remnant);
    recovery_end(&app->keeper.recovery, &app->document, !app->quitting);
    free(app->keeper.watched);
}
