#include "ui/views/plan/matrix.h"

#include "base/utf8.h"
#include "chart/stubs.h"
#include "plan/chance.h"
#include "plan/edit_ways.h"
#include "plan/trades.h"
#include "schedule/missed.h"
#include "study/difference.h"
#include "ui/app/dispatch.h"
#include "ui/app/fold.h"
#include "ui/views/plan/cells.h"
#include "ui/widgets/detail.h"

#include <stdlib.h>

enum { MARK_WIDTH = 2, GAP = 1, SHORTEST_HEADING = 4, SLACK_WIDTH = 10, LEAST_WHO = 14 };

struct layout {
    struct lineup lineup;
    struct row *rows; /* those on screen */
    int row_count;
    int *heading_widths; /* in full, for each of the lineup */
    int column;          /* of the cursor */
    int name, after, starts;
    int who;         /* 0 if there is no room to name the people, or no need */
    bool roomy;      /* the end and the slack follow the start */
    int worker_cap;  /* the widest that a worker's column may be */
    int time_width;  /* of the longest time on screen, with its mark */
    int last_worker; /* one past the last that is shown */
};

struct target matrix_target(const struct app *app, int task, int member)
{
    return (struct target){task, member, row_of(app, task).way};
}

static int column_in(const struct app *app, const struct lineup *lineup)
{
    const struct matrix *matrix = app_state(app, VIEW_PLAN);
    return lineup->selected >= 0 ? FIRST_WORKER_COLUMN + lineup->selected
           : matrix->on_after    ? AFTER_COLUMN
                                 : NAME_COLUMN;
}

int matrix_column(const struct app *app)
{
    struct lineup lineup = lineup_of(app);
    const int column = column_in(app, &lineup);
    lineup_free(&lineup);
    return column;
}

void matrix_select(struct app *app, int row, int column)
{
    struct matrix *matrix = app_state(app, VIEW_PLAN);
    struct lineup lineup = lineup_of(app);
    column = CLAMP(column, 0, FIRST_WORKER_COLUMN + lineup.count - 1);
    matrix->on_after = column == AFTER_COLUMN;
    lineup_select(app, &lineup, column - FIRST_WORKER_COLUMN);
    if (row < 0 && column < FIRST_WORKER_COLUMN) {
        int count = 0;
        int *shown = fold_list_shown(app, &count);
        row = count ? shown[0] : -1;
        free(shown);
    }
    app->task = CLAMP(row, -1, app_plan(app)->task_count - 1);
    lineup_free(&lineup);
}

static int place_among(const int *shown, int count, int task)
{
    int place = count - 1;
    while (place >= 0 && shown[place] != task) {
        place--;
    }
    return place;
}

int matrix_row_from(const struct app *app, int rows)
{
    int count = 0;
    int *shown = fold_list_shown(app, &count);
    /* Only a single step goes up into the headings. */
    const int place =
        MIN(MAX(place_among(shown, count, app->task) + rows, rows < -1 ? 0 : -1), count - 1);
    const int task = place < 0 ? -1 : shown[place];
    free(shown);
    return task;
}

int matrix_height(const struct app *app)
{
    int count = 0;
    free(fold_list_shown(app, &count));
    return 1 + count + (count < app_plan(app)->task_count);
}

static void click_cell(struct app *app, int row, int column)
{
    const bool again = row == app->task && column == matrix_column(app);
    matrix_select(app, row, column);
    if (again) {
        dispatch_key(app, PRESS_ENTER);
    }
}

/* What follows a trade's name: that it opens, and how many it has. */
static struct label heading_suffix(const struct plan *plan, struct lineup_entry entry)
{
    return entry.worker >= 0
               ? label_of("%s", "")
               : label_of("%s%d", entry.is_open ? "▾" : "×", trade_headcount(plan, entry.trade));
}

static int worker_width(const struct layout *layout, int place)
{
    return GAP + MAX(layout->time_width, MIN(layout->heading_widths[place], layout->worker_cap));
}

/* One past the last worker whose column fits, counting from `first`. */
static int workers_fitting(const struct layout *layout, int first, int room)
{
    while (first < layout->lineup.count && (room -= worker_width(layout, first)) >= 0) {
        first++;
    }
    return first;
}

