/*
 * A steady-state genetic search on activity lists. A child keeps one stretch of time from one
 * parent and takes the order of the rest from the other (Debels and Vanhoucke 2007), and is then
 * justified backward and forward (Valls, Ballestin and Quintanilla 2005).
 *
 * Members must differ by a distance that shrinks to nothing over an epoch (Segura and others 2016),
 * so each epoch converges just as it ends. Each is longer than the last, and the last takes what
 * time is left. The constants come from random factorial trials on a part of each benchmark set.
 */
#include "engine/project/genetic.h"

#include "base/clock.h"
#include "engine/project/grid_layout.h"
#include "engine/project/prices.h"
#include "engine/project/translate.h"

#include <math.h>
#include <stdlib.h>

enum {
    PRICE_LISTS = 5,
    POPULATION_LIMIT = 400,
    LATE_WEIGHT = 40,
    TASKS_PER_STEP = 20000,
    CHILDREN_PER_STEP = 64
};
/* In children. The population is so many times the root of that. */
#define FIRST_EPOCH 100
#define EPOCH_GROWTH 10
#define POPULATION_SCALE 0.45
/* Between members as an epoch begins, as a share of the mean distance in its first population. */
#define FIRST_DISTANCE 0.5
#define RECALL_AT 0.6
#define PRICE_WEIGHT 0.15
/* For each child: the most tasks shifted and modes changed. */
enum { MOST_SHIFTS = 4, MOST_MODE_CHANGES = 3 };

struct individual {
    struct activity_list list; /* placed forward, and in order of its begins */
    double cost;
    int price_list;
};

struct genetic {
    const struct time_grid *grid;
    struct search *search;
    struct random random;
    struct generator generator;
    float *prices[PRICE_LISTS];
    struct individual *members;
    int count, size, made; /* of the population: now, when full, and ever */
    int worst;
    struct individual child;
    struct activity_list parents[2], fallback;
    uint8_t *parts; /* per task, in a crossover */
    bool *marked;
    double children, epoch; /* so far in this epoch, and in all of it */
    double epoch_began;
    bool is_last;  /* the epoch ends with the time */
    bool recalled; /* the search's best has been let in */
    double spread; /* the mean distance in the first population */
    double record; /* of those offered */
};

static void begin_epoch(struct genetic *genetic, double children)
{
    genetic->epoch = children;
    genetic->epoch_began = clock_seconds();
    genetic->children = genetic->count = 0;
    genetic->size = (int)CLAMP(POPULATION_SCALE * sqrt(children), 6, POPULATION_LIMIT);
    genetic->recalled = false;
    for (; genetic->made < genetic->size; genetic->made++) {
        genetic->members[genetic->made].list = activity_list_new(genetic->grid);
    }
}

struct genetic *genetic_new(const struct time_grid *grid, struct search *search,
                            struct random random)
{
    struct genetic *genetic = NEW(struct genetic, 1);
    *genetic = (struct genetic){
        .grid = grid,
        .search = search,
        .random = random,
        .members = NEW(struct individual, POPULATION_LIMIT),
        .child.list = activity_list_new(grid),
        .parents = {activity_list_new(grid), activity_list_new(grid)},
        .fallback = activity_list_new(grid),
        .parts = NEW(uint8_t, grid->task_count),
        .marked = NEW(bool, grid->task_count),
        .record = INFINITY,
    };
    generator_init(&genetic->generator, grid, &genetic->random);
    for (int i = 0; i < PRICE_LISTS; i++) {
        genetic->prices[i] = prices_find(&genetic->generator.book, (i + 0.5) / PRICE_LISTS);
    }
    begin_epoch(genetic, FIRST_EPOCH);
    return genetic;
}

void genetic_free(struct genetic *genetic)
{
    for (int i = 0; i < genetic->made; i++) {
        activity_list_free(&genetic->members[i].list);
    }
    for (int i = 0; i < PRICE_LISTS; i++) {
        free(genetic->prices[i]);
    }
    activity_list_free(&genetic->child.list);
    activity_list_free(&genetic->parents[0]);
    activity_list_free(&genetic->parents[1]);
    activity_list_free(&genetic->fallback);
    generator_free(&genetic->generator);
    free(genetic->members);
    free(genetic->parts);
    free(genetic->marked);
    free(genetic);
}

