/* Actions on the plan as a whole. */
#include "ui/actions/plan.h"

#include "plan/chance.h"
#include "plan/counted.h"
#include "plan/issued.h"
#include "study/difference.h"
#include "ui/actions/numbers.h"
#include "ui/actions/obstacles.h"
#include "ui/actions/progress.h"
#include "ui/app/lineup.h"
#include "ui/overlay/fields.h"
#include "ui/overlay/method.h"
#include "ui/overlay/picker.h"
#include "ui/overlay/record.h"

#include <stdlib.h>

static void ask_followers(struct app *app)
{
    field_prompt_open(app, &task_followers_field, (struct target){.index = app->task}, NULL);
}

/* In a new plan, later tasks say what they wait for. Extra work has to be fitted in among them. */
static void fit_in_if_running(struct app *app)
{
    const struct plan *plan = app_plan(app);
    if (!plan->site->now.kind && !plan_is_issued(plan)) {
        return;
    }
    if (plan->resources.count) {
        field_prompt_open(app, TASK_FIELD(needs), (struct target){.index = app->task},
                          ask_followers);
    } else {
        ask_followers(app);
    }
}

static void ask_after(struct app *app)
{
    if (app_plan(app)->task_count > 1) {
        field_prompt_open(app, TASK_FIELD(links), (struct target){.index = app->task},
                          fit_in_if_running);
    }
}

/* At the end when no task is selected, and otherwise below it. */
static int place_for_task(const struct app *app)
{
    return app->task < 0 ? app_plan(app)->task_count : app->task + 1;
}

static void ask_times(struct app *app)
{
    app->task = app->task < 0 ? app_plan(app)->task_count - 1 : app->task + 1;
    field_prompt_open(app, TASK_FIELD(times), (struct target){.index = app->task}, ask_after);
}

static void add_task(struct app *app)
{
    if (app->showing != VIEW_GANTT) {
        app_show(app, VIEW_PLAN);
    }
    field_prompt_open(app, &task_new_field, (struct target){.index = place_for_task(app)},
                      ask_times);
}

static void select_new_worker(struct app *app)
{
    const struct plan *plan = app_plan(app);
    if (lineup_selected(app) || app->showing == VIEW_CREW) {
        int newest = 0;
        for (int w = 0; w < plan->workers.count; w++) {
            newest = plan->workers.items[w]->id > plan->workers.items[newest]->id ? w : newest;
        }
        app->trade = counted_home(plan, plan->workers.items[newest]);
        app->worker = app->trade ? -1 : newest;
    }
}

static void add_worker(struct app *app)
{
    field_prompt_open(app, &worker_new_field, (struct target){.member = app_plan(app)->id_count},
                      select_new_worker);
}

void plan_ask_resource(struct app *app)
{
    field_prompt_open(app, &resource_new_field, (struct target){.member = app_plan(app)->id_count},
                      NULL);
}

static void ask_extra_day(struct app *app)
{
    field_prompt_suggest(app, &site_extra_field, (struct target){0}, "sat");
}

static void ask_holidays(struct app *app)
{
    field_prompt_open(app, SITE_FIELD(holidays), (struct target){0}, NULL);
}

static void ask_start(struct app *app)
{
    field_prompt_open(app, SITE_FIELD(start), (struct target){0}, NULL);
}

static void open_form(struct app *app)
{
    record_form_open(app, OF_SITE, (struct target){0});
}

static void record_finding(struct app *app, struct subject subject, int value)
{
    (void)subject;
    struct plan *draft = app_draft(app);
    struct contingency *event = &plan_change_site(draft)->events[value / 2];
    event->chance = value % 2 ? 0 : DECIMAL_ONE;
    app_commit(app, draft, EDIT_CHANGES, "%s: %s", event->name, value % 2 ? "no" : "yes");
}

static void ask_finding(struct app *app)
{
    const struct site *site = app_plan(app)->site;
    struct picker *picker =
        picker_open(app, "What was really found?", record_finding, (struct subject){0});
    struct text label = {0};
    for (int value = 0; value < 2 * site->event_count; value++) {
        const struct contingency *event = &site->events[value / 2];
        const decimal chance = value % 2 ? DECIMAL_ONE - event->chance : event->chance;
        text_clear(&label);
        text_addf(&label, "%s: %s", event->name, value % 2 ? "no" : "yes");
        picker_add(picker, value, text_string(&label),
                   event_is_open(event) ? label_of("chance %s", decimal_label(chance).text).text
                   : chance             ? "on record"
                                        : "",
                   event_is_open(event) ? PLAIN : FAINT);
    }
    text_free(&label);
}

