/* The outline of tasks, with their lengths and links. */
#include "io/project/read_tasks.h"

#include "io/project/read_assignments.h"
#include "io/project/read_bookings.h"
#include "io/project/read_calendars.h"
#include "io/project/read_limits.h"
#include "io/project/read_progress.h"

#include <math.h>
#include <stdlib.h>

static void add_row(struct mspdi_reader *reader, const struct node *node)
{
    struct outline *outline = &reader->outline;
    const char *uid = xml_text(node, "UID");
    const int level = mspdi_code(reader, node, "OutlineLevel", 1);
    const bool is_project = (level == 0 || string_equal(xml_text(node, "ID"), "0")) &&
                            (mspdi_flag(node, "Summary", false) || string_equal(uid, "0"));
    const bool is_blank = !*xml_text(node, "Name") && !*xml_text(node, "Duration");
    if (is_project && mspdi_number(reader, node, "FixedCost", 0) != 0) {
        import_omit(reader->import, node->at, "the fixed cost of the project as a whole");
    }
    if (is_project || is_blank || mspdi_flag(node, "IsNull", false)) {
        return;
    }
    if (*uid && names_find(&reader->task_uids, uid) >= 0) {
        mspdi_refuse(reader, node, "two tasks have the UID '%.40s'", uid);
    }
    if (reader->failed || !outline_add(outline, xml_text(node, "Name"), MAX(level, 1), node->at)) {
        reader->failed = true;
        return;
    }
    struct outline_row *row = &outline->rows[reader->source_count];
    if (*uid) {
        names_add(&reader->task_uids, uid, reader->source_count);
    }
    PUSH(reader->sources, reader->source_count,
         (struct mspdi_source){.node = node, .minutes = mspdi_duration(reader, node, "Duration")});
    row->start = mspdi_instant(reader, node, "Start");
    row->finish = mspdi_instant(reader, node, "Finish");
    if (mspdi_flag(node, "Manual", false) && !row->start.kind) {
        row->start = mspdi_instant(reader, node, "ManualStart");
        row->finish = mspdi_instant(reader, node, "ManualFinish");
    }
    /* A start with no finish was typed, since a scheduler gives both. */
    row->floats = reader->own || (row->finish.kind && !mspdi_flag(node, "Manual", false));
    row->dropped = !mspdi_flag(node, "Active", true) ||
                   (row->parent != NO_ROW && outline->rows[row->parent].dropped);
    if (row->dropped) {
        import_omit(reader->import, node->at, "the inactive task '%s'", xml_text(node, "Name"));
    }
}

/* The task's working time from the file's start to its finish, or 0. */
static tick work_between_dates(const struct mspdi_reader *reader, int row)
{
    const struct outline_row *dates = &reader->outline.rows[row];
    if (!dates->start.kind || !dates->finish.kind) {
        return 0;
    }
    const tick work = calendar_work(mspdi_task_calendar(reader, row),
                                    moment_tick(dates->start, &reader->base, DAY_START),
                                    moment_tick(dates->finish, &reader->base, DAY_END));
    return CLAMP(work, 0, DATED_LIMIT);
}

/* Gives the new length in words. */
static struct label set_length(struct mspdi_reader *reader, int row, tick minutes, int format)
{
    struct task *task = plan_change_task(reader->outline.plan, row);
    struct amount *amount = task->time_count ? &task->times[0].amount : &task->amount;
    reader->sources[row].minutes = (double)minutes;
    *amount = mspdi_length(reader, (double)minutes, format).amount;
    return length_label(minutes, &reader->base,
                        task->staffing == STAFF_ELAPSED ? CLOCK_TIME : WORKING_TIME);
}

