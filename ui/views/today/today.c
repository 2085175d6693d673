/* The Today screen: who does what, where and with whom, for a day or for three weeks. */
#include "base/utf8.h"
#include "chart/days.h"
#include "ui/actions/exporting.h"
#include "ui/actions/obstacles.h"
#include "ui/actions/shared.h"
#include "ui/actions/task.h"
#include "ui/actions/worker.h"
#include "ui/app/dispatch.h"
#include "ui/overlay/picker.h"
#include "ui/views/today/board.h"
#include "ui/widgets/detail.h"

#include <stdlib.h>

enum reach { REACH_TODAY, REACH_TOMORROW, REACH_WEEKS, REACH_COUNT };

struct today_screen {
    bool looks_ahead;
    tick today;  /* as last seen; when the plan moves on to another day, so does the screen */
    tick offset; /* of the day shown from that */
    int whose;   /* a worker's id, or 0 for the whole crew */
    int cursor, first_line;
    bool is_placed; /* the cursor has been, since the screen or its day came into view */
    /* What the cursor was on, so that it stays there while a search moves things about. */
    struct {
        int task_id, row;
        tick day;
    } followed;
};

static struct today_screen *state_of(const struct app *app)
{
    return app_state(app, VIEW_TODAY);
}

/* NULL unless there is one with dates. It may be a moment out of date. */
static const struct outcome *shown_outcome(const struct app *app)
{
    const struct outcome *outcome = app->document.stuck ? NULL : app->document.outcome;
    return outcome && outcome->problem->task_count && outcome->problem->base.dated ? outcome : NULL;
}

static struct span shown_period(struct today_screen *screen, const struct problem *problem)
{
    if (screen->today != day_today(problem)) {
        screen->today = day_today(problem);
        screen->offset = 0;
        screen->cursor = screen->first_line = screen->followed.task_id = 0;
        screen->is_placed = false;
    }
    return screen->looks_ahead ? day_span(screen->today, LOOK_AHEAD_DAYS)
                               : day_span(screen->today + screen->offset, 1);
}

static int shown_worker(const struct today_screen *screen, const struct plan *plan)
{
    return screen->whose ? plan_member_index(plan, &plan->workers, screen->whose) : WHOLE_CREW;
}

static int task_id_of(const struct agenda *agenda, const struct agenda_entry *entry)
{
    return entry->task < 0 ? 0 : agenda->outcome->problem->plan->tasks[entry->task]->id;
}

/* A closure stands for the task that caused it, which is mostly long done. */
static bool is_history(const struct agenda_entry *entry)
{
    return entry->done || entry->kind == AGENDA_CLOSURE;
}

/* The first task that is still to be done, or else the top. */
static int first_to_do(const struct agenda *agenda)
{
    for (int i = 0; i < agenda->count; i++) {
        if (agenda->entries[i].task >= 0 && !is_history(&agenda->entries[i])) {
            return i;
        }
    }
    return 0;
}

static void find_cursor(struct today_screen *screen, const struct agenda *agenda)
{
    int best = 0;
    screen->cursor = CLAMP(screen->cursor, 0, agenda->count - 1);
    const int old = screen->cursor;
    for (int i = 0; screen->followed.task_id && i < agenda->count; i++) {
        const struct agenda_entry *entry = &agenda->entries[i];
        const int likeness = 1 + 4 * (entry->day == screen->followed.day) +
                             2 * (entry->row == screen->followed.row) + (i == old);
        if (task_id_of(agenda, entry) == screen->followed.task_id && likeness > best) {
            best = likeness;
            screen->cursor = i;
        }
    }
    if (!screen->is_placed && agenda->count && is_history(&agenda->entries[screen->cursor])) {
        screen->cursor = first_to_do(agenda);
        screen->followed.task_id = 0;
    }
    screen->is_placed = true;
}

