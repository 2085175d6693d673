/*
 * One mode stands for all the leads of a pool. Places that only one pool can fill are plain
 * demands. Other places are filled as the task is placed, and such a mode comes in a few variants
 * that prefer different pools. Modes that another beats in every way are left out (Sprecher,
 * Hartmann and Drexl 1997).
 */
#include "engine/project/grid_modes.h"

#include "base/random.h"
#include "base/sort.h"

#include <math.h>
#include <stdlib.h>

/* With so few rows, every mode lists them all, and the loops over them are always as long. */
enum { FEW_ROWS = 4, MOST_VARIANTS = 6 };

struct mode_builder {
    struct time_grid *grid;

    struct row_demand *demands; /* scratch space, for every row */
    int count;
    double *pressures; /* per worker: the work asked of their trades, for each member */
    struct random random;
};

static void add_demand(struct mode_builder *builder, int row, int amount)
{
    int at = 0;
    while (at < builder->count && builder->demands[at].row != row) {
        at++;
    }
    amount += at < builder->count ? (uint8_t)builder->demands[at].amounts : 0;
    builder->demands[at] =
        row_demand_of(row, MIN(amount, builder->grid->capacities[row / builder->grid->row_length]));
    builder->count += at == builder->count;
}

static bool has_one_pool(const struct time_grid *grid, const struct way_rules *way)
{
    bool single = true;
    for (int p = 0; p < way->places_count; p++) {
        const struct trade *trade = &grid->problem->trades[way->places[p].trade];
        const int pool = grid->pools.of[trade->members[0]];
        single &= grid->pools.size[pool] == trade->count && grid->presence_rows[pool] < 0;
    }
    return single;
}

static void list_demands(struct mode_builder *builder, struct grid_mode *mode)
{
    struct time_grid *grid = builder->grid;
    const struct way_rules *way = mode->real->way;
    struct grid_closure *closures =
        way->closes ? arena_alloc(&grid->arena, (size_t)way->demand_count * sizeof *closures)
                    : NULL;
    builder->count = 0;
    for (int r = 0; grid->row_count <= FEW_ROWS && r < grid->row_count; r++) {
        add_demand(builder, r * grid->row_length, 0);
    }
    EACH_DEMAND (demand, mode->real) {
        const int pool = grid->pools.of[demand.resource];
        add_demand(builder, grid->row_of[pool], demand.amount);
        if (closures && demand.closes) {
            closures[mode->closure_count++] = (struct grid_closure){
                row_demand_of(grid->row_of[pool], grid->pools.size[pool]),
                (int)MIN(divide_up(demand.closes, grid->axis.step), grid->limit)};
        }
    }
    for (int p = 0; has_one_pool(grid, way) && p < way->places_count; p++) {
        add_demand(builder, grid->row_of[grid->problem->trades[way->places[p].trade].members[0]],
                   way->places[p].count);
    }
    for (int u = 0; u < grid->pools.union_count; u++) {
        const int amount = trade_union_demand(grid->problem, &grid->pools.unions[u], mode->real);
        if (amount && grid->union_rows[u] >= 0) {
            add_demand(builder, grid->union_rows[u], amount);
        }
    }
    struct row_demand *demands =
        arena_alloc(&grid->arena, (size_t)builder->count * sizeof *demands);
    for (int i = 0; i < builder->count; i++) {
        demands[i] = builder->demands[i];
    }
    mode->demands = demands;
    mode->demand_count = mode->work ? builder->count : 0;
    mode->closures = closures;
}

/* Those who are least wanted elsewhere come first, give or take. */
static void list_sources(struct mode_builder *builder, struct grid_mode *mode, double noise)
{
    struct time_grid *grid = builder->grid;
    const struct problem *problem = grid->problem;
    const struct way_rules *way = mode->real->way;
    struct keyed *ranked = NEW(struct keyed, problem->worker_count);
    int count = 0;
    for (int w = 0; w < problem->worker_count; w++) {
        bool can_help = false;
        for (int p = 0; grid->pools.size[w] && p < way->places_count; p++) {
            can_help |= problem->trades[way->places[p].trade].has[w];
        }
        if (can_help) {
            const double pressure =
                log(1 + builder->pressures[w]) + noise * random_fraction(&builder->random);
            ranked[count++] = (struct keyed){(int64_t)(1e6 * pressure), 0, w};
        }
    }
    sort_keyed(ranked, count);
    struct grid_source *sources = arena_alloc(&grid->arena, (size_t)count * sizeof *sources);
    for (int i = 0; i < count; i++) {
        const int pool = ranked[i].item;
        sources[i] = (struct grid_source){pool, grid->row_of[pool], grid->presence_rows[pool], 0};
        EACH_DEMAND (demand, mode->real) {
            sources[i].taken += grid->pools.of[demand.resource] == pool;
        }
    }
    free(ranked);
    mode->sources = sources;
    mode->source_count = count;
}

