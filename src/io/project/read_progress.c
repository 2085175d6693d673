#include "io/project/read_progress.h"

#include <math.h>

static struct moment first_given(struct moment wanted, struct moment otherwise)
{
    return wanted.kind ? wanted : otherwise;
}

static struct moment later_of(struct moment a, struct moment b)
{
    return b.kind && (!a.kind || b.value > a.value) ? b : a;
}

/* In minutes. Files give any of three figures, and some leave the first at 0 or at the whole. */
static double work_left(struct mspdi_reader *reader, const struct mspdi_source *source)
{
    const double minutes = MAX(source->minutes, 0);
    const double remaining = mspdi_duration(reader, source->node, "RemainingDuration");
    const double actual = mspdi_duration(reader, source->node, "ActualDuration");
    const double percent = mspdi_number(reader, source->node, "PercentComplete", 0);
    if (remaining >= (reader->own ? 0 : 1) &&
        (remaining < minutes || (actual <= 0 && percent <= 0))) {
        return remaining;
    }
    return actual > 0 && (actual < minutes || percent <= 0)
               ? MAX(minutes - actual, 0)
               : minutes * (100 - CLAMP(percent, 0, 100)) / 100;
}

void mspdi_read_progress(struct mspdi_reader *reader, int row)
{
    const struct mspdi_source *source = &reader->sources[row];
    const struct node *node = source->node;
    const struct outline_row *dates = &reader->outline.rows[row];
    struct task *task = plan_change_task(reader->outline.plan, row);
    const double percent = mspdi_number(reader, node, "PercentComplete", 0);
    const struct moment started = mspdi_instant(reader, node, "ActualStart");
    const struct moment ended = mspdi_instant(reader, node, "ActualFinish");
    const double left = work_left(reader, source);
    struct progress progress = {.start = first_given(started, dates->start)};
    if (percent >= 100 || ended.kind) {
        progress.stage = STAGE_DONE;
        progress.end = first_given(ended, dates->finish);
    } else if (started.kind ||
               (source->minutes > 0 &&
                (percent > 0 || mspdi_duration(reader, node, "ActualDuration") > 0))) {
        progress.stage = STAGE_STARTED;
        progress.left = mspdi_length(reader, left, 0).amount;
    }
    if (progress.stage == STAGE_DONE && progress.start.kind && !progress.end.kind) {
        const tick start = moment_tick(progress.start, &reader->base, DAY_START);
        const tick end = calendar_after(mspdi_task_calendar(reader, row), start,
                                        llround(MAX(source->minutes, 0)));
        progress.end = moment_from_tick(MAX(end, start), &reader->base);
    }
    if (progress.stage && !progress.start.kind) {
        import_omit(reader->import, node->at, "the progress of '%s', which has no dates",
                    task->name);
    } else if (progress.stage) {
        task->progress = progress;
    }
}

/*
 * MS Project works the rest of a task from where its done part ends, or from where it resumes after
 * a split. A plan works it from `now`, so the time between is still to come.
 */
static void keep_finish(struct mspdi_reader *reader, int row, tick now)
{
    const struct mspdi_source *source = &reader->sources[row];
    const struct calendar *calendar = mspdi_task_calendar(reader, row);
    const struct timebase *base = &reader->base;
    struct task *task = plan_change_task(reader->outline.plan, row);
    const struct moment stop = mspdi_instant(reader, source->node, "Stop");
    const struct moment resume = mspdi_instant(reader, source->node, "Resume");
    const tick left = amount_ticks(task->progress.left, base, WORKING_TIME);
    const tick start = moment_tick(task->progress.start, base, DAY_START);
    const tick stopped =
        stop.kind ? moment_tick(stop, base, DAY_START)
                  : calendar_after(calendar, start, MAX(llround(source->minutes) - left, 0));
    const tick resumed = resume.kind ? MAX(moment_tick(resume, base, DAY_START), stopped) : stopped;
    const tick ahead = calendar_work(calendar, now, resumed);
    if (ahead <= 0) {
        return;
    }
    task->progress.left = mspdi_length(reader, (double)(left + ahead), 0).amount;
    if (calendar_work(calendar, MAX(stopped, now), resumed) > 0) {
        import_omit(reader->import, task->at,
                    "that '%s' is split until %s; it is worked through the gap, to the same finish",
                    task->name, moment_label(resume).text);
    } else {
        import_tell(reader->import, "'%s' is reported done up to %s, so that part is still to come",
                    task->name, moment_label(moment_from_tick(stopped, base)).text);
    }
}

static void tell_now(const struct mspdi_reader *reader, struct moment now)
{
    const tick from = moment_tick(now, &reader->base, DAY_START);
    int overdue = 0;
    for (int row = 0; row < reader->source_count; row++) {
        const struct outline_row *dates = &reader->outline.rows[row];
        const struct progress *progress = &reader->outline.plan->tasks[row]->progress;
        if (progress->stage == STAGE_STARTED && dates->finish.kind) {
            overdue += calendar_work(mspdi_task_calendar(reader, row), from,
                                     moment_tick(dates->finish, &reader->base, DAY_END)) <
                       amount_ticks(progress->left, &reader->base, WORKING_TIME);
        } else if (!progress->stage && mspdi_is_task(reader, row)) {
            overdue += dates->start.kind && dates->start.value < now.value;
        }
    }
    import_tell(reader->import, "the work that is left goes on from %s%s", moment_label(now).text,
                overdue ? label_of(", which puts %s behind the file's dates",
                                   label_count(overdue, "task").text)
                              .text
                        : "");
}

void mspdi_settle_now(struct mspdi_reader *reader)
{
    struct plan *plan = reader->outline.plan;
    const struct moment status = mspdi_moment(reader, reader->project, "StatusDate", DAY_START);
    struct moment last_start = {0};
    struct moment last_stop = {0};
    bool has_progress = false;
    for (int row = 0; row < reader->source_count; row++) {
        const struct progress *progress = &plan->tasks[row]->progress;
        has_progress |= progress->stage != STAGE_WAITING;
        if (progress->stage == STAGE_STARTED) {
            last_start = later_of(last_start, progress->start);
            last_stop =
                later_of(last_stop, mspdi_instant(reader, reader->sources[row].node, "Stop"));
        }
    }
    const struct moment now = later_of(first_given(status, last_stop), last_start);
    if (status.kind && !has_progress && !reader->own) {
        import_omit(reader->import, xml_child(reader->project, "StatusDate")->at,
                    "the status date, since no progress is recorded");
        return;
    }
    if (!now.kind) {
        return;
    }
    if (status.kind && now.value > status.value) {
        import_omit(reader->import, xml_child(reader->project, "StatusDate")->at,
                    "the status date, %s, since work is recorded as begun after it",
                    moment_label(status).text);
    }
    plan_change_site(plan)->now = now;
    tell_now(reader, now);
    for (int row = 0; !reader->own && row < reader->source_count; row++) {
        if (plan->tasks[row]->progress.stage == STAGE_STARTED) {
            keep_finish(reader, row, moment_tick(now, &reader->base, DAY_START));
        }
    }
}
