/* Getting about: screens, search, help and undo. */
#include "ui/actions/general.h"

#include "ui/actions/obstacles.h"
#include "ui/actions/palette.h"
#include "ui/overlay/help.h"
#include "ui/overlay/prompt.h"

#define SHOW(tab, key, help)                                                                       \
    static void show_##tab(struct app *app)                                                        \
    {                                                                                              \
        app_show_tab(app, tab);                                                                    \
    }

TABS(SHOW)

static void next_screen(struct app *app)
{
    app_show_tab(app, (app_view(app)->tab + 1) % TAB_COUNT);
}

static void previous_screen(struct app *app)
{
    app_show_tab(app, (app_view(app)->tab + TAB_COUNT - 1) % TAB_COUNT);
}

static void undo(struct app *app)
{
    document_undo(&app->document);
}

static void redo(struct app *app)
{
    document_redo(&app->document);
}

static const char *needs_edit(const struct app *app)
{
    return document_is_open(&app->document) && history_last_edit(&app->document.history)
               ? NULL
               : "There is nothing to undo.";
}

static const char *needs_undone_edit(const struct app *app)
{
    return history_can_redo(&app->document.history) ? NULL : "There is nothing to redo.";
}

static bool task_matches(const struct task *task, const char *sought)
{
    return string_contains_folded(task->name, sought) ||
           (task->group && string_contains_folded(task->group, sought)) ||
           (task->note && string_contains_folded(task->note, sought));
}

/* Tasks, then workers, count as one ring. Gives the next match after the selection, or -1. */
static int find_match(const struct app *app, const char *sought, int direction)
{
    const struct plan *plan = app_plan(app);
    const int count = plan->task_count + plan->workers.count;
    const bool on_worker = app->worker >= 0 && (app->task < 0 || app->showing == VIEW_CREW);
    const int from = on_worker ? plan->task_count + app->worker : MAX(app->task, 0);
    for (int step = 1; step <= count; step++) {
        const int at = (from + direction * step + count) % count;
        if (at < plan->task_count ? task_matches(plan->tasks[at], sought)
                                  : string_contains_folded(
                                        plan->workers.items[at - plan->task_count]->name, sought)) {
            return at;
        }
    }
    return -1;
}

static bool go_to_match(struct app *app, int direction)
{
    const int tasks = app_plan(app)->task_count;
    const int match = find_match(app, app->sought, direction);
    if (match < 0) {
        return false;
    }
    const bool is_task = match < tasks;
    if (app->showing != (is_task ? VIEW_GANTT : VIEW_CREW)) {
        app_show(app, VIEW_PLAN);
    }
    app->task = is_task ? match : -1;
    app->trade = 0;
    app->worker = is_task ? -1 : match - tasks;
    return true;
}

static bool preview_search(struct app *app, struct subject subject, const char *typed,
                           struct text *reading, struct error *error)
{
    (void)subject;
    const struct plan *plan = app_plan(app);
    const int match = find_match(app, typed, 1);
    if (match < 0) {
        return fail(error, "no task or worker has '%.60s' in it", typed);
    }
    text_add(reading, match < plan->task_count
                          ? plan->tasks[match]->name
                          : plan->workers.items[match - plan->task_count]->name);
    return true;
}

static bool accept_search(struct app *app, struct subject subject, const char *typed,
                          struct error *error)
{
    (void)subject;
    string_replace(&app->sought, typed);
    return !*typed || go_to_match(app, 1) ||
           fail(error, "no task or worker has '%.60s' in it", typed);
}

static void search(struct app *app)
{
    static const struct prompt_kind kind = {.accept = accept_search, .preview = preview_search};
    prompt_open(app, &kind, (struct subject){0},
                (struct prompt_words){"Find",
                                      "Part of a name, group or note. Then n finds the next.",
                                      app->sought, false});
}

static void search_again(struct app *app, int direction)
{
    if (!go_to_match(app, direction)) {
        app_say(app, WARNING, "Nothing has '%s' in it.", app->sought);
    }
}

static void find_next(struct app *app)
{
    search_again(app, 1);
}

static void find_previous(struct app *app)
{
    search_again(app, -1);
}

static const char *needs_search(const struct app *app)
{
    return app->sought ? NULL : "Search with / first.";
}

static void show_lab(struct app *app)
{
    app_show(app, VIEW_LAB_MODELS);
}

#define SHOW_ACTION(tab, key, help) {key, "", help, show_##tab, needs_plan},

static const struct action general[] = {
    {"u", "undo", "Undo", undo, needs_edit},
    {"Ctrl-R", "redo", "Redo", redo, needs_undone_edit},
    {"/", "find", "Find a task or a worker", search, needs_plan},
    {"n", "next", "Find the next", find_next, needs_search},
    {"N", "previous", "Find the previous", find_previous, needs_search},
    TABS(SHOW_ACTION){"Tab", "next screen", "Next screen", next_screen, needs_plan},
    {"Shift-Tab", "back", "Previous screen", previous_screen, needs_plan},
    {"", "", "Lab: models of scheduling in which times change\tworkshop abstracts iwdsp", show_lab,
     NULL},
    {":", "more", "Choose from every action", palette_open, NULL},
    {"? F1", "help", "Help", help_open, NULL},
    {0},
};

const struct action_group general_actions = {"Everywhere", general};
