#include "ui/views/plan/matrix.h"

#include "base/utf8.h"
#include "plan/chance.h"
#include "study/difference.h"
#include "ui/app/dispatch.h"

enum { MARK_WIDTH = 2, GAP = 1, SHORTEST_HEADING = 4, SLACK_WIDTH = 10 };

struct layout {
    int name, after, starts;
    bool roomy;      /* the end and the slack follow the start */
    int worker_cap;  /* the widest that a worker's column may be */
    int time_width;  /* of the longest time on screen, with its mark */
    int last_worker; /* one past the last that is shown */
};

int matrix_column(const struct app *app)
{
    const struct matrix *matrix = app_state(app, VIEW_PLAN);
    return app->worker >= 0   ? FIRST_WORKER_COLUMN + app->worker
           : matrix->on_after ? AFTER_COLUMN
                              : NAME_COLUMN;
}

void matrix_select(struct app *app, int row, int column)
{
    struct matrix *matrix = app_state(app, VIEW_PLAN);
    const struct plan *plan = app_plan(app);
    column = CLAMP(column, 0, FIRST_WORKER_COLUMN + plan->workers.count - 1);
    matrix->on_after = column == AFTER_COLUMN;
    app->worker = MAX(column - FIRST_WORKER_COLUMN, -1);
    app->task = MIN(MAX(row, app->worker >= 0 ? -1 : 0), plan->task_count - 1);
}

static void click_cell(struct app *app, int row, int column)
{
    const bool again = row == app->task && column == matrix_column(app);
    matrix_select(app, row, column);
    if (again) {
        dispatch_key(app, PRESS_ENTER);
    }
}

static int worker_width(const struct plan *plan, const struct layout *layout, int worker)
{
    const int name = utf8_width(plan->workers.items[worker]->name);
    return GAP + MAX(layout->time_width, MIN(name, layout->worker_cap));
}

/* One past the last worker whose column fits, counting from `first`. */
static int workers_fitting(const struct plan *plan, const struct layout *layout, int first,
                           int room)
{
    while (first < plan->workers.count && (room -= worker_width(plan, layout, first)) >= 0) {
        first++;
    }
    return first;
}

static int widest_time(const struct plan *plan, int first, int count)
{
    int32_t greatest = 0;
    int widest = 3;
    for (int t = first; t < MIN(first + count, plan->task_count); t++) {
        const struct task *task = plan->tasks[t];
        for (int i = -1; i < task->time_count; i++) {
            const struct amount amount = i < 0 ? task->amount : task->times[i].amount;
            if (amount.value > greatest || amount.unit || amount.value % DECIMAL_ONE) {
                widest = MAX(widest, utf8_width(amount_label(amount).text));
                greatest = MAX(greatest, amount.value);
            }
        }
    }
    return widest + 1;
}

/* Narrows the names a little, if that brings the whole crew into view. */
static void make_room(const struct plan *plan, struct layout *layout, int *room)
{
    enum { LEAST_NAME = 15, LEAST_AFTER = 9 };
    const int needed = plan->workers.count * (GAP + MAX(layout->time_width, SHORTEST_HEADING));
    const int unused_room = MAX(layout->name - LEAST_NAME, 0) + MAX(layout->after - LEAST_AFTER, 0);
    for (bool possible = needed <= *room + unused_room; possible && *room < needed; ++*room) {
        --*(layout->name - LEAST_NAME > layout->after - LEAST_AFTER ? &layout->name
                                                                    : &layout->after);
    }
}

static struct layout lay_out(const struct app *app, struct matrix *matrix, struct rect area)
{
    const struct plan *plan = app_plan(app);
    const bool dated = plan->site->start.kind != MOMENT_NONE;
    struct layout layout = {
        .name = plan->task_count ? 4 : 16,
        .starts = !dated              ? 9
                  : area.width >= 110 ? 18
                                      : 14,
        .worker_cap = 20,
        .time_width = widest_time(plan, matrix->first_row, area.height),
    };
    for (int t = 0; t < plan->task_count; t++) {
        layout.name = MAX(layout.name, utf8_width(plan->tasks[t]->name));
    }
    layout.name = MIN(layout.name, area.width / 4) + GAP;
    layout.after = MIN(MAX(layout.name + 3, 8), area.width / 7 + 1);
    int room = area.width - MARK_WIDTH - layout.name - layout.after - layout.starts - 2;
    make_room(plan, &layout, &room);
    while (layout.worker_cap > SHORTEST_HEADING &&
           workers_fitting(plan, &layout, 0, room) < plan->workers.count) {
        layout.worker_cap--;
    }
    if (workers_fitting(plan, &layout, 0, room) < plan->workers.count) {
        layout.worker_cap = 8;
    } else {
        matrix->first_worker = 0;
    }
    matrix->first_worker =
        CLAMP(matrix->first_worker, 0, app->worker >= 0 ? app->worker : plan->workers.count - 1);
    while (matrix->first_worker < app->worker &&
           workers_fitting(plan, &layout, matrix->first_worker, room) <= app->worker) {
        matrix->first_worker++;
    }
    layout.last_worker = workers_fitting(plan, &layout, matrix->first_worker, room);
    for (int w = matrix->first_worker; w < layout.last_worker; w++) {
        room -= worker_width(plan, &layout, w);
    }
    if (layout.last_worker == plan->workers.count && !matrix->first_worker) {
        layout.roomy = room >= layout.name + layout.starts + SLACK_WIDTH + 4;
        room -= layout.roomy ? layout.starts + SLACK_WIDTH + 4 : 0;
        layout.after += CLAMP(room, 0, MAX(3 * layout.name + 8 - layout.after, 0));
    }
    return layout;
}

