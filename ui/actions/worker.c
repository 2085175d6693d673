/* Actions on the selected worker. With none selected, they ask which. */
#include "ui/actions/worker.h"

#include "plan/edit.h"
#include "plan/trades.h"
#include "ui/actions/handing.h"
#include "ui/actions/numbers.h"
#include "ui/actions/obstacles.h"
#include "ui/app/lineup.h"
#include "ui/overlay/fields.h"
#include "ui/overlay/picker.h"
#include "ui/overlay/record.h"

struct worker_step {
    const char *question;
    void (*take)(struct app *app, int worker);
    void (*take_trade)(struct app *app, int trade); /* by id; may be NULL */
    bool is_personal;                               /* on a trade, it asks which of its people */
};

static const char *name_of(const struct app *app, int worker)
{
    return app_plan(app)->workers.items[worker]->name;
}

static void take_chosen(struct app *app, struct subject subject, int id)
{
    const struct worker_step *step = subject.thing;
    const int worker = plan_member_index(app_plan(app), &app_plan(app)->workers, id);
    if (worker >= 0) {
        step->take(app, worker);
    } else if (step->take_trade) {
        step->take_trade(app, id);
    }
}

static void with_worker(struct app *app, const struct worker_step *step)
{
    const struct plan *plan = app_plan(app);
    if (app->worker >= 0 || (app->trade && !step->is_personal)) {
        take_chosen(app, (struct subject){.thing = step}, lineup_selected(app)->id);
        return;
    }
    struct picker *picker =
        picker_open(app, step->question, take_chosen, (struct subject){.thing = step});
    for (int turn = 0; turn < 2; turn++) {
        const struct members *members = turn == step->is_personal ? &plan->trades : &plan->workers;
        for (int i = 0; i < members->count; i++) {
            const struct member *member = members->items[i];
            const bool offered =
                !app->trade || member->id == app->trade || trade_speed(member, app->trade);
            if (offered && (!member->is_trade || step->take_trade)) {
                picker_add(picker, member->id, member->name,
                           member->is_trade ? "the whole trade"
                           : member->out    ? "taken out"
                                            : "",
                           PLAIN);
            }
        }
    }
}

static void toggle_out_of(struct app *app, int worker)
{
    struct plan *draft = app_draft(app);
    struct member *member = plan_change_member(&draft->workers, worker);
    member->out = !member->out;
    app_say_caveats(app, draft);
    app_commit(app, draft, member->out ? EDIT_CHANGES : EDIT_RELAXES, "%s %s",
               member->out ? "Without" : "Brought back", member->name);
}

static void clone_of(struct app *app, int worker)
{
    struct plan *draft = app_draft(app);
    edit_clone_worker(draft, worker);
    app_say_caveats(app, draft);
    app_commit(app, draft, EDIT_RELAXES, "A second %s", name_of(app, worker));
}

static void book_leave_of(struct app *app, int worker)
{
    handing_ask_leave(app, (struct target){.index = worker});
}

static void book_trade_leave(struct app *app, int trade)
{
    handing_ask_leave(app, (struct target){.member = trade});
}

static void book_extra_of(struct app *app, int worker)
{
    field_prompt_suggest(app, &worker_extra_field, (struct target){.index = worker}, "sat");
}

static void book_trade_extra(struct app *app, int trade)
{
    field_prompt_suggest(app, &worker_extra_field, (struct target){.member = trade}, "sat");
}

static void ask_speed_of(struct app *app, int worker)
{
    if (app_plan(app)->workers.items[worker]->skill_count) {
        field_prompt_open(app, &worker_speed_field, (struct target){.index = worker}, NULL);
    } else {
        app_say(app, WARNING, "%s has times of their own. A speed is within a trade; W gives one.",
                name_of(app, worker));
    }
}

static void add_to_trade(struct app *app, int trade)
{
    numbers_change(app, trade, 1);
}

static void open_form_of(struct app *app, int worker)
{
    record_form_open(app, OF_WORKER, (struct target){.index = worker});
}

static void open_trade_form(struct app *app, int trade)
{
    record_form_open(app, OF_WORKER, (struct target){.member = trade});
}

static void delete_member(struct app *app, int id)
{
    const struct member *member = plan_member(app_plan(app), id);
    struct plan *draft = app_draft(app);
    struct members *members = member->is_trade ? &draft->trades : &draft->workers;
    struct error error;
    if (edit_delete_member(draft, members, plan_member_index(draft, members, id), &error)) {
        app_commit(app, draft, EDIT_CHANGES, "Deleted %s%s", member->is_trade ? "every " : "",
                   member->name);
    } else {
        app_say(app, BAD, "%s", error.message);
        plan_free(draft);
    }
}

static void delete_of(struct app *app, int worker)
{
    delete_member(app, app_plan(app)->workers.items[worker]->id);
}

#define WORKER_STEP(name, question, take_trade, is_personal)                                       \
    static void name(struct app *app)                                                              \
    {                                                                                              \
        static const struct worker_step step = {question, name##_of, take_trade, is_personal};     \
        with_worker(app, &step);                                                                   \
    }

WORKER_STEP(toggle_out, "Take out, or bring back", NULL, true)
WORKER_STEP(clone, "Add a second", add_to_trade, false)
WORKER_STEP(book_leave, "Book leave for", book_trade_leave, true)
WORKER_STEP(book_extra, "An extra day for", book_trade_extra, true)
WORKER_STEP(open_form, "Edit", open_trade_form, false)

void worker_delete(struct app *app)
{
    static const struct worker_step step = {"Delete", delete_of, delete_member, false};
    with_worker(app, &step);
}

void worker_ask_speed(struct app *app)
{
    static const struct worker_step step = {"The speed of", ask_speed_of, NULL, true};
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
    {"o", "take out", "Take a worker out, or bring them back\tquit without", toggle_out,
     needs_workers},
    {"c", "second", "Add a second worker with the same skills", clone, needs_workers},
    {"b", "book leave", "Book leave or a day off\tsick ill illness holiday vacation absent away",
     book_leave, needs_workers},
    {"W", "worker", "Edit a worker or a trade: number, week, leave and rates\tcost wage pay price",
     open_form, needs_workers},
    {"z Space", "open/close", "Open the trade into its people, or close it", lineup_toggle,
     lineup_needs_trade},
    {"", "", "Give one person of a trade a speed", worker_ask_speed, needs_workers},
    {"", "", "Have a worker or a trade work an extra day\tovertime weekend saturday", book_extra,
     needs_workers},
    {"", "", "Delete a worker", worker_delete, needs_workers},
    {"{", "ahead", "Move the worker ahead in the list", move_ahead, needs_selected_worker},
    {"}", "behind", "Move the worker back in the list", move_behind, needs_selected_worker},
    {0},
};

const struct action_group worker_actions = {"Workers", actions};
