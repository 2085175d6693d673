#include "ui/views/crew/days.h"

#include "base/utf8.h"
#include "chart/report.h"
#include "chart/stubs.h"
#include "study/payroll.h"

#include <math.h>
#include <stdlib.h>

enum figure { DAYS, VISITS, IDLE, COST, FIGURES };
enum { HEAD_ROWS = 2, FOOT_ROWS = 3, ROOMY = 120, LEAST_NAME = 8 };

struct sheet {
    const struct problem *problem;
    struct payroll payroll;
    int first, rows; /* the workers in view */
    int day_width;
};

int crew_days_height(const struct app *app)
{
    return 1 + HEAD_ROWS + app_plan(app)->workers.count + FOOT_ROWS;
}

static struct label figure_of(const struct sheet *sheet, const struct load *load,
                              enum figure figure)
{
    if (!load->days) {
        return label_of("%s", figure == DAYS ? "none" : "");
    }
    if (figure == IDLE) {
        return load->idle ? report_hours_label(load->idle, &sheet->problem->base) : label_of("·");
    }
    if (figure == COST) {
        return load->cost > 0 ? cost_label(round(load->cost), NULL) : label_of("·");
    }
    return label_of("%d", figure == DAYS ? load->days : load->visits);
}

static void draw_figures(const struct sheet *sheet, struct rect *area)
{
    static const char *const headings[FIGURES][HEAD_ROWS] = {
        {"", "Days"}, {"", "Visits"}, {"Paid", "idle"}, {"", "Cost"}};
    for (int figure = 0; figure < FIGURES; figure++) {
        const struct label total = figure_of(sheet, &sheet->payroll.crew, (enum figure)figure);
        int width = MAX(utf8_width(headings[figure][1]), utf8_width(total.text));
        for (int w = 0; w < sheet->problem->worker_count; w++) {
            width = MAX(
                width,
                utf8_width(figure_of(sheet, &sheet->payroll.loads[w], (enum figure)figure).text));
        }
        const struct rect column = rect_cut_left(area, width + (sheet->day_width > 2 ? 2 : 1));
        for (int row = -HEAD_ROWS; row <= sheet->rows; row++) {
            struct pen pen = pen_in(column, HEAD_ROWS + row);
            const bool is_worker = row >= 0 && row < sheet->rows;
            const struct label label =
                row < 0     ? label_of("%s", headings[figure][HEAD_ROWS + row])
                : is_worker ? figure_of(sheet, &sheet->payroll.loads[sheet->first + row],
                                        (enum figure)figure)
                            : total;
            pen_cell(&pen, style_of(is_worker ? PLAIN : STRONG), label.text, column.width,
                     ALIGN_RIGHT);
        }
    }
}

static void draw_names(struct app *app, const struct sheet *sheet, struct rect *area)
{
    const char **names = NEW(const char *, sheet->rows);
    int width = 0;
    for (int w = 0; w < sheet->problem->worker_count; w++) {
        width = MAX(width, utf8_width(problem_resource_name(sheet->problem, w)));
    }
    for (int row = 0; row < sheet->rows; row++) {
        names[row] = problem_resource_name(sheet->problem, sheet->first + row);
    }
    const struct rect column = rect_cut_left(area, MAX(MIN(width, area->width / 6), LEAST_NAME));
    struct pieces stubs = stubs_of(names, sheet->rows, column.width, "…");
    for (int row = 0; row <= sheet->rows; row++) {
        struct pen pen = pen_in(column, HEAD_ROWS + row);
        const bool here = sheet->first + row == app->worker && app->showing == VIEW_DAYS;
        pen_put(&pen,
                style_of(row == sheet->rows ? STRONG
                         : here             ? SELECTED
                                            : PLAIN),
                row < sheet->rows ? stubs.items[row] : "Everyone");
    }
    pieces_free(&stubs);
    free((void *)names);
}

static tick worked_on(const struct sheet *sheet, int worker, tick day)
{
    const struct roster *roster = &sheet->payroll.roster;
    const tick at = day - roster->first_day;
    return at >= 0 && at < roster->day_count ? roster_row(roster, worker)[at].worked : 0;
}

static int people_on(const struct sheet *sheet, tick day)
{
    int people = 0;
    for (int w = 0; w < sheet->problem->worker_count; w++) {
        people += worked_on(sheet, w, day) > 0;
    }
    return people;
}

static int whole_hours(tick worked)
{
    return (int)MAX((worked + HOUR / 2) / HOUR, 1);
}

static bool has_two_digits(const struct sheet *sheet)
{
    const struct roster *roster = &sheet->payroll.roster;
    int most = 0;
    for (tick day = roster->first_day; day < roster->first_day + roster->day_count; day++) {
        most = MAX(most, people_on(sheet, day));
        for (int w = 0; w < sheet->problem->worker_count; w++) {
            most = MAX(most, whole_hours(worked_on(sheet, w, day)));
        }
    }
    return most > 9;
}

static tick hours_of(const struct calendar *calendar, tick day)
{
    return calendar_work(calendar, day * DAY, (day + 1) * DAY);
}

/* Monday to Friday always are, so that weeks look alike. */
static bool is_shown(const struct sheet *sheet, tick monday, int weekday)
{
    return weekday < 5 || hours_of(sheet->problem->site, monday + weekday) ||
           people_on(sheet, monday + weekday);
}

