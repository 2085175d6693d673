/* Compare's pane on cost against finish: a chart and a list of the cheapest schedule for each. */
#include "base/utf8.h"
#include "study/difference.h"
#include "ui/model/background_tradeoff.h"
#include "ui/views/compare/panes.h"
#include "ui/widgets/plot.h"

#include <math.h>
#include <stdlib.h>

#define PROGRESS_INTERVAL 0.25

enum column { FINISH, LATER, COST, SAVES, DAYS, VISITS, COLUMNS };
enum {
    LEAST_CHART = 7,
    TALLEST_CHART = 26,
    FOOT_ROWS = 2,
    MARK_WIDTH = 2,
    NARROW = 76,
    ROOMY = 96
};

struct tradeoff_state {
    struct background_tradeoff study;
    bool chosen; /* by the user; until then the cursor follows the promise */
    tick finish; /* of the chosen point, whose place changes as the curve fills in */
    int first;
};

static struct tradeoff_state *state_of(const struct app *app)
{
    return app_state(app, VIEW_TRADEOFF);
}

/* TICK_ALWAYS if there is none. */
static tick promise_of(const struct app *app)
{
    const struct plan *plan = app_plan(app);
    const struct timebase base = plan_timebase(plan);
    return plan->site->finish_by.kind ? moment_tick(plan->site->finish_by, &base, DAY_END)
                                      : TICK_ALWAYS;
}

static int cursor_of(const struct app *app)
{
    const struct tradeoff_state *state = state_of(app);
    const tick limit = state->chosen ? state->finish : promise_of(app);
    int at = state->study.curve->count - 1;
    while (at && state->study.curve->points[at]->score.finish > limit) {
        at--;
    }
    return at;
}

static void choose(struct app *app, int point, int unused)
{
    struct tradeoff_state *state = state_of(app);
    const struct tradeoff *curve = state->study.curve;
    (void)unused;
    if (curve) {
        state->chosen = true;
        state->finish = curve->points[CLAMP(point, 0, curve->count - 1)]->score.finish;
    }
}

/* Across the chart runs working time, so that nights and weekends take no room. */
static int dot_of(const struct plot *plot, const struct tradeoff *curve, tick at)
{
    const struct calendar *anyone = curve->points[0]->problem->anyone;
    const tick first = curve->points[0]->score.finish;
    const tick width = calendar_work(anyone, first, curve->points[curve->count - 1]->score.finish);
    const double share = (double)calendar_work(anyone, first, at) / (double)MAX(width, 1);
    return (int)lround(CLAMP(share, 0, 1) * (plot->width - 1));
}

static bool is_adopted(const struct app *app, const struct outcome *point)
{
    const struct outcome *shown = document_outcome(&app->document);
    return shown && shown->score.finish == point->score.finish &&
           fabs(shown->score.cost - point->score.cost) < 0.005;
}

static void draw_marks(struct app *app, const struct plot *plot, const struct tradeoff *curve)
{
    /* The chosen one comes again last, to lie on top. */
    for (int i = 0; i <= curve->count; i++) {
        const int point = i < curve->count ? i : cursor_of(app);
        const struct score *score = &curve->points[point]->score;
        const struct rect cell =
            plot_cell_at(plot, dot_of(plot, curve, score->finish), score->cost);
        struct pen pen = pen_in(cell, 0);
        const bool adopted = is_adopted(app, curve->points[point]);
        pen_put(&pen,
                style_of(i == curve->count ? SELECTED
                         : adopted         ? GOOD
                                           : ACCENT),
                adopted             ? "◆"
                : i == curve->count ? "●"
                                    : "○");
        app_hot_spot(app, cell, choose, point, 0);
    }
}

/* The schedule on screen, if its finish is within the chart; or NULL. */
static const struct score *shown_in(const struct app *app, const struct tradeoff *curve)
{
    const struct outcome *shown = document_outcome(&app->document);
    return shown && shown->score.finish >= curve->points[0]->score.finish &&
                   shown->score.finish <= curve->points[curve->count - 1]->score.finish
               ? &shown->score
               : NULL;
}

static void draw_dates(const struct app *app, const struct plot *plot, const struct tradeoff *curve)
{
    const struct timebase *base = &curve->points[0]->problem->base;
    struct pen pen = pen_in(plot->legend, 0);
    const struct label last = tick_label(curve->points[curve->count - 1]->score.finish, base);
    pen.x = plot->area.x;
    pen_offer(&pen, style_of(FAINT), tick_label(curve->points[0]->score.finish, base).text, 2);
    pen.right -= utf8_width(last.text);
    if (promise_of(app) >= curve->points[0]->score.finish) {
        const char *const mark = "▲ promised";
        const int x = plot_cell_at(plot, dot_of(plot, curve, promise_of(app)), 0).x;
        if (x >= pen.x && x + utf8_width(mark) < pen.right) {
            pen.x = x;
            pen_put(&pen, style_of(WARNING), mark);
        }
    }
    pen.x = pen.right;
    pen.right += utf8_width(last.text);
    pen_put(&pen, style_of(FAINT), last.text);
}

