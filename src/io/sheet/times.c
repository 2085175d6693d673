#include "io/sheet/times.h"

#include "io/layout/sift.h"
#include "io/outline/head_counts.h"
#include "io/sheet/people.h"
#include "plan/checks.h"

#include <stdlib.h>

/* So many of the periods that the sheet numbers. */
static struct amount in_periods(const struct sheet_reader *reader, decimal count)
{
    const struct heading *heading = &reader->columns[reader->column_of[COLUMN_START]].heading;
    const enum unit unit = heading->unit ? heading->unit : reader->bare_unit;
    return (struct amount){(int32_t)(count * (heading->months ? MONTH_WEEKS : 1)),
                           unit == reader->base.unit ? UNIT_PLAIN : unit};
}

static bool read_period(const struct row_reader *at, enum column_role role, decimal *number)
{
    enum unit unit = UNIT_PLAIN;
    return sheet_read_period(row_text(at, role), number, &unit);
}

static void keep_start_period(const struct row_reader *at)
{
    const struct sheet_reader *reader = at->reader;
    decimal start = 0;
    if (!read_period(at, COLUMN_START, &start) || start <= reader->first_period) {
        return;
    }
    const struct amount offset = in_periods(reader, start - reader->first_period);
    at->task->not_before = (struct moment){MOMENT_NUMBER, offset.unit, offset.value};
    if (reader->base.dated) {
        const struct calendar *site = calendar_cache_get(reader->calendars, NULL, 0);
        const tick end = calendar_after(site, 0, amount_ticks(offset, &reader->base, WORKING_TIME));
        at->task->not_before = moment_from_tick(calendar_next_working(site, end), &reader->base);
    }
}

bool row_read_dates(const struct row_reader *at)
{
    struct outline_row *entry = at->entry;
    if (at->reader->counts_periods) {
        keep_start_period(at);
        return true;
    }
    if (!sheet_read_moment(at->reader, at->row, COLUMN_START, &entry->start) ||
        !sheet_read_moment(at->reader, at->row, COLUMN_FINISH, &entry->finish)) {
        return false;
    }
    if (entry->start.kind == MOMENT_DATE_TIME && !date_time_of(entry->start.value)) {
        entry->start.kind = MOMENT_DATE;
    }
    /* Programs write 00:00 both for the end of the day before, and for no time of day at all. */
    if (entry->finish.kind >= MOMENT_DATE && !date_time_of(entry->finish.value)) {
        const bool exclusive = (at->reader->week.exclusive || at->reader->week.round_the_clock) &&
                               entry->finish.value > entry->start.value;
        entry->finish.kind = exclusive ? MOMENT_DATE_TIME : MOMENT_DATE;
    }
    return true;
}

static bool read_time_between(const struct row_reader *at, struct amount *amount)
{
    const struct sheet_reader *reader = at->reader;
    decimal first = 0;
    decimal last = 0;
    if (reader->counts_periods) {
        const bool given = read_period(at, COLUMN_START, &first) &&
                           read_period(at, COLUMN_FINISH, &last) && last >= first;
        /* Counted from 1 they are periods, and from 0 the moments between them. */
        const decimal own = reader->first_period == DECIMAL_ONE ? DECIMAL_ONE : 0;
        *amount = given ? in_periods(reader, last - first + own) : *amount;
        return given;
    }
    const tick start = moment_tick(at->entry->start, &reader->base, DAY_START);
    const tick end = moment_tick(at->entry->finish, &reader->base, DAY_END);
    const bool whole_days = at->entry->start.kind == MOMENT_DATE && !date_time_of(end);
    if (!at->entry->start.kind || !at->entry->finish.kind || end < start + whole_days) {
        return false;
    }
    const tick day =
        amount_ticks((struct amount){DECIMAL_ONE, UNIT_DAYS}, &reader->base, WORKING_TIME);
    tick work = calendar_work(calendar_cache_get(reader->calendars, NULL, 0), start, end);
    if (!work && end > start) {
        work = MIN(end - start, day);
        row_list_add(&at->totals->out_of_hours, at->task->at, at->task->name, "");
    }
    *amount = whole_days && work % day == 0
                  ? (struct amount){(int32_t)(work / day * DECIMAL_ONE), UNIT_DAYS}
                  : amount_from_ticks(work, &reader->base);
    at->totals->timed_by_dates++;
    return true;
}

static bool read_range(const struct row_reader *at, struct amount likely)
{
    static const enum column_role roles[] = {COLUMN_LEAST, COLUMN_MOST};
    const struct timebase *base = &at->reader->base;
    const tick planned = amount_ticks(likely, base, WORKING_TIME);
    decimal factors[] = {DECIMAL_ONE, DECIMAL_ONE};
    for (int i = 0; planned && i < COUNT(roles); i++) {
        struct amount amount = likely;
        if (!spelling_is_none(row_text(at, roles[i])) &&
            !row_read_amount(at, at->reader->column_of[roles[i]], &amount)) {
            return false;
        }
        factors[i] =
            (amount_ticks(amount, base, WORKING_TIME) * DECIMAL_ONE + planned / 2) / planned;
    }
    const struct range range = {factors[0], factors[1]};
    struct error unused;
    if (!range_validate(range, &unused)) {
        row_list_add(&at->totals->bad_ranges, at->task->at, at->task->name, "");
    } else if (range.least != range.most) {
        at->task->range = range;
    }
    return true;
}

