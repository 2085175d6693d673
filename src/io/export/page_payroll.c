#include "io/export/page_payroll.h"

#include "chart/report.h"
#include "io/text/escape.h"

#include <math.h>

/* So many weeks of the calendar fit across a sheet of paper. */
enum { CALENDAR_WEEKS = 4 };

static void add_number(struct text *out, const char *number)
{
    escape_between(out, "<td class=\"number\">", number, "</td>");
}

static void add_heading(struct text *out, bool shown, const char *heading)
{
    if (shown) {
        escape_between(out, "<th class=\"number\">", heading, "</th>");
    }
}

static void add_rates(const struct member *worker, struct text *out)
{
    struct text rates = {0};
    text_add(&rates, worker->has_rate ? decimal_label(worker->rate).text : "");
    if (worker->day_rate) {
        text_separate(&rates, " + ");
        text_addf(&rates, "%s a day", decimal_label(worker->day_rate).text);
    }
    if (worker->callout) {
        text_separate(&rates, " + ");
        text_addf(&rates, "%s a visit", decimal_label(worker->callout).text);
    }
    add_number(out, text_string(&rates));
    text_free(&rates);
}

struct costs_table {
    const struct problem *problem;
    bool dated, priced, paid_by_day;
    struct text *out;
};

/* With no worker, the row of totals. */
static void add_load(const struct costs_table *table, const struct member *worker,
                     const struct load *load, double cost)
{
    const struct timebase *base = &table->problem->base;
    struct text *out = table->out;
    escape_between(out, "<tr><td>", worker ? worker->name : "Total", "</td>");
    add_number(out, worker ? label_of("%d", load->tasks).text : "");
    add_number(out, report_hours_label(load->work, base).text);
    add_number(out, worker ? label_of("%.0f%%", 100 * load->share).text : "");
    if (table->dated) {
        add_number(out, label_of("%d", load->days).text);
        add_number(out, label_of("%d", load->visits).text);
    }
    if (table->paid_by_day) {
        add_number(out,
                   !worker || worker->day_rate ? report_hours_label(load->idle, base).text : "");
    }
    if (table->priced) {
        if (worker) {
            add_rates(worker, out);
        } else {
            add_number(out, "");
        }
        add_number(out, !worker || worker->has_rate || cost > 0
                            ? cost_label(cost, table->problem->plan).text
                            : "");
    }
    text_add(out, "</tr>");
}

/* So that the rows add up to the total. */
static void add_other_cost(const struct costs_table *table, const char *what, double cost)
{
    if (cost > 0) {
        text_addf(table->out, "<tbody><tr><td colspan=\"%d\">%s</td>",
                  5 + 2 * table->dated + table->paid_by_day, what);
        add_number(table->out, cost_label(cost, table->problem->plan).text);
        text_add(table->out, "</tr></tbody>\n");
    }
}

void page_add_costs(const struct outcome *outcome, const struct payroll *payroll, struct text *out)
{
    const struct plan *plan = outcome->problem->plan;
    struct costs_table table = {.problem = outcome->problem,
                                .dated = outcome->problem->base.dated,
                                .priced = plan_has_prices(plan),
                                .out = out};
    if (!plan->workers.count && !table.priced) {
        return;
    }
    for (int w = 0; w < plan->workers.count; w++) {
        table.paid_by_day |= plan->workers.items[w]->day_rate > 0;
    }
    text_addf(out, "<section>\n<h2>%s</h2>\n<table class=\"costs\">\n<thead><tr><th>Worker</th>",
              table.priced ? "Costs" : "Work");
    add_heading(out, true, "Tasks");
    add_heading(out, true, "Work");
    add_heading(out, true, "Busy");
    add_heading(out, table.dated, "Days");
    add_heading(out, table.dated, "Visits");
    add_heading(out, table.paid_by_day, "Idle, paid");
    add_heading(out, table.priced, "Rate");
    add_heading(out, table.priced, "Cost");
    text_add(out, "</tr></thead>\n");
    for (int w = 0; w < plan->workers.count; w++) {
        text_add(out, "<tbody>");
        add_load(&table, plan->workers.items[w], &payroll->loads[w], payroll->loads[w].cost);
        text_add(out, "</tbody>\n");
    }
    add_other_cost(&table, "Tasks' own costs", payroll->total.tasks);
    add_other_cost(&table,
                   label_of("Site open for %s at %s", label_count(payroll->site_days, "day").text,
                            decimal_label(plan->site->day_cost).text)
                       .text,
                   payroll->total.site);
    text_add(out, "<tfoot>");
    add_load(&table, NULL, &payroll->crew, outcome->score.cost);
    text_add(out, "</tfoot>\n</table>\n</section>\n");
}

