#include "io/sheet/tasks.h"

#include "editors/field.h"
#include "io/layout/values.h"
#include "io/sheet/needs.h"
#include "io/sheet/people.h"
#include "io/sheet/times.h"
#include "io/sheet/ways.h"
#include "plan/chance.h"
#include "plan/value.h"

#include <stdlib.h>
#include <string.h>

static bool read_worker(const struct row_reader *at, enum column_role role, int *id)
{
    const struct plan *plan = at->reader->outline.plan;
    const char *name = row_text(at, role);
    *id = outline_find_member(&at->reader->outline, name);
    return plan_member_index(plan, &plan->workers, *id) >= 0 || (!*id && spelling_is_none(name)) ||
           fail_at(at->reader->error, row_position(at, role),
                   "'%.60s' is not one of the sheet's workers; mend the name", name);
}

/* A ratio has no thousands, so its comma is the decimal mark wherever the sheet has one. */
static bool read_ratio(const struct row_reader *at, const struct field *field, const char *text)
{
    struct sheet_reader *reader = at->reader;
    char *number = string_copy(text);
    char *comma = reader->mark == MARK_COMMA ? strchr(number, ',') : NULL;
    if (comma) {
        *comma = '.';
    }
    const bool read =
        field_set(field, reader->outline.plan, (struct target){.index = reader->entry_of[at->row]},
                  number, reader->error);
    free(number);
    return read;
}

static bool read_cell(const struct row_reader *at, const struct field *field, enum column_role role)
{
    struct sheet_reader *reader = at->reader;
    const char *text = row_text(at, role);
    const int column = reader->column_of[role];
    if (spelling_is_none(text) &&
        (field->type != FIELD_EVENT || plan_event_named(reader->outline.plan, text) < 0)) {
        return true;
    }
    const struct position position = row_position(at, role);
    const int index = reader->entry_of[at->row];
    value_set_given(field, at->task, true);
    switch (field->type) {
    case FIELD_MOMENT:
        return sheet_read_moment(reader, at->row, role, value_place(field, at->task));
    case FIELD_AMOUNT:
        return row_read_amount(at, column, value_place(field, at->task));
    case FIELD_CHOICE:
        return sheet_read_value(reader, field, index, text, position) ||
               fail_placed(reader->error, position);
    default:
        return (field->is_ratio ? read_ratio(at, field, text)
                                : sheet_read_value(reader, field, index, text, position)) ||
               sheet_fail_in(reader, at->row, column);
    }
}

static bool read_plain_cells(const struct row_reader *at, bool inherited)
{
    bool read = true;
    EACH_FIELD (field, OF_TASK) {
        if (read && field->column.title && field->is_inherited == inherited) {
            const enum column_role role = column_role_of(field);
            const bool of_way = field == TASK_FIELD(cost) && row_names_way(at);
            read = !column_is_plain(role) || of_way || read_cell(at, field, role);
        }
    }
    return read;
}

static bool read_progress(const struct row_reader *at)
{
    struct sheet_reader *reader = at->reader;
    struct task *task = at->task;
    struct progress progress = {0};
    const double percent = strtod(row_text(at, COLUMN_PERCENT), NULL);
    if (!sheet_read_moment(reader, at->row, COLUMN_ACTUAL_START, &progress.start) ||
        !sheet_read_moment(reader, at->row, COLUMN_ACTUAL_FINISH, &progress.end) ||
        !read_worker(at, COLUMN_DONE_BY, &progress.worker)) {
        return false;
    }
    if (reader->column_of[COLUMN_DONE_BY] == NO_COLUMN && task->time_count &&
        !plan_member(reader->outline.plan, task->times[0].worker)->is_trade) {
        progress.worker = task->times[0].worker;
    }
    if (percent >= 100 && !progress.end.kind &&
        at->entry->finish.value >= MAX(progress.start.value, at->entry->start.value)) {
        progress.start = progress.start.kind ? progress.start : at->entry->start;
        progress.end = at->entry->finish;
        /* A bare date would make a milestone last all day. */
        if (task->staffing == STAFF_NOBODY && !task->amount.value && progress.end.kind) {
            progress.end.kind = MOMENT_DATE_TIME;
        }
    }
    if (progress.start.kind && progress.end.kind) {
        progress.stage = STAGE_DONE;
    } else if (progress.start.kind && *row_text(at, COLUMN_LEFT) &&
               reader->outline.plan->site->now.kind) {
        progress.stage = STAGE_STARTED;
        if (!row_read_amount(at, reader->column_of[COLUMN_LEFT], &progress.left)) {
            return false;
        }
    }
    if (progress.stage) {
        task->progress = progress;
    } else {
        at->totals->unplaced += percent > 0 || progress.start.kind || progress.end.kind;
    }
    return true;
}

