/* The Gantt screen: the schedule, and why it is as it is. */
#include "ui/actions/obstacles.h"
#include "ui/actions/shared.h"
#include "ui/actions/task.h"
#include "ui/actions/worker.h"
#include "ui/app/dispatch.h"
#include "ui/widgets/detail.h"
#include "ui/widgets/lanes.h"

#include <stdlib.h>

#define ZOOM_STEP 1.6

struct gantt_screen {
    bool by_task;
    double scale; /* 0: fitted */
    bool dated;   /* when the scale was set */
    tick left;    /* the time at the left edge, unless fitted */
    int lane, first_lane;
    int width;    /* of the chart as last drawn */
    int followed; /* the id of the task that was last scrolled into view */
    struct pieces folded;
};

/* The chart as the screen has it. */
struct scene {
    struct chart chart;
    struct slot *baseline;
    bool *folded;
};

static struct gantt_screen *state_of(const struct app *app)
{
    return app_state(app, VIEW_GANTT);
}

static void unfold(struct gantt_screen *screen, const char *group)
{
    const int at = lanes_find_fold(&screen->folded, group);
    if (at >= 0) {
        free(screen->folded.items[at]);
        screen->folded.items[at] = screen->folded.items[--screen->folded.count];
    }
}

static int bars_width(const struct gantt_screen *screen, const struct chart *chart)
{
    return screen->width - chart_margin(chart, screen->width);
}

static bool scene_begin(struct scene *scene, struct app *app)
{
    struct gantt_screen *screen = state_of(app);
    struct chart *chart = &scene->chart;
    *scene = (struct scene){0};
    if (!chart_of_document(chart, app)) {
        return false;
    }
    const struct plan *plan = chart->problem->plan;
    if (screen->by_task) {
        unfold(screen, chart->task >= 0 ? plan->tasks[chart->task]->group : NULL);
        scene->folded = lanes_by_task(chart, &screen->folded);
    }
    if (plan->baseline) {
        chart->baseline = scene->baseline = schedule_from_bookings(plan, plan->baseline);
    }
    screen->lane = CLAMP(screen->lane, 0, chart->lane_count - 1);
    const struct lane lane = chart->lanes[screen->lane];
    if (chart->task >= 0 && (lane.kind == LANE_GROUP ||
                             !gantt_lane_has(chart->problem, chart->slots, lane, chart->task))) {
        screen->lane = MAX(chart_lane_of(chart, chart->task), 0);
    }
    chart->lane = screen->lane;
    if (screen->scale > 0 && screen->dated == chart->problem->base.dated) {
        axis_set_scale(&chart->axis, screen->scale);
        chart->first = axis_column(&chart->axis, screen->left);
    } else {
        screen->scale = 0;
        chart_fit(chart, chart_extent(chart), screen->width);
    }
    return true;
}

static void scene_end(struct scene *scene)
{
    chart_free(&scene->chart);
    free(scene->baseline);
    free(scene->folded);
}

static void scroll_to(struct gantt_screen *screen, struct chart *chart, int64_t first)
{
    const struct span extent = gantt_extent(chart->problem, chart->slots);
    const int64_t least = axis_column(&chart->axis, extent.start);
    const int64_t most = axis_column(&chart->axis, extent.end) - bars_width(screen, chart) * 3 / 4;
    chart->first = CLAMP(first, least, most);
    screen->scale = chart->axis.scale;
    screen->dated = chart->problem->base.dated;
    /* Just past the edge of the column, so that it rounds back to the same one. */
    screen->left =
        (axis_time(&chart->axis, chart->first - 1) + axis_time(&chart->axis, chart->first) + 1) / 2;
}

static void follow_selection(struct gantt_screen *screen, struct chart *chart)
{
    const int id = chart->task >= 0 ? chart->problem->plan->tasks[chart->task]->id : 0;
    if (id && id != screen->followed && screen->scale > 0) {
        const int width = bars_width(screen, chart);
        const int64_t start = axis_column(&chart->axis, chart->slots[chart->task].start);
        const int64_t end = axis_column(&chart->axis, chart->slots[chart->task].end);
        if (start < chart->first || end >= chart->first + width) {
            scroll_to(screen, chart, start - width / 4);
        }
    }
    screen->followed = id;
}

