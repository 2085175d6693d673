/*
 * Serial schedule generation (Kolisch 1996) on the grid, in either direction of time. The rows that
 * a task needs are tested for 64 steps at once, and a run of free steps is found with shifts.
 */
#include "engine/project/serial.h"

#include "schedule/team.h"

#include <stdlib.h>

/* So that each form of the profile's operations gets a copy with them built in. */
#define SPECIALISED static inline __attribute__((always_inline))

struct pass {
    struct generator *generator;
    const struct time_grid *grid;
    struct activity_list *list;
    enum direction direction;
};

/* Past the grid's limit if there is none. */
struct place {
    int begin, finish;
};

void generator_init(struct generator *generator, const struct time_grid *grid,
                    struct random *random)
{
    const struct problem *problem = grid->problem;
    *generator = (struct generator){
        .grid = grid,
        .random = random,
        .book = {grid, NEW(decimal, problem->resource_count), 0},
        .storage = NEW(uint8_t, grid->row_count * grid->row_length + WINDOW),
        .leads = NEW(int, problem->lead_group_count),
        .people = NEW(int, problem->worker_count),
        .counts = NEW(int, grid->limit + 2),
        .keys = NEW(int16_t, grid->task_count),
        .sorted = NEW(int16_t, grid->task_count),
    };
    generator->profile = generator->storage + -(uintptr_t)generator->storage % WINDOW;
#ifdef HAVE_AVX2_FORM
    generator->uses_vectors = avx2_is_present();
#endif
}

void generator_free(struct generator *generator)
{
    void *const blocks[] = {generator->book.spare, generator->storage, generator->leads,
                            generator->people,     generator->counts,  generator->keys,
                            generator->sorted};
    for (int i = 0; i < COUNT(blocks); i++) {
        free(blocks[i]);
    }
}

static size_t padded_count(const struct time_grid *grid)
{
    return (size_t)(grid->task_count + LIST_PADDING - 1) / LIST_PADDING * LIST_PADDING;
}

struct activity_list activity_list_new(const struct time_grid *grid)
{
    const size_t count = padded_count(grid);
    int16_t *block = NEW(int16_t, 4 * count);
    return (struct activity_list){block, block + count, block + 2 * count, block + 3 * count, 0};
}

void activity_list_copy(const struct time_grid *grid, struct activity_list *to,
                        const struct activity_list *from)
{
    memcpy(to->order, from->order, 4 * padded_count(grid) * sizeof *to->order);
    to->length = from->length;
}

void activity_list_free(struct activity_list *list)
{
    free(list->order);
}

static inline int curve_toward(const struct pass *pass, const struct curve *curve, int at)
{
    const int horizon = pass->grid->axis.horizon;
    return pass->direction == FORWARD ? curve_at(curve->forward, horizon, at)
                                      : horizon - curve_at(curve->backward, horizon, horizon - at);
}

static inline int curve_against(const struct pass *pass, const struct curve *curve, int at)
{
    const int horizon = pass->grid->axis.horizon;
    return pass->direction == FORWARD ? curve_at(curve->backward, horizon, at)
                                      : horizon - curve_at(curve->forward, horizon, horizon - at);
}

SPECIALISED int ready_of(const struct pass *pass, const struct grid_task *task,
                         const struct grid_mode *mode, int from)
{
    const struct grid_link *links = &pass->grid->links[task->first_link[pass->direction]];
    const int count = task->link_count[pass->direction];
    const int own =
        pass->direction == FORWARD ? task->release : pass->grid->axis.horizon - task->deadline;
    int ready = MAX(from, own);
    if (pass->grid->has_plain_links) {
        for (int i = 0; i < count; i++) {
            ready = MAX(ready, pass->list->finishes[links[i].task]);
        }
        return ready;
    }
    for (int i = 0; i < count; i++) {
        const struct grid_link *link = &links[i];
        int at = (link->from_begin ? pass->list->begins : pass->list->finishes)[link->task];
        at = link->curve ? curve_toward(pass, link->curve, at) : at + link->gap;
        if (link->to_finish) {
            at = mode->ending ? curve_against(pass, mode->ending, at - 1) + 1 : at - mode->work;
        }
        ready = MAX(ready, at);
    }
    return ready;
}

