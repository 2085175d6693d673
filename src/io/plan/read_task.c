#include "io/plan/reader.h"

static bool is_first_mention(struct reader *reader, int member, struct position at)
{
    if (reader->seen[member] == reader->list) {
        return fail_at(reader->error, at, "'%s' is listed twice; keep one",
                       plan_member(reader->plan, member)->name);
    }
    reader->seen[member] = reader->list;
    return true;
}

static bool read_times(struct reader *reader, const struct node *times, const struct node *takes,
                       struct task *task)
{
    if (times && takes) {
        return fail_at(reader->error, takes->key_at,
                       "a task has 'times' for workers or 'takes' for nobody, not both");
    }
    if (takes || (times && times->kind != NODE_MAP)) {
        task->staffing = takes ? STAFF_NOBODY : STAFF_ANYONE;
        return read_length(reader, takes ? takes : times, &task->amount);
    }
    if (!times) {
        return true;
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
    enum { TASK, TYPE, WAIT, LAG, KEYS };
    static const char *const keys[] = {"task", "type", "wait", "lag", NULL};
    static const char *const types[] = {"FS", "SS", "FF", "SF", NULL};
    if (node->kind != NODE_MAP) {
        return read_task(reader, node, &link->task);
    }
    const struct node *values[KEYS] = {NULL};
    int type = LINK_FS;
    if (!read_keys(reader, node, "a link", keys, values) ||
        !read_choice(reader, values[TYPE], types, &type)) {
        return false;
    }
    if (!values[TASK]) {
        return fail_at(reader->error, node->at, "this link needs 'task', the one it waits for");
    }
    if (values[WAIT] && values[LAG]) {
        return fail_at(reader->error, values[LAG]->key_at,
                       "a link has 'wait' or 'lag', not both; write two links");
    }
    link->type = (enum link_type)type;
    link->gap = values[WAIT] ? GAP_WAIT : values[LAG] ? GAP_LAG : GAP_NONE;
    if (values[LAG] &&
        (!read_scalar(reader, values[LAG], "an amount") ||
         !amount_parse(values[LAG]->text, &reader->base, &link->amount, reader->error))) {
        return fail_placed(reader->error, values[LAG]->at);
    }
    return read_length(reader, values[WAIT], &link->amount) &&
           read_task(reader, values[TASK], &link->task);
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
        PUSH(task->needs, task->need_count, member);
    }
    return true;
}

static bool read_pin(struct reader *reader, const struct node *node, struct task *task)
{
    enum { WORKER, START, KEYS };
    static const char *const keys[] = {"worker", "start", NULL};
    const struct node *values[KEYS] = {NULL};
    return !node || (read_keys(reader, node, "a pin", keys, values) &&
                     read_worker(reader, values[WORKER], &task->pin_worker) &&
                     read_moment(reader, values[START], &task->pin_start));
}

static bool read_progress(struct reader *reader, const struct node *done,
                          const struct node *started, struct task *task)
{
    enum { WORKER, START, LAST, KEYS };
    const struct node *node = done ? done : started;
    const char *const keys[] = {"worker", "start", done ? "end" : "left", NULL};
    const struct node *values[KEYS] = {NULL};
    struct progress *progress = &task->progress;
    if (!node) {
        return true;
    }
    if (done && started) {
        return fail_at(reader->error, started->key_at, "a task is 'done' or 'started', not both");
    }
    if (!read_keys(reader, node, done ? "'done'" : "'started'", keys, values)) {
        return false;
    }
    for (int i = task->staffing == STAFF_NOBODY ? START : WORKER; i < KEYS; i++) {
        if (!values[i] && (i != WORKER || !node_find(node, keys[WORKER]))) {
            return fail_at(reader->error, node->at, "'%s' needs '%s'", node->key, keys[i]);
        }
    }
    progress->stage = done ? STAGE_DONE : STAGE_STARTED;
    return read_worker(reader, values[WORKER], &progress->worker) &&
           read_moment(reader, values[START], &progress->start) &&
           (done ? read_moment(reader, values[LAST], &progress->end)
                 : read_length(reader, values[LAST], &progress->left));
}

bool read_task_rules(struct reader *reader, const struct node *node, struct task *task)
{
    enum {
        NAME,
        GROUP,
        NOTE,
        TIMES,
        TAKES,
        AFTER,
        NEEDS,
        PAUSE,
        NOT_BEFORE,
        DUE,
        PIN,
        DONE,
        STARTED,
        CHANGE,
        GROWS,
        RANGE,
        IF,
        UNLESS,
        KEYS
    };
    static const char *const keys[] = {"name",  "group", "note",    "times",      "takes",
                                       "after", "needs", "pause",   "not_before", "due",
                                       "pin",   "done",  "started", "change",     "grows",
                                       "range", "if",    "unless",  NULL};
    static const char *const pauses[] = {"any", "breaks", "never", NULL};
    const struct node *values[KEYS] = {NULL};
    int pause = PAUSE_ANY;
    if (!read_keys(reader, node, "a task", keys, values) ||
        !read_choice(reader, values[PAUSE], pauses, &pause) ||
        (values[NOTE] && !read_scalar(reader, values[NOTE], "text"))) {
        return false;
    }
    task->pause = (enum pause)pause;
    string_replace(&task->note, values[NOTE] ? values[NOTE]->text : NULL);
    return read_name(reader, values[GROUP], &task->group) &&
           read_times(reader, values[TIMES], values[TAKES], task) &&
           read_links(reader, values[AFTER], task) && read_needs(reader, values[NEEDS], task) &&
           read_moment(reader, values[NOT_BEFORE], &task->not_before) &&
           read_moment(reader, values[DUE], &task->due) && read_pin(reader, values[PIN], task) &&
           read_progress(reader, values[DONE], values[STARTED], task) &&
           read_variation(reader, values[CHANGE], values[GROWS], task) &&
           read_range(reader, values[RANGE], &task->range) &&
           read_event(reader, values[IF], &task->only_if) &&
           read_event(reader, values[UNLESS], &task->unless);
}
