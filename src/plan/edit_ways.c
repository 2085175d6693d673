#include "plan/edit_ways.h"

#include "base/memory.h"
#include "plan/trades.h"
#include "plan/value.h"

#include <stdlib.h>

#define GANG_NAME "Gang of "

bool way_listed_time(const struct way *way, int member, struct amount *amount)
{
    *amount = way->amount;
    for (int i = 0; i < way->time_count; i++) {
        if (way->times[i].worker == member) {
            *amount = way->times[i].amount;
            return true;
        }
    }
    return way->staffing == STAFF_ANYONE;
}

bool way_time(const struct plan *plan, const struct way *way, const struct member *member,
              struct amount *amount)
{
    if (way_listed_time(way, member->id, amount)) {
        return true;
    }
    if (!member->skill_count) {
        return false;
    }
    const struct timebase base = plan_timebase(plan);
    tick work = 0;
    if (!way_work(way, member, &base, &work)) {
        return false;
    }
    for (int i = 0; i < member->skill_count; i++) {
        if (way_listed_time(way, member->skills[i].trade, amount) &&
            amount_ticks(*amount, &base, WORKING_TIME) == work) {
            return true;
        }
    }
    *amount = amount_from_ticks(work, &base);
    return true;
}

bool task_can_be_led(const struct plan *plan, const struct task *task, int way, int worker)
{
    for (int i = 0; i < task_way_count(task); i++) {
        const struct way each = task_way(task, i);
        struct amount amount;
        if ((!way || way == i + 1) && way_time(plan, &each, plan_member(plan, worker), &amount)) {
            return true;
        }
    }
    return false;
}

bool task_may_have_lead(const struct task *task, int way)
{
    bool found = false;
    for (int i = 1; i <= task_way_count(task); i++) {
        found |= (!way || way == i) && task_has_lead(task, i);
    }
    return found;
}

bool task_is_pinned(const struct task *task)
{
    return task->pin_worker || task->pin_way || task->pin_start.kind;
}

static decimal need_among(const struct need *needs, int count, int member)
{
    for (int i = 0; i < count; i++) {
        if (needs[i].member == member) {
            return needs[i].amount;
        }
    }
    return 0;
}

decimal task_need_of(const struct task *task, int way, int member)
{
    const struct way own = task_way(task, way);
    return need_among(task->needs, task->need_count, member) +
           need_among(own.needs, own.need_count, member);
}

void needs_set(struct need **needs, int *count, int member, decimal amount)
{
    int place = 0;
    while (place < *count && (*needs)[place].member != member) {
        place++;
    }
    if (place == *count) {
        PUSH(*needs, *count, (struct need){.member = member});
    }
    (*needs)[place].amount = amount;
    if (!amount) {
        memory_move_item(*needs, sizeof **needs, place, --*count);
    }
}

void task_put_way(struct task *task, int index, struct way way)
{
    if (task->way_count) {
        task->ways[index] = way;
        return;
    }
    task->staffing = way.staffing;
    task->amount = way.amount;
    task->times = way.times;
    task->time_count = way.time_count;
}

/* Lists "anyone" as each trade, and each worker whom that would not give the same time. */
static void list_everyone(const struct plan *plan, struct way *way)
{
    const struct amount amount = way->amount;
    way->staffing = STAFF_LISTED;
    for (int i = 0; i < plan->trades.count; i++) {
        PUSH(way->times, way->time_count, (struct worker_time){plan->trades.items[i]->id, amount});
    }
    for (int w = 0; w < plan->workers.count; w++) {
        const struct member *worker = plan->workers.items[w];
        decimal fastest = 0;
        for (int i = 0; i < worker->skill_count; i++) {
            fastest = MAX(fastest, worker->skills[i].speed);
        }
        if (fastest != DECIMAL_ONE) {
            PUSH(way->times, way->time_count, (struct worker_time){worker->id, amount});
        }
    }
}

void way_set_time(const struct plan *plan, struct way *way, int member, const struct amount *amount)
{
    if (!amount && !way_has_lead(way)) {
        return;
    }
    if (way->staffing == STAFF_ANYONE) {
        list_everyone(plan, way);
    }
    way->staffing = STAFF_LISTED;
    way->amount = (struct amount){0};
    int place = 0;
    while (place < way->time_count && way->times[place].worker != member) {
        place++;
    }
    if (place == way->time_count) {
        PUSH(way->times, way->time_count, (struct worker_time){.worker = member});
    }
    if (amount) {
        way->times[place].amount = *amount;
    } else {
        memory_move_item(way->times, sizeof *way->times, place, --way->time_count);
    }
}

