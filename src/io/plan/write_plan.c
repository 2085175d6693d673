#include "io/plan/schema.h"

#include <string.h>

struct writer {
    const struct plan *plan;
    struct arena *arena;
};

static void add_optional(const struct writer *writer, struct node *map, const char *key,
                         const char *text)
{
    if (text) {
        node_add_text(writer->arena, map, key, text);
    }
}

static void add_member(const struct writer *writer, struct node *parent, const char *key, int id)
{
    const struct member *member = plan_member(writer->plan, id);
    add_optional(writer, parent, key, member ? member->name : NULL);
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

static void add_week(const struct writer *writer, struct node *map, const struct week *week)
{
    struct week_line lines[WEEK_DAYS];
    const int count = week_lines(week, lines);
    struct node *days = count ? node_add(writer->arena, map, "week", NODE_MAP) : NULL;
    for (int i = 0; i < count; i++) {
        const char *key = arena_text(writer->arena, lines[i].days.text, strlen(lines[i].days.text));
        node_add_word(writer->arena, days, key, lines[i].hours);
    }
}

static void add_periods(const struct writer *writer, struct node *map, const char *key,
                        const struct periods *periods)
{
    struct node *list =
        periods->count ? node_add_compact(writer->arena, map, key, NODE_LIST) : NULL;
    for (int i = 0; i < periods->count; i++) {
        node_add_word(writer->arena, list, NULL, period_label(periods->items[i]).text);
    }
}

static void add_members(const struct writer *writer, struct node *root, const char *key,
                        const struct members *members)
{
    struct node *list = node_add_compact(writer->arena, root, key, NODE_LIST);
    for (int i = 0; i < members->count; i++) {
        const struct member *member = members->items[i];
        if (!member->has_rate && !week_is_given(&member->week) && !member->away.count &&
            !member->out) {
            node_add_text(writer->arena, list, NULL, member->name);
            continue;
        }
        struct node *map = node_add(writer->arena, list, NULL, NODE_MAP);
        list->compact = false;
        node_add_text(writer->arena, map, "name", member->name);
        if (member->has_rate) {
            node_add_literal(writer->arena, map, "rate", decimal_label(member->rate).text);
        }
        add_week(writer, map, &member->week);
        add_periods(writer, map, "away", &member->away);
        if (member->out) {
            node_add_bool(writer->arena, map, "out", true);
        }
    }
}

static void add_times(const struct writer *writer, struct node *map, const struct task *task)
{
    if (task->staffing != STAFF_LISTED) {
        add_amount(writer, map, task->staffing == STAFF_ANYONE ? "times" : "takes", task->amount);
        return;
    }
    struct node *times = node_add_compact(writer->arena, map, "times", NODE_MAP);
    for (int i = 0; i < task->time_count; i++) {
        add_amount(writer, times, plan_member(writer->plan, task->times[i].worker)->name,
                   task->times[i].amount);
    }
}

static void add_links(const struct writer *writer, struct node *map, const struct task *task)
{
    struct node *list =
        task->link_count ? node_add_compact(writer->arena, map, "after", NODE_LIST) : NULL;
    for (int i = 0; i < task->link_count; i++) {
        const struct link *link = &task->links[i];
        const char *name = writer->plan->tasks[plan_task_index(writer->plan, link->task)]->name;
        if (link->type == LINK_FS && link->gap == GAP_NONE) {
            node_add_text(writer->arena, list, NULL, name);
            continue;
        }
        struct node *full = node_add(writer->arena, list, NULL, NODE_MAP);
        node_add_text(writer->arena, full, "task", name);
        add_optional(writer, full, "type",
                     link->type == LINK_FS ? NULL : link_type_name(link->type));
        if (link->gap != GAP_NONE) {
            add_amount(writer, full, link->gap == GAP_WAIT ? "wait" : "lag", link->amount);
        }
    }
}

static void add_progress(const struct writer *writer, struct node *map, const struct task *task)
{
    const struct progress *progress = &task->progress;
    const bool done = progress->stage == STAGE_DONE;
    if (progress->stage == STAGE_WAITING) {
        return;
    }
    struct node *fact = node_add_compact(writer->arena, map, done ? "done" : "started", NODE_MAP);
    add_member(writer, fact, "worker", progress->worker);
    if (!progress->worker && task->staffing != STAFF_NOBODY) {
        node_add(writer->arena, fact, "worker", NODE_NULL);
    }
    add_moment(writer, fact, "start", progress->start);
    if (done) {
        add_moment(writer, fact, "end", progress->end);
    } else {
        add_amount(writer, fact, "left", progress->left);
    }
}

static void add_number(const struct writer *writer, struct node *parent, const char *key,
                       decimal number)
{
    node_add_literal(writer->arena, parent, key, decimal_label(number).text);
}

static void add_range(const struct writer *writer, struct node *map, struct range range)
{
    if (range.most) {
        struct node *list = node_add_compact(writer->arena, map, "range", NODE_LIST);
        add_number(writer, list, NULL, range.least);
        add_number(writer, list, NULL, range.most);
    }
}

static void add_chances(const struct writer *writer, struct node *map, const struct task *task)
{
    if (task->change_from.kind) {
        struct node *change = node_add_compact(writer->arena, map, "change", NODE_MAP);
        add_moment(writer, change, "from", task->change_from);
        add_number(writer, change, "factor", task->change_factor);
    }
    if (task->grows) {
        add_number(writer, map, "grows", task->grows);
    }
    add_range(writer, map, task->range);
    add_optional(writer, map, "if", task->only_if);
    add_optional(writer, map, "unless", task->unless);
}

static void add_task(const struct writer *writer, struct node *list, const struct task *task)
{
    struct node *map = node_add(writer->arena, list, NULL, NODE_MAP);
    node_add_text(writer->arena, map, "name", task->name);
    add_optional(writer, map, "group", task->group);
    add_optional(writer, map, "note", task->note);
    add_times(writer, map, task);
    add_links(writer, map, task);
    struct node *needs =
        task->need_count ? node_add_compact(writer->arena, map, "needs", NODE_LIST) : NULL;
    for (int i = 0; i < task->need_count; i++) {
        add_member(writer, needs, NULL, task->needs[i]);
    }
    add_optional(writer, map, "pause", task->pause == PAUSE_ANY ? NULL : pause_name(task->pause));
    add_moment(writer, map, "not_before", task->not_before);
    add_moment(writer, map, "due", task->due);
    if (task->pin_worker || task->pin_start.kind != MOMENT_NONE) {
        struct node *pin = node_add_compact(writer->arena, map, "pin", NODE_MAP);
        add_member(writer, pin, "worker", task->pin_worker);
        add_moment(writer, pin, "start", task->pin_start);
    }
    add_progress(writer, map, task);
    add_chances(writer, map, task);
    map->compact = node_count(map) <= 3 && !task->note;
}

static void add_bookings(const struct writer *writer, struct node *root, const char *key,
                         const struct bookings *bookings)
{
    struct node *list =
        bookings && bookings->count ? node_add(writer->arena, root, key, NODE_LIST) : NULL;
    for (int i = 0; list && i < bookings->count; i++) {
        const struct booking *booking = &bookings->items[i];
        const int task = plan_task_index(writer->plan, booking->task);
        if (task >= 0) {
            struct node *line = node_add_compact(writer->arena, list, NULL, NODE_MAP);
            node_add_text(writer->arena, line, "task", writer->plan->tasks[task]->name);
            add_member(writer, line, "worker", booking->worker);
            add_moment(writer, line, "start", booking->start);
            add_moment(writer, line, "end", booking->end);
        }
    }
}

struct node *schema_write(const struct plan *plan, struct arena *arena)
{
    const struct writer writer = {plan, arena};
    const struct site *site = plan->site;
    struct node *root = node_add(arena, NULL, NULL, NODE_MAP);
    node_add_integer(arena, root, "format", PLAN_FORMAT);
    add_optional(&writer, root, "name", site->name);
    add_optional(&writer, root, "unit", site->unit);
    if (site->day_hours) {
        node_add_literal(arena, root, "day_hours", decimal_label(site->day_hours).text);
    }
    add_moment(&writer, root, "start", site->start);
    add_moment(&writer, root, "now", site->now);
    add_week(&writer, root, &site->week);
    add_periods(&writer, root, "holidays", &site->holidays);
    add_optional(&writer, root, "currency", site->currency);
    add_range(&writer, root, site->range);
    struct node *events = site->event_count ? node_add(arena, root, "events", NODE_MAP) : NULL;
    for (int i = 0; i < site->event_count; i++) {
        add_number(&writer, events, site->events[i].name, site->events[i].chance);
    }
    if (plan->resources.count) {
        add_members(&writer, root, "resources", &plan->resources);
    }
    add_members(&writer, root, "workers", &plan->workers);
    struct node *tasks = node_add(arena, root, "tasks", NODE_LIST);
    for (int i = 0; i < plan->task_count; i++) {
        add_task(&writer, tasks, plan->tasks[i]);
    }
    add_bookings(&writer, root, "schedule", plan->schedule);
    add_bookings(&writer, root, "baseline", plan->baseline);
    return root;
}
