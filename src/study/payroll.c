#include "study/payroll.h"

#include <stdlib.h>

static struct pay_week *week_of(const struct payroll *payroll, tick day)
{
    const tick index = (day - payroll->weeks[0].monday) / WEEK_DAYS;
    return &payroll->weeks[MIN(MAX(index, 0), payroll->week_count - 1)];
}

static void lay_out_weeks(struct payroll *payroll, const struct problem *problem)
{
    const struct roster *roster = &payroll->roster;
    const tick monday =
        roster->first_day - date_weekday(date_day_of(problem->base.origin) + roster->first_day);
    payroll->week_count = (int)divide_up(roster->first_day + roster->day_count - monday, WEEK_DAYS);
    payroll->weeks = NEW(struct pay_week, payroll->week_count);
    for (int i = 0; i < payroll->week_count; i++) {
        payroll->weeks[i].monday = monday + (tick)i * WEEK_DAYS;
    }
}

/* Hourly pay is shared among the weeks as the work is. */
static void book_task(struct payroll *payroll, const struct problem *problem, int task,
                      const struct slot *slot)
{
    const struct mode mode = slot_mode(problem, task, slot);
    const double pay = slot_cost(problem, task, slot) - mode.way->cost;
    const tick work = calendar_work(mode.calendar, slot->start, slot->end);
    struct pay_week *last = week_of(payroll, date_day_of(MAX(slot->end - 1, slot->start)));
    double left = pay;
    for (struct pay_week *week = week_of(payroll, date_day_of(slot->start)); work && week < last;
         week++) {
        const tick from = MAX(slot->start, week->monday * DAY);
        const tick part = calendar_work(mode.calendar, from, week->monday * DAY + WEEK);
        const double share = pay * (double)part / (double)work;
        week->spent.labour += share;
        left -= share;
    }
    last->spent.labour += MAX(left, 0);
    last->spent.tasks += mode.way->cost;
}

static void book_worker(struct payroll *payroll, const struct problem *problem, int worker)
{
    const struct workday *row = roster_row(&payroll->roster, worker);
    tick left = TICK_NEVER;
    for (int d = 0; d < payroll->roster.day_count; d++) {
        if (row[d].worked) {
            const tick day = payroll->roster.first_day + d;
            const struct attendance paid = {
                .days = 1,
                .visits = attendance_is_new_visit(problem->worker_calendars[worker], left, day)};
            struct pay_week *week = week_of(payroll, day);
            week->days++;
            week->spent.labour += attendance_cost(problem->plan->workers.items[worker], paid);
            left = (day + 1) * DAY;
        }
    }
}

static void book_site(struct payroll *payroll, const struct problem *problem, tick finish)
{
    const struct site *site = problem->plan->site;
    const tick start = moment_tick(site->start, &problem->base, DAY_START);
    for (int i = 0; i < payroll->week_count; i++) {
        const tick monday = payroll->weeks[i].monday * DAY;
        const int days =
            attendance_open_days(problem, MAX(start, monday), MIN(finish, monday + WEEK));
        payroll->site_days += days;
        payroll->weeks[i].spent.site = (double)(site->day_cost * days) / DECIMAL_ONE;
    }
    payroll->total.site = (double)(site->day_cost * payroll->site_days) / DECIMAL_ONE;
}

struct payroll payroll_measure(const struct outcome *outcome)
{
    const struct problem *problem = outcome->problem;
    struct payroll payroll = {.loads = load_measure(outcome)};
    for (int w = 0; w < problem->worker_count; w++) {
        load_add(&payroll.crew, &payroll.loads[w]);
    }
    payroll.total.labour = payroll.crew.cost;
    for (int t = 0; t < problem->task_count; t++) {
        payroll.total.tasks += problem->activities[t].modes[outcome->slots[t].mode].way->cost;
    }
    if (!problem->base.dated) {
        return payroll;
    }
    roster_fill(&payroll.roster, problem, outcome->slots);
    lay_out_weeks(&payroll, problem);
    for (int t = 0; t < problem->task_count; t++) {
        book_task(&payroll, problem, t, &outcome->slots[t]);
    }
    for (int w = 0; w < problem->worker_count; w++) {
        book_worker(&payroll, problem, w);
    }
    book_site(&payroll, problem, outcome->score.finish);
    return payroll;
}

void payroll_free(struct payroll *payroll)
{
    free(payroll->loads);
    free(payroll->weeks);
    roster_free(&payroll->roster);
    *payroll = (struct payroll){0};
}
