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
        EACH_PLACED (t, layout) {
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

struct quest {
    const struct world *world;
    bool any_will_do;
    struct optimum best;
};

/*
 * Places the tasks whose bits are in `left`. Every rule only ever moves a task later, so a layout
 * is the best that it can lead to.
 */
static void search(struct quest *quest, struct layout layout, unsigned left,
                   const struct turn *turns)
{
    const struct world *world = quest->world;
    struct optimum *best = &quest->best;
    if ((quest->any_will_do && best->possible) || !push_apart(world, &layout, turns)) {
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
                    search(quest, layout, left,
                           &(struct turn){clash.holders[a], clash.holders[b], turns});
                }
            }
        }
    } else if (left) {
        const int task = __builtin_ctz(left);
        for (int i = 0; i < world->choice_counts[task]; i++) {
            layout.chosen[task] = &world->choices[task][i];
            if (layout.chosen[task]->count && layout_choices_agree(world, &layout)) {
                search(quest, layout, left & (left - 1), turns);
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

static struct optimum best_of(const struct world *world, unsigned tasks, bool any_will_do)
{
    struct quest quest = {
        world, any_will_do, {.late = TICK_NEVER, .finish = TICK_NEVER, .least_finish = TICK_NEVER}};
    search(&quest, (struct layout){0}, tasks, NULL);
    return quest.best;
}

struct optimum brute_force(const struct plan *plan)
{
    struct world *world = world_new(plan);
    const unsigned all = (1U << plan->task_count) - 1;
    struct optimum best = {.possible = true};
    /* A few tasks that cannot be done together are best found before the others multiply them. */
    for (int size = 1; size < plan->task_count; size++) {
        for (unsigned some = 1; best.possible && some < all; some++) {
            best = __builtin_popcount(some) == size ? best_of(world, some, true) : best;
        }
    }
    best = best.possible ? best_of(world, all, false) : best;
    world_free(world);
    return best;
}