static void put_cell(struct app *app, struct pen *pen, int row, int column, enum style_id style_id,
                     const char *text, int width)
{
    const bool here = row == app->task && column == matrix_column(app);
    const bool number = column >= FIRST_WORKER_COLUMN;
    app_hot_spot(app, (struct rect){pen->x, pen->y, width, 1}, click_cell, row, column);
    pen->x += number ? GAP : 0;
    pen_cell(pen, style_of(here && (row >= 0 || number) ? SELECTED : style_id), text, width - GAP,
             number ? ALIGN_RIGHT : ALIGN_LEFT);
    pen->x += number ? 0 : GAP;
}

static void draw_headings(struct app *app, const struct matrix *matrix, const struct layout *layout,
                          struct pen pen)
{
    const struct plan *plan = app_plan(app);
    struct text heading = {0};
    pen.x += MARK_WIDTH;
    pen_cell(&pen, style_of(STRONG), "Task", layout->name, ALIGN_LEFT);
    pen_cell(&pen, style_of(STRONG), "After", layout->after - 1, ALIGN_LEFT);
    pen_put(&pen, style_of(KEYCAP), matrix->first_worker ? "◂" : " ");
    for (int w = matrix->first_worker; w < layout->last_worker; w++) {
        const struct member *worker = plan->workers.items[w];
        const int width = worker_width(plan, layout, w);
        /* So narrow a heading cannot spare a column for an ellipsis. */
        text_clear(&heading);
        utf8_add_fitted(&heading, worker->name, MIN(width - GAP, utf8_width(worker->name)), "");
        put_cell(app, &pen, -1, FIRST_WORKER_COLUMN + w,
                 worker->out        ? FAINT
                 : w == app->worker ? KEYCAP
                                    : STRONG,
                 text_string(&heading), width);
    }
    text_free(&heading);
    pen_put(&pen, style_of(KEYCAP), layout->last_worker < plan->workers.count ? "▸" : " ");
    pen_put(&pen, style_of(FAINT), "│");
    pen_cell(&pen, style_of(STRONG), " Starts", layout->starts + 2, ALIGN_LEFT);
    if (layout->roomy) {
        pen_cell(&pen, style_of(STRONG), "Ends", layout->starts + 1, ALIGN_LEFT);
        pen_put(&pen, style_of(STRONG), "Can slip");
    }
}

static void add_after(const struct plan *plan, int task, int width, struct text *out)
{
    const struct task *own = plan->tasks[task];
    if (own->link_count <= width) {
        field_show(TASK_FIELD(links), plan, (struct target){.index = task}, out);
    }
    if (own->link_count > 1 && (!out->length || utf8_width(text_string(out)) > width)) {
        const struct label more = label_of(" +%d", own->link_count - 1);
        const char *first = plan->tasks[plan_task_index(plan, own->links[0].task)]->name;
        text_clear(out);
        utf8_add_fitted(out, first, CLAMP(width - utf8_width(more.text), 0, utf8_width(first)),
                        "…");
        text_add(out, more.text);
    }
}

static void draw_mark(const struct app *app, const struct task *task, bool late, struct pen *pen)
{
    const bool at_fault = app->document.stuck && app->document.cause.task == task->id;
    const char *mark = task->pin_worker || task->pin_start.kind ? "•" : "";
    mark = task_is_contingent(app_plan(app), task) ? "?" : mark;
    if (task->progress.stage != STAGE_WAITING) {
        mark = task->progress.stage == STAGE_DONE ? "✓" : "►";
    }
    pen_cell(pen, style_of(at_fault || late ? BAD : ACCENT), at_fault || late ? "!" : mark,
             MARK_WIDTH, ALIGN_LEFT);
}

