#include "io/plan/write_plan.h"

#include "plan/issued.h"
#include "plan/trades.h"
#include "plan/value.h"

#include <stdlib.h>
#include <string.h>

struct writer {
    const struct plan *plan;
    struct arena *arena;
};

static void add_member(const struct writer *writer, struct node *parent, const char *key, int id)
{
    const struct member *member = plan_member(writer->plan, id);
    if (member) {
        node_add_text(writer->arena, parent, key, member->name);
    }
}

static void add_task_name(const struct writer *writer, struct node *parent, const char *key, int id)
{
    const struct plan *plan = writer->plan;
    node_add_text(writer->arena, parent, key, plan->tasks[plan_task_index(plan, id)]->name);
}

static void add_number(const struct writer *writer, struct node *parent, const char *key,
                       decimal number)
{
    node_add_literal(writer->arena, parent, key, decimal_label(number).text);
}

static void add_amount(const struct writer *writer, struct node *map, const char *key,
                       struct amount amount)
{
    (amount.unit ? node_add_word : node_add_literal)(writer->arena, map, key,
                                                     amount_label(amount).text);
}

static void add_moment(const struct writer *writer, struct node *map, const char *key,
                       struct moment moment)
{
    const bool number = moment.kind == MOMENT_NUMBER && !moment.unit;
    if (moment.kind != MOMENT_NONE) {
        (number ? node_add_literal : node_add_word)(writer->arena, map, key,
                                                    moment_label(moment).text);
    }
}

static void add_week(const struct writer *writer, struct node *days, const struct week *week)
{
    struct week_line lines[WEEK_DAYS];
    const int count = week_lines(week, lines);
    for (int i = 0; i < count; i++) {
        const char *key = arena_text(writer->arena, lines[i].days.text, strlen(lines[i].days.text));
        node_add_word(writer->arena, days, key, lines[i].hours);
    }
}

static void add_periods(const struct writer *writer, struct node *list,
                        const struct periods *periods)
{
    for (int i = 0; i < periods->count; i++) {
        node_add_word(writer->arena, list, NULL, period_label(periods->items[i]).text);
    }
}

static void add_range(const struct writer *writer, struct node *list, const struct range *range)
{
    add_number(writer, list, NULL, range->least);
    add_number(writer, list, NULL, range->most);
}

static void add_events(const struct writer *writer, struct node *map, const struct site *site)
{
    for (int i = 0; i < site->event_count; i++) {
        add_number(writer, map, site->events[i].name, site->events[i].chance);
    }
}

static void add_times(const struct writer *writer, struct node *map, const char *key,
                      struct way work)
{
    if (work.staffing != STAFF_LISTED) {
        add_amount(writer, map, key, work.amount);
        return;
    }
    struct node *times = node_add_compact(writer->arena, map, key, NODE_MAP);
    for (int i = 0; i < work.time_count; i++) {
        add_amount(writer, times, plan_member(writer->plan, work.times[i].worker)->name,
                   work.times[i].amount);
    }
}

/* In a list the name stands alone, and in a map it has its number. */
static void add_tally(const struct writer *writer, struct node *parent, int member, decimal number)
{
    if (parent->kind == NODE_LIST) {
        add_member(writer, parent, NULL, member);
    } else {
        add_number(writer, parent, plan_member(writer->plan, member)->name, number);
    }
}

static void add_needs(const struct writer *writer, struct node *map, const char *key,
                      struct way work)
{
    bool counted = false;
    for (int i = 0; i < work.need_count; i++) {
        counted |= work.needs[i].amount != DECIMAL_ONE;
    }
    struct node *needs = node_add_compact(writer->arena, map, key, counted ? NODE_MAP : NODE_LIST);
    for (int i = 0; i < work.need_count; i++) {
        add_tally(writer, needs, work.needs[i].member, work.needs[i].amount);
    }
}

static void add_skills(const struct writer *writer, struct node *map, const char *key,
                       const struct member *worker)
{
    bool has_speeds = false;
    for (int i = 0; i < worker->skill_count; i++) {
        has_speeds |= worker->skills[i].speed != DECIMAL_ONE;
    }
    struct node *trades =
        node_add_compact(writer->arena, map, key, has_speeds ? NODE_MAP : NODE_LIST);
    for (int i = 0; i < worker->skill_count; i++) {
        add_tally(writer, trades, worker->skills[i].trade, worker->skills[i].speed);
    }
}

