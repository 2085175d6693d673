#include "brute_layout.h"

#include "plan/chance.h"

static bool is_recorded(const struct world *world, int task)
{
    return world->plan->tasks[task]->progress.stage != STAGE_WAITING;
}

struct span layout_claim_span(const struct world *world, const struct layout *layout,
                              struct holder holder)
{
    const struct span span = layout_span(layout, holder.task);
    if (holder.claim->closes) {
        return (struct span){MAX(span.end, world->now), span.end + holder.claim->closes};
    }
    const bool done = world->plan->tasks[holder.task]->progress.stage == STAGE_DONE;
    return (struct span){done ? span.end : span.start, span.end};
}

bool layout_choices_agree(const struct world *world, const struct layout *layout)
{
    const struct plan *plan = world->plan;
    EACH_PLACED (t, layout) {
        const struct task *task = plan->tasks[t];
        const int other = task->same_as ? plan_task_index(plan, task->same_as) : MOST;
        if (other < MOST && layout->chosen[other] && !is_recorded(world, t) &&
            task_is_assumed(plan, task) && task_is_assumed(plan, plan->tasks[other]) &&
            layout->chosen[t]->who.worker != layout->chosen[other]->who.worker) {
            return false;
        }
    }
    for (int r = 0; r < plan->resources.count; r++) {
        const struct member *thing = plan->resources.items[r];
        decimal left = thing->stock;
        EACH_PLACED (t, layout) {
            for (int i = 0; thing->has_stock && i < layout->chosen[t]->claim_count; i++) {
                const struct claim *claim = &layout->chosen[t]->claims[i];
                left -= claim->member == thing->id ? claim->amount : 0;
            }
        }
        if (left < 0) {
            return false;
        }
    }
    return true;
}

static bool keeps_gap(const struct world *world, const struct link *link, tick theirs, tick ours)
{
    if (link->gap != GAP_LAG || !link->amount.value) {
        return ours - theirs >= amount_ticks(link->amount, &world->base, CLOCK_TIME);
    }
    return world->site_worked[ours - world->first] - world->site_worked[theirs - world->first] >=
           amount_ticks(link->amount, &world->base, WORKING_TIME);
}

bool layout_keeps_links(const struct world *world, const struct layout *layout, int index)
{
    EACH_PLACED (t, layout) {
        const struct task *task = world->plan->tasks[t];
        for (int i = 0; !is_recorded(world, t) && i < task->link_count; i++) {
            const struct link *link = &task->links[i];
            const int other =
                t == index || link->has_within ? plan_task_index(world->plan, link->task) : MOST;
            if (other == MOST || !layout->chosen[other]) {
                continue;
            }
            const struct span earlier = layout_span(layout, other);
            const struct span later = layout_span(layout, t);
            const tick theirs = link_from_finish(link->type) ? earlier.end : earlier.start;
            const tick ours = link_to_finish(link->type) ? later.end : later.start;
            if ((t == index && !keeps_gap(world, link, theirs, ours)) ||
                (other == index &&
                 ours - theirs > amount_ticks(link->within, &world->base, CLOCK_TIME))) {
                return false;
            }
        }
    }
    return true;
}

/* Looks at the moment when this claim begins. */
static bool clashes(const struct world *world, const struct layout *layout, struct holder holder,
                    struct clash *clash)
{
    const struct member *member = plan_member(world->plan, holder.claim->member);
    const struct span span = layout_claim_span(world, layout, holder);
    if (member->has_stock || span.end <= span.start) {
        return false;
    }
    decimal room =
        (decimal)MAX(1, member->capacity + member->people) * DECIMAL_ONE - holder.claim->amount;
    clash->holders[0] = holder;
    clash->count = 1;
    EACH_PLACED (t, layout) {
        for (int i = 0; room >= 0 && t != holder.task && i < layout->chosen[t]->claim_count; i++) {
            const struct holder other = {t, &layout->chosen[t]->claims[i]};
            if (other.claim->member != member->id) {
                continue;
            }
            const struct span theirs = layout_claim_span(world, layout, other);
            if (theirs.start > span.start || theirs.end <= span.start) {
                continue;
            }
            if (!holder.claim->closes && !other.claim->closes) {
                clash->holders[clash->count++] = other;
                room -= other.claim->amount;
            } else if (!is_recorded(world, t) || !is_recorded(world, holder.task)) {
                clash->holders[1] = other;
                clash->count = 2;
                return true;
            }
        }
    }
    return room < 0;
}

bool layout_find_clash(const struct world *world, const struct layout *layout, struct clash *clash)
{
    EACH_PLACED (t, layout) {
        for (int i = 0; i < layout->chosen[t]->claim_count; i++) {
            if (clashes(world, layout, (struct holder){t, &layout->chosen[t]->claims[i]}, clash)) {
                return true;
            }
        }
    }
    return false;
}

void layout_measure(const struct world *world, const struct layout *layout, tick *late,
                    tick *finish)
{
    *late = 0;
    *finish = world->plan->task_count ? TICK_ALWAYS : 0;
    EACH_PLACED (t, layout) {
        const struct moment due = world->plan->tasks[t]->due;
        const tick end = layout_span(layout, t).end;
        *finish = MAX(*finish, end);
        *late += due.kind ? MAX(0, end - moment_tick(due, &world->base, DAY_END)) : 0;
    }
}

void layout_write(const struct layout *layout, struct slot *slots)
{
    EACH_PLACED (t, layout) {
        slots[t] = layout->chosen[t]->who;
        slots[t].start = layout_span(layout, t).start;
        slots[t].end = layout_span(layout, t).end;
    }
}
