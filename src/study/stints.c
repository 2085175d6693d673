#include "study/stints.h"

bool stint_next(const struct outcome *outcome, int task, struct span *stint)
{
    const struct problem *problem = outcome->problem;
    const struct slot slot = outcome->slots[task];
    const struct calendar *calendar = slot_mode(problem, task, &slot).calendar;
    if (!calendar_ever_works(calendar)) {
        return false;
    }
    tick start = calendar_next_working(calendar, MAX(stint->end, slot.start));
    /* A started task that waits its turn is not worked on between now and then. */
    if (slot.resumes && start >= problem->now) {
        start = calendar_next_working(calendar, MAX(start, slot.resumes));
    }
    const tick end = slot.resumes && start < problem->now ? problem->now : slot.end;
    if (start >= end) {
        return false;
    }
    tick unbroken = start + 1;
    tick broken = 1 + (problem->base.dated ? MIN(end, (date_day_of(start) + 1) * DAY) : end);
    while (broken - unbroken > 1) {
        const tick middle = unbroken + (broken - unbroken) / 2;
        *(calendar_work(calendar, start, middle) == middle - start ? &unbroken : &broken) = middle;
    }
    *stint = (struct span){start, unbroken};
    return true;
}

bool stint_next_spell(const struct outcome *outcome, int task, struct span *spell)
{
    if (!stint_next(outcome, task, spell)) {
        return false;
    }
    const struct problem *problem = outcome->problem;
    const tick midnight = (date_day_of(spell->start) + 1) * DAY;
    const bool set_aside = outcome->slots[task].resumes && spell->start < problem->now;
    const tick limit = set_aside ? MIN(midnight, problem->now) : midnight;
    for (struct span next = *spell;
         problem->base.dated && stint_next(outcome, task, &next) && next.start < limit;) {
        spell->end = next.end;
    }
    return true;
}
