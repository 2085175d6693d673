#include "io/plan/read_task.h"

#include "io/plan/read_fields.h"

#include <stdlib.h>

static bool is_first_mention(struct reader *reader, int member, struct position at)
{
    if (reader->seen[member] == reader->list) {
        return fail_at(reader->error, at, "'%s' is listed twice; keep one",
                       plan_member(reader->plan, member)->name);
    }
    reader->seen[member] = reader->list;
    return true;
}

static bool read_times(struct reader *reader, const struct node *times, struct way *work)
{
    if (times->kind != NODE_MAP) {
        work->staffing = STAFF_ANYONE;
        return read_length(reader, times, &work->amount);
    }
    work->times = NEW(struct worker_time, node_count(times));
    reader->list++;
    EACH_CHILD (entry, times) {
        struct worker_time *time = &work->times[work->time_count];
        if (!read_member_named(reader, entry->key, entry->key_at, WANT_LEAD, &time->worker) ||
            !is_first_mention(reader, time->worker, entry->key_at) ||
            !read_length(reader, entry, &time->amount)) {
            return false;
        }
        work->time_count++;
    }
    return true;
}

static bool read_link(struct reader *reader, const struct node *node, struct link *link)
{
    struct entries entries;
    if (node->kind != NODE_MAP) {
        return read_task(reader, node, &link->task);
    }
    if (!entries_match(reader, node, "a link", OF_LINK, NULL, &entries)) {
        return false;
    }
    const struct node *wait = entries_find(&entries, FIELD_WAIT);
    const struct node *lag = entries_find(&entries, FIELD_LAG);
    if (!entries_find(&entries, FIELD_TASK)) {
        return fail_at(reader->error, node->at, "this link needs 'task', the one it waits for");
    }
    if (wait && lag) {
        return fail_at(reader->error, lag->key_at,
                       "a link has 'wait' or 'lag', not both; write two links");
    }
    link->gap = wait ? GAP_WAIT : lag ? GAP_LAG : GAP_NONE;
    return read_fields(reader, &entries, link);
}

static bool read_links(struct reader *reader, const struct node *list, struct task *task)
{
    EACH_ITEM (item, list) {
        struct link link = {0};
        if (!read_link(reader, item, &link)) {
            return false;
        }
        PUSH(task->links, task->link_count, link);
    }
    return true;
}

static bool read_needs(struct reader *reader, const struct node *node, struct need **needs,
                       int *need_count)
{
    struct tally *tallies = NULL;
    int count = 0;
    bool read = read_tallies(reader, node, &tallies, &count);
    reader->list++;
    for (int i = 0; read && i < count; i++) {
        int member = 0;
        read = read_member_named(reader, tallies[i].name, tallies[i].at, WANT_ANY, &member) &&
               is_first_mention(reader, member, tallies[i].at);
        PUSH(*needs, *need_count, (struct need){member, tallies[i].number});
    }
    free(tallies);
    return read;
}

static bool read_closings(struct reader *reader, const struct node *map, struct task *task)
{
    if (map->kind != NODE_MAP) {
        return fail_at(reader->error, map->at,
                       "'closes' is resources with clock times, such as {Bathroom: 3d}");
    }
    reader->list++;
    EACH_CHILD (entry, map) {
        struct closing closing = {0};
        if (!read_member_named(reader, entry->key, entry->key_at, WANT_ANY, &closing.resource) ||
            !is_first_mention(reader, closing.resource, entry->key_at) ||
            !read_length(reader, entry, &closing.length)) {
            return false;
        }
        PUSH(task->closings, task->closing_count, closing);
    }
    return true;
}

/* Whichever of `times`, `takes` and `elapsed` is given. `what` has no more than one, or `ways`. */
static bool read_work(struct reader *reader, const struct entries *entries, const char *what,
                      struct way *work)
{
    const struct node *times = entries_find(entries, FIELD_TIMES);
    const struct node *takes = entries_find(entries, FIELD_TAKES);
    const struct node *elapsed = entries_find(entries, FIELD_ELAPSED);
    const struct node *const keys[] = {times, takes, elapsed, entries_find(entries, FIELD_WAYS)};
    const struct node *given = NULL;
    if (times && takes) {
        return fail_at(reader->error, takes->key_at,
                       "%s has 'times' for workers or 'takes' for nobody, not both", what);
    }
    for (int i = 0; i < COUNT(keys); i++) {
        if (given && keys[i]) {
            return fail_at(reader->error, keys[i]->key_at,
                           "'%s' has both '%s' and '%s', which takes its place; keep one",
                           node_find(entries->map, "name")->text, given->key, keys[i]->key);
        }
        given = given ? given : keys[i];
    }
    if (takes || elapsed) {
        work->staffing = takes ? STAFF_NOBODY : STAFF_ELAPSED;
        return read_length(reader, given, &work->amount);
    }
    return !times || read_times(reader, times, work);
}

