/* Actions on the selected task. */
#include "ui/actions/task.h"

#include "plan/edit.h"
#include "plan/edit_ways.h"
#include "ui/actions/copying.h"
#include "ui/actions/handing.h"
#include "ui/actions/obstacles.h"
#include "ui/actions/progress.h"
#include "ui/actions/splitting.h"
#include "ui/app/fold.h"
#include "ui/overlay/fields.h"
#include "ui/overlay/picker.h"
#include "ui/overlay/record.h"
#include "ui/overlay/ways.h"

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
    record_form_open(app, OF_TASK, (struct target){.index = app->task});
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

static void ask_times(struct app *app)
{
    ask(app, TASK_FIELD(times));
}

static void ask_needs(struct app *app)
{
    ask(app, TASK_FIELD(needs));
}

static void ask_followers(struct app *app)
{
    ask(app, &task_followers_field);
}

static void ask_closings(struct app *app)
{
    ask(app, TASK_FIELD(closings));
}

static void ask_share(struct app *app)
{
    ask(app, &task_share_field);
}

static void open_ways(struct app *app)
{
    ways_form_open(app, app->task);
}

static void step_past_delivery(struct app *app)
{
    app->task = MIN(app->task + 1, app_plan(app)->task_count - 1);
}

static void ask_delivery(struct app *app)
{
    field_prompt_open(app, &delivery_field, (struct target){.index = app->task},
                      step_past_delivery);
}

static void ask_inspection(struct app *app)
{
    field_prompt_suggest(app, &inspection_field, (struct target){.index = app->task},
                         plan_timebase(app_plan(app)).unit ? "1h" : "1");
}

static void ask_drying(struct app *app)
{
    field_prompt_suggest(app, &drying_field, (struct target){.index = app->task},
                         plan_timebase(app_plan(app)).unit ? "24h" : "1");
}

static void toggle_pin(struct app *app)
{
    const struct outcome *outcome = document_outcome(&app->document);
    const bool pinned = task_is_pinned(selected(app));
    struct plan *draft = app_draft(app);
    struct task *task = plan_change_task(draft, app->task);
    task->pin_worker = task->pin_way = 0;
    task->pin_start = (struct moment){0};
    if (!pinned) {
        const struct slot slot = outcome->slots[app->task];
        task->pin_worker = slot.worker == NOBODY ? 0 : draft->workers.items[slot.worker]->id;
        task->pin_way = (uint8_t)slot.way;
        task->pin_start = moment_from_tick(slot.start, &outcome->problem->base);
    }
    app_commit(app, draft, EDIT_CHANGES, "%s %s", pinned ? "Unpinned" : "Pinned", task->name);
}

static const char *needs_pinnable_task(const struct app *app)
{
    if (app->task >= 0 && task_is_pinned(selected(app))) {
        return NULL;
    }
    return needs_waiting_task(app) ? needs_waiting_task(app) : needs_schedule(app);
}

static void give_to(struct app *app, struct subject subject, int id)
{
    (void)subject;
    struct plan *draft = app_draft(app);
    struct task *task = plan_change_task(draft, app->task);
    task->pin_worker = id;
    if (id && !task_can_be_led(draft, task, task->pin_way, id)) {
        task->pin_way = 0;
    }
    app_commit(app, draft, EDIT_CHANGES, "%s: given to %s", selected(app)->name,
               id ? plan_member(draft, id)->name : "whoever is best");
}

/* Adds "4", or "12 or 7" for two ways; or nothing, if they cannot lead it. */
static void add_times_of(const struct plan *plan, const struct task *task,
                         const struct member *worker, struct text *out)
{
    for (int i = 0; i < task_way_count(task); i++) {
        const struct way way = task_way(task, i);
        struct amount amount;
        if (way_time(plan, &way, worker, &amount)) {
            text_separate(out, " or ");
            text_add(out, amount_label(amount).text);
        }
    }
}

