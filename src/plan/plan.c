#include "plan/plan.h"

#include "base/memory.h"
#include "plan/value.h"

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

static void release(const void *shared, enum field_owner owner)
{
    void *record = let_go(shared);
    if (record) {
        record_free(owner, record);
        free(record);
    }
}

/* The record itself if nobody shares it, or else a deep copy in its place. */
static void *unshare(const void *shared, enum field_owner owner, size_t size)
{
    if (!is_shared(shared)) {
        return writable(shared);
    }
    void *record = duplicate(shared, size);
    record_unshare(owner, record);
    release(shared, owner);
    return record;
}

static enum field_owner member_owner(const struct member *member)
{
    return member->is_resource ? OF_RESOURCE : OF_WORKER;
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

struct scenarios *scenarios_new(void)
{
    struct scenarios *scenarios = duplicate(NULL, sizeof *scenarios);
    scenarios->list = node_add(&scenarios->arena, NULL, NULL, NODE_LIST);
    return scenarios;
}

void plan_set_scenarios(struct plan *plan, const struct scenarios *scenarios)
{
    struct scenarios *old = let_go(plan->scenarios);
    if (old) {
        arena_free(&old->arena);
        free(old);
    }
    plan->scenarios = scenarios;
}

struct delays *delays_new(void)
{
    return duplicate(NULL, sizeof(struct delays));
}

void delays_add(struct delays *delays, struct delay delay)
{
    const char **texts[] = {&delay.kind, &delay.name, &delay.cause};
    for (int i = 0; i < COUNT(texts); i++) {
        *texts[i] = *texts[i] ? arena_text(&delays->arena, *texts[i], strlen(*texts[i])) : NULL;
    }
    PUSH(delays->items, delays->count, delay);
}

void plan_set_delays(struct plan *plan, const struct delays *delays)
{
    struct delays *old = let_go(plan->delays);
    if (old) {
        arena_free(&old->arena);
        free(old->items);
        free(old);
    }
    plan->delays = delays;
}

struct plan *plan_new(void)
{
    struct plan *plan = NEW(struct plan, 1);
    plan->site = duplicate(NULL, sizeof(struct site));
    PUSH(plan->index_of, plan->id_count, -1);
    return plan;
}

struct plan *plan_new_like(const struct plan *model)
{
    struct plan *plan = plan_new();
    while (plan->id_count < model->id_count) {
        PUSH(plan->index_of, plan->id_count, -1);
    }
    plan->model = model;
    return plan;
}

static void fork_members(struct members *members)
{
    members->items = COPY(members->items, members->count);
    for (int i = 0; i < members->count; i++) {
        share(members->items[i]);
    }
}

/* Counts the plan among the holders of the records that it points at. */
static void hold_records(struct plan *plan)
{
    EACH_FIELD (field, OF_SITE) {
        if (field->type == FIELD_BOOKINGS) {
            bookings_share(VALUE(const struct bookings *, field, plan));
        }
    }
    fork_members(&plan->former);
    if (plan->scenarios) {
        share(plan->scenarios);
    }
    if (plan->delays) {
        share(plan->delays);
    }
    if (plan->source) {
        share(plan->source);
    }
}

struct plan *plan_fork(const struct plan *plan)
{
    struct plan *fork = COPY(plan, 1);
    share(fork->site);
    fork_members(&fork->workers);
    fork_members(&fork->resources);
    fork_members(&fork->trades);
    fork->tasks = COPY(plan->tasks, plan->task_count);
    for (int i = 0; i < fork->task_count; i++) {
        share(fork->tasks[i]);
    }
    hold_records(fork);
    fork->index_of = COPY(plan->index_of, plan->id_count);
    return fork;
}

static void free_members(struct members *members)
{
    for (int i = 0; i < members->count; i++) {
        release(members->items[i], member_owner(members->items[i]));
    }
    free(members->items);
}

static void free_records(struct plan *plan)
{
    EACH_FIELD (field, OF_SITE) {
        if (field->type == FIELD_BOOKINGS) {
            bookings_replace(value_place(field, plan), NULL);
        }
    }
    free_members(&plan->former);
    plan_set_scenarios(plan, NULL);
    plan_set_delays(plan, NULL);
    free(let_go(plan->source));
}

void plan_share_records(struct plan *plan, const struct plan *other)
{
    free_records(plan);
    plan->schedule = other->schedule;
    plan->baseline = other->baseline;
    plan->issued = other->issued;
    plan->former = other->former;
    plan->scenarios = other->scenarios;
    plan->delays = other->delays;
    plan->source = other->source;
    hold_records(plan);
    for (int i = 0; i < plan->former.count; i++) {
        plan->index_of[plan->former.items[i]->id] = i;
    }
}

void plan_free(struct plan *plan)
{
    if (!plan) {
        return;
    }
    release(plan->site, OF_SITE);
    free_members(&plan->workers);
    free_members(&plan->resources);
    free_members(&plan->trades);
    for (int i = 0; i < plan->task_count; i++) {
        release(plan->tasks[i], OF_TASK);
    }
    free(plan->tasks);
    free_records(plan);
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
    struct site *site = unshare(plan->site, OF_SITE, sizeof *site);
    plan->site = site;
    return site;
}

struct task *plan_change_task(struct plan *plan, int index)
{
    struct task *task = unshare(plan->tasks[index], OF_TASK, sizeof *task);
    plan->tasks[index] = task;
    return task;
}

struct member *plan_change_member(struct members *members, int index)
{
    struct member *member =
        unshare(members->items[index], member_owner(members->items[index]), sizeof *member);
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

/* `wanted` is 0, or a namesake's id in the model. */
static int take_id(struct plan *plan, int wanted)
{
    return wanted && plan->index_of[wanted] < 0 ? wanted : PUSH(plan->index_of, plan->id_count, -1);
}

static int model_task_id(const struct plan *model, int index, const char *name)
{
    if (index >= model->task_count || !string_equal(model->tasks[index]->name, name)) {
        index = plan_task_named(model, name);
    }
    return index < 0 ? 0 : model->tasks[index]->id;
}

static int model_member_id(const struct plan *model, const struct member *member)
{
    const struct member *namesake = plan_member_called(model, member->name);
    return namesake && string_equal(member_kind(namesake), member_kind(member)) ? namesake->id : 0;
}

struct task *plan_insert_task(struct plan *plan, int index, const char *name)
{
    struct task *task = duplicate(NULL, sizeof *task);
    task->id = take_id(plan, plan->model ? model_task_id(plan->model, index, name) : 0);
    task->name = string_copy(name);
    PUSH(plan->tasks, plan->task_count, task);
    plan_move_task(plan, plan->task_count - 1, index);
    return task;
}

struct member *plan_insert_member(struct plan *plan, struct members *members, int index,
                                  const char *name)
{
    struct member *member = duplicate(NULL, sizeof *member);
    member->is_resource = members == &plan->resources;
    member->is_trade = members == &plan->trades;
    member->name = string_copy(name);
    member->id = take_id(plan, plan->model ? model_member_id(plan->model, member) : 0);
    PUSH(members->items, members->count, member);
    plan_move_member(plan, members, members->count - 1, index);
    return member;
}

/* People were told of it by that name, and have yet to be told that it is gone. */
static void remember(struct plan *plan, int id, const char *name)
{
    plan->index_of[id] = -1;
    if (plan->issued) {
        struct member *former = duplicate(NULL, sizeof *former);
        former->id = id;
        former->name = string_copy(name);
        plan->index_of[id] = PUSH(plan->former.items, plan->former.count, former);
    }
}

void plan_drop_task(struct plan *plan, int index)
{
    plan_move_task(plan, index, plan->task_count - 1);
    const struct task *task = plan->tasks[--plan->task_count];
    remember(plan, task->id, task->name);
    release(task, OF_TASK);
}

void plan_drop_member(struct plan *plan, struct members *members, int index)
{
    plan_move_member(plan, members, index, members->count - 1);
    const struct member *member = members->items[--members->count];
    remember(plan, member->id, member->name);
    release(member, member_owner(member));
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
    const struct members *const lists[] = {&plan->workers, &plan->resources, &plan->trades};
    for (int i = 0; i < COUNT(lists); i++) {
        const int index = plan_member_index(plan, lists[i], id);
        if (index >= 0) {
            return lists[i]->items[index];
        }
    }
    return NULL;
}

const struct member *plan_member_called(const struct plan *plan, const char *name)
{
    const struct members *const lists[] = {&plan->workers, &plan->resources, &plan->trades};
    for (int i = 0; i < COUNT(lists); i++) {
        const int index = plan_member_named(lists[i], name);
        if (index >= 0) {
            return lists[i]->items[index];
        }
    }
    return NULL;
}

const char *member_kind(const struct member *member)
{
    return member->is_trade ? "trade" : member->is_resource ? "resource" : "worker";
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

bool plan_has_prices(const struct plan *plan)
{
    bool priced = plan->site->day_cost != 0;
    for (int i = 0; !priced && i < plan->workers.count; i++) {
        const struct member *worker = plan->workers.items[i];
        priced = worker->has_rate || worker->day_rate || worker->callout;
    }
    for (int t = 0; !priced && t < plan->task_count; t++) {
        priced = plan->tasks[t]->cost != 0;
        for (int i = 0; i < plan->tasks[t]->way_count; i++) {
            priced |= plan->tasks[t]->ways[i].cost != 0;
        }
    }
    return priced;
}

int plan_link_count(const struct plan *plan)
{
    int count = 0;
    for (int i = 0; i < plan->task_count; i++) {
        count += plan->tasks[i]->link_count;
    }
    return count;
}

int plan_record_count(const struct plan *plan, enum field_owner owner)
{
    const int counts[FIELD_OWNERS] = {[OF_SITE] = 1,
                                      [OF_TASK] = plan->task_count,
                                      [OF_WORKER] = plan->workers.count,
                                      [OF_RESOURCE] = plan->resources.count};
    return counts[owner];
}

const void *plan_record(const struct plan *plan, enum field_owner owner, int index)
{
    switch (owner) {
    case OF_TASK:
        return plan->tasks[index];
    case OF_WORKER:
        return plan->workers.items[index];
    case OF_RESOURCE:
        return plan->resources.items[index];
    default:
        return plan->site;
    }
}

void *plan_change_record(struct plan *plan, enum field_owner owner, int index)
{
    switch (owner) {
    case OF_TASK:
        return plan_change_task(plan, index);
    case OF_WORKER:
        return plan_change_member(&plan->workers, index);
    case OF_RESOURCE:
        return plan_change_member(&plan->resources, index);
    default:
        return plan_change_site(plan);
    }
}

const char *plan_record_name(const struct plan *plan, enum field_owner owner, int index)
{
    return owner == OF_SITE
               ? NULL
               : VALUE(char *, field_table(owner).rows, plan_record(plan, owner, index));
}

bool plan_gives(const struct plan *plan, const struct field *field, int index)
{
    if (field->owner == OF_LINK) {
        bool given = false;
        for (int i = 0; i < plan->tasks[index]->link_count; i++) {
            given |= value_is_given(field, &plan->tasks[index]->links[i]);
        }
        return given;
    }
    return value_is_given(field,
                          field_is_section(field) ? plan : plan_record(plan, field->owner, index));
}

bool plan_uses(const struct plan *plan, const struct field *field)
{
    const int count = plan_record_count(plan, field->owner == OF_LINK ? OF_TASK : field->owner);
    for (int i = 0; i < count; i++) {
        if (plan_gives(plan, field, i)) {
            return true;
        }
    }
    return false;
}

static bool counts_needs(const struct plan *plan)
{
    for (int t = 0; t < plan->task_count; t++) {
        for (int i = 0; i < plan->tasks[t]->need_count; i++) {
            if (plan->tasks[t]->needs[i].amount != DECIMAL_ONE) {
                return true;
            }
        }
    }
    return false;
}

int plan_format(const struct plan *plan)
{
    /* Neither has a row that would tell: a trade may have nobody, and `needs` is an older key. */
    int format = plan->trades.count || counts_needs(plan) ? 2 : PLAN_FORMAT;
    EACH_OWNER (owner) {
        EACH_FIELD (field, owner) {
            if (field->format > format && plan_uses(plan, field)) {
                format = field->format;
            }
        }
    }
    return format;
}
