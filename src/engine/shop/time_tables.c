/*
 * The placement rule as tables over steps of working time, so that the site search needs one look-
 * up for a task or a link. Every table is monotone and rounds against the task. Tables only guide:
 * whatever the search finds is placed again by the decoder.
 */
#include "engine/shop/time_tables.h"

#include "base/names.h"
#include "schedule/fit.h"

#include <stdlib.h>
#include <string.h>

enum {
    SLOT_LIMIT = 6000,     /* steps in a table, so that entries fit 16 bits with room to overrun */
    SLOTS_ENOUGH = 700,    /* a coarser step is taken while it leaves this many */
    ENTRY_LIMIT = 3000000, /* in all tables together: 12 MB */
    STEPS_IN_A_TASK = 6,   /* with fewer on average, rounding would mislead the search */
    FAR = 1 << 20          /* beyond any deadline */
};

struct table_builder {
    struct time_tables *tables;
    struct partial_schedule *fixtures; /* has only the tasks that terrain_is_fixture names */
    struct names known;                /* a curve's description, to its place in `curves` */
    const struct curve **curves;
    int curve_count;
    tick *starts, *ends; /* per slot: the clock when it begins, and when the one before it ends */
};

static tick span_of(const struct problem *problem, tick finish)
{
    return calendar_work(problem->anyone, problem->now, MAX(finish, problem->now)) * 5 / 4;
}

tick time_tables_step(const struct problem *problem, tick finish)
{
    const tick natural = problem_natural_step(problem);
    const tick span = span_of(problem, finish);
    const tick shift = problem->anyone->grain;
    tick step = natural * (1 + span / natural / SLOT_LIMIT);
    /* A few odd minutes should not make every table long: most times fit the steps of the shifts.
     */
    for (tick coarse = shift; coarse > step && problem->base.dated; coarse--) {
        step = shift % coarse == 0 && span / coarse >= SLOTS_ENOUGH ? coarse : step;
    }
    tick total = 0;
    for (int t = 0; t < problem->task_count; t++) {
        total += problem->activities[t].least_work;
    }
    return step == natural || step * STEPS_IN_A_TASK * problem->task_count <= total ? step : 0;
}

int time_tables_slot(const struct time_tables *tables, tick at)
{
    const tick work =
        calendar_count(tables->problem->anyone, CLAMP(at, 0, TICK_NEVER)) - tables->origin;
    return (int)CLAMP(divide_up(work, tables->step), -FAR, FAR);
}

static int16_t entry_of(int slot)
{
    return (int16_t)CLAMP(slot, INT16_MIN, INT16_MAX);
}

/* Gives the curve of this description, and says whether it is new and so still to be filled. */
static bool find_curve(struct table_builder *builder, struct label description,
                       const struct curve **found)
{
    struct time_tables *tables = builder->tables;
    const int known = names_find(&builder->known, description.text);
    if (known >= 0 && builder->curves) {
        *found = builder->curves[known];
        return false;
    }
    const size_t size = (size_t)tables->horizon * sizeof(int16_t);
    struct curve *curve = arena_alloc(&tables->arena, sizeof *curve);
    *curve = (struct curve){arena_alloc(&tables->arena, size), arena_alloc(&tables->arena, size)};
    names_add(&builder->known,
              arena_text(&tables->arena, description.text, strlen(description.text)),
              PUSH(builder->curves, builder->curve_count, curve));
    *found = curve;
    return true;
}

static void invert(const struct curve *curve, int horizon)
{
    for (int limit = 0, at = 0; limit < horizon; limit++) {
        while (curve_at(curve->forward, horizon, at + 1) <= limit) {
            at++;
        }
        curve->backward[limit] = entry_of(at - MAX(curve->forward[0] - limit, 0));
    }
}

static int deadline_of(const struct time_tables *tables, const struct activity *activity)
{
    tick deadline =
        activity->due == TICK_NEVER ? TICK_NEVER : MAX(activity->due, activity->earliest.end);
    if (activity->fixity == FIXITY_PINNED) {
        deadline = 0;
        for (int o = 0; o < activity->mode_count; o++) {
            deadline = MAX(deadline, place_fixed(activity, o).end);
        }
    }
    return deadline == TICK_NEVER || activity_is_recorded(activity)
               ? FAR
               : time_tables_slot(tables, deadline);
}

