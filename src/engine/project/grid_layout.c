/* Lays out a grid's rows, tasks and links. Its modes are in grid_modes.c. */
#include "engine/project/grid_layout.h"

#include "engine/project/grid_modes.h"
#include "schedule/place.h"

#include <stdlib.h>

/* In bytes. Every schedule begins by copying one. */
enum { PROFILE_LIMIT = 8000000 };

static int add_row(struct time_grid *grid, int capacity)
{
    return PUSH(grid->capacities, grid->row_count, capacity) * grid->row_length;
}

/* The pools that some free task may take, then the unions, then the workers' presence. */
static void list_rows(struct time_grid *grid)
{
    const struct problem *problem = grid->problem;
    const struct pools *pools = &grid->pools;
    bool *wanted = NEW(bool, problem->resource_count);

    for (int t = 0; t < grid->task_count; t++) {
        const struct activity *activity = &problem->activities[grid->tasks[t].real];
        for (int m = 0; m < activity->mode_count; m++) {
            EACH_DEMAND (demand, &activity->modes[m]) {
                wanted[pools->of[demand.resource]] = true;
            }
        }
    }
    const bool has_helpers = problem_has(problem, FEATURE_HELPERS);
    for (int r = 0; r < problem->resource_count; r++) {
        wanted[r] |= has_helpers && r < problem->worker_count && pools->size[r];
        grid->row_of[r] = wanted[r] ? add_row(grid, pools->size[r]) : -1;
    }
    for (int u = 0; u < pools->union_count; u++) {
        const bool helps = has_helpers && pools->unions[u].size <= ROW_CAPACITY_LIMIT;
        grid->union_rows[u] = helps ? add_row(grid, pools->unions[u].size) : -1;
    }
    for (int w = 0; w < problem->worker_count; w++) {
        const bool differs =
            has_helpers && pools->size[w] && problem->worker_calendars[w] != problem->site;
        grid->presence_rows[w] = differs ? add_row(grid, ROW_CAPACITY_LIMIT) : -1;
    }
    free(wanted);
}

static void take_fixed(struct time_grid *grid, int row, struct span span, int amount)
{
    const int start = MAX(time_axis_slot(&grid->axis, span.start + 1) - 1, 0);
    const int end = MIN(time_axis_slot(&grid->axis, span.end), grid->axis.horizon);
    for (int at = start; row >= 0 && span.end > span.start && at < end; at++) {
        uint8_t *left = &grid->empty[FORWARD][row + at];
        *left = (uint8_t)MAX(*left - amount, 0);
    }
}

static void mark_absences(struct time_grid *grid, int worker)
{
    const struct problem *problem = grid->problem;
    for (int at = 0; at + 1 < grid->axis.horizon; at++) {
        const struct span step = {grid->axis.starts[at], grid->axis.ends[at + 1]};
        if (calendar_work(problem->site, step.start, step.end) &&
            !calendar_work(problem->worker_calendars[worker], step.start, step.end)) {
            grid->empty[FORWARD][grid->presence_rows[worker] + at] = 0;
        }
    }
}

static void lay_profiles(struct time_grid *grid)
{
    const struct problem *problem = grid->problem;
    const int length = grid->row_length;
    grid->empty[FORWARD] = NEW(uint8_t, grid->row_count * length);
    for (int r = 0; r < grid->row_count; r++) {
        memset(&grid->empty[FORWARD][(size_t)r * (size_t)length], grid->capacities[r],
               (size_t)length);
    }
    for (int i = 0; i < problem->fixed_count; i++) {
        const struct activity *activity = &problem->activities[problem->fixed[i]];
        const struct slot *slot = &grid->fixed[problem->fixed[i]];
        EACH_HOLD (held, &activity->modes[slot->mode], &slot->team) {
            const int row = grid->row_of[grid->pools.of[held.resource]];
            take_fixed(grid, row, slot_span(*slot), slot_holds(activity, *slot) ? held.amount : 0);
            take_fixed(grid, row, (struct span){slot->end, slot->end + held.closes},
                       ROW_CAPACITY_LIMIT);
        }
    }
    for (int w = 0; w < problem->worker_count; w++) {
        if (grid->presence_rows[w] >= 0) {
            mark_absences(grid, w);
        }
    }
    grid->empty[BACKWARD] = COPY(grid->empty[FORWARD], grid->row_count * length);
    for (int row = 0; row < grid->row_count * length; row += length) {
        for (int at = 0; at < grid->axis.horizon; at++) {
            grid->empty[BACKWARD][row + at] =
                grid->empty[FORWARD][row + grid->axis.horizon - 1 - at];
        }
    }
}

static struct grid_link link_of(struct time_grid *grid, const struct arc *arc, int other,
                                enum direction direction)
{
    const struct curve *curve = time_axis_gap(&grid->axis, arc);
    const bool bends = curve && !curve_is_straight(curve, grid->axis.horizon);
    grid->has_plain_links &= arc->from_finish && !arc->to_finish && !curve;
    return (struct grid_link){other, direction == FORWARD ? !arc->from_finish : arc->to_finish,
                              direction == FORWARD ? arc->to_finish : !arc->from_finish,
                              curve ? curve->forward[0] : 0, bends ? curve : NULL};
}