static void add_closings(const struct writer *writer, struct node *map, const struct task *task)
{
    for (int i = 0; i < task->closing_count; i++) {
        add_amount(writer, map, plan_member(writer->plan, task->closings[i].resource)->name,
                   task->closings[i].length);
    }
}

/* A stored line may name a way that has since been deleted. */
static void add_way_name(const struct writer *writer, struct node *map, const struct field *field,
                         const void *record)
{
    const struct plan *plan = writer->plan;
    const struct task *task =
        field->owner == OF_BOOKING
            ? plan->tasks[plan_task_index(plan, ((const struct booking *)record)->task)]
            : record;
    const int way = VALUE(int, field, record);
    if (way <= task->way_count) {
        node_add_text(writer->arena, map, field->key, task->ways[way - 1].name);
    }
}

/* A stored line may have outlived its helpers, or the trades that they stood for. */
static void add_helpers(const struct writer *writer, struct node *map, const struct field *field,
                        const struct helpers *helpers)
{
    const bool outdated = field->owner == OF_BOOKING && !writer->plan->trades.count;
    struct node *list = NULL;
    for (int i = 0; !outdated && i < helpers->count; i++) {
        if (plan_member(writer->plan, helpers->ids[i])) {
            list = list ? list : node_add_compact(writer->arena, map, field->key, NODE_LIST);
            add_member(writer, list, NULL, helpers->ids[i]);
        }
    }
}

static void add_fields(const struct writer *writer, struct node *map, enum field_owner owner,
                       const char *within, const void *record);

static void add_ways(const struct writer *writer, struct node *list, const struct task *task)
{
    for (int i = 0; i < task->way_count; i++) {
        add_fields(writer, node_add_compact(writer->arena, list, NULL, NODE_MAP), OF_WAY, NULL,
                   &task->ways[i]);
    }
}

static void add_links(const struct writer *writer, struct node *list, const struct task *task)
{
    for (int i = 0; i < task->link_count; i++) {
        const struct link *link = &task->links[i];
        if (record_has_details(OF_LINK, link)) {
            add_fields(writer, node_add(writer->arena, list, NULL, NODE_MAP), OF_LINK, NULL, link);
        } else {
            add_task_name(writer, list, NULL, link->task);
        }
    }
}

static void add_inner(const struct writer *writer, struct node *map, const struct field *field,
                      const struct task *task)
{
    const bool is_progress = field->type == FIELD_DONE || field->type == FIELD_STARTED;
    if (is_progress && !task->progress.worker && task_has_lead(task, task->progress.way)) {
        node_add(writer->arena, map, "worker", NODE_NULL);
    }
    add_fields(writer, map, OF_TASK, field->key, task);
}

static void add_field(const struct writer *writer, struct node *map, const struct field *field,
                      const void *record)
{
    struct arena *arena = writer->arena;
    const char *key = field->key;
    const void *value = value_at(field, record);
    switch (field->type) {
    case FIELD_NAME:
    case FIELD_LABEL:
    case FIELD_TEXT:
    case FIELD_EVENT:
        node_add_text(arena, map, key, VALUE(char *, field, record));
        break;
    case FIELD_NUMBER:
        add_number(writer, map, key, VALUE(decimal, field, record));
        break;
    case FIELD_AMOUNT:
    case FIELD_WAIT:
    case FIELD_LAG:
    case FIELD_TAKES:
    case FIELD_ELAPSED:
        add_amount(writer, map, key, VALUE(struct amount, field, record));
        break;
    case FIELD_START:
    case FIELD_MOMENT:
        add_moment(writer, map, key, VALUE(struct moment, field, record));
        break;
    case FIELD_PERIODS:
        add_periods(writer, node_add_compact(arena, map, key, NODE_LIST), value);
        break;
    case FIELD_WEEK:
        add_week(writer, node_add(arena, map, key, NODE_MAP), value);
        break;
    case FIELD_RANGE:
        add_range(writer, node_add_compact(arena, map, key, NODE_LIST), value);
        break;
    case FIELD_CHOICE:
        node_add_text(arena, map, key, field->choices[VALUE(int, field, record)]);
        break;
    case FIELD_FLAG:
        node_add_bool(arena, map, key, VALUE(bool, field, record));
        break;
    case FIELD_WORKER:
        add_member(writer, map, key, VALUE(int, field, record));
        break;
    case FIELD_TASK:
        add_task_name(writer, map, key, VALUE(int, field, record));
        break;
    case FIELD_EVENTS:
        add_events(writer, node_add(arena, map, key, NODE_MAP), record);
        break;
    case FIELD_TIMES:
        add_times(writer, map, key, value_work(field->owner, record));
        break;
    case FIELD_LINKS:
        add_links(writer, node_add_compact(arena, map, key, NODE_LIST), record);
        break;
    case FIELD_NEEDS:
        add_needs(writer, map, key, value_work(field->owner, record));
        break;
    case FIELD_CLOSINGS:
        add_closings(writer, node_add_compact(arena, map, key, NODE_MAP), record);
        break;
    case FIELD_SKILLS:
        add_skills(writer, map, key, record);
        break;
    case FIELD_WAYS:
        add_ways(writer, node_add(arena, map, key, NODE_LIST), record);
        break;
    case FIELD_WAY:
        add_way_name(writer, map, field, record);
        break;
    case FIELD_HELPERS:
        add_helpers(writer, map, field, value);
        break;
    case FIELD_WHOLE:
        node_add_integer(arena, map, key, VALUE(int, field, record));
        break;
    case FIELD_PIN:
    case FIELD_DONE:
    case FIELD_STARTED:
    case FIELD_CHANGE:
        add_inner(writer, node_add_compact(arena, map, key, NODE_MAP), field, record);
        break;
    case FIELD_FORMAT:
        node_add_integer(arena, map, key, plan_format(writer->plan));
        break;
    default:
        break;
    }
}

