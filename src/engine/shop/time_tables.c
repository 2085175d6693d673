/* A shop's choices and links on the axis of working time, for the site search. */
#include "engine/shop/time_tables.h"

#include "schedule/fit.h"

#include <stdlib.h>

static struct table_arc arc_of(struct time_axis *axis, const struct arc *arc)
{
    return (struct table_arc){arc->task, arc->from_finish, arc->to_finish,
                              time_axis_gap(axis, arc)};
}

static void tabulate_task(struct time_tables *tables, const struct partial_schedule *fixtures,
                          const struct shop *shop, int task)
{
    struct time_axis *axis = &tables->axis;
    const struct activity *activity = &shop->problem->activities[task];
    for (int c = shop->first_choice[task]; c < shop->first_choice[task + 1]; c++) {
        const struct mode *mode = &activity->modes[shop->choices[c].mode];
        tables->by_choice[c] = (struct mode_table){
            time_axis_ending(axis, fixtures, task, mode),
            activity->fixity ? 0 : MAX(time_axis_slot(axis, activity->earliest.start), 0)};
        /* Nothing delays a pinned task that is on time, so a critical path ends there. */
        if (activity->fixity == FIXITY_PINNED) {
            const struct curve *ending = tables->by_choice[c].ending;
            tables->by_choice[c].release =
                MAX(0, curve_at(ending->backward, axis->horizon, ending->forward[0]));
        }
    }
    for (int i = 0; i < activity->predecessor_count; i++) {
        tables->incoming[shop->predecessors.first[task] + i] =
            arc_of(axis, &activity->predecessors[i]);
    }
    for (int i = 0; i < activity->successor_count; i++) {
        tables->outgoing[shop->successors.first[task] + i] = arc_of(axis, &activity->successors[i]);
    }
    tables->deadlines[task] = time_axis_deadline(axis, activity);
}

struct time_tables *time_tables_new(const struct shop *shop, tick finish,
                                    const struct search *search)
{
    const struct problem *problem = shop->problem;
    const int count = problem->task_count;
    struct time_tables *tables = NEW(struct time_tables, 1);
    *tables = (struct time_tables){
        .by_choice = NEW(struct mode_table, shop->first_choice[count]),
        .incoming = NEW(struct table_arc, shop->predecessors.first[count]),
        .outgoing = NEW(struct table_arc, shop->successors.first[count]),
        .deadlines = NEW(int, count),
    };
    time_axis_init(&tables->axis, problem, problem->anyone, shop->step, finish);
    struct partial_schedule *fixtures = partial_new(problem);
    for (int i = 0; i < problem->fixed_count; i++) {
        if (!time_tables_is_fixture(&problem->activities[problem->fixed[i]])) {
            partial_remove(fixtures, problem->fixed[i]);
        }
    }
    int task = 0;
    for (; task < count && !time_axis_is_full(&tables->axis) &&
           !(search && search_is_out_of_time(search));
         task++) {
        tabulate_task(tables, fixtures, shop, task);
    }
    partial_free(fixtures);
    if (task < count) {
        time_tables_free(tables);
        return NULL;
    }
    return tables;
}

void time_tables_free(struct time_tables *tables)
{
    if (tables) {
        free(tables->by_choice);
        free(tables->incoming);
        free(tables->outgoing);
        free(tables->deadlines);
        time_axis_free(&tables->axis);
        free(tables);
    }
}
