#include "io/export/svg.h"

#include "base/utf8.h"
#include "chart/report.h"
#include "io/export/svg_parts.h"
#include "io/export/svg_ruler.h"
#include "io/text/escape.h"
#include "plan/chance.h"
#include "study/gang.h"

#include <stdlib.h>
#include <string.h>

/* How each kind of cell but a task's own is drawn. One with no width of its own fills its cells. */
static const struct look {
    const char *colour, *meaning;
    int top, height, width;
} looks[CELL_MILESTONE + 1] = {
    [CELL_CLOSED] = {"#d9dee4", "closed", 0, ROW, 0},
    [CELL_AWAY] = {AWAY, "away", 0, ROW, 0},
    [CELL_NOW] = {NOW, "now", 0, ROW, 2},
    [CELL_WAIT] = {"#8a6d3b", "waiting", ROW / 2 - 1, 2, 0},
    [CELL_KEEP_OUT] = {KEEP_OUT, "keep out", 7, ROW - 14, 0},
    [CELL_BASELINE] = {"#9aa5b1", "baseline", ROW - 5, 3, 0},
    [CELL_DUE] = {ALARM, "due", 2, ROW - 4, 2},
    [CELL_GROUP] = {"#52606d", NULL, 7, 5, 0},
};

static int margin_for(const struct problem *problem)
{
    int letters = 0;
    for (int t = 0; t < problem->task_count; t++) {
        const struct task *task = problem->plan->tasks[t];
        letters =
            MAX(letters, MAX(utf8_width(task->name), utf8_width(task->group ? task->group : "")));
    }
    for (int h = 0; h < problem->resource_count; h++) {
        letters = MAX(letters, utf8_width(problem_resource_name(problem, h)));
    }
    return CLAMP((letters + 3) * LETTER, LEAST_MARGIN, MOST_MARGIN);
}

/* Empty if the period misses the schedule. */
static struct span extent_of(const struct export *export)
{
    const struct span all = gantt_extent(export->outcome->problem, export->outcome->slots);
    const struct span *period = export->period;
    return period ? (struct span){MAX(all.start, period->start), MIN(all.end, period->end)} : all;
}

void svg_begin(struct svg_chart *chart, const struct export *export)
{
    const struct outcome *outcome = export->outcome;
    const struct problem *problem = outcome->problem;
    const struct plan *plan = problem->plan;
    const struct span extent = extent_of(export);
    chart->outcome = outcome;
    chart->margin = margin_for(problem);
    const int columns = (WIDTH - chart->margin) / COLUMN;
    axis_init(&chart->axis, problem);
    axis_fit(&chart->axis, extent, columns - 4);
    const int64_t first = axis_column(&chart->axis, extent.start);
    const bool is_cut = export->period && export->period->end <= outcome->score.finish;
    const int64_t shown = is_cut ? axis_column(&chart->axis, extent.end) - first : columns;
    chart->gantt =
        gantt_begin(problem, outcome->slots, &chart->axis, first, (int)CLAMP(shown, 1, columns));
    chart->baseline = plan->baseline ? schedule_from_bookings(plan, plan->baseline) : NULL;
    chart->gantt.baseline = chart->baseline;
    chart->tints = bars_tints(outcome);
}

void svg_end(struct svg_chart *chart)
{
    gantt_end(&chart->gantt);
    free(chart->tints);
    free(chart->baseline);
}

struct lane *svg_resource_lanes(const struct outcome *outcome, int worker, int *count)
{
    struct lane *lanes = gantt_resource_lanes(outcome->problem, outcome->slots, count);
    if (worker != WHOLE_CREW) {
        lanes[0] = (struct lane){.kind = LANE_RESOURCE, .index = worker};
        *count = 1;
    }
    *count = outcome->problem->resource_count ? *count : 0;
    return lanes;
}

static void add_diamond(struct text *out, int x, int y)
{
    text_addf(out, "<path d=\"M%d %dl5 5-5 5-5-5z\" fill=\"" INK "\"/>\n", x, y + ROW / 2 - 5);
}

/* Clock time, which nobody works, is pale. */
static void open_bar(struct text *out, struct box box, const char *colour, const char *edge,
                     bool elapsed)
{
    text_addf(out,
              "<rect x=\"%d.5\" y=\"%d.5\" width=\"%d\" height=\"%d\" rx=\"2\" fill=\"%s\" "
              "stroke=\"%s\"%s>",
              box.x, box.y + 2, box.width - 1, ROW - 5, colour, edge,
              elapsed ? " fill-opacity=\".35\" stroke-dasharray=\"3 2\"" : "");
}

/* Adds ", with Joiner 1" if the task has anyone but this worker, who may be NOBODY. */
static void add_company(const struct outcome *outcome, int task, int worker, struct text *words)
{
    struct text others = {0};
    gang_add_people(outcome, task, worker, &others);
    if (others.length) {
        text_addf(words, ", with %s", text_string(&others));
    }
    text_free(&others);
}