static bool begin_agenda(struct app *app, struct agenda *agenda)
{
    struct today_screen *screen = state_of(app);
    const struct outcome *outcome = shown_outcome(app);
    if (outcome) {
        *agenda = agenda_make(outcome, shown_worker(screen, outcome->problem->plan),
                              shown_period(screen, outcome->problem));
        find_cursor(screen, agenda);
    }
    return outcome != NULL;
}

/* So that the keys for a task and for a worker apply to the line that the cursor is on. */
static void select_entry(struct app *app, const struct agenda *agenda, int index)
{
    struct today_screen *screen = state_of(app);
    const struct plan *plan = app_plan(app);
    app->task = app->worker = -1;
    app->trade = screen->followed.task_id = 0;
    screen->followed.day = agenda->first_day;
    if (index < 0 || index >= agenda->count) {
        return;
    }
    const struct agenda_entry *entry = &agenda->entries[index];
    screen->cursor = index;
    screen->followed.task_id = task_id_of(agenda, entry);
    screen->followed.row = entry->row;
    screen->followed.day = entry->day;
    if (entry->task >= 0) {
        app->task = plan_task_index(plan, screen->followed.task_id);
    }
    if (entry->worker != NOBODY) {
        const int id = agenda->outcome->problem->plan->workers.items[entry->worker]->id;
        app->worker = plan_member_index(plan, &plan->workers, id);
    }
}

static void go_to_top(struct app *app)
{
    struct today_screen *screen = state_of(app);
    struct agenda agenda;
    screen->first_line = 0;
    if (begin_agenda(app, &agenda)) {
        select_entry(app, &agenda, first_to_do(&agenda));
        agenda_free(&agenda);
    }
}

static void show_day(struct app *app, tick day)
{
    struct today_screen *screen = state_of(app);
    screen->looks_ahead = false;
    screen->today = day_today(shown_outcome(app)->problem);
    screen->offset = CLAMP(day, -DATED_LIMIT / DAY, DATED_LIMIT / DAY) - screen->today;
    go_to_top(app);
}

static void show_reach(struct app *app, int reach, int unused)
{
    (void)unused;
    const struct outcome *outcome = shown_outcome(app);
    if (reach == REACH_WEEKS) {
        state_of(app)->looks_ahead = true;
        go_to_top(app);
    } else if (outcome) {
        const tick today = day_today(outcome->problem);
        show_day(app, reach == REACH_TODAY ? today : day_step(outcome, today, 1));
    }
}

/* REACH_COUNT for any other day. */
static enum reach shown_reach(const struct today_screen *screen, const struct outcome *outcome)
{
    return screen->looks_ahead                                                     ? REACH_WEEKS
           : !screen->offset                                                       ? REACH_TODAY
           : screen->today + screen->offset == day_step(outcome, screen->today, 1) ? REACH_TOMORROW
                                                                                   : REACH_COUNT;
}

static void click(struct app *app, int index, int unused)
{
    (void)unused;
    struct agenda agenda;
    if (begin_agenda(app, &agenda)) {
        const bool again = index == state_of(app)->cursor;
        select_entry(app, &agenda, index);
        agenda_free(&agenda);
        if (again) {
            dispatch_key(app, PRESS_ENTER);
        }
    }
}

static void draw_heading(struct app *app, const struct agenda *agenda, struct rect row)
{
    const struct today_screen *screen = state_of(app);
    const struct problem *problem = agenda->outcome->problem;
    const bool is_next = day_step(agenda->outcome, screen->today, 1) == screen->today + 1;
    const char *const names[REACH_COUNT] = {"Today", is_next ? "Tomorrow" : "Next day",
                                            "Three weeks"};
    const int shown = (int)shown_reach(screen, agenda->outcome);
    for (int reach = REACH_COUNT - 1; reach >= 0; reach--) {
        const struct rect tab = rect_cut_right(&row, utf8_width(names[reach]) + 2);
        struct pen pen = pen_in(tab, 0);
        pen_putf(&pen, style_of(reach == shown ? ACCENT : FAINT), reach == shown ? "[%s]" : " %s ",
                 names[reach]);
        app_hot_spot(app, tab, show_reach, reach, 0);
    }
    struct text title = {0};
    if (agenda->worker != WHOLE_CREW) {
        text_addf(&title, "%s: ", problem_resource_name(problem, agenda->worker));
    }
    text_add(&title, agenda_period_label(agenda).text);
    rect_cut_right(&row, 1);
    draw_rule(row, text_string(&title));
    text_free(&title);
}

