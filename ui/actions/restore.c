#include "ui/actions/restore.h"

#include "ui/overlay/choice.h"

static void restore_or_discard(struct app *app, struct subject subject, int key)
{
    (void)subject;
    struct error error;
    if (key == 'd') {
        remnant_discard(&app->offered);
        restore_begin(app);
        return;
    }
    struct plan *plan = remnant_read(&app->offered, &error);
    if (plan) {
        app_open(app, plan, app->offered.path);
        remnant_adopt(&app->offered, &app->recovery, &app->document);
        app_say(app, GOOD, "Your edits are back. Ctrl-S saves them.");
    } else {
        app_say(app, BAD, "%s", error.message);
    }
}

void restore_begin(struct app *app)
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
        restore_offer(app);
    }
}

void restore_offer(struct app *app)
{
    struct remnant *remnant = &app->offered;
    if (remnant_find(remnant, app->document.path)) {
        struct text question = {0};
        text_addf(&question, "Edits to %s were never saved. They are from %s.",
                  remnant->path ? remnant->path : "a new plan", date_label(remnant->written).text);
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
        remnant_leave(&app->offered);
    }
    const double next = recovery_tick(&app->recovery, &app->document, &trouble);
    if (*trouble.message && !app->warned_of_recovery) {
        app->warned_of_recovery = true;
        app_say(app, WARNING, "Save often: no spare copy of your edits can be kept (%s).",
                trouble.message);
    }
    return next;
}