static void add_bar(const struct svg_chart *chart, struct box box, int task, struct text *out)
{
    const struct outcome *outcome = chart->outcome;
    const struct problem *problem = outcome->problem;
    const struct activity *activity = &problem->activities[task];
    const struct slot slot = outcome->slots[task];
    const char *colour = activity->fixity == FIXITY_DONE ? DONE : chart->tints[task];
    const bool elapsed = gang_is_elapsed(problem, task);
    struct text words = {0};
    open_bar(out, box, colour,
             slot.end > activity->due                            ? ALARM
             : slack_is_critical(activity, outcome->slack[task]) ? INK
             : !elapsed && box.width > 2 * COLUMN                ? "#fff"
                                                                 : colour,
             elapsed);
    text_add(out, "<title>");
    gang_add_task_name(outcome, task, &words);
    text_addf(&words, ": %s to %s", tick_label(slot.start, &problem->base).text,
              tick_label(slot.end, &problem->base).text);
    add_company(outcome, task, NOBODY, &words);
    escape_markup(out, text_string(&words));
    text_add(out, "</title></rect>\n");
    text_free(&words);
}

/* Beside the bar of a task's own lane, on whichever side has room. */
static void add_crew(const struct svg_chart *chart, int task, struct box bar, struct text *out)
{
    struct text crew = {0};
    gang_add_people_and_way(chart->outcome, task, &crew);
    const int after = WIDTH - bar.x - bar.width - LETTER;
    const bool fits = after >= MIN(LETTER * utf8_width(text_string(&crew)), bar.x - chart->margin);
    if (crew.length) {
        svg_add_words(
            out,
            fits ? (struct box){bar.x + bar.width + LETTER, bar.y, after, ROW}
                 : (struct box){bar.x - LETTER, bar.y, bar.x - chart->margin - LETTER, ROW},
            fits ? " fill=\"" FAINT_INK "\"" : " fill=\"" FAINT_INK "\" text-anchor=\"end\"",
            text_string(&crew));
    }
    text_free(&crew);
}

/* A task that may not be needed has a question mark before its name. */
static const char *marked_name(const struct problem *problem, int task, struct text *name)
{
    text_clear(name);
    text_addf(name, "%s%s",
              task_is_contingent(problem->plan, problem->plan->tasks[task]) ? "? " : "",
              problem_task_name(problem, task));
    return text_string(name);
}

/* A worker's bar also says with whom, where there is room for all of that. */
static void label_bar(const struct outcome *outcome, struct lane lane, int task, struct box bar,
                      struct text *out)
{
    const int letters = (bar.width - 3) / LETTER;
    struct text label = {0};
    marked_name(outcome->problem, task, &label);
    if (lane.kind == LANE_RESOURCE && lane.index < outcome->problem->worker_count) {
        add_company(outcome, task, lane.index, &label);
    }
    if (utf8_width(text_string(&label)) > letters) {
        marked_name(outcome->problem, task, &label);
    }
    const int room = gantt_label_width(text_string(&label), letters);
    if (room >= MIN(utf8_width(text_string(&label)), 4)) {
        svg_add_words(out, (struct box){bar.x + 3, bar.y, room * LETTER, ROW},
                      " font-size=\"10\" pointer-events=\"none\"", text_string(&label));
    }
    text_free(&label);
}

static void add_lane(struct svg_chart *chart, struct lane lane, int y, struct text *out)
{
    const struct problem *problem = chart->outcome->problem;
    struct gantt *gantt = &chart->gantt;
    const int indent = lane.kind == LANE_TASK && problem->plan->tasks[lane.index]->group ? 8 : 0;
    struct box bar = {0};
    struct text marked = {0};
    svg_add_words(out, (struct box){indent, y, chart->margin - indent, ROW},
                  lane.kind == LANE_GROUP ? " font-weight=\"bold\"" : "",
                  lane.kind == LANE_TASK ? marked_name(problem, lane.index, &marked)
                                         : gantt_lane_name(problem, lane));
    if (!lane.tier && y > RULER) {
        svg_add_box(out, (struct box){0, y - 1, WIDTH, 1}, "#eef1f3");
    }
    gantt_lay(gantt, lane);
    for (int column = 0, length = 0; column < gantt->width; column += length) {
        const struct cell cell = gantt->cells[column];
        const struct look *look = &looks[cell.kind];
        length = gantt_run(gantt, column);
        const struct box box = {chart->margin + column * COLUMN, y, length * COLUMN, ROW};
        if (look->colour) {
            svg_add_box(out,
                        (struct box){box.x, y + look->top, look->width ? look->width : box.width,
                                     look->height},
                        look->colour);
        } else if (cell.kind == CELL_MILESTONE) {
            add_diamond(out, box.x, y);
        } else if (cell.kind == CELL_BAR) {
            add_bar(chart, box, cell.task, out);
            if (lane.kind != LANE_TASK) {
                label_bar(chart->outcome, lane, cell.task, box, out);
            }
        }
        if (cell.kind >= CELL_BAR || cell.kind == CELL_KEEP_OUT) {
            bar = bar.width ? (struct box){bar.x, y, box.x + box.width - bar.x, ROW} : box;
        }
    }
    if (lane.kind == LANE_TASK && bar.width) {
        add_crew(chart, lane.index, bar, out);
    }
    text_free(&marked);
}

