#include "io/primavera/activities.h"

#include "base/utf8.h"
#include "io/outline/notes.h"
#include "io/outline/tally.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

struct omissions {
    struct tally late_as_possible, forced_finish, undated, suspended, timeless;
};

struct amount p6_amount(const struct p6_reader *reader, const struct p6_calendar *calendar,
                        int64_t minutes, bool elapsed)
{
    const struct timebase base = plan_timebase(reader->outline.plan);
    if (!elapsed) {
        return amount_from_ticks(minutes * reader->site->day_length / calendar->day_length, &base);
    }
    const int64_t clock = minutes * DAY / calendar->day_length;
    return clock % DAY == 0 && clock <= DATED_LIMIT
               ? (struct amount){(int32_t)(clock / DAY * DECIMAL_ONE), UNIT_DAYS}
               : amount_from_clock_ticks(clock, &base);
}

static enum stage stage_of(struct p6_record record)
{
    if (*p6_text(record, "act_end_date") || p6_is(record, "status_code", "tkcomplete completed")) {
        return STAGE_DONE;
    }
    return *p6_text(record, "act_start_date") || p6_is(record, "status_code", "tkactive inprogress")
               ? STAGE_STARTED
               : STAGE_WAITING;
}

static int64_t read_length(struct p6_reader *reader, int row, struct omissions *omissions)
{
    const struct p6_activity *activity = &reader->activities[row];
    const struct outline_row *dates = &reader->outline.rows[row];
    /* P6 schedules by what remains, even of an activity that has not begun. */
    const char *fields = stage_of(activity->record) ? P6_DURATION " act_drtn_hr_cnt"
                                                    : "remain_drtn_hr_cnt " P6_DURATION;
    if (p6_is(activity->record, "task_type", "ttmile ttfinmile startmilestone finishmilestone")) {
        return 0;
    }
    if (*p6_text(activity->record, fields)) {
        const int64_t length = p6_minutes(reader, activity->record, fields);
        if (length < 0) {
            p6_refuse(reader, activity->record, "the duration of '%.60s' is negative",
                      reader->outline.plan->tasks[row]->name);
        }
        return MAX(length, 0);
    }
    if (dates->start.kind && dates->finish.kind) {
        const int64_t end = dates->finish.value + (dates->finish.kind == MOMENT_DATE ? DAY : 0);
        return MAX(workdays_between(&activity->calendar->days, dates->start.value, end), 0);
    }
    if (!dates->start.kind && !dates->finish.kind) {
        tally_add(&omissions->timeless, reader->outline.plan->tasks[row]->name,
                  p6_position(activity->record));
    }
    return 0;
}

static void tighten(struct moment *limit, int64_t minute, bool is_upper)
{
    if (!limit->kind || (is_upper ? minute < limit->value : minute > limit->value)) {
        *limit = moment_of_minute(minute);
    }
}

/* A limit on one end of an activity is a limit on the other, by its length. */
static void read_constraint(struct p6_reader *reader, int row, const char *type, const char *field,
                            struct omissions *omissions)
{
    const struct p6_activity *activity = &reader->activities[row];
    const struct p6_record record = activity->record;
    const struct workdays *days = &activity->calendar->days;
    struct task *task = plan_change_task(reader->outline.plan, row);
    const struct moment date = p6_moment(reader, record, field);
    if (p6_is(record, type, "csalap aslateaspossible")) {
        tally_add(&omissions->late_as_possible, task->name, task->at);
    }
    if (!date.kind) {
        return;
    }
    const bool on_start =
        p6_is(record, type, "csmso csmsoa csmsob starton startonorafter startonorbefore");
    const bool forced = p6_is(record, type, "csmandfin mandatoryfinish");
    const bool exact = forced || p6_is(record, type, "csmso csmeo starton finishon");
    const int64_t end = on_start ? workdays_end(days, date.value, activity->length)
                                 : date.value + (date.kind == MOMENT_DATE ? DAY : 0);
    const int64_t start = on_start           ? date.value
                          : activity->length ? workdays_start(days, end, activity->length)
                                             : end;
    if (p6_is(record, type, "csmandstart mandatorystart")) {
        task->pin_start = date;
    }
    if (exact || p6_is(record, type, "csmsoa csmeoa startonorafter finishonorafter")) {
        tighten(&task->not_before, start, false);
    }
    if (exact || p6_is(record, type, "csmsob csmeob startonorbefore finishonorbefore")) {
        tighten(&task->due, end, true);
    }
    if (forced) {
        tally_add(&omissions->forced_finish, task->name, task->at);
    }
}

static void read_progress(struct p6_reader *reader, int row, struct omissions *omissions)
{
    const struct p6_activity *activity = &reader->activities[row];
    const struct p6_record record = activity->record;
    const struct outline_row *dates = &reader->outline.rows[row];
    struct task *task = plan_change_task(reader->outline.plan, row);
    struct progress progress = {.stage = stage_of(record),
                                .start = dates->start.kind ? dates->start : dates->finish};
    if (!progress.stage) {
        return;
    }
    if (!progress.start.kind ||
        (progress.stage == STAGE_DONE && activity->length && !dates->finish.kind)) {
        tally_add(&omissions->undated, task->name, task->at);
        return;
    }
    if (progress.stage == STAGE_DONE || !activity->length) {
        const bool ends = progress.stage == STAGE_DONE && dates->finish.kind &&
                          dates->finish.value >= progress.start.value;
        progress.end = ends ? dates->finish : progress.start;
    }
    if (progress.stage == STAGE_STARTED) {
        const double percent = p6_number(reader, record, "complete_pct phys_complete_pct", 0);
        const int64_t left =
            *p6_text(record, "remain_drtn_hr_cnt")
                ? p6_minutes(reader, record, "remain_drtn_hr_cnt")
                : llround((double)activity->length * (1 - CLAMP(percent, 0, 100) / 100));
        progress.left = p6_amount(reader, activity->calendar, MAX(left, 0), false);
        progress.end = (struct moment){0};
        if (*p6_text(record, "suspend_date")) {
            tally_add(&omissions->suspended, task->name, task->at);
        }
    }
    task->progress = progress;
}