static void add_mode(struct mode_builder *builder, int task, const struct mode *real)
{
    struct time_grid *grid = builder->grid;
    const struct activity *activity = &grid->problem->activities[task];
    struct grid_mode mode = {
        .work = (int)MIN(divide_up(real->work, grid->axis.step), grid->limit + 1), .real = real};
    if (real->work && (real->calendar != grid->axis.calendar || activity->pause != PAUSE_ANY ||
                       activity->variation)) {
        const struct curve *ending = time_axis_ending(&grid->axis, NULL, task, real);
        mode.ending =
            curve_is_straight(ending, grid->axis.horizon) && ending->forward[0] == mode.work
                ? NULL
                : ending;
    }
    list_demands(builder, &mode);
    for (int i = 0, run = 1; i < RUN_SHIFTS; run += mode.shifts[i++]) {
        mode.shifts[i] = (uint8_t)CLAMP(mode.work - run, 0, run);
    }
    const bool chooses = mode.work && !has_one_pool(grid, real->way);
    mode.is_simple = mode.work <= CHUNK && !mode.ending && !mode.closure_count && !chooses;
    for (int variant = 0; !variant || variant < MIN(mode.source_count, MOST_VARIANTS); variant++) {
        if (chooses) {
            list_sources(builder, &mode, 0.3 * variant * variant);
        }
        PUSH(grid->modes, grid->mode_count, mode);
    }
}

static int amount_on(const struct way_rules *way, int resource)
{
    for (int i = 0; i < way->demand_count; i++) {
        if (way->demands[i].resource == resource) {
            return way->demands[i].amount;
        }
    }
    return 0;
}

static decimal excess_of(const struct way_rules *way, int stock)
{
    for (int i = 0; i < way->stock_count; i++) {
        if (way->stocks[i].resource == stock) {
            return way->stocks[i].excess;
        }
    }
    return 0;
}

static bool is_no_worse(const struct mode *a, const struct mode *b)
{
    bool holds = a->worker == b->worker && a->calendar == b->calendar && a->work <= b->work &&
                 a->way != b->way && !a->way->helper_count && !a->way->closes;
    for (int i = 0; holds && i < a->way->demand_count; i++) {
        holds = a->way->demands[i].amount <= amount_on(b->way, a->way->demands[i].resource);
    }
    for (int i = 0; holds && i < a->way->stock_count; i++) {
        holds = a->way->stocks[i].excess <= excess_of(b->way, a->way->stocks[i].resource);
    }
    return holds;
}

static bool is_worth_listing(const struct time_grid *grid, const struct activity *activity, int m)
{
    const struct mode *mode = &activity->modes[m];
    bool worth = mode->worker == NOBODY || grid->pools.of[mode->worker] == mode->worker;
    for (int other = 0; worth && activity->features & FEATURE_WAYS && other < activity->mode_count;
         other++) {
        const struct mode *rival = &activity->modes[other];
        worth = !is_no_worse(rival, mode) || (other > m && is_no_worse(mode, rival));
    }
    return worth;
}

static void find_pressures(struct mode_builder *builder)
{
    const struct problem *problem = builder->grid->problem;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        for (int m = 0; m < activity->mode_count; m++) {
            const struct mode *mode = &activity->modes[m];
            if (mode->worker != NOBODY) {
                builder->pressures[mode->worker] += (double)mode->work / activity->mode_count;
            }
        }
        const struct way_rules *way = activity->modes->way;
        for (int p = 0; p < way->places_count; p++) {
            const struct trade *trade = &problem->trades[way->places[p].trade];
            for (int i = 0; i < trade->count; i++) {
                builder->pressures[trade->members[i]] +=
                    (double)(activity->least_work * way->places[p].count) / trade->count;
            }
        }
    }
}

bool grid_list_modes(struct time_grid *grid, const struct search *search)
{
    const struct problem *problem = grid->problem;
    struct mode_builder builder = {grid, NEW(struct row_demand, grid->row_count), 0,
                                   NEW(double, problem->worker_count),
                                   random_seeded(search->request->seed, 0)};
    find_pressures(&builder);
    int t = 0;
    for (;
         t < grid->task_count && !time_axis_is_full(&grid->axis) && !search_is_out_of_time(search);
         t++) {
        struct grid_task *task = &grid->tasks[t];
        const struct activity *activity = &problem->activities[task->real];
        task->first_mode = grid->mode_count;
        for (int m = 0; m < activity->mode_count; m++) {
            if (is_worth_listing(grid, activity, m)) {
                add_mode(&builder, task->real, &activity->modes[m]);
            }
        }
        task->mode_count = grid->mode_count - task->first_mode;
        grid->has_choices |= task->mode_count > 1;
        if (task->mode_count > INT16_MAX) {
            break;
        }
    }
    free(builder.demands);
    free(builder.pressures);
    return t == grid->task_count;
}
