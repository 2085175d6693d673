/* The keys on changing times, ranges and events. */
#include "io/plan/reader.h"
#include "plan/chance.h"
#include "plan/validate.h"

static bool read_checked(struct reader *reader, const struct node *node,
                         bool (*validate)(decimal, struct error *), decimal *number)
{
    return !node || (read_number(reader, node, number) &&
                     (validate(*number, reader->error) || fail_placed(reader->error, node->at)));
}

bool read_range(struct reader *reader, const struct node *node, struct range *range)
{
    if (!node) {
        return true;
    }
    if (node->kind != NODE_LIST || node_count(node) != 2) {
        return fail_at(reader->error, node->at, "a range is two factors, such as [0.8, 1.5]");
    }
    return read_number(reader, node->first, &range->least) &&
           read_number(reader, node->last, &range->most) &&
           (range_validate(*range, reader->error) || fail_placed(reader->error, node->at));
}

bool read_events(struct reader *reader, const struct node *node)
{
    if (!node) {
        return true;
    }
    if (node->kind != NODE_MAP) {
        return fail_at(reader->error, node->at,
                       "events are names with chances, such as {Rot found: 0.3}");
    }
    if (!count_validate(node_count(node), EVENT_LIMIT, "events", reader->error)) {
        return fail_placed(reader->error, node->key_at);
    }
    struct site *site = plan_change_site(reader->plan);
    EACH_CHILD (entry, node) {
        decimal chance = 0;
        if (plan_event_named(reader->plan, entry->key) >= 0) {
            return fail_at(reader->error, entry->key_at, "the event '%s' is listed twice; keep one",
                           entry->key);
        }
        if (!name_validate(entry->key, reader->error)) {
            return fail_placed(reader->error, entry->key_at);
        }
        if (!read_checked(reader, entry, chance_validate, &chance)) {
            return false;
        }
        PUSH(site->events, site->event_count,
             (struct contingency){string_copy(entry->key), chance});
    }
    return true;
}

bool read_event(struct reader *reader, const struct node *node, char **name)
{
    int index = 0;
    if (!node || !read_scalar(reader, node, "an event")) {
        return !node;
    }
    string_replace(name, node->text);
    return plan_find_event(reader->plan, node->text, &index, reader->error) ||
           fail_placed(reader->error, node->at);
}

bool read_variation(struct reader *reader, const struct node *change, const struct node *grows,
                    struct task *task)
{
    enum { FROM, FACTOR, KEYS };
    static const char *const keys[] = {"from", "factor", NULL};
    const struct node *values[KEYS] = {NULL};
    if (change && !read_keys(reader, change, "a change", keys, values)) {
        return false;
    }
    for (int i = 0; change && i < KEYS; i++) {
        if (!values[i]) {
            return fail_at(reader->error, change->at, "'change' needs '%s'", keys[i]);
        }
    }
    return read_moment(reader, values[FROM], &task->change_from) &&
           read_checked(reader, values[FACTOR], factor_validate, &task->change_factor) &&
           read_checked(reader, grows, growth_validate, &task->grows);
}
