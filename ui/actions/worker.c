/* Actions on the selected worker. With none selected, they ask which. */
#include "ui/actions/worker.h"

#include "plan/edit.h"
#include "study/whatif.h"
#include "ui/actions/obstacles.h"
#include "ui/overlay/fields.h"
#include "ui/overlay/picker.h"

struct worker_step {
    const char *question;
    void (*take)(struct app *app, int worker);
};

static const char *name_of(const struct app *app, int worker)
{
    return app_plan(app)->workers.items[worker]->name;
}

static void take_chosen(struct app *app, struct subject subject, int worker)
{
    const struct worker_step *step = subject.thing;
    step->take(app, worker);
}

static void with_worker(struct app *app, const struct worker_step *step)
{
    if (app->worker >= 0) {
        step->take(app, app->worker);
        return;
    }
    const struct members *workers = &app_plan(app)->workers;
    struct picker *picker =
        picker_open(app, step->question, take_chosen, (struct subject){.thing = step});
    for (int w = 0; w < workers->count; w++) {
        picker_add(picker, w, name_of(app, w), workers->items[w]->out ? "taken out" : "", PLAIN);
    }
}

static void say_caveats(struct app *app, const struct plan *draft)
{
    struct text caveats = {0};
    whatif_add_caveats(app_plan(app), draft, &caveats);
    if (caveats.length) {
        app_say(app, WARNING, "%.*s", (int)caveats.length - 1, caveats.bytes);
    }
    text_free(&caveats);
}

static void toggle_out_of(struct app *app, int worker)
{
    struct plan *draft = app_draft(app);
    struct member *member = plan_change_member(&draft->workers, worker);
    member->out = !member->out;
    say_caveats(app, draft);
    app_commit(app, draft, member->out ? EDIT_CHANGES : EDIT_RELAXES, "%s %s",
               member->out ? "Without" : "Brought back", member->name);
}

static void clone_of(struct app *app, int worker)
{
    struct plan *draft = app_draft(app);
    edit_clone_worker(draft, worker);
    say_caveats(app, draft);
    app_commit(app, draft, EDIT_RELAXES, "A second %s", name_of(app, worker));
}

static void book_leave_of(struct app *app, int worker)
{
    field_prompt_open(app, &worker_leave_field, (struct target){.index = worker}, NULL);
}

static void open_form_of(struct app *app, int worker)
{
    field_form_open(app, OF_WORKER, worker);
}

static void delete_of(struct app *app, int worker)
{
    struct plan *draft = app_draft(app);
    struct error error;
    if (edit_delete_member(draft, &draft->workers, worker, &error)) {
        app_commit(app, draft, EDIT_CHANGES, "Deleted %s", name_of(app, worker));
    } else {
        app_say(app, BAD, "%s", error.message);
        plan_free(draft);
    }
}

#define WORKER_STEP(name, question)                                                                \
    static void name(struct app *app)                                                              \
    {                                                                                              \
        static const struct worker_step step = {question, name##_of};                              \
        with_worker(app, &step);                                                                   \
    }

WORKER_STEP(toggle_out, "Take out, or bring back")
WORKER_STEP(clone, "Add a second")
WORKER_STEP(book_leave, "Book leave for")
WORKER_STEP(open_form, "Edit")

void worker_delete(struct app *app)
{
    static const struct worker_step step = {"Delete", delete_of};
    with_worker(app, &step);
}

void worker_reorder(struct app *app, int by)
{
    const int to = app->worker + by;
    if (to >= 0 && to < app_plan(app)->workers.count) {
        struct plan *draft = app_draft(app);
        plan_move_member(draft, &draft->workers, app->worker, to);
        app_commit(app, draft, EDIT_COSMETIC, "Moved %s in the list", name_of(app, app->worker));
        app->worker = to;
    }
}

static void move_ahead(struct app *app)
{
    worker_reorder(app, -1);
}

static void move_behind(struct app *app)
{
    worker_reorder(app, 1);
}

static const char *needs_selected_worker(const struct app *app)
{
    return app->worker >= 0 ? NULL : "Select a worker first.";
}

static const struct action actions[] = {
    {"o", "take out", "Take a worker out, or bring them back", toggle_out, needs_workers},
    {"c", "second", "Add a second worker with the same skills", clone, needs_workers},
    {"b", "book leave", "Book leave or a day off", book_leave, needs_workers},
    {"W", "worker", "Edit a worker's name, week, leave and rate", open_form, needs_workers},
    {"", "", "Delete a worker", worker_delete, needs_workers},
    {"{", "ahead", "Move the worker ahead in the list", move_ahead, needs_selected_worker},
    {"}", "behind", "Move the worker back in the list", move_behind, needs_selected_worker},
    {0},
};

const struct action_group worker_actions = {"Workers", actions};
