#include "ui/widgets/chart.h"

#include "base/names.h"
#include "base/utf8.h"
#include "chart/stubs.h"
#include "plan/chance.h"
#include "plan/edit_ways.h"
#include "schedule/missed.h"
#include "study/difference.h"
#include "ui/app/fold.h"
#include "ui/widgets/detail.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *glyph, *meaning;
    enum style_id style_id;
} looks[CELL_MILESTONE + 1] = {
    [CELL_EMPTY] = {" ", NULL, PLAIN},      [CELL_CLOSED] = {"┊", "closed", FAINT},
    [CELL_AWAY] = {"╱", "away", FAINT},     [CELL_NOW] = {"│", "today", ACCENT},
    [CELL_WAIT] = {"·", "waiting", ACCENT}, [CELL_KEEP_OUT] = {"×", "keep out", WARNING},
    [CELL_SLACK] = {"─", "slack", FAINT},   [CELL_BASELINE] = {"▒", "baseline", FAINT},
    [CELL_DUE] = {"▼", "due", WARNING},     [CELL_GROUP] = {"━", NULL, PLAIN},
    [CELL_BAR] = {" ", NULL, PLAIN},        [CELL_MILESTONE] = {"◆", "milestone", STRONG},
};

void chart_of_slots(struct chart *chart, const struct problem *problem, const struct slot *slots)
{
    *chart = (struct chart){.problem = problem, .slots = slots, .task = -1, .lane = -1};
    axis_init(&chart->axis, problem);
    chart->lanes = gantt_resource_lanes(problem, slots, &chart->lane_count);
}

bool chart_of_document(struct chart *chart, const struct app *app)
{
    const struct document *document = &app->document;
    const struct outcome *outcome = document->outcome;
    if (!outcome || !outcome->problem->task_count) {
        return false;
    }
    chart_of_slots(chart, outcome->problem, outcome->slots);
    chart->outcome = outcome;
    chart->before = document->fresh ? document->before : NULL;
    chart->stale = document->stuck;
    for (int t = 0; t < outcome->problem->task_count; t++) {
        chart->hides_done |= outcome->problem->activities[t].fixity != FIXITY_DONE;
    }
    chart->hides_done = chart->hides_done && fold_is_on(app);
    if (app->task >= 0) {
        chart->task = plan_task_index(outcome->problem->plan, app_plan(app)->tasks[app->task]->id);
    }
    return true;
}

void chart_free(struct chart *chart)
{
    free(chart->lanes);
}

int chart_plan_task(const struct chart *chart, const struct app *app, int task)
{
    return task < 0 ? -1 : plan_task_index(app_plan(app), chart->problem->plan->tasks[task]->id);
}

static int indent_of(const struct chart *chart, struct lane lane)
{
    const bool grouped = lane.kind == LANE_TASK && chart->problem->plan->tasks[lane.index]->group;
    return grouped || lane.kind == LANE_GROUP ? 2 : 0;
}

int chart_margin(const struct chart *chart, int width)
{
    int margin = 0;
    for (int i = 0; i < chart->lane_count; i++) {
        const struct lane lane = chart->lanes[i];
        const int wanted =
            indent_of(chart, lane) + utf8_width(gantt_lane_name(chart->problem, lane));
        margin = MAX(margin, wanted);
    }
    return MIN(margin, MAX(width / 5, 16)) + 1;
}

int chart_ruler_rows(const struct chart *chart, int height)
{
    return chart->problem->base.dated && height >= 10 ? 2 : 1;
}

struct span chart_extent(const struct chart *chart)
{
    return chart->hides_done ? gantt_extent_to_do(chart->problem, chart->slots, chart->task)
                             : gantt_extent(chart->problem, chart->slots);
}

void chart_fit(struct chart *chart, struct span span, int width)
{
    axis_fit(&chart->axis, span, MAX(width - chart_margin(chart, width) - 1, 1));
    chart->first = axis_column(&chart->axis, span.start);
}

int chart_lane_of(const struct chart *chart, int task)
{
    int found = -1;
    for (int i = chart->lane_count - 1; task >= 0 && i >= 0; i--) {
        const struct lane lane = chart->lanes[i];
        if (lane.kind != LANE_GROUP && gantt_lane_has(chart->problem, chart->slots, lane, task)) {
            found = i;
            if (lane.kind != LANE_RESOURCE || lane.index == chart->slots[task].worker) {
                break;
            }
        }
    }
    return found;
}

