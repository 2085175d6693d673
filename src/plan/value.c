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

struct way value_work(enum field_owner owner, const void *record)
{
    const struct task *task = record;
    return owner == OF_WAY ? *(const struct way *)record
                           : (struct way){.staffing = task->staffing,
                                          .amount = task->amount,
                                          .times = task->times,
                                          .time_count = task->time_count,
                                          .needs = task->needs,
                                          .need_count = task->need_count};
}

static bool gives_times(enum field_owner owner, const void *record)
{
    const struct way work = value_work(owner, record);
    return way_has_lead(&work) && (owner == OF_WAY || !((const struct task *)record)->way_count);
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
    case FIELD_WHOLE:
    case FIELD_WAY:
    case FIELD_CHOICE:
    case FIELD_WORKER:
    case FIELD_TASK:
        return VALUE(int, field, record) != 0;
    case FIELD_FLAG:
        return VALUE(bool, field, record);
    case FIELD_EVENTS:
        return ((const struct site *)record)->event_count > 0;
    case FIELD_TIMES:
        return gives_times(field->owner, record);
    case FIELD_TAKES:
        return value_work(field->owner, record).staffing == STAFF_NOBODY;
    case FIELD_ELAPSED:
        return task->staffing == STAFF_ELAPSED;
    case FIELD_WAYS:
        return task->way_count > 0;
    case FIELD_CLOSINGS:
        return task->closing_count > 0;
    case FIELD_HELPERS:
        return VALUE(struct helpers, field, record).count > 0;
    case FIELD_SKILLS:
        return ((const struct member *)record)->skill_count > 0;
    case FIELD_HEADCOUNT:
    case FIELD_NAMED:
        return false;
    case FIELD_LINKS:
        return task->link_count > 0;
    case FIELD_WAIT:
        return link->gap == GAP_WAIT;
    case FIELD_LAG:
        return link->gap == GAP_LAG;
    case FIELD_NEEDS:
        return value_work(field->owner, record).need_count > 0;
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
    case FIELD_DELAYS:
        return VALUE(const struct delays *, field, record) &&
               VALUE(const struct delays *, field, record)->count;
    case FIELD_SCENARIOS:
        return VALUE(const struct scenarios *, field, record) &&
               VALUE(const struct scenarios *, field, record)->list->first;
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
    struct member *member = record;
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
        *(struct worker_time **)value =
            COPY(*(struct worker_time **)value, value_work(field->owner, record).time_count);
        break;
    case FIELD_WAYS:
        task->ways = task->way_count ? COPY(task->ways, task->way_count) : NULL;
        for (int i = 0; i < task->way_count; i++) {
            record_unshare(OF_WAY, &task->ways[i]);
        }
        break;
    case FIELD_CLOSINGS:
        task->closings = task->closing_count ? COPY(task->closings, task->closing_count) : NULL;
        break;
    case FIELD_SKILLS:
        member->skills = COPY(member->skills, member->skill_count);
        break;
    case FIELD_LINKS:
        task->links = COPY(task->links, task->link_count);
        break;
    case FIELD_NEEDS:
        *(struct need **)value =
            COPY(*(struct need **)value, value_work(field->owner, record).need_count);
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
        free(VALUE(struct worker_time *, field, record));
        break;
    case FIELD_WAYS:
        for (int i = 0; i < task->way_count; i++) {
            record_free(OF_WAY, &task->ways[i]);
        }
        free(task->ways);
        break;
    case FIELD_CLOSINGS:
        free(task->closings);
        break;
    case FIELD_SKILLS:
        free(VALUE(struct skill *, field, record));
        break;
    case FIELD_LINKS:
        free(task->links);
        break;
    case FIELD_NEEDS:
        free(VALUE(struct need *, field, record));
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

void record_unshare(enum field_owner owner, void *record)
{
    EACH_FIELD (field, owner) {
        value_unshare(field, record);
    }
}

void record_free(enum field_owner owner, void *record)
{
    EACH_FIELD (field, owner) {
        value_free(field, record);
    }
}

/* A list's length is a member of its own, beside the one that the row points at. */
static void copy_length(const struct field *field, void *to, const void *from)
{
    struct task *task = to;
    struct way *way = to;
    const struct task *other = from;
    switch (field->type) {
    case FIELD_TIMES:
        *(field->owner == OF_WAY ? &way->time_count : &task->time_count) =
            value_work(field->owner, from).time_count;
        break;
    case FIELD_NEEDS:
        *(field->owner == OF_WAY ? &way->need_count : &task->need_count) =
            value_work(field->owner, from).need_count;
        break;
    case FIELD_LINKS:
        task->link_count = other->link_count;
        break;
    case FIELD_WAYS:
        task->way_count = other->way_count;
        break;
    case FIELD_CLOSINGS:
        task->closing_count = other->closing_count;
        break;
    case FIELD_SKILLS:
        ((struct member *)to)->skill_count = ((const struct member *)from)->skill_count;
        break;
    default:
        break;
    }
}

void value_copy(const struct field *field, void *to, const void *from)
{
    copy_length(field, to, from);
    memcpy(value_place(field, to), value_at(field, from), field->size);
    value_unshare(field, to);
    value_set_given(field, to, value_is_given(field, from));
}