static bool read_way(struct reader *reader, const struct node *node, const struct task *task,
                     struct way *way)
{
    struct entries entries;
    if (!entries_match(reader, node, "a way", OF_WAY, NULL, &entries) ||
        !read_fields(reader, &entries, way)) {
        return false;
    }
    if (!way->name) {
        return fail_at(reader->error, node->at, "this way of doing '%s' needs a 'name'",
                       task->name);
    }
    if (!entries_find(&entries, FIELD_TIMES) && !entries_find(&entries, FIELD_TAKES)) {
        return fail_at(reader->error, node->at, "the way '%s' of '%s' needs 'times' or 'takes'",
                       way->name, task->name);
    }
    return read_work(reader, &entries, "a way", way) &&
           read_needs(reader, entries_find(&entries, FIELD_NEEDS), &way->needs, &way->need_count);
}

static bool read_ways(struct reader *reader, const struct node *list, struct task *task)
{
    if (list->kind != NODE_LIST || !list->first) {
        return fail_at(reader->error, list->at,
                       "the ways of '%s' must be a list, such as [{name: Alone, times: 8}]",
                       task->name);
    }
    EACH_CHILD (item, list) {
        PUSH(task->ways, task->way_count, (struct way){0});
        if (!read_way(reader, item, task, &task->ways[task->way_count - 1])) {
            return false;
        }
    }
    return true;
}

static bool read_own_work(struct reader *reader, const struct entries *entries, struct task *task)
{
    struct way work = {0};
    const bool read = read_work(reader, entries, "a task", &work);
    task->staffing = work.staffing;
    task->amount = work.amount;
    task->times = work.times;
    task->time_count = work.time_count;
    return read;
}

static bool read_inner(struct reader *reader, const struct node *node, const char *what,
                       struct task *task)
{
    struct entries entries;
    return entries_match(reader, node, what, OF_TASK, node->key, &entries) &&
           read_fields(reader, &entries, task);
}

/* The worker may be left empty, but only a task that needs nobody may leave the key out. */
static bool read_progress(struct reader *reader, const struct node *node, enum stage stage,
                          struct task *task)
{
    struct entries entries;
    task->progress.stage = stage;
    if (!entries_match(reader, node, label_of("'%s'", node->key).text, OF_TASK, node->key,
                       &entries) ||
        !read_field(reader, TASK_FIELD(progress.way), entries_find(&entries, FIELD_WAY), task)) {
        return false;
    }
    return (!task_has_lead(task, task->progress.way) || node_find(node, "worker") ||
            fail_at(reader->error, node->at, "'%s' needs 'worker'", node->key)) &&
           read_fields(reader, &entries, task);
}

static bool read_rule(struct reader *reader, const struct entries *entries, int index,
                      struct task *task)
{
    const struct node *node = entries->values[index];
    switch (entries->fields[index]->type) {
    case FIELD_WAYS:
        return read_ways(reader, node, task);
    case FIELD_CLOSINGS:
        return read_closings(reader, node, task);
    case FIELD_LINKS:
        return read_links(reader, node, task);
    case FIELD_NEEDS:
        return read_needs(reader, node, &task->needs, &task->need_count);
    case FIELD_PIN:
        return read_inner(reader, node, "a pin", task);
    case FIELD_CHANGE:
        return read_inner(reader, node, "a change", task);
    case FIELD_DONE:
        return entries_find(entries, FIELD_STARTED) ||
               read_progress(reader, node, STAGE_DONE, task);
    case FIELD_STARTED:
        return entries_find(entries, FIELD_DONE)
                   ? fail_at(reader->error, node->key_at, "a task is 'done' or 'started', not both")
                   : read_progress(reader, node, STAGE_STARTED, task);
    default:
        return read_field(reader, entries->fields[index], node, task);
    }
}

bool read_task_rules(struct reader *reader, const struct node *node, struct task *task)
{
    struct entries entries;
    bool read = entries_match(reader, node, "a task", OF_TASK, NULL, &entries) &&
                read_own_work(reader, &entries, task);
    for (int i = 0; read && i < entries.count; i++) {
        read = !entries.values[i] || read_rule(reader, &entries, i, task);
    }
    return read;
}
