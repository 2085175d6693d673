#include "io/export/workbook_gantt.h"

#include "base/utf8.h"
#include "io/export/bars.h"
#include "schedule/place.h"
#include "study/gang.h"

#include <stdlib.h>

/* Half a year of days. */
enum { MOST_SLICES = 189 };
enum { TASK_COLUMN, CREW_COLUMN, START_COLUMN, END_COLUMN, COLUMNS };

#define GROUP_BAR "#8795a4"

/* In digits. Longer names wrap. */
static const int widest[START_COLUMN] = {44, 30};

/* Each state has a sign as well as a colour, so that it shows in black and white. */
enum sign {
    SIGN_NONE,
    SIGN_CRITICAL,
    SIGN_LATE,
    SIGN_DONE,
    SIGN_MILESTONE,
    SIGN_ELAPSED,
    SIGN_PAUSED,
    SIGN_KEEP_OUT,
    SIGN_DUE,
    SIGNS
};

static const struct {
    const char *text, *ink, *meaning;
} signs[SIGNS] = {
    [SIGN_NONE] = {"", NULL, NULL},
    [SIGN_CRITICAL] = {"●", INK, "sets the finish"},
    [SIGN_LATE] = {"!", ALARM, "late"},
    [SIGN_DONE] = {"✓", FAINT_INK, "done"},
    [SIGN_MILESTONE] = {"◆", INK, "milestone"},
    [SIGN_ELAPSED] = {"≈", INK, "drying or waiting"},
    [SIGN_PAUSED] = {"·", INK, "paused"},
    [SIGN_KEEP_OUT] = {"×", KEEP_OUT, "keep out"},
    [SIGN_DUE] = {"▼", ALARM, "due"},
};

struct chart {
    struct grid grid;
    const struct outcome *outcome;
    const struct lane *lanes;
    const char **tints;
    bool used[SIGNS];
    int widths[START_COLUMN];
    int lines; /* that the row being written needs */
};

static void paint(struct chart *chart, int row, int slice, const char *fill, enum sign sign)
{
    struct xlsx_style style = grid_background(&chart->grid, slice);
    if (fill) {
        style.fill = fill;
        style.line_left = NULL;
        style.line_below = XLSX_WHITE;
    }
    style.ink = signs[sign].ink;
    style.bold = sign == SIGN_LATE || sign == SIGN_KEEP_OUT;
    chart->used[sign] = true;
    xlsx_put_text(chart->grid.sheet, grid_place(&chart->grid, row, slice), signs[sign].text, style);
}

/* The first and the last slice that a span reaches into. False if it misses them all. */
static bool reach(const struct chart *chart, struct span span, int *first, int *last)
{
    const struct slices *slices = &chart->grid.slices;
    const tick end = MAX(span.end - 1, span.start);
    *first = slices_at(slices, span.start);
    *last = slices_at(slices, end);
    return end >= slices->items[0].span.start &&
           span.start < slices->items[slices->count - 1].span.end;
}

static void paint_span(struct chart *chart, int row, struct span span, const char *fill,
                       enum sign sign)
{
    int first = 0;
    int last = 0;
    for (const bool shows = reach(chart, span, &first, &last); shows && first <= last; first++) {
        paint(chart, row, first, fill, sign);
    }
}

static enum sign sign_of(const struct outcome *outcome, int task)
{
    const struct activity *activity = &outcome->problem->activities[task];
    return activity->fixity == FIXITY_DONE                     ? SIGN_DONE
           : outcome->slots[task].end > activity->due          ? SIGN_LATE
           : gang_is_elapsed(outcome->problem, task)           ? SIGN_ELAPSED
           : slack_is_critical(activity, outcome->slack[task]) ? SIGN_CRITICAL
                                                               : SIGN_NONE;
}

static void paint_bar(struct chart *chart, int row, int task)
{
    const struct slices *slices = &chart->grid.slices;
    const struct span span = slot_span(chart->outcome->slots[task]);
    const enum sign sign = sign_of(chart->outcome, task);
    int first = 0;
    int last = 0;
    reach(chart, span, &first, &last);
    if (span.start == span.end) {
        paint(chart, row, first, NULL, SIGN_MILESTONE);
        return;
    }
    for (int i = first; i <= last; i++) {
        /* Work that is on record may have begun or ended out of hours. */
        const bool is_edge = (i == first && span.start >= slices->extent.start) ||
                             (i == last && span.end <= slices->extent.end);
        if (is_edge || slices_work(slices, i, chart->outcome, task)) {
            paint(chart, row, i, sign == SIGN_DONE ? DONE : chart->tints[task], sign);
        } else {
            paint(chart, row, i, NULL, SIGN_PAUSED);
        }
    }
}

static void put_name(struct chart *chart, int row, int column, const char *name,
                     struct xlsx_style style)
{
    chart->widths[column] = MAX(chart->widths[column], utf8_width(name) + 2 * style.indent);
    chart->lines = MAX(chart->lines, xlsx_count_lines(name, widest[column] - 2 * style.indent));
    grid_put_label(&chart->grid, row, column, name, style);
}