static const char *needs_events(const struct app *app)
{
    return app_plan(app)->site->event_count
               ? NULL
               : "No task depends on an event; set Only if in a task's form.";
}

static void show_risk(struct app *app)
{
    app_show(app, VIEW_RISK);
}

static void set_baseline(struct app *app)
{
    struct plan *draft = app_draft(app);
    bookings_replace(&draft->baseline, bookings_share(draft->schedule));
    plan_set_delays(draft, NULL);
    app_commit(app, draft, EDIT_COSMETIC, "Baseline set to this schedule");
}

static void clear_baseline(struct app *app)
{
    struct plan *draft = app_draft(app);
    bookings_replace(&draft->baseline, NULL);
    app_commit(app, draft, EDIT_COSMETIC, "Baseline cleared");
}

static const char *needs_baseline(const struct app *app)
{
    return app_plan(app)->baseline ? NULL : "There is no baseline.";
}

static void keep_scenario(struct app *app)
{
    struct text name = {0};
    history_describe_edits(&app->document.history, &name);
    shelf_keep(&app->document.shelf, name.length ? text_string(&name) : "As saved",
               document_outcome(&app->document));
    app_say(app, GOOD, "Kept as a scenario, on Compare. u undoes the edits behind it.");
    text_free(&name);
}

static const char *needs_room_for_scenario(const struct app *app)
{
    return shelf_kept_count(&app->document.shelf) < SCENARIO_LIMIT
               ? needs_schedule(app)
               : "A plan keeps at most 100 scenarios; drop one on Compare.";
}

static void adopt_offer(struct app *app)
{
    static const char *const names[] = {[OFFER_SOONER] = "a better",
                                        [OFFER_CHEAPER] = "the cheaper",
                                        [OFFER_FEWER_DAYS] = "the tidier",
                                        [OFFER_CALMER] = "the calmer"};
    const struct offer offer = app_offer(app);
    struct plan *draft = app_draft(app);
    bookings_replace(&draft->schedule,
                     schedule_to_bookings(offer.outcome->problem, offer.outcome->slots));
    app_commit(app, draft, offer.kind == OFFER_CALMER ? EDIT_SETTLES : EDIT_ADOPTS,
               "Adopted %s schedule", names[offer.kind]);
}

static const char *needs_offer(const struct app *app)
{
    return app_offer(app).kind ? NULL : "No better schedule has been found.";
}

static void ask_promise(struct app *app)
{
    field_prompt_open(app, SITE_FIELD(finish_by), (struct target){0}, NULL);
}

static void clear_promise(struct app *app)
{
    field_commit_or_say(app, SITE_FIELD(finish_by), (struct target){0}, "");
}

static const char *needs_promise(const struct app *app)
{
    return app_plan(app)->site->finish_by.kind ? NULL : "No finish is promised.";
}

static void show_tradeoff(struct app *app)
{
    app_show(app, VIEW_TRADEOFF);
}

static void show_days(struct app *app)
{
    app_show(app, VIEW_DAYS);
}

static void go_to_task(struct app *app, struct subject subject, int task)
{
    (void)subject;
    app->task = task;
    app_show(app, app->showing == VIEW_PLAN ? VIEW_PLAN : VIEW_GANTT);
}

static void list_changes(struct app *app)
{
    const struct outcome *before = app->document.before;
    const struct outcome *after = app->document.outcome;
    const struct problem *problem = after->problem;
    struct picker *picker =
        picker_open(app, "Moved by the last change", go_to_task, (struct subject){0});
    int *order = schedule_by_start(problem, after->slots);
    struct text detail = {0};
    for (int i = 0; i < problem->task_count; i++) {
        const int task = order[i];
        if (!difference_has_moved(before, after, task)) {
            continue;
        }
        const int old = plan_task_index(before->problem->plan, problem->plan->tasks[task]->id);
        const char *worker = problem_resource_name(problem, after->slots[task].worker);
        text_clear(&detail);
        const struct slot was = before->slots[old];
        const struct slot is = after->slots[task];
        const bool stays =
            was.start + before->problem->base.origin == is.start + problem->base.origin;
        text_addf(&detail, "%s%s → %s", stays ? "ends " : "",
                  tick_label(stays ? was.end : was.start, &before->problem->base).text,
                  tick_label(stays ? is.end : is.start, &problem->base).text);
        if (difference_is_reassigned(before, after, task)) {
            text_addf(&detail, ", now %s", worker ? worker : "no crew");
        }
        picker_add(picker, task, problem_task_name(problem, task), text_string(&detail), PLAIN);
    }
    text_free(&detail);
    free(order);
}

