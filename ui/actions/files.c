/* Opening, saving and quitting. Nothing unsaved is dropped without a question. */
#include "ui/actions/files.h"

#include "io/formats.h"
#include "ui/actions/destination.h"
#include "ui/actions/exporting.h"
#include "ui/actions/obstacles.h"
#include "ui/actions/paths.h"
#include "ui/actions/reload.h"
#include "ui/actions/restore.h"
#include "ui/model/recent.h"
#include "ui/overlay/choice.h"
#include "ui/overlay/preview.h"
#include "ui/overlay/prompt.h"
#include "ui/overlay/settling.h"

#include <stdlib.h>
#include <string.h>

static bool save_to(struct app *app, const char *path, struct error *error)
{
    const bool saved = document_save(&app->document, path, error);
    if (saved) {
        recent_add(app->document.path);
        app_say(app, GOOD, "Saved %s", app->document.path);
    }
    return saved;
}

static void ask_where_to_save(struct app *app, app_step *then)
{
    static const struct destination destination = {
        "Save as", "A file name that ends in .yaml or .json.", "yaml", true, plan_can_save,
        save_to};
    const char *path = app->document.path ? app->document.path : "plan.yaml";
    struct text initial = {0};
    struct error unsavable;
    if (plan_can_save(path, &unsavable)) {
        text_add(&initial, path);
    } else {
        char *stem = file_stem(path);
        text_addf(&initial, "%s.yaml", stem);
        free(stem);
    }
    destination_ask(app, &destination, text_string(&initial), then);
    text_free(&initial);
}

static void save_in_place(struct app *app, app_step *then)
{
    struct error error;
    if (!save_to(app, app->document.path, &error)) {
        app_say(app, BAD, "Not saved: %s: %s. S saves it elsewhere.", app->document.path,
                error.message);
    } else if (then) {
        then(app);
    }
}

static void settle_conflict(struct app *app, struct subject subject, int key)
{
    struct error error;
    if (key != 'r') {
        (key == 'o' ? save_in_place : ask_where_to_save)(app, subject.then);
    } else if (!reload_plan(app, &error)) {
        fail_in_file(&error, app->document.path);
        app_say(app, BAD, "%s", error.message);
    }
}

static void save_then(struct app *app, app_step *then)
{
    struct error error;
    if (!app->document.path || !plan_can_save(app->document.path, &error)) {
        ask_where_to_save(app, then);
    } else if (document_file_has_changed(&app->document)) {
        choice_open(app, "The file has been changed by someone else since you opened it.",
                    "a save under another name|o overwrite theirs|r reload, dropping my edits",
                    settle_conflict, (struct subject){.then = then});
    } else {
        save_in_place(app, then);
    }
}

static void save(struct app *app)
{
    if (!settling_defers(app, save, needs_plan)) {
        save_then(app, NULL);
    }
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

void file_leave_plan(struct app *app, app_step *then)
{
    const struct document *document = &app->document;
    const bool modified = document_is_open(document) && history_is_modified(&document->history);
    if (!modified && !document->shelf.is_modified) {
        then(app);
        return;
    }
    choice_open(app,
                modified ? "This plan has changes that are not saved."
                         : "The scenarios have changes that are not saved.",
                "s save first|d discard the changes", settle_unsaved,
                (struct subject){.then = then});
}

bool file_open(struct app *app, const char *path, struct error *error)
{
    if (string_equal(path, "-")) {
        return fail(error, "standard input is the keyboard here; name a file");
    }
    struct import import = {0};
    struct plan *plan = plan_import(path, &import, error);
    /* The preview is also where a refusal that names an option can be answered. */
    const bool previews =
        import.foreign || (plan ? import.remark_count > 0 : strstr(error->message, " --") != NULL);
    import_free(&import);
    if (previews) {
        plan_free(plan);
        preview_open(app, path, &(struct import_options){0});
        return true;
    }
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
                (struct prompt_words){
                    .title = "Open",
                    .help = "A plan (.yaml, .json), a sheet (.xlsx, .csv, .tsv), MS "
                            "Project XML, .gan, .xer, .mmd, .fjs, .sm, .mm, or example:NAME."});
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
    file_leave_plan(app, file_ask_open);
}

static void start_afresh(struct app *app)
{
    file_leave_plan(app, file_new);
}

static void recover(struct app *app)
{
    file_leave_plan(app, restore_offer);
}

static void leave_plan_and_end(struct app *app, struct subject subject, int key)
{
    (void)subject;
    (void)key;
    file_leave_plan(app, end);
}

void file_quit(struct app *app)
{
    for (int id = 0; id < VIEW_COUNT; id++) {
        const char *unsaved = app->views[id]->unsaved ? app->views[id]->unsaved(app) : NULL;
        if (unsaved) {
            choice_open(app, unsaved, "d discard the changes", leave_plan_and_end,
                        (struct subject){0});
            return;
        }
    }
    file_leave_plan(app, end);
}

static const struct action actions[] = {
    {"Ctrl-S", "save", "Save", save, needs_plan},
    {"S", "save as", "Save as another file", save_as, needs_plan},
    {"Ctrl-O O", "open", "Open a plan, or import a sheet or MS Project XML", open_another, NULL},
    {"E", "export", "Export: a page to print, calendars, a sheet, MS Project", file_ask_export,
     needs_schedule},
    {"Ctrl-P", "print", "Print today's sheet\tday paper", file_print_today, needs_dated_schedule},
    {"", "", "Print tomorrow's sheet", file_print_tomorrow, needs_dated_schedule},
    {"", "", "Print the three-week look-ahead\tlookahead programme sheet", file_print_look_ahead,
     needs_dated_schedule},
    {"Ctrl-N", "new", "New plan", start_afresh, NULL},
    {"U", "recover", "Recover edits that were left unsaved", recover, NULL},
    {"q Ctrl-C", "quit", "Quit", file_quit, NULL},
    {0},
};

const struct action_group file_actions = {"Files", actions};
