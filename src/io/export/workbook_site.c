#include "io/export/workbook_site.h"

#include "base/utf8.h"
#include "io/export/bars.h"
#include "schedule/attendance.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A year of days. */
enum { MOST_SLICES = 371 };
enum { WIDEST_NAME = 36 };
enum { WORKER_COLUMN, FIRST_COLUMN, LAST_COLUMN, WORK_COLUMN, DAYS_COLUMN, COLUMNS };

#define SHORT_DAY "#fde3b0"

/* One worker, or all of them. */
struct presence {
    tick *work; /* by slice */
    tick total;
    struct span span;
    int days;
};

struct site_sheet {
    struct grid grid;
    const struct problem *problem;
    struct presence *workers, crew;
    int *heads; /* by slice */
    struct arena arena;
};

static struct presence new_presence(struct site_sheet *site)
{
    const size_t size = sizeof(tick) * (size_t)site->grid.slices.count;
    return (struct presence){memset(arena_alloc(&site->arena, size), 0, size),
                             .span = {TICK_NEVER, TICK_ALWAYS}};
}

static void widen(struct span *span, struct span by)
{
    *span = (struct span){MIN(span->start, by.start), MAX(span->end, by.end)};
}

static bool is_listed(const struct site_sheet *site, int holder)
{
    const int only = site->grid.export->worker;
    return holder < site->problem->worker_count && (only == WHOLE_CREW || only == holder);
}

static void book_task(struct site_sheet *site, int task)
{
    const struct outcome *outcome = site->grid.export->outcome;
    const struct slices *slices = &site->grid.slices;
    const struct slot *slot = &outcome->slots[task];
    const int last = slices_at(slices, slot->end);
    for (int i = slices_at(slices, slot->start); i <= last; i++) {
        const tick work = slices_work(slices, i, outcome, task);
        EACH_HOLD (held, &site->problem->activities[task].modes[slot->mode], &slot->team) {
            if (work && is_listed(site, held.resource)) {
                struct presence *worker = &site->workers[held.resource];
                site->heads[i] += !worker->work[i];
                worker->work[i] += work;
                worker->total += work;
                site->crew.work[i] += work;
                site->crew.total += work;
                if (!site->problem->base.dated) {
                    widen(&worker->span, (struct span){MAX(slot->start, slices->extent.start),
                                                       MIN(slot->end, slices->extent.end)});
                }
            }
        }
    }
}

/* From the roster, since a slice may be longer than a day. */
static void count_days(struct site_sheet *site)
{
    const struct span extent = site->grid.slices.extent;
    struct roster roster = {0};
    roster_fill(&roster, site->problem, site->grid.export->outcome->slots);
    for (int w = 0; w < site->problem->worker_count; w++) {
        struct presence *worker = &site->workers[w];
        for (int d = 0; worker->total && d < roster.day_count; d++) {
            const struct workday day = roster_row(&roster, w)[d];
            const tick midnight = (roster.first_day + d) * DAY;
            const struct span there = {midnight + day.first, midnight + day.last};
            if (day.worked && there.start < extent.end && there.end > extent.start) {
                widen(&worker->span, there);
                worker->days++;
                site->crew.days++;
            }
        }
    }
    roster_free(&roster);
}

/* In hours, or undated in the plan's unit. */
static double amount_of(const struct site_sheet *site, tick work)
{
    return site->problem->base.dated ? round((double)work * 100 / HOUR) / 100
                                     : (double)work / DECIMAL_ONE;
}

static void put_totals(const struct site_sheet *site, int row, const struct presence *presence,
                       struct xlsx_style style)
{
    style.line_below = GRID;
    style.align = ALIGN_CENTRE;
    xlsx_put_number(site->grid.sheet, (struct xlsx_place){GRID_FIRST_ROW + row, WORK_COLUMN},
                    amount_of(site, presence->total), style);
    if (site->problem->base.dated) {
        xlsx_put_number(site->grid.sheet, (struct xlsx_place){GRID_FIRST_ROW + row, DAYS_COLUMN},
                        presence->days, style);
    }
}

static void put_amount(struct site_sheet *site, int row, int slice, double amount,
                       struct xlsx_style style)
{
    const int digits = (int)strlen(label_of("%.10g", amount).text);
    site->grid.slice_width = fmax(site->grid.slice_width, 0.8 * digits + 0.5);
    xlsx_put_number(site->grid.sheet, grid_place(&site->grid, row, slice), amount, style);
}

