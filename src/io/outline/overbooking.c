#include "io/outline/overbooking.h"

#include "base/sort.h"

#include <stdlib.h>

struct diary {
    tick busy_until;
    bool is_overbooked;
};

static void book(const struct plan *plan, int member, struct span span, struct diary *diaries)
{
    const int worker = plan_member_index(plan, &plan->workers, member);
    if (worker >= 0) {
        diaries[worker].is_overbooked |= span.start < diaries[worker].busy_until;
        diaries[worker].busy_until = MAX(diaries[worker].busy_until, span.end);
    }
}

void outline_tell_overbooking(const struct outline *outline, const struct span *spans)
{
    enum { NAMED = 4 };
    const struct plan *plan = outline->plan;
    struct diary *diaries = NEW(struct diary, plan->workers.count);
    struct keyed *order = NEW(struct keyed, plan->task_count);
    int count = 0;
    for (int t = 0; t < plan->task_count; t++) {
        if (outline->rows[t].finish.kind && plan->tasks[t]->progress.stage != STAGE_DONE &&
            spans[t].end > spans[t].start) {
            order[count++] = (struct keyed){spans[t].start, 0, t};
        }
    }
    sort_keyed(order, count);
    for (int w = 0; w < plan->workers.count; w++) {
        diaries[w].busy_until = TICK_ALWAYS;
    }
    for (int i = 0; i < count; i++) {
        const struct task *task = plan->tasks[order[i].item];
        const int lead = task->time_count == 1 ? task->times[0].worker : 0;
        book(plan, lead, spans[order[i].item], diaries);
        for (int n = 0; n < task->need_count; n++) {
            book(plan, task->needs[n].member == lead ? 0 : task->needs[n].member,
                 spans[order[i].item], diaries);
        }
    }
    struct text names = {0};
    count = 0;
    for (int w = 0; w < plan->workers.count; w++) {
        if (diaries[w].is_overbooked && ++count <= NAMED) {
            text_separate(&names, ", ");
            text_addf(&names, "'%s'", plan->workers.items[w]->name);
        }
    }
    if (count > NAMED) {
        text_addf(&names, " and %d more", count - NAMED);
    }
    if (count) {
        import_tell(outline->import,
                    "the file has %s on several tasks at once; here those are taken in turn, so "
                    "the job may end later than the file says",
                    text_string(&names));
    }
    text_free(&names);
    free(order);
    free(diaries);
}
