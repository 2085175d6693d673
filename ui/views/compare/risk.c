/* Compare's pane on risk: the dates that can be promised, a histogram, and what holds them up. */
#include "base/utf8.h"
#include "ui/model/risk_watch.h"
#include "ui/views/compare/panes.h"

#include <stdlib.h>
#include <string.h>

enum { EIGHTHS = 8, TASKS_WIDTH = 34, WIDE = 76, TALLEST = 24, NAME_WIDTH = 19 };

struct risk_state {
    int first_task;
};

static void draw_dates(struct rect *area, const struct risk *risk, tick planned)
{
    struct risk_dates dates = risk_dates(risk, planned);
    for (const struct risk_date *date = dates.items; date < dates.items + dates.count; date++) {
        struct pen pen = pen_in(rect_cut_top(area, 1), 0);
        pen_cell(&pen, style_of(date->is_promise ? ACCENT : FAINT), date->name.text, NAME_WIDTH,
                 ALIGN_LEFT);
        pen_offer(&pen, style_with(style_of(date->is_promise ? ACCENT : PLAIN), BOLD),
                  tick_label(date->at, &risk->problem->base).text, 2);
        pen_put(&pen, style_of(FAINT), text_string(&date->remark));
    }
    risk_dates_free(&dates);
    struct pieces notes = risk_notes(risk);
    for (int i = 0; i < notes.count; i++) {
        struct pen pen = pen_in(rect_cut_top(area, 1), 0);
        pen_put(&pen, style_of(PLAIN), notes.items[i]);
    }
    pieces_free(&notes);
}

static void draw_columns(struct rect area, const struct histogram *histogram, int promised_bin)
{
    static const char *const glyphs[] = {" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
    const int width = area.width / histogram->bins;
    for (int row = 0; row < area.height; row++) {
        struct pen pen = pen_in(area, area.height - 1 - row);
        for (int bin = 0; bin < histogram->bins; bin++) {
            const int64_t height = divide_up(
                (int64_t)histogram->counts[bin] * area.height * EIGHTHS, histogram->tallest);
            pen_repeat(&pen, style_of(bin <= promised_bin ? ACCENT : FAINT),
                       glyphs[CLAMP(height - row * EIGHTHS, 0, EIGHTHS)], width);
        }
    }
}

/* A label that would run into the one before it is left out. */
static void put_at(struct pen *pen, int x, enum style_id style_id, const char *label)
{
    if (x >= pen->x && x + utf8_width(label) <= pen->right) {
        pen->x = x;
        pen_offer(pen, style_of(style_id), label, 0);
    }
}

static void draw_histogram(struct rect area, const struct risk *risk)
{
    draw_rule(rect_cut_top(&area, 1), label_of("Finish in %d samples", risk->count).text);
    area.height = MIN(area.height, TALLEST);
    struct pen marks = pen_in(area, area.height - 1);
    struct pen dates = pen_in(area, area.height - 2);
    rect_cut_bottom(&area, 2);
    if (area.width < 1) {
        return;
    }
    struct histogram histogram = risk_histogram(risk, area.width / (area.width > 60 ? 2 : 1));
    const int width = area.width / histogram.bins;
    const int promised = histogram_bin(&histogram, risk_percentile(risk, RISK_PROMISE));
    draw_columns(area, &histogram, promised);
    for (int bin = 0; bin < histogram.bins; bin++) {
        const struct label label = histogram_label(&histogram, bin, &risk->problem->base);
        const char *month =
            area.width < WIDE && !strchr(label.text, ':') ? strrchr(label.text, ' ') : NULL;
        if (*label.text) {
            put_at(&dates, area.x + bin * width, FAINT,
                   label_of("│%.*s ", month ? (int)(month - label.text) : (int)sizeof label,
                            label.text)
                       .text);
        }
    }
    put_at(&marks, MIN(area.x + promised * width, marks.right - 4), ACCENT,
           label_of("▲%d%%", RISK_PROMISE).text);
    histogram_free(&histogram);
}

static void draw_critical(struct rect area, const struct risk *risk, struct risk_state *state)
{
    int count = 0;
    int *order = risk_most_critical(risk, &count);
    draw_rule(rect_cut_top(&area, 1), "Most often critical");
    state->first_task = CLAMP(state->first_task, 0, MAX(count - area.height, 0));
    for (int row = 0; row < area.height && state->first_task + row < count; row++) {
        const int task = order[state->first_task + row];
        struct pen pen = pen_in(area, row);
        pen_putf(&pen, style_of(STRONG), "%3.0f%% ", 100 * risk->critical[task]);
        pen_put(&pen, style_of(PLAIN), problem_task_name(risk->problem, task));
    }
    free(order);
}

static const char *why_none(const struct app *app)
{
    const struct risk_answer *answer = app->risk.answer;
    if (!risk_applies(app_plan(app))) {
        return "This plan takes every time as certain. Press P and set a usual range, such as "
               "'0.8 to 1.5', to see when the finish can be promised. A task's own form holds its "
               "range, and the event that it depends on.";
    }
    return !document_outcome(&app->document) ? "There is no schedule to play out yet."
           : answer                          ? answer->error.message
                                             : "Playing the schedule out…";
}

static void draw(struct app *app, struct rect area)
{
    panes_draw(app, &area);
    const struct risk *risk = app_risk(app);
    const struct outcome *outcome = document_outcome(&app->document);
    rect_cut_top(&area, area.height > 14);
    if (!risk || !outcome) {
        draw_wrapped(area, style_of(FAINT), why_none(app));
        return;
    }
    draw_dates(&area, risk, outcome->score.finish);
    rect_cut_top(&area, area.height > 8);
    app->page = MAX(area.height - 1, 1);
    if (area.width >= WIDE) {
        draw_critical(
            rect_cut_right(&area, MAX(TASKS_WIDTH - 8 * (area.width < 100), area.width / 4)), risk,
            app_state(app, VIEW_RISK));
        rect_cut_right(&area, 2);
    }
    draw_histogram(area, risk);
}

static void move(struct app *app, int across, int down)
{
    struct risk_state *state = app_state(app, VIEW_RISK);
    (void)across;
    state->first_task = (int)CLAMP((int64_t)state->first_task + down, 0, TASK_LIMIT);
}

static const char *bar(const struct app *app)
{
    (void)app;
    return "v F P o c u";
}

static const struct action actions[] = {{0}};

static const struct action_group own = {"Risk", actions};
static const struct action_group *const groups[] = {&own, COMPARE_ACTIONS};

const struct view risk_view = {
    .name = "Compare",
    .tab = TAB_COMPARE,
    .groups = groups,
    .state_size = sizeof(struct risk_state),
    .draw = draw,
    .move = move,
    .bar = bar,
};
