#include "io/plan/read_fields.h"

#include "plan/chance.h"
#include "plan/checks.h"
#include "plan/value.h"

#include <strings.h>

static bool fail_key(struct reader *reader, const struct node *entry, const char *what,
                     const struct entries *entries)
{
    struct suggestion suggestion = {.word = entry->key};
    struct text advice = {0};
    text_addf(&advice, "%s can have", what);
    for (int i = 0; i < entries->count; i++) {
        suggestion_offer(&suggestion, entries->fields[i]->key);
        text_addf(&advice, "%s %s", i ? "," : "", entries->fields[i]->key);
    }
    fail_unknown(reader->error, "key", &suggestion, text_string(&advice));
    text_free(&advice);
    return fail_placed(reader->error, entry->key_at);
}

bool entries_match(struct reader *reader, const struct node *map, const char *what,
                   enum field_owner owner, const char *within, struct entries *entries)
{
    _Static_assert(FIELD_LIMIT <= 64, "`given` has a bit for each field");
    uint64_t given = 0;
    entries->map = map;
    entries->count = 0;
    EACH_FIELD (field, owner) {
        if (field_is_within(field, within)) {
            entries->values[entries->count] = NULL;
            entries->fields[entries->count++] = field;
        }
    }
    if (map->kind != NODE_MAP) {
        return fail_at(reader->error, map->at, "%s must be keys with values, such as {%s: ...}",
                       what, entries->count ? entries->fields[0]->key : "key");
    }
    EACH_CHILD (entry, map) {
        int i = 0;
        while (i < entries->count && !field_has_key(entries->fields[i], entry->key)) {
            i++;
        }
        if (i == entries->count) {
            return fail_key(reader, entry, what, entries);
        }
        if (given >> i & 1) {
            return fail_at(reader->error, entry->key_at, "'%s' is given twice; keep one",
                           entry->key);
        }
        given |= (uint64_t)1 << i;
        entries->values[i] = entry->kind == NODE_NULL ? NULL : entry;
    }
    return true;
}

const struct node *entries_find(const struct entries *entries, enum field_type type)
{
    for (int i = 0; i < entries->count; i++) {
        if (entries->fields[i]->type == type) {
            return entries->values[i];
        }
    }
    return NULL;
}

static bool read_choice(struct reader *reader, const struct node *node, const struct field *field,
                        int *choice)
{
    if (!read_scalar(reader, node, "a word")) {
        return false;
    }
    for (int i = 0; field->choices[i]; i++) {
        if (strcasecmp(field->choices[i], node->text) == 0) {
            *choice = i;
            return true;
        }
    }
    return fail_at(reader->error, node->at, "'%s' must be %s, not '%.40s'", node->key,
                   field_choices(field).text, node->text);
}

static bool read_flag(struct reader *reader, const struct node *node, bool *flag)
{
    static const char *const truths[] = {"false", "true", NULL};
    static const struct field truth = {.choices = truths};
    int choice = 0;
    const bool read = read_choice(reader, node, &truth, &choice);
    *flag = choice;
    return read;
}

static bool read_text(struct reader *reader, const struct node *node, const char *what, char **text)
{
    if (!read_scalar(reader, node, what)) {
        return false;
    }
    string_replace(text, node->text);
    return true;
}

static bool read_checked(struct reader *reader, const struct node *node,
                         bool (*check)(decimal, struct error *), decimal *number)
{
    return read_number(reader, node, number) &&
           (!check || read_placed(reader, node, check(*number, reader->error)));
}

static bool read_whole(struct reader *reader, const struct node *node, int *whole)
{
    decimal number = 0;
    if (!read_number(reader, node, &number) ||
        !read_placed(reader, node, whole_validate(number, node->key, reader->error))) {
        return false;
    }
    *whole = (int)(number / DECIMAL_ONE);
    return true;
}

static bool read_helpers(struct reader *reader, const struct node *list, struct helpers *helpers)
{
    EACH_ITEM (item, list) {
        if (helpers->count == HELPER_LIMIT) {
            return fail_at(reader->error, item->at,
                           "this is over the limit of %d helpers on a task", HELPER_LIMIT);
        }
        if (!read_scalar(reader, item, "a worker's name") ||
            !read_member_named(reader, item->text, item->at, WANT_WORKER,
                               &helpers->ids[helpers->count++])) {
            return false;
        }
    }
    return true;
}

