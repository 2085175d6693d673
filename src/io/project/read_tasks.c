/* Tasks with their assignments, limits, progress and links. */
#include "io/project/read_tasks.h"

#include <math.h>
#include <stdlib.h>

struct task_source {
    const struct node *node;
    int *crew;
    int crew_count;
};

struct task_reader {
    struct mspdi_reader *reader;
    struct task_source *sources; /* by row */
    int count;
    bool own; /* crewplan wrote the file */
    struct moment worked_until;
    bool has_progress;
};

static void add_row(struct task_reader *tasks, const struct node *node)
{
    struct mspdi_reader *reader = tasks->reader;
    struct outline *outline = &reader->outline;
    const char *uid = xml_text(node, "UID");
    const int level = mspdi_code(reader, node, "OutlineLevel", 1);
    const bool is_project = (level == 0 || string_equal(xml_text(node, "ID"), "0")) &&
                            (mspdi_flag(node, "Summary", false) || string_equal(uid, "0"));
    const bool is_blank = !*xml_text(node, "Name") && !*xml_text(node, "Duration");
    if (is_project || is_blank || mspdi_flag(node, "IsNull", false)) {
        return;
    }
    if (*uid && names_find(&reader->tasks, uid) >= 0) {
        mspdi_refuse(reader, node, "two tasks have the UID '%.40s'", uid);
    }
    if (reader->failed || !outline_add(outline, xml_text(node, "Name"), MAX(level, 1), node->at)) {
        reader->failed = true;
        return;
    }
    struct outline_row *row = &outline->rows[tasks->count];
    if (*uid) {
        names_add(&reader->tasks, uid, tasks->count);
    }
    PUSH(tasks->sources, tasks->count, (struct task_source){.node = node});
    row->start = mspdi_instant(reader, node, "Start");
    row->finish = mspdi_instant(reader, node, "Finish");
    row->floats = tasks->own || !mspdi_flag(node, "Manual", false);
    row->dropped = !mspdi_flag(node, "Active", true) ||
                   (row->parent != NO_ROW && outline->rows[row->parent].dropped);
    if (row->dropped) {
        import_omit(reader->import, node->at, "the inactive task '%s'", xml_text(node, "Name"));
    }
}

static bool ever_together(const struct week *a, const struct week *b)
{
    for (int day = 0; day < WEEK_DAYS; day++) {
        for (int i = 0; i < a->days[day].count; i++) {
            for (int j = 0; j < b->days[day].count; j++) {
                const struct shift ours = a->days[day].shifts[i];
                const struct shift theirs = b->days[day].shifts[j];
                if (ours.from < theirs.to && theirs.from < ours.to) {
                    return true;
                }
            }
        }
    }
    return false;
}

/* MS Project lets people take turns at a task, where here they work on it together. */
static const struct member *find_stranger(const struct plan *plan, const struct task_source *source,
                                          int id)
{
    for (int i = 0; plan_member_index(plan, &plan->workers, id) >= 0 && i < source->crew_count;
         i++) {
        const struct member *other = plan_member(plan, source->crew[i]);
        if (plan_member_index(plan, &plan->workers, other->id) >= 0 &&
            !ever_together(plan_week(plan, other), plan_week(plan, plan_member(plan, id)))) {
            return other;
        }
    }
    return NULL;
}

static void read_assignment(struct task_reader *tasks, const struct node *node)
{
    struct mspdi_reader *reader = tasks->reader;
    const struct plan *plan = reader->outline.plan;
    const int row = names_find(&reader->tasks, xml_text(node, "TaskUID"));
    const int id = names_find(&reader->resources, xml_text(node, "ResourceUID"));
    if (row < 0 || row >= tasks->count || id <= 0) {
        return;
    }
    struct task_source *source = &tasks->sources[row];
    const char *task = plan->tasks[row]->name;
    const char *name = plan_member(plan, id)->name;
    const struct member *stranger = tasks->own ? NULL : find_stranger(plan, source, id);
    const double units = mspdi_number(reader, node, "Units", 1);
    if (outline_is_summary(&reader->outline, row)) {
        import_omit(reader->import, node->at, "the assignment of '%s' to the summary '%s'", name,
                    task);
    } else if (stranger) {
        import_omit(reader->import, node->at,
                    "the assignment of '%s' to '%s', being never at work with '%s'; split the task "
                    "to give each a part",
                    name, task, stranger->name);
    } else if (source->crew_count < WORKER_LIMIT + RESOURCE_LIMIT) {
        PUSH(source->crew, source->crew_count, id);
        if (units != 1) {
            import_omit(reader->import, node->at, "that '%s' gives '%s' %g%%; it holds them fully",
                        name, task, 100 * units);
        }
    }
}