static struct label day_label(const struct problem *problem, tick day)
{
    return date_day_label(date_day_of(problem->base.origin) + day);
}

static void add_cost(struct text *out, bool shown, double cost, const struct plan *plan)
{
    if (shown) {
        add_number(out, cost >= 0.005 ? cost_label(cost, plan).text : "");
    }
}

void page_add_weeks(const struct outcome *outcome, const struct payroll *payroll, struct text *out)
{
    const struct plan *plan = outcome->problem->plan;
    const struct spending total = payroll->total;
    const bool itemised = (total.labour > 0) + (total.tasks > 0) + (total.site > 0) > 1;
    double dearest = 0;
    for (int i = 0; i < payroll->week_count; i++) {
        dearest = fmax(dearest, spending_sum(payroll->weeks[i].spent));
    }
    if (dearest <= 0) {
        return;
    }
    text_add(out, "<section>\n<h2>Cost by week</h2>\n<table class=\"weeks\">\n<thead><tr>"
                  "<th>Week of</th>");
    add_heading(out, true, "Days");
    add_heading(out, itemised && total.labour > 0, "Labour");
    add_heading(out, itemised && total.tasks > 0, "Tasks");
    add_heading(out, itemised && total.site > 0, "Site");
    add_heading(out, true, "Cost");
    add_heading(out, true, "So far");
    text_add(out, "<th></th></tr></thead>\n");
    double so_far = 0;
    for (int i = 0; i < payroll->week_count; i++) {
        const struct pay_week *week = &payroll->weeks[i];
        const double cost = spending_sum(week->spent);
        if (cost <= 0 && !week->days) {
            continue;
        }
        so_far += cost;
        text_addf(out, "<tbody><tr><td class=\"time\">%s</td>",
                  day_label(outcome->problem, week->monday).text);
        add_number(out, label_of("%d", week->days).text);
        add_cost(out, itemised && total.labour > 0, week->spent.labour, plan);
        add_cost(out, itemised && total.tasks > 0, week->spent.tasks, plan);
        add_cost(out, itemised && total.site > 0, week->spent.site, plan);
        add_cost(out, true, cost, plan);
        add_cost(out, true, so_far, plan);
        text_addf(out, "<td class=\"bar\"><div style=\"width:%.0f%%\"></div></td></tr></tbody>\n",
                  100 * cost / dearest);
    }
    text_add(out, "</table>\n</section>\n");
}

/* A few weeks of the calendar: the dates on which the site is open or someone comes. */
struct month {
    const struct problem *problem;
    const struct roster *roster;
    struct column {
        tick day;
        int week, people;
        bool opens_week;
    } columns[CALENDAR_WEEKS * WEEK_DAYS];
    int count, people;
};

static tick worked_on(const struct roster *roster, int worker, tick day)
{
    return roster_row(roster, worker)[day - roster->first_day].worked;
}