static void put_task(struct chart *chart, int row, bool in_group)
{
    const int task = chart->lanes[row].index;
    const struct problem *problem = chart->outcome->problem;
    const struct activity *activity = &problem->activities[task];
    const struct slot *slot = &chart->outcome->slots[task];
    struct text crew = {0};
    gang_add_people_and_way(chart->outcome, task, &crew);
    put_name(chart, row, TASK_COLUMN, problem_task_name(problem, task),
             (struct xlsx_style){.indent = in_group});
    put_name(chart, row, CREW_COLUMN, text_string(&crew),
             (struct xlsx_style){.ink = FAINT_INK, .points = 9});
    text_free(&crew);
    grid_put_span(&chart->grid, row, START_COLUMN, slot_span(*slot),
                  (struct xlsx_style){.points = 9});
    EACH_DEMAND (held, &activity->modes[slot->mode]) {
        if (held.closes) {
            paint_span(chart, row, (struct span){slot->end, slot->end + held.closes}, NULL,
                       SIGN_KEEP_OUT);
        }
    }
    if (activity->due != TICK_NEVER) {
        paint_span(chart, row, (struct span){activity->due - 1, activity->due}, NULL, SIGN_DUE);
    }
    paint_bar(chart, row, task);
}

static const char *group_at(const struct chart *chart, int row)
{
    return chart->outcome->problem->plan->tasks[chart->lanes[row].index]->group;
}

static void put_group(struct chart *chart, int row)
{
    const struct xlsx_style style = {.fill = DAY_OFF, .bold = true};
    struct span span = {TICK_NEVER, TICK_ALWAYS};
    for (int below = row + 1; below < chart->grid.row_count &&
                              string_equal(group_at(chart, below), group_at(chart, row));
         below++) {
        const struct slot *slot = &chart->outcome->slots[chart->lanes[below].index];
        span = (struct span){MIN(span.start, slot->start), MAX(span.end, slot->end)};
    }
    put_name(chart, row, TASK_COLUMN, group_at(chart, row), style);
    put_name(chart, row, CREW_COLUMN, "", style);
    grid_put_span(&chart->grid, row, START_COLUMN, span,
                  (struct xlsx_style){.fill = DAY_OFF, .points = 9, .bold = true});
    paint_span(chart, row, span, GROUP_BAR, SIGN_NONE);
}

/* Under the heading Task, an import would take the sheet for a second list of them. */
static void put_frame(struct chart *chart)
{
    const struct grid_column columns[COLUMNS] = {
        {"What", CLAMP(chart->widths[TASK_COLUMN], 20, widest[TASK_COLUMN]), ALIGN_LEFT},
        {"Who", CLAMP(chart->widths[CREW_COLUMN] * 7 / 8 + 1, 10, widest[CREW_COLUMN]), ALIGN_LEFT},
        {"From", 12, ALIGN_LEFT},
        {"To", 12, ALIGN_LEFT}};
    struct text key = {0};
    for (int sign = SIGN_NONE + 1; sign < SIGNS; sign++) {
        if (chart->used[sign]) {
            text_addf(&key, "  %s\xC2\xA0%s ", signs[sign].text, signs[sign].meaning);
        }
    }
    grid_put_frame(&chart->grid, columns, text_string(&key));
    text_free(&key);
}

void workbook_add_gantt(const struct export *export, struct xlsx_file *file)
{
    const struct problem *problem = export->outcome->problem;
    int count = 0;
    struct lane *lanes = bars_task_lanes(export, &count);
    struct chart chart = {
        .grid = {.export = export,
                 .sheet = xlsx_add_sheet(file, "Gantt"),
                 .slices = slices_cut(problem, grid_extent(export), STEP_HOUR, MOST_SLICES),
                 .column_count = COLUMNS,
                 .row_count = count},
        .outcome = export->outcome,
        .lanes = lanes,
        .tints = bars_tints(export->outcome)};
    /* A group's row is above its tasks, and folds them away. */
    worksheet_outline_settings(chart.grid.sheet.cells, true, false, true, false);
    for (int row = 0; row < count; row++) {
        const bool in_group =
            lanes[row].kind == LANE_TASK && export->worker == WHOLE_CREW && group_at(&chart, row);
        chart.lines = 0;
        grid_clear_row(&chart.grid, row);
        if (lanes[row].kind == LANE_GROUP) {
            put_group(&chart, row);
        } else {
            put_task(&chart, row, in_group);
        }
        xlsx_set_row(chart.grid.sheet, GRID_FIRST_ROW + row, chart.lines, in_group);
    }
    put_frame(&chart);
    if (problem->base.dated && chart.grid.slices.step > STEP_DAY) {
        struct text warning = {0};
        text_addf(&warning,
                  "each column of the Gantt grid is %s; for days, export half a year "
                  "at a time with --from and --to",
                  slices_step_label(&chart.grid.slices, problem).text);
        export_warn(export, text_string(&warning));
        text_free(&warning);
    }
    slices_free(&chart.grid.slices);
    free(chart.tints);
    free(lanes);
}