static void draw_times(struct app *app, const struct matrix *matrix, const struct layout *layout,
                       int row, int chosen, struct pen *pen)
{
    const struct plan *plan = app_plan(app);
    const struct task *task = plan->tasks[row];
    const struct pen start = *pen;
    for (int w = matrix->first_worker; w < layout->last_worker; w++) {
        const struct member *worker = plan->workers.items[w];
        struct amount amount;
        const bool able = task->staffing != STAFF_NOBODY && task_time(task, worker->id, &amount);
        const bool got_it = worker->id == chosen;
        const struct label text =
            label_of("%s%s", got_it ? "►" : "", able ? amount_label(amount).text : "·");
        put_cell(app, pen, row, FIRST_WORKER_COLUMN + w,
                 got_it                 ? KEYCAP
                 : able && !worker->out ? PLAIN
                                        : FAINT,
                 text.text, worker_width(plan, layout, w));
    }
    if (task->staffing == STAFF_NOBODY && pen->x > start.x) {
        struct pen across = {start.x + GAP, pen->y, pen->x};
        pen_cell(&across, style_of(row == app->task && app->worker >= 0 ? SELECTED : FAINT),
                 task->amount.value ? label_of("no crew, %s", amount_label(task->amount).text).text
                                    : "milestone",
                 pen_room(&across), ALIGN_RIGHT);
    }
}

/* As tick_label, but in straight columns, and without the month where room is short. */
static struct label time_label(tick at, const struct timebase *base, int width)
{
    if (!base->dated) {
        return tick_label(at, base);
    }
    const int64_t day = date_day_of(base->origin + at);
    const struct date date = date_from_days(day);
    return label_of("%s %2d %s%s%s", date_weekday_name(date_weekday(day)).text, date.day,
                    width > 16 ? date_month_name(date.month).text : "", width > 16 ? " " : "",
                    date_time_label(date_time_of(at)).text);
}

static void draw_booking(const struct document *document, int task, const struct layout *layout,
                         struct pen *pen)
{
    const struct outcome *outcome = document->outcome;
    const struct timebase *base = &outcome->problem->base;
    const struct slot slot = outcome->slots[task];
    const tick slack = outcome->slack[task].working;
    const bool moved = document->fresh && document->before &&
                       difference_has_moved(document->before, outcome, task);
    pen_cell(
        pen, style_of(moved ? WARNING : PLAIN),
        label_of("%s%s", time_label(slot.start, base, layout->starts).text, moved ? "*" : "").text,
        layout->starts + 1, ALIGN_LEFT);
    if (layout->roomy) {
        pen_cell(pen, style_of(PLAIN), time_label(slot.end, base, layout->starts).text,
                 layout->starts + 1, ALIGN_LEFT);
        pen_put(pen, style_of(slack ? PLAIN : FAINT),
                slack ? length_label(slack, base, WORKING_TIME).text : "no");
    }
}

static void draw_row(struct app *app, const struct matrix *matrix, const struct layout *layout,
                     int row, struct pen pen)
{
    const struct plan *plan = app_plan(app);
    const struct task *task = plan->tasks[row];
    const struct outcome *outcome = app->document.stuck ? NULL : app->document.outcome;
    const int booked = outcome ? plan_task_index(outcome->problem->plan, task->id) : -1;
    const int worker = booked >= 0 ? outcome->slots[booked].worker : NOBODY;
    struct text after = {0};
    draw_mark(app, task,
              booked >= 0 && outcome->slots[booked].end > outcome->problem->activities[booked].due,
              &pen);
    put_cell(app, &pen, row, NAME_COLUMN,
             row == app->task                     ? KEYCAP
             : task->progress.stage == STAGE_DONE ? FAINT
                                                  : PLAIN,
             task->name, layout->name);
    add_after(plan, row, layout->after - GAP, &after);
    put_cell(app, &pen, row, AFTER_COLUMN, FAINT, text_string(&after), layout->after);
    text_free(&after);
    draw_times(app, matrix, layout, row,
               worker == NOBODY ? 0 : outcome->problem->plan->workers.items[worker]->id, &pen);
    pen_put(&pen, style_of(FAINT), " │ ");
    if (booked >= 0) {
        draw_booking(&app->document, booked, layout, &pen);
    }
}

void matrix_draw(struct app *app, struct rect area)
{
    struct matrix *matrix = app_state(app, VIEW_PLAN);
    const struct plan *plan = app_plan(app);
    const struct rect headings = rect_cut_top(&area, 1);
    app->page = area.height;
    matrix->first_row = scroll_to_show(matrix->first_row, app->task, area.height, plan->task_count);
    const struct layout layout = lay_out(app, matrix, area);
    draw_headings(app, matrix, &layout, pen_in(headings, 0));
    for (int row = 0; row < MIN(area.height, plan->task_count - matrix->first_row); row++) {
        draw_row(app, matrix, &layout, matrix->first_row + row, pen_in(area, row));
    }
}
