#include "ui/actions/restore.h"

#include "ui/overlay/choice.h"

static void restore_or_discard(struct app *app, struct subject subject, int key)
{
    (void)subject;
    struct error error;
    if (key == 'd') {
        unsaved_copy_discard(&app->offered);
        restore_begin(app);
        return;
    }
    struct plan *plan = unsaved_copy_read(&app->offered, &error);
    if (plan) {
        app_open(app, plan, app->offered.path);
        unsaved_copy_adopt(&app->offered, &app->recovery, &app->document);
        app_say(app, GOOD, "Your edits are back. Ctrl-S saves them.");
    } else {
        app_say(app, BAD, "%s", error.message);
    }
}

void restore_begin(struct app *app)
{
    struct unsaved_copy unsaved;
    if (!unsaved_copy_find(&unsaved, app->document.path)) {
        return;
    }
    /* Someone who asked for another plan is told, but not held up. */
    const bool elsewhere =
        document_is_open(&app->document) && !unsaved_copy_is_of(&unsaved, app->document.path);
    if (elsewhere) {
        app_say(app, WARNING, "Unsaved edits to %s were found; U offers them.",
                unsaved.path ? file_name(unsaved.path) : "a new plan");
    }
    unsaved_copy_leave(&unsaved);
    if (!elsewhere) {
        restore_offer(app);
    }
}

void restore_offer(struct app *app)
{
    struct unsaved_copy *unsaved = &app->offered;
    if (unsaved_copy_find(unsaved, app->document.path)) {
        struct text question = {0};
        text_addf(&question, "Edits to %s were never saved. They are from %s.",
                  unsaved->path ? unsaved->path : "a new plan", date_label(unsaved->written).text);
        choice_open(app, text_string(&question), "r restore them|d discard them",
                    restore_or_discard, (struct subject){0});
        text_free(&question);
    } else {
        app_say(app, FAINT, "No unsaved edits have been left behind.");
    }
}

double restore_tick(struct app *app)
{
    struct error trouble = {0};
    if (!app->overlay) {
        unsaved_copy_leave(&app->offered);
    }
    const double next = recovery_tick(&app->recovery, &app->document, &trouble);
    if (*trouble.message && !app->warned_of_recovery) {
        app->warned_of_recovery = true;
        app_say(app, WARNING, "Save often: no spare copy of your edits can be kept (%s).",
                trouble.message);
    }
    return next;
}