/* Worker actions apply to the lane's worker, and ask which in any other lane. */
static void select_lane_worker(struct app *app, const struct chart *chart)
{
    const struct lane lane = chart->lanes[chart->lane];
    const struct plan *plan = app_plan(app);
    app->worker = -1;
    app->trade = 0;
    if (lane.kind == LANE_RESOURCE && lane.index < chart->problem->worker_count) {
        app->worker = plan_member_index(plan, &plan->workers,
                                        chart->problem->plan->workers.items[lane.index]->id);
    }
}

static void click(struct app *app, int lane, int task)
{
    struct scene scene;
    const bool again = task >= 0 && task == app->task;
    if (scene_begin(&scene, app)) {
        const struct chart *chart = &scene.chart;
        lane = MIN(lane, chart->lane_count - 1);
        const bool is_task = chart->lanes[lane].kind == LANE_TASK;
        app->task = is_task ? chart_plan_task(chart, app, chart->lanes[lane].index) : task;
        state_of(app)->lane = lane;
        scene_end(&scene);
    }
    if (again) {
        dispatch_key(app, PRESS_ENTER);
    }
}

static void draw(struct app *app, struct rect area)
{
    struct gantt_screen *screen = state_of(app);
    struct scene scene;
    screen->width = area.width;
    if (!scene_begin(&scene, app)) {
        detail_draw_advice(app, area);
        return;
    }
    struct chart *chart = &scene.chart;
    const int detail_rows = area.width >= 150 ? 2 : 3;
    const int legend_rows = screen->by_task ? 1 : 2;
    const int chart_rows = area.height - detail_rows - legend_rows;
    const int lanes = MIN(chart->lane_count, chart_rows - chart_ruler_rows(chart, chart_rows));
    app->page = lanes;
    follow_selection(screen, chart);
    select_lane_worker(app, chart);
    chart->first_lane = screen->first_lane =
        scroll_to_show(screen->first_lane, screen->lane, lanes, chart->lane_count);
    chart->click = click;
    detail_draw(app, rect_cut_bottom(&area, detail_rows));
    const struct rect legend = rect_cut_bottom(&area, legend_rows);
    chart->roomy = chart->letters_bars = !screen->by_task;
    chart_draw(app, chart, area);
    chart_draw_letters(chart, pen_in(legend, 0));
    chart_draw_legend(chart, pen_in(legend, legend_rows - 1));
    scene_end(&scene);
}

static void scroll(struct app *app, int direction)
{
    struct gantt_screen *screen = state_of(app);
    struct scene scene;
    if (scene_begin(&scene, app)) {
        if (screen->scale > 0) {
            scroll_to(screen, &scene.chart, scene.chart.first + direction * screen->width / 4);
        }
        scene_end(&scene);
    }
}

static void move(struct app *app, int across, int down)
{
    struct gantt_screen *screen = state_of(app);
    struct scene scene;
    if (across && screen->by_task) {
        scroll(app, across);
    } else if (scene_begin(&scene, app)) {
        const struct chart *chart = &scene.chart;
        int task = chart->task;
        const tick at = task >= 0 ? (chart->slots[task].start + chart->slots[task].end) / 2
                                  : axis_time(&chart->axis, chart->first);
        screen->lane = CLAMP(screen->lane + down, 0, chart->lane_count - 1);
        if (chart->lanes[screen->lane].kind == LANE_GROUP) {
            task = -1;
        } else if (across && task >= 0) {
            task = lanes_neighbour(chart, screen->lane, task, across);
        } else if (screen->lane != chart->lane || task < 0) {
            task = lanes_nearest(chart, screen->lane, at);
        }
        app->task = chart_plan_task(chart, app, task);
        scene_end(&scene);
    }
}

