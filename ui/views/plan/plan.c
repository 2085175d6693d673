/* The Plan screen: the table of times, with its consequence under it. */
#include "plan/chance.h"
#include "plan/edit_ways.h"
#include "ui/actions/obstacles.h"
#include "ui/actions/shared.h"
#include "ui/actions/task.h"
#include "ui/actions/worker.h"
#include "ui/app/fold.h"
#include "ui/overlay/fields.h"
#include "ui/overlay/record.h"
#include "ui/views/plan/matrix.h"
#include "ui/views/plan/paste.h"
#include "ui/widgets/chart.h"
#include "ui/widgets/detail.h"
#include "ui/widgets/notice.h"

#include <string.h>

static bool on_time(const struct app *app)
{
    return app->task >= 0 && lineup_selected(app);
}

static bool on_heading(const struct app *app)
{
    return app->task < 0 && lineup_selected(app);
}

static struct target cell(const struct app *app)
{
    return matrix_target(app, app->task, on_time(app) ? lineup_selected(app)->id : 0);
}

static void click_bar(struct app *app, int lane, int task)
{
    (void)lane;
    if (task >= 0) {
        app->task = task;
    }
}

static void draw(struct app *app, struct rect area)
{
    struct matrix *matrix = app_state(app, VIEW_PLAN);
    struct chart chart;
    if (!matrix->has_drawn) {
        matrix->has_drawn = true;
        fold_leave_done(app);
    }
    matrix_select(app, app->task, matrix_column(app));
    const int table_rows = matrix_height(app);
    if (!chart_of_document(&chart, app)) {
        matrix_draw(app, rect_cut_top(&area, MIN(table_rows, area.height - 3)));
        detail_draw_advice(app, area);
        return;
    }
    const int detail_rows = area.height >= 26 ? 2 : 1;
    const int unused_room = area.height - detail_rows - table_rows;
    const int ruler_rows = chart_ruler_rows(&chart, MIN(chart.lane_count + 2, area.height / 3));
    const int wanted = chart.lane_count + ruler_rows;
    const int chart_rows = MIN(wanted, MAX(unused_room, (area.height + 1) / 3));
    matrix_draw(app,
                rect_cut_top(&area, MIN(table_rows + 1, area.height - chart_rows - detail_rows)));
    detail_draw(app, rect_cut_top(&area, detail_rows));
    area.height = chart_rows;
    const int lane = chart_lane_of(&chart, chart.task);
    chart.first_lane = matrix->first_lane =
        scroll_to_show(lane >= 0 && lane < area.height - ruler_rows ? 0 : matrix->first_lane, lane,
                       area.height - chart_ruler_rows(&chart, area.height), chart.lane_count);
    chart.click = click_bar;
    chart_fit(&chart, chart_extent(&chart), area.width);
    chart_draw(app, &chart, area);
    chart_free(&chart);
}

static void move(struct app *app, int across, int down)
{
    matrix_select(app, matrix_row_from(app, down), matrix_column(app) + across);
}

static void edit(struct app *app)
{
    if (on_heading(app)) {
        record_form_open(app, OF_WORKER, lineup_target(app));
    } else if (on_time(app)) {
        field_cell_open(app, &task_time_field, cell(app), NULL);
    } else if (matrix_column(app) == AFTER_COLUMN) {
        field_cell_open(app, TASK_FIELD(links), cell(app), NULL);
    } else {
        task_open_form(app);
    }
}

static const char *needs_cell(const struct app *app)
{
    return on_heading(app) ? NULL : needs_task(app);
}

static void set_cell(struct app *app, const struct field *field, const char *typed)
{
    field_commit_or_say(app, field, cell(app), typed);
}

/* Of a cell with both, the time goes first, and then the helpers. */
static void clear(struct app *app)
{
    if (!on_time(app)) {
        set_cell(app, TASK_FIELD(links), "");
        return;
    }
    const struct task *task = app_plan(app)->tasks[app->task];
    const struct target target = cell(app);
    const struct way way = task_way(task, target.way);
    const struct member *member = lineup_selected(app);
    struct amount amount;
    if (way_listed_time(&way, member->id, &amount)) {
        set_cell(app, &task_time_field, "");
    } else if (task_need_of(task, target.way, member->id)) {
        set_cell(app, &task_time_field, "+0");
    } else if (way_time(app_plan(app), &way, member, &amount)) {
        app_say(app, WARNING, "That time comes from their trade. Empty the trade's cell instead.");
    }
}

static const char *needs_content(const struct app *app)
{
    return app->task >= 0 && matrix_column(app) != NAME_COLUMN
               ? NULL
               : "Select a time, or the After column. d deletes a whole task.";
}

static bool selected_time(const struct app *app, struct amount *amount)
{
    const struct plan *plan = app_plan(app);
    const struct way way = task_way(plan->tasks[app->task], cell(app).way);
    *amount = way.amount;
    return !way_has_lead(&way) || way_time(plan, &way, lineup_selected(app), amount);
}