void ways_set_time(struct plan *plan, int task, int way, int member, const struct amount *amount)
{
    struct task *changed = plan_change_task(plan, task);
    struct way own = task_way(changed, way);
    way_set_time(plan, &own, member, amount);
    task_put_way(changed, way, own);
    if (!amount && changed->pin_worker &&
        !task_can_be_led(plan, changed, changed->pin_way, changed->pin_worker)) {
        changed->pin_worker = 0;
    }
}

static int count_helpers(const struct plan *plan, const struct need *needs, int count)
{
    int people = 0;
    for (int i = 0; i < count; i++) {
        people += plan_member(plan, needs[i].member)->is_resource
                      ? 0
                      : (int)(needs[i].amount / DECIMAL_ONE);
    }
    return people;
}

/* Counted from 1, or 0. */
static int find_way(const struct way *ways, int count, const char *name)
{
    for (int i = 0; i < count; i++) {
        if (ways[i].name && string_equal(ways[i].name, name)) {
            return i + 1;
        }
    }
    return 0;
}

static void name_by_size(const struct plan *plan, const struct task *task, struct way *ways,
                         int count, int index)
{
    struct way *way = &ways[index];
    const int people = 1 + count_helpers(plan, task->needs, task->need_count) +
                       count_helpers(plan, way->needs, way->need_count);
    const struct label stem = !way_has_lead(way) ? label_of("No crew")
                              : people > 2       ? label_of(GANG_NAME "%d", people)
                                                 : label_of("%s", people == 1 ? "Alone" : "Pair");
    struct label name = stem;
    for (int number = 2; find_way(ways, count, name.text); number++) {
        name = label_of("%s (%d)", stem.text, number);
    }
    way->name = string_copy(name.text);
}

static bool is_named_by_size(const struct way *way)
{
    return !way->name || string_equal(way->name, "Alone") || string_equal(way->name, "Pair") ||
           string_starts(way->name, GANG_NAME);
}

/* `numbers` gives each old way's new number. A row whose way has gone is left without one. */
static void renumber_bookings(const struct bookings **stored, int task, const int *numbers)
{
    const struct bookings *old = *stored;
    for (int i = 0; old && i < old->count; i++) {
        const int way = old->items[i].way;
        if (old->items[i].task == task && numbers[way] != way) {
            struct bookings *bookings = bookings_new(old->count);
            bookings->count = old->count;
            memcpy(bookings->items, old->items, (size_t)old->count * sizeof *old->items);
            bookings->items[i].way = numbers[way];
            bookings_replace(stored, bookings);
            return;
        }
    }
}

void ways_free(struct way *ways, int count)
{
    for (int i = 0; i < count; i++) {
        record_free(OF_WAY, &ways[i]);
    }
    free(ways);
}

static void make_own(struct task *task, struct way *way)
{
    for (int i = 0; i < way->need_count; i++) {
        const struct need need = way->needs[i];
        needs_set(&task->needs, &task->need_count, need.member,
                  need_among(task->needs, task->need_count, need.member) + need.amount);
    }
    task->cost += way->cost;
    task_put_way(task, 0, *way);
    way->times = NULL;
}

static bool check_ways(const struct way *ways, int count, struct error *error)
{
    for (int i = 0; i < count; i++) {
        if (find_way(ways, i, ways[i].name)) {
            return fail(error, "two ways are called '%s'", ways[i].name);
        }
        if (ways[i].staffing == STAFF_ELAPSED) {
            return fail(error, "elapsed time cannot be one of several ways");
        }
    }
    return count <= WAY_LIMIT || fail(error, "that is over the limit of %d ways", WAY_LIMIT);
}

