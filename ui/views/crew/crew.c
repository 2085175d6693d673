/* The Crew screen: people and time, and whom the finish depends on. */
#include "plan/edit.h"
#include "ui/actions/handing.h"
#include "ui/actions/numbers.h"
#include "ui/actions/progress.h"
#include "ui/actions/shared.h"
#include "ui/actions/worker.h"
#include "ui/overlay/fields.h"
#include "ui/overlay/record.h"
#include "ui/views/crew/cursor.h"
#include "ui/views/crew/days.h"
#include "ui/views/crew/table.h"
#include "ui/views/crew/use.h"

#define SECONDS_EACH 0.25

static void draw_site(struct app *app, struct rect area)
{
    struct text value = {0};
    const struct form_fields fields = crew_site_rows(app);
    draw_rule(rect_cut_top(&area, 1), "Site");
    for (int i = 0; i < MIN(fields.count, area.height); i++) {
        const int row = crew_member_count(app) + i;
        struct pen pen = pen_in(area, i);
        app_hot_spot(app, (struct rect){pen.x, pen.y, area.width, 1}, crew_click, row, 0);
        text_clear(&value);
        field_show(fields.items[i], app_plan(app), (struct target){0}, &value);
        pen_cell(&pen, style_of(FAINT), fields.items[i]->name, fields.count > 4 ? 15 : 13,
                 ALIGN_LEFT);
        pen_put(&pen,
                style_of(row == crew_state(app)->row ? SELECTED
                         : value.length              ? PLAIN
                                                     : FAINT),
                value.length ? text_string(&value) : "not set");
    }
    text_free(&value);
}

static void draw_findings(const struct app *app, struct rect area)
{
    const struct crew_study *study = crew_state(app)->watch.answer;
    struct text sentence = {0};
    if (!app_plan(app)->workers.count) {
        text_add(&sentence, "Press w to add a worker.");
    } else if (study) {
        crew_describe(study, &sentence);
        text_separate(&sentence, " ");
        text_add(&sentence, crew_second_caveat(app_plan(app)).text);
    }
    draw_rule(rect_cut_top(&area, 1), "Whom the finish depends on");
    rect_cut_top(&area, draw_wrapped(area, style_of(PLAIN), text_string(&sentence)));
    const char *cause =
        study && app->worker >= 0 ? study->answers[app->worker][CREW_WITHOUT].cause : NULL;
    if (cause) {
        text_clear(&sentence);
        text_addf(&sentence, "Without %s: %s.", app_plan(app)->workers.items[app->worker]->name,
                  cause);
        draw_wrapped(area, style_of(FAINT), text_string(&sentence));
    }
    text_free(&sentence);
}

static bool counts_things(const struct plan *plan)
{
    bool counted = plan->trades.count > 0;
    for (int i = 0; i < plan->resources.count; i++) {
        const struct member *thing = plan->resources.items[i];
        counted |= thing->capacity || thing->people || thing->has_stock;
    }
    return counted;
}

/* The id of the trade, the worker without one or the resource that the cursor is on; or 0. */
static int selected_use(const struct app *app)
{
    const int resource = crew_selected_resource(app);
    if (resource >= 0) {
        return app_plan(app)->resources.items[resource]->id;
    }
    return app->trade || !lineup_selected(app) ? app->trade : lineup_selected(app)->id;
}

static void draw(struct app *app, struct rect area)
{
    enum { ROOMY = 130, LEAST_PANE = 10 };
    struct crew_screen *screen = crew_state(app);
    screen->roomy = area.width >= ROOMY;
    crew_follow_selection(app);
    const int table_height = crew_member_count(app) + 2;
    const int site_height = crew_site_rows(app).count + 1;
    const int findings_height = area.height >= 16 ? 5 : 0;
    const int use_height = crew_member_count(app) ? crew_use_height(app) + 1 : 0;
    const int room = area.height - site_height - findings_height;
    const bool wants_use = counts_things(app_plan(app)) != screen->swapped;
    const bool all_fit = room >= table_height + use_height ||
                         (wants_use && !screen->swapped && room >= 3 * LEAST_PANE);
    const bool only_use = !all_fit && wants_use && screen->row < crew_member_count(app);
    const int shared = only_use ? area.height : room;
    const int use_rows =
        all_fit || only_use ? MIN(use_height, MAX(shared - table_height, shared / 2)) : 0;
    crew_draw_table(app, rect_cut_top(&area, MIN(table_height, shared - use_rows)));
    if (use_rows) {
        struct rect pane = rect_cut_top(&area, use_rows);
        rect_cut_bottom(&pane, !only_use);
        crew_draw_use(app, pane, selected_use(app), only_use);
    }
    if (!only_use && app_plan(app)->site->start.kind && crew_member_count(app) &&
        area.height > crew_days_height(app) + site_height + findings_height) {
        const int page = app->page;
        crew_draw_days(app, rect_cut_top(&area, crew_days_height(app) + 1),
                       &(struct days_scroll){0});
        app->page = page;
    }
    if (!only_use) {
        draw_site(app,
                  rect_cut_top(&area, site_height + (area.height > site_height + findings_height)));
        draw_findings(app, area);
    }
}

