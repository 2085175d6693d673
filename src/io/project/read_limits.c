#include "io/project/read_limits.h"

/* The moment so much of the task's work after another, or before it. */
static struct moment moved_by_work(const struct mspdi_reader *reader, int row, struct moment from,
                                   bool forward)
{
    const struct calendar *calendar = mspdi_task_calendar(reader, row);
    const tick work = (tick)MAX(reader->sources[row].minutes, 0);
    const tick at = moment_tick(from, &reader->base, forward ? DAY_START : DAY_END);
    if (!from.kind || !work) {
        return from;
    }
    return moment_from_tick(forward
                                ? calendar_after(calendar, at, work)
                                : calendar_instant(calendar, calendar_count(calendar, at) - work),
                            &reader->base);
}

static void hold_until(struct task *task, struct moment start)
{
    if (start.kind && (!task->not_before.kind || start.value > task->not_before.value)) {
        task->not_before = start;
    }
}

static void make_due(struct task *task, struct moment end, const struct timebase *base)
{
    if (end.kind && (!task->due.kind ||
                     moment_tick(end, base, DAY_END) < moment_tick(task->due, base, DAY_END))) {
        task->due = end;
    }
}

/* For what moves a task in MS Project by rules that a plan does not have. */
static void keep_start(struct mspdi_reader *reader, int row, const char *cause)
{
    struct task *task = plan_change_task(reader->outline.plan, row);
    const struct moment start = reader->outline.rows[row].start;
    if (start.kind) {
        hold_until(task, start);
        import_tell(reader->import, "'%s' %s, so its start is kept as not_before", task->name,
                    cause);
    } else {
        import_omit(reader->import, task->at, "that '%s' %s, since it has no start", task->name,
                    cause);
    }
}

static void read_summary_limit(struct mspdi_reader *reader, struct task *task, int type)
{
    static const char *const names[] = {[AS_LATE_AS_POSSIBLE] = "as late as possible",
                                        [MUST_START_ON] = "must start on, kept as not_before",
                                        [MUST_FINISH_ON] = "must finish on, kept as a due date",
                                        [START_NO_LATER] = "start no later than",
                                        [FINISH_NO_EARLIER] = "finish no earlier than"};
    if (type > 0 && type < COUNT(names) && names[type]) {
        import_omit(reader->import, task->at, "the constraint of the summary '%s': %s", task->name,
                    names[type]);
    }
}

void mspdi_read_limits(struct mspdi_reader *reader, int row)
{
    const struct node *node = reader->sources[row].node;
    struct task *task = plan_change_task(reader->outline.plan, row);
    const bool summary = outline_is_summary(&reader->outline, row);
    const int type = mspdi_code(reader, node, "ConstraintType", AS_SOON_AS_POSSIBLE);
    const struct moment as_start = mspdi_moment(reader, node, "ConstraintDate", DAY_START);
    const struct moment as_end = mspdi_moment(reader, node, "ConstraintDate", DAY_END);
    task->due = mspdi_moment(reader, node, "Deadline", DAY_END);
    if (type == FINISH_NO_LATER || type == MUST_FINISH_ON) {
        make_due(task, as_end, &reader->base);
    }
    if (type == START_NO_EARLIER || (type == MUST_START_ON && summary)) {
        hold_until(task, as_start);
    }
    if (summary) {
        read_summary_limit(reader, task, type);
        return;
    }
    if (type == MUST_START_ON) {
        task->pin_start = as_start;
    } else if (type == START_NO_LATER) {
        make_due(task, moved_by_work(reader, row, as_start, true), &reader->base);
    } else if (type == FINISH_NO_EARLIER || type == MUST_FINISH_ON) {
        hold_until(task, moved_by_work(reader, row, as_end, false));
    }
    if (task->progress.stage || task->pin_start.kind) {
        return;
    }
    if (type == AS_LATE_AS_POSSIBLE) {
        keep_start(reader, row, "is as late as possible");
    } else if (mspdi_number(reader, node, "LevelingDelay", 0) > 0) {
        keep_start(reader, row, "has a levelling delay");
    }
}
