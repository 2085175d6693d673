#include "io/export/workbook_grid.h"

#include "base/utf8.h"
#include "chart/days.h"
#include "chart/report.h"
#include "io/export/bars.h"
#include "plan/spoken.h"

#include <math.h>
#include <stdlib.h>

enum { SMALL_POINTS = 8, TITLE_POINTS = 16, LINE_POINTS = 14 };
enum { BLOCK_ROW = TITLE_ROWS, WEEKDAY_ROW, HEADING_ROW };
/* Beyond so many, empty cells take their look from their column, and have no line beneath. */
enum { MOST_EMPTY_CELLS = 200000 };
/* A page of A4 landscape in digits, with some to spare; and the smallest print, in percent. */
enum { PAGE_WIDTH = 136, LEAST_SCALE = 60 };

#define BLOCK_LINE "#9aa5b1"
#define NARROW 2.3
/* What a column takes besides its digits. */
#define PADDING 0.72

static struct label moment_words(const struct problem *problem, tick at, enum day_edge edge)
{
    struct moment moment = moment_from_tick(at, &problem->base);
    if (problem->base.dated && !date_time_of(at)) {
        moment = (struct moment){MOMENT_DATE, .value = moment.value - (edge == DAY_END ? DAY : 0)};
    }
    return spoken_moment_label(moment);
}

static void add_part(const struct export *export, struct text *out)
{
    const struct problem *problem = export->outcome->problem;
    const struct span *period = export->period;
    if (export->worker == WHOLE_CREW && !period) {
        return;
    }
    text_add(out, "Only the work");
    if (export->worker != WHOLE_CREW) {
        text_addf(out, " of %s", problem_resource_name(problem, export->worker));
    }
    if (period && period->start != TICK_ALWAYS) {
        text_addf(out, " from %s", moment_words(problem, period->start, DAY_START).text);
    }
    if (period && period->end != TICK_NEVER) {
        text_addf(out, " up to %s", moment_words(problem, period->end, DAY_END).text);
    }
    text_add(out, ". The whole job: ");
}

static void add_summary(const struct export *export, struct text *out)
{
    const struct outcome *outcome = export->outcome;
    const struct site *site = outcome->problem->plan->site;
    add_part(export, out);
    if (site->start.kind) {
        text_addf(out, "Start %s. ", spoken_moment_label(site->start).text);
    }
    text_addf(out, "Finish %s.", report_finish_label(outcome).text);
    if (site->finish_by.kind && export->worker == WHOLE_CREW) {
        text_addf(out, " Promised for %s: %s.", spoken_moment_label(site->finish_by).text,
                  report_promise_label(outcome).text);
    }
    if (outcome->score.late) {
        text_addf(out, " %s.", report_late_label(outcome).text);
    }
    if (site->now.kind) {
        text_addf(out, " As of %s.", spoken_moment_label(site->now).text);
    }
}

/* A merged cell does not grow with its text. Letters are on the whole narrower than digits. */
static double height_for(const char *text, int points, int width)
{
    const double lines = ceil(utf8_width(text) * points / (12.0 * width));
    return fmax(lines, 1) * points * 1.3 + 4;
}

void workbook_put_title(const struct export *export, struct xlsx_sheet sheet, int column_count,
                        int width)
{
    static const struct xlsx_style styles[TITLE_ROWS] = {
        {.ink = INK, .points = TITLE_POINTS, .bold = true, .wraps = true},
        {.ink = INK, .points = 10, .wraps = true}};
    struct text summary = {0};
    add_summary(export, &summary);
    const char *const lines[TITLE_ROWS] = {export_title(export), text_string(&summary)};
    for (int row = 0; row < TITLE_ROWS; row++) {
        worksheet_set_row(sheet.cells, (lxw_row_t)row,
                          height_for(lines[row], styles[row].points, width), NULL);
        xlsx_put_across(sheet, (struct xlsx_place){row, 0},
                        (struct xlsx_place){row, column_count - 1}, lines[row], styles[row]);
    }
    worksheet_gridlines(sheet.cells, LXW_HIDE_ALL_GRIDLINES);
    text_free(&summary);
}

struct span grid_extent(const struct export *export)
{
    const struct outcome *outcome = export->outcome;
    struct span extent = {TICK_NEVER, TICK_ALWAYS};
    for (int t = 0; t < outcome->problem->task_count; t++) {
        if (export_includes(export, t)) {
            extent.start = MIN(extent.start, outcome->slots[t].start);
            extent.end = MAX(extent.end, outcome->slots[t].end);
        }
    }
    const struct span period = export->period ? *export->period : extent;
    if (extent.start == TICK_NEVER) {
        const tick from = export->period && period.start != TICK_ALWAYS ? period.start : 0;
        return (struct span){from, from};
    }
    return (struct span){MAX(extent.start, period.start), MIN(extent.end, period.end)};
}

