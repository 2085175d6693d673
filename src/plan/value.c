#include "plan/value.h"

#include "base/memory.h"

#include <stdlib.h>
#include <string.h>

static bool has_inner_value(const struct field *map, const void *record)
{
    EACH_FIELD (field, map->owner) {
        if (field_is_within(field, map->key) && value_is_given(field, record)) {
            return true;
        }
    }
    return false;
}

bool value_is_given(const struct field *field, const void *record)
{
    const struct task *task = record;
    const struct link *link = record;
    if (field->given_offset) {
        return *((const bool *)record + field->given_offset);
    }
    switch (field->type) {
    case FIELD_NAME:
    case FIELD_LABEL:
    case FIELD_TEXT:
    case FIELD_EVENT:
        return VALUE(char *, field, record) != NULL;
    case FIELD_NUMBER:
        return VALUE(decimal, field, record) != 0;
    case FIELD_AMOUNT:
        return VALUE(struct amount, field, record).value ||
               VALUE(struct amount, field, record).unit;
    case FIELD_START:
    case FIELD_MOMENT:
        return VALUE(struct moment, field, record).kind != MOMENT_NONE;
    case FIELD_PERIODS:
        return VALUE(struct periods, field, record).count > 0;
    case FIELD_WEEK:
        return week_is_given(value_at(field, record));
    case FIELD_RANGE:
        return VALUE(struct range, field, record).most != 0;
    case FIELD_CHOICE:
    case FIELD_WORKER:
    case FIELD_TASK:
        return VALUE(int, field, record) != 0;
    case FIELD_FLAG:
        return VALUE(bool, field, record);
    case FIELD_EVENTS:
        return ((const struct site *)record)->event_count > 0;
    case FIELD_TIMES:
        return task->staffing != STAFF_NOBODY;
    case FIELD_TAKES:
        return task->staffing == STAFF_NOBODY;
    case FIELD_LINKS:
        return task->link_count > 0;
    case FIELD_WAIT:
        return link->gap == GAP_WAIT;
    case FIELD_LAG:
        return link->gap == GAP_LAG;
    case FIELD_NEEDS:
        return task->need_count > 0;
    case FIELD_PIN:
        return has_inner_value(field, record);
    case FIELD_CHANGE:
        return task->change_from.kind != MOMENT_NONE;
    case FIELD_DONE:
        return task->progress.stage == STAGE_DONE;
    case FIELD_STARTED:
        return task->progress.stage == STAGE_STARTED;
    case FIELD_MEMBERS:
        return VALUE(struct members, field, record).count > 0;
    case FIELD_BOOKINGS:
        return VALUE(const struct bookings *, field, record) &&
               VALUE(const struct bookings *, field, record)->count;
    case FIELD_FORMAT:
    case FIELD_TASKS:
    case FIELD_TYPES:
        break;
    }
    return true;
}

void value_set_given(const struct field *field, void *record, bool given)
{
    if (field->given_offset) {
        *((bool *)record + field->given_offset) = given;
    }
}

bool record_has_details(enum field_owner owner, const void *record)
{
    const struct field_table table = field_table(owner);
    for (int i = 1; i < table.count; i++) {
        if (value_is_given(&table.rows[i], record)) {
            return true;
        }
    }
    return false;
}

void value_unshare(const struct field *field, void *record)
{
    void *value = value_place(field, record);
    struct task *task = record;
    struct site *site = record;
    switch (field->type) {
    case FIELD_NAME:
    case FIELD_LABEL:
    case FIELD_TEXT:
    case FIELD_EVENT:
        *(char **)value = string_copy(*(char **)value);
        break;
    case FIELD_PERIODS: {
        struct periods *periods = value;
        periods->items = COPY(periods->items, periods->count);
        break;
    }
    case FIELD_TIMES:
        task->times = COPY(task->times, task->time_count);
        break;
    case FIELD_LINKS:
        task->links = COPY(task->links, task->link_count);
        break;
    case FIELD_NEEDS:
        task->needs = COPY(task->needs, task->need_count);
        break;
    case FIELD_EVENTS:
        site->events = COPY(site->events, site->event_count);
        for (int i = 0; i < site->event_count; i++) {
            site->events[i].name = string_copy(site->events[i].name);
        }
        break;
    default:
        break;
    }
}

void value_free(const struct field *field, void *record)
{
    struct task *task = record;
    struct site *site = record;
    switch (field->type) {
    case FIELD_NAME:
    case FIELD_LABEL:
    case FIELD_TEXT:
    case FIELD_EVENT:
        free(VALUE(char *, field, record));
        break;
    case FIELD_PERIODS:
        free(VALUE(struct periods, field, record).items);
        break;
    case FIELD_TIMES:
        free(task->times);
        break;
    case FIELD_LINKS:
        free(task->links);
        break;
    case FIELD_NEEDS:
        free(task->needs);
        break;
    case FIELD_EVENTS:
        for (int i = 0; i < site->event_count; i++) {
            free(site->events[i].name);
        }
        free(site->events);
        break;
    default:
        break;
    }
}

void value_copy(const struct field *field, void *to, const void *from)
{
    memcpy(value_place(field, to), value_at(field, from), field->size);
    value_unshare(field, to);
    value_set_given(field, to, value_is_given(field, from));
}
