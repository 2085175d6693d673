#include "io/plan/reader.h"
#include "io/plan/schema.h"
#include "plan/validate.h"

#include <stdlib.h>

enum plan_key {
    FORMAT,
    NAME,
    UNIT,
    DAY_HOURS,
    START,
    NOW,
    WEEK_KEY,
    HOLIDAYS,
    CURRENCY,
    RESOURCES,
    WORKERS,
    TASKS,
    SCHEDULE,
    BASELINE,
    RANGE,
    EVENTS,
    PLAN_KEYS
};

static bool needs_dates(struct reader *reader, const struct node *node)
{
    return !node || reader->base.dated ||
           fail_at(reader->error, node->key_at, "'%s' needs the plan to have a 'start' date",
                   node->key);
}

static bool read_week(struct reader *reader, const struct node *node, struct week *week)
{
    if (!node || !needs_dates(reader, node)) {
        return !node;
    }
    if (node->kind != NODE_MAP) {
        return fail_at(reader->error, node->at,
                       "a week is days with hours, such as {Mon-Fri: 08:00-16:00}");
    }
    if (!node->first) {
        return fail_at(reader->error, node->at,
                       "this week has no working day; add one, or leave 'week' out");
    }
    EACH_CHILD (line, node) {
        if (line->kind == NODE_NULL && *line->key >= '0' && *line->key <= '9') {
            return fail_at(reader->error, line->key_at,
                           "inside { }, put hours that hold a comma in quotes");
        }
        if (!read_scalar(reader, line, "working hours")) {
            return false;
        }
        if (!week_set(week, line->key, line->text, reader->error)) {
            return fail_placed(reader->error, line->key_at);
        }
    }
    return true;
}

static bool read_periods(struct reader *reader, const struct node *list, struct periods *periods)
{
    EACH_ITEM (item, list) {
        struct period period;
        if (!read_scalar(reader, item, "a day or FROM..TO") ||
            !period_parse(item->text, &reader->base, &period, reader->error)) {
            return fail_placed(reader->error, item->at);
        }
        PUSH(periods->items, periods->count, period);
    }
    return true;
}

static bool read_format(struct reader *reader, const struct node *node)
{
    decimal format = (decimal)PLAN_FORMAT * DECIMAL_ONE;
    if (node && node->kind != NODE_NULL && !read_number(reader, node, &format)) {
        return false;
    }
    if (format > (decimal)PLAN_FORMAT * DECIMAL_ONE) {
        return fail_at(reader->error, node->at,
                       "format %s was made by a newer crewplan; upgrade to open it", node->text);
    }
    return format == (decimal)PLAN_FORMAT * DECIMAL_ONE ||
           fail_at(reader->error, node->at, "there is no format %s; write format: 1", node->text);
}

static bool read_site(struct reader *reader, const struct node *const *values)
{
    struct site *site = plan_change_site(reader->plan);
    if (!read_name(reader, values[NAME], &site->name) ||
        !read_name(reader, values[UNIT], &site->unit) ||
        !read_name(reader, values[CURRENCY], &site->currency) ||
        !read_number(reader, values[DAY_HOURS], &site->day_hours)) {
        return false;
    }
    if (values[DAY_HOURS] && !day_hours_validate(site->day_hours, reader->error)) {
        return fail_placed(reader->error, values[DAY_HOURS]->at);
    }
    if (values[START] && (!read_scalar(reader, values[START], "a date") ||
                          !moment_parse_date(values[START]->text, &site->start, reader->error))) {
        return fail_placed(reader->error, values[START]->at);
    }
    reader->base = plan_timebase(reader->plan);
    if (values[UNIT] && !plan_validate(reader->plan, reader->error)) {
        return fail_placed(reader->error, values[UNIT]->at);
    }
    return read_moment(reader, values[NOW], &site->now) &&
           read_week(reader, values[WEEK_KEY], &site->week) &&
           needs_dates(reader, values[HOLIDAYS]) &&
           read_periods(reader, values[HOLIDAYS], &site->holidays);
}

/* The name of a list item, which is the item itself or its `name`. It must be new to `known`. */
static const char *read_new_name(struct reader *reader, const struct node *item, const char *what,
                                 const struct names *known)
{
    const struct node *name = item->kind == NODE_MAP ? node_find(item, "name") : item;
    if (!name) {
        struct suggestion slip = {.word = "name"};
        EACH_CHILD (entry, item) {
            suggestion_offer(&slip, entry->key);
        }
        if (slip.best) {
            fail_at(reader->error, item->at, "unknown key '%s'; did you mean 'name'?", slip.best);
        } else {
            fail_at(reader->error, item->at, "this %s needs a 'name'", what);
        }
        return NULL;
    }
    if (!read_scalar(reader, name, "a name") || !name_validate(name->text, reader->error) ||
        (names_find(known, name->text) >= 0 &&
         !fail(reader->error, "the name '%s' is used twice; rename this %s", name->text, what))) {
        fail_placed(reader->error, name->at);
        return NULL;
    }
    return name->text;
}

static bool read_worker_rules(struct reader *reader, const struct node *node, struct member *worker)
{
    enum { WORKER_NAME, RATE, OWN_WEEK, AWAY, OUT, KEYS };
    static const char *const keys[] = {"name", "rate", "week", "away", "out", NULL};
    static const char *const truths[] = {"false", "true", NULL};
    const struct node *values[KEYS] = {NULL};
    int out = 0;
    const bool read = read_keys(reader, node, "a worker", keys, values) &&
                      read_number(reader, values[RATE], &worker->rate) &&
                      read_week(reader, values[OWN_WEEK], &worker->week) &&
                      read_periods(reader, values[AWAY], &worker->away) &&
                      read_choice(reader, values[OUT], truths, &out);
    worker->has_rate = values[RATE] != NULL;
    worker->out = out;
    return read;
}