static void add_fields(const struct writer *writer, struct node *map, enum field_owner owner,
                       const char *within, const void *record)
{
    EACH_FIELD (field, owner) {
        if (field_is_within(field, within) && !field_is_section(field) &&
            (field->is_required || value_is_given(field, record))) {
            add_field(writer, map, field, record);
        }
    }
}

static void add_entry(const struct writer *writer, struct node *list, enum field_owner owner,
                      const struct member *member)
{
    if (record_has_details(owner, member)) {
        struct node *map = node_add(writer->arena, list, NULL, NODE_MAP);
        add_fields(writer, map, owner, NULL, member);
        map->compact = owner == OF_RESOURCE;
    } else {
        node_add_text(writer->arena, list, NULL, member->name);
    }
}

/* `first` is one of them, or NULL if there are none. */
static void add_counted(const struct writer *writer, struct node *list, const struct member *trade,
                        const struct member *first, int count)
{
    struct node *map = node_add(writer->arena, list, NULL, NODE_MAP);
    struct member others = first ? *first : (struct member){0};
    others.name = NULL;
    others.skills = COPY(others.skills, others.skill_count);
    trade_set_speed(&others, trade->id, 0);
    node_add_text(writer->arena, map, "name", trade->name);
    node_add_integer(writer->arena, map, "count", count);
    add_fields(writer, map, OF_WORKER, NULL, &others);
    map->compact = node_count(map) <= 3 && !week_is_given(&others.week);
    free(others.skills);
}

int schema_write_workers(const struct plan *plan, int first, int most, struct arena *arena,
                         struct node *list)
{
    const struct writer writer = {plan, arena};
    const struct member *trade = NULL;
    const int run = most ? trade_counted_run(plan, first, &trade) : 0;
    if (!run) {
        add_entry(&writer, list, OF_WORKER, plan->workers.items[first]);
        return 1;
    }
    add_counted(&writer, list, trade, plan->workers.items[first], MIN(run, most));
    return MIN(run, most);
}

void schema_write_vacant_trades(const struct plan *plan, struct arena *arena, struct node *list)
{
    const struct writer writer = {plan, arena};
    for (int i = 0; i < plan->trades.count; i++) {
        if (!trade_headcount(plan, plan->trades.items[i]->id)) {
            add_counted(&writer, list, plan->trades.items[i], NULL, 0);
        }
    }
}

static void add_workers(const struct writer *writer, struct node *list)
{
    for (int i = 0; i < writer->plan->workers.count;) {
        i += schema_write_workers(writer->plan, i, WORKER_LIMIT, writer->arena, list);
    }
    schema_write_vacant_trades(writer->plan, writer->arena, list);
}

static void add_resources(const struct writer *writer, struct node *list)
{
    for (int i = 0; i < writer->plan->resources.count; i++) {
        add_entry(writer, list, OF_RESOURCE, writer->plan->resources.items[i]);
    }
}

static bool has_only_names(const struct node *list)
{
    EACH_CHILD (item, list) {
        if (item->kind == NODE_MAP) {
            return false;
        }
    }
    return true;
}