SPECIALISED struct place fit_simple(const struct pass *pass, const struct grid_mode *mode,
                                    int ready, profile_test *test)
{
    uint64_t allowed = ~(uint64_t)0 << ready % CHUNK;
    for (int at = ready & -CHUNK; at <= pass->grid->limit; at += CHUNK, allowed = ~(uint64_t)0) {
        uint64_t runs =
            allowed & ~test(pass->generator->profile + at, mode->demands, mode->demand_count);
#pragma GCC unroll 5
        for (int i = 0; i < RUN_SHIFTS; i++) {
            runs &= runs >> mode->shifts[i];
        }
        if (runs) {
            const int begin = at + __builtin_ctzll(runs);
            return (struct place){begin, begin + mode->work};
        }
    }
    return (struct place){AXIS_FAR, AXIS_FAR};
}

/* The end of some blocked stretch that meets the place, or -1 if all of it is free. */
SPECIALISED int find_obstacle(const struct pass *pass, const struct row_demand *demands, int count,
                              struct place place, profile_test *test)
{
    for (int at = place.begin & -CHUNK; at < place.finish; at += WINDOW) {
        const uint64_t blocked = test(pass->generator->profile + at, demands, count);
        const uint64_t inside = blocked & ~(uint64_t)0 << MAX(place.begin - at, 0) &
                                ~(uint64_t)0 >> MAX(at + WINDOW - place.finish, 0);
        if (inside) {
            const uint64_t clear = ~blocked & ~(uint64_t)0
                                                  << (WINDOW - 1 - __builtin_clzll(inside));
            return at + (clear ? __builtin_ctzll(clear) : WINDOW);
        }
    }
    return -1;
}

static inline struct place closure_of(const struct pass *pass, const struct grid_closure *closure,
                                      struct place place)
{
    return pass->direction == FORWARD
               ? (struct place){place.finish, MIN(place.finish + closure->steps, pass->grid->limit)}
               : (struct place){MAX(place.begin - closure->steps, 0), place.begin};
}

static inline int least_in(const uint8_t *row, struct place place)
{
    int least = ROW_CAPACITY_LIMIT;
    for (int at = place.begin; least && at < place.finish; at++) {
        least = MIN(least, row[at]);
    }
    return least;
}

/* A pool stands in the team once for each helper that it gives. */
static bool choose_helpers(const struct pass *pass, const struct grid_mode *mode,
                           struct place place, struct team *team)
{
    const struct generator *generator = pass->generator;
    const struct way_rules *way = mode->real->way;
    int count = 0;
    for (int i = 0; i < mode->source_count; i++) {
        const struct grid_source *source = &mode->sources[i];
        const bool is_off =
            source->presence >= 0 && !least_in(generator->profile + source->presence, place);
        int spare = is_off ? 0 : least_in(generator->profile + source->row, place) - source->taken;
        for (spare = MIN(spare, way->helper_count); spare > 0; spare--) {
            generator->people[count++] = source->pool;
        }
    }
    return count >= way->helper_count &&
           team_choose(pass->grid->problem, NULL, &(struct mode){.way = way}, generator->people,
                       count, team) >= 0;
}

SPECIALISED struct place fit_any(const struct pass *pass, const struct grid_mode *mode, int ready,
                                 struct team *team, profile_test *test)
{
    for (;;) {
        struct place place = {ready, ready + mode->work};
        if (mode->ending) {
            place.finish = MAX(curve_toward(pass, mode->ending, ready), ready + 1);
            place.begin =
                CLAMP(curve_against(pass, mode->ending, place.finish), ready, place.finish - 1);
        }
        if (place.finish > pass->grid->limit) {
            return place;
        }
        ready = find_obstacle(pass, mode->demands, mode->demand_count, place, test);
        for (int i = 0; ready < 0 && i < mode->closure_count; i++) {
            const struct place closed = closure_of(pass, &mode->closures[i], place);
            const int clear = find_obstacle(pass, &mode->closures[i].whole, 1, closed, test);
            if (clear >= 0) {
                ready = pass->direction == BACKWARD ? clear + mode->closures[i].steps
                        : mode->ending ? curve_against(pass, mode->ending, clear - 1) + 1
                                       : clear - mode->work;
                ready = MAX(ready, place.begin + 1);
            }
        }
        if (ready < 0 && (!mode->source_count || choose_helpers(pass, mode, place, team))) {
            return place;
        }
        ready = MAX(ready, place.begin + 1);
    }
}

