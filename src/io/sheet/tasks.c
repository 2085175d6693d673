/* All that a row says of its task, links aside. */
#include "io/sheet/reader.h"
#include "plan/chance.h"
#include "plan/field.h"
#include "plan/field_list.h"
#include "plan/validate.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* What is said once, after the last row. */
struct tally {
    struct pieces trades; /* those that the sheet counts heads of */
    int unplaced;         /* tasks with progress that cannot be recorded */
    int timed_by_dates, teams;
    const char *group; /* the last one named, where merged cells leave the rest empty */
    bool zero_times;
};

struct row_reader {
    struct sheet_reader *reader;
    int row;
    struct task *task;
    struct outline_row *entry;
    struct tally *tally;
};

static const char *field(const struct row_reader *at, enum column_role role)
{
    return sheet_field(at->reader, at->row, role);
}

static struct position place(const struct row_reader *at, enum column_role role)
{
    return sheet_position(&at->reader->sheet, at->row, at->reader->column_of[role]);
}

static bool read_amount(const struct row_reader *at, int column, struct amount *amount)
{
    struct length length;
    if (!sheet_read_length(at->reader, at->row, column, &length)) {
        return false;
    }
    *amount = outline_working_time(&at->reader->outline, length, at->task);
    return true;
}

static bool read_worker(const struct row_reader *at, enum column_role role, int *id)
{
    const struct plan *plan = at->reader->outline.plan;
    const char *name = field(at, role);
    *id = outline_find_member(&at->reader->outline, name);
    return plan_member_index(plan, &plan->workers, *id) >= 0 || (!*id && spelling_is_none(name)) ||
           fail_at(at->reader->error, place(at, role),
                   "'%.60s' is not one of the sheet's workers; mend the name", name);
}

/* Notes the trades in a cell such as {'mason': 2, 'engineer': 1}, if it is one. */
static bool take_head_counts(const struct row_reader *at, const char *text)
{
    enum { TRADES_LISTED = 12 };
    const char *colon = strchr(text, ':');
    if (!colon || !isdigit((unsigned char)*string_skip_blanks(colon + 1))) {
        return false;
    }
    struct pieces *trades = &at->tally->trades;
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
    if (!spelling_is_none(field(at, COLUMN_DURATION))) {
        return read_amount(at, column, amount);
    }
    if (spelling_is_yes(field(at, COLUMN_MILESTONE))) {
        return true;
    }
    if (!at->entry->start.kind || !at->entry->finish.kind ||
        at->entry->finish.value < at->entry->start.value) {
        return fail_at(reader->error, place(at, COLUMN_DURATION),
                       "'%s' has no duration; give it one, 0 for a milestone, or a start and a "
                       "later finish",
                       at->task->name);
    }
    *amount = time_between(reader, at->entry->start, at->entry->finish);
    at->tally->timed_by_dates++;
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
        return fail_at(at->reader->error, place(at, COLUMN_DURATION),
                       "'%s' already has this time; delete one row, or give --shape list if "
                       "they are two tasks",
                       at->task->name);
    }
    return outline_add_time(&at->reader->outline, at->task, worker, amount);
}

static bool read_listed(const struct row_reader *at)
{
    const bool pairs = at->reader->shape == SHAPE_PAIRS;
    int *crew = NULL;
    int count = 0;
    struct amount amount;
    bool read = sheet_read_members(at->reader, at->row, at->reader->column_of[COLUMN_WORKER], &crew,
                                   &count);
    for (int column = 0; read && column < at->reader->column_count; column++) {
        read = at->reader->columns[column].heading.role != COLUMN_RESOURCES ||
               take_head_counts(at, sheet_text(&at->reader->sheet, at->row, column)) ||
               sheet_read_members(at->reader, at->row, column, &crew, &count);
    }
    if (read && count > 1 && !pairs && !at->tally->teams++) {
        const struct plan *plan = at->reader->outline.plan;
        import_tell(at->reader->import,
                    "a task with several names holds them all at once, as '%s' does '%s' and '%s'",
                    at->task->name, plan_member(plan, crew[0])->name,
                    plan_member(plan, crew[1])->name);
    }
    if (read && !(pairs && count && spelling_is_cannot(field(at, COLUMN_DURATION)))) {
        read = read_duration(at, &amount) &&
               (pairs && (count || at->task->time_count)
                    ? add_pair(at, count ? crew[0] : at->task->times[0].worker, amount)
                    : outline_staff(&at->reader->outline, at->task, amount, crew, count));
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

static bool read_times(const struct row_reader *at)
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
            fail(reader->error, "'%s' has workers' times, 'Anyone' or 'Takes', not two of them",
                 task->name);
            return sheet_fail_in(reader, at->row, column);
        }
        timed = true;
        if (!read_amount(at, column, &amount)) {
            return false;
        }
        at->tally->zero_times |= role == COLUMN_TIMES && !amount.value;
        if (role != COLUMN_TIMES) {
            task->staffing = role == COLUMN_ANYONE ? STAFF_ANYONE : STAFF_NOBODY;
            task->amount = amount;
        } else if (!outline_add_time(&reader->outline, task, reader->columns[column].worker,
                                     amount)) {
            return false;
        }
    }
    if (!timed && reader->column_of[COLUMN_TIMES] != NO_COLUMN &&
        !spelling_is_none(field(at, COLUMN_DURATION)) && has_cross(at)) {
        return fail_at(reader->error, task->at,
                       "an x means that a worker cannot do '%s'; write its time under each who can",
                       task->name);
    }
    return timed || (reader->shape == SHAPE_MATRIX && !*field(at, COLUMN_DURATION)) ||
           read_listed(at);
}