static const struct curve *ending_of(struct table_builder *builder, int task,
                                     const struct mode *mode)
{
    const struct time_tables *tables = builder->tables;
    const struct activity *activity = &tables->problem->activities[task];
    const struct curve *curve = NULL;
    const int index = (int)(mode - activity->modes);
    bool blocked = false;
    EACH_DEMAND (demand, mode) {
        blocked |= builder->fixtures->resources[demand.resource].count > 0;
    }
    const struct label description =
        activity->fixity || activity->variation || (blocked && mode->way->demand_count)
            ? label_of("task %d %d", task, index)
            : label_of("%p %lld %d %d", (const void *)mode->calendar, (long long)mode->work,
                       activity->pause, blocked ? mode->worker : -1);
    if (find_curve(builder, description, &curve)) {
        const int work = (int)divide_up(mode->work, tables->step);
        const int overdue = activity->fixity == FIXITY_PINNED ? deadline_of(tables, activity) : 0;
        int end = 0;
        for (int slot = 0; slot < tables->horizon; slot++) {
            const tick ready = mode->work ? builder->starts[slot] : builder->ends[slot];
            struct span span = {MAX(ready, tables->problem->now), TICK_ALWAYS};
            if (blocked && !activity->fixity) {
                span.start = partial_fit(builder->fixtures, task, index, span, FILL_GAPS).start;
            }
            span = place_alone(activity, mode, span);
            /* A pin that is missed ends past its deadline, even with the quickest worker. */
            end = span.end == TICK_NEVER ? MAX(MAX(end, overdue) + 1, slot + work)
                                         : time_tables_slot(tables, span.end);
            curve->forward[slot] = entry_of(MAX(end, activity_is_recorded(activity) ? end : slot));
        }
        if (!activity_is_recorded(activity)) {
            invert(curve, tables->horizon);
        }
    }
    return curve;
}

static struct table_arc arc_of(struct table_builder *builder, const struct arc *arc)
{
    const struct time_tables *tables = builder->tables;
    struct table_arc tabled = {arc->task, arc->from_finish, arc->to_finish, NULL};
    const struct label description =
        label_of("%lld %d %d", (long long)arc->gap, arc->working, arc->from_finish);
    if (arc->gap && find_curve(builder, description, &tabled.gap)) {
        for (int slot = 0; slot < tables->horizon; slot++) {
            struct span ready = {TICK_ALWAYS, TICK_ALWAYS};
            place_follow(tables->problem, arc,
                         (struct span){builder->starts[slot], builder->ends[slot]}, &ready);
            tabled.gap->forward[slot] =
                entry_of(time_tables_slot(tables, MAX(ready.start, ready.end)));
        }
        invert(tabled.gap, tables->horizon);
    }
    return tabled;
}

static void tabulate_task(struct table_builder *builder, const struct shop *shop, int task)
{
    struct time_tables *tables = builder->tables;
    const struct activity *activity = &shop->problem->activities[task];
    for (int c = shop->first_choice[task]; c < shop->first_choice[task + 1]; c++) {
        const struct mode *mode = &activity->modes[shop->choices[c].mode];
        tables->by_choice[c] = (struct mode_table){
            ending_of(builder, task, mode),
            activity->fixity ? 0 : MAX(time_tables_slot(tables, activity->earliest.start), 0)};
        /* Nothing delays a pinned task that is on time, so a critical path ends there. */
        if (activity->fixity == FIXITY_PINNED) {
            const struct curve *ending = tables->by_choice[c].ending;
            tables->by_choice[c].release =
                MAX(0, curve_at(ending->backward, tables->horizon, ending->forward[0]));
        }
    }
    for (int i = 0; i < activity->predecessor_count; i++) {
        tables->incoming[shop->predecessors.first[task] + i] =
            arc_of(builder, &activity->predecessors[i]);
    }
    for (int i = 0; i < activity->successor_count; i++) {
        tables->outgoing[shop->successors.first[task] + i] =
            arc_of(builder, &activity->successors[i]);
    }
    tables->deadlines[task] = deadline_of(tables, activity);
}

struct time_tables *time_tables_new(const struct shop *shop, tick finish,
                                    const struct search *search)
{
    const struct problem *problem = shop->problem;
    const int count = problem->task_count;
    struct time_tables *tables = NEW(struct time_tables, 1);
    *tables = (struct time_tables){
        .problem = problem,
        .step = shop->step,
        .origin = calendar_count(problem->anyone, problem->now),
        .horizon = (int)(span_of(problem, finish) / shop->step) + 2,
        .by_choice = NEW(struct mode_table, shop->first_choice[count]),
        .incoming = NEW(struct table_arc, shop->predecessors.first[count]),
        .outgoing = NEW(struct table_arc, shop->successors.first[count]),
        .deadlines = NEW(int, count),
    };
    struct table_builder builder = {
        .tables = tables, .starts = NEW(tick, tables->horizon), .ends = NEW(tick, tables->horizon)};
    for (int slot = 0; slot < tables->horizon; slot++) {
        builder.starts[slot] =
            calendar_instant(problem->anyone, tables->origin + slot * tables->step);
        builder.ends[slot] = calendar_reach(problem->anyone, tables->origin + slot * tables->step);
    }
    builder.fixtures = partial_new(problem);
    for (int i = 0; i < problem->fixed_count; i++) {
        if (!time_tables_is_fixture(&problem->activities[problem->fixed[i]])) {
            partial_remove(builder.fixtures, problem->fixed[i]);
        }
    }
    int task = 0;
    for (; task < count && builder.curve_count <= ENTRY_LIMIT / tables->horizon &&
           !(search && search_is_out_of_time(search));
         task++) {
        tabulate_task(&builder, shop, task);
    }
    partial_free(builder.fixtures);
    free(builder.starts);
    free(builder.ends);
    free(builder.curves);
    names_free(&builder.known);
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
        arena_free(&tables->arena);
        free(tables);
    }
}
