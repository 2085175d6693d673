#include "plan/plan.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

/* Every shared part begins with its reference count, the one thing that changes while shared. */
static void *writable(const void *part)
{
    union {
        const void *shared;
        void *own;
    } pointer = {part};
    return pointer.own;
}

static void share(const void *part)
{
    atomic_fetch_add_explicit((atomic_int *)writable(part), 1, memory_order_relaxed);
}

static bool is_shared(const void *part)
{
    return atomic_load((atomic_int *)writable(part)) > 1;
}

/* Returns the part if this was the last reference to it. */
static void *let_go(const void *part)
{
    return part && atomic_fetch_sub((atomic_int *)writable(part), 1) == 1 ? writable(part) : NULL;
}

/* A shallow copy with one reference. The count is skipped, since other threads may be at it. */
static void *duplicate(const void *part, size_t size)
{
    char *copy = memory_zeroed(1, size);
    atomic_init((atomic_int *)(void *)copy, 1);
    if (part) {
        const size_t skipped = sizeof(atomic_int);
        memcpy(copy + skipped, (const char *)part + skipped, size - skipped);
    }
    return copy;
}

static void release_site(const struct site *shared)
{
    struct site *site = let_go(shared);
    if (site) {
        free(site->name);
        free(site->unit);
        free(site->currency);
        free(site->holidays.items);
        for (int i = 0; i < site->event_count; i++) {
            free(site->events[i].name);
        }
        free(site->events);
        free(site);
    }
}

static void release_member(const struct member *shared)
{
    struct member *member = let_go(shared);
    if (member) {
        free(member->name);
        free(member->away.items);
        free(member);
    }
}

static void release_task(const struct task *shared)
{
    struct task *task = let_go(shared);
    if (task) {
        free(task->name);
        free(task->group);
        free(task->note);
        free(task->only_if);
        free(task->unless);
        free(task->times);
        free(task->links);
        free(task->needs);
        free(task);
    }
}

struct bookings *bookings_new(int capacity)
{
    return duplicate(NULL, sizeof(struct bookings) + (size_t)capacity * sizeof(struct booking));
}

const struct bookings *bookings_share(const struct bookings *bookings)
{
    if (bookings) {
        share(bookings);
    }
    return bookings;
}

void bookings_replace(const struct bookings **field, const struct bookings *bookings)
{
    free(let_go(*field));
    *field = bookings;
}

struct plan *plan_new(void)
{
    struct plan *plan = NEW(struct plan, 1);
    plan->site = duplicate(NULL, sizeof(struct site));
    PUSH(plan->index_of, plan->id_count, -1);
    return plan;
}

static void fork_members(struct members *members)
{
    members->items = COPY(members->items, members->count);
    for (int i = 0; i < members->count; i++) {
        share(members->items[i]);
    }
}

struct plan *plan_fork(const struct plan *plan)
{
    struct plan *fork = COPY(plan, 1);
    share(fork->site);
    fork_members(&fork->workers);
    fork_members(&fork->resources);
    fork->tasks = COPY(plan->tasks, plan->task_count);
    for (int i = 0; i < fork->task_count; i++) {
        share(fork->tasks[i]);
    }
    bookings_share(fork->schedule);
    bookings_share(fork->baseline);
    if (fork->source) {
        share(fork->source);
    }
    fork->index_of = COPY(plan->index_of, plan->id_count);
    return fork;
}

static void free_members(struct members *members)
{
    for (int i = 0; i < members->count; i++) {
        release_member(members->items[i]);
    }
    free(members->items);
}

void plan_free(struct plan *plan)
{
    if (!plan) {
        return;
    }
    release_site(plan->site);
    free_members(&plan->workers);
    free_members(&plan->resources);
    for (int i = 0; i < plan->task_count; i++) {
        release_task(plan->tasks[i]);
    }
    free(plan->tasks);
    bookings_replace(&plan->schedule, NULL);
    bookings_replace(&plan->baseline, NULL);
    free(let_go(plan->source));
    free(plan->index_of);
    free(plan);
}

void plan_keep_source(struct plan *plan, const struct text *text, bool had_crlf)
{
    struct source *source = duplicate(NULL, sizeof *source + text->length + 1);
    memcpy(source->text, text_string(text), text->length);
    source->had_crlf = had_crlf;
    plan->source = source;
}

struct site *plan_change_site(struct plan *plan)
{
    if (!is_shared(plan->site)) {
        return writable(plan->site);
    }
    struct site *site = duplicate(plan->site, sizeof *site);
    site->name = string_copy(site->name);
    site->unit = string_copy(site->unit);
    site->currency = string_copy(site->currency);
    site->holidays.items = COPY(site->holidays.items, site->holidays.count);
    site->events = COPY(site->events, site->event_count);
    for (int i = 0; i < site->event_count; i++) {
        site->events[i].name = string_copy(site->events[i].name);
    }
    release_site(plan->site);
    plan->site = site;
    return site;
}

struct task *plan_change_task(struct plan *plan, int index)
{
    if (!is_shared(plan->tasks[index])) {
        return writable(plan->tasks[index]);
    }
    struct task *task = duplicate(plan->tasks[index], sizeof *task);
    task->name = string_copy(task->name);
    task->group = string_copy(task->group);
    task->note = string_copy(task->note);
    task->only_if = string_copy(task->only_if);
    task->unless = string_copy(task->unless);
    task->times = COPY(task->times, task->time_count);
    task->links = COPY(task->links, task->link_count);
    task->needs = COPY(task->needs, task->need_count);
    release_task(plan->tasks[index]);
    plan->tasks[index] = task;
    return task;
}