/* By group. A task without one takes the tint of the first it waits for, so chains stand out. */
static int *find_tints(const struct problem *problem)
{
    int *tints = NEW(int, problem->task_count);
    struct names groups = {0};
    int count = 0;
    for (int t = 0; t < problem->task_count; t++) {
        const char *group = problem->plan->tasks[t]->group;
        if (group && names_find(&groups, group) < 0) {
            names_add(&groups, group, count++);
        }
    }
    for (int i = 0; i < problem->task_count; i++) {
        const int t = problem->order[i];
        const struct task *task = problem->plan->tasks[t];
        if (task->group) {
            tints[t] = names_find(&groups, task->group);
        } else {
            tints[t] = task->link_count ? tints[plan_task_index(problem->plan, task->links[0].task)]
                                        : count++;
        }
    }
    names_free(&groups);
    return tints;
}

static bool is_critical(const struct chart *chart, int task)
{
    return chart->outcome &&
           slack_is_critical(&chart->problem->activities[task], chart->outcome->slack[task]);
}

static bool is_contingent(const struct chart *chart, int task)
{
    return task_is_contingent(chart->problem->plan, chart->problem->plan->tasks[task]);
}

static bool is_missed(const struct chart *chart, int task)
{
    return chart->outcome && slot_is_missed(chart->problem, chart->slots, task);
}

static struct style style_of_task(const struct chart *chart, int task, int tint)
{
    const struct activity *activity = &chart->problem->activities[task];
    struct style style = style_of_bar(tint, is_critical(chart, task));
    if (task == chart->task) {
        style = style_with(style_of(SELECTED), BOLD);
    } else if (chart->stale || activity->fixity == FIXITY_DONE) {
        style = style_of(DONE_BAR);
    } else if (chart->slots[task].end > activity->due || is_missed(chart, task)) {
        style = style_of(LATE_BAR);
    }
    const bool moved = chart->before && difference_has_moved(chart->before, chart->outcome, task);
    return style_with(style, moved ? UNDERLINE : 0);
}

static const char *edge_of(const struct chart *chart, int task)
{
    return theme_palette() == PALETTE_NONE ? "[" : is_critical(chart, task) ? "▎" : "▏";
}

static bool is_helping(const struct chart *chart, struct lane lane, int task)
{
    return lane.kind == LANE_RESOURCE && lane.index < chart->problem->worker_count &&
           lane.index != chart->slots[task].worker;
}

static const char *opener_of(const struct chart *chart, struct lane lane, int task)
{
    const struct activity *activity = &chart->problem->activities[task];
    if (activity->fixity == FIXITY_DONE) {
        return "✓";
    }
    if (chart->slots[task].end > activity->due || is_missed(chart, task)) {
        return "!";
    }
    if (is_contingent(chart, task)) {
        return "?";
    }
    if (activity->fixity == FIXITY_STARTED) {
        return "►";
    }
    if (activity->fixity == FIXITY_PINNED || task_is_pinned(chart->problem->plan->tasks[task])) {
        return "•";
    }
    return is_helping(chart, lane, task) ? "+" : edge_of(chart, task);
}

static void draw_bar(const struct chart *chart, struct lane lane, struct rect bar, struct cell cell,
                     const char *label, int tint)
{
    const struct style style = style_of_task(chart, cell.task, tint);
    const char *filler = theme_palette() != PALETTE_NONE ? " "
                         : is_critical(chart, cell.task) ? "#"
                                                         : "=";
    struct text shown = {0};
    for (int row = 0; row < bar.height; row++) {
        struct pen pen = pen_in(bar, row);
        if (cell.opens) {
            pen_put(&pen, style,
                    row ? edge_of(chart, cell.task) : opener_of(chart, lane, cell.task));
            /* A word too long for its row is cut, not broken over two. */
            size_t length = row + 1 < bar.height ? utf8_wrap(label, pen_room(&pen)) : strlen(label);
            length += strcspn(label + length, " ");
            char *words = string_trimmed(label, length);
            text_clear(&shown);
            utf8_add_fitted(&shown, words, gantt_label_width(words, pen_room(&pen)), "");
            pen_put(&pen, style, text_string(&shown));
            label = shown.length ? string_skip_blanks(label + length) : "";
            free(words);
        }
        pen_repeat(&pen, style, filler, pen_room(&pen));
    }
    text_free(&shown);
}