struct xlsx_style grid_background(const struct grid *grid, int slice)
{
    const struct slice *own = &grid->slices.items[slice];
    return (struct xlsx_style){.fill = own->closed ? DAY_OFF : NULL,
                               .line_below = GRID,
                               .line_left = own->opens_block ? BLOCK_LINE : DAY_OFF,
                               .points = SMALL_POINTS,
                               .align = ALIGN_CENTRE};
}

static bool is_huge(const struct grid *grid)
{
    return (int64_t)grid->row_count * grid->slices.count > MOST_EMPTY_CELLS;
}

void grid_clear_row(const struct grid *grid, int row)
{
    for (int i = 0; !is_huge(grid) && i < grid->slices.count; i++) {
        xlsx_put_text(grid->sheet, grid_place(grid, row, i), "", grid_background(grid, i));
    }
}

void grid_put_label(const struct grid *grid, int row, int column, const char *text,
                    struct xlsx_style style)
{
    style.line_below = GRID;
    style.wraps = true;
    xlsx_put_text(grid->sheet, (struct xlsx_place){GRID_FIRST_ROW + row, column}, text, style);
}

void grid_put_span(const struct grid *grid, int row, int column, struct span span,
                   struct xlsx_style style)
{
    const struct problem *problem = grid->export->outcome->problem;
    const tick days[] = {date_day_of(span.start), date_day_of(MAX(span.end - 1, span.start))};
    const tick ticks[] = {span.start, span.end};
    style.line_below = GRID;
    style.number_format = problem->base.dated ? "ddd d mmm yy" : NULL;
    for (int i = 0; i < COUNT(ticks); i++) {
        const struct xlsx_place at = {GRID_FIRST_ROW + row, column + i};
        if (problem->base.dated) {
            xlsx_put_date(grid->sheet, at, day_date(problem, days[i]) * DAY, style);
        } else {
            xlsx_put_number(grid->sheet, at, (double)ticks[i] / DECIMAL_ONE, style);
        }
    }
}

/* As much of a block's name as so many slices have room for. */
static struct label block_label(const struct grid *grid, int first, int length)
{
    const struct problem *problem = grid->export->outcome->problem;
    const tick start = grid->slices.items[first].span.start;
    if (grid->slices.step == STEP_NUMBER) {
        return decimal_label(start);
    }
    const int64_t day = day_date(problem, date_day_of(start));
    const struct date date = date_from_days(day);
    const struct date last = date_from_days(day + length - 1);
    const struct label month = date_month_name(date.month);
    switch (grid->slices.step) {
    case STEP_HOUR:
        return length > 3 ? date_day_label(day) : date_weekday_name(date_weekday(day));
    case STEP_DAY:
    case STEP_WEEK:
        if (grid->slices.step == STEP_DAY && length > 4 && last.month != date.month) {
            return label_of("%s–%s %d", month.text, date_month_name(last.month).text, last.year);
        }
        return length > 2 ? label_of("%s %d", month.text, date.year) : month;
    default:
        return label_of("%s", length > 1 ? label_of("%d", date.year).text : "");
    }
}

static bool holds_now(const struct grid *grid, int slice)
{
    const struct problem *problem = grid->export->outcome->problem;
    const struct span span = grid->slices.items[slice].span;
    return problem->base.dated && problem->plan->site->now.kind && span.start <= problem->now &&
           problem->now < span.end;
}

static void put_slice_heading(const struct grid *grid, int slice, struct xlsx_style style)
{
    static const char *const formats[] = {[STEP_HOUR] = "hh",
                                          [STEP_DAY] = "dd",
                                          [STEP_WEEK] = "dd",
                                          [STEP_MONTH] = "mmmmm",
                                          [STEP_YEAR] = "yy"};
    const struct problem *problem = grid->export->outcome->problem;
    const struct span span = grid->slices.items[slice].span;
    const enum slice_step step = grid->slices.step;
    const int column = grid->column_count + slice;
    if (holds_now(grid, slice)) {
        style.fill = NOW;
    }
    const struct label weekday = date_weekday_name(day_weekday(problem, date_day_of(span.start)));
    xlsx_put_text(grid->sheet, (struct xlsx_place){WEEKDAY_ROW, column},
                  label_of("%.*s", step == STEP_DAY, weekday.text).text, style);
    if (step != STEP_NUMBER) {
        style.number_format = formats[step];
        xlsx_put_date(grid->sheet, (struct xlsx_place){HEADING_ROW, column},
                      problem->base.origin + span.start, style);
    }
}