SPECIALISED struct place fit(const struct pass *pass, const struct grid_task *task,
                             const struct grid_mode *mode, int from, struct team *team,
                             profile_test *test)
{
    const int ready = ready_of(pass, task, mode, from);
    return mode->is_simple ? fit_simple(pass, mode, ready, test)
                           : fit_any(pass, mode, ready, team, test);
}

SPECIALISED void occupy(const struct pass *pass, const struct grid_mode *mode, struct place place,
                        const struct team *team, profile_take *take)
{
    uint8_t *profile = pass->generator->profile;
    take(profile, mode->demands, mode->demand_count, place.begin, place.finish);
    if (mode->is_simple) {
        return;
    }
    for (int i = 0; i < mode->closure_count; i++) {
        const struct place closed = closure_of(pass, &mode->closures[i], place);
        take(profile, &mode->closures[i].whole, 1, closed.begin, closed.finish);
    }
    for (int i = 0; mode->source_count && i < team->count; i++) {
        const struct row_demand helper = row_demand_of(pass->grid->row_of[team->members[i]], 1);
        take(profile, &helper, 1, place.begin, place.finish);
    }
}

static void switch_mode(const struct pass *pass, int task, int mode)
{
    const struct grid_mode *modes = &pass->grid->modes[pass->grid->tasks[task].first_mode];
    stock_switch(&pass->generator->book, &modes[pass->list->modes[task]], &modes[mode]);
    pass->list->modes[task] = (int16_t)mode;
}

/* The first of a group to be placed gives the rest their lead. False if this is the first. */
static bool follow_lead(const struct pass *pass, int t)
{
    const struct grid_task *task = &pass->grid->tasks[t];
    const struct grid_mode *modes = &pass->grid->modes[task->first_mode];
    const int lead = pass->generator->leads[task->lead_group];
    for (int m = 0;
         lead != NOBODY && m < task->mode_count && modes[pass->list->modes[t]].real->worker != lead;
         m++) {
        if (modes[m].real->worker == lead) {
            switch_mode(pass, t, m);
        }
    }
    return lead != NOBODY;
}

static void set_fixed_leads(const struct pass *pass)
{
    const struct problem *problem = pass->grid->problem;
    for (int g = 0; g < problem->lead_group_count; g++) {
        pass->generator->leads[g] = NOBODY;
    }
    for (int i = 0; problem->lead_group_count && i < problem->fixed_count; i++) {
        const int group = problem->activities[problem->fixed[i]].lead_group;
        if (group >= 0) {
            pass->generator->leads[group] = pass->grid->fixed[problem->fixed[i]].worker;
        }
    }
}

SPECIALISED void choose_mode(const struct pass *pass, int t, int from,
                             const struct rechoice *rechoice, profile_test *test)
{
    enum { MODES_TRIED = 6 };
    const struct grid_task *task = &pass->grid->tasks[t];
    const struct grid_mode *modes = &pass->grid->modes[task->first_mode];
    const float *prices = &rechoice->prices[task->first_mode];
    const int own = pass->list->modes[t];
    const int offset = task->mode_count > MODES_TRIED
                           ? random_below(pass->generator->random, task->mode_count - 1)
                           : 0;
    float least = AXIS_FAR;
    int best = own;
    struct team team;
    for (int i = 0; i < MIN(task->mode_count, MODES_TRIED); i++) {
        const int m =
            i ? (own + 1 + (offset + i - 1) % (task->mode_count - 1)) % task->mode_count : own;
        const float price = rechoice->weight * prices[m];
        if (price < least &&
            (!i || stock_change(&pass->generator->book, &modes[own], &modes[m]) <= 0)) {
            const int finish = fit(pass, task, &modes[m], from, &team, test).finish;
            const float value = price + (float)finish;
            best = value < least ? m : best;
            least = MIN(value, least);
        }
    }
    switch_mode(pass, t, best);
}