static void read_limits(struct mspdi_reader *reader, const struct node *node, struct task *task,
                        bool summary)
{
    static const char *const names[] = {[AS_LATE_AS_POSSIBLE] = "as late as possible",
                                        [MUST_START_ON] = "must start on",
                                        [MUST_FINISH_ON] = "must finish on, kept as a due date",
                                        [START_NO_LATER] = "start no later than",
                                        [FINISH_NO_EARLIER] = "finish no earlier than"};
    const int type = mspdi_code(reader, node, "ConstraintType", AS_SOON_AS_POSSIBLE);
    const struct moment as_start = mspdi_moment(reader, node, "ConstraintDate", DAY_START);
    const struct moment as_end = mspdi_moment(reader, node, "ConstraintDate", DAY_END);
    task->due = mspdi_moment(reader, node, "Deadline", DAY_END);
    if ((type == FINISH_NO_LATER || type == MUST_FINISH_ON) && as_end.kind &&
        (!task->due.kind || as_end.value < task->due.value)) {
        task->due = as_end;
    }
    if (type == START_NO_EARLIER) {
        task->not_before = as_start;
    } else if (type == MUST_START_ON && !summary) {
        task->pin_start = as_start;
    } else if (type > 0 && type < COUNT(names)) {
        import_omit(reader->import, node->at, "the constraint of '%s': %s", task->name,
                    names[type]);
    }
}

static struct moment first_given(struct moment wanted, struct moment otherwise)
{
    return wanted.kind ? wanted : otherwise;
}

static void read_progress(struct task_reader *tasks, int row, struct task *task, double minutes)
{
    struct mspdi_reader *reader = tasks->reader;
    const struct node *node = tasks->sources[row].node;
    const struct outline_row *dates = &reader->outline.rows[row];
    const double percent = CLAMP(mspdi_number(reader, node, "PercentComplete", 0), 0, 100);
    const struct moment started = mspdi_instant(reader, node, "ActualStart");
    const struct moment ended = mspdi_instant(reader, node, "ActualFinish");
    struct progress progress = {.worker = task->time_count ? task->times[0].worker : 0,
                                .start = first_given(started, dates->start)};
    if (percent == 100 || ended.kind) {
        progress.stage = STAGE_DONE;
        progress.end = first_given(ended, dates->finish);
    } else if (started.kind || (percent > 0 && minutes > 0)) {
        double left = mspdi_duration(reader, node, "RemainingDuration");
        if (left < 0 || (left >= minutes && percent > 0)) {
            left = minutes * (100 - percent) / 100;
        }
        progress.stage = STAGE_STARTED;
        progress.left = mspdi_length(reader, left, 0).amount;
    }
    if (progress.stage &&
        (!progress.start.kind || (progress.stage == STAGE_DONE && !progress.end.kind))) {
        import_omit(reader->import, node->at, "the progress of '%s', which has no dates",
                    task->name);
        return;
    }
    if (progress.stage == STAGE_STARTED) {
        const struct moment until =
            first_given(mspdi_instant(reader, node, "Stop"), progress.start);
        const struct moment latest = until.value > progress.start.value ? until : progress.start;
        if (!tasks->worked_until.kind || latest.value > tasks->worked_until.value) {
            tasks->worked_until = latest;
        }
    }
    if (progress.stage) {
        task->progress = progress;
        tasks->has_progress = true;
    }
}

static void read_task(struct task_reader *tasks, int row)
{
    struct mspdi_reader *reader = tasks->reader;
    const struct task_source *source = &tasks->sources[row];
    const struct node *node = source->node;
    struct task *task = plan_change_task(reader->outline.plan, row);
    const bool summary = outline_is_summary(&reader->outline, row);
    double minutes = mspdi_duration(reader, node, "Duration");
    if (minutes < 0 && !summary && !mspdi_flag(node, "Milestone", false)) {
        import_omit(reader->import, node->at,
                    "the length of '%s', which has none and is a milestone", task->name);
    }
    minutes = MAX(minutes, 0);
    const struct length length =
        mspdi_length(reader, minutes, mspdi_code(reader, node, "DurationFormat", 0));
    read_limits(reader, node, task, summary);
    if (summary) {
        task->amount = length.amount;
        if (*xml_text(node, "Notes")) {
            import_omit(reader->import, node->at, "the note of the summary '%s'", task->name);
        }
        return;
    }
    const char *calendar = xml_text(node, "CalendarUID");
    const int index = names_find(&reader->calendars, calendar);
    if (index >= 0 && !string_equal(calendar, xml_text(reader->project, "CalendarUID"))) {
        import_omit(reader->import, node->at, "the calendar '%s' of the task '%s'",
                    xml_text(reader->calendar_nodes[index], "Name"), task->name);
    }
    if (mspdi_number(reader, node, "FixedCost", 0) > 0) {
        import_omit(reader->import, node->at, "the fixed cost of '%s'", task->name);
    }
    if (xml_child(node, "Baseline")) {
        import_omit(reader->import, node->at, "the baseline of '%s'", task->name);
    }
    string_replace(&task->note, xml_text(node, "Notes"));
    reader->failed =
        reader->failed ||
        !outline_staff(&reader->outline, task, outline_working_time(&reader->outline, length, task),
                       source->crew, source->crew_count);
    read_progress(tasks, row, task, minutes);
}

