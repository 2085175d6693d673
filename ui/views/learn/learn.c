/* The Learn screen: Q-learning in the open. */
#include "base/utf8.h"
#include "ui/actions/files.h"
#include "ui/actions/general.h"
#include "ui/actions/movement.h"
#include "ui/views/learn/actions.h"
#include "ui/views/learn/curves.h"
#include "ui/views/learn/heatmap.h"
#include "ui/views/learn/linear.h"
#include "ui/views/learn/pace.h"
#include "ui/views/learn/step.h"
#include "ui/views/learn/teaching.h"
#include "ui/widgets/chart.h"
#include "ui/widgets/detail.h"

#include <stdlib.h>

enum { LEAST_CURVE_WIDTH = 28, FEWEST_MAP_ROWS = 7, ENOUGH_MAP_ROWS = 10, GAP = 2 };

static const char way_out[] = "Press w for qlinear, which keeps 20 weights in place of a table, "
                              "and learns on a plan of any size.";

static void draw_status(const struct learn_screen *screen, struct rect row)
{
    const struct training *training = screen->training;
    const struct learner *learner = training->learner;
    const double *values = learner->method.values;
    const bool greek = draw_has_unicode();
    const bool boltzmann = learner->epsilon < 0;
    const struct label pace = label_of("%s %s",
                                       training_has_diverged(training) ? "diverged,"
                                       : training_is_over(training)    ? "ended,"
                                       : screen->running               ? "►"
                                                                       : "paused,",
                                       learn_speed_name(screen));
    struct pen right = pen_in(rect_cut_right(&row, utf8_width(pace.text)), 0);
    pen_put(&right, style_of(screen->running ? GOOD : FAINT), pace.text);
    struct pen pen = pen_in(row, 0);
    pen.right--;
    pen_offer(&pen, style_of(KEYCAP), learner->method.solver->name, GAP);
    pen_offer(&pen, style_of(STRONG),
              label_of("episode %d/%d", training->episode + (training->step > 0),
                       training_length(training))
                  .text,
              GAP);
    pen_offer(&pen, style_of(PLAIN),
              label_of(learner->tau >= 100 && boltzmann ? "%s %.0f" : "%s %.3g",
                       boltzmann ? (greek ? "τ" : "tau") : (greek ? "ε" : "epsilon"),
                       boltzmann ? learner->tau : learner->epsilon)
                  .text,
              GAP);
    pen_offer(&pen, style_of(PLAIN),
              label_of("%s %g", greek ? "α" : "alpha", values[LEARNER_ALPHA]).text, GAP);
    pen_offer(&pen, style_of(PLAIN),
              label_of("%s %g", greek ? "γ" : "gamma", values[LEARNER_GAMMA]).text, GAP);
    if (training->linear) {
        pen_offer(&pen, style_of(PLAIN),
                  label_of("%s %g", greek ? "λ" : "lambda", values[QLINEAR_LAMBDA]).text, GAP);
    }
    if (training->finished) {
        const double best = training->episodes[training->finished - 1].series[SERIES_BEST];
        const bool optimal = best == screen->least_finish.length;
        pen_offer(&pen, style_of(optimal ? GOOD : PLAIN), label_of("best %g", best).text, GAP);
    }
    pen_offer(&pen, style_of(FAINT), label_of("seed %llu", (unsigned long long)screen->seed).text,
              GAP);
}

/* The cell of the latest step. */
static void follow_episode(struct learn_screen *screen)
{
    const struct learner *learner = screen->training->learner;
    const int step = (learner->update_count ? learner->update_count : learner->rollout.length) - 1;
    screen->row = step < 0 ? 0 : grid_row_of_step(&screen->grid, step);
    screen->column = step < 0 ? 0 : learner->rollout.order[step];
}

static void draw_episode(struct app *app, const struct learn_screen *screen, struct rect area)
{
    const struct training *training = screen->training;
    const struct rollout *rollout = &training->learner->rollout;
    struct slot *slots = NEW(struct slot, training->problem->task_count);
    for (int t = 0; t < training->problem->task_count; t++) {
        slots[t] = rollout->partial->placed[t] ? rollout->partial->slots[t]
                                               : (struct slot){.start = TICK_NEVER};
    }
    struct chart chart;
    chart_of_slots(&chart, training->problem, slots);
    chart.task = rollout->length && training->step ? rollout->order[rollout->length - 1] : -1;
    if (training->learner->update_count) {
        chart.task = rollout->order[training->learner->update_count - 1];
    }
    const int lanes = area.height - chart_ruler_rows(&chart, area.height);
    const int lane = chart_lane_of(&chart, chart.task);
    chart.first_lane = screen->running ? 0 : scroll_to_show(0, lane, lanes, chart.lane_count);
    chart_fit(&chart, (struct span){0, MAX(training->horizon, rollout->finish)}, area.width);
    chart_draw(app, &chart, area);
    chart_free(&chart);
    free(slots);
}

static void draw_verdict(const struct learn_screen *screen, struct rect row)
{
    struct text verdict = {0};
    convergence_describe(screen->training, screen->least_finish, &verdict);
    draw_wrapped(row,
                 style_of(convergence_phase(screen->training) == PHASE_SETTLED ? KEYCAP : STRONG),
                 text_string(&verdict));
    text_free(&verdict);
}