/* A cell has room only for a name. */
static void draw_cell_detail(const struct agenda *agenda, const struct agenda_entry *entry,
                             struct rect area)
{
    struct text words = {0};
    text_addf(&words, "%s: %s", agenda_heading(agenda, entry, true), entry->what);
    draw_rule(rect_cut_top(&area, 1), text_string(&words));
    text_clear(&words);
    text_addf(&words, "%s %s", date_day_label(day_date(agenda->outcome->problem, entry->day)).text,
              entry->hours);
    agenda_add_details(entry, &words);
    draw_wrapped(area, style_of(PLAIN), text_string(&words));
    text_free(&words);
}

static void draw_advice(const struct app *app, struct rect area)
{
    if (app_plan(app)->task_count && needs_dates(app)) {
        rect_cut_top(&area, 1);
        draw_wrapped(area, style_of(ACCENT),
                     "This screen shows who does what on each day, and prints it. The plan has no "
                     "dates yet: press D to set the start date.");
    } else {
        detail_draw_advice(app, area);
    }
}

static void draw(struct app *app, struct rect area)
{
    struct today_screen *screen = state_of(app);
    struct agenda agenda;
    if (!begin_agenda(app, &agenda)) {
        draw_advice(app, area);
        return;
    }
    /* An open question is about what was selected when it was asked. */
    if (!app->overlay) {
        select_entry(app, &agenda, screen->cursor);
    }
    draw_heading(app, &agenda, rect_cut_top(&area, 1));
    const struct rect detail = rect_cut_bottom(&area, area.height > 24 ? 3 : 2);
    if (screen->looks_ahead && agenda.count &&
        agenda.entries[screen->cursor].kind != AGENDA_MISSED) {
        draw_cell_detail(&agenda, &agenda.entries[screen->cursor], detail);
    } else {
        detail_draw(app, detail);
    }
    rect_cut_top(&area, draw_wrapped(area, style_of(ACCENT), agenda_excuse(&agenda)));
    struct board board = {&agenda, screen->cursor, screen->first_line, click};
    if (board_draw(app, &board, area)) {
        draw_box_more(area);
    }
    screen->first_line = board.first_line;
    app->page = area.height;
    agenda_free(&agenda);
}

/* Up or down the list, or in the weeks' tables the column. */
static int entry_below(const struct agenda *agenda, int from, int down)
{
    const int direction = down > 0 ? 1 : -1;
    const struct agenda_entry *origin = &agenda->entries[from];
    int found = from;
    for (int i = from + direction; down && i >= 0 && i < agenda->count; i += direction) {
        const struct agenda_entry *entry = &agenda->entries[i];
        if ((entry->day - origin->day) % WEEK_DAYS == 0 || entry->kind == AGENDA_MISSED ||
            origin->kind == AGENDA_MISSED) {
            found = i;
            down -= direction;
        }
    }
    return found;
}

/* On the nearest day that way which has any, the entry in the nearest row. */
static int entry_beside(const struct agenda *agenda, int from, int across)
{
    const struct agenda_entry *entries = agenda->entries;
    int found = from;
    for (int i = from; i >= 0 && i < agenda->count; i += across) {
        if (entries[i].day == entries[from].day) {
            continue;
        }
        if (found == from || (entries[i].day == entries[found].day &&
                              abs(entries[i].row - entries[from].row) <
                                  abs(entries[found].row - entries[from].row))) {
            found = i;
        }
    }
    return found;
}