static void draw_day(const struct sheet *sheet, struct rect column, tick day, int weekday)
{
    struct pen pen = pen_in(column, 1);
    pen_cell(&pen, style_of(FAINT),
             label_of("%.*s", sheet->day_width > 2 ? 2 : 1, date_weekday_name(weekday).text).text,
             column.width, ALIGN_RIGHT);
    for (int row = 0; row < sheet->rows; row++) {
        const int worker = sheet->first + row;
        const tick worked = worked_on(sheet, worker, day);
        const tick there = hours_of(sheet->problem->worker_calendars[worker], day);
        const struct label hours = label_of("%d", whole_hours(worked));
        pen = pen_in(column, HEAD_ROWS + row);
        pen_cell(&pen,
                 style_of(!worked               ? FAINT
                          : 2 * worked <= there ? WARNING
                                                : GOOD),
                 worked  ? hours.text
                 : there ? "·"
                         : "╱",
                 column.width, ALIGN_RIGHT);
    }
    pen = pen_in(column, HEAD_ROWS + sheet->rows);
    const int people = people_on(sheet, day);
    pen_cell(&pen, style_of(STRONG), people ? label_of("%d", people).text : "", column.width,
             ALIGN_RIGHT);
}

static int week_width(const struct sheet *sheet, int week)
{
    int width = 1;
    for (int weekday = 0; weekday < WEEK_DAYS; weekday++) {
        width += sheet->day_width * is_shown(sheet, sheet->payroll.weeks[week].monday, weekday);
    }
    return width;
}

static void draw_week(const struct sheet *sheet, int week, struct rect area)
{
    const struct pay_week *pay = &sheet->payroll.weeks[week];
    const struct date date = date_from_days(date_day_of(sheet->problem->base.origin) + pay->monday);
    rect_cut_left(&area, 1);
    struct pen pen = pen_in(area, 0);
    pen_putf(&pen, style_of(STRONG), " %d %s", date.day, date_month_name(date.month).text);
    if (plan_has_prices(sheet->problem->plan)) {
        pen = pen_in(area, HEAD_ROWS + sheet->rows + 1);
        pen_cell(&pen, style_of(FAINT), cost_label(round(spending_sum(pay->spent)), NULL).text,
                 area.width, ALIGN_RIGHT);
    }
    for (int weekday = 0; weekday < WEEK_DAYS; weekday++) {
        if (is_shown(sheet, pay->monday, weekday)) {
            draw_day(sheet, rect_cut_left(&area, sheet->day_width), pay->monday + weekday, weekday);
        }
    }
}

static void draw_calendar(const struct sheet *sheet, struct rect area, int *first)
{
    const int count = sheet->payroll.week_count;
    struct pen before = pen_in(rect_cut_left(&area, 1), 0);
    struct pen after = pen_in(rect_cut_right(&area, 1), 0);
    int furthest = count;
    for (int room = area.width; furthest && (room -= week_width(sheet, furthest - 1)) >= 0;) {
        furthest--;
    }
    int week = *first = CLAMP(*first, 0, MAX(MIN(furthest, count - 1), 0));
    for (; week < count && (week == *first || week_width(sheet, week) <= area.width); week++) {
        draw_week(sheet, week, rect_cut_left(&area, week_width(sheet, week)));
    }
    pen_put(&before, style_of(KEYCAP), *first ? "◂" : "");
    pen_put(&after, style_of(KEYCAP), week < count ? "▸" : "");
}

static void draw_legend(struct pen pen)
{
    pen_offer(&pen, style_of(GOOD), "8", 1);
    pen_offer(&pen, style_of(FAINT), "hours worked", 2);
    pen_offer(&pen, style_of(WARNING), "3", 1);
    pen_offer(&pen, style_of(FAINT), "half a day or less", 2);
    pen_offer(&pen, style_of(FAINT), "· not on site", 2);
    pen_offer(&pen, style_of(FAINT), "╱ off or away", 2);
}

void crew_draw_days(struct app *app, struct rect area, struct days_scroll *scroll)
{
    const struct outcome *outcome = app->document.stuck ? NULL : app->document.outcome;
    draw_rule(rect_cut_top(&area, 1), "Who is on site");
    if (!outcome || !outcome->problem->task_count || !outcome->problem->base.dated) {
        draw_wrapped(area, style_of(FAINT), "This appears with a schedule that has dates.");
        return;
    }
    const struct problem *problem = outcome->problem;
    struct sheet sheet = {.problem = problem,
                          .payroll = payroll_measure(outcome),
                          .rows =
                              CLAMP(area.height - HEAD_ROWS - FOOT_ROWS, 0, problem->worker_count)};
    sheet.day_width = area.width >= ROOMY || has_two_digits(&sheet) ? 3 : 2;
    app->page = MAX(sheet.rows, 1);
    sheet.first = scroll->worker =
        scroll_to_show(scroll->worker, CLAMP(app->worker, 0, MAX(problem->worker_count - 1, 0)),
                       app->page, problem->worker_count);
    draw_legend(pen_in(area, HEAD_ROWS + sheet.rows + FOOT_ROWS - 1));
    struct pen costs = pen_in(area, HEAD_ROWS + sheet.rows + 1);
    pen_put(&costs, style_of(FAINT), plan_has_prices(problem->plan) ? "All costs, by week" : "");
    draw_names(app, &sheet, &area);
    draw_figures(&sheet, &area);
    draw_calendar(&sheet, area, &scroll->week);
    payroll_free(&sheet.payroll);
}