static void draw_name(const struct chart *chart, int index, const char *name, struct pen pen,
                      const int *tints)
{
    const struct lane lane = chart->lanes[index];
    const struct problem *problem = chart->problem;
    const bool is_worker = lane.kind == LANE_RESOURCE && lane.index < problem->worker_count;
    const bool at_work = is_worker && !problem->plan->workers.items[lane.index]->out;
    struct style style = style_of(at_work || lane.kind == LANE_TASK ? PLAIN : FAINT);
    if (lane.kind == LANE_GROUP) {
        style = style_with(style_of_tint(tints[lane.index]), BOLD);
        pen_put(&pen, style, chart->folded && chart->folded[index] ? "▸ " : "▾ ");
    } else {
        pen.x += indent_of(chart, lane);
    }
    pen_put(&pen, index == chart->lane ? style_of(SELECTED) : style, name);
}

/* The names of the lanes that can be on screen. */
static struct pieces fit_names(const struct chart *chart, struct rect area)
{
    const int count = CLAMP(chart->lane_count - chart->first_lane, 0, area.height);
    const char **names = NEW(const char *, count);
    int indent = 0;
    for (int i = 0; i < count; i++) {
        const struct lane lane = chart->lanes[chart->first_lane + i];
        names[i] = gantt_lane_name(chart->problem, lane);
        if (indent_of(chart, lane) + utf8_width(names[i]) > area.width) {
            indent = MAX(indent, indent_of(chart, lane));
        }
    }
    const struct pieces stubs = stubs_of(names, count, area.width - indent, "…");
    free(names);
    return stubs;
}

/* In a task's own lane its worker is named, in the bar or else just after it. */
static void name_worker_beside(const struct gantt *gantt, struct pen pen, int end, const char *name)
{
    while (end < gantt->width && gantt->cells[end].kind > CELL_NOW) {
        end++;
    }
    pen.x += end + 1;
    pen_offer(&pen, style_of(FAINT), name, 0);
}

static void draw_marks(const struct chart *chart, struct rect area, struct cell cell, int tint)
{
    const bool selected = cell.kind == CELL_MILESTONE && cell.task == chart->task;
    const bool missed = cell.kind == CELL_MILESTONE && is_missed(chart, cell.task);
    const struct style style = cell.kind == CELL_GROUP
                                   ? style_of_tint(tint)
                                   : style_of(selected ? SELECTED
                                              : missed ? LATE_BAR
                                                       : looks[cell.kind].style_id);
    for (int row = 0; row < (cell.kind == CELL_MILESTONE ? 1 : area.height); row++) {
        struct pen pen = pen_in(area, row);
        pen_repeat(&pen, style,
                   missed ? "!"
                   : cell.kind == CELL_MILESTONE && is_contingent(chart, cell.task)
                       ? "?"
                       : looks[cell.kind].glyph,
                   area.width);
    }
}

static const char letters[LETTER_COUNT + 1] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/* The start of a long name says enough, if there is room for a word or two. */
static bool is_too_short(const struct chart *chart, struct cell cell, struct rect bar)
{
    const int enough = bar.height > 1 ? 6 : 9;
    return cell.kind >= CELL_BAR && cell.opens &&
           bar.width - 1 < MIN(utf8_width(problem_task_name(chart->problem, cell.task)), enough);
}

/* The columns from `end` on that a name may cover, leaving a blank before the next bar. */
static int room_beside(const struct gantt *gantt, int end)
{
    int room = 0;
    while (end + room < gantt->width && gantt->cells[end + room].kind <= CELL_NOW &&
           gantt->cells[end + room].kind != CELL_AWAY) {
        room++;
    }
    return room - (end + room < gantt->width);
}

/* Names each short bar in the gap after it, or else gives it a letter. */
static void identify_short_bars(struct chart *chart, const struct gantt *gantt, int index,
                                struct rect area, const int *tints)
{
    enum { LEAST_BESIDE = 12 };
    for (int column = 0, length = 0; column < gantt->width; column += length) {
        const struct cell cell = gantt->cells[column];
        length = gantt_run(gantt, column);
        const struct rect bar = {area.x + column, area.y, length, area.height};
        if (!is_too_short(chart, cell, bar)) {
            continue;
        }
        const char *name = problem_task_name(chart->problem, cell.task);
        const int room = room_beside(gantt, column + length);
        const bool beside = room >= MIN(utf8_width(name), LEAST_BESIDE);
        const bool lettered = !beside && chart->letters_bars && index == chart->lane &&
                              chart->lettered_count < LETTER_COUNT &&
                              (length > 1 || !is_missed(chart, cell.task));
        if ((beside || lettered) && cell.kind == CELL_BAR) {
            draw_bar(chart, chart->lanes[index], bar, cell, "", tints[cell.task]);
        }
        if (beside) {
            struct pen pen = pen_in((struct rect){bar.x + length, bar.y, room, bar.height}, 0);
            pen_put(&pen, style_of(FAINT), name);
        } else if (lettered) {
            struct pen pen = pen_in(bar, 0);
            pen.x += length > 1;
            pen_putf(&pen, style_with(style_of_task(chart, cell.task, tints[cell.task]), BOLD),
                     "%c", letters[chart->lettered_count]);
            chart->lettered[chart->lettered_count++] = cell.task;
        }
    }
}