bool ways_replace(struct plan *plan, int task, struct way *ways, int count, struct error *error)
{
    struct task *changed = plan_change_task(plan, task);
    struct progress *progress = &changed->progress;
    const bool plain = count == 1 && !ways->name;
    int numbers[WAY_LIMIT + 1] = {0};
    for (int i = 0; !plain && i < count; i++) {
        if (!ways[i].name) {
            name_by_size(plan, changed, ways, count, i);
        }
    }
    for (int i = 0; i < changed->way_count; i++) {
        numbers[i + 1] = find_way(ways, count, changed->ways[i].name);
    }
    if (!plain && (!check_ways(ways, count, error) ||
                   (progress->way && !numbers[progress->way] &&
                    !fail(error, "the way '%s' is on record, so it must stay",
                          changed->ways[progress->way - 1].name)))) {
        ways_free(ways, count);
        return false;
    }
    changed->pin_way = numbers[changed->pin_way];
    /* What was planned or done before the task had ways counts as the first of them. */
    numbers[0] = !plain && !changed->way_count;
    progress->way = progress->stage == STAGE_WAITING ? 0 : numbers[progress->way];
    renumber_bookings(&plan->schedule, changed->id, numbers);
    renumber_bookings(&plan->baseline, changed->id, numbers);
    renumber_bookings(&plan->issued, changed->id, numbers);
    ways_free(changed->ways, changed->way_count);
    free(changed->times);
    changed->ways = NULL;
    changed->way_count = 0;
    task_put_way(changed, 0, (struct way){.staffing = STAFF_LISTED});
    if (plain) {
        make_own(changed, ways);
        ways_free(ways, count);
    } else {
        changed->ways = ways;
        changed->way_count = count;
    }
    changed->pin_worker = task_may_have_lead(changed, 0) ? changed->pin_worker : 0;
    return true;
}

struct way *ways_copy(const struct task *task)
{
    struct way *ways = NEW(struct way, task_way_count(task) + 1);
    for (int i = 0; i < task_way_count(task); i++) {
        ways[i] = task_way(task, i);
        record_unshare(OF_WAY, &ways[i]);
    }
    return ways;
}

bool ways_remove(struct plan *plan, int task, int way, struct error *error)
{
    const struct task *own = plan->tasks[task];
    if (own->way_count < 2) {
        return fail(error, "that is the only way to do it");
    }
    if (own->progress.way == way + 1) {
        return fail(error, "the way '%s' is on record, so it must stay", own->ways[way].name);
    }
    struct way *ways = ways_copy(own);
    const int count = own->way_count - 1;
    record_free(OF_WAY, &ways[way]);
    memory_move_item(ways, sizeof *ways, way, count);
    if (count == 1) {
        string_replace(&ways->name, NULL);
    }
    return ways_replace(plan, task, ways, count, error);
}

static const struct member *find_sharers(const struct plan *plan, const struct way *way, int most,
                                         struct error *error)
{
    const struct member *trade = NULL;
    for (int i = way->time_count - 1; i >= 0; i--) {
        const struct member *lead = plan_member(plan, way->times[i].worker);
        trade = lead->is_trade ? lead : trade;
    }
    if (!trade) {
        fail(error, "only a trade can share a task: add several people, such as '3 labourers', "
                    "and give the time to their trade");
    } else if (trade_headcount(plan, trade->id) < most) {
        fail(error, "there are not %d of the trade %s, only %d", most, trade->name,
             trade_headcount(plan, trade->id));
        return NULL;
    }
    return trade;
}

static struct way shared_way(const struct way *first, int trade, int people)
{
    struct way way = *first;
    way.name = NULL;
    record_unshare(OF_WAY, &way);
    for (int i = 0; i < way.time_count; i++) {
        int32_t *value = &way.times[i].amount.value;
        /* Down, since a dated plan rounds up again to the minute. */
        *value = MAX(*value / people, *value > 0);
    }
    needs_set(&way.needs, &way.need_count, trade,
              need_among(way.needs, way.need_count, trade) + (decimal)(people - 1) * DECIMAL_ONE);
    return way;
}

bool ways_share(struct plan *plan, int task, int most, struct error *error)
{
    const struct task *own = plan->tasks[task];
    const struct way first = task_way(own, 0);
    if (most < 1 || most > WAY_LIMIT) {
        return fail(error, "give a number of people from 1 to %d", WAY_LIMIT);
    }
    const struct member *trade = find_sharers(plan, &first, most, error);
    if (!trade) {
        return false;
    }
    struct way *ways = NEW(struct way, most + own->way_count);
    int count = 0;
    for (; count < most; count++) {
        ways[count] = shared_way(&first, trade->id, count + 1);
    }
    ways->name = is_named_by_size(&first) ? NULL : string_copy(first.name);
    for (int i = 1; i < own->way_count; i++) {
        if (!is_named_by_size(&own->ways[i])) {
            ways[count] = own->ways[i];
            record_unshare(OF_WAY, &ways[count++]);
        }
    }
    return ways_replace(plan, task, ways, count, error);
}