static int distance(const struct time_grid *grid, const struct activity_list *a,
                    const struct activity_list *b)
{
    int total = 0;
    for (int first = 0; first < grid->task_count; first += LIST_PADDING) {
        /* Of a fixed length, so that the compiler makes it a few vector instructions. */
        for (int t = 0; t < LIST_PADDING; t++) {
            const int16_t ours = a->begins[first + t];
            const int16_t theirs = b->begins[first + t];
            total += (int16_t)(MAX(ours, theirs) - MIN(ours, theirs));
        }
    }
    return total;
}

/* The finish and the lateness, which is what the search would see. */
static double time_cost(const struct genetic *genetic, const struct activity_list *list)
{
    const struct time_grid *grid = genetic->grid;
    const decimal overdrawn = genetic->generator.book.overdrawn;
    double cost =
        MAX(list->length, grid->least_finish) + (overdrawn ? grid->limit + (double)overdrawn : 0);
    for (int t = 0; grid->has_deadlines && t < grid->task_count; t++) {
        cost += LATE_WEIGHT * MAX(list->finishes[t] - grid->tasks[t].deadline, 0);
    }
    return cost;
}

/* Between equal finishes, cheaper modes leave more room to gain. */
static double price_cost(const struct genetic *genetic, const struct activity_list *list)
{
    const struct time_grid *grid = genetic->grid;
    double cost = 0;
    for (int t = 0; grid->has_choices && t < grid->task_count; t++) {
        cost += genetic->prices[0][grid->tasks[t].first_mode + list->modes[t]];
    }
    return PRICE_WEIGHT * cost;
}

static void find_worst(struct genetic *genetic)
{
    const int first = random_below(&genetic->random, genetic->count);
    genetic->worst = first;
    for (int i = 0; i < genetic->count; i++) {
        const int at = first + i - (first + i < genetic->count ? 0 : genetic->count);
        genetic->worst =
            genetic->members[at].cost > genetic->members[genetic->worst].cost ? at : genetic->worst;
    }
}

static void measure_spread(struct genetic *genetic)
{
    genetic->spread = 0;
    for (int i = 1; i < genetic->count; i++) {
        genetic->spread += (double)distance(genetic->grid, &genetic->members[i - 1].list,
                                            &genetic->members[i].list) /
                           (genetic->count - 1);
    }
}

/* The child takes the place of the worst, or of the nearest if it is too near any and beats them
 * all. */
static void admit(struct genetic *genetic, double progress)
{
    struct individual *child = &genetic->child;
    const bool is_full = genetic->count == genetic->size;
    if (is_full && child->cost > genetic->members[genetic->worst].cost) {
        return;
    }
    const int apart = 1 + (int)(FIRST_DISTANCE * genetic->spread * pow(fmax(1 - progress, 0), 1.3));
    int place = is_full ? genetic->worst : genetic->count++;
    for (int i = 0, least = apart; is_full && i < genetic->count; i++) {
        const int between = distance(genetic->grid, &child->list, &genetic->members[i].list);
        if (between < apart && genetic->members[i].cost < child->cost) {
            return;
        }
        place = between < least ? i : place;
        least = MIN(between, least);
    }
    generator_sort(&genetic->generator, &child->list, FORWARD, FORWARD);
    const struct individual displaced = genetic->members[place];
    genetic->members[place] = *child;
    *child = displaced;
    find_worst(genetic);
    if (!is_full && genetic->count == genetic->size) {
        measure_spread(genetic);
    }
}

/* Fills `rechoice` and returns it, or NULL if no mode is to change. */
static const struct rechoice *draw_rechoice(struct genetic *genetic, struct rechoice *rechoice)
{
    struct random *random = &genetic->random;
    if (!genetic->grid->has_choices || random_fraction(random) > 0.6) {
        return NULL;
    }
    rechoice->chance = 0.5 * random_fraction(random);
    rechoice->prices = genetic->prices[genetic->child.price_list];
    rechoice->weight = (float)pow(30, random_fraction(random));
    return rechoice;
}