static void put_worker(struct site_sheet *site, int row, int worker)
{
    const struct grid *grid = &site->grid;
    const struct presence *presence = &site->workers[worker];
    const char *name = problem_resource_name(site->problem, worker);
    grid_clear_row(grid, row);
    xlsx_set_row(grid->sheet, GRID_FIRST_ROW + row, xlsx_count_lines(name, WIDEST_NAME), 0);
    grid_put_label(grid, row, WORKER_COLUMN, name, (struct xlsx_style){0});
    grid_put_span(grid, row, FIRST_COLUMN, presence->span, (struct xlsx_style){.points = 9});
    put_totals(site, row, presence, (struct xlsx_style){0});
    for (int i = 0; i < grid->slices.count; i++) {
        const struct slice *slice = &grid->slices.items[i];
        const tick hours = calendar_work(site->problem->worker_calendars[worker], slice->span.start,
                                         slice->span.end);
        struct xlsx_style style = grid_background(grid, i);
        if (presence->work[i]) {
            style.fill = 2 * presence->work[i] > hours ? FIRST_TINT : SHORT_DAY;
            put_amount(site, row, i, amount_of(site, presence->work[i]), style);
        } else if (!hours &&
                   calendar_work(site->problem->site, slice->span.start, slice->span.end)) {
            style.fill = AWAY;
            style.ink = FAINT_INK;
            xlsx_put_text(grid->sheet, grid_place(grid, row, i), "off", style);
        }
    }
}

static void put_foot(struct site_sheet *site, int row)
{
    const struct grid *grid = &site->grid;
    const struct xlsx_style bold = {.fill = DAY_OFF, .bold = true};
    const char *const names[] = {"People", site->problem->base.dated ? "Hours" : "Work"};
    for (int line = 0; line < COUNT(names); line++) {
        for (int column = 0; column < grid->column_count; column++) {
            grid_put_label(grid, row + line, column, column ? "" : names[line], bold);
        }
        for (int i = 0; i < grid->slices.count; i++) {
            struct xlsx_style style = grid_background(grid, i);
            style.fill = DAY_OFF;
            style.bold = !line;
            if (site->heads[i]) {
                put_amount(site, row + line, i,
                           line ? amount_of(site, site->crew.work[i]) : site->heads[i], style);
            } else {
                xlsx_put_text(grid->sheet, grid_place(grid, row + line, i), "", style);
            }
        }
    }
    put_totals(site, row + 1, &site->crew, bold);
}

static void put_rows(struct site_sheet *site)
{
    const struct problem *problem = site->problem;
    const bool dated = problem->base.dated;
    int row = 0;
    int widest = 0;
    for (int w = 0; w < problem->worker_count; w++) {
        site->grid.row_count += site->workers[w].total > 0;
    }
    const bool has_foot = site->grid.row_count > 1;
    site->grid.row_count += has_foot ? 2 : 0;
    for (int w = 0; w < problem->worker_count; w++) {
        if (site->workers[w].total) {
            put_worker(site, row++, w);
            widest = MAX(widest, utf8_width(problem_resource_name(problem, w)));
        }
    }
    if (has_foot) {
        put_foot(site, row);
    }
    const struct grid_column columns[COLUMNS] = {
        {"Worker", CLAMP(widest + 1, 18, WIDEST_NAME), ALIGN_LEFT},
        {dated ? "First day" : "From", 12, ALIGN_LEFT},
        {dated ? "Last day" : "To", 12, ALIGN_LEFT},
        {dated ? "Hours" : "Work", 9, ALIGN_CENTRE},
        {"Days", 6, ALIGN_CENTRE}};
    grid_put_frame(&site->grid, columns,
                   !row    ? "Nobody of the crew is at work."
                   : dated ? "Figures are hours of work; amber is half their hours or less."
                           : "Figures are time at work; amber is half of it or less.");
}

void workbook_add_site(const struct export *export, struct xlsx_file *file)
{
    const struct problem *problem = export->outcome->problem;
    if (!problem->worker_count) {
        return;
    }
    struct site_sheet site = {
        .grid = {.export = export,
                 .sheet = xlsx_add_sheet(file, "On site"),
                 .slices = slices_cut(problem, grid_extent(export), STEP_DAY, MOST_SLICES),
                 .column_count = problem->base.dated ? COLUMNS : DAYS_COLUMN,
                 .slice_width = 3},
        .problem = problem,
        .workers = NEW(struct presence, problem->worker_count)};
    site.heads = NEW(int, site.grid.slices.count);
    site.crew = new_presence(&site);
    for (int w = 0; w < problem->worker_count; w++) {
        site.workers[w] = new_presence(&site);
    }
    for (int t = 0; t < problem->task_count; t++) {
        if (export_includes(export, t)) {
            book_task(&site, t);
        }
    }
    if (problem->base.dated) {
        count_days(&site);
    }
    put_rows(&site);
    slices_free(&site.grid.slices);
    arena_free(&site.arena);
    free(site.workers);
    free(site.heads);
}