static void choose_worker(struct app *app)
{
    const struct plan *plan = app_plan(app);
    const struct outcome *outcome = document_outcome(&app->document);
    struct picker *picker = picker_open(app, "Give it to", give_to, (struct subject){0});
    for (int w = 0; w < plan->workers.count; w++) {
        const struct member *worker = plan->workers.items[w];
        const bool has_it = outcome && outcome->slots[app->task].worker == w;
        struct text times = {0};
        add_times_of(plan, selected(app), worker, &times);
        if (times.length && !worker->out) {
            picker_add(
                picker, worker->id, worker->name,
                label_of("takes %s%s", text_string(&times), has_it ? "; has it now" : "").text,
                PLAIN);
        }
        text_free(&times);
    }
    picker_add(picker, 0, "Whoever is best", "", PLAIN);
}

static const char *needs_staffed_task(const struct app *app)
{
    if (needs_waiting_task(app)) {
        return needs_waiting_task(app);
    }
    return task_may_have_lead(selected(app), 0) ? NULL : "That task needs nobody from the crew.";
}

static bool is_under_way(const struct app *app)
{
    return app->task >= 0 && selected(app)->progress.stage == STAGE_STARTED;
}

static void give_or_hand_over(struct app *app)
{
    (is_under_way(app) ? handing_ask : choose_worker)(app);
}

static const char *needs_givable_task(const struct app *app)
{
    return (is_under_way(app) ? handing_needs_started : needs_staffed_task)(app);
}

static void ask_due(struct app *app)
{
    ask(app, TASK_FIELD(due));
}

static void ask_cost(struct app *app)
{
    ask(app, TASK_FIELD(cost));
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
    {"t", "times", "Say who does it and how long: joiner 4h + 2 labourers", ask_times, needs_task},
    {"%", "share", "Share the task among up to so many of its trade", ask_share,
     needs_staffed_task},
    {"V", "ways", "See, edit, pin or remove the ways to do the task", open_ways, needs_task},
    {"", "", "Say which rooms, equipment and helpers the task needs", ask_needs, needs_task},
    {"", "", "Say which tasks it holds up\tbefore blocks successors", ask_followers, needs_task},
    {"", "", "Close a room for a time after the task", ask_closings, needs_task},
    {"@", "delivery", "Add a delivery that the task waits for\tmaterials order supplier",
     ask_delivery, needs_task},
    {"I", "inspection", "Add an inspection after the task\tappointment inspector", ask_inspection,
     needs_task},
    {"Z", "drying", "Add a drying time after the task, which may close a room", ask_drying,
     needs_task},
    {"y", "copy", "Copy the task\tduplicate", copying_task, needs_task},
    {"Y", "copy group", "Copy the task's group, as for more flats", copying_ask_group, needs_task},
    {"s", "slow", "Slow the task down, or speed it up", slow_down, needs_task},
    {"g", "give to",
     "Give the task to another worker, or hand over its rest\treassign swap cover handover take "
     "takes",
     give_or_hand_over, needs_givable_task},
    {"|", "split", "Split the task in two, with its links kept\tinterrupt divide break pause",
     splitting_ask, splitting_needs_work},
    {"m", "move", "Move the task to a date, and pin it there\tdelivery is late book appointment",
     move_to_date, needs_waiting_task},
    {"p", "pin", "Pin the task where it is, or unpin it", toggle_pin, needs_pinnable_task},
    {"x", "done", "Tick the task off as done, or untick it\tfinished complete",
     progress_toggle_done, needs_tickable_task},
    {"i", "under way", "Mark the task as under way or overrunning\tstarted late progress",
     progress_mark_under_way, needs_task},
    {"_", "done tasks", "Fold the done tasks away, or show them again\thide unfold", fold_toggle,
     fold_needs_done},
    {"", "", "Set the date by which the task is due\tdeadline", ask_due, needs_task},
    {"", "", "Give the task a cost of its own\tprice", ask_cost, needs_task},
    {"", "", "Give the task's time a range, for risk", ask_range, needs_task},
    {"", "", "Make the task a contingency: only if something is found", ask_condition, needs_task},
    {"[ Shift-↑", "earlier", "Move the task up the list", move_up, needs_task},
    {"] Shift-↓", "later", "Move the task down the list", move_down, needs_task},
    {0},
};

const struct action_group task_actions = {"The selected task", actions};