/* Justifying seldom gains so much. With deadlines, a longer schedule may yet be the better. */
static bool is_hopeless(const struct genetic *genetic, int length)
{
    return genetic->count == genetic->size && !genetic->grid->has_deadlines &&
           length > 1.02 * genetic->members[genetic->worst].list.length + 1;
}

/* Places the child, whose order is for this direction, and justifies it until it is forward. */
static bool develop(struct genetic *genetic, enum direction direction, int length)
{
    struct generator *generator = &genetic->generator;
    struct activity_list *list = &genetic->child.list;
    const int horizon = genetic->grid->axis.horizon;
    struct rechoice rechoice;
    if (direction == FORWARD) {
        /* Prices alone would give all the work to one of several equal leads. */
        rechoice = (struct rechoice){1, genetic->prices[genetic->child.price_list], 1};
        if (!generate(generator, list, FORWARD, 0,
                      genetic->count < genetic->size && genetic->grid->problem->worker_count
                          ? &rechoice
                          : NULL)) {
            return false;
        }
        if (is_hopeless(genetic, list->length)) {
            return false;
        }
        length = list->length;
        generator_sort(generator, list, FORWARD, BACKWARD);
    }
    if (!generate(generator, list, BACKWARD, MAX(horizon - length, 0),
                  draw_rechoice(genetic, &rechoice))) {
        return false;
    }
    if (is_hopeless(genetic, list->length - (horizon - length))) {
        return false;
    }
    generator_sort(generator, list, BACKWARD, FORWARD);
    return generate(generator, list, FORWARD, 0, draw_rechoice(genetic, &rechoice));
}

static void judge_child(struct genetic *genetic, double progress)
{
    struct individual *child = &genetic->child;
    const double cost = time_cost(genetic, &child->list);
    child->cost = cost + price_cost(genetic, &child->list);
    /* Where the real rule gives a later finish than the grid, an equal schedule may fare better. */
    const bool retries = cost == genetic->record && !random_below(&genetic->random, 32);
    if ((cost < genetic->record || retries) && !genetic->generator.book.overdrawn) {
        const struct score best = search_best(genetic->search, NULL);
        const int finish = time_axis_slot(&genetic->grid->axis, best.finish);
        genetic->record = cost;
        if (best.missed || best.late ||
            child->list.length < finish + (retries ? 0 : 1 + finish / 50)) {
            activity_list_copy(genetic->grid, &genetic->fallback, &child->list);
            list_offer(&genetic->generator, &genetic->fallback, genetic->search);
        }
    }
    admit(genetic, progress);
}

/* Takes a task to any other place that its links allow. */
static void shift_task(struct genetic *genetic, enum direction direction)
{
    const struct time_grid *grid = genetic->grid;
    int16_t *order = genetic->child.list.order;
    const int from = random_below(&genetic->random, grid->task_count);
    const int16_t moved = order[from];
    const bool earlier = random_below(&genetic->random, 2);
    const int step = earlier ? -1 : 1;
    const int side = earlier == (direction == FORWARD) ? FORWARD : BACKWARD;
    const struct grid_link *links = &grid->links[grid->tasks[moved].first_link[side]];
    const int link_count = grid->tasks[moved].link_count[side];
    for (int i = 0; i < link_count; i++) {
        genetic->marked[links[i].task] = true;
    }
    int reach = 0;
    for (int at = from + step; at >= 0 && at < grid->task_count && !genetic->marked[order[at]];
         at += step) {
        reach++;
    }
    for (int i = 0; i < link_count; i++) {
        genetic->marked[links[i].task] = false;
    }
    int at = from;
    for (int left = reach ? 1 + random_below(&genetic->random, reach) : 0; left > 0;
         left--, at += step) {
        order[at] = order[at + step];
    }
    order[at] = moved;
}