static void move(struct app *app, int across, int down)
{
    crew_select(app, crew_state(app)->row + down, crew_state(app)->column + across);
}

static void publish(void *runner, const struct crew_study *study)
{
    runner_answer(runner, crew_study_copy(study));
}

static void run_study(struct runner *runner, void *before)
{
    struct request request = request_standard();
    request.seconds = SECONDS_EACH;
    request.threads = 1;
    request.stop = runner_stop_flag(runner);
    crew_study_free(crew_study_run(before, &request, publish, runner));
}

static void free_study(void *answer)
{
    crew_study_free(answer);
}

static double tick_crew(struct app *app, bool showing)
{
    static const struct watch_kind kind = {{run_study, watch_free_question, free_study}, false};
    watch_follow(&crew_state(app)->watch, &kind, document_outcome(&app->document), showing);
    return -1;
}

static void edit(struct app *app)
{
    struct target target;
    const struct field *field = crew_selected_field(app, &target);
    if (field == SITE_FIELD(now)) {
        progress_ask_today(app);
    } else if (field == WORKER_FIELD(away)) {
        handing_edit_leave(app, target);
    } else {
        field_cell_open(app, field, target, NULL);
    }
}

static void clear(struct app *app)
{
    struct target target;
    const struct field *field = crew_selected_field(app, &target);
    field_commit_or_say(app, field, target, "");
}

static void open_form(struct app *app)
{
    const int resource = crew_selected_resource(app);
    if (lineup_selected(app)) {
        record_form_open(app, OF_WORKER, lineup_target(app));
    } else {
        record_form_open(app, resource >= 0 ? OF_RESOURCE : OF_SITE,
                         (struct target){.index = MAX(resource, 0)});
    }
}

static void delete_selected(struct app *app)
{
    if (lineup_selected(app)) {
        worker_delete(app);
        return;
    }
    const int index = crew_selected_resource(app);
    struct plan *draft = app_draft(app);
    struct error never; /* no work is on record for a resource */
    edit_delete_member(draft, &draft->resources, index, &never);
    app_commit(app, draft, EDIT_RELAXES, "Deleted %s", app_plan(app)->resources.items[index]->name);
}

static const char *needs_member(const struct app *app)
{
    return lineup_selected(app) || crew_selected_resource(app) >= 0
               ? NULL
               : "Select a worker, a room or equipment.";
}

static void change_number(struct app *app, int by)
{
    const int resource = crew_selected_resource(app);
    numbers_change(
        app, (resource >= 0 ? app_plan(app)->resources.items[resource] : lineup_selected(app))->id,
        by);
}

static void one_more(struct app *app)
{
    change_number(app, 1);
}

static void one_fewer(struct app *app)
{
    change_number(app, -1);
}

static void swap_panes(struct app *app)
{
    crew_state(app)->swapped ^= true;
}

static void move_up(struct app *app)
{
    worker_reorder(app, -1);
}

static void move_down(struct app *app)
{
    worker_reorder(app, 1);
}

static const char *needs_worker_row(const struct app *app)
{
    return app->worker >= 0 ? NULL : "Select a worker first.";
}

static const char *bar(const struct app *app)
{
    if (!lineup_needs_trade(app)) {
        return "Enter z + b # ! $ s e v o w u R X d K";
    }
    return app->worker >= 0 ? "Enter b o c # w u ! $ R d K e + v X" : "Enter e + w R d v Del u X";
}

static void release(void *state)
{
    watch_free(&((struct crew_screen *)state)->watch);
}

static const struct action actions[] = {
    {"Enter", "edit", "Edit the cell", edit, NULL},
    {"Del Backspace", "clear", "Empty the cell", clear, NULL},
    {"R", "add room", "Add a room or a piece of equipment", plan_ask_resource, NULL},
    {"e", "form", "Edit all of it in a form: trades, rates, capacity", open_form, NULL},
    {"+ = >", "+/-\tnumber", "One more of the trade or the equipment", one_more, needs_member},
    {"- <", "fewer", "One fewer of the trade or the equipment", one_fewer, needs_member},
    {"s", "speed", "Set the speed of one person of a trade", worker_ask_speed, lineup_needs_trade},
    {"v", "use/site", "Show the use over time, or the site, where only one fits", swap_panes, NULL},
    {"d", "delete", "Delete the worker, room or equipment", delete_selected, needs_member},
    {"[ Shift-↑", "up", "Move the worker up the list", move_up, needs_worker_row},
    {"] Shift-↓", "down", "Move the worker down the list", move_down, needs_worker_row},
    {0},
};

static const struct action_group own = {"The crew", actions};
static const struct action_group *const groups[] = {&own, &worker_actions, SHARED_ACTIONS};

const struct view crew_view = {.name = "Crew",
                               .tab = TAB_CREW,
                               .state_size = sizeof(struct crew_screen),
                               .groups = groups,
                               .draw = draw,
                               .move = move,
                               .bar = bar,
                               .tick = tick_crew,
                               .release = release};