static void add_tasks(const struct writer *writer, struct node *list)
{
    for (int i = 0; i < writer->plan->task_count; i++) {
        const struct task *task = writer->plan->tasks[i];
        struct node *map = node_add(writer->arena, list, NULL, NODE_MAP);
        add_fields(writer, map, OF_TASK, NULL, task);
        map->compact = node_count(map) <= 3 && !task->note && !task->way_count;
    }
}

static void add_bookings(const struct writer *writer, struct node *list,
                         const struct bookings *bookings)
{
    for (int i = 0; i < bookings->count; i++) {
        if (plan_task_index(writer->plan, bookings->items[i].task) >= 0) {
            add_fields(writer, node_add_compact(writer->arena, list, NULL, NODE_MAP), OF_BOOKING,
                       NULL, &bookings->items[i]);
        }
    }
}

static void add_told(const struct writer *writer, struct node *map, const char *key,
                     const int *workers, int count)
{
    struct node *list = node_add_compact(writer->arena, map, key, NODE_LIST);
    for (int i = 0; i < count; i++) {
        node_add_text(writer->arena, list, NULL, issued_name(writer->plan, workers[i]));
    }
}

struct node *schema_write_issued_row(const struct plan *plan, const struct booking *row,
                                     struct arena *arena, struct node *parent, const char *key)
{
    const struct writer writer = {plan, arena};
    const int chosen = row->helpers.count - row->named_count;
    struct node *map = node_add_compact(arena, parent, key, NODE_MAP);
    node_add_text(arena, map, "task", issued_name(plan, row->task));
    if (row->worker) {
        node_add_text(arena, map, "worker", issued_name(plan, row->worker));
    }
    add_moment(&writer, map, "start", row->start);
    add_moment(&writer, map, "end", row->end);
    if (issued_way_name(plan, row)) {
        node_add_text(arena, map, "way", issued_way_name(plan, row));
    }
    if (chosen) {
        add_told(&writer, map, "helpers", row->helpers.ids, chosen);
    }
    return map;
}

static void add_issued(const struct writer *writer, struct node *list)
{
    const struct bookings *issued = issued_rows(writer->plan);
    for (const struct booking *row = issued->items; row < issued->items + issued->count; row++) {
        struct node *map = schema_write_issued_row(writer->plan, row, writer->arena, list, NULL);
        /* Left out, it would be read as those whom the task names by then. */
        if (row->named_count || booking_with_named(writer->plan, *row).named_count) {
            add_told(writer, map, "with", row->helpers.ids + row->helpers.count - row->named_count,
                     row->named_count);
        }
    }
    bookings_replace(&issued, NULL);
}

static void add_delays(const struct writer *writer, struct node *list)
{
    const struct delays *delays = writer->plan->delays;
    for (const struct delay *delay = delays->items; delay < delays->items + delays->count;
         delay++) {
        struct node *map = node_add_compact(writer->arena, list, NULL, NODE_MAP);
        add_moment(writer, map, "date", delay->on);
        node_add_text(writer->arena, map, "cause", delay->cause);
        add_moment(writer, map, "was", delay->was);
        add_moment(writer, map, "finish", delay->finish);
        node_add_text(writer->arena, map, "kind", delay->kind);
        if (delay->name) {
            node_add_text(writer->arena, map, "name", delay->name);
        }
    }
}

struct node *schema_write(const struct plan *plan, struct arena *arena)
{
    const struct writer writer = {plan, arena};
    struct node *root = node_add(arena, NULL, NULL, NODE_MAP);
    add_fields(&writer, root, OF_SITE, NULL, plan->site);
    EACH_FIELD (field, OF_SITE) {
        if (!field_is_section(field) || !(field->is_required || value_is_given(field, plan))) {
            continue;
        }
        struct node *list = node_add(arena, root, field->key, NODE_LIST);
        if (field->type == FIELD_MEMBERS) {
            (value_at(field, plan) == &plan->workers ? add_workers : add_resources)(&writer, list);
            list->compact = has_only_names(list);
        } else if (field->type == FIELD_TASKS) {
            add_tasks(&writer, list);
        } else if (field->type == FIELD_DELAYS) {
            add_delays(&writer, list);
        } else if (field->type == FIELD_SCENARIOS) {
            EACH_CHILD (entry, plan->scenarios->list) {
                node_add_copy(arena, list, NULL, entry);
            }
        } else if (value_at(field, plan) == &plan->issued) {
            add_issued(&writer, list);
        } else {
            add_bookings(&writer, list, VALUE(const struct bookings *, field, plan));
        }
    }
    return root;
}