/* Of two drawn, the cheaper. */
static void change_mode(struct genetic *genetic)
{
    const int t = random_below(&genetic->random, genetic->grid->task_count);
    const struct grid_task *task = &genetic->grid->tasks[t];
    const float *prices = &genetic->prices[genetic->child.price_list][task->first_mode];
    const int first = random_below(&genetic->random, task->mode_count);
    const int second = random_below(&genetic->random, task->mode_count);
    genetic->child.list.modes[t] = (int16_t)(prices[first] < prices[second] ? first : second);
}

static void balance_stocks(struct genetic *genetic)
{
    struct individual *child = &genetic->child;
    stock_count(&genetic->generator.book, child->list.modes);
    stock_repair(&genetic->generator.book, child->list.modes, genetic->prices[child->price_list],
                 &genetic->random);
}

/* The second parent's order, but with a stretch of the first's in the middle. */
static void cross(struct genetic *genetic, const struct activity_list *a,
                  const struct activity_list *b)
{
    const int count = genetic->grid->task_count;
    struct activity_list *child = &genetic->child.list;
    const int length = (int)(count * (0.15 + 0.45 * random_fraction(&genetic->random)));
    const int margin = count / 10;
    const int drawn = random_below(&genetic->random, count - length + 1 + 2 * margin) - margin;
    const int first = CLAMP(drawn, 0, count - length);
    int next[] = {0, first, first + length};
    uint8_t *parts = genetic->parts;
    for (int i = 0; i < count; i++) {
        parts[a->order[i]] = (uint8_t)((i >= first) + (i >= first + length));
    }

    for (int i = 0; i < count; i++) {
        const int16_t task = b->order[i];
        child->order[next[parts[task]]++] = task;
        child->modes[task] = (parts[task] == 1 ? a : b)->modes[task];
    }
    memcpy(child->order + first, a->order + first, (size_t)length * sizeof *child->order);
}

static const struct individual *select_parent(struct genetic *genetic)
{
    const struct individual *a = &genetic->members[random_below(&genetic->random, genetic->count)];
    const struct individual *b = &genetic->members[random_below(&genetic->random, genetic->count)];
    return a->cost <= b->cost ? a : b;
}

static void breed(struct genetic *genetic, double progress)
{
    struct random *random = &genetic->random;
    const struct individual *parents[] = {select_parent(genetic), select_parent(genetic)};
    const bool alone = random_fraction(random) < 0.15;
    parents[1] = alone ? parents[0] : parents[1];
    const enum direction direction = random_below(random, 2) ? FORWARD : BACKWARD;
    const struct activity_list *lists[2];
    for (int i = 0; i < 2; i++) {
        lists[i] = &parents[i]->list;
        if (direction == BACKWARD) {
            activity_list_copy(genetic->grid, &genetic->parents[i], lists[i]);
            generator_sort(&genetic->generator, &genetic->parents[i], FORWARD, BACKWARD);
            lists[i] = &genetic->parents[i];
        }
    }
    cross(genetic, lists[0], lists[1]);
    genetic->child.price_list =
        random_below(random, 20) ? parents[0]->price_list : random_below(random, PRICE_LISTS);
    for (int shifts = alone + random_below(random, MOST_SHIFTS + 1); shifts > 0; shifts--) {
        shift_task(genetic, direction);
    }
    for (int changes = genetic->grid->has_choices ? random_below(random, MOST_MODE_CHANGES + 1) : 0;
         changes > 0; changes--) {
        change_mode(genetic);
    }
    balance_stocks(genetic);
    if (develop(genetic, direction, MIN(lists[0]->length, lists[1]->length))) {
        judge_child(genetic, progress);
    }
}