static bool is_list(struct reader *reader, const struct node *node, int limit)
{
    if (node && node->kind != NODE_LIST) {
        return fail_at(reader->error, node->at, "'%s' must be a list, in [ ] or with - before each",
                       node->key);
    }
    return !node || count_validate(node_count(node), limit, node->key, reader->error) ||
           fail_placed(reader->error, node->key_at);
}

static bool read_members(struct reader *reader, const struct node *list, struct members *members)
{
    const bool workers = members == &reader->plan->workers;
    if (!is_list(reader, list, workers ? WORKER_LIMIT : RESOURCE_LIMIT)) {
        return false;
    }
    EACH_ITEM (item, list) {
        if (!workers && !read_scalar(reader, item, "a name")) {
            return false;
        }
        const char *name =
            read_new_name(reader, item, workers ? "worker" : "resource", &reader->members);
        if (!name) {
            return false;
        }
        struct member *member = plan_insert_member(reader->plan, members, members->count, name);
        names_add(&reader->members, name, member->id);
        if (item->kind == NODE_MAP && !read_worker_rules(reader, item, member)) {
            return false;
        }
    }
    return true;
}

static bool read_tasks(struct reader *reader, const struct node *list)
{
    struct plan *plan = reader->plan;
    if (!is_list(reader, list, TASK_LIMIT)) {
        return false;
    }
    /* Names first, since a link may point down the file. */
    EACH_ITEM (item, list) {
        const char *name = read_new_name(reader, item, "task", &reader->tasks);
        if (!name) {
            return false;
        }
        struct task *task = plan_insert_task(plan, plan->task_count, name);
        task->at = item->at;
        names_add(&reader->tasks, name, task->id);
    }
    reader->seen = NEW(int, plan->id_count);
    int index = 0;
    EACH_ITEM (item, list) {
        if (!read_task_rules(reader, item, plan_change_task(plan, index++))) {
            return false;
        }
    }
    return true;
}

static bool read_stored_moment(const struct reader *reader, const struct node *node,
                               struct moment *moment)
{
    struct error outdated;
    if (!node || !node_is_scalar(node)) {
        return false;
    }
    *moment = (struct moment){.kind = MOMENT_NUMBER};
    if (reader->base.dated) {
        return moment_parse_date(node->text, moment, &outdated);
    }
    return decimal_parse_sum(node->text, &moment->value, &outdated) ||
           moment_parse(node->text, &reader->base, moment, &outdated);
}

static int find_id(const struct names *names, const struct node *node)
{
    return node && node_is_scalar(node) ? MAX(names_find(names, node->text), 0) : 0;
}

/* Lines that hand edits have outdated are passed over. */
static bool read_bookings(struct reader *reader, const struct node *list,
                          const struct bookings **field)
{
    enum { TASK, WORKER, FROM, TO, KEYS };
    static const char *const keys[] = {"task", "worker", "start", "end", NULL};
    if (!list || !is_list(reader, list, NODE_LIMIT)) {
        return !list;
    }
    struct bookings *bookings = bookings_new(node_count(list));
    bookings_replace(field, bookings);
    EACH_CHILD (item, list) {
        const struct node *values[KEYS] = {NULL};
        if (!read_keys(reader, item, "a line of a schedule", keys, values)) {
            return false;
        }
        struct booking booking = {.task = find_id(&reader->tasks, values[TASK]),
                                  .worker = find_id(&reader->members, values[WORKER])};
        if (booking.task && read_stored_moment(reader, values[FROM], &booking.start) &&
            read_stored_moment(reader, values[TO], &booking.end)) {
            bookings->items[bookings->count++] = booking;
        }
    }
    return true;
}

static bool read_plan(struct reader *reader, const struct node *root)
{
    static const char *const keys[] = {"format",  "name",  "unit",     "day_hours", "start",
                                       "now",     "week",  "holidays", "currency",  "resources",
                                       "workers", "tasks", "schedule", "baseline",  "range",
                                       "events",  NULL};
    const struct node *values[PLAN_KEYS] = {NULL};
    struct plan *plan = reader->plan;
    if (root->kind != NODE_MAP) {
        return fail_at(reader->error, root->at,
                       "this is not a plan, which has 'workers' and 'tasks'");
    }
    /* The format comes first: a newer one may well have keys that are unknown here. */
    if (!read_format(reader, node_find(root, "format")) ||
        !read_keys(reader, root, "a plan", keys, values)) {
        return false;
    }
    for (int i = WORKERS; i <= TASKS; i++) {
        if (!node_find(root, keys[i])) {
            return fail_at(reader->error, root->at, "the plan needs '%s', a list", keys[i]);
        }
    }
    if (!read_site(reader, values) || !read_members(reader, values[WORKERS], &plan->workers) ||
        !read_members(reader, values[RESOURCES], &plan->resources) ||
        !read_range(reader, values[RANGE], &plan_change_site(plan)->range) ||
        !read_events(reader, values[EVENTS]) || !read_tasks(reader, values[TASKS]) ||
        !read_bookings(reader, values[SCHEDULE], &plan->schedule) ||
        !read_bookings(reader, values[BASELINE], &plan->baseline)) {
        return false;
    }
    return plan_validate(plan, reader->error) ||
           fail_placed(reader->error, reader->error->at.line ? reader->error->at : root->at);
}

struct plan *schema_read(const struct node *root, struct error *error)
{
    struct reader reader = {.plan = plan_new(), .error = error};
    if (!read_plan(&reader, root)) {
        plan_free(reader.plan);
        reader.plan = NULL;
    }
    names_free(&reader.tasks);
    names_free(&reader.members);
    free(reader.seen);
    return reader.plan;
}
