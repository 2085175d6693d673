#include "io/plan/read_stored.h"

#include "io/plan/read_fields.h"
#include "io/plan/scenario_entry.h"
#include "plan/checks.h"
#include "plan/issued.h"
#include "plan/value.h"

struct list_reader {
    struct reader *reader;
    bool is_issued; /* so it may name tasks and workers that are gone */
    struct names former_tasks, former_workers;
};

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

static int find_former(struct list_reader *list, struct names *names, const struct node *node)
{
    struct plan *plan = list->reader->plan;
    struct error outdated;
    if (!list->is_issued || !node || !node_is_scalar(node) ||
        !name_validate(node->text, &outdated)) {
        return 0;
    }
    if (!find_id(names, node)) {
        names_add(names, node->text,
                  plan_insert_member(plan, &plan->former, plan->former.count, node->text)->id);
    }
    return find_id(names, node);
}

static int find_task(struct list_reader *list, const struct node *node)
{
    const int id = find_id(&list->reader->tasks, node);
    return id ? id : find_former(list, &list->former_tasks, node);
}

static int find_worker(struct list_reader *list, const struct node *node)
{
    const struct plan *plan = list->reader->plan;
    const int id = find_id(&list->reader->members, node);
    return plan_member_index(plan, &plan->workers, id) >= 0
               ? id
               : find_former(list, &list->former_workers, node);
}

static int find_way(const struct plan *plan, int task, const struct node *node)
{
    const int index = plan_task_index(plan, task);
    return index >= 0 && node && node_is_scalar(node)
               ? task_way_named(plan->tasks[index], node->text)
               : 0;
}

static void find_helpers(struct list_reader *list, const struct node *names,
                         struct helpers *helpers)
{
    EACH_ITEM (item, names) {
        const int id = find_worker(list, item);
        if (id && helpers->count < HELPER_LIMIT) {
            helpers->ids[helpers->count++] = id;
        }
    }
}

static void find_named(struct list_reader *list, const struct node *names, struct booking *booking)
{
    const int chosen = booking->helpers.count;
    if (names) {
        find_helpers(list, names, &booking->helpers);
        booking->named_count = booking->helpers.count - chosen;
    } else {
        *booking = booking_with_named(list->reader->plan, *booking);
    }
}

/* False for a line that hand edits have outdated. */
static bool read_booking(struct list_reader *list, const struct entries *entries,
                         struct booking *booking)
{
    bool current = true;
    for (int i = 0; i < entries->count; i++) {
        const struct field *field = entries->fields[i];
        void *value = value_place(field, booking);
        if (field->type == FIELD_MOMENT) {
            current &= read_stored_moment(list->reader, entries->values[i], value);
        } else if (field->type == FIELD_TASK) {
            booking->task = find_task(list, entries->values[i]);
        } else if (field->type == FIELD_WORKER) {
            booking->worker = find_worker(list, entries->values[i]);
        } else if (field->type == FIELD_WAY) {
            booking->way = find_way(list->reader->plan, booking->task, entries->values[i]);
        } else if (field->type == FIELD_HELPERS) {
            find_helpers(list, entries->values[i], value);
        } else if (field->type == FIELD_NAMED && list->is_issued) {
            find_named(list, entries->values[i], booking);
        }
    }
    return current && booking->task;
}

bool read_bookings(struct reader *reader, const struct node *list, const struct bookings **stored)
{
    if (!list || !read_list(reader, list, NODE_LIMIT)) {
        return !list;
    }
    struct list_reader own = {.reader = reader, .is_issued = stored == &reader->plan->issued};
    struct bookings *bookings = bookings_new(node_count(list));
    bool read = true;
    bookings_replace(stored, bookings);
    for (const struct node *item = list->first; read && item; item = item->next) {
        struct entries entries;
        struct booking booking = {0};
        read = entries_match(reader, item, "a line of a schedule", OF_BOOKING, NULL, &entries);
        if (read && read_booking(&own, &entries, &booking)) {
            bookings->items[bookings->count++] = booking;
        }
    }
    names_free(&own.former_tasks);
    names_free(&own.former_workers);
    return read;
}

bool read_scenarios(struct reader *reader, const struct node *list)
{
    if (!list || !read_list(reader, list, NODE_LIMIT)) {
        return !list;
    }
    if (node_count(list) > SCENARIO_LIMIT) {
        return fail_at(reader->error, list->key_at, "%d scenarios are over the limit of %d",
                       node_count(list), SCENARIO_LIMIT);
    }
    struct scenarios *scenarios = scenarios_new();
    plan_set_scenarios(reader->plan, scenarios);
    EACH_CHILD (entry, list) {
        if (!scenario_check(entry, reader->error)) {
            return false;
        }
        scenario_copy(entry, NULL, NULL, &scenarios->arena, scenarios->list);
    }
    return true;
}

static bool read_delay(struct reader *reader, const struct node *item, struct delays *delays)
{
    static const char *const keys[] = {"date", "was", "finish", "kind", "name", "cause"};
    struct delay delay = {.kind = "other", .cause = ""};
    struct moment *moments[] = {&delay.on, &delay.was, &delay.finish};
    const char **texts[] = {&delay.kind, &delay.name, &delay.cause};
    if (item->kind != NODE_MAP) {
        return fail_at(reader->error, item->at,
                       "a delay needs 'date', 'was', 'finish' and 'cause'");
    }
    EACH_CHILD (value, item) {
        struct suggestion suggestion = {.word = value->key};
        int key = 0;
        for (; key < COUNT(keys) && !string_equal(keys[key], value->key); key++) {
            suggestion_offer(&suggestion, keys[key]);
        }
        if (key == COUNT(keys)) {
            fail_unknown(reader->error, "key", &suggestion,
                         "a delay has date, was, finish, kind, name and cause");
            return fail_placed(reader->error, value->key_at);
        }
        if (!read_scalar(reader, value, "one value")) {
            return false;
        }
        if (key < COUNT(moments)) {
            moments[key]->kind =
                read_stored_moment(reader, value, moments[key]) ? moments[key]->kind : MOMENT_NONE;
        } else {
            *texts[key - COUNT(moments)] = value->text;
        }
    }
    /* One that hand edits have outdated is no error, as in the stored schedules. */
    if (delay.on.kind && delay.was.kind && delay.finish.kind) {
        delays_add(delays, delay);
    }
    return true;
}

bool read_delays(struct reader *reader, const struct node *list)
{
    if (!list || !read_list(reader, list, NODE_LIMIT)) {
        return !list;
    }
    struct delays *delays = delays_new();
    bool read = true;
    plan_set_delays(reader->plan, delays);
    for (const struct node *item = list->first; read && item; item = item->next) {
        read = read_delay(reader, item, delays);
    }
    return read;
}