struct member *plan_change_member(struct members *members, int index)
{
    if (!is_shared(members->items[index])) {
        return writable(members->items[index]);
    }
    struct member *member = duplicate(members->items[index], sizeof *member);
    member->name = string_copy(member->name);
    member->away.items = COPY(member->away.items, member->away.count);
    release_member(members->items[index]);
    members->items[index] = member;
    return member;
}

void plan_move_task(struct plan *plan, int from, int to)
{
    memory_move_item(plan->tasks, sizeof *plan->tasks, from, to);
    for (int i = MIN(from, to); i <= MAX(from, to); i++) {
        plan->index_of[plan->tasks[i]->id] = i;
    }
}

void plan_move_member(struct plan *plan, struct members *members, int from, int to)
{
    memory_move_item(members->items, sizeof *members->items, from, to);
    for (int i = MIN(from, to); i <= MAX(from, to); i++) {
        plan->index_of[members->items[i]->id] = i;
    }
}

struct task *plan_insert_task(struct plan *plan, int index, const char *name)
{
    struct task *task = duplicate(NULL, sizeof *task);
    task->id = PUSH(plan->index_of, plan->id_count, -1);
    task->name = string_copy(name);
    PUSH(plan->tasks, plan->task_count, task);
    plan_move_task(plan, plan->task_count - 1, index);
    return task;
}

struct member *plan_insert_member(struct plan *plan, struct members *members, int index,
                                  const char *name)
{
    struct member *member = duplicate(NULL, sizeof *member);
    member->id = PUSH(plan->index_of, plan->id_count, -1);
    member->name = string_copy(name);
    PUSH(members->items, members->count, member);
    plan_move_member(plan, members, members->count - 1, index);
    return member;
}

void plan_drop_task(struct plan *plan, int index)
{
    plan_move_task(plan, index, plan->task_count - 1);
    const struct task *task = plan->tasks[--plan->task_count];
    plan->index_of[task->id] = -1;
    release_task(task);
}

void plan_drop_member(struct plan *plan, struct members *members, int index)
{
    plan_move_member(plan, members, index, members->count - 1);
    const struct member *member = members->items[--members->count];
    plan->index_of[member->id] = -1;
    release_member(member);
}

int plan_task_index(const struct plan *plan, int id)
{
    const int index = id < plan->id_count ? plan->index_of[id] : -1;
    return index >= 0 && index < plan->task_count && plan->tasks[index]->id == id ? index : -1;
}

int plan_member_index(const struct plan *plan, const struct members *members, int id)
{
    const int index = id < plan->id_count ? plan->index_of[id] : -1;
    return index >= 0 && index < members->count && members->items[index]->id == id ? index : -1;
}

int plan_task_named(const struct plan *plan, const char *name)
{
    for (int i = 0; i < plan->task_count; i++) {
        if (strcmp(plan->tasks[i]->name, name) == 0) {
            return i;
        }
    }
    return -1;
}

int plan_member_named(const struct members *members, const char *name)
{
    for (int i = 0; i < members->count; i++) {
        if (strcmp(members->items[i]->name, name) == 0) {
            return i;
        }
    }
    return -1;
}

const struct member *plan_member(const struct plan *plan, int id)
{
    const int worker = plan_member_index(plan, &plan->workers, id);
    const int resource = plan_member_index(plan, &plan->resources, id);
    if (worker >= 0) {
        return plan->workers.items[worker];
    }
    return resource >= 0 ? plan->resources.items[resource] : NULL;
}

struct timebase plan_timebase(const struct plan *plan)
{
    const struct site *site = plan->site;
    struct timebase base = {
        .dated = site->start.kind != MOMENT_NONE,
        .day_hours = site->day_hours ? site->day_hours : (decimal)8 * DECIMAL_ONE,
        .origin = date_day_of(site->start.value) * DAY,
    };
    if (site->unit) {
        base.unit = unit_named(site->unit);
    } else if (base.dated) {
        base.unit = UNIT_HOURS;
    }
    if (base.unit == UNIT_WEEKS) {
        base.unit = UNIT_PLAIN;
    }
    return base;
}

const struct week *plan_week(const struct plan *plan, const struct member *worker)
{
    if (worker && week_is_given(&worker->week)) {
        return &worker->week;
    }
    return week_is_given(&plan->site->week) ? &plan->site->week : week_standard();
}

bool plan_has_rates(const struct plan *plan)
{
    for (int i = 0; i < plan->workers.count; i++) {
        if (plan->workers.items[i]->has_rate) {
            return true;
        }
    }
    return false;
}

int plan_link_count(const struct plan *plan)
{
    int count = 0;
    for (int i = 0; i < plan->task_count; i++) {
        count += plan->tasks[i]->link_count;
    }
    return count;
}

bool task_time(const struct task *task, int worker, struct amount *amount)
{
    if (task->staffing != STAFF_LISTED) {
        *amount = task->amount;
        return (task->staffing == STAFF_ANYONE) == (worker != 0);
    }
    for (int i = 0; i < task->time_count; i++) {
        if (task->times[i].worker == worker) {
            *amount = task->times[i].amount;
            return true;
        }
    }
    return false;
}

bool task_needs(const struct task *task, int member)
{
    for (int i = 0; i < task->need_count; i++) {
        if (task->needs[i] == member) {
            return true;
        }
    }
    return false;
}

const char *link_type_name(enum link_type type)
{
    static const char *const names[] = {"FS", "SS", "FF", "SF"};
    return names[type];
}

const char *pause_name(enum pause pause)
{
    static const char *const names[] = {"any", "breaks", "never"};
    return names[pause];
}
