/*
 * A file says how many of a team are on a task, and a booking says who. Taking tasks in order of
 * start, each place goes to the member who has been free longest, which books nobody twice unless
 * the file overbooks the team.
 */
#include "io/project/read_bookings.h"

#include "base/sort.h"
#include "plan/trades.h"

#include <stdlib.h>

struct roster {
    const struct plan *plan;
    struct member_use {
        int64_t busy_until;
        int task; /* the last that they were given */
    } * workers;
};

/* A worker's id. The member may be that worker already. */
static int take_member(const struct roster *roster, int member, const struct booking *booking)
{
    const struct members *workers = &roster->plan->workers;
    struct member_use *best = NULL;
    for (int w = 0; plan_member(roster->plan, member)->is_trade && w < workers->count; w++) {
        struct member_use *use = &roster->workers[w];
        if (trade_speed(workers->items[w], member) && use->task != booking->task &&
            (!best || use->busy_until < best->busy_until)) {
            best = use;
        }
    }
    if (!best) {
        return member;
    }
    *best = (struct member_use){
        MAX(best->busy_until, booking->end.kind ? booking->end.value : INT64_MAX), booking->task};
    return workers->items[best - roster->workers]->id;
}

static void choose_people(const struct roster *roster, const struct task *task,
                          struct booking *booking, bool works)
{
    booking->worker = task->time_count ? take_member(roster, task->times[0].worker, booking) : 0;
    for (int i = 0; works && i < task->need_count; i++) {
        const struct need need = task->needs[i];
        for (decimal left = need.amount;
             left > 0 && plan_member(roster->plan, need.member)->is_trade; left -= DECIMAL_ONE) {
            const int helper = take_member(roster, need.member, booking);
            if (helper != need.member && booking->helpers.count < HELPER_LIMIT) {
                booking->helpers.ids[booking->helpers.count++] = helper;
            }
        }
    }
}

/* MS Project may start a task as a day ends, and end one as the next begins. */
static void trim_to_work(const struct mspdi_reader *reader, int row, struct booking *booking)
{
    const struct calendar *calendar = mspdi_task_calendar(reader, row);
    const tick start = calendar_count(calendar, booking->start.value - reader->base.origin);
    const tick end = calendar_count(calendar, booking->end.value - reader->base.origin);
    if (end > start) {
        booking->start = moment_from_tick(calendar_instant(calendar, start), &reader->base);
        booking->end = moment_from_tick(calendar_reach(calendar, end), &reader->base);
    }
}

static bool is_storable(const struct mspdi_reader *reader, const struct booking *booking)
{
    struct error far_off;
    return booking->start.kind && booking->end.kind && booking->start.value <= booking->end.value &&
           moment_within_limit(booking->start, &reader->base, &far_off) &&
           moment_within_limit(booking->end, &reader->base, &far_off);
}

static void add_baseline(struct mspdi_reader *reader, int row, struct booking booking,
                         struct bookings *baseline)
{
    EACH_ELEMENT (node, reader->sources[row].node, "Baseline") {
        booking.start = mspdi_instant(reader, node, "Start");
        booking.end = mspdi_instant(reader, node, "Finish");
        if (mspdi_code(reader, node, "Number", 0) == 0 && is_storable(reader, &booking)) {
            baseline->items[baseline->count++] = booking;
            return;
        }
    }
}

static void store(const struct bookings **field, struct bookings *bookings)
{
    bookings_replace(field, bookings);
    if (!bookings->count) {
        bookings_replace(field, NULL);
    }
}

static struct booking booking_of(const struct mspdi_reader *reader, int row)
{
    const struct task *task = reader->outline.plan->tasks[row];
    const struct outline_row *dates = &reader->outline.rows[row];
    const struct progress *progress = &task->progress;
    struct booking booking = {.task = task->id,
                              .start = progress->stage ? progress->start : dates->start,
                              .end = progress->stage == STAGE_DONE ? progress->end : dates->finish};
    if (!progress->stage && !reader->own && reader->sources[row].minutes > 0 &&
        is_storable(reader, &booking)) {
        trim_to_work(reader, row, &booking);
    }
    return booking;
}

void mspdi_read_bookings(struct mspdi_reader *reader)
{
    struct plan *plan = reader->outline.plan;
    const int count = reader->source_count;
    const struct roster roster = {plan, NEW(struct member_use, plan->workers.count)};
    struct booking *rows = NEW(struct booking, count);
    struct keyed *order = NEW(struct keyed, count);
    for (int row = 0; row < count; row++) {
        rows[row] = booking_of(reader, row);
        order[row] =
            (struct keyed){rows[row].start.kind ? rows[row].start.value : INT64_MAX, 0, row};
    }
    sort_keyed(order, count);
    for (int i = 0; i < count; i++) {
        const int row = order[i].item;
        struct task *task = plan_change_task(plan, row);
        choose_people(&roster, task, &rows[row], reader->sources[row].minutes > 0);
        if (task->progress.stage) {
            task->progress.worker = rows[row].worker;
            task->progress.helpers = rows[row].helpers;
        }
    }
    struct bookings *schedule = bookings_new(count);
    struct bookings *baseline = bookings_new(count);
    for (int row = 0; row < count; row++) {
        if (mspdi_is_task(reader, row) && reader->outline.rows[row].finish.kind &&
            is_storable(reader, &rows[row])) {
            schedule->items[schedule->count++] = rows[row];
        }
        if (mspdi_is_task(reader, row)) {
            add_baseline(reader, row, rows[row], baseline);
        }
    }
    store(&plan->schedule, schedule);
    store(&plan->baseline, baseline);
    free(order);
    free(rows);
    free(roster.workers);
}