static bool read_way_name(struct reader *reader, const struct node *node, const struct task *task,
                          int *way)
{
    if (!read_scalar(reader, node, "a way's name")) {
        return false;
    }
    *way = task_way_named(task, node->text);
    if (*way) {
        return true;
    }
    struct suggestion suggestion = {.word = node->text};
    for (int i = 0; i < task->way_count; i++) {
        suggestion_offer(&suggestion, task->ways[i].name);
    }
    fail_unknown(reader->error, "way", &suggestion, "add it to the task's 'ways'");
    fail_within(reader->error, "in '%s', ", task->name);
    return fail_placed(reader->error, node->at);
}

static bool read_week(struct reader *reader, const struct node *node, struct week *week)
{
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

static bool read_range(struct reader *reader, const struct node *node, struct range *range)
{
    if (node->kind != NODE_LIST || node_count(node) != 2) {
        return fail_at(reader->error, node->at, "a range is two factors, such as [0.8, 1.5]");
    }
    return read_number(reader, node->first, &range->least) &&
           read_number(reader, node->last, &range->most) &&
           (range_validate(*range, reader->error) || fail_placed(reader->error, node->at));
}

static bool read_events(struct reader *reader, const struct node *node)
{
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

static bool read_event(struct reader *reader, const struct node *node, char **name)
{
    int index = 0;
    return read_text(reader, node, "an event", name) &&
           read_placed(reader, node,
                       plan_find_event(reader->plan, node->text, &index, reader->error));
}

bool read_field(struct reader *reader, const struct field *field, const struct node *node,
                void *record)
{
    if (!node) {
        return true;
    }
    if (field->needs_dates && !reader->base.dated) {
        return fail_at(reader->error, node->key_at, "'%s' needs the plan to have a 'start' date",
                       node->key);
    }
    void *value = value_place(field, record);
    value_set_given(field, record, true);
    switch (field->type) {
    case FIELD_LABEL:
        return read_name(reader, node, value);
    case FIELD_TEXT:
        return read_text(reader, node, "text", value);
    case FIELD_EVENT:
        return read_event(reader, node, value);
    case FIELD_NUMBER:
        return read_checked(reader, node, field->check, value);
    case FIELD_WHOLE:
        return read_whole(reader, node, value);
    case FIELD_HELPERS:
        return read_helpers(reader, node, value);
    case FIELD_WAY:
        return read_way_name(reader, node, record, value);
    case FIELD_AMOUNT:
    case FIELD_WAIT:
        return read_length(reader, node, value);
    case FIELD_LAG:
        return read_scalar(reader, node, "an amount") &&
               read_placed(reader, node,
                           amount_parse(node->text, &reader->base, value, reader->error));
    case FIELD_MOMENT:
        return read_moment(reader, node, value);
    case FIELD_START:
        return read_scalar(reader, node, "a date") &&
               read_placed(reader, node, moment_parse_date(node->text, value, reader->error));
    case FIELD_PERIODS:
        return read_periods(reader, node, value);
    case FIELD_WEEK:
        return read_week(reader, node, value);
    case FIELD_RANGE:
        return read_range(reader, node, value);
    case FIELD_CHOICE:
        return read_choice(reader, node, field, value);
    case FIELD_FLAG:
        return read_flag(reader, node, value);
    case FIELD_WORKER:
        return read_worker(reader, node, value);
    case FIELD_TASK:
        return read_task(reader, node, value);
    case FIELD_EVENTS:
        return read_events(reader, node);
    default:
        return true;
    }
}

bool read_fields(struct reader *reader, const struct entries *entries, void *record)
{
    for (int i = 0; i < entries->count; i++) {
        if (entries->fields[i]->is_required && !entries->values[i]) {
            return fail_at(reader->error, entries->map->at, "'%s' needs '%s'", entries->map->key,
                           entries->fields[i]->key);
        }
    }
    bool read = true;
    for (int i = 0; read && i < entries->count; i++) {
        read = read_field(reader, entries->fields[i], entries->values[i], record);
    }
    return read;
}
