/* Opening, saving and quitting. Nothing unsaved is dropped without a question. */
#include "base/file.h"
#include "io/examples.h"
#include "io/formats.h"
#include "ui/actions/actions.h"
#include "ui/overlay/overlays.h"
#include "ui/recent.h"

#include <stdlib.h>
#include <string.h>

static bool fail_in_file(struct error *error, const char *path)
{
    struct text described = {0};
    error_describe(error, path, &described);
    fail(error, "%s", text_string(&described));
    text_free(&described);
    return false;
}

static bool save_to(struct app *app, const char *path, app_step *then, struct error *error)
{
    char *kept = string_copy(path);
    const bool saved = document_save(&app->document, kept, error) || fail_in_file(error, kept);
    if (saved) {
        recent_add(kept);
        app_say(app, GOOD, "Saved %s", kept);
    }
    free(kept);
    if (saved && then) {
        then(app);
    }
    return saved;
}

static char *path_to_save(const char *typed)
{
    char *expanded = path_expand(typed);
    struct text path = {0};
    text_addf(&path, "%s%s", expanded,
              *file_name(expanded) && !*file_extension(expanded) ? ".yaml" : "");
    free(expanded);
    char *whole = string_copy(text_string(&path));
    text_free(&path);
    return whole;
}

static bool replaces_another(const struct app *app, const char *path)
{
    return file_exists(path) && !(app->document.path && file_is_same(path, app->document.path));
}

static bool preview_save(struct app *app, struct subject subject, const char *typed,
                         struct text *reading, struct error *error)
{
    (void)subject;
    char *path = path_to_save(typed);
    const bool possible = plan_can_save(path, error);
    if (possible) {
        text_addf(reading, "%s%s", path, replaces_another(app, path) ? " exists already" : "");
    }
    free(path);
    return possible;
}

static void confirm_replacing(struct app *app, struct subject subject, int key)
{
    struct error error;
    if (key == 'y' && !save_to(app, app->pending_path, subject.then, &error)) {
        app_say(app, BAD, "Not saved: %s", error.message);
    }
}

static bool accept_save(struct app *app, struct subject subject, const char *typed,
                        struct error *error)
{
    free(app->pending_path);
    app->pending_path = path_to_save(typed);
    if (!plan_can_save(app->pending_path, error)) {
        return false;
    }
    if (!replaces_another(app, app->pending_path)) {
        return save_to(app, app->pending_path, subject.then, error);
    }
    struct text question = {0};
    text_addf(&question, "%s exists already. Replace it?", app->pending_path);
    choice_open(app, text_string(&question), "y replace it", confirm_replacing, subject);
    text_free(&question);
    return true;
}

static void ask_where_to_save(struct app *app, app_step *then)
{
    static const struct prompt_kind kind = {accept_save, preview_save, path_complete, false};
    const char *path = app->document.path ? app->document.path : "plan.yaml";
    struct text initial = {0};
    struct error unsavable;
    if (plan_can_save(path, &unsavable)) {
        text_add(&initial, path);
    } else {
        const char *name = example_is_named(path) ? strchr(path, ':') + 1 : file_name(path);
        text_addf(&initial, "%.*s.yaml", (int)strcspn(name, "."), name);
    }
    prompt_open(app, &kind, (struct subject){.then = then},
                (struct prompt_words){"Save as", "A file name that ends in .yaml or .json.",
                                      text_string(&initial), false});
    text_free(&initial);
}

static void save_then(struct app *app, app_step *then)
{
    struct error error;
    if (!app->document.path || !plan_can_save(app->document.path, &error)) {
        ask_where_to_save(app, then);
    } else if (!save_to(app, app->document.path, then, &error)) {
        app_say(app, BAD, "Not saved: %s. S saves it elsewhere.", error.message);
    }
}

static void save(struct app *app)
{
    save_then(app, NULL);
}

static void save_as(struct app *app)
{
    ask_where_to_save(app, NULL);
}

static void settle_unsaved(struct app *app, struct subject subject, int key)
{
    if (key == 's') {
        save_then(app, subject.then);
    } else {
        subject.then(app);
    }
}

static void leave_plan(struct app *app, app_step *then)
{
    const struct document *document = &app->document;
    const bool modified = document_is_open(document) && history_is_modified(&document->history);
    const int kept = document_kept_count(document);
    if (!modified && !kept) {
        then(app);
        return;
    }
    struct text question = {0};
    text_add(&question, modified ? "This plan has changes that are not saved. " : "");
    if (kept) {
        text_addf(&question, "Closing it drops %s; to save one, open it on Compare and press S.",
                  label_count(kept, "kept scenario").text);
    }
    choice_open(app, text_string(&question),
                modified ? "s save first|d discard the changes" : "d discard", settle_unsaved,
                (struct subject){.then = then});
    text_free(&question);
}

bool file_open(struct app *app, const char *path, struct error *error)
{
    if (string_equal(path, "-")) {
        return fail(error, "standard input is the keyboard here; name a file");
    }
    struct plan *plan = plan_load(path, error);
    if (!plan) {
        return fail_in_file(error, path);
    }
    app_open(app, plan, path);
    recent_add(path);
    return true;
}

static bool accept_open(struct app *app, struct subject subject, const char *typed,
                        struct error *error)
{
    (void)subject;
    char *path = path_expand(typed);
    const bool opened = *path ? file_open(app, path, error) : fail(error, "name a file");
    free(path);
    return opened;
}

void file_ask_open(struct app *app)
{
    static const struct prompt_kind kind = {.accept = accept_open, .complete = path_complete};
    prompt_open(app, &kind, (struct subject){0},
                (struct prompt_words){.title = "Open",
                                      .help = "A .yaml, .json or .fjs file, or example:NAME."});
}

void file_new(struct app *app)
{
    app_open(app, plan_new(), NULL);
}

static void end(struct app *app)
{
    app->quitting = true;
}

static void open_another(struct app *app)
{
    leave_plan(app, file_ask_open);
}

static void start_afresh(struct app *app)
{
    leave_plan(app, file_new);
}

static void quit(struct app *app)
{
    leave_plan(app, end);
}

static const struct action actions[] = {
    {"Ctrl-S", "save", "Save", save, needs_plan},
    {"S", "save as", "Save as another file", save_as, needs_plan},
    {"Ctrl-O O", "open", "Open a plan", open_another, NULL},
    {"Ctrl-N", "new", "New plan", start_afresh, NULL},
    {"q Ctrl-C", "quit", "Quit", quit, NULL},
    {0},
};

const struct action_group file_actions = {"Files", actions};
