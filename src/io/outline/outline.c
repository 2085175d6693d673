#include "io/outline/outline.h"

#include "base/node.h"
#include "base/utf8.h"
#include "plan/checks.h"

#include <stdlib.h>
#include <string.h>

enum { ROW_LIMIT = 2 * TASK_LIMIT };

struct outline outline_begin(struct import *import, struct error *error)
{
    import->foreign = true;
    return (struct outline){.plan = plan_new(), .import = import, .error = error};
}

/* Moves past a colour code such as ESC [ 1 m, whose escape has been read. */
static void skip_colour(const char **cursor)
{
    if (**cursor == '[') {
        const char *end = *cursor + 1 + strspn(*cursor + 1, "0123456789;");
        *cursor = *end == 'm' ? end + 1 : *cursor;
    }
}

const char *outline_name(struct outline *outline, const char *name, struct position at)
{
    struct text clean = {0};
    bool broken = false;
    for (int length = 0; *name && length < NAME_LIMIT;) {
        const int32_t character = utf8_next(&name);
        if (character == '\x1B') {
            skip_colour(&name);
        } else if (utf8_is_control(character)) {
            broken = clean.length && clean.bytes[clean.length - 1] != ' ';
        } else if (broken && character != ' ' && length + 1 < NAME_LIMIT) {
            text_add(&clean, " ");
            length++;
        }
        if (!utf8_is_control(character)) {
            utf8_add(&clean, character);
            length++;
            broken = false;
        }
    }
    char *trimmed = string_trimmed(text_string(&clean), clean.length);
    const char *kept = *trimmed ? arena_text(&outline->arena, trimmed, strlen(trimmed)) : "Unnamed";
    if (*name) {
        import_omit(outline->import, at, "the end of the name '%.40s...', past %d characters", kept,
                    NAME_LIMIT);
    }
    free(trimmed);
    text_free(&clean);
    return kept;
}

struct task *outline_add(struct outline *outline, const char *name, int level, struct position at)
{
    const int index = outline->row_count;
    int parent = index - 1;
    while (parent != NO_ROW && outline->rows[parent].level >= level) {
        parent = outline->rows[parent].parent;
    }
    int depth = 0;
    for (int above = parent; above != NO_ROW; above = outline->rows[above].parent) {
        outline->rows[above].last = index;
        depth++;
    }
    if (index == ROW_LIMIT || depth > NODE_DEPTH_LIMIT) {
        fail_at(outline->error, at, "the plan is over the limit of %s",
                index == ROW_LIMIT ? "20,000 tasks" : "32 levels of outline");
        return NULL;
    }
    PUSH(outline->rows, outline->row_count,
         (struct outline_row){.level = level, .parent = parent, .last = index});
    struct task *task = plan_insert_task(outline->plan, index, outline_name(outline, name, at));
    task->at = at;
    return task;
}

/* "joe." is Joe. */
static void fold_member(struct text *key, const char *name)
{
    spelling_fold(key, name);
    if (key->length > 1 && key->bytes[key->length - 1] == '.') {
        key->bytes[--key->length] = '\0';
    }
}

int outline_find_member(const struct outline *outline, const char *name)
{
    int id = names_find(&outline->members, name);
    if (id < 0) {
        struct text key = {0};
        fold_member(&key, name);
        id = names_find(&outline->folded_members, text_string(&key));
        text_free(&key);
    }
    return MAX(id, 0);
}

