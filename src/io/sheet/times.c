#include "io/sheet/times.h"

#include "io/sheet/entries.h"
#include "io/sheet/people.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Notes the trades in a cell such as {'mason': 2, 'engineer': 1}, if it is one. */
static bool take_head_counts(const struct row_reader *at, const char *text)
{
    enum { TRADES_LISTED = 12 };
    const char *colon = strchr(text, ':');
    if (!colon || !isdigit((unsigned char)*string_skip_blanks(colon + 1)) ||
        (at->reader->outline.plan->trades.count &&
         entry_find(at->reader, text, (size_t)(colon - text)))) {
        return false;
    }
    struct pieces *trades = &at->totals->trades;
    struct pieces entries = sheet_split(text + (*text == '{'), ",;");
    for (int i = 0; i < entries.count && trades->count < TRADES_LISTED; i++) {
        const char *first = entries.items[i] + strspn(entries.items[i], "'\"");
        char *trade = string_trimmed(first, strcspn(first, "'\":"));
        int known = 0;
        while (known < trades->count && !string_equal(trades->items[known], trade)) {
            known++;
        }
        if (known == trades->count) {
            PUSH(trades->items, trades->count, string_copy(trade));
        }
        free(trade);
    }
    pieces_free(&entries);
    return true;
}

static tick working_minutes(const struct week *week, int64_t from, int64_t to)
{
    tick sum = 0;
    for (int64_t day = date_day_of(from); day * DAY < to; day++) {
        const struct day_hours *hours = &week->days[date_weekday(day)];
        for (int i = 0; i < hours->count; i++) {
            sum += MAX(0, MIN(to, day * DAY + hours->shifts[i].to) -
                              MAX(from, day * DAY + hours->shifts[i].from));
        }
    }
    return sum;
}

/* Dates count whole working days, both ends included, and times of day count working hours. */
static struct amount time_between(const struct sheet_reader *reader, struct moment start,
                                  struct moment finish)
{
    const struct week *week = plan_week(reader->outline.plan, NULL);
    if (date_time_of(finish.value)) {
        return amount_from_ticks(working_minutes(week, start.value, finish.value), &reader->base);
    }
    return (struct amount){(int32_t)(MAX(sheet_working_days(week, start, finish), 1) * DECIMAL_ONE),
                           UNIT_DAYS};
}

static bool read_duration(const struct row_reader *at, struct amount *amount)
{
    struct sheet_reader *reader = at->reader;
    const int column = reader->column_of[COLUMN_DURATION];
    *amount = (struct amount){0};
    if (!spelling_is_none(row_text(at, COLUMN_DURATION))) {
        return row_read_amount(at, column, amount);
    }
    if (spelling_is_yes(row_text(at, COLUMN_MILESTONE))) {
        return true;
    }
    if (!at->entry->start.kind || !at->entry->finish.kind ||
        at->entry->finish.value < at->entry->start.value) {
        return fail_at(reader->error, row_position(at, COLUMN_DURATION),
                       "'%s' has no duration; give it one, 0 for a milestone, or a start and a "
                       "later finish",
                       at->task->name);
    }
    *amount = time_between(reader, at->entry->start, at->entry->finish);
    at->totals->timed_by_dates++;
    if (!sheet_working_days(plan_week(reader->outline.plan, NULL), at->entry->start,
                            at->entry->finish)) {
        import_omit(reader->import, at->task->at,
                    "that '%s' is on days off; it gets a working day, unless you change the week",
                    at->task->name);
    }
    return true;
}

static bool add_pair(const struct row_reader *at, int worker, struct amount amount)
{
    struct amount earlier;
    if (task_time(at->task, worker, &earlier) || at->task->staffing != STAFF_LISTED) {
        return fail_at(at->reader->error, row_position(at, COLUMN_DURATION),
                       "'%s' already has this time; delete one row, or give --shape list if "
                       "they are two tasks",
                       at->task->name);
    }
    return outline_add_time(&at->reader->outline, at->task, worker, amount);
}