static int height_of(int lanes)
{
    return RULER + lanes * ROW;
}

void svg_add_lanes(struct svg_chart *chart, const struct lane *lanes, int count, struct text *out)
{
    svg_open(out, WIDTH, height_of(count));
    svg_add_ruler(chart, height_of(count), out);
    svg_add_box(out, (struct box){0, RULER - 1, WIDTH, 1}, FAINT_INK);
    for (int i = 0; i < count; i++) {
        add_lane(chart, lanes[i], RULER + i * ROW, out);
    }
    text_add(out, "</svg>\n");
}

static void add_meaning(struct text *out, int *x, const char *meaning)
{
    svg_add_words(out, (struct box){*x + 20, LEGEND - ROW, WIDTH, ROW}, " fill=\"" FAINT_INK "\"",
                  meaning);
    *x += 34 + (LETTER - 1) * (int)strlen(meaning);
}

void svg_add_legend(const struct svg_chart *chart, struct text *out)
{
    const struct {
        const char *colour, *edge, *meaning;
    } bars[] = {{FIRST_TINT, INK, "sets the finish"},
                {FIRST_TINT, "#fff", "can slip"},
                {FIRST_TINT, ALARM, "late"},
                {DONE, "#fff", "done"}};
    const struct problem *problem = chart->outcome->problem;
    const struct plan *plan = problem->plan;
    const int y = LEGEND - ROW;
    int x = 0;
    svg_open(out, WIDTH, LEGEND);
    for (int i = 0; i < COUNT(bars); i++) {
        open_bar(out, (struct box){x, y, 16, ROW}, bars[i].colour, bars[i].edge, false);
        text_add(out, "</rect>\n");
        add_meaning(out, &x, bars[i].meaning);
    }
    if (problem_has(problem, FEATURE_ELAPSED)) {
        open_bar(out, (struct box){x, y, 16, ROW}, FIRST_TINT, FIRST_TINT, true);
        text_add(out, "</rect>\n");
        add_meaning(out, &x, "clock time");
    }
    add_diamond(out, x + 10, y);
    add_meaning(out, &x, "milestone");
    for (int kind = 0; kind < COUNT(looks); kind++) {
        const struct look *look = &looks[kind];
        const bool absent = (kind == CELL_NOW && !plan->site->now.kind) ||
                            (kind == CELL_KEEP_OUT && !problem_has(problem, FEATURE_CLOSES)) ||
                            (kind == CELL_BASELINE && !plan->baseline) ||
                            (kind == CELL_CLOSED && !plan->site->start.kind);
        if (look->meaning && !absent) {
            const int width = look->width ? look->width : 16;
            svg_add_box(out, (struct box){x + 16 - width, y + look->top, width, look->height},
                        look->colour);
            add_meaning(out, &x, look->meaning);
        }
    }
    if (plan_open_event_count(plan)) {
        svg_add_words(out, (struct box){x + 10, y, LETTER, ROW}, "", "?");
        add_meaning(out, &x, "depends on what is found");
    }
    text_add(out, "</svg>\n");
}

bool export_chart(const struct export *export, struct text *out, struct error *error)
{
    if (export->period && extent_of(export).start >= extent_of(export).end) {
        return fail(error, "nothing is scheduled in that period; the finish is %s",
                    report_finish_label(export->outcome).text);
    }
    struct svg_chart chart;
    int counts[2];
    struct lane *const lanes[] = {svg_resource_lanes(export->outcome, export->worker, &counts[0]),
                                  bars_task_lanes(export, &counts[1])};
    const int height = HEADING + (counts[0] ? height_of(counts[0]) : -GAP) + height_of(counts[1]) +
                       LEGEND + 3 * GAP;
    svg_begin(&chart, export);
    text_add(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    svg_open(out, WIDTH + 2 * GAP, height);
    svg_add_box(out, (struct box){0, 0, WIDTH + 2 * GAP, height}, "#fff");
    svg_add_words(out, (struct box){GAP, GAP, WIDTH / 2, ROW},
                  " font-size=\"18\" font-weight=\"bold\"", export_title(export));
    svg_add_words(out, (struct box){GAP, GAP + ROW, WIDTH, ROW}, "",
                  label_of("Finish %s", report_finish_label(export->outcome).text).text);
    int y = HEADING;
    for (int i = counts[0] ? 0 : 1; i < COUNT(counts); i++) {
        text_addf(out, "<g transform=\"translate(%d %d)\">\n", GAP, y);
        svg_add_lanes(&chart, lanes[i], counts[i], out);
        text_add(out, "</g>\n");
        y += height_of(counts[i]) + GAP;
    }
    free(lanes[0]);
    free(lanes[1]);
    text_addf(out, "<g transform=\"translate(%d %d)\">\n", GAP, y - GAP);
    svg_add_legend(&chart, out);
    text_add(out, "</g>\n</svg>\n");
    svg_end(&chart);
    return true;
}