static int widest_time(const struct layout *layout)
{
    int32_t greatest = 0;
    int widest = 3;
    for (int r = 0; r < layout->row_count; r++) {
        const struct row *row = &layout->rows[r];
        const struct way way = task_way(row->task, row->way);
        const bool is_plain = !row->plan->trades.count && !row->task->need_count && !way.need_count;
        for (int i = -1; is_plain && i < way.time_count; i++) {
            const struct amount amount = i < 0 ? way.amount : way.times[i].amount;
            if (amount.value > greatest || amount.unit || amount.value % DECIMAL_ONE) {
                widest = MAX(widest, utf8_width(amount_label(amount).text));
                greatest = MAX(greatest, amount.value);
            }
        }
        for (int i = 0; !is_plain && i < layout->lineup.count; i++) {
            enum style_id style_id = PLAIN;
            const struct label cell = row_cell(row, layout->lineup.entries[i], &style_id);
            widest = MAX(widest, utf8_width(cell.text) - string_starts(cell.text, "►"));
        }
    }
    return widest + 1;
}

/* Narrows the names a little, if that brings the whole crew into view. */
static void make_room(struct layout *layout, int *room)
{
    enum { LEAST_NAME = 15, LEAST_AFTER = 9 };
    const int needed = layout->lineup.count * (GAP + MAX(layout->time_width, SHORTEST_HEADING));
    const int unused_room = MAX(layout->name - LEAST_NAME, 0) + MAX(layout->after - LEAST_AFTER, 0);
    for (bool possible = needed <= *room + unused_room; possible && *room < needed; ++*room) {
        --*(layout->name - LEAST_NAME > layout->after - LEAST_AFTER ? &layout->name
                                                                    : &layout->after);
    }
}

/* Gives the room that is left after the columns that are shown. */
static int fit_workers(struct matrix *matrix, struct layout *layout, int room)
{
    const int count = layout->lineup.count;
    const int selected = layout->lineup.selected;
    make_room(layout, &room);
    while (layout->worker_cap > SHORTEST_HEADING && workers_fitting(layout, 0, room) < count) {
        layout->worker_cap--;
    }
    if (workers_fitting(layout, 0, room) < count) {
        layout->worker_cap = room < 30 ? 6 : 8;
    } else {
        matrix->first_worker = 0;
    }
    matrix->first_worker = CLAMP(matrix->first_worker, 0, selected >= 0 ? selected : count - 1);
    while (matrix->first_worker < selected &&
           workers_fitting(layout, matrix->first_worker, room) <= selected) {
        matrix->first_worker++;
    }
    layout->last_worker = workers_fitting(layout, matrix->first_worker, room);
    for (int w = matrix->first_worker; w < layout->last_worker; w++) {
        room -= worker_width(layout, w);
    }
    return room;
}

static void add_who(const struct row *row, struct text *out)
{
    text_clear(out);
    if (row->outcome) {
        const char *way = task_way(row->task, row->way).name;
        text_addf(out, "%s%s", way ? way : "", way ? ": " : "");
        detail_add_people(row->outcome, row->booked, out);
    }
}

static int widest_who(const struct layout *layout)
{
    struct text who = {0};
    int widest = LEAST_WHO;
    for (int r = 0; r < layout->row_count; r++) {
        add_who(&layout->rows[r], &who);
        widest = MAX(widest, utf8_width(text_string(&who)));
    }
    text_free(&who);
    return widest + GAP;
}

static void gather(const struct app *app, struct layout *layout, const int *tasks)
{
    const struct plan *plan = app_plan(app);
    layout->lineup = lineup_of(app);
    layout->column = column_in(app, &layout->lineup);
    layout->rows = NEW(struct row, layout->row_count);
    for (int r = 0; r < layout->row_count; r++) {
        layout->rows[r] = row_of(app, tasks[r]);
    }
    layout->heading_widths = NEW(int, layout->lineup.count);
    for (int i = 0; i < layout->lineup.count; i++) {
        const struct lineup_entry entry = layout->lineup.entries[i];
        layout->heading_widths[i] = utf8_width(lineup_member(plan, entry)->name) +
                                    utf8_width(heading_suffix(plan, entry).text);
    }
    layout->time_width = widest_time(layout);
}

