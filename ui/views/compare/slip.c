/* Compare's pane on why the finish is behind the baseline. */
#include "base/utf8.h"
#include "news/slip_words.h"
#include "ui/views/compare/panes.h"

#include <stdlib.h>

enum { WIDEST = 110 };

struct slip_state {
    struct watch watch; /* its answer is a struct slip */
    int first;
};

static void work(struct runner *runner, void *outcome)
{
    runner_answer(runner, slip_explain(outcome, runner_stop_flag(runner)));
}

static void free_slip(void *slip)
{
    slip_free(slip);
}

static struct slip_state *state_of(const struct app *app)
{
    return app_state(app, VIEW_SLIP);
}

static double follow(struct app *app, bool showing)
{
    static const struct watch_kind kind = {{work, watch_free_question, free_slip}, true};
    watch_follow(&state_of(app)->watch, &kind, document_outcome(&app->document),
                 showing && slip_has_baseline(app_plan(app)));
    return -1;
}

struct columns {
    int delay, bar;
    tick longest;
};

static struct columns measure_columns(const struct slip *slip, int width)
{
    struct columns columns = {MAX(utf8_width(slip_share_label(slip, slip->delay).text),
                                  utf8_width(slip_share_label(slip, slip->remainder).text)),
                              width / 8, MAX(llabs(slip->remainder), 1)};
    for (int i = 0; i < slip->share_count; i++) {
        columns.delay =
            MAX(columns.delay, utf8_width(slip_share_label(slip, slip->shares[i].delay).text));
        columns.longest = MAX(columns.longest, llabs(slip->shares[i].delay));
    }
    return columns;
}

/* The row after the last share is the remainder's. */
static void draw_share(const struct slip *slip, struct columns columns, int row, struct pen pen)
{
    const bool is_share = row < slip->share_count;
    const tick delay = is_share ? slip->shares[row].delay : slip->remainder;
    const int length = (int)divide_up(llabs(delay) * columns.bar, columns.longest);
    struct text cause = {0};
    if (is_share) {
        slip_add_cause(slip, slip->shares[row].record, &cause);
    }
    pen_cell(&pen, style_of(STRONG), slip_share_label(slip, delay).text, columns.delay,
             ALIGN_RIGHT);
    pen.x++;
    pen_repeat(&pen,
               style_of(!is_share   ? FAINT
                        : delay < 0 ? GOOD
                                    : WARNING),
               is_share ? "▇" : "░", length);
    pen.x += columns.bar - length + 1;
    pen_put(&pen, style_of(PLAIN), is_share ? text_string(&cause) : SLIP_REMAINDER);
    text_free(&cause);
}

static void draw_shares(struct app *app, const struct slip *slip, struct rect area)
{
    struct slip_state *state = state_of(app);
    const struct columns columns = measure_columns(slip, area.width);
    const int count = slip->share_count + (slip->remainder != 0);
    struct text method = {0};
    slip_add_method(slip, &method);
    const int kept = MIN(wrapped_height(text_string(&method), area.width) + 2, area.height / 2);
    const int shown = CLAMP(area.height - kept, 1, count);
    app->page = shown;
    state->first = CLAMP(state->first, 0, count - shown);
    for (int row = state->first; row < state->first + shown; row++) {
        draw_share(slip, columns, row, pen_in(rect_cut_top(&area, 1), 0));
    }
    struct pen total = pen_in(rect_cut_top(&area, 2), 0);
    pen_cell(&total, style_of(STRONG), slip_share_label(slip, slip->delay).text, columns.delay,
             ALIGN_RIGHT);
    pen_offer(&total, style_of(STRONG), " in all", 2);
    if (state->first + shown < count) {
        pen_putf(&total, style_of(ACCENT), "↓ %d more", count - state->first - shown);
    }
    struct text in_full = {0};
    slip_add_method(slip, &in_full);
    slip_add_absorbed(slip, &in_full);
    const bool has_room = wrapped_height(text_string(&in_full), area.width) <= area.height;
    draw_wrapped(area, style_of(FAINT), text_string(has_room ? &in_full : &method));
    text_free(&in_full);
    text_free(&method);
}

static const char *why_none(const struct app *app)
{
    return !slip_has_baseline(app_plan(app))
               ? "There is no baseline to measure against. B sets it to this schedule, and so "
                 "does issuing the schedule for the first time."
           : document_outcome(&app->document) ? "Working it out…"
                                              : "There is no schedule to compare yet.";
}

static void draw(struct app *app, struct rect area)
{
    const struct slip *slip = state_of(app)->watch.answer;
    panes_draw(app, &area);
    rect_cut_top(&area, area.height > 14);
    area.width = MIN(area.width, WIDEST);
    if (!slip) {
        draw_wrapped(area, style_of(FAINT), why_none(app));
        return;
    }
    struct text headline = {0};
    slip_add_headline(slip, &headline);
    rect_cut_top(&area, draw_wrapped(area, style_of(STRONG), text_string(&headline)) + 1);
    text_free(&headline);
    if (slip->delay > 0 || slip->share_count) {
        draw_shares(app, slip, area);
    }
}

static void move(struct app *app, int across, int down)
{
    (void)across;
    state_of(app)->first = CLAMP(state_of(app)->first + down, 0, 2 * TASK_LIMIT);
}

static const char *bar(const struct app *app)
{
    return slip_has_baseline(app_plan(app)) ? "v X > u" : "B v";
}

static void release(void *state)
{
    watch_free(&((struct slip_state *)state)->watch);
}

static const struct action actions[] = {{0}};

static const struct action_group own = {"Why it slipped", actions};
static const struct action_group *const groups[] = {&own, COMPARE_ACTIONS};

const struct view slip_view = {
    .name = "Compare",
    .tab = TAB_COMPARE,
    .groups = groups,
    .state_size = sizeof(struct slip_state),
    .draw = draw,
    .move = move,
    .bar = bar,
    .tick = follow,
    .release = release,
};
