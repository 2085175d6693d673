/* The layout of Learn for a learner with no table. */
#include "ui/views/learn/linear.h"

#include "ui/views/learn/curves.h"
#include "ui/views/learn/decision.h"
#include "ui/views/learn/weights.h"
#include "ui/views/learn/yardsticks.h"

enum {
    TEXT_ROWS = 4,
    ROOMY_ROWS = WEIGHTS + 3 + TEXT_ROWS + 3,
    LEAST_WEIGHTS_WIDTH = 40,
    MOST_WEIGHTS_WIDTH = 60,
    LEAST_CURVE_ROWS = 7,
    GAP = 2
};

int linear_spare_rows(const struct learn_screen *screen, struct rect area)
{
    return screen->close_up == CLOSE_UP_NONE ? area.height - ROOMY_ROWS : 0;
}

static void draw_panels(struct app *app, const struct moment_table *table, struct rect area)
{
    const struct learn_screen *screen = learn_state(app);
    if (screen->close_up == CLOSE_UP_MAP) {
        decision_draw_map(app, table, area);
    } else if (screen->close_up == CLOSE_UP_WEIGHTS) {
        weights_draw(screen, area);
    } else if (screen->close_up == CLOSE_UP_CURVE) {
        curves_draw(app, area);
    } else {
        weights_draw(screen, rect_cut_left(&area, CLAMP(area.width / 3, LEAST_WEIGHTS_WIDTH,
                                                        MOST_WEIGHTS_WIDTH)));
        rect_cut_left(&area, GAP - (area.width < LEAST_WEIGHTS_WIDTH));
        curves_draw(app, rect_cut_top(&area, MAX(area.height * 3 / 5, LEAST_CURVE_ROWS)));
        rect_cut_top(&area, area.height > LEAST_CURVE_ROWS);
        decision_draw_map(app, table, area);
    }
}

void linear_draw(struct app *app, struct rect area)
{
    const struct learn_screen *screen = learn_state(app);
    const bool diverged = training_has_diverged(screen->training);
    const bool roomy = area.height >= ROOMY_ROWS;
    struct moment_table table;
    struct text verdict = {0};
    moment_tabulate(learn_moment(screen), &table);
    convergence_describe(screen->training, screen->least_finish, &verdict);
    rect_cut_bottom(&area, roomy);
    decision_draw_update(screen, rect_cut_bottom(&area, 2));
    if (diverged) {
        const int rows = wrapped_height(text_string(&verdict), area.width);
        draw_wrapped(rect_cut_bottom(&area, rows), style_of(BAD), text_string(&verdict));
    } else {
        decision_draw_choice(screen, &table, rect_cut_bottom(&area, 1));
        if (roomy) {
            draw_wrapped(rect_cut_bottom(&area, 1), style_of(STRONG), text_string(&verdict));
        }
        yardsticks_draw_figures(screen, rect_cut_bottom(&area, 1));
    }
    rect_cut_bottom(&area, roomy);
    draw_panels(app, &table, area);
    text_free(&verdict);
}
