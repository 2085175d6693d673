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
    EACH_DEMAND (held, &activity->modes[outcome->slots[task].mode]) {
        if (held.resource == holder) {
            return true;
        }
    }
    return holder == WHOLE_CREW;
}

void export_add_resources(const struct outcome *outcome, int task, bool workers, int except,
                          struct text *out)
{
    const struct problem *problem = outcome->problem;
    const struct activity *activity = &problem->activities[task];
    EACH_DEMAND (demand, &activity->modes[outcome->slots[task].mode]) {
        if ((demand.resource < problem->worker_count) == workers && demand.resource != except) {
            text_separate(out, ", ");
            text_add(out, problem_resource_name(problem, demand.resource));
        }
    }
}

bool export_next_stint(const struct outcome *outcome, int task, struct span *stint)
{
    const struct slot slot = outcome->slots[task];
    const struct calendar *calendar = outcome->problem->activities[task].modes[slot.mode].calendar;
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
