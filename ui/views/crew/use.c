#include "ui/views/crew/use.h"

#include "base/utf8.h"
#include "chart/gantt.h"
#include "chart/stubs.h"
#include "study/usage.h"
#include "ui/views/crew/cursor.h"

#include <stdlib.h>

enum { HEAD_ROWS = 2, LEGEND_ROWS = 1 };

int crew_use_height(const struct app *app)
{
    const struct plan *plan = app_plan(app);
    int rows = plan->trades.count + plan->resources.count;
    for (int w = 0; w < plan->workers.count; w++) {
        rows += !plan->workers.items[w]->skill_count;
    }
    return HEAD_ROWS + rows + LEGEND_ROWS;
}

static void draw_level(struct pen *pen, struct usage_level level, bool is_break)
{
    /* The tallest leaves a gap below the row above. */
    static const char *const heights[] = {"▁", "▂", "▃", "▄", "▅", "▆"};
    if (level.used && level.used >= level.there) {
        pen_repeat(pen, style_of(WARNING), "▇", 1);
    } else if (level.used) {
        pen_repeat(pen, style_of(GOOD), heights[level.used * COUNT(heights) / level.there], 1);
    } else if (level.closed) {
        pen_repeat(pen, style_of(WARNING), "×", 1);
    } else {
        pen_repeat(pen, style_of(FAINT), is_break ? "┊" : level.there ? "·" : "╱", 1);
    }
}

static void draw_legend(struct pen pen)
{
    static const struct {
        const char *sample, *meaning;
        enum style_id style_id;
    } looks[] = {{"▇", "all in use", WARNING},
                 {"▂▄", "some in use", GOOD},
                 {"·", "idle", FAINT},
                 {"╱", "away", FAINT},
                 {"×", "keep out", WARNING}};
    for (int i = 0; i < COUNT(looks); i++) {
        pen_offer(&pen, style_of(looks[i].style_id), looks[i].sample, 1);
        pen_offer(&pen, style_of(FAINT), looks[i].meaning, 2);
    }
}

static void draw_bars(const struct usages *usages, const struct outcome *outcome, int first,
                      struct rect area)
{
    struct axis axis;
    struct text ruler = {0};
    const struct span extent = gantt_extent(outcome->problem, outcome->slots);
    axis_init(&axis, outcome->problem);
    axis_fit(&axis, extent, MAX(area.width - 1, 1));
    const int64_t left = axis_column(&axis, extent.start);
    const int width = (int)MIN(area.width, MAX(axis_column(&axis, extent.end) - left, 1));
    struct pen pen = pen_in(rect_cut_top(&area, 1), 0);
    axis_ruler(&axis, RULER_FINE, left, area.width, &ruler);
    pen_put(&pen, style_of(FAINT), text_string(&ruler));
    text_free(&ruler);
    for (int column = 0; column < width; column++) {
        const tick middle = axis_time(&axis, left + column);
        struct span span = {(axis_time(&axis, left + column - 1) + middle + 1) / 2,
                            (middle + axis_time(&axis, left + column + 1) + 1) / 2};
        span.end = MAX(span.end, span.start + 1);
        const bool is_break = axis_is_break(&axis, middle);
        for (int row = 0; row < area.height; row++) {
            pen = pen_in(area, row);
            pen.x += column;
            draw_level(&pen, usage_level(usages, first + row, span), is_break);
        }
    }
}

static void draw_usages(struct crew_screen *screen, const struct outcome *outcome,
                        const struct usages *usages, struct rect area, int selected)
{
    const int rows = MIN(area.height - 1, usages->count);
    const char **names = NEW(const char *, rows);
    int cursor = -1;
    int name_width = 0;
    int peak_width = (int)sizeof "At most";
    for (int i = 0; i < usages->count; i++) {
        cursor = usages->items[i].member->id == selected ? i : cursor;
        name_width = MAX(name_width, utf8_width(usages->items[i].member->name));
        peak_width = MAX(peak_width, utf8_width(usage_peak_label(&usages->items[i]).text) + 1);
    }
    const int first = screen->first_use = scroll_to_show(
        screen->first_use, cursor < 0 ? screen->first_use : cursor, rows, usages->count);
    for (int row = 0; row < rows; row++) {
        names[row] = usages->items[first + row].member->name;
    }
    name_width = MIN(name_width, area.width / 5);
    struct pieces stubs = stubs_of(names, rows, name_width, "…");
    const struct rect labels = rect_cut_left(&area, name_width + peak_width + 2);
    for (int row = -1; row < rows; row++) {
        struct pen pen = pen_in(labels, row + 1);
        pen_cell(&pen, style_of(row >= 0 && first + row == cursor ? KEYCAP : PLAIN),
                 row < 0 ? "" : stubs.items[row], name_width, ALIGN_LEFT);
        pen_cell(&pen, style_of(FAINT),
                 row < 0 ? "At most" : usage_peak_label(&usages->items[first + row]).text,
                 peak_width, ALIGN_RIGHT);
    }
    area.height = rows + 1;
    draw_bars(usages, outcome, first, area);
    pieces_free(&stubs);
    free(names);
}

void crew_draw_use(struct app *app, struct rect area, int selected, bool hides_site)
{
    const struct outcome *outcome = app->document.stuck ? NULL : app->document.outcome;
    draw_rule(rect_cut_top(&area, 1), hides_site ? "In use, of what there is (v shows the site)"
                                                 : "In use, of what there is");
    if (!outcome || !outcome->problem->task_count) {
        draw_wrapped(area, style_of(FAINT), "This appears with the schedule.");
        return;
    }
    struct usages usages = usages_measure(outcome);
    if (area.height > 2 && usages.count) {
        draw_usages(crew_state(app), outcome, &usages,
                    rect_cut_top(&area, MIN(area.height - LEGEND_ROWS, usages.count + 1)),
                    selected);
        draw_legend(pen_in(area, 0));
    }
    usages_free(&usages);
}