static void draw_spread(const struct learn_screen *screen, struct rect row)
{
    struct text words = {0};
    if (screen->spread.seeds) {
        spread_describe(&screen->spread, &words);
    }
    draw_wrapped(row, style_of(PLAIN), text_string(&words));
    text_free(&words);
}

static void draw_map_and_curves(struct app *app, const struct learn_screen *screen,
                                struct rect area)
{
    const int width = heatmap_width(
        screen, MIN(area.width * 5 / 8, area.width - LEAST_CURVE_WIDTH - GAP), area.height);
    heatmap_draw(app, rect_cut_left(&area, width));
    rect_cut_left(&area, GAP);
    curves_draw(app, area);
}

static void draw_linear(struct app *app, const struct learn_screen *screen, struct rect area)
{
    const int chart_rows = MIN(screen->training->problem->worker_count + 2,
                               linear_spare_rows(screen, area) - screen->shows_spread);
    if (chart_rows >= 3) {
        draw_episode(app, screen, rect_cut_bottom(&area, chart_rows));
    }
    draw_spread(screen, rect_cut_bottom(&area, screen->shows_spread));
    linear_draw(app, area);
}

static void draw(struct app *app, struct rect area)
{
    struct learn_screen *screen = learn_state(app);
    if (learn_is_stuck_on_table(app)) {
        rect_cut_top(&area, 1);
        draw_wrapped(area, style_of(ACCENT), way_out);
        return;
    }
    if (app->document.stuck || !screen->problem || !screen->problem->task_count) {
        detail_draw_advice(app, area);
        return;
    }
    if (!screen->training) {
        rect_cut_top(&area, 1);
        rect_cut_top(&area, 1 + draw_wrapped(area, style_of(WARNING), screen->refusal.message));
        if (!screen->method.solver->learner->step) {
            rect_cut_top(&area, 1 + draw_wrapped(area, style_of(ACCENT), way_out));
        }
        draw_wrapped(area, style_of(PLAIN),
                     "Press s for the settings, m for another learner, or L for a lesson.");
        return;
    }
    if (!screen->pointing && !screen->training->linear) {
        follow_episode(screen);
    }
    const int air = area.height >= 30;
    if (screen->lesson && !screen->hides_caption) {
        rect_cut_top(&area, air + draw_wrapped(area, style_of(ACCENT), screen->lesson->caption));
    }
    draw_status(screen, rect_cut_top(&area, 1 + air));
    if (screen->training->linear) {
        draw_linear(app, screen, area);
        return;
    }
    const int choice_rows = area.height >= 26 && screen->grid.columns > 12 ? 2 : 1;
    const int text_rows = choice_rows + screen->shows_spread + 4 + 3 * air;
    const int lanes = screen->training->problem->worker_count + 1;
    const int unused_room =
        area.height - text_rows - CLAMP(screen->grid.rows + 2, FEWEST_MAP_ROWS, ENOUGH_MAP_ROWS);
    const int chart_rows = MIN(MIN(lanes, unused_room), MAX(area.height / 5, 4));
    if (chart_rows >= 2) {
        draw_episode(app, screen, rect_cut_bottom(&area, chart_rows));
    }
    struct rect text = rect_cut_bottom(&area, text_rows);
    draw_map_and_curves(app, screen, area);
    rect_cut_top(&text, air);
    draw_verdict(screen, rect_cut_top(&text, 1));
    draw_spread(screen, rect_cut_top(&text, screen->shows_spread));
    rect_cut_top(&text, air);
    step_draw_choice(screen, rect_cut_top(&text, choice_rows));
    step_draw_update(screen, rect_cut_top(&text, 2));
    if (screen->pointing || screen->training->step) {
        step_draw_cursor(screen, text);
    }
}

static void move(struct app *app, int across, int down)
{
    struct learn_screen *screen = learn_state(app);
    if (screen->training) {
        screen->pointing = true;
        /* A decision's heatmap changes size, so drawing it keeps the cursor within. */
        const bool linear = screen->training->linear != NULL;
        screen->row = CLAMP(screen->row + down, 0, linear ? MOST_ACTIONS : screen->grid.rows - 1);
        screen->column =
            CLAMP(screen->column + across, 0, linear ? MOST_ACTIONS : screen->grid.columns - 1);
    }
}

static const char *bar(const struct app *app)
{
    const struct training *training = learn_state(app)->training;
    if (!training) {
        return "w m s L";
    }
    return training->step ? "Space → n > s r f g L o m a z v E" : "Space → L m > s f v";
}

static const struct action_group *const groups[] = {
    &learn_actions, &teaching_actions, &file_actions, &general_actions, &move_actions, NULL};

const struct view learn_view = {.name = "Learn",
                                .tab = TAB_LEARN,
                                .state_size = sizeof(struct learn_screen),
                                .groups = groups,
                                .draw = draw,
                                .move = move,
                                .bar = bar,
                                .tick = learn_tick,
                                .release = learn_release};