static bool read_needs(const struct row_reader *at)
{
    int *needs = NULL;
    int count = 0;
    const bool read = sheet_read_members(at->reader, at->row, at->reader->column_of[COLUMN_NEEDS],
                                         &needs, &count);
    for (int i = 0; read && i < count; i++) {
        if (!task_needs(at->task, needs[i])) {
            PUSH(at->task->needs, at->task->need_count, needs[i]);
        }
    }
    free(needs);
    return read;
}

static bool read_pause(const struct row_reader *at)
{
    const char *text = field(at, COLUMN_PAUSE);
    for (int pause = PAUSE_ANY; *text && pause <= PAUSE_NEVER; pause++) {
        if (string_equal(spelling_word(text).text, pause_name((enum pause)pause))) {
            at->task->pause = (enum pause)pause;
            return true;
        }
    }
    return spelling_is_none(text) || fail_at(at->reader->error, place(at, COLUMN_PAUSE),
                                             "a pause is any, breaks or never, not '%.40s'", text);
}

/* These cells read as the task's form does. */
static bool read_uncertainty(const struct row_reader *at)
{
    static const struct {
        enum column_role role;
        const struct field *field;
    } cells[] = {{COLUMN_CHANGE, &task_change_field},
                 {COLUMN_GROWS, &task_grows_field},
                 {COLUMN_RANGE, &task_range_field},
                 {COLUMN_ONLY_IF, &task_only_if_field},
                 {COLUMN_UNLESS, &task_unless_field}};
    struct sheet_reader *reader = at->reader;
    struct plan *plan = reader->outline.plan;
    const struct target target = {.index = reader->entry_of[at->row]};
    bool read = true;
    for (int i = 0; read && i < COUNT(cells); i++) {
        char *text = string_copy(field(at, cells[i].role));
        char *comma =
            cells[i].role == COLUMN_GROWS && reader->mark == MARK_COMMA ? strchr(text, ',') : NULL;
        if (comma) {
            *comma = '.';
        }
        read = (spelling_is_none(text) && plan_event_named(plan, text) < 0) ||
               cells[i].field->set(plan, target, text, reader->error) ||
               sheet_fail_in(reader, at->row, reader->column_of[cells[i].role]);
        free(text);
    }
    return read;
}

static bool read_progress(const struct row_reader *at)
{
    struct sheet_reader *reader = at->reader;
    struct task *task = at->task;
    struct progress progress = {0};
    const double percent = strtod(field(at, COLUMN_PERCENT), NULL);
    if (!sheet_read_moment(reader, at->row, COLUMN_ACTUAL_START, &progress.start) ||
        !sheet_read_moment(reader, at->row, COLUMN_ACTUAL_FINISH, &progress.end) ||
        !read_worker(at, COLUMN_DONE_BY, &progress.worker)) {
        return false;
    }
    if (reader->column_of[COLUMN_DONE_BY] == NO_COLUMN && task->time_count) {
        progress.worker = task->times[0].worker;
    }
    if (percent >= 100 && !progress.end.kind) {
        progress.start = progress.start.kind ? progress.start : at->entry->start;
        progress.end = at->entry->finish;
        /* A bare date would make a milestone last all day. */
        if (task->staffing == STAFF_NOBODY && !task->amount.value && progress.end.kind) {
            progress.end.kind = MOMENT_DATE_TIME;
        }
    }
    if (progress.start.kind && progress.end.kind) {
        progress.stage = STAGE_DONE;
    } else if (progress.start.kind && *field(at, COLUMN_LEFT) &&
               reader->outline.plan->site->now.kind) {
        progress.stage = STAGE_STARTED;
        if (!read_amount(at, reader->column_of[COLUMN_LEFT], &progress.left)) {
            return false;
        }
    }
    if (progress.stage) {
        task->progress = progress;
    } else {
        at->tally->unplaced += percent > 0 || progress.start.kind || progress.end.kind;
    }
    return true;
}