static void move(struct app *app, int across, int down)
{
    const struct today_screen *screen = state_of(app);
    struct agenda agenda;
    if (!begin_agenda(app, &agenda)) {
        return;
    }
    if (across && !screen->looks_ahead) {
        show_day(app, day_step(agenda.outcome, agenda.first_day, across));
    } else if (agenda.count) {
        select_entry(app, &agenda,
                     across ? entry_beside(&agenda, screen->cursor, across)
                            : entry_below(&agenda, screen->cursor, down));
    }
    agenda_free(&agenda);
}

static void next_day(struct app *app)
{
    move(app, 1, 0);
}

static void next_reach(struct app *app)
{
    const enum reach reach = shown_reach(state_of(app), shown_outcome(app));
    show_reach(app,
               reach == REACH_TODAY   ? REACH_TOMORROW
               : reach == REACH_WEEKS ? REACH_TODAY
                                      : REACH_WEEKS,
               0);
}

static void back_to_today(struct app *app)
{
    show_reach(app, REACH_TODAY, 0);
}

static void enter(struct app *app)
{
    if (state_of(app)->looks_ahead) {
        show_day(app, state_of(app)->followed.day);
    } else {
        task_open_form(app);
    }
}

static void take_whose(struct app *app, struct subject subject, int id)
{
    (void)subject;
    state_of(app)->whose = id;
    go_to_top(app);
}

static void choose_whose(struct app *app)
{
    const struct members *workers = &app_plan(app)->workers;
    struct picker *picker = picker_open(app, "Whose days?", take_whose, (struct subject){0});
    picker_add(picker, 0, "The whole crew", "", PLAIN);
    for (int w = 0; w < workers->count; w++) {
        picker_add(picker, workers->items[w]->id, workers->items[w]->name, "", PLAIN);
    }
    if (!state_of(app)->whose && app->worker >= 0) {
        picker_select(picker, workers->items[app->worker]->id);
    }
}

static void ask_sheet(struct app *app, enum sheet_form form)
{
    struct today_screen *screen = state_of(app);
    file_ask_sheet(app, form, shown_worker(screen, app_plan(app)),
                   shown_period(screen, shown_outcome(app)->problem));
}

static void print(struct app *app)
{
    ask_sheet(app, SHEET_PAGE);
}

static void save_text(struct app *app)
{
    ask_sheet(app, SHEET_TEXT);
}

static const char *needs_entry(const struct app *app)
{
    return needs_dated_schedule(app)    ? needs_dated_schedule(app)
           : state_of(app)->looks_ahead ? NULL
                                        : needs_task(app);
}

static const char *bar(const struct app *app)
{
    if (needs_dates(app)) {
        return "D a w u q";
    }
    return state_of(app)->looks_ahead ? "& P t v f Enter T x i b g u"
                                      : "& P t v → T x i b g f | Enter u";
}

static double note_showing(struct app *app, bool showing)
{
    state_of(app)->is_placed &= showing;
    return -1;
}

static const struct action actions[] = {
    {"P Ctrl-P", "print", "Print what is shown, as a page", print, needs_dated_schedule},
    {"t", "text", "Save what is shown as text, for a phone\tsheet send message", save_text,
     needs_dated_schedule},
    {"v", "view", "Show today, tomorrow or the next three weeks", next_reach, needs_dated_schedule},
    {"→ l", "←→\tday", "Go to the next day", next_day, needs_dated_schedule},
    {"Esc", "today", "Back to today", back_to_today, NULL},
    {"f", "for whom", "Show one worker's days, or the whole crew's", choose_whose, needs_workers},
    {"Enter", "open", "Edit the task; in three weeks, open its day", enter, needs_entry},
    {0},
};

static const struct action_group own = {"Today", actions};
static const struct action_group *const groups[] = {&own, &task_actions, &worker_actions,
                                                    SHARED_ACTIONS};

const struct view today_view = {.name = "Today",
                                .tab = TAB_TODAY,
                                .state_size = sizeof(struct today_screen),
                                .groups = groups,
                                .draw = draw,
                                .move = move,
                                .bar = bar,
                                .tick = note_showing};
