#include "io/outline/finish.h"

#include "io/outline/groups.h"
#include "io/outline/possible.h"
#include "io/outline/start_to_finish.h"
#include "plan/validate.h"

#include <stdlib.h>

/* By the file's own dates, and generously: weekends, holidays and levelling all leave gaps. */
static bool links_explain_start(const struct outline *outline, int index)
{
    enum { LONGEST_GAP = 14 * DAY };
    const struct plan *plan = outline->plan;
    const struct timebase base = plan_timebase(plan);
    const struct task *task = plan->tasks[index];
    for (int i = 0; i < task->link_count; i++) {
        const int from = plan_task_index(plan, task->links[i].task);
        const struct task *other = plan->tasks[from];
        const struct outline_row *row = &outline->rows[from];
        const tick length = amount_ticks(other->time_count ? other->times[0].amount : other->amount,
                                         &base, WORKING_TIME);
        /* An hour's work takes less than five by the clock. */
        const int64_t end = row->finish.kind ? row->finish.value : row->start.value + 5 * length;
        if (!row->start.kind || task->links[i].gap != GAP_NONE ||
            outline->rows[index].start.value <= end + LONGEST_GAP) {
            return true;
        }
    }
    return false;
}

/* With no link to explain a late start, the date itself is what its owner wants. */
static void keep_late_starts(struct outline *outline)
{
    const struct moment start = outline->plan->site->start;
    int count = 0;
    for (int i = 0; start.kind && i < outline->row_count; i++) {
        const struct outline_row *row = &outline->rows[i];
        struct task *task = plan_change_task(outline->plan, i);
        if (!row->floats && !row->dropped && !outline_is_summary(outline, i) &&
            !links_explain_start(outline, i) && !task->not_before.kind && !task->pin_start.kind &&
            !task->progress.stage && row->start.kind &&
            date_day_of(row->start.value) > date_day_of(start.value)) {
            if (task->link_count) {
                import_omit(outline->import, task->at,
                            "the start of '%s', %s, which is weeks after its links allow; set "
                            "not_before to keep it",
                            task->name, moment_label(row->start).text);
            } else {
                task->not_before = row->start;
                count++;
            }
        }
    }
    if (count) {
        import_tell(outline->import,
                    "kept the late start of %s that no link explains, as not_before",
                    label_count(count, "task").text);
    }
}

static void drop_summaries(struct outline *outline)
{
    int summaries = 0;
    for (int i = outline->row_count - 1; i >= 0; i--) {
        summaries += outline_is_summary(outline, i);
        if (outline_is_summary(outline, i) || outline->rows[i].dropped) {
            plan_drop_task(outline->plan, i);
        }
    }
    const struct plan *plan = outline->plan;
    struct text counts = {0};
    text_addf(&counts, "%s, %s, %s", label_count(plan->task_count, "task").text,
              label_count(outline->link_count, "link").text,
              label_count(plan->workers.count, "worker").text);
    if (summaries) {
        text_addf(&counts, "; %s read as groups", label_count(summaries, "summary row").text);
    }
    if (summaries && plan_link_count(plan) != outline->link_count) {
        text_addf(&counts, ", whose links pass to their tasks and make %d in all",
                  plan_link_count(plan));
    }
    import_tell(outline->import, "found %s", text_string(&counts));
    text_free(&counts);
}

struct plan *outline_finish(struct outline *outline, bool succeeded)
{
    struct plan *plan = outline->plan;
    if (succeeded && outline_pass_links(outline)) {
        outline_name_rows(outline);
        outline_restate_start_to_finish(outline);
        keep_late_starts(outline);
        drop_summaries(outline);
        succeeded = outline_make_possible(outline);
    } else {
        succeeded = false;
    }
    if (!succeeded) {
        if (!outline->error->at.line) {
            fail_placed(outline->error, (struct position){1, 1});
        }
        plan_free(plan);
        plan = NULL;
    }
    free(outline->rows);
    names_free(&outline->members);
    names_free(&outline->folded_members);
    arena_free(&outline->arena);
    return plan;
}
