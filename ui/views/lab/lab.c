/* One model of the lab: its keys, and which pane they go to. */
#include "lab/models/table.h"
#include "ui/actions/movement.h"
#include "ui/views/lab/bench.h"
#include "ui/views/lab/editing.h"
#include "ui/views/lab/general.h"
#include "ui/views/lab/panes.h"
#include "ui/views/lab/sources.h"

#define CLOCK_INTERVAL 0.1

static void move_in_numbers(struct bench *bench, int across, int down)
{
    const struct lab_grid *grid = &bench->grid;
    bench->row = CLAMP(bench->row + down, 0, grid->count - 1);
    const int column = MIN(bench->column, grid->rows[bench->row].count - 1) + across;
    if (column < 0 && bench->row) {
        bench->column = grid->rows[--bench->row].count - 1;
    } else if (column == grid->rows[bench->row].count && bench->row + 1 < grid->count) {
        bench->row++;
        bench->column = 0;
    } else {
        bench->column = CLAMP(column, 0, grid->rows[bench->row].count - 1);
    }
}

static void move(struct app *app, int across, int down)
{
    struct bench *bench = bench_of(app);
    if (bench->focus == PANE_NUMBERS) {
        move_in_numbers(bench, across, down);
    } else if (bench->focus == PANE_PICTURE && down) {
        bench->picture_row += down;
    } else {
        bench->method =
            CLAMP(bench_shown(bench) + across + down, 0, bench->model->method_count - 1);
    }
}

/* A number that is typed replaces the cell, as on the Plan screen. */
static bool intercept(struct app *app, const struct event *event)
{
    const bool types = event->kind == EVENT_KEY
                           ? (event->key >= '0' && event->key <= '9') || event->key == '.'
                           : event->kind == EVENT_PASTE;
    if (!types || editing_needs_cell(app)) {
        return false;
    }
    editing_ask_value(app);
    app->overlay->kind->handle(app, app->overlay, event);
    return true;
}

static void edit(struct app *app)
{
    if (bench_of(app)->focus == PANE_NUMBERS) {
        editing_ask_value(app);
    }
    bench_of(app)->focus = PANE_NUMBERS;
}

static void toggle_picture(struct app *app)
{
    struct bench *bench = bench_of(app);
    bench->focus = bench->focus == PANE_PICTURE ? PANE_METHODS : PANE_PICTURE;
}

static void next_pane(struct app *app)
{
    bench_of(app)->focus = (bench_of(app)->focus + 1) % PANE_COUNT;
}

static void previous_pane(struct app *app)
{
    bench_of(app)->focus = (bench_of(app)->focus + PANE_COUNT - 1) % PANE_COUNT;
}

static void stop(struct app *app)
{
    bench_stop(bench_of(app));
}

static void solve_again(struct app *app)
{
    bench_solve(bench_of(app));
}

/* Nothing works on unseen, since a method has no limit of time here. */
static void back(struct app *app)
{
    struct bench *bench = bench_of(app);
    if (bench->focus == PANE_METHODS) {
        bench_stop(bench);
        app_show(app, VIEW_LAB_MODELS);
    }
    bench->focus = PANE_METHODS;
}

static void undo(struct app *app)
{
    bench_step(bench_of(app), -1);
}

static void redo(struct app *app)
{
    bench_step(bench_of(app), 1);
}

static const char *needs_run(const struct app *app)
{
    return bench_is_running(bench_of(app)) ? NULL : "Nothing is being solved.";
}

static const char *needs_stopped_run(const struct app *app)
{
    const struct bench *bench = bench_of(app);
    for (int i = 0; i < bench->model->method_count; i++) {
        if (bench->runs[i].was_stopped) {
            return NULL;
        }
    }
    return "Nothing was stopped. Every change is solved by itself.";
}

static const char *needs_change(const struct app *app)
{
    return bench_of(app)->current ? NULL : "There is nothing to undo.";
}

static const char *needs_undone_change(const struct app *app)
{
    const struct bench *bench = bench_of(app);
    return bench->current + 1 < bench->version_count ? NULL : "There is nothing to redo.";
}

static double tick_lab(struct app *app, bool showing)
{
    if (!showing) {
        return -1;
    }
    bench_poll(bench_of(app));
    return bench_is_running(bench_of(app)) ? CLOCK_INTERVAL : -1;
}

static const char *unsaved(const struct app *app)
{
    const struct lab *lab = lab_of(app);
    for (int i = 0; i < lab_model_count(); i++) {
        const struct bench *bench = &lab->benches[i];
        if (bench->model && bench_version(bench)->is_edited && !bench_version(bench)->is_written) {
            return "The lab has numbers that you changed. Ctrl-S on their model saves them.";
        }
    }
    return NULL;
}

static const char *bar(const struct app *app)
{
    static const char *const bars[PANE_COUNT] = {[PANE_METHODS] = "x r ↓ e p Esc u E",
                                                 [PANE_NUMBERS] = "x Enter + Esc a d u L",
                                                 [PANE_PICTURE] = "x → Esc E"};
    return bars[bench_of(app)->focus];
}

static void next_method(struct app *app)
{
    move(app, 1, 0);
}

static const struct action actions[] = {
    {"e Enter", "edit", "Go to the numbers, and there edit one\tchange value", edit, NULL},
    {"+ =", "+/-\tnudge", "Raise the number", editing_raise, editing_needs_number},
    {"-", "lower", "Lower the number", editing_lower, editing_needs_number},
    {"a", "add", "Add an item to the list\tjob", editing_ask_item, editing_needs_item},
    {"d Del", "delete", "Delete the item from the list\tjob remove", editing_delete_item,
     editing_needs_item},
    {"L", "list", "Type the whole list", editing_ask_list, editing_needs_item},
    {"u", "undo", "Undo", undo, needs_change},
    {"Ctrl-R", "redo", "Redo", redo, needs_undone_change},
    {"x", "stop", "Stop solving, and keep the best so far", stop, needs_run},
    {"r", "rerun", "Solve again, after a stop", solve_again, needs_stopped_run},
    {"p", "picture", "Give the picture the whole window, or not\tenlarge zoom", toggle_picture,
     NULL},
    {"→", "←→\tmethod", "Next method, or next number", next_method, NULL},
    {"Tab", "next pane", "Next pane: methods, numbers, picture", next_pane, NULL},
    {"Shift-Tab", "previous pane", "Previous pane", previous_pane, NULL},
    {"Esc", "back", "Back to the methods, and from there to the models", back, NULL},
    {0},
};

static const struct action_group own = {"A model", actions};
static const struct action_group *const groups[] = {&own, &source_actions, &lab_general_actions,
                                                    &move_actions, NULL};

const struct view lab_view = {.name = "Lab",
                              .tab = NO_TAB,
                              .stands_apart = true,
                              .state_size = sizeof(struct lab),
                              .groups = groups,
                              .draw = lab_panes_draw,
                              .move = move,
                              .bar = bar,
                              .intercept = intercept,
                              .tick = tick_lab,
                              .unsaved = unsaved,
                              .release = lab_release};
