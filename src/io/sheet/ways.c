#include "io/sheet/ways.h"

#include "io/layout/values.h"
#include "io/sheet/needs.h"
#include "io/sheet/times.h"
#include "plan/field_list.h"

#include <stdlib.h>
#include <string.h>

/* The cells of a way are spelt as a task's, so they are read into a stand-in for one. */
static struct row_reader with_task(const struct row_reader *at, struct task *stand_in)
{
    struct row_reader row = *at;
    stand_in->name = at->task->name;
    stand_in->at = row_position(at, COLUMN_WAY);
    row.task = stand_in;
    return row;
}

static const char *way_name(const struct row_reader *at, enum column_role role)
{
    char *typed = list_name(row_text(at, role), strlen(row_text(at, role)));
    const char *name = outline_name(&at->reader->outline, typed, row_position(at, role));
    free(typed);
    return name;
}

static bool read_cost(const struct row_reader *at, decimal *cost)
{
    const enum column_role role = column_role_of(TASK_FIELD(cost));
    return spelling_is_none(row_text(at, role)) ||
           sheet_read_number(at->reader, row_text(at, role), cost) ||
           sheet_fail_in(at->reader, at->row, at->reader->column_of[role]);
}

bool row_read_way(const struct row_reader *at)
{
    struct task *task = at->task;
    if (task->way_count == WAY_LIMIT) {
        return fail_at(at->reader->error, row_position(at, COLUMN_WAY),
                       "'%s' is over the limit of %d ways", task->name, WAY_LIMIT);
    }
    struct task work = {0};
    const struct row_reader row = with_task(at, &work);
    const bool read = row_read_times(&row);
    PUSH(task->ways, task->way_count,
         (struct way){.name = string_copy(way_name(at, COLUMN_WAY)),
                      .staffing = work.staffing,
                      .amount = work.amount,
                      .times = work.times,
                      .time_count = work.time_count,
                      .needs = work.needs,
                      .need_count = work.need_count});
    if (work.staffing == STAFF_ELAPSED) {
        return fail_at(at->reader->error, row_position(at, COLUMN_ELAPSED),
                       "a way of '%s' cannot be elapsed time; put it under 'Takes'", task->name);
    }
    return read && read_cost(at, &task->ways[task->way_count - 1].cost);
}

bool row_read_way_needs(const struct row_reader *at, int way)
{
    struct way *changed = &at->task->ways[way];
    struct task work = {.needs = changed->needs, .need_count = changed->need_count};
    const struct row_reader row = with_task(at, &work);
    const bool read = row_read_needs(&row);
    changed->needs = work.needs;
    changed->need_count = work.need_count;
    return read;
}

static bool are_alike(const char *a, const char *b)
{
    struct text folded[2] = {{0}, {0}};
    spelling_fold(&folded[0], a);
    spelling_fold(&folded[1], b);
    const bool alike = string_equal(text_string(&folded[0]), text_string(&folded[1]));
    text_free(&folded[0]);
    text_free(&folded[1]);
    return alike;
}

static bool read_chosen(const struct row_reader *at, enum column_role role, int *way)
{
    if (spelling_is_none(row_text(at, role))) {
        return true;
    }
    struct suggestion suggestion = {.word = way_name(at, role)};
    *way = task_way_named(at->task, suggestion.word);
    for (int i = 0; !*way && i < at->task->way_count; i++) {
        const char *name = at->task->ways[i].name;
        *way = are_alike(name, suggestion.word) ? i + 1 : 0;
        suggestion_offer(&suggestion, name);
    }
    return *way ||
           fail_unknown(at->reader->error, "way", &suggestion, "give it a row, under 'Way'") ||
           sheet_fail_in(at->reader, at->row, at->reader->column_of[role]);
}

bool row_read_chosen_ways(const struct row_reader *at)
{
    struct task *task = at->task;
    return read_chosen(at, COLUMN_PIN_WAY, &task->pin_way) &&
           (!task->progress.stage || read_chosen(at, COLUMN_ACTUAL_WAY, &task->progress.way));
}