int outline_add_member(struct outline *outline, struct members *members, const char *name,
                       struct position at)
{
    const bool worker = members == &outline->plan->workers;
    const bool trade = members == &outline->plan->trades;
    if (!(trade ? count_validate(members->count + 1, TRADE_LIMIT, "trades", outline->error)
                : count_validate(members->count + 1, worker ? WORKER_LIMIT : RESOURCE_LIMIT,
                                 worker ? "workers" : "resources", outline->error))) {
        return fail_placed(outline->error, at);
    }
    const char *clean = outline_name(outline, name, at);
    struct text text = {0};
    text_add(&text, clean);
    for (int number = 2; names_find(&outline->members, text_string(&text)) >= 0; number++) {
        text_clear(&text);
        text_addf(&text, "%.*s (%d)", (int)utf8_wrap(clean, NAME_LIMIT / 2), clean, number);
    }
    const struct member *member =
        plan_insert_member(outline->plan, members, members->count, text_string(&text));
    names_add(&outline->members, member->name, member->id);
    text_clear(&text);
    fold_member(&text, string_equal(clean, member->name) ? name : member->name);
    if (names_find(&outline->folded_members, text_string(&text)) < 0) {
        names_add(&outline->folded_members,
                  arena_text(&outline->arena, text_string(&text), text.length), member->id);
    }
    text_free(&text);
    return member->id;
}

bool outline_add_time(struct outline *outline, struct task *task, int worker, struct amount amount)
{
    PUSH(task->times, task->time_count, (struct worker_time){worker, amount});
    return count_validate(++outline->time_count, TIME_LIMIT, "times", outline->error) ||
           fail_placed(outline->error, task->at);
}

bool outline_staff(struct outline *outline, struct task *task, struct amount amount,
                   const int *members, int count)
{
    const struct plan *plan = outline->plan;
    int lead = 0;
    for (int i = 0; i < count; i++) {
        if (!lead && !plan_member(plan, members[i])->is_resource) {
            lead = members[i];
        } else if (members[i] != lead && !task_needs(task, members[i])) {
            PUSH(task->needs, task->need_count, (struct need){members[i], DECIMAL_ONE});
        }
    }
    if (!lead) {
        task->staffing = STAFF_NOBODY;
        task->amount = amount;
    }
    return !lead || outline_add_time(outline, task, lead, amount);
}

struct amount outline_working_time(struct outline *outline, struct length length,
                                   const struct task *task)
{
    if (!length.elapsed) {
        return length.amount;
    }
    const struct timebase hours = {.unit = UNIT_HOURS};
    const int64_t days = llabs(amount_ticks(length.amount, &hours, CLOCK_TIME)) / 24;
    const int64_t weekends = days / ((int64_t)WEEK_DAYS * DECIMAL_ONE);
    const int64_t working =
        (days - 2 * weekends * DECIMAL_ONE) * (length.amount.value < 0 ? -1 : 1);
    const struct amount amount =
        days < DECIMAL_ONE
            ? length.amount
            : (struct amount){(int32_t)CLAMP(working, -INT32_MAX, INT32_MAX), UNIT_DAYS};
    import_omit(outline->import, task->at,
                "that %s of '%s' runs round the clock; it counts as %s of working time",
                amount_label(length.amount).text, task->name, amount_label(amount).text);
    return amount;
}

bool outline_link(struct outline *outline, int from, int to, enum link_type type,
                  const struct length *lag)
{
    const struct task *other = outline->plan->tasks[from];
    struct task *task = plan_change_task(outline->plan, to);
    struct link link = {.task = other->id, .type = type};
    if (lag) {
        struct length length = *lag;
        if (lag->percent) {
            length.amount = other->time_count ? other->times[0].amount : other->amount;
            const int64_t share =
                (int64_t)length.amount.value * lag->amount.value / ((int64_t)100 * DECIMAL_ONE);
            length.amount.value = (int32_t)CLAMP(share, -INT32_MAX, INT32_MAX);
            import_tell(outline->import, "the lag of %s%% after '%s' is fixed at %s",
                        decimal_label(lag->amount.value).text, other->name,
                        amount_label(length.amount).text);
        }
        link.gap = length.elapsed && length.amount.value >= 0 ? GAP_WAIT : GAP_LAG;
        link.amount =
            link.gap == GAP_WAIT ? length.amount : outline_working_time(outline, length, task);
    }
    PUSH(task->links, task->link_count, link);
    return count_validate(++outline->link_count, LINK_LIMIT, "links", outline->error) ||
           fail_placed(outline->error, task->at);
}
