#include "brute_force.h"

#include "brute_layout.h"
#include "support.h"

/* One claim must be over before another begins. */
struct turn {
    struct holder first, second;
    const struct turn *next;
};

static bool is_late_enough(const struct world *world, const struct layout *layout,
                           const struct turn *turns, int task)
{
    for (const struct turn *turn = turns; turn; turn = turn->next) {
        if (turn->second.task == task && layout_claim_span(world, layout, turn->first).end >
                                             layout_claim_span(world, layout, turn->second).start) {
            return false;
        }
    }
    return layout_keeps_links(world, layout, task);
}

/* Moves tasks on until every link and turn holds. False if one runs out of spans. */
static bool push_apart(const struct world *world, struct layout *layout, const struct turn *turns)
{
    for (bool moved = true; moved;) {
        moved = false;
        for (int t = 0; t < layout->placed; t++) {
            if (is_late_enough(world, layout, turns, t)) {
                continue;
            }
            int too_early = layout->at[t];
            int enough = layout->chosen[t]->count;
            for (int stride = 1; enough - too_early > 1; stride = MIN(8 * stride, enough)) {
                layout->at[t] = MIN(too_early + stride, (too_early + enough) / 2);
                *(is_late_enough(world, layout, turns, t) ? &enough : &too_early) = layout->at[t];
            }
            if (enough == layout->chosen[t]->count) {
                return false;
            }
            layout->at[t] = enough;
            moved = true;
        }
    }
    return true;
}

/* Every rule only ever moves a task later, so a layout is the best that it can lead to. */
static void search(const struct world *world, struct layout layout, const struct turn *turns,
                   struct optimum *best)
{
    if (!push_apart(world, &layout, turns)) {
        return;
    }
    tick late = 0;
    tick finish = 0;
    layout_measure(world, &layout, &late, &finish);
    const bool better = late < best->late || (late == best->late && finish < best->finish);
    if (!better && finish >= best->least_finish) {
        return;
    }
    struct clash clash;
    if (layout_find_clash(world, &layout, &clash)) {
        /* Spans that overlap two by two share a moment, so some two of them must take turns. */
        for (int a = clash.count - 1; a >= 0; a--) {
            for (int b = 0; b < clash.count; b++) {
                if (a != b) {
                    search(world, layout, &(struct turn){clash.holders[a], clash.holders[b], turns},
                           best);
                }
            }
        }
    } else if (layout.placed < world->plan->task_count) {
        const int task = layout.placed++;
        for (int i = 0; i < world->choice_counts[task]; i++) {
            layout.chosen[task] = &world->choices[task][i];
            if (layout.chosen[task]->count && layout_choices_agree(world, &layout)) {
                search(world, layout, turns, best);
            }
        }
    } else {
        best->possible = true;
        best->least_finish = MIN(best->least_finish, finish);
        if (better) {
            best->late = late;
            best->finish = finish;
            layout_write(&layout, best->slots);
        }
    }
}

struct optimum brute_force(const struct plan *plan)
{
    struct optimum best = {.late = TICK_NEVER, .finish = TICK_NEVER, .least_finish = TICK_NEVER};
    struct world *world = world_new(plan);
    search(world, (struct layout){0}, NULL, &best);
    world_free(world);
    return best;
}