/* Of "3 Labourers", one leads and the task needs the other two. */
static bool staff(const struct row_reader *at, struct amount amount, const struct need *crew,
                  int count)
{
    struct task *task = at->task;
    int *ids = NEW(int, count);
    for (int i = 0; i < count; i++) {
        ids[i] = crew[i].member;
    }
    const bool staffed = outline_staff(&at->reader->outline, task, amount, ids, count);
    free(ids);
    for (int i = 0; i < count; i++) {
        const bool leads = task->time_count && task->times[0].worker == crew[i].member;
        if (crew[i].amount != DECIMAL_ONE) {
            row_set_need(at,
                         (struct need){crew[i].member, crew[i].amount - (leads ? DECIMAL_ONE : 0)});
        }
    }
    return staffed;
}

static bool read_listed(const struct row_reader *at)
{
    const bool pairs = at->reader->shape == SHAPE_PAIRS;
    struct need *crew = NULL;
    int count = 0;
    struct amount amount;
    bool read = sheet_read_members(at->reader, at->row, at->reader->column_of[COLUMN_WORKER], &crew,
                                   &count);
    for (int column = 0; read && column < at->reader->column_count; column++) {
        read = at->reader->columns[column].heading.role != COLUMN_RESOURCES ||
               take_head_counts(at, sheet_text(&at->reader->sheet, at->row, column)) ||
               sheet_read_members(at->reader, at->row, column, &crew, &count);
    }
    if (read && count > 1 && !pairs && !at->totals->teams++) {
        const struct plan *plan = at->reader->outline.plan;
        import_tell(at->reader->import,
                    "a task with several names holds them all at once, as '%s' does '%s' and '%s'",
                    at->task->name, plan_member(plan, crew[0].member)->name,
                    plan_member(plan, crew[1].member)->name);
    }
    if (read && !(pairs && count && spelling_is_cannot(row_text(at, COLUMN_DURATION)))) {
        read = read_duration(at, &amount) &&
               (pairs && (count || at->task->time_count)
                    ? add_pair(at, count ? crew[0].member : at->task->times[0].worker, amount)
                    : staff(at, amount, crew, count));
    }
    free(crew);
    return read;
}

static bool has_cross(const struct row_reader *at)
{
    bool crossed = false;
    for (int column = 0; column < at->reader->column_count; column++) {
        crossed |= at->reader->columns[column].heading.role == COLUMN_TIMES &&
                   spelling_is_yes(sheet_text(&at->reader->sheet, at->row, column));
    }
    return crossed;
}

bool row_read_times(const struct row_reader *at)
{
    struct sheet_reader *reader = at->reader;
    struct task *task = at->task;
    bool timed = false;
    for (int column = 0; column < reader->sheet.rows[at->row].extent; column++) {
        const enum column_role role = reader->columns[column].heading.role;
        struct amount amount;
        if (!column_holds_lengths(role) || role == COLUMN_DURATION ||
            spelling_is_cannot(sheet_text(&reader->sheet, at->row, column))) {
            continue;
        }
        if (timed && (role != COLUMN_TIMES || task->staffing != STAFF_LISTED)) {
            fail(reader->error, "'%s' has workers' times, 'Anyone' or '%s', not two of them",
                 task->name,
                 role == COLUMN_ELAPSED || task->staffing == STAFF_ELAPSED ? "Elapsed" : "Takes");
            return sheet_fail_in(reader, at->row, column);
        }
        timed = true;
        if (!row_read_amount(at, column, &amount)) {
            return false;
        }
        at->totals->zero_times |= role == COLUMN_TIMES && !amount.value;
        if (role != COLUMN_TIMES) {
            task->staffing = role == COLUMN_ANYONE  ? STAFF_ANYONE
                             : role == COLUMN_TAKES ? STAFF_NOBODY
                                                    : STAFF_ELAPSED;
            task->amount = amount;
        } else if (!outline_add_time(&reader->outline, task, reader->columns[column].worker,
                                     amount)) {
            return false;
        }
    }
    if (!timed && reader->column_of[COLUMN_TIMES] != NO_COLUMN &&
        !spelling_is_none(row_text(at, COLUMN_DURATION)) && has_cross(at)) {
        return fail_at(reader->error, task->at,
                       "an x means that a worker cannot do '%s'; write its time under each who can",
                       task->name);
    }
    const bool may_lack_time =
        reader->shape == SHAPE_MATRIX || (at->entry->has_ways && !row_names_way(at));
    return timed || (may_lack_time && !*row_text(at, COLUMN_DURATION)) || read_listed(at);
}