static bool read_row(const struct row_reader *at)
{
    struct sheet_reader *reader = at->reader;
    struct task *task = at->task;
    const char *group = row_text(at, COLUMN_GROUP);
    const char *note = row_text(at, COLUMN_NOTE);
    if (!read_plain_cells(at, true)) {
        return false;
    }
    if (outline_is_summary(&reader->outline, reader->entry_of[at->row])) {
        if (*row_text(at, COLUMN_RESOURCES) || *row_text(at, COLUMN_NEEDS) ||
            *row_text(at, COLUMN_WORKER) || *note) {
            row_list_add(&at->totals->summaries, task->at, task->name, *note ? "its note" : "");
        }
        const enum column_role cost = column_role_of(TASK_FIELD(cost));
        if (strpbrk(row_text(at, cost), "123456789") &&
            reader->columns[reader->column_of[cost]].heading.rank == 1) {
            import_omit(reader->import, task->at, "the fixed cost of the summary '%s'", task->name);
        }
        if (at->totals->group && *group) {
            at->totals->group = group;
        }
        /* A lag in percent needs its length. */
        return reader->timed_by_dates || !spelling_is_length(row_text(at, COLUMN_DURATION)) ||
               row_read_amount(at, reader->column_of[COLUMN_DURATION], &task->amount);
    }
    if (at->totals->group) {
        group = at->totals->group = *group ? group : at->totals->group;
    }
    if (*group) {
        string_replace(&task->group,
                       outline_name(&reader->outline, group, row_position(at, COLUMN_GROUP)));
    }
    if (*note) {
        string_replace(&task->note, note);
    }
    return row_read_dates(at) && (row_names_way(at) ? row_read_way(at) : row_read_times(at)) &&
           read_plain_cells(at, false) &&
           (!*row_text(at, COLUMN_PIN_WORKER) ||
            read_worker(at, COLUMN_PIN_WORKER, &task->pin_worker)) &&
           read_progress(at);
}

/* What a way does not have is taken from the task's first row, which later ones may repeat. */
static void report_stray_cells(const struct row_reader *at, int first_row)
{
    const struct sheet_reader *reader = at->reader;
    for (int column = 0; column < reader->column_count; column++) {
        const enum column_role role = reader->columns[column].heading.role;
        const char *text = sheet_text(&reader->sheet, at->row, column);
        const bool of_way = column_holds_lengths(role) || role == COLUMN_WAY ||
                            role == COLUMN_NEEDS || role == COLUMN_WORKER ||
                            role == COLUMN_RESOURCES || role == COLUMN_UNIT ||
                            role == column_role_of(TASK_FIELD(cost));
        if (role > COLUMN_IGNORE && !of_way && !spelling_is_none(text) &&
            !string_equal(text, sheet_text(&reader->sheet, first_row, column))) {
            import_omit(reader->import, sheet_position(&reader->sheet, at->row, column),
                        "'%.60s' of a way of '%s'; put it in the task's first row",
                        reader->columns[column].title, at->task->name);
        }
    }
}

/* Moves `row` on to the next way of its task, if the sheet has one. */
static bool next_way(struct row_reader *row)
{
    const struct sheet_reader *reader = row->reader;
    int *next = &row->totals->next_way_row;
    while (*next < reader->way_row_count && reader->way_rows[*next] <= row->row) {
        ++*next;
    }
    if (*next == reader->way_row_count ||
        reader->entry_of[reader->way_rows[*next]] != reader->entry_of[row->row]) {
        return false;
    }
    row->row = reader->way_rows[*next];
    return true;
}

static bool read_task_and_ways(const struct row_reader *at)
{
    bool read = read_row(at);
    for (struct row_reader way = *at; read && next_way(&way);) {
        report_stray_cells(&way, at->row);
        read = row_read_way(&way);
    }
    return read;
}

static bool read_held(const struct row_reader *at)
{
    if (!row_read_everyone(at)) {
        return false;
    }
    int count = 0;
    bool read = row_names_way(at) &&
                        !outline_is_summary(&at->reader->outline, at->reader->entry_of[at->row])
                    ? row_read_way_needs(at, count++)
                    : row_read_needs(at);
    for (struct row_reader way = *at; read && next_way(&way);) {
        read = row_read_way_needs(&way, count++);
    }
    return read && row_read_closings(at) && row_read_helpers(at) && row_read_chosen_ways(at);
}