static bool read_row(const struct row_reader *at)
{
    struct sheet_reader *reader = at->reader;
    struct task *task = at->task;
    const char *group = field(at, COLUMN_GROUP);
    const char *note = field(at, COLUMN_NOTE);
    if (!sheet_read_moment(reader, at->row, COLUMN_NOT_BEFORE, &task->not_before) ||
        !sheet_read_moment(reader, at->row, COLUMN_DUE, &task->due)) {
        return false;
    }
    if (outline_is_summary(&reader->outline, reader->entry_of[at->row])) {
        if (*field(at, COLUMN_RESOURCES) || *field(at, COLUMN_NEEDS) || *field(at, COLUMN_WORKER) ||
            *note) {
            import_omit(reader->import, task->at, "the %s of the summary '%s'",
                        *note ? "note" : "resources", task->name);
        }
        /* A lag in percent needs its length. */
        return !spelling_is_length(field(at, COLUMN_DURATION)) ||
               read_amount(at, reader->column_of[COLUMN_DURATION], &task->amount);
    }
    if (at->tally->group) {
        group = at->tally->group = *group ? group : at->tally->group;
    }
    if (*group) {
        string_replace(&task->group,
                       outline_name(&reader->outline, group, place(at, COLUMN_GROUP)));
    }
    if (*note) {
        string_replace(&task->note, note);
    }
    return sheet_read_moment(reader, at->row, COLUMN_START, &at->entry->start) &&
           sheet_read_moment(reader, at->row, COLUMN_FINISH, &at->entry->finish) &&
           sheet_read_moment(reader, at->row, COLUMN_PIN_START, &task->pin_start) &&
           read_times(at) && read_pause(at) && read_uncertainty(at) &&
           (!*field(at, COLUMN_PIN_WORKER) ||
            read_worker(at, COLUMN_PIN_WORKER, &task->pin_worker)) &&
           read_progress(at);
}

static void report(struct import *import, const struct tally *tally)
{
    struct text list = {0};
    for (int i = 0; i < tally->trades.count; i++) {
        text_add_listed(&list, tally->trades.items[i], i, tally->trades.count);
    }
    if (tally->trades.count) {
        import_omit(import, (struct position){0, 0},
                    "the head counts for %s, which name no people; list workers by name to have "
                    "the crew planned",
                    text_string(&list));
    }
    if (tally->unplaced) {
        import_omit(import, (struct position){0, 0},
                    "the progress of %s, since the sheet does not say when that work was done",
                    label_count(tally->unplaced, "task").text);
    }
    text_free(&list);
    if (tally->zero_times) {
        import_tell(import,
                    "a worker's 0 is taken as no time at all; - is for one who cannot do a task");
    }
    if (tally->timed_by_dates) {
        import_tell(import,
                    "took the working time between start and finish for %s with no duration",
                    label_count(tally->timed_by_dates, "task").text);
    }
}

static bool read_rows(struct sheet_reader *reader, struct tally *tally,
                      bool (*read)(const struct row_reader *at))
{
    struct outline *outline = &reader->outline;
    for (int i = 0; i < reader->row_count; i++) {
        const int entry = reader->entry_of[reader->rows[i]];
        const struct row_reader at = {reader, reader->rows[i],
                                      plan_change_task(outline->plan, entry), &outline->rows[entry],
                                      tally};
        if (!at.entry->dropped && !read(&at)) {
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
static void doubt_summaries(const struct sheet_reader *reader)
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
    struct tally tally = {.group = has_merged_groups(reader) ? "" : NULL};
    if (tally.group) {
        import_tell(reader->import, "a task with no group is in the one above it");
    }
    sheet_survey_people(reader);
    /* Only once every worker is known can the other things that tasks need be told from them. */
    const bool read = read_rows(reader, &tally, read_row) && read_rows(reader, &tally, read_needs);
    if (read) {
        doubt_summaries(reader);
    }
    report(reader->import, &tally);
    pieces_free(&tally.trades);
    return read;
}
