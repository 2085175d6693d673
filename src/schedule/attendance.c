#include "schedule/attendance.h"

#include <stdlib.h>
#include <string.h>

void roster_free(struct roster *roster)
{
    free(roster->days);
    free(roster->workers);
    *roster = (struct roster){0};
}

static void make_room(struct roster *roster, const struct problem *problem,
                      const struct slot *slots)
{
    struct span all = {0, 1};
    for (int t = 0; t < problem->task_count; t++) {
        all = (struct span){MIN(all.start, slots[t].start), MAX(all.end, slots[t].end)};
    }
    roster->first_day = date_day_of(MAX(all.start, -DATED_LIMIT));
    roster->day_count = (int)(date_day_of(MIN(all.end, DATED_LIMIT) - 1) + 1 - roster->first_day);
    const size_t size = (size_t)problem->worker_count * (size_t)roster->day_count;
    if (size > roster->room || !roster->days) {
        roster->days = memory_resize(roster->days, roster->room = size, sizeof *roster->days);
    }
    roster->workers =
        roster->workers ? roster->workers : NEW(struct attendance, problem->worker_count);
    memset(roster->days, 0, size * sizeof *roster->days);
}

static void enter_span(struct roster *roster, const struct problem *problem, int task,
                       const struct slot *slot, struct span span)
{
    const struct mode mode = slot_mode(problem, task, slot);
    const tick end = MIN(span.end, (roster->first_day + roster->day_count) * DAY);
    const tick last = calendar_count(mode.calendar, end);
    tick count = calendar_count(mode.calendar, MAX(span.start, roster->first_day * DAY));
    while (count < last) {
        const tick from = calendar_instant(mode.calendar, count);
        const tick day = date_day_of(from);
        const tick next =
            end <= (day + 1) * DAY ? last : calendar_count(mode.calendar, (day + 1) * DAY);
        const int16_t first = (int16_t)(from - day * DAY);
        const int16_t until = (int16_t)(calendar_reach(mode.calendar, next) - day * DAY);
        EACH_HOLD (held, &mode, &slot->team) {
            if (held.resource < problem->worker_count) {
                struct workday *workday =
                    &roster_row(roster, held.resource)[day - roster->first_day];
                *workday = (struct workday){
                    (int16_t)(workday->worked ? MIN(workday->first, first) : first),
                    (int16_t)MAX(workday->last, until),
                    (int16_t)MIN(workday->worked + next - count, DAY)};
            }
        }
        count = next;
    }
}

static void enter_task(struct roster *roster, const struct problem *problem, int task,
                       const struct slot *slot)
{
    const tick resumes = problem->activities[task].resumes;
    enter_span(roster, problem, task, slot,
               (struct span){slot->start, resumes ? problem->now : slot->end});
    if (resumes) {
        enter_span(roster, problem, task, slot, (struct span){resumes, slot->end});
    }
}

static struct attendance add_up(const struct roster *roster, const struct calendar *calendar,
                                int worker)
{
    const struct workday *row = roster_row(roster, worker);
    struct attendance total = {0};
    tick left = TICK_NEVER; /* the midnight after their last day so far */
    for (int d = 0; d < roster->day_count; d++) {
        if (!row[d].worked) {
            continue;
        }
        const tick midnight = (roster->first_day + d) * DAY;
        total.days++;
        total.visits += attendance_is_new_visit(calendar, left, roster->first_day + d);
        total.worked += row[d].worked;
        if (row[d].last - row[d].first > row[d].worked) {
            total.waiting +=
                MAX(calendar_work(calendar, midnight + row[d].first, midnight + row[d].last) -
                        row[d].worked,
                    0);
        }
        left = midnight + DAY;
    }
    return total;
}

void roster_fill(struct roster *roster, const struct problem *problem, const struct slot *slots)
{
    make_room(roster, problem, slots);
    for (int t = 0; t < problem->task_count; t++) {
        if (problem->activities[t].modes[slots[t].mode].calendar != &round_the_clock) {
            enter_task(roster, problem, t, &slots[t]);
        }
    }
    for (int w = 0; w < problem->worker_count; w++) {
        roster->workers[w] = add_up(roster, problem->worker_calendars[w], w);
    }
}

double attendance_cost(const struct member *worker, struct attendance attendance)
{
    return (double)(worker->day_rate * attendance.days + worker->callout * attendance.visits) /
           DECIMAL_ONE;
}

int attendance_open_days(const struct problem *problem, tick from, tick until)
{
    int days = 0;
    for (tick at = calendar_next_working(problem->site, from); at < MIN(until, DATED_LIMIT);
         at = calendar_next_working(problem->site, (date_day_of(at) + 1) * DAY)) {
        days++;
    }
    return days;
}

int attendance_site_days(const struct problem *problem, tick finish)
{
    const tick start = moment_tick(problem->plan->site->start, &problem->base, DAY_START);
    return attendance_open_days(problem, start, finish);
}