static void zoom(struct app *app, double factor)
{
    struct gantt_screen *screen = state_of(app);
    struct scene scene;
    if (!scene_begin(&scene, app)) {
        return;
    }
    struct chart *chart = &scene.chart;
    const int width = bars_width(screen, chart);
    const tick pivot = chart->task >= 0 ? chart->slots[chart->task].start
                                        : axis_time(&chart->axis, chart->first + width / 2);
    const int64_t offset = CLAMP(axis_column(&chart->axis, pivot) - chart->first, 0, width * 2 / 3);
    const double scale = chart->axis.scale * factor;
    /* Whole columns to the day keep the ruler even. */
    axis_set_scale(&chart->axis,
                   chart->problem->base.dated && scale > 3 ? (int)(scale + 0.5) : scale);
    scroll_to(screen, chart, axis_column(&chart->axis, pivot) - offset);
    scene_end(&scene);
}

static void zoom_in(struct app *app)
{
    zoom(app, ZOOM_STEP);
}

static void zoom_out(struct app *app)
{
    zoom(app, 1 / ZOOM_STEP);
}

static void fit(struct app *app)
{
    state_of(app)->scale = 0;
}

static const char *needs_zoom(const struct app *app)
{
    return state_of(app)->scale > 0 ? NULL : "The whole schedule is in view; + zooms in.";
}

static void scroll_left(struct app *app)
{
    scroll(app, -1);
}

static void scroll_right(struct app *app)
{
    scroll(app, 1);
}

static void switch_lanes(struct app *app)
{
    state_of(app)->by_task ^= true;
}

static void toggle_fold(struct app *app)
{
    struct gantt_screen *screen = state_of(app);
    struct scene scene;
    if (!scene_begin(&scene, app)) {
        return;
    }
    const struct chart *chart = &scene.chart;
    const char *group = chart->problem->plan->tasks[chart->lanes[screen->lane].index]->group;
    if (!group) {
        app_say(app, WARNING, "This task is in no group; e gives it one.");
    } else if (lanes_find_fold(&screen->folded, group) >= 0) {
        unfold(screen, group);
    } else {
        field_offer(&screen->folded, group);
        while (chart->lanes[screen->lane].kind != LANE_GROUP) {
            screen->lane--;
        }
        app->task = -1;
    }
    scene_end(&scene);
}

static const char *needs_task_lanes(const struct app *app)
{
    return state_of(app)->by_task ? NULL : "Groups fold in the view by task; v shows it.";
}

static void enter(struct app *app)
{
    (app->task >= 0 ? task_open_form : toggle_fold)(app);
}

static const char *needs_bar(const struct app *app)
{
    return state_of(app)->by_task ? NULL : needs_task(app);
}

static const char *bar(const struct app *app)
{
    if (app->task >= 0 && app_plan(app)->site->now.kind) {
        return "& T x i g | v + m b u p _ f z s";
    }
    return app->task < 0 ? "& v z + f o b a u" : "v + g m p x i u f z s V > X T F B o b";
}

static void release(void *state)
{
    pieces_free(&((struct gantt_screen *)state)->folded);
}

static const struct action actions[] = {
    {"Enter", "edit", "Edit the task, or fold the group", enter, needs_bar},
    {"v", "view", "View by worker or by task", switch_lanes, NULL},
    {"+ =", "+/-\tzoom", "Zoom in", zoom_in, NULL},
    {"-", "zoom out", "Zoom out", zoom_out, NULL},
    {"f 0", "fit", "Fit the whole schedule", fit, needs_zoom},
    {"H Shift-←", "earlier", "Scroll to earlier", scroll_left, needs_zoom},
    {"L Shift-→", "later", "Scroll to later", scroll_right, needs_zoom},
    {"z Space", "fold", "Fold or unfold the group", toggle_fold, needs_task_lanes},
    {0},
};

static const struct action_group own = {"The chart", actions};
static const struct action_group *const groups[] = {&own, &task_actions, &worker_actions,
                                                    SHARED_ACTIONS};

const struct view gantt_view = {.name = "Gantt",
                                .tab = TAB_GANTT,
                                .state_size = sizeof(struct gantt_screen),
                                .groups = groups,
                                .draw = draw,
                                .move = move,
                                .bar = bar,
                                .release = release};