/* Days have three rows: month, weekday and date. Other steps give the spare one to their blocks. */
static void put_ruler(const struct grid *grid)
{
    const enum slice_step step = grid->slices.step;
    const int block_end = step == STEP_DAY      ? BLOCK_ROW
                          : step == STEP_NUMBER ? HEADING_ROW
                                                : WEEKDAY_ROW;
    for (int i = 0; i < grid->slices.count; i++) {
        const bool opens = grid->slices.items[i].opens_block;
        struct xlsx_style style = {.ink = XLSX_WHITE,
                                   .fill = XLSX_HEADING_FILL,
                                   .line_left = opens ? BLOCK_LINE : NULL,
                                   .points = SMALL_POINTS,
                                   .align = ALIGN_CENTRE};
        put_slice_heading(grid, i, style);
        if (opens) {
            const int length = slices_block_length(&grid->slices, i);
            const int column = grid->column_count + i;
            style.align = ALIGN_LEFT;
            style.bold = true;
            xlsx_put_across(grid->sheet, (struct xlsx_place){BLOCK_ROW, column},
                            (struct xlsx_place){block_end, column + length - 1},
                            block_label(grid, i, length).text, style);
        }
    }
}

static double slice_width(const struct grid *grid, int slice)
{
    return grid->slices.items[slice].closed ? NARROW : fmax(grid->slice_width, NARROW);
}

static double slices_width(const struct grid *grid, int first, int count)
{
    double width = 0;
    for (int i = first; i < first + count; i++) {
        width += slice_width(grid, i) + PADDING;
    }
    return width;
}

/* One page across if that can be read; else several, which break between blocks. */
static void break_pages(const struct grid *grid, int fixed_width)
{
    const double room = 100.0 * PAGE_WIDTH / LEAST_SCALE - fixed_width;
    const double whole = slices_width(grid, 0, grid->slices.count);
    if (whole <= room * 1.25) {
        worksheet_fit_to_pages(grid->sheet.cells, 1, 0);
        return;
    }
    lxw_col_t *breaks = NEW(lxw_col_t, grid->slices.count + 1);
    int count = 0;
    double used = 0;
    for (int i = 0, length = 0; i < grid->slices.count; i += length) {
        length = slices_block_length(&grid->slices, i);
        const double width = slices_width(grid, i, length);
        if (i && used + width > room) {
            breaks[count++] = (lxw_col_t)(grid->column_count + i);
            used = 0;
        }
        used += width;
    }
    worksheet_set_print_scale(grid->sheet.cells, LEAST_SCALE);
    worksheet_set_v_pagebreaks(grid->sheet.cells, breaks);
    worksheet_print_across(grid->sheet.cells);
    free(breaks);
}

static void put_key(const struct grid *grid, const char *key, int width)
{
    const struct problem *problem = grid->export->outcome->problem;
    struct text words = {0};
    text_addf(&words, "Each column is %s", slices_step_label(&grid->slices, problem).text);
    text_add(&words, grid->slices.step == STEP_DAY ? ", grey if it is off" : "");
    text_add(&words, holds_now(grid, slices_at(&grid->slices, problem->now))
                         ? "; the blue heading is now"
                         : "");
    text_addf(&words, ". %s", key);
    xlsx_put_across(grid->sheet, (struct xlsx_place){BLOCK_ROW, 0},
                    (struct xlsx_place){WEEKDAY_ROW, grid->column_count - 1}, text_string(&words),
                    (struct xlsx_style){.ink = FAINT_INK, .points = SMALL_POINTS, .wraps = true});
    const double height = height_for(text_string(&words), SMALL_POINTS, width);
    worksheet_set_row(grid->sheet.cells, BLOCK_ROW, fmax(height - LINE_POINTS, LINE_POINTS), NULL);
    worksheet_set_row(grid->sheet.cells, WEEKDAY_ROW, LINE_POINTS, NULL);
    text_free(&words);
}

void grid_put_frame(const struct grid *grid, const struct grid_column *columns, const char *key)
{
    int width = 0;
    for (int i = 0; i < grid->column_count; i++) {
        const struct grid_column *column = &columns[i];
        xlsx_set_column(grid->sheet, i, column->width, NULL);
        xlsx_put_text(grid->sheet, (struct xlsx_place){HEADING_ROW, i}, column->heading,
                      (struct xlsx_style){.ink = XLSX_WHITE,
                                          .fill = XLSX_HEADING_FILL,
                                          .align = column->align,
                                          .bold = true});
        width += column->width + 1;
    }
    for (int i = 0; i < grid->slices.count; i++) {
        struct xlsx_style background = grid_background(grid, i);
        background.line_below = NULL;
        xlsx_set_column(grid->sheet, grid->column_count + i, slice_width(grid, i),
                        is_huge(grid) ? &background : NULL);
    }
    workbook_put_title(grid->export, grid->sheet, grid->column_count, width);
    put_key(grid, key, width);
    put_ruler(grid);
    xlsx_fix_headings(grid->sheet, grid_place(grid, 0, 0),
                      grid_place(grid, grid->row_count - 1, grid->slices.count - 1));
    break_pages(grid, width);
}
