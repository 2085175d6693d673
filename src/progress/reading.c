#include "progress/reading.h"

#include "editors/phrase.h"
#include "plan/spoken.h"
#include "progress/record.h"
#include "progress/tick_off.h"
#include "study/gang.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct reader {
    const struct plan *plan;
    const struct timebase *base;
    struct mode mode;
    tick now;
    struct span known; /* as recorded, or else as scheduled */
};

static struct reader reader_of(const struct plan *plan, const struct outcome *outcome, int task)
{
    const struct problem *problem = outcome->problem;
    const struct slot *slot = &outcome->slots[task];
    return (struct reader){plan, &problem->base, slot_mode(problem, task, slot),
                           moment_tick(plan->site->now, &problem->base, DAY_START),
                           plan->tasks[task]->progress.stage
                               ? record_span(plan, plan->tasks[task])
                               : (struct span){slot->start, slot->end}};
}

static bool is_time_of_day(const char *typed)
{
    return isdigit((unsigned char)*typed) && !typed[strspn(typed, "0123456789: apm")] &&
           strpbrk(typed, ":m");
}

/* A time alone is on the day of `near`, and a day alone is its first or its last working minute. */
static bool read_past(const struct reader *reader, const char *typed, tick near, enum day_edge edge,
                      tick *at, struct error *error)
{
    const struct calendar *calendar = reader->mode.calendar;
    struct speaker speaker = spoken_past_speaker(reader->plan, typed);
    struct moment moment;
    if (is_time_of_day(typed)) {
        speaker.anchor = reader->base->origin + MIN(near, reader->now - 1);
    }
    if (!spoken_moment(typed, &speaker, &moment, error)) {
        return false;
    }
    *at = moment_tick(moment, reader->base, DAY_START);
    if (moment.kind == MOMENT_DATE && *at < reader->now) {
        const tick evening = MIN(*at + DAY, reader->now);
        if (calendar_work(calendar, *at, evening)) {
            *at = edge == DAY_START ? calendar_next_working(calendar, *at)
                                    : calendar_after(calendar, evening, 0);
        } else if (edge == DAY_END) {
            *at = evening;
        }
    }
    return *at <= reader->now ||
           fail(error, "%s is still to come, as the plan stands at %s",
                tick_label(*at, reader->base).text, tick_label(reader->now, reader->base).text);
}

static bool read_span(const struct reader *reader, const char *first, const char *last,
                      struct span *span, struct error *error)
{
    const struct calendar *calendar = reader->mode.calendar;
    *span = reader->known;
    if ((first && !read_past(reader, first, span->start, DAY_START, &span->start, error)) ||
        !read_past(reader, last, first ? span->start : span->end - 1, DAY_END, &span->end, error)) {
        return false;
    }
    if (!first && span->start == reader->known.end) {
        span->start = span->end;
    } else if (!first && span->start >= span->end) {
        const tick count = calendar_count(calendar, span->end) - reader->mode.work;
        span->start = MIN(MAX(calendar_instant(calendar, count), 0), span->end);
    }
    return span->start <= span->end || fail(error, "that ends before it starts");
}

/* Another time does not undo what is on record about who did it. */
static void keep_people(const struct task *task, struct progress *record)
{
    if (task->progress.stage != STAGE_WAITING) {
        record->worker = task->progress.worker;
        record->helpers = task->progress.helpers;
    }
}

bool reading_done(const struct plan *plan, const struct outcome *outcome, int task,
                  const char *typed, struct progress *record, struct error *error)
{
    const struct reader reader = reader_of(plan, outcome, task);
    char *first = string_trimmed(typed, strlen(typed));
    const char *last = phrase_cut(first, " to ");
    struct span span = {0};
    const bool read = (*first || fail(error, "say when it ended")) &&
                      read_span(&reader, last ? first : NULL,
                                last ? string_skip_blanks(last) : first, &span, error);
    free(first);
    *record = progress_done(outcome, task, span);
    keep_people(plan->tasks[task], record);
    return read;
}

bool reading_started(const struct plan *plan, const struct outcome *outcome, int task,
                     const char *typed, struct progress *record, struct error *error)
{
    const struct reader reader = reader_of(plan, outcome, task);
    const bool is_elapsed = gang_is_elapsed(outcome->problem, task);
    char *length = string_trimmed(typed, strlen(typed));
    const char *since = phrase_cut(length, " since ");
    struct amount left = {0};
    tick start = MIN(reader.known.start, reader.now);
    const bool read =
        (*length || fail(error, "say how much is left")) &&
        phrase_length(length, reader.base, &left, error) &&
        (left.value || fail(error, "with nothing left it is done; Esc and then x says when")) &&
        (!since || read_past(&reader, string_skip_blanks(since), start, DAY_START, &start, error));
    free(length);
    *record = progress_started(outcome, task, start, amount_ticks(left, reader.base, CLOCK_TIME));
    keep_people(plan->tasks[task], record);
    if (!is_elapsed) {
        record->left = left;
    }
    return read;
}

void reading_tell(const struct progress *record, const struct timebase *base, struct text *out)
{
    const struct label start = tick_label(moment_tick(record->start, base, DAY_START), base);
    if (record->stage == STAGE_DONE) {
        text_addf(out, "Done from %s to %s", start.text,
                  tick_label(moment_tick(record->end, base, DAY_END), base).text);
    } else {
        text_addf(out, "Under way since %s, with %s left", start.text,
                  amount_label(record->left).text);
    }
}