static void nudge(struct app *app, int direction)
{
    struct amount amount;
    selected_time(app, &amount);
    const int lower = direction > 0 ? amount.value : amount.value - 1;
    const int step = amount.unit == UNIT_MINUTES ? 15 * DECIMAL_ONE
                     : lower < DECIMAL_ONE       ? DECIMAL_ONE / 4
                                                 : DECIMAL_ONE;
    amount.value = MAX(amount.value + direction * step, 0);
    set_cell(app, &task_time_field, amount_label(amount).text);
}

static void nudge_up(struct app *app)
{
    nudge(app, 1);
}

static void nudge_down(struct app *app)
{
    nudge(app, -1);
}

static const char *needs_time(const struct app *app)
{
    struct amount amount;
    return on_time(app) && selected_time(app, &amount) ? NULL : "Select a time in the table first.";
}

static void delete_selected(struct app *app)
{
    (on_heading(app) ? worker_delete : task_delete)(app);
}

static void rename_selected(struct app *app)
{
    field_prompt_open(app, on_heading(app) ? WORKER_FIELD(name) : TASK_FIELD(name),
                      on_heading(app) ? lineup_target(app) : (struct target){.index = app->task},
                      NULL);
}

static void back_to_names(struct app *app)
{
    matrix_select(app, app->task, NAME_COLUMN);
}

static void type_time(struct app *app)
{
    field_cell_open(app, &task_time_field, cell(app), "");
}

static const char *needs_time_cell(const struct app *app)
{
    return on_time(app) ? NULL : "Move right, to a worker's column, first.";
}

static bool intercept(struct app *app, const struct event *event)
{
    if (event->kind == EVENT_PASTE) {
        /* A block fills rows whether they show or not. */
        if (strchr(event->pasted, '\n') && fold_is_on(app)) {
            fold_toggle(app);
        }
        matrix_paste(app, event->pasted);
        return true;
    }
    if (event->kind == EVENT_KEY && on_time(app) &&
        ((event->key >= '0' && event->key <= '9') || event->key == '.')) {
        field_cell_open(app, &task_time_field, cell(app), key_label(event->key).text);
        return true;
    }
    return false;
}

static const char *bar(const struct app *app)
{
    const struct plan *plan = app_plan(app);
    if (!plan->task_count) {
        return "w a D Ctrl-O u q";
    }
    if (!lineup_selected(app) && app->task >= 0 &&
        task_is_contingent(plan, plan->tasks[app->task])) {
        return "Enter F a s u d Ctrl-S q";
    }
    if (on_heading(app)) {
        return lineup_needs_trade(app) ? "Enter o c b d w { u" : "Enter z > < b o d w u";
    }
    if (on_time(app)) {
        return lineup_needs_trade(app) ? "0 + Tab o u Del c b K a w p"
                                       : "0 + z t % V u Del > < b a w p";
    }
    if (plan->site->now.kind || (!app->document.change && notice_count_behind(app))) {
        return "& T x i b g Ctrl-P | u Ctrl-S Enter a _ q";
    }
    if (plan->trades.count) {
        return plan->site->start.kind ? "Enter a t u ! $ V Y Z I @ % y > X w Ctrl-S q"
                                      : "Enter a w D u t V Y Z I @ % y Ctrl-S q";
    }
    if (app->document.before && history_is_modified(&app->document.history) &&
        plan->site->start.kind) {
        return "Enter a s o K u Ctrl-S w b x d q";
    }
    return plan->site->start.kind ? "Enter a w s o b x T u ! d Ctrl-S $ q"
                                  : "Enter a w D s o u d Ctrl-S q";
}

static void release(void *state)
{
    text_free(&((struct matrix *)state)->pasted);
}

static const struct action actions[] = {
    {"Enter", "edit", "Edit the cell; on a name, all of its rules", edit, needs_cell},
    {"0", "0-9\tnew time", "Type a new time: any digit starts", type_time, needs_time_cell},
    {"+ =", "+/-\tnudge", "Nudge the time up", nudge_up, needs_time},
    {"-", "less", "Nudge the time down", nudge_down, needs_time},
    {"Del Backspace", "cannot do it", "Empty the cell: this worker cannot do it", clear,
     needs_content},
    {"r", "rename", "Rename the task, or in the headings the worker", rename_selected, needs_cell},
    {"d", "delete", "Delete the task, or in the headings the worker", delete_selected, needs_cell},
    {"Esc", "back", "Back to the names, where 1 to 6 change the screen", back_to_names, NULL},
    {0},
};

static const struct action_group own = {"The table", actions};
static const struct action_group *const groups[] = {&own, &task_actions, &worker_actions,
                                                    SHARED_ACTIONS};

const struct view plan_view = {.name = "Plan",
                               .tab = TAB_PLAN,
                               .state_size = sizeof(struct matrix),
                               .groups = groups,
                               .draw = draw,
                               .move = move,
                               .bar = bar,
                               .intercept = intercept,
                               .takes_digits = on_time,
                               .release = release};