static void read_link(struct mspdi_reader *reader, const struct node *node, int row)
{
    const int from = names_find(&reader->tasks, xml_text(node, "PredecessorUID"));
    const int code = mspdi_code(reader, node, "Type", mspdi_link_code(LINK_FS));
    const int format = mspdi_code(reader, node, "LagFormat", 0) % FORMAT_ESTIMATED;
    const double lag = mspdi_number(reader, node, "LinkLag", 0);
    struct length length = mspdi_length(reader, lag / TENTHS, format);
    int type = LINK_FS;
    while (type <= LINK_SF && mspdi_link_code((enum link_type)type) != code) {
        type++;
    }
    if (type > LINK_SF) {
        mspdi_refuse(reader, node, "a link's <Type> is 0 to 3, not %d", code);
    }
    if (from < 0 || mspdi_flag(node, "CrossProject", false)) {
        import_omit(reader->import, node->at,
                    "a link into '%s' from a task that is not in the file",
                    reader->outline.plan->tasks[row]->name);
        return;
    }
    if (format == FORMAT_PERCENT || format == FORMAT_PERCENT + 1) {
        length = (struct length){.amount.value = (int32_t)llround(
                                     CLAMP(lag, -DECIMAL_LIMIT, DECIMAL_LIMIT) * DECIMAL_ONE),
                                 .elapsed = format != FORMAT_PERCENT,
                                 .percent = true};
    }
    reader->failed =
        reader->failed ||
        !outline_link(&reader->outline, from, row, (enum link_type)type, lag != 0 ? &length : NULL);
}

static void settle_now(const struct task_reader *tasks)
{
    struct mspdi_reader *reader = tasks->reader;
    struct moment now = mspdi_moment(reader, reader->project, "StatusDate", DAY_START);
    if (tasks->worked_until.kind && (!now.kind || now.value < tasks->worked_until.value)) {
        now = tasks->worked_until;
    }
    if (now.kind && (tasks->has_progress || tasks->own)) {
        plan_change_site(reader->outline.plan)->now = now;
        import_tell(reader->import, "the work that is left goes on from %s",
                    moment_label(now).text);
    }
}

/* The file's own dates, which the plan shows for as long as they keep its rules. */
static void store_schedule(const struct outline *outline)
{
    struct bookings *bookings = bookings_new(outline->row_count);
    for (int i = 0; i < outline->row_count; i++) {
        const struct outline_row *row = &outline->rows[i];
        const struct task *task = outline->plan->tasks[i];
        if (!row->dropped && !outline_is_summary(outline, i) && row->start.kind &&
            row->finish.kind) {
            bookings->items[bookings->count++] =
                (struct booking){.task = task->id,
                                 .worker = task->time_count ? task->times[0].worker : 0,
                                 .start = row->start,
                                 .end = row->finish};
        }
    }
    bookings_replace(&outline->plan->schedule, bookings);
    if (!bookings->count) {
        bookings_replace(&outline->plan->schedule, NULL);
    }
}

void mspdi_read_tasks(struct mspdi_reader *reader)
{
    struct task_reader tasks = {
        .reader = reader, .own = string_equal(xml_text(reader->project, "Author"), MSPDI_AUTHOR)};
    EACH_ELEMENT (node, xml_child(reader->project, "Tasks"), "Task") {
        add_row(&tasks, node);
    }
    EACH_ELEMENT (node, xml_child(reader->project, "Assignments"), "Assignment") {
        read_assignment(&tasks, node);
    }
    for (int row = 0; !reader->failed && row < tasks.count; row++) {
        if (!reader->outline.rows[row].dropped) {
            read_task(&tasks, row);
        }
    }
    for (int row = 0; row < tasks.count; row++) {
        EACH_ELEMENT (node, tasks.sources[row].node, "PredecessorLink") {
            read_link(reader, node, row);
        }
        free(tasks.sources[row].crew);
    }
    settle_now(&tasks);
    store_schedule(&reader->outline);
    free(tasks.sources);
}
