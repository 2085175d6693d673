#include "engine/project/translate.h"

#include "schedule/decoder.h"
#include "search/eligible.h"

#include <stdlib.h>

void list_from_slots(const struct time_grid *grid, struct activity_list *list,
                     const struct slot *slots)
{
    const struct problem *problem = grid->problem;
    tick *starts = NEW(tick, problem->task_count);
    int *order = NEW(int, problem->task_count);
    int *index_of = NEW(int, problem->task_count);
    for (int t = 0; t < problem->task_count; t++) {
        starts[t] = slots[t].start;
    }
    for (int t = 0; t < grid->task_count; t++) {
        const struct grid_task *task = &grid->tasks[t];
        const struct slot *slot = &slots[task->real];
        const struct mode *given = &problem->activities[task->real].modes[slot->mode];
        int best = -1;
        index_of[task->real] = t;
        for (int m = 0; m < task->mode_count; m++) {
            /* If the grid has left its way out, then one that is no slower stands in. */
            const struct mode *mode = grid->modes[task->first_mode + m].real;
            const int likeness =
                4 * (mode->worker ==
                     (slot->worker == NOBODY ? NOBODY : grid->pools.of[slot->worker])) +
                2 * (mode->way == given->way) + (mode->work <= given->work);
            list->modes[t] = (int16_t)(likeness > best ? m : list->modes[t]);
            best = MAX(best, likeness);
        }
    }
    order_by_priority(problem, starts, order);
    for (int i = 0, count = 0; i < problem->task_count; i++) {
        if (problem->activities[order[i]].fixity == FIXITY_FREE) {
            list->order[count++] = (int16_t)index_of[order[i]];
        }
    }
    free(starts);
    free(order);
    free(index_of);
}

static struct slot name_people(const struct time_grid *grid, int task, const struct grid_mode *mode,
                               const struct team *pools, struct span span, tick *free_at)
{
    const struct activity *activity = &grid->problem->activities[task];
    const struct way_rules *way = mode->real->way;
    const int lead = mode->real->worker == NOBODY
                         ? NOBODY
                         : pools_take_member(&grid->pools, mode->real->worker, span, free_at);
    int index = (int)(mode->real - activity->modes);
    while (activity->modes[index].worker != lead) {
        index = activity->modes[index].next_alike;
    }
    struct slot slot = slot_at(activity, index, span);
    for (int i = 0; mode->source_count && i < pools->count; i++) {
        team_add(&slot.team, pools_take_member(&grid->pools, pools->members[i], span, free_at));
    }
    for (int p = 0; mode->work && !mode->source_count && p < way->places_count; p++) {
        const int pool = grid->problem->trades[way->places[p].trade].members[0];
        for (int i = 0; i < way->places[p].count; i++) {
            team_add(&slot.team, pools_take_member(&grid->pools, pool, span, free_at));
        }
    }
    /* Where a pinned task has one of a pool, the rest may run out. Placement then chooses. */
    for (int i = 1; i < slot.team.count; i++) {
        if (slot.team.members[i] == slot.team.members[i - 1]) {
            slot.team.count = 0;
        }
    }
    return slot;
}

void list_offer(struct generator *generator, struct activity_list *list, struct search *search)
{
    const struct time_grid *grid = generator->grid;
    const struct time_axis *axis = &grid->axis;
    const struct problem *problem = grid->problem;
    struct slot *slots = COPY(grid->fixed, problem->task_count);
    tick *free_at = NEW(tick, problem->worker_count);
    generator->teams = NEW(struct team, grid->task_count);
    const bool placed = generate(generator, list, FORWARD, 0, NULL);
    if (placed) {
        generator_sort(generator, list, FORWARD, FORWARD);
    }
    for (int i = 0; placed && i < grid->task_count; i++) {
        const int t = list->order[i];
        const struct span span = {
            calendar_instant(axis->calendar, axis->origin + list->begins[t] * axis->step),
            calendar_reach(axis->calendar, axis->origin + list->finishes[t] * axis->step)};
        slots[grid->tasks[t].real] = name_people(
            grid, grid->tasks[t].real, &grid->modes[grid->tasks[t].first_mode + list->modes[t]],
            &generator->teams[t], span, free_at);
    }
    /* Keeping the queues loses nothing that the grid found. Filling gaps wins back its rounding. */
    for (enum fill fill = FILL_APPEND; placed && fill <= FILL_GAPS; fill++) {
        struct decoder decoder;
        decoder_init(&decoder, problem, fill);
        if (decoder_load(&decoder, slots)) {
            search_offer(search, decoder.kept);
        }
        decoder_free(&decoder);
    }
    free(generator->teams);
    generator->teams = NULL;
    free(slots);
    free(free_at);
}