SPECIALISED bool place_all(const struct pass *pass, int from, const struct rechoice *rechoice,
                           profile_test *test, profile_take *take)
{
    const struct time_grid *grid = pass->grid;
    struct generator *generator = pass->generator;
    struct activity_list *list = pass->list;
    struct team unkept;
    int length = from;
    for (int i = 0; i < grid->task_count; i++) {
        const int t = list->order[i];
        const struct grid_task *task = &grid->tasks[t];
        struct team *team = generator->teams ? &generator->teams[t] : &unkept;
        if ((task->lead_group < 0 || !follow_lead(pass, t)) && rechoice && task->mode_count > 1 &&
            random_fraction(generator->random) < rechoice->chance) {
            choose_mode(pass, t, from, rechoice, test);
        }
        const struct grid_mode *mode = &grid->modes[task->first_mode + list->modes[t]];
        const struct place place = fit(pass, task, mode, from, team, test);
        if (place.finish > grid->limit) {
            return false;
        }
        occupy(pass, mode, place, team, take);
        list->begins[t] = (int16_t)place.begin;
        list->finishes[t] = (int16_t)place.finish;
        length = MAX(length, place.finish);
        if (task->lead_group >= 0) {
            generator->leads[task->lead_group] = mode->real->worker;
        }
    }
    list->length = length;
    return true;
}

#ifdef HAVE_AVX2_FORM
WITH_AVX2 static bool place_all_with_vectors(struct pass pass, int from,
                                             const struct rechoice *rechoice)
{
    return place_all(&pass, from, rechoice, avx2_test, avx2_take);
}
#endif

bool generate(struct generator *generator, struct activity_list *list, enum direction direction,
              int from, const struct rechoice *rechoice)
{
    const struct time_grid *grid = generator->grid;
    const struct pass pass = {generator, grid, list, direction};
    memcpy(generator->profile, grid->empty[direction],
           (size_t)grid->row_count * (size_t)grid->row_length);
    set_fixed_leads(&pass);
#ifdef HAVE_AVX2_FORM
    if (generator->uses_vectors) {
        return place_all_with_vectors(pass, from, rechoice);
    }
#endif
    return place_all(&pass, from, rechoice, portable_test, portable_take);
}

/* A counting sort. It is stable, and no key is less than that of a task before, so links are kept.
 */
void generator_sort(struct generator *generator, struct activity_list *list, enum direction placed,
                    enum direction wanted)
{
    const struct time_grid *grid = generator->grid;
    const int count = grid->task_count;
    const bool turns = placed != wanted;
    int16_t *keys = generator->keys;
    int16_t *tasks = generator->sorted;
    int *counts = generator->counts;
    memset(counts, 0, (size_t)(list->length + 2) * sizeof *counts);
    for (int i = 0; i < count; i++) {
        const int t = tasks[i] = list->order[turns ? count - 1 - i : i];
        const struct grid_task *task = &grid->tasks[t];
        keys[t] = (int16_t)(turns ? list->length - list->finishes[t] : list->begins[t]);
        for (int l = 0; !grid->has_plain_links && l < task->link_count[wanted]; l++) {
            keys[t] = (int16_t)MAX(keys[t], keys[grid->links[task->first_link[wanted] + l].task]);
        }
        counts[keys[t] + 1]++;
    }
    for (int key = 0, total = 0; key <= list->length; key++) {
        counts[key] = total += counts[key];
    }
    for (int i = 0; i < count; i++) {
        list->order[counts[keys[tasks[i]]]++] = tasks[i];
    }
}