static void draw_chart(struct app *app, struct rect area, const struct tradeoff *curve)
{
    const struct stroke line = {.style = style_of(ACCENT), .letter = '.'};
    const struct score *shown = shown_in(app, curve);
    const double least = curve->points[curve->count - 1]->score.cost;
    const double most = curve->points[0]->score.cost;
    struct plot plot =
        plot_begin(area, "Least cost for each finish", shown ? fmin(least, shown->cost) : least,
                   shown ? fmax(most, shown->cost) : most, shown ? "◆ as it stands" : "");
    /* A staircase: between two points, the earlier is still the cheapest. */
    double *costs = NEW(double, plot.width);
    for (int i = 0; i < curve->count; i++) {
        for (int x = dot_of(&plot, curve, curve->points[i]->score.finish); x < plot.width; x++) {
            costs[x] = curve->points[i]->score.cost;
        }
    }
    plot_line(&plot, &line, costs);
    plot_end(&plot);
    free(costs);
    if (shown) {
        struct pen pen =
            pen_in(plot_cell_at(&plot, dot_of(&plot, curve, shown->finish), shown->cost), 0);
        pen_put(&pen, style_of(GOOD), "◆");
    }
    draw_marks(app, &plot, curve);
    draw_dates(app, &plot, curve);
}

static struct label cell_of(const struct tradeoff *curve, int point, enum column column)
{
    static const char *const headings[COLUMNS] = {"Finish", "Later by", "Cost",
                                                  "Saves",  "Days",     "Visits"};
    const struct outcome *soonest = curve->points[0];
    const struct problem *problem = soonest->problem;
    if (!problem->base.dated && column >= DAYS) {
        return (struct label){""};
    }
    if (point < 0) {
        return label_of("%s", headings[column]);
    }
    const struct score *score = &curve->points[point]->score;
    const struct difference slip =
        difference_of_finish(problem, soonest->score.finish, score->finish);
    switch (column) {
    case FINISH:
        return tick_label(score->finish, &problem->base);
    case LATER:
        return point ? length_label(slip.finish, &problem->base, slip.measure)
                     : label_of("soonest");
    case COST:
        return cost_label(score->cost, problem->plan);
    case SAVES:
        return point ? cost_label(soonest->score.cost - score->cost, problem->plan) : label_of("·");
    default:
        return label_of("%d", column == DAYS ? score->days : score->visits);
    }
}

static void draw_row(struct app *app, struct pen pen, const struct tradeoff *curve, int point,
                     const int *widths)
{
    const struct style style = style_of(point < 0                 ? STRONG
                                        : point == cursor_of(app) ? SELECTED
                                                                  : PLAIN);
    const int gap = pen_room(&pen) >= ROOMY ? 3 : pen_room(&pen) >= NARROW ? 2 : 1;
    struct text unneeded = {0};
    if (point >= 0) {
        app_hot_spot(app, (struct rect){pen.x, pen.y, pen_room(&pen), 1}, choose, point, 0);
        tradeoff_name_unneeded(curve->points[point], &unneeded);
    }
    pen_cell(&pen, style_of(GOOD), point >= 0 && is_adopted(app, curve->points[point]) ? "◆" : "",
             MARK_WIDTH, ALIGN_LEFT);
    for (int column = 0; column < COLUMNS && widths[column]; column++) {
        pen_cell(&pen, style, cell_of(curve, point, (enum column)column).text,
                 widths[column] + (column == FINISH ? 0 : gap),
                 column == FINISH ? ALIGN_LEFT : ALIGN_RIGHT);
    }
    pen.x += 2;
    pen_put(&pen, style_of(point < 0 ? STRONG : FAINT),
            point < 0 ? "Not needed" : text_string(&unneeded));
    text_free(&unneeded);
}

static void draw_list(struct app *app, struct rect area, const struct tradeoff *curve)
{
    struct tradeoff_state *state = state_of(app);
    int widths[COLUMNS] = {0};
    for (int column = 0; column < COLUMNS; column++) {
        for (int point = -1; point < curve->count; point++) {
            widths[column] =
                MAX(widths[column], utf8_width(cell_of(curve, point, (enum column)column).text));
        }
    }
    app->page = MAX(area.height - 1, 1);
    state->first = scroll_to_show(state->first, cursor_of(app), app->page, curve->count);
    draw_row(app, pen_in(area, 0), curve, -1, widths);
    for (int row = 0; row < MIN(app->page, curve->count - state->first); row++) {
        draw_row(app, pen_in(area, row + 1), curve, state->first + row, widths);
    }
}