static struct layout lay_out(const struct app *app, struct matrix *matrix, struct rect area,
                             const int *tasks, int count)
{
    enum { WIDE = 110, WAY_ROOM = 8 };
    const struct plan *plan = app_plan(app);
    const bool dated = plan->site->start.kind != MOMENT_NONE;
    struct layout layout = {
        .row_count = count,
        .name = plan->task_count ? 4 : 16,
        .starts = !dated               ? 9
                  : area.width >= WIDE ? 18
                                       : 14,
        .worker_cap = 20,
    };
    bool has_gangs = plan->trades.count > 0;
    gather(app, &layout, tasks);
    for (int t = 0; t < plan->task_count; t++) {
        const struct task *task = plan->tasks[t];
        layout.name = MAX(layout.name, utf8_width(task->name) + (task->way_count ? WAY_ROOM : 0));
        has_gangs |= task->way_count > 0;
    }
    layout.name = MIN(layout.name, area.width / 4) + GAP;
    layout.after = MIN(MAX(layout.name + 3, 8), area.width / 7 + 1);
    /* Where it is wide, the people's names matter more than long headings. */
    layout.who = has_gangs && area.width >= WIDE ? MIN(widest_who(&layout), area.width / 6) : 0;
    int room = fit_workers(matrix, &layout,
                           area.width - MARK_WIDTH - layout.name - layout.after - layout.starts -
                               2 - layout.who - (layout.who ? 2 : 0));
    if (has_gangs && (layout.who || room > LEAST_WHO + 2)) {
        room -= layout.who ? 0 : 2;
        const int more = MIN(widest_who(&layout) - layout.who, room);
        layout.who += more;
        room -= more;
    }
    if (layout.last_worker == layout.lineup.count && !matrix->first_worker) {
        layout.roomy = room >= layout.name + layout.starts + SLACK_WIDTH + 4;
        room -= layout.roomy ? layout.starts + SLACK_WIDTH + 4 : 0;
        layout.after += CLAMP(room, 0, MAX(3 * layout.name + 8 - layout.after, 0));
    }
    return layout;
}

static void put_cell(struct app *app, const struct layout *layout, struct pen *pen, int row,
                     int column, enum style_id style_id, const char *text)
{
    const bool here = row == app->task && column == layout->column;
    const bool number = column >= FIRST_WORKER_COLUMN;
    const int width = number                  ? worker_width(layout, column - FIRST_WORKER_COLUMN)
                      : column == NAME_COLUMN ? layout->name
                                              : layout->after;
    app_hot_spot(app, (struct rect){pen->x, pen->y, width, 1}, click_cell, row, column);
    pen->x += number ? GAP : 0;
    pen_cell(pen, style_of(here && (row >= 0 || number) ? SELECTED : style_id), text, width - GAP,
             number ? ALIGN_RIGHT : ALIGN_LEFT);
    pen->x += number ? 0 : GAP;
}

static void draw_crew_headings(struct app *app, const struct matrix *matrix,
                               const struct layout *layout, struct pen *pen)
{
    const struct plan *plan = app_plan(app);
    const struct lineup_entry *entries = layout->lineup.entries + matrix->first_worker;
    const int count = layout->last_worker - matrix->first_worker;
    const int cap = MAX(layout->worker_cap, layout->time_width);
    const char **names = NEW(const char *, count);
    struct text heading = {0};
    for (int i = 0; i < count; i++) {
        names[i] = lineup_member(plan, entries[i])->name;
    }
    /* So narrow a heading cannot spare a column for an ellipsis. */
    struct pieces stubs = stubs_of(names, count, cap, "");
    for (int i = 0; i < count; i++) {
        const int place = matrix->first_worker + i;
        const struct label suffix = heading_suffix(plan, entries[i]);
        const bool fits = utf8_width(stubs.items[i]) + utf8_width(suffix.text) <= cap;
        text_clear(&heading);
        text_addf(&heading, "%s%s", stubs.items[i], fits ? suffix.text : "");
        put_cell(app, layout, pen, -1, FIRST_WORKER_COLUMN + place,
                 lineup_member(plan, entries[i])->out         ? FAINT
                 : place == layout->lineup.selected           ? KEYCAP
                 : entries[i].trade && entries[i].worker >= 0 ? PLAIN
                                                              : STRONG,
                 text_string(&heading));
    }
    text_free(&heading);
    pieces_free(&stubs);
    free(names);
}