static void draw_lane(struct app *app, struct chart *chart, const struct gantt *gantt, int index,
                      struct rect area, const int *tints)
{
    const struct lane lane = chart->lanes[index];
    const char *worker = NULL;
    int unnamed_end = -1;
    struct text people = {0};
    if (lane.kind == LANE_TASK && chart->outcome && chart->slots[lane.index].worker != NOBODY) {
        detail_add_people(chart->outcome, lane.index, &people);
        worker = text_string(&people);
    } else if (lane.kind == LANE_TASK) {
        worker = problem_resource_name(chart->problem, chart->slots[lane.index].worker);
        worker = worker ? worker : "";
    }
    for (int column = 0, length = 0; column < gantt->width; column += length) {
        const struct cell cell = gantt->cells[column];
        length = gantt_run(gantt, column);
        const struct rect run = {area.x + column, area.y, length, area.height};
        const int tint = cell.task >= 0 ? tints[cell.task] : 0;
        chart->seen[cell.kind] = true;
        chart->seen_missed |= cell.kind >= CELL_BAR && is_missed(chart, cell.task);
        if (cell.kind == CELL_BAR) {
            const char *label = worker ? worker : problem_task_name(chart->problem, cell.task);
            const bool beside = worker && utf8_width(worker) >= length;
            unnamed_end = cell.opens && beside ? column + length : unnamed_end;
            chart->seen_helping |= is_helping(chart, lane, cell.task);
            draw_bar(chart, lane, run, cell, beside ? "" : label, tint);
        } else if (cell.kind != CELL_EMPTY) {
            draw_marks(chart, run, cell, tint);
        }
        if (chart->click && cell.kind >= CELL_BAR) {
            app_hot_spot(app, run, chart->click, index, chart_plan_task(chart, app, cell.task));
        }
    }
    if (unnamed_end >= 0) {
        name_worker_beside(gantt, pen_in(area, 0), unnamed_end, worker);
    }
    text_free(&people);
}

static void draw_ruler(const struct chart *chart, struct rect names, struct rect rows)
{
    struct text line = {0};
    for (int row = 0; row < rows.height; row++) {
        struct pen pen = pen_in(rows, row);
        const bool fine = row == rows.height - 1;
        text_clear(&line);
        axis_ruler(&chart->axis, fine ? RULER_FINE : RULER_COARSE, chart->first, rows.width, &line);
        pen_put(&pen, style_of(fine ? FAINT : PLAIN), text_string(&line));
    }
    text_free(&line);
    struct pen corner = pen_in(names, rows.height - 1);
    if (chart->stale) {
        pen_offer(&corner, style_of(WARNING), "outdated", 0);
    } else if (chart->problem->base.dated && rows.height == 1) {
        const tick left = axis_time(&chart->axis, chart->first);
        const struct date date = date_from_days(date_day_of(chart->problem->base.origin + left));
        corner.right--;
        pen_offer(&corner, style_of(FAINT), date_month_name(date.month).text, 1);
        pen_offer(&corner, style_of(FAINT), label_of("%d", date.year).text, 0);
    }
}

void chart_draw(struct app *app, struct chart *chart, struct rect area)
{
    struct rect names = rect_cut_left(&area, chart_margin(chart, area.width));
    const int ruler_rows = chart_ruler_rows(chart, area.height);
    draw_ruler(chart, rect_cut_top(&names, ruler_rows), rect_cut_top(&area, ruler_rows));
    names.width--;
    struct gantt gantt =
        gantt_begin(chart->problem, chart->slots, &chart->axis, chart->first, area.width);
    gantt.slack = chart->outcome ? chart->outcome->slack : NULL;
    gantt.baseline = chart->baseline;
    gantt.on_top = chart->task;
    int *tints = find_tints(chart->problem);
    struct pieces stubs = fit_names(chart, names);
    const int workers = MAX(chart->problem->worker_count, 1);
    const int worker_rows =
        chart->roomy ? CLAMP(1 + (area.height - chart->lane_count) / workers, 1, 6) : 1;
    for (int index = chart->first_lane; index < chart->lane_count && area.height; index++) {
        const struct lane lane = chart->lanes[index];
        const bool is_worker =
            lane.kind == LANE_RESOURCE && lane.index < chart->problem->worker_count;
        const int rows = is_worker ? worker_rows : 1;
        const struct rect name = rect_cut_top(&names, rows);
        struct rect bars = rect_cut_top(&area, rows);
        rect_cut_bottom(&bars, rows > 2);
        if (chart->click) {
            app_hot_spot(app, (struct rect){name.x, name.y, name.width + bars.width, bars.height},
                         chart->click, index, -1);
        }
        draw_name(chart, index, stubs.items[index - chart->first_lane], pen_in(name, 0), tints);
        gantt_lay(&gantt, lane);
        draw_lane(app, chart, &gantt, index, bars, tints);
        if (chart->outcome && lane.kind != LANE_TASK) {
            identify_short_bars(chart, &gantt, index, bars, tints);
        }
    }
    free(tints);
    pieces_free(&stubs);
    gantt_end(&gantt);
}