/* A link to or from a fixed task is a deadline or a release. */
static void link_task(struct time_grid *grid, struct grid_task *task, const int *index_of,
                      int *link_count)
{
    const struct problem *problem = grid->problem;
    const struct activity *activity = &problem->activities[task->real];
    struct span ready = {activity->earliest.start, TICK_ALWAYS};
    struct span limit = {TICK_NEVER, TICK_NEVER};
    for (enum direction direction = FORWARD; direction < DIRECTIONS; direction++) {
        const struct arc *arcs =
            direction == FORWARD ? activity->predecessors : activity->successors;
        task->first_link[direction] = *link_count;
        for (int i = 0;
             i < (direction == FORWARD ? activity->predecessor_count : activity->successor_count);
             i++) {
            if (index_of[arcs[i].task] >= 0) {
                const struct grid_link link =
                    link_of(grid, &arcs[i], index_of[arcs[i].task], direction);
                PUSH(grid->links, *link_count, link);
            } else if (direction == FORWARD) {
                place_follow(problem, &arcs[i], slot_span(grid->fixed[arcs[i].task]), &ready);
            } else {
                place_precede(problem, &arcs[i], slot_span(grid->fixed[arcs[i].task]), &limit);
            }
        }
        task->link_count[direction] = *link_count - task->first_link[direction];
    }
    const int pinned = time_axis_slot(
        &grid->axis, MIN(limit.end, calendar_after(problem->anyone, MIN(limit.start, TICK_NEVER),
                                                   activity->least_work)));
    task->release = MAX(time_axis_slot(&grid->axis, ready.start), 0);
    task->deadline = MIN(time_axis_deadline(&grid->axis, activity), pinned);
    grid->has_deadlines |= task->deadline < grid->limit;
}

static void list_tasks(struct time_grid *grid)
{
    const struct problem *problem = grid->problem;
    int *index_of = NEW(int, problem->task_count);
    int link_count = 0;
    for (int i = 0; i < problem->task_count; i++) {
        const int task = problem->order[i];
        const struct activity *activity = &problem->activities[task];
        index_of[task] =
            activity->fixity == FIXITY_FREE
                ? PUSH(grid->tasks, grid->task_count,
                       (struct grid_task){.real = task, .lead_group = activity->lead_group})
                : -1;
        if (index_of[task] < 0) {
            grid->least_finish =
                MAX(grid->least_finish, time_axis_slot(&grid->axis, grid->fixed[task].end));
        }
    }
    for (int t = 0; t < grid->task_count && !time_axis_is_full(&grid->axis); t++) {
        link_task(grid, &grid->tasks[t], index_of, &link_count);
    }
    free(index_of);
}

static bool lay_out(struct time_grid *grid, const struct search *search)
{
    list_tasks(grid);
    list_rows(grid);
    bool fits = grid->task_count > 1 && grid->row_count < PROFILE_LIMIT / grid->row_length;
    for (int r = 0; r < grid->row_count; r++) {
        fits &= grid->capacities[r] <= ROW_CAPACITY_LIMIT;
    }
    if (fits) {
        lay_profiles(grid);
        fits = grid_list_modes(grid, search);
    }

    return fits;
}

struct time_grid *time_grid_new(struct search *search)
{
    const struct problem *problem = search->problem;
    const tick finish = search_best(search, NULL).finish;
    /* What dries or is closed over a weekend would take no working time at all. */
    const struct calendar *calendar =
        problem_has(problem, FEATURE_ELAPSED | FEATURE_CLOSES) ? &round_the_clock : problem->anyone;
    const tick step = time_axis_step(problem, calendar, finish);
    if (!problem_is_within(problem, GRID_SUPPORTS) || !step) {
        return NULL;
    }
    struct time_grid *grid = NEW(struct time_grid, 1);
    *grid = (struct time_grid){.problem = problem,
                               .pools = pools_find(problem),
                               .fixed = NEW(struct slot, problem->task_count),
                               .has_plain_links = true,
                               .row_of = NEW(int, problem->resource_count),
                               .presence_rows = NEW(int, problem->worker_count)};
    grid->union_rows = NEW(int, grid->pools.union_count);
    search_best(search, grid->fixed);
    time_axis_init(&grid->axis, problem, calendar, step, finish);
    grid->limit = grid->axis.horizon + grid->axis.horizon / 4;
    grid->row_length = (grid->limit / CHUNK + 5) * CHUNK;
    if (!lay_out(grid, search)) {
        time_grid_free(grid);
        return NULL;
    }
    return grid;
}

void time_grid_free(struct time_grid *grid)
{
    if (grid) {
        time_axis_free(&grid->axis);
        pools_free(&grid->pools);
        arena_free(&grid->arena);
        void *const blocks[] = {grid->fixed,
                                grid->capacities,
                                grid->tasks,
                                grid->modes,
                                grid->links,
                                grid->row_of,
                                grid->union_rows,
                                grid->presence_rows,
                                grid->empty[FORWARD],
                                grid->empty[BACKWARD],
                                grid};
        for (int i = 0; i < COUNT(blocks); i++) {
            free(blocks[i]);
        }
    }
}