static void draw_foot(const struct app *app, struct rect area, const struct tradeoff *curve)
{
    const int cursor = cursor_of(app);
    const bool busy = background_tradeoff_is_busy(&state_of(app)->study);
    struct text names = {0};
    struct pen pen = pen_in(area, 0);
    if (tradeoff_name_unneeded(curve->points[cursor], &names)) {
        pen_putf(&pen, style_of(PLAIN), "Not needed: %s", text_string(&names));
    } else {
        pen_put(&pen, style_of(PLAIN), "Everyone is needed.");
    }
    text_free(&names);
    pen = pen_in(area, 1);
    if (busy) {
        pen_offer(&pen, style_of(ACCENT), label_of("Filling in, %.0f%%.", 100 * curve->done).text,
                  1);
    }
    if (curve->count == 1 && !busy) {
        pen_put(&pen, style_of(FAINT), "No later finish was found that costs less.");
    } else {
        pen_putf(&pen, style_of(FAINT), "%d of %d. Enter takes it and promises its finish.",
                 cursor + 1, curve->count);
    }
}

static const char *why_none(const struct app *app)
{
    if (!plan_has_prices(app_plan(app))) {
        return "Nothing has a price yet. Give rates or day rates on Crew (3), to see what each "
               "finish date costs.";
    }
    if (!app_plan(app)->task_count || app->document.stuck) {
        return "There is no schedule to price yet.";
    }
    return NULL;
}

static const char *needs_curve(const struct app *app)
{
    const struct background_tradeoff *study = &state_of(app)->study;
    return why_none(app)                        ? why_none(app)
           : study->curve                       ? NULL
           : background_tradeoff_is_busy(study) ? "Looking for the soonest finish first…"
                                                : "No schedule was found in the time.";
}

static void draw(struct app *app, struct rect area)
{
    panes_draw(app, &area);
    if (needs_curve(app)) {
        rect_cut_top(&area, 1);
        draw_wrapped(area, style_of(FAINT), needs_curve(app));
        return;
    }
    const struct tradeoff *curve = state_of(app)->study.curve;
    draw_foot(app, rect_cut_bottom(&area, FOOT_ROWS), curve);
    /* By the window alone, so that nothing moves as points are found. */
    const int chart_rows = MIN(area.height * 9 / 16, TALLEST_CHART);
    if (chart_rows >= LEAST_CHART && curve->count > 1) {
        draw_chart(app, rect_cut_top(&area, chart_rows), curve);
        rect_cut_top(&area, area.height > 10);
    }
    draw_list(app, area, curve);
}

static void move(struct app *app, int across, int down)
{
    if (state_of(app)->study.curve) {
        choose(app, cursor_of(app) + across + down, 0);
    }
}

static double tick_curve(struct app *app, bool showing)
{
    struct background_tradeoff *study = &state_of(app)->study;
    background_tradeoff_follow(study, &app->document, showing && !why_none(app));
    return showing && background_tradeoff_is_busy(study) ? PROGRESS_INTERVAL : -1;
}

static void adopt(struct app *app)
{
    const struct tradeoff *curve = state_of(app)->study.curve;
    const int cursor = cursor_of(app);
    struct plan *draft = app_draft(app);
    tradeoff_adopt(curve, cursor, draft);
    choose(app, cursor, 0);
    const struct moment promise = draft->site->finish_by;
    const struct label when = promise.kind == MOMENT_DATE
                                  ? date_day_label(date_day_of(promise.value))
                                  : cell_of(curve, cursor, FINISH);
    app_commit(app, draft, EDIT_ADOPTS, "Promised for %s", when.text);
}

static const char *bar(const struct app *app)
{
    (void)app;
    return "Enter ↓ ! u v o c";
}

static void release(void *state)
{
    background_tradeoff_free(&((struct tradeoff_state *)state)->study);
}

static const struct action actions[] = {
    {"Enter", "adopt", "Adopt this schedule, and promise its finish", adopt, needs_curve},
    {0},
};

static const struct action_group own = {"Cost", actions};
static const struct action_group *const groups[] = {&own, COMPARE_ACTIONS};

const struct view tradeoff_view = {
    .name = "Compare",
    .tab = TAB_COMPARE,
    .groups = groups,
    .state_size = sizeof(struct tradeoff_state),
    .draw = draw,
    .move = move,
    .bar = bar,
    .tick = tick_curve,
    .release = release,
};