void chart_draw_letters(const struct chart *chart, struct pen pen)
{
    enum { FRAMING = 4 }; /* the letter, and the blanks around the name */
    int first = 0;
    for (int i = 0, width = 0; i < chart->lettered_count; i++) {
        width += FRAMING + utf8_width(problem_task_name(chart->problem, chart->lettered[i]));
        const bool is_reached = chart->task >= 0 && chart->slots[chart->lettered[i]].start <=
                                                        chart->slots[chart->task].start;
        /* A page at a time, so that the names stay put while the selection moves among them. */
        if (is_reached && i > first && width > pen_room(&pen)) {
            first = i;
            width = FRAMING + utf8_width(problem_task_name(chart->problem, chart->lettered[i]));
        }
    }
    for (int i = first; i < chart->lettered_count; i++) {
        const int task = chart->lettered[i];
        pen_putf(&pen, style_of(KEYCAP), "%c ", letters[i]);
        pen_put(&pen, style_of(task == chart->task ? STRONG : PLAIN),
                problem_task_name(chart->problem, task));
        pen.x += 2;
    }
}

static void explain(struct pen *pen, struct style style, const char *sample, const char *meaning)
{
    if (utf8_width(sample) + 1 + utf8_width(meaning) <= pen_room(pen)) {
        pen_offer(pen, style, sample, 1);
        pen_offer(pen, style_of(FAINT), meaning, 2);
    }
}

void chart_draw_legend(const struct chart *chart, struct pen pen)
{
    const bool coloured = theme_palette() != PALETTE_NONE;
    bool fixities[FIXITY_DONE + 1] = {false};
    for (int t = 0; t < chart->problem->task_count; t++) {
        fixities[chart->problem->activities[t].fixity] = true;
        fixities[FIXITY_PINNED] |= task_is_pinned(chart->problem->plan->tasks[t]);
    }
    if (chart->seen_missed) {
        explain(&pen, style_of(LATE_BAR), "!", "missed");
    }
    if (chart->hides_done) {
        explain(&pen, style_of(KEYCAP), "_", "shows done");
    }
    explain(&pen, style_of_bar(0, true), coloured ? "▎ " : "[#", "critical");
    explain(&pen, style_of_bar(0, false), coloured ? "▏ " : "[=", "can slip");
    if (chart->seen_helping) {
        explain(&pen, style_of_bar(0, false), "+", "helping");
    }
    if (chart->outcome->score.late) {
        explain(&pen, style_of(LATE_BAR), "!", "late");
    }
    if (chart->before && difference_between(chart->before, chart->outcome).moved) {
        explain(&pen, style_with(style_of(PLAIN), UNDERLINE), "ab", "moved");
    }
    if (plan_open_event_count(chart->problem->plan)) {
        explain(&pen, style_of(STRONG), "?", "may be needed");
    }
    static const char *const marks[][2] = {{0}, {"•", "pinned"}, {"►", "under way"}, {"✓", "done"}};
    for (int fixity = FIXITY_DONE; fixity > FIXITY_FREE; fixity--) {
        if (fixities[fixity]) {
            explain(&pen, style_of(PLAIN), marks[fixity][0], marks[fixity][1]);
        }
    }
    for (int kind = CELL_MILESTONE; kind > CELL_EMPTY; kind--) {
        if (chart->seen[kind] && looks[kind].meaning) {
            explain(&pen, style_of(looks[kind].style_id), looks[kind].glyph, looks[kind].meaning);
        }
    }
    pen_offer(&pen, style_of(FAINT), coloured ? "a colour is a group or a chain" : "", 0);
}