static void draw_headings(struct app *app, const struct matrix *matrix, const struct layout *layout,
                          struct pen pen)
{
    pen.x += MARK_WIDTH;
    pen_cell(&pen, style_of(STRONG), "Task", layout->name, ALIGN_LEFT);
    pen_cell(&pen, style_of(STRONG), "After", layout->after - 1, ALIGN_LEFT);
    pen_put(&pen, style_of(KEYCAP), matrix->first_worker ? "◂" : " ");
    draw_crew_headings(app, matrix, layout, &pen);
    pen_put(&pen, style_of(KEYCAP), layout->last_worker < layout->lineup.count ? "▸" : " ");
    pen_put(&pen, style_of(FAINT), "│");
    pen_cell(&pen, style_of(STRONG), " Starts", layout->starts + 2, ALIGN_LEFT);
    pen_cell(&pen, style_of(STRONG), layout->who ? "Who" : "", layout->who, ALIGN_LEFT);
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
    const char *mark = task_is_pinned(task) ? "•" : "";
    mark = task_is_contingent(app_plan(app), task) ? "?" : mark;
    if (task->progress.stage != STAGE_WAITING) {
        mark = task->progress.stage == STAGE_DONE ? "✓" : "►";
    }
    pen_cell(pen, style_of(at_fault || late ? BAD : ACCENT), at_fault || late ? "!" : mark,
             MARK_WIDTH, ALIGN_LEFT);
}

