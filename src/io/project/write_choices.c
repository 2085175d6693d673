#include "io/project/write_choices.h"

#include "plan/trades.h"
#include "study/gang.h"

static int way_number(const struct task *task, const struct slot *slot)
{
    return task->progress.stage           ? task->progress.way
           : task->pin_way                ? task->pin_way
           : slot->way <= task->way_count ? slot->way
                                          : 0;
}

static struct need *find_booking(const struct choice *choice, int member)
{
    for (int i = 0; i < choice->booking_count; i++) {
        if (choice->bookings[i].member == member) {
            return &choice->bookings[i];
        }
    }
    return NULL;
}

static void book_worker(struct choice *choice, int worker)
{
    if (!find_booking(choice, worker)) {
        PUSH(choice->bookings, choice->booking_count, (struct need){worker, DECIMAL_ONE});
    }
}

/* The task's needs, and then the way's. */
static struct need need_at(const struct task *task, const struct way *way, int index)
{
    return index < task->need_count ? task->needs[index] : way->needs[index - task->need_count];
}

static const struct member *choose_lead(const struct plan *plan, const struct task *task,
                                        const struct way *way, const struct slot *slot)
{
    const struct timebase base = plan_timebase(plan);
    if (task->progress.stage || task->pin_worker) {
        return plan_member(plan, task->progress.stage ? task->progress.worker : task->pin_worker);
    }
    tick work = 0;
    if (slot->worker != NOBODY && way_work(way, plan->workers.items[slot->worker], &base, &work)) {
        return plan->workers.items[slot->worker];
    }
    const struct member *best = NULL;
    tick least = TICK_NEVER;
    for (int w = 0; w < plan->workers.count; w++) {
        const struct member *worker = plan->workers.items[w];
        if (way_work(way, worker, &base, &work)) {
            work += (2 * worker->out + gang_needs(task, way, worker->id)) * DATED_LIMIT;
            best = work < least ? worker : best;
            least = MIN(least, work);
        }
    }
    return best;
}

/* As the plan spells it, unless the lead's speed changes it. */
static struct amount amount_for(const struct plan *plan, const struct way *way,
                                const struct member *lead)
{
    const struct timebase base = plan_timebase(plan);
    tick work = 0;
    if (!way->time_count || !lead || !way_work(way, lead, &base, &work)) {
        return way->time_count ? way->times[0].amount : way->amount;
    }
    struct amount amount = amount_from_ticks(work, &base);
    for (int i = 0; i < way->time_count; i++) {
        const struct worker_time *time = &way->times[i];
        if ((time->worker == lead->id || trade_speed(lead, time->worker)) &&
            amount_ticks(time->amount, &base, WORKING_TIME) == work) {
            amount = time->amount;
        }
    }
    return amount;
}

/* With no schedule to say who, the first of the trade who are not on the task yet. */
static void fill_places(const struct plan *plan, struct need places, struct choice *choice)
{
    for (int w = 0; places.amount > 0 && w < plan->workers.count; w++) {
        const struct member *worker = plan->workers.items[w];
        if (!worker->out && trade_speed(worker, places.member) &&
            !find_booking(choice, worker->id)) {
            book_worker(choice, worker->id);
            places.amount -= DECIMAL_ONE;
        }
    }
}

static void book_needs(const struct plan *plan, const struct task *task, struct choice *choice)
{
    for (int i = 0; i < task->need_count + choice->way.need_count; i++) {
        const struct need need = need_at(task, &choice->way, i);
        const struct member *member = plan_member(plan, need.member);
        struct need *booked = find_booking(choice, need.member);
        if (member->is_resource && booked) {
            booked->amount += need.amount;
        } else if (member->is_resource) {
            PUSH(choice->bookings, choice->booking_count, need);
        } else if (!member->is_trade) {
            book_worker(choice, need.member);
        }
    }
}

static void book_helpers(const struct plan *plan, const struct task *task, const struct slot *slot,
                         struct choice *choice)
{
    if (task->progress.stage) {
        for (int i = 0; i < task->progress.helpers.count; i++) {
            book_worker(choice, task->progress.helpers.ids[i]);
        }
        return;
    }
    for (int i = 0; i < slot->team.count; i++) {
        book_worker(choice, plan->workers.items[slot->team.members[i]]->id);
    }
    for (int i = 0; !slot->team.count && i < task->need_count + choice->way.need_count; i++) {
        const struct need need = need_at(task, &choice->way, i);
        if (plan_member(plan, need.member)->is_trade) {
            fill_places(plan, need, choice);
        }
    }
}

/* A room that counts people is booked for as many units as the task has. */
static void count_people(const struct plan *plan, struct choice *choice)
{
    decimal people = 0;
    for (int i = 0; i < choice->booking_count; i++) {
        people += plan_member(plan, choice->bookings[i].member)->is_resource ? 0 : DECIMAL_ONE;
    }
    for (int i = 0; i < choice->booking_count; i++) {
        if (plan_member(plan, choice->bookings[i].member)->people) {
            choice->bookings[i].amount = people;
        }
    }
}

struct choice mspdi_choose(const struct plan *plan, const struct task *task,
                           const struct slot *slot)
{
    struct choice choice = {.way = task_way(task, MAX(way_number(task, slot) - 1, 0))};
    const struct member *lead = choose_lead(plan, task, &choice.way, slot);
    choice.amount = amount_for(plan, &choice.way, lead);
    choice.measure = choice.way.staffing == STAFF_ELAPSED ? CLOCK_TIME : WORKING_TIME;
    if (lead) {
        book_worker(&choice, lead->id);
    }
    book_needs(plan, task, &choice);
    if (choice.amount.value) {
        book_helpers(plan, task, slot, &choice);
    }
    count_people(plan, &choice);
    return choice;
}
