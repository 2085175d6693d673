#include "io/outline/finish.h"

#include "io/outline/dates.h"
#include "io/outline/groups.h"
#include "io/outline/head_counts.h"
#include "io/outline/overbooking.h"
#include "io/outline/possible.h"
#include "io/outline/start_to_finish.h"
#include "plan/validate.h"

#include <stdlib.h>

/* Leaves a row for each task, whose place in the outline no longer holds. Counts the summaries.
 */
static int drop_summaries(struct outline *outline)
{
    int summaries = 0;
    for (int i = outline->row_count - 1; i >= 0; i--) {
        summaries += outline_is_summary(outline, i);
        outline->rows[i].dropped |= outline_is_summary(outline, i);
        if (outline->rows[i].dropped) {
            plan_drop_task(outline->plan, i);
        }
    }
    int kept = 0;
    for (int i = 0; i < outline->row_count; i++) {
        if (!outline->rows[i].dropped) {
            outline->rows[kept] = outline->rows[i];
            outline->rows[kept].parent = NO_ROW;
            outline->rows[kept].last = kept;
            kept++;
        }
    }
    outline->row_count = kept;
    return summaries;
}

static bool check_against_file(struct outline *outline)
{
    struct span *spans = outline_check_dates(outline);
    outline_tell_overbooking(outline, spans);
    const bool filled = outline_fill_open_trades(outline, spans);
    free(spans);
    return filled && (!outline->open_trade_count || plan_validate(outline->plan, outline->error));
}

static void report_counts(const struct outline *outline, int summaries)
{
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
        const int summaries = drop_summaries(outline);
        succeeded = outline_make_possible(outline) && check_against_file(outline);
        report_counts(outline, summaries);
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
    free(outline->open_trades);
    names_free(&outline->members);
    names_free(&outline->folded_members);
    arena_free(&outline->arena);
    return plan;
}