static void draw_times(struct app *app, const struct matrix *matrix, const struct layout *layout,
                       const struct row *row, struct pen *pen)
{
    const int index = plan_task_index(row->plan, row->task->id);
    const struct way way = task_way(row->task, row->way);
    const struct pen start = *pen;
    bool helped = false;
    for (int w = matrix->first_worker; w < layout->last_worker; w++) {
        enum style_id style_id = PLAIN;
        const struct label text = row_cell(row, layout->lineup.entries[w], &style_id);
        put_cell(app, layout, pen, index, FIRST_WORKER_COLUMN + w, style_id, text.text);
        helped |= style_id == ACCENT;
    }
    if (!way_has_lead(&way) && pen->x > start.x) {
        struct pen across = {start.x + GAP, pen->y, pen->x};
        const char *kind = way.staffing == STAFF_ELAPSED ? "elapsed"
                           : helped                      ? "helpers only"
                                                         : "no crew";
        pen_cell(&across,
                 style_of(index == app->task && layout->lineup.selected >= 0 ? SELECTED : FAINT),
                 way.amount.value ? label_of("%s, %s", kind, amount_label(way.amount).text).text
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

static void draw_booking(const struct document *document, const struct row *row,
                         const struct layout *layout, struct pen *pen)
{
    const int task = row->booked;
    const struct outcome *outcome = document->outcome;
    const struct timebase *base = &outcome->problem->base;
    const struct slot slot = outcome->slots[task];
    const tick slack = outcome->slack[task].working;
    const bool moved = document->fresh && document->before &&
                       difference_has_moved(document->before, outcome, task);
    const bool missed = slot_is_missed(outcome->problem, outcome->slots, task);
    pen_cell(pen,
             style_of(missed  ? BAD
                      : moved ? WARNING
                              : PLAIN),
             label_of("%s%s", time_label(slot.start, base, layout->starts).text,
                      missed  ? "!"
                      : moved ? "*"
                              : "")
                 .text,
             layout->starts + 1, ALIGN_LEFT);
    if (layout->who) {
        struct text who = {0};
        add_who(row, &who);
        pen_cell(pen, style_of(slot.worker == NOBODY ? FAINT : PLAIN), text_string(&who),
                 layout->who - GAP, ALIGN_LEFT);
        pen->x += GAP;
        text_free(&who);
    }
    if (layout->roomy) {
        pen_cell(pen, style_of(PLAIN), time_label(slot.end, base, layout->starts).text,
                 layout->starts + 1, ALIGN_LEFT);
        pen_put(pen, style_of(slack ? PLAIN : FAINT),
                slack ? length_label(slack, base, WORKING_TIME).text : "no");
    }
}

/* With no column for the people, the way follows the task's name if there is room. */
static void draw_way(const struct row *row, const char *name, struct pen pen)
{
    const char *way = task_way(row->task, row->way).name;
    pen.x += utf8_width(name) + 1;
    if (way && pen_room(&pen) >= 5) {
        pen_putf(&pen, style_of(ACCENT), "(%s)", way);
    }
}

static void draw_row(struct app *app, const struct matrix *matrix, const struct layout *layout,
                     const struct row *row, const char *name, struct pen pen)
{
    const int index = plan_task_index(row->plan, row->task->id);
    const struct outcome *outcome = row->outcome;
    struct text after = {0};
    draw_mark(app, row->task,
              outcome && (outcome->slots[row->booked].end >
                              outcome->problem->activities[row->booked].due ||
                          slot_is_missed(outcome->problem, outcome->slots, row->booked)),
              &pen);
    const struct pen name_cell = {pen.x, pen.y, MIN(pen.x + layout->name - GAP, pen.right)};
    put_cell(app, layout, &pen, index, NAME_COLUMN,
             index == app->task                        ? KEYCAP
             : row->task->progress.stage == STAGE_DONE ? FAINT
                                                       : PLAIN,
             name);
    if (!layout->who) {
        draw_way(row, name, name_cell);
    }
    add_after(row->plan, index, layout->after - GAP, &after);
    put_cell(app, layout, &pen, index, AFTER_COLUMN, FAINT, text_string(&after));
    text_free(&after);
    draw_times(app, matrix, layout, row, &pen);
    pen_put(&pen, style_of(FAINT), " │ ");
    if (outcome) {
        draw_booking(&app->document, row, layout, &pen);
    }
}

static void click_fold(struct app *app, int first, int second)
{
    (void)first;
    (void)second;
    fold_toggle(app);
}

static void draw_fold(struct app *app, int hidden, struct rect row)
{
    struct pen pen = pen_in(row, 0);
    app_hot_spot(app, row, click_fold, 0, 0);
    pen_cell(&pen, style_of(ACCENT), "✓", MARK_WIDTH, ALIGN_LEFT);
    pen_putf(&pen, style_of(FAINT), "%s folded away; ", label_count(hidden, "done task").text);
    pen_put(&pen, style_of(KEYCAP), "_");
    pen_put(&pen, style_of(FAINT), hidden > 1 ? " shows them" : " shows it");
}

void matrix_draw(struct app *app, struct rect area)
{
    struct matrix *matrix = app_state(app, VIEW_PLAN);
    const struct plan *plan = app_plan(app);
    const struct rect headings = rect_cut_top(&area, 1);
    int count = 0;
    int *shown = fold_list_shown(app, &count);
    if (count < plan->task_count) {
        draw_fold(app, plan->task_count - count, rect_cut_top(&area, 1));
    }
    app->page = area.height;
    matrix->first_row =
        scroll_to_show(matrix->first_row, place_among(shown, count, app->task), area.height, count);
    struct layout layout = lay_out(app, matrix, area, shown + matrix->first_row,
                                   CLAMP(count - matrix->first_row, 0, area.height));
    free(shown);
    const char **names = NEW(const char *, layout.row_count);
    for (int r = 0; r < layout.row_count; r++) {
        names[r] = layout.rows[r].task->name;
    }
    struct pieces stubs = stubs_of(names, layout.row_count, layout.name - GAP, "…");
    draw_headings(app, matrix, &layout, pen_in(headings, 0));
    for (int r = 0; r < layout.row_count; r++) {
        draw_row(app, matrix, &layout, &layout.rows[r], stubs.items[r], pen_in(area, r));
    }
    pieces_free(&stubs);
    free(names);
    free(layout.rows);
    free(layout.heading_widths);
    lineup_free(&layout.lineup);
}
