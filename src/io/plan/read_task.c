#include "io/plan/read_task.h"

#include "io/plan/read_fields.h"

static bool is_first_mention(struct reader *reader, int member, struct position at)
{
    if (reader->seen[member] == reader->list) {
        return fail_at(reader->error, at, "'%s' is listed twice; keep one",
                       plan_member(reader->plan, member)->name);
    }
    reader->seen[member] = reader->list;
    return true;
}

static bool read_times(struct reader *reader, const struct node *times, struct task *task)
{
    if (times->kind != NODE_MAP) {
        task->staffing = STAFF_ANYONE;
        return read_length(reader, times, &task->amount);
    }
    task->times = NEW(struct worker_time, node_count(times));
    reader->list++;
    EACH_CHILD (entry, times) {
        struct worker_time *time = &task->times[task->time_count];
        if (!read_member_named(reader, entry->key, entry->key_at, false, &time->worker) ||
            !is_first_mention(reader, time->worker, entry->key_at) ||
            !read_length(reader, entry, &time->amount)) {
            return false;
        }
        task->time_count++;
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

static bool read_needs(struct reader *reader, const struct node *list, struct task *task)
{
    reader->list++;
    EACH_ITEM (item, list) {
        int member = 0;
        if (!read_scalar(reader, item, "a name") ||
            !read_member_named(reader, item->text, item->at, true, &member) ||
            !is_first_mention(reader, member, item->at)) {
            return false;
        }
        PUSH(task->needs, task->need_count, (struct need){member, DECIMAL_ONE});
    }
    return true;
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
    return entries_match(reader, node, label_of("'%s'", node->key).text, OF_TASK, node->key,
                         &entries) &&
           (task->staffing == STAFF_NOBODY || node_find(node, "worker") ||
            fail_at(reader->error, node->at, "'%s' needs 'worker'", node->key)) &&
           read_fields(reader, &entries, task);
}

static bool read_rule(struct reader *reader, const struct entries *entries, int index,
                      struct task *task)
{
    const struct node *node = entries->values[index];
    switch (entries->fields[index]->type) {
    case FIELD_TIMES:
        return entries_find(entries, FIELD_TAKES) || read_times(reader, node, task);
    case FIELD_TAKES:
        task->staffing = STAFF_NOBODY;
        return entries_find(entries, FIELD_TIMES)
                   ? fail_at(reader->error, node->key_at,
                             "a task has 'times' for workers or 'takes' for nobody, not both")
                   : read_length(reader, node, &task->amount);
    case FIELD_LINKS:
        return read_links(reader, node, task);
    case FIELD_NEEDS:
        return read_needs(reader, node, task);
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
    bool read = entries_match(reader, node, "a task", OF_TASK, NULL, &entries);
    for (int i = 0; read && i < entries.count; i++) {
        read = !entries.values[i] || read_rule(reader, &entries, i, task);
    }
    return read;
}
