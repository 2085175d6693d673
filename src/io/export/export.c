#include "io/export/export.h"

#include "base/memory.h"

const char *export_title(const struct export *export)
{
    const char *name = export->outcome->problem->plan->site->name;
    return name ? name : export->title ? export->title : "Plan";
}

void export_warn(const struct export *export, const char *warning)
{
    if (export->warnings) {
        PUSH(export->warnings->items, export->warnings->count, string_copy(warning));
    }
}

bool export_holds(const struct outcome *outcome, int task, int holder)
{
    const struct activity *activity = &outcome->problem->activities[task];
    EACH_HOLD (held, &activity->modes[outcome->slots[task].mode], &outcome->slots[task].team) {
        if (held.resource == holder) {
            return true;
        }
    }
    return holder == WHOLE_CREW;
}

bool export_concerns(const struct outcome *outcome, int resource, int worker)
{
    for (int t = 0; t < outcome->problem->task_count; t++) {
        if (export_holds(outcome, t, worker) && export_holds(outcome, t, resource)) {
            return true;
        }
    }
    return false;
}

bool export_next_stint(const struct outcome *outcome, int task, struct span *stint)
{
    const struct slot slot = outcome->slots[task];
    const struct calendar *calendar = slot_mode(outcome->problem, task, &slot).calendar;
    if (!calendar_ever_works(calendar)) {
        return false;
    }
    const tick start = calendar_next_working(calendar, MAX(stint->end, slot.start));
    if (start >= slot.end) {
        return false;
    }
    tick unbroken = start + 1;
    tick broken = 1 + (outcome->problem->base.dated ? MIN(slot.end, (date_day_of(start) + 1) * DAY)
                                                    : slot.end);
    while (broken - unbroken > 1) {
        const tick middle = unbroken + (broken - unbroken) / 2;
        *(calendar_work(calendar, start, middle) == middle - start ? &unbroken : &broken) = middle;
    }
    *stint = (struct span){start, unbroken};
    return true;
}