/* By latest finish and cheapest mode, both with noise. */
static void construct(struct genetic *genetic)
{
    const struct time_grid *grid = genetic->grid;
    struct random *random = &genetic->random;
    struct activity_list *list = &genetic->child.list;
    const float *prices =
        genetic->prices[genetic->child.price_list = random_below(random, PRICE_LISTS)];
    const double noise = 5 * random_fraction(random);
    list->length = 0;
    for (int t = grid->task_count - 1; t >= 0; t--) {
        const struct grid_task *task = &grid->tasks[t];
        double least = INFINITY;
        for (int m = 0; m < task->mode_count; m++) {
            const double price =
                prices[task->first_mode + m] * (1 + 0.1 * noise * random_fraction(random));
            list->modes[t] = (int16_t)(price < least ? m : list->modes[t]);
            least = fmin(price, least);
        }
        /* As if placed backward with no resources, and each a little early at random. */
        int begin = MAX(grid->axis.horizon * 4 / 5 - task->deadline, 0);
        for (int i = 0; i < task->link_count[BACKWARD]; i++) {
            const struct grid_link *link = &grid->links[task->first_link[BACKWARD] + i];
            begin = MAX(begin, list->finishes[link->task] + MAX(link->gap, 0));
        }
        const double work = grid->modes[task->first_mode + list->modes[t]].work;
        list->finishes[t] =
            (int16_t)fmin(begin + work * (1 + noise * 3 * random_fraction(random)), grid->limit);
        list->length = MAX(list->length, list->finishes[t]);
        list->order[grid->task_count - 1 - t] = (int16_t)t;
    }
    generator_sort(&genetic->generator, list, BACKWARD, FORWARD);
    balance_stocks(genetic);
    if (develop(genetic, FORWARD, 0)) {
        judge_child(genetic, 0);
    }
}

static void adopt_best(struct genetic *genetic, double progress)
{
    struct slot *best = NEW(struct slot, genetic->grid->problem->task_count);
    search_best(genetic->search, best);
    list_from_slots(genetic->grid, &genetic->child.list, best);
    free(best);
    balance_stocks(genetic);
    if (generate(&genetic->generator, &genetic->child.list, FORWARD, 0, NULL)) {
        judge_child(genetic, progress);
    }
}

/* From 0 to 1 over the epoch. */
static double progress_of(const struct genetic *genetic)
{
    return genetic->is_last ? (clock_seconds() - genetic->epoch_began) /
                                  (genetic->search->deadline - genetic->epoch_began)
                            : genetic->children / genetic->epoch;
}

static void end_epoch(struct genetic *genetic)
{
    const struct search *search = genetic->search;
    const double now = clock_seconds();
    const double affordable =
        search->repeatable
            ? (double)(search->iteration_limit - search->iterations) / search->request->threads
            : (search->deadline - now) * genetic->epoch / (now - genetic->epoch_began);
    const double next = EPOCH_GROWTH * genetic->epoch;
    const bool is_last = affordable < (1 + EPOCH_GROWTH) * next;
    genetic->is_last = is_last && !search->repeatable;
    begin_epoch(genetic, is_last ? fmax(affordable, 1) : next);
}

void genetic_step(struct genetic *genetic)
{
    const int children = CLAMP(TASKS_PER_STEP / genetic->grid->task_count, 1, CHILDREN_PER_STEP);
    const double progress = progress_of(genetic);
    /* An epoch first goes its own way, and then may gain from what was found elsewhere. */
    if (!genetic->recalled && progress > RECALL_AT) {
        genetic->recalled = true;
        adopt_best(genetic, progress);
    }
    for (int i = 0; i < children; i++) {
        /* Some lists may overrun the grid, and in the worst case all. */
        if (genetic->count < genetic->size &&
            (genetic->count < 2 || genetic->children + i < 2 * genetic->size)) {
            construct(genetic);
        } else {
            breed(genetic, progress);
        }
    }
    genetic->children += children;
    search_is_over(genetic->search, children);
    if (!genetic->is_last && genetic->children >= genetic->epoch) {
        end_epoch(genetic);
    }
}

void genetic_run(struct search *search, struct random random, int steps)
{
    struct time_grid *grid = search_is_done(search, 0) ? NULL : time_grid_new(search);
    if (grid) {
        struct genetic *genetic = genetic_new(grid, search, random);
        for (int step = 0; step < steps && !search_is_done(search, 0); step++) {
            genetic_step(genetic);
        }
        genetic_free(genetic);
        time_grid_free(grid);
    }
}