static void report(struct import *import, struct row_totals *totals)
{
    if (totals->untimed.count) {
        import_tell(import, "made a milestone of %s with no time: %s",
                    label_count(totals->untimed.count, "row").text,
                    row_list_text(&totals->untimed));
    }
    if (totals->summaries.count) {
        import_omit(import, totals->summaries.first, "the resources or the note of %s: %s",
                    label_count(totals->summaries.count, "summary row").text,
                    row_list_text(&totals->summaries));
    }
    if (totals->out_of_hours.count) {
        import_omit(import, totals->out_of_hours.first,
                    "the hours of %s outside working time, unless you change the week: %s",
                    label_count(totals->out_of_hours.count, "task").text,
                    row_list_text(&totals->out_of_hours));
    }
    if (totals->bad_ranges.count) {
        import_omit(import, totals->bad_ranges.first,
                    "the range of %s whose time is not between its two estimates: %s",
                    label_count(totals->bad_ranges.count, "task").text,
                    row_list_text(&totals->bad_ranges));
    }
    if (totals->unplaced) {
        import_omit(import, (struct position){0, 0},
                    "the progress of %s, since the sheet does not say when that work was done",
                    label_count(totals->unplaced, "task").text);
    }
    if (totals->zero_times) {
        import_tell(import,
                    "a worker's 0 is taken as no time at all; - is for one who cannot do a task");
    }
    if (totals->timed_by_dates) {
        import_tell(import, "took the working time between start and finish for %s",
                    label_count(totals->timed_by_dates, "task").text);
    }
}

static bool read_rows(struct sheet_reader *reader, struct row_totals *totals,
                      bool (*read)(const struct row_reader *at))
{
    struct outline *outline = &reader->outline;
    totals->next_way_row = 0;
    for (int i = 0; i < reader->row_count; i++) {
        const int entry = reader->entry_of[reader->rows[i]];
        const struct row_reader at = {reader, reader->rows[i],
                                      plan_change_task(outline->plan, entry), &outline->rows[entry],
                                      totals};
        const bool repeats =
            i && reader->shape != SHAPE_PAIRS && entry == reader->entry_of[reader->rows[i - 1]];
        if (!at.entry->dropped && !repeats && !read(&at)) {
            return false;
        }
    }
    return true;
}

/* Merged cells name each phase once, on its first row. "Group" is how a written plan heads it. */
static bool has_merged_groups(const struct sheet_reader *reader)
{
    const int column = reader->column_of[COLUMN_GROUP];
    bool merged = column != NO_COLUMN && reader->columns[column].heading.rank > 0 &&
                  reader->row_count && *sheet_text(&reader->sheet, reader->rows[0], column);
    int empty = 0;
    const char *last = "";
    for (int i = 0; merged && i < reader->row_count; i++) {
        const char *text = sheet_text(&reader->sheet, reader->rows[i], column);
        merged = !string_equal(text, last);
        last = *text ? text : last;
        empty += !*text;
    }
    return merged && empty;
}

/* A task that only looks like a summary would otherwise vanish unremarked. */
static void check_summaries(const struct sheet_reader *reader)
{
    const struct outline *outline = &reader->outline;
    for (int row = 0; row < outline->row_count; row++) {
        const struct task *summary = outline->plan->tasks[row];
        const tick own = amount_ticks(summary->amount, &reader->base, WORKING_TIME);
        tick longest = 0;
        tick sum = 0;
        for (int i = row + 1; own && i <= outline->rows[row].last; i++) {
            const struct task *task = outline->plan->tasks[i];
            const tick time =
                outline_is_summary(outline, i)
                    ? 0
                    : amount_ticks(task->time_count ? task->times[0].amount : task->amount,
                                   &reader->base, WORKING_TIME);
            longest = MAX(longest, time);
            sum += time;
        }
        /* Dates and lags can stretch a true summary. */
        if (sum &&
            (own < longest || (own > 2 * sum && reader->column_of[COLUMN_START] == NO_COLUMN))) {
            import_omit(reader->import, summary->at,
                        "the time of '%s', which is read as a group though the rows beneath it do "
                        "not add up to that; if it is a task, mend its level or number",
                        summary->name);
        }
    }
}

bool sheet_read_tasks(struct sheet_reader *reader)
{
    struct row_totals totals = {.group = has_merged_groups(reader) ? "" : NULL};
    if (totals.group) {
        import_tell(reader->import, "a task with no group is in the one above it");
    }
    /* Only once every worker is known can the other things that tasks need be told from them. */
    const bool read = sheet_survey_people(reader) &&
                      read_rows(reader, &totals, read_task_and_ways) &&
                      read_rows(reader, &totals, read_held);
    if (read) {
        check_summaries(reader);
    }
    report(reader->import, &totals);
    row_list_free(&totals.untimed);
    row_list_free(&totals.summaries);
    row_list_free(&totals.out_of_hours);
    row_list_free(&totals.bad_ranges);
    return read;
}
