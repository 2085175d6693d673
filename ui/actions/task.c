/* Actions on the selected task. */
#include "ui/actions/task.h"

#include "plan/edit.h"
#include "ui/actions/obstacles.h"
#include "ui/actions/progress.h"
#include "ui/overlay/fields.h"
#include "ui/overlay/picker.h"

static const struct task *selected(const struct app *app)
{
    return app_plan(app)->tasks[app->task];
}

static void ask(struct app *app, const struct field *field)
{
    field_prompt_open(app, field, (struct target){.index = app->task}, NULL);
}

static const char *needs_booking(const struct app *app)
{
    return needs_task(app) ? needs_task(app) : needs_schedule(app);
}

static const char *needs_waiting_task(const struct app *app)
{
    if (needs_task(app)) {
        return needs_task(app);
    }
    return selected(app)->progress.stage == STAGE_WAITING ? NULL : "That task has already begun.";
}

void task_open_form(struct app *app)
{
    field_form_open(app, OF_TASK, app->task);
}

void task_delete(struct app *app)
{
    struct plan *draft = app_draft(app);
    edit_delete_task(draft, app->task);
    app_commit(app, draft, EDIT_CHANGES, "Deleted %s", selected(app)->name);
}

static void rename_task(struct app *app)
{
    ask(app, TASK_FIELD(name));
}

static void slow_down(struct app *app)
{
    ask(app, &task_slower_field);
}

static void toggle_pin(struct app *app)
{
    const struct outcome *outcome = document_outcome(&app->document);
    const bool pinned = selected(app)->pin_worker || selected(app)->pin_start.kind;
    struct plan *draft = app_draft(app);
    struct task *task = plan_change_task(draft, app->task);
    task->pin_worker = 0;
    task->pin_start = (struct moment){0};
    if (!pinned) {
        const struct slot slot = outcome->slots[app->task];
        task->pin_worker = slot.worker == NOBODY ? 0 : draft->workers.items[slot.worker]->id;
        task->pin_start = moment_from_tick(slot.start, &outcome->problem->base);
    }
    app_commit(app, draft, EDIT_CHANGES, "%s %s", pinned ? "Unpinned" : "Pinned", task->name);
}

static const char *needs_pinnable_task(const struct app *app)
{
    if (app->task >= 0 && (selected(app)->pin_worker || selected(app)->pin_start.kind)) {
        return NULL;
    }
    return needs_waiting_task(app) ? needs_waiting_task(app) : needs_schedule(app);
}

static void give_to(struct app *app, struct subject subject, int id)
{
    (void)subject;
    struct plan *draft = app_draft(app);
    plan_change_task(draft, app->task)->pin_worker = id;
    app_commit(app, draft, EDIT_CHANGES, "%s: given to %s", selected(app)->name,
               id ? plan_member(draft, id)->name : "whoever is best");
}

static void choose_worker(struct app *app)
{
    const struct plan *plan = app_plan(app);
    const struct outcome *outcome = document_outcome(&app->document);
    struct picker *picker = picker_open(app, "Give it to", give_to, (struct subject){0});
    for (int w = 0; w < plan->workers.count; w++) {
        const struct member *worker = plan->workers.items[w];
        const bool has_it = outcome && outcome->slots[app->task].worker == w;
        struct amount amount;
        if (task_time(selected(app), worker->id, &amount) && !worker->out) {
            picker_add(
                picker, worker->id, worker->name,
                label_of("takes %s%s", amount_label(amount).text, has_it ? "; has it now" : "")
                    .text,
                PLAIN);
        }
    }
    picker_add(picker, 0, "Whoever is best", "", PLAIN);
}

static const char *needs_staffed_task(const struct app *app)
{
    if (needs_waiting_task(app)) {
        return needs_waiting_task(app);
    }
    return selected(app)->staffing == STAFF_NOBODY ? "That task needs nobody from the crew." : NULL;
}

static void move_to_date(struct app *app)
{
    ask(app, TASK_FIELD(pin_start));
}

static const char *needs_tickable_task(const struct app *app)
{
    return app->task >= 0 && selected(app)->progress.stage == STAGE_DONE ? NULL
                                                                         : needs_booking(app);
}

static void ask_range(struct app *app)
{
    ask(app, TASK_FIELD(range));
}

static void ask_condition(struct app *app)
{
    ask(app, TASK_FIELD(only_if));
}

static void reorder(struct app *app, int by)
{
    const int to = app->task + by;
    if (to >= 0 && to < app_plan(app)->task_count) {
        struct plan *draft = app_draft(app);
        plan_move_task(draft, app->task, to);
        app_commit(app, draft, EDIT_COSMETIC, "Moved %s in the list", selected(app)->name);
        app->task = to;
    }
}

static void move_up(struct app *app)
{
    reorder(app, -1);
}

static void move_down(struct app *app)
{
    reorder(app, 1);
}

static const struct action actions[] = {
    {"e", "all rules", "Edit all of the task's rules in a form", task_open_form, needs_task},
    {"r", "rename", "Rename the task", rename_task, needs_task},
    {"d", "delete", "Delete the task", task_delete, needs_task},
    {"s", "slow", "Slow the task down, or speed it up", slow_down, needs_task},
    {"g", "give to", "Give the task to another worker", choose_worker, needs_staffed_task},
    {"m", "move", "Move the task to a date, and pin it there", move_to_date, needs_waiting_task},
    {"p", "pin", "Pin the task where it is, or unpin it", toggle_pin, needs_pinnable_task},
    {"x", "done", "Tick the task off as done, or untick it", progress_toggle_done,
     needs_tickable_task},
    {"i", "under way", "Mark the task as under way or overrunning", progress_mark_under_way,
     needs_task},
    {"", "", "Give the task's time a range, for risk", ask_range, needs_task},
    {"", "", "Make the task a contingency: only if something is found", ask_condition, needs_task},
    {"[ Shift-↑", "earlier", "Move the task up the list", move_up, needs_task},
    {"] Shift-↓", "later", "Move the task down the list", move_down, needs_task},
    {0},
};

const struct action_group task_actions = {"The selected task", actions};