static struct month month_from(const struct problem *problem, const struct roster *roster,
                               tick monday)
{
    struct month month = {.problem = problem, .roster = roster};
    const tick end = MIN(monday + COUNT(month.columns), roster->first_day + roster->day_count);
    for (tick day = MAX(monday, roster->first_day); day < end; day++) {
        struct column column = {.day = day, .week = (int)(day - monday) / WEEK_DAYS};
        for (int w = 0; w < problem->worker_count; w++) {
            column.people += worked_on(roster, w, day) > 0;
        }
        if (column.people || calendar_work(problem->site, day * DAY, (day + 1) * DAY)) {
            column.opens_week = !month.count || month.columns[month.count - 1].week != column.week;
            month.columns[month.count++] = column;
            month.people += column.people;
        }
    }
    return month;
}

static void add_dates(const struct month *month, struct text *out)
{
    const int64_t origin = date_day_of(month->problem->base.origin);
    text_add(out, "<thead><tr><th></th>");
    for (int i = 0, span = 0; i < month->count; i += span) {
        const struct date date = date_from_days(origin + month->columns[i].day);
        for (span = 1; i + span < month->count && !month->columns[i + span].opens_week;) {
            span++;
        }
        text_addf(out, "<th class=\"monday\" colspan=\"%d\">%s</th>", span,
                  date_month_name(date.month).text);
    }
    text_add(out, "</tr>\n<tr><th></th>");
    for (int i = 0; i < month->count; i++) {
        const int64_t day = origin + month->columns[i].day;
        text_addf(out, "<th%s><small>%s</small><br>%d</th>",
                  month->columns[i].opens_week ? " class=\"monday\"" : "",
                  date_weekday_name(date_weekday(day)).text, date_from_days(day).day);
    }
    text_add(out, "</tr></thead>\n");
}

static void add_worker_days(const struct month *month, int worker, struct text *out)
{
    const struct calendar *calendar = month->problem->worker_calendars[worker];
    bool comes = false;
    for (int i = 0; i < month->count; i++) {
        comes |= worked_on(month->roster, worker, month->columns[i].day) > 0;
    }
    if (!comes) {
        return;
    }
    escape_between(out, "<tr><th>", problem_resource_name(month->problem, worker), "</th>");
    for (int i = 0; i < month->count; i++) {
        const tick day = month->columns[i].day;
        const tick worked = worked_on(month->roster, worker, day);
        const tick hours = calendar_work(calendar, day * DAY, (day + 1) * DAY);
        const char *kind = !worked ? (hours ? "" : "off") : 2 * worked > hours ? "full" : "short";
        text_addf(out, "<td class=\"%s%s\">%s</td>", kind,
                  month->columns[i].opens_week ? " monday" : "",
                  worked ? decimal_label(MAX((worked * 10 + HOUR / 2) / HOUR, 1) * 100).text : "");
    }
    text_add(out, "</tr>\n");
}

static void add_month(const struct month *month, struct text *out)
{
    text_add(out, "<div class=\"scroll\"><table class=\"roster\">\n");
    add_dates(month, out);
    text_add(out, "<tbody>\n");
    for (int w = 0; w < month->problem->worker_count; w++) {
        add_worker_days(month, w, out);
    }
    text_add(out, "</tbody>\n<tfoot><tr><th>People</th>");
    for (int i = 0; i < month->count; i++) {
        text_addf(out, "<td%s>%d</td>", month->columns[i].opens_week ? " class=\"monday\"" : "",
                  month->columns[i].people);
    }
    text_add(out, "</tr></tfoot>\n</table></div>\n");
}

void page_add_calendar(const struct outcome *outcome, const struct payroll *payroll,
                       struct text *out)
{
    if (!payroll->crew.days) {
        return;
    }
    text_add(out, "<section>\n<h2>Who is on site <span>hours of work; amber is half a day or less, "
                  "and grey a day off</span></h2>\n");
    for (int i = 0; i < payroll->week_count; i += CALENDAR_WEEKS) {
        const struct month month =
            month_from(outcome->problem, &payroll->roster, payroll->weeks[i].monday);
        if (month.people) {
            add_month(&month, out);
        }
    }
    text_add(out, "</section>\n");
}