/* Clock time is kept as such only where `elapsed` is not NULL. */
static bool read_duration(const struct row_reader *at, struct amount *amount, bool *elapsed)
{
    struct sheet_reader *reader = at->reader;
    const bool given = !spelling_is_none(row_text(at, COLUMN_DURATION));
    *amount = (struct amount){0};
    if ((!given && spelling_is_yes(row_text(at, COLUMN_MILESTONE))) ||
        ((!given || reader->timed_by_dates) && read_time_between(at, amount))) {
        return true;
    }
    if (given) {
        struct length length;
        if (!sheet_read_length(reader, at->row, reader->column_of[COLUMN_DURATION], &length)) {
            return false;
        }
        if (elapsed && length.elapsed) {
            *elapsed = true;
            *amount = length.amount;
            return true;
        }
        *amount = outline_working_time(&reader->outline, length, at->task);
        return row_names_way(at) || read_range(at, *amount);
    }
    if (!sheet_is_plain_list(reader)) {
        return fail_at(reader->error, row_position(at, COLUMN_DURATION),
                       "'%s' has no duration; give it one, 0 for a milestone, or a start and a "
                       "later finish",
                       at->task->name);
    }
    const bool reversed = *row_text(at, COLUMN_START) && *row_text(at, COLUMN_FINISH);
    row_list_add(&at->totals->untimed, at->task->at, at->task->name,
                 reversed ? "it does not end after it starts" : "");
    at->entry->start = at->entry->start.kind ? at->entry->start : at->entry->finish;
    at->entry->finish = at->entry->start;
    return true;
}

/* Makes the crew up to its stated size: with more of its one trade, or else with unnamed hands. */
static bool read_crew_size(const struct row_reader *at, struct need **crew, int *count)
{
    struct sheet_reader *reader = at->reader;
    decimal lacking = (decimal)sheet_crew_size(reader, at->row) * DECIMAL_ONE;
    for (int i = 0; i < *count; i++) {
        lacking -= plan_member(reader->outline.plan, (*crew)[i].member)->is_resource
                       ? 0
                       : (*crew)[i].amount;
    }
    if (lacking <= 0) {
        return true;
    }
    if (*count == 1 && plan_member(reader->outline.plan, (*crew)->member)->is_trade) {
        (*crew)->amount += lacking;
        return true;
    }
    if (!reader->hands) {
        reader->hands =
            outline_add_open_trade(&reader->outline, "Crew", row_position(at, COLUMN_CREW_SIZE));
    }
    PUSH(*crew, *count, (struct need){reader->hands, lacking});
    return reader->hands != 0;
}

static void limit_helpers(const struct row_reader *at)
{
    decimal room = (decimal)HELPER_LIMIT * DECIMAL_ONE;
    struct task *task = at->task;
    for (int i = 0; at->reader->outline.open_trade_count && i < task->need_count; i++) {
        struct need *need = &task->needs[i];
        if (!plan_member(at->reader->outline.plan, need->member)->is_trade) {
            continue;
        }
        const decimal most =
            MAX(room - (decimal)(task->need_count - 1 - i) * DECIMAL_ONE, DECIMAL_ONE);
        if (need->amount > most) {
            need->amount = most;
            import_omit(at->reader->import, task->at,
                        "the people on '%s' past the limit of %d helpers", task->name,
                        HELPER_LIMIT);
        }
        room -= need->amount;
    }
}

static bool is_for_everyone(const struct row_reader *at)
{
    return sheet_means_everyone(at->reader, row_text(at, COLUMN_RESOURCES)) ||
           sheet_means_everyone(at->reader, row_text(at, COLUMN_WORKER));
}

bool row_read_everyone(const struct row_reader *at)
{
    struct outline *outline = &at->reader->outline;
    const struct members *workers = &outline->plan->workers;
    struct task *task = at->task;
    if (task->staffing != STAFF_NOBODY || !task->amount.value || task->need_count ||
        !workers->count || outline_is_summary(outline, at->reader->entry_of[at->row]) ||
        !is_for_everyone(at)) {
        return true;
    }
    for (int i = 1; i < workers->count; i++) {
        PUSH(task->needs, task->need_count, (struct need){workers->items[i]->id, DECIMAL_ONE});
    }
    const struct amount amount = task->amount;
    task->staffing = STAFF_LISTED;
    task->amount = (struct amount){0};
    task->progress.worker = task->progress.stage ? workers->items[0]->id : 0;
    outline->time_count += task->need_count;
    return outline_add_time(outline, task, workers->items[0]->id, amount);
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
    limit_helpers(at);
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
               sheet_read_members(at->reader, at->row, column, &crew, &count);
    }
    if (read && count > 1 && !pairs && !at->totals->teams++) {
        const struct plan *plan = at->reader->outline.plan;
        import_tell(at->reader->import,
                    "a task with several names holds them all at once, as '%s' does '%s' and '%s'",
                    at->task->name, plan_member(plan, crew[0].member)->name,
                    plan_member(plan, crew[1].member)->name);
    }
    read = read && (pairs || read_crew_size(at, &crew, &count));
    /* Nobody works round the clock. */
    const bool may_elapse = at->reader->base.dated && !pairs && !count && !row_names_way(at) &&
                            !*row_text(at, COLUMN_NEEDS) && !is_for_everyone(at);
    bool elapsed = false;
    if (read && !(pairs && count && spelling_is_cannot(row_text(at, COLUMN_DURATION)))) {
        read = read_duration(at, &amount, may_elapse ? &elapsed : NULL) &&
               (pairs && (count || at->task->time_count)
                    ? add_pair(at, count ? crew[0].member : at->task->times[0].worker, amount)
                    : staff(at, amount, crew, count));
    }
    if (elapsed) {
        at->task->staffing = STAFF_ELAPSED;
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