/* A task has no calendar and no gaps of its own, so where the file's has, its dates are kept. */
static void fit_length(struct mspdi_reader *reader, int row, const char *calendar, int format)
{
    const struct mspdi_source *source = &reader->sources[row];
    const struct task *task = reader->outline.plan->tasks[row];
    const tick work = work_between_dates(reader, row);
    /* Other programs' dates may be loose, but MS Project, which writes this, means them. */
    const bool is_computed = xml_child(source->node, "EarlyStart") &&
                             !mspdi_flag(source->node, "Manual", false) &&
                             !xml_child(source->node, "ActualStart");
    if (source->minutes < 0 && work) {
        import_tell(reader->import, "'%s' has no duration, so it takes the %s between its dates",
                    task->name, set_length(reader, row, work, format).text);
    } else if (source->minutes < 0) {
        import_omit(reader->import, task->at,
                    "the length of '%s', which has none and is a milestone", task->name);
    } else if (calendar && work && work != llround(source->minutes)) {
        import_omit(reader->import, task->at,
                    "the calendar '%s' of '%s', which takes %s instead to keep its dates", calendar,
                    task->name, set_length(reader, row, work, format).text);
    } else if (calendar) {
        import_omit(reader->import, task->at, "the calendar '%s' of the task '%s'", calendar,
                    task->name);
    } else if (is_computed && (double)work >= source->minutes + HOUR) {
        import_omit(reader->import, task->at,
                    "that '%s' is split; it takes %s, gaps included, to keep its finish",
                    task->name, set_length(reader, row, work, format).text);
    } else if (is_computed && work && (double)work <= source->minutes - HOUR &&
               source->assignment_count > 1) {
        import_omit(reader->import, task->at,
                    "that the people of '%s' work in turns; it takes %s, to keep its dates",
                    task->name, set_length(reader, row, work, format).text);
    }
}

static void read_summary(struct mspdi_reader *reader, int row)
{
    const struct mspdi_source *source = &reader->sources[row];
    struct task *task = plan_change_task(reader->outline.plan, row);
    const int format = mspdi_code(reader, source->node, "DurationFormat", 0);
    task->amount = mspdi_length(reader, MAX(source->minutes, 0), format).amount;
    mspdi_staff_summary(reader, row);
    if (*xml_text(source->node, "Notes")) {
        import_omit(reader->import, task->at, "the note of the summary '%s'", task->name);
    }
}

static void read_task(struct mspdi_reader *reader, int row)
{
    struct mspdi_source *source = &reader->sources[row];
    const char *calendar = NULL;
    const enum task_hours hours = mspdi_task_hours(reader, source->node, &calendar);
    const bool is_timeless =
        source->minutes < 0 ? mspdi_flag(source->node, "Milestone", false) : source->minutes == 0;
    const bool never_stops =
        hours == HOURS_ROUND_THE_CLOCK && !is_timeless && !mspdi_has_people(source);
    const int format =
        never_stops ? FORMAT_ELAPSED_HOURS : mspdi_code(reader, source->node, "DurationFormat", 0);
    struct length length = mspdi_length(reader, MAX(source->minutes, 0), format);
    length.elapsed &= !is_timeless || !mspdi_has_people(source);
    string_replace(&plan_change_task(reader->outline.plan, row)->note,
                   xml_text(source->node, "Notes"));
    mspdi_staff(reader, row, length);
    if (!is_timeless && !reader->own) {
        fit_length(reader, row, hours == HOURS_OF_SITE || length.elapsed ? NULL : calendar, format);
    }
    mspdi_read_progress(reader, row);
}

static void read_link(struct mspdi_reader *reader, const struct node *node, int row)
{
    const int from = names_find(&reader->task_uids, xml_text(node, "PredecessorUID"));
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

void mspdi_read_tasks(struct mspdi_reader *reader)
{
    reader->compiled = calendar_cache_new(reader->outline.plan);
    EACH_ELEMENT (node, xml_child(reader->project, "Tasks"), "Task") {
        add_row(reader, node);
    }
    mspdi_list_assignments(reader);
    for (int row = 0; !reader->failed && row < reader->source_count; row++) {
        if (!reader->outline.rows[row].dropped) {
            (outline_is_summary(&reader->outline, row) ? read_summary : read_task)(reader, row);
            mspdi_read_limits(reader, row);
        }
    }
    for (int row = 0; row < reader->source_count; row++) {
        EACH_ELEMENT (node, reader->sources[row].node, "PredecessorLink") {
            read_link(reader, node, row);
        }
        free(reader->sources[row].assignments);
    }
    if (!reader->failed) {
        mspdi_settle_now(reader);
        mspdi_read_bookings(reader);
    }
    free(reader->sources);
    calendar_cache_free(reader->compiled);
}