static const char *needs_changes(const struct app *app)
{
    const struct document *document = &app->document;
    return document->fresh && document->before &&
                   difference_between(document->before, document->outcome).moved
               ? NULL
               : "The last change moved no task.";
}

static void use_solver(struct app *app, struct subject subject, int index)
{
    (void)subject;
    const struct method method = method_standard(solver_at(index));
    document_use_method(&app->document, &method);
}

static void choose_solver(struct app *app)
{
    struct picker *picker = picker_open(app, "Solver", use_solver, (struct subject){0});
    for (int i = 0; i < solver_count(); i++) {
        picker_add(picker, i, solver_at(i)->name, solver_at(i)->summary, PLAIN);
        if (solver_at(i) == app->document.request.method.solver) {
            picker_select(picker, i);
        }
    }
}

static struct method current_method(const struct app *app)
{
    return app->document.request.method;
}

static bool apply_method(struct app *app, const struct method *method, struct error *error)
{
    (void)error;
    document_use_method(&app->document, method);
    return true;
}

static void open_settings(struct app *app)
{
    static const struct method_access access = {current_method, apply_method};
    method_form_open(app, &access);
}

static const char *needs_settings(const struct app *app)
{
    return current_method(app).solver->setting_count ? NULL : "This solver has no settings.";
}

static void search_more(struct app *app)
{
    app->document.request.seed++;
    document_use_method(&app->document, &app->document.request.method);
}

static const struct action actions[] = {
    {"a", "add task", "Add a task\textra work job variation snag", add_task, NULL},
    {"w", "add worker", "Add a worker, or several of a trade", add_worker, NULL},
    {"Q", "equipment", "Add equipment or a room\troom tool plant", plan_ask_resource, NULL},
    {">", "one more", "One more of a trade, or of a piece of equipment", numbers_more, NULL},
    {"<", "one fewer", "One fewer of a trade, or of a piece of equipment", numbers_fewer, NULL},
    {"X", "extra day", "Work an extra day, such as this Saturday\tovertime weekend extra",
     ask_extra_day, needs_dates},
    {"", "", "Close the site for a holiday\tshutdown christmas rain weather", ask_holidays,
     needs_dates},
    {"D", "start date", "Set the start date", ask_start, NULL},
    {"!", "promise", "Promise a finish date, or deadline", ask_promise, NULL},
    {"", "", "Clear the promised date", clear_promise, needs_promise},
    {"$", "cost", "Cost against finish date, and the cheapest crew\tmoney budget price",
     show_tradeoff, NULL},
    {"#", "on site", "Who is on site: days, visits, idle hours and cost", show_days, needs_dates},
    {"T", "catch up",
     "Catch up: say what was done, and replan from today\tchecklist progress morning now",
     progress_ask_today, NULL},
    {"&", "rebook", "Rebook a missed appointment at its earliest time\tinspection", progress_rebook,
     progress_needs_missed},
    {"F", "found", "Record what was really found, and replan", ask_finding, needs_events},
    {"P", "plan", "Edit the plan's name, week, unit, range and events", open_form, NULL},
    {"R", "risk", "Risk: the dates that you can promise", show_risk, NULL},
    {"C", "what moved", "List the tasks that the last change moved", list_changes, needs_changes},
    {"K", "keep", "Keep this what-if as a scenario", keep_scenario, needs_room_for_scenario},
    {"B", "baseline", "Set the baseline to this schedule", set_baseline, needs_schedule},
    {"", "", "Clear the baseline", clear_baseline, needs_baseline},
    {"A", "adopt", "Adopt the sooner, cheaper or calmer schedule on offer", adopt_offer,
     needs_offer},
    {"", "", "Search again, with a new seed", search_more, NULL},
    {"M", "solver", "Choose the solver", choose_solver, NULL},
    {"", "", "Change the solver's settings", open_settings, needs_settings},
    {0},
};

const struct action_group plan_actions = {"The plan", actions};