static const char *add_entity(struct text *out, const char *at)
{
    static const char *const entities[][2] = {
        {"&amp;", "&"}, {"&lt;", "<"}, {"&gt;", ">"}, {"&quot;", "\""}, {"&nbsp;", " "}};
    char *end = NULL;
    const long code = at[1] == '#' ? strtol(at + 2, &end, 10) : 0;
    if (code >= ' ' && code < 0xD800 && *end == ';') {
        utf8_add(out, (int32_t)code);
        return end + 1;
    }
    for (int i = 0; i < COUNT(entities); i++) {
        if (string_starts(at, entities[i][0])) {
            text_add(out, entities[i][1]);
            return at + strlen(entities[i][0]);
        }
    }
    text_add(out, "&");
    return at + 1;
}

/* A notebook topic is a page of HTML, in which the character DEL stands for a line end. */
static void add_memo(struct task *task, const char *html)
{
    struct text plain = {0};
    bool in_head = false;
    for (const char *at = html; *at;) {
        const bool after_gap = !plain.length || strchr(" \n", plain.bytes[plain.length - 1]);
        if (*at == '<' && at[1] != ' ') {
            const struct label tag = label_copy(at + 1, strcspn(at + 1, " >\x7F"));
            in_head = strcasecmp(tag.text, "head") == 0 ||
                      (in_head && strcasecmp(tag.text, "/head") != 0);
            if (spelling_among(spelling_word(tag.text).text, "p br div li tr") && plain.length) {
                plain.length -= after_gap;
                text_add(&plain, "\n");
            }
            at += strcspn(at, ">");
            at += *at == '>';
        } else if (in_head) {
            at++;
        } else if (*at == '&') {
            at = add_entity(&plain, at);
        } else {
            const bool blank = (unsigned char)*at <= ' ' || *at == '\x7F';
            text_add_bytes(&plain, blank ? " " : at, blank && after_gap ? 0 : 1);
            at++;
        }
    }
    note_add(task, NULL, text_string(&plain));
    text_free(&plain);
}

static void read_notes(struct p6_reader *reader)
{
    enum { LONGEST_NOTE = 20000 };
    static const enum p6_table_id sources[] = {P6_TASKMEMO, P6_TASKPROC};
    struct plan *plan = reader->outline.plan;
    for (int i = 0; i < COUNT(sources); i++) {
        EACH_RECORD (record, reader->file, sources[i]) {
            const int row = p6_row(reader, record, "task_id");
            struct task *task = row < 0 ? NULL : plan_change_task(plan, row);
            if (task && task->note && strnlen(task->note, LONGEST_NOTE) == LONGEST_NOTE) {
                import_omit(reader->outline.import, p6_position(record),
                            "a further note on '%s', whose notes are long already", task->name);
            } else if (task) {
                add_memo(task, p6_text(record, "task_memo"));
                note_add(task, p6_is(record, "complete_flag", "y") ? "Step, done" : "Step",
                         p6_text(record, "proc_name"));
            }
        }
    }
}

static void report(struct import *import, const struct omissions *all)
{
    if (all->late_as_possible.count) {
        import_omit(import, all->late_as_possible.at, "the constraint 'as late as possible', on %s",
                    tally_label(&all->late_as_possible).text);
    }
    if (all->forced_finish.count) {
        import_tell(import,
                    "a mandatory finish is kept as a due date, which links may overrun, on %s",
                    tally_label(&all->forced_finish).text);
    }
    if (all->undated.count) {
        import_omit(import, all->undated.at, "the progress of %s, for want of dates",
                    tally_label(&all->undated).text);
    }
    if (all->suspended.count) {
        import_omit(import, all->suspended.at, "the suspension of %s",
                    tally_label(&all->suspended).text);
    }
    if (all->timeless.count) {
        import_omit(import, all->timeless.at,
                    "the length of %s, with neither a duration nor dates; export Original Duration",
                    tally_label(&all->timeless).text);
    }
}

void p6_read_activities(struct p6_reader *reader)
{
    struct omissions omissions = {0};
    for (int row = 0; !reader->failed && row < reader->activity_count; row++) {
        struct p6_activity *activity = &reader->activities[row];
        if (!activity->record.table) {
            continue;
        }
        struct task *task = plan_change_task(reader->outline.plan, row);
        activity->length = read_length(reader, row, &omissions);
        note_add(task, "Activity", p6_text(activity->record, "task_code"));
        read_progress(reader, row, &omissions);
        if (!task->progress.stage) {
            task->not_before = p6_moment(reader, activity->record, "external_early_start_date");
            read_constraint(reader, row, "cstr_type", "cstr_date", &omissions);
            read_constraint(reader, row, "cstr_type2", "cstr_date2", &omissions);
        }
    }
    read_notes(reader);
    report(reader->outline.import, &omissions);
}
