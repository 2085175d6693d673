#include "shop/site_tabu.h"

#include "shop/web.h"
#include "solve/sequence.h"

#include <math.h>
#include <stdlib.h>

enum { LATE_WEIGHT = 40, COST_LIMIT = 1 << 30, RIPPLE = 6, CHECK_EFFORT = 10000 };

/* A task's times, put by while it is worked out without another. */
struct keepsake {
    int task, end, latest_start, latest_end;
};

/* A holder's line with one task left out. */
struct gap_finder {
    const int *tasks;
    int skipped; /* its place, or beyond the end */
};

struct site_tabu {
    struct web web;
    struct tabu_list list;
    struct search *search;
    struct random *random;
    struct sequence sequence;
    struct slot *slots;
    int64_t *stuck_until; /* per task: its last move closed a loop */
    int *path;
    int path_length;
    int finish, late; /* of the web as it is */
    int overrun;      /* the most by which a task misses its deadline */
    int worst;        /* that task */
    float thrift;

    /* Of the moves seen in this iteration. */
    struct shift_to best, fallback;
    float best_value;
    int ties, forbidden;
    /* Scratch space, sized by the most that any task holds. */
    int *holders, *places;
    struct gap_finder *lines;
    struct keepsake *kept;
};

struct site_tabu *site_tabu_new(const struct shop *shop, struct search *search,
                                struct random *random)
{
    struct site_tabu *tabu = NEW(struct site_tabu, 1);
    *tabu = (struct site_tabu){.list = tabu_list_new(shop),
                               .search = search,
                               .random = random,
                               .slots = NEW(struct slot, shop->task_count),
                               .stuck_until = NEW(int64_t, shop->task_count),
                               .path = NEW(int, shop->task_count)};
    web_init(&tabu->web, shop);
    const int holds = tabu->web.most_holds;
    tabu->best.places = NEW(int, holds);
    tabu->fallback.places = NEW(int, holds);
    tabu->holders = NEW(int, holds);
    tabu->places = NEW(int, holds);
    tabu->lines = NEW(struct gap_finder, holds);
    tabu->kept = NEW(struct keepsake, 2 * RIPPLE * holds);
    sequence_init(&tabu->sequence, shop->problem, FILL_GAPS);
    return tabu;
}

void site_tabu_free(struct site_tabu *tabu)
{
    web_free(&tabu->web);
    tabu_list_free(&tabu->list);
    sequence_free(&tabu->sequence);
    free(tabu->slots);
    free(tabu->stuck_until);
    free(tabu->path);
    free(tabu->best.places);
    free(tabu->fallback.places);
    free(tabu->holders);
    free(tabu->places);
    free(tabu->lines);
    free(tabu->kept);
    free(tabu);
}

static int assess(struct site_tabu *tabu)
{
    const struct web *web = &tabu->web;
    const int count = web->shop->task_count;
    const int offset = random_below(tabu->random, count);
    int finish = 0;
    int64_t late = 0;
    int64_t worst = INT64_MIN;
    for (int t = 0; t < count; t++) {
        const struct knot *knot = &web->knots[t];
        /* The low bits break ties from a random task on. */
        const int64_t overrun =
            (int64_t)(knot->end - knot->deadline) * 65536 + (t < offset ? t + count : t);
        finish = MAX(finish, knot->end);
        late += MAX(knot->end - web->terrain->deadlines[t], 0);
        worst = MAX(worst, overrun);
    }
    tabu->finish = finish;
    tabu->late = (int)MIN(late, COST_LIMIT / LATE_WEIGHT);
    tabu->overrun = (int)divide_down(worst, 65536);
    tabu->worst = (int)(worst - (int64_t)tabu->overrun * 65536) % count;
    return finish + LATE_WEIGHT * tabu->late;
}

/* Asks for one thing better than the web has now: a late task sooner, or else the finish. */
static void set_deadlines(struct site_tabu *tabu)
{
    struct web *web = &tabu->web;
    const bool chasing = tabu->late && random_below(tabu->random, 3);
    const int finish = chasing ? tabu->finish + tabu->finish / 8 : tabu->finish - 1;
    int chased = -1;
    for (int t = 0, seen = 0; t < web->shop->task_count; t++) {
        struct knot *knot = &web->knots[t];
        knot->deadline = MIN(MAX(web->terrain->deadlines[t], knot->end), finish);
        chased = knot->end > web->terrain->deadlines[t] && !random_below(tabu->random, ++seen)
                     ? t
                     : chased;
    }
    if (chasing && chased >= 0) {
        web->knots[chased].deadline--;
    }
    web_measure_latest(web);
    assess(tabu);
}

/* From the worst task back through whatever held each one up. */
static void find_path(struct site_tabu *tabu)
{
    const struct web *web = &tabu->web;
    const struct shop *shop = web->shop;
    tabu->path_length = 0;
    for (int task = tabu->worst; task < shop->task_count;) {
        const struct knot *knot = &web->knots[task];
        uint64_t coins = random_next(tabu->random);
        int latest = 2 * MAX(web->terrain->ways[web->layout.choice[task]].release, 1) - 1;
        int driver = shop->task_count;
        tabu->path[tabu->path_length++] = task;
        for (int p = shop->predecessors.first[task]; p < shop->predecessors.first[task + 1];
             p++, coins >>= 1) {
            const struct tie *tie = &web->terrain->incoming[p];
            const int until =
                2 * (web_follow(web, tie) - (tie->to_finish ? knot->work : 0)) + (int)(coins & 1U);
            driver = until > latest ? tie->task : driver;
            latest = MAX(until, latest);
        }
        for (int h = 0; h < knot->hold_count; h++, coins >>= 1) {
            const int other = web_neighbour(web, knot, h, -1);
            const int until = 2 * web->knots[other].end + (int)(coins & 1U);
            driver = until > latest ? other : driver;
            latest = MAX(until, latest);
        }
        task = driver;
    }
}

/* The holds that a move keeps are the first so many. */
static int kept_holds(const struct web *web, const struct shift_to *move)
{
    const struct knot *knot = &web->knots[move->task];
    if (move->choice == web->layout.choice[move->task]) {
        return knot->hold_count;
    }
    return web->shop->choices[move->choice].work
               ? MIN(web->shop->problem->jobs[move->task].need_count, knot->hold_count)
               : 0;
}

static bool is_forbidden(const struct site_tabu *tabu, const struct shift_to *move)
{
    const struct web *web = &tabu->web;
    const struct knot *knot = &web->knots[move->task];
    bool forbidden = move->choice != web->layout.choice[move->task] &&
                     tabu->list.choice_until[move->choice] > tabu->list.clock;
    for (int h = kept_holds(web, move) - 1; !forbidden && h >= 0; h--) {
        forbidden = tabu_list_bars_passing(&tabu->list, web->lines[knot->holders[h]].tasks,
                                           knot->places[h], move->places[h]);
    }
    return forbidden;
}

static void forbid_undoing(struct site_tabu *tabu, const struct shift_to *move)
{
    const struct web *web = &tabu->web;
    const struct knot *knot = &web->knots[move->task];
    const int64_t until = tabu_list_until(&tabu->list, tabu->path_length, tabu->random);
    if (move->choice != web->layout.choice[move->task]) {
        tabu->list.choice_until[web->layout.choice[move->task]] = until;
    }
    for (int h = kept_holds(web, move) - 1; h >= 0; h--) {
        tabu_list_note_passing(&tabu->list, web->lines[knot->holders[h]].tasks, knot->places[h],
                               move->places[h], until);
    }
}

static void copy_move(const struct web *web, struct shift_to *to, const struct shift_to *from)
{
    to->task = from->task;
    to->choice = from->choice;
    for (int h = web->shop->problem->jobs[from->task].need_count; h >= 0; h--) {
        to->places[h] = from->places[h];
    }
}

static void weigh(struct site_tabu *tabu, const struct shift_to *move, float value)
{
    if (is_forbidden(tabu, move)) {
        if (tabu->best.task < 0 && !random_below(tabu->random, ++tabu->forbidden)) {
            copy_move(&tabu->web, &tabu->fallback, move);
        }
        return;
    }
    tabu->ties = value < tabu->best_value ? 1 : tabu->ties + 1;
    if (tabu->ties == 1 || !random_below(tabu->random, tabu->ties)) {
        copy_move(&tabu->web, &tabu->best, move);
        tabu->best_value = value;
    }
}

static int task_at(struct gap_finder line, int place)
{
    return line.tasks[place + (place >= line.skipped)];
}

static struct gap_finder line_without(const struct web *web, const struct knot *knot, int holder)
{
    struct gap_finder line = {web->lines[holder].tasks, web->lines[holder].count + 1};
    for (int h = 0; h < knot->hold_count; h++) {
        line.skipped = knot->holders[h] == holder ? knot->places[h] : line.skipped;
    }
    return line;
}

/* What is known of a task before a choice is tried for it. */
struct prospect {
    int task;
    int overrun; /* of the task where it is */
    bool inner;  /* its neighbours on the path are both in one of its lines */
};

/* Slides the task along all its lines at once, always past whichever neighbour can wait least. */
static void consider_choice(struct site_tabu *tabu, const struct prospect *prospect, int choice)
{
    const struct web *web = &tabu->web;
    const struct knot *knot = &web->knots[prospect->task];
    const struct way *way = &web->terrain->ways[choice];
    const int own = web->layout.choice[prospect->task];
    const int limit = MIN(knot->end_limit, knot->start_limit + web->shop->choices[choice].work);
    const float surcharge =
        tabu->thrift * (web->shop->choices[choice].price - web->shop->choices[own].price);
    const struct shift_to move = {prospect->task, choice, tabu->places};
    struct gap_finder *lines = tabu->lines;
    int *holders = tabu->holders;
    int ready = MAX(knot->ready, way->release);
    const int count = web_holders(web, move.task, choice, holders);
    for (int h = 0; h < count; h++) {
        lines[h] = line_without(web, knot, holders[h]);
        move.places[h] = 0;
        const int length = web->lines[holders[h]].count;
        for (int left = length + (lines[h].skipped > length); left > 1; left -= left / 2) {
            move.places[h] +=
                web->knots[task_at(lines[h], move.places[h] + left / 2 - 1)].end <= ready ? left / 2
                                                                                          : 0;
        }
    }
    for (;;) {
        const int end =
            MAX(curve_at(way->ending->forward, web->terrain->horizon, ready), knot->least_end);
        int wanted_at = limit;
        int pressing = -1;
        bool unmoved = choice == own;
        if ((float)(end - limit) + surcharge > tabu->best_value) {
            return;
        }
        for (int h = 0; h < count; h++) {
            const int start = web->knots[task_at(lines[h], move.places[h])].latest_start;
            pressing = start < wanted_at ? h : pressing;
            wanted_at = MIN(start, wanted_at);
            unmoved &= move.places[h] == lines[h].skipped;
        }
        const int overrun = end - wanted_at;
        const bool pointless = choice == own && prospect->inner && overrun == prospect->overrun;
        if (!unmoved && !pointless && (float)overrun + surcharge <= tabu->best_value) {
            weigh(tabu, &move, (float)overrun + surcharge);
        }
        if (pressing < 0) {
            return;
        }
        const struct knot *passed = &web->knots[task_at(lines[pressing], move.places[pressing]++)];
        ready = MAX(ready, passed->end);
        for (int h = 0; h < count; h++) {
            for (int next = 0; (next = task_at(lines[h], move.places[h])) < web->shop->task_count &&
                               web->knots[next].end <= ready &&
                               web->knots[next].latest_start < limit;) {
                move.places[h]++;
            }
        }
    }
}

/* Works out the task's nearest neighbours as if it were gone. Returns how many were put by. */
static int lift_out(struct web *web, int lifted, struct keepsake *kept)
{
    const struct knot *knot = &web->knots[lifted];
    int count = 0;
    for (int h = 0; h < knot->hold_count; h++) {
        for (int step = -1; step <= 1; step += 2) {
            bool changed = true;
            for (int far = 1; changed && far <= RIPPLE; far++) {
                const int task = web_neighbour(web, knot, h, far * step);
                struct knot *other = &web->knots[task];
                if (task == web->shop->task_count) {
                    break;
                }
                const struct keepsake was = kept[count++] =
                    (struct keepsake){task, other->end, other->latest_start, other->latest_end};
                (step > 0 ? web_settle_end : web_settle_latest)(web, task, lifted);
                changed = other->end != was.end || other->latest_start != was.latest_start;
            }
        }
    }
    return count;
}

static void consider_task(struct site_tabu *tabu, int at)
{
    struct web *web = &tabu->web;
    const int task = tabu->path[at];
    const struct knot *knot = &web->knots[task];
    struct prospect prospect = {task, knot->end - knot->latest_end, false};
    struct keepsake *kept = tabu->kept;
    for (int h = 0; at > 0 && at + 1 < tabu->path_length && h < knot->hold_count; h++) {
        prospect.inner |= web_neighbour(web, knot, h, 1) == tabu->path[at - 1] &&
                          web_neighbour(web, knot, h, -1) == tabu->path[at + 1];
    }
    int count = lift_out(web, task, kept);
    for (int c = web->shop->first_choice[task]; c < web->shop->first_choice[task + 1]; c++) {
        consider_choice(tabu, &prospect, c);
    }
    while (count--) {
        struct knot *other = &web->knots[kept[count].task];
        other->end = kept[count].end;
        other->latest_start = kept[count].latest_start;
        other->latest_end = kept[count].latest_end;
    }
}

/* False if the path allows no move at all. */
static bool step(struct site_tabu *tabu)
{
    tabu->best.task = tabu->fallback.task = -1;
    tabu->best_value = INFINITY;
    tabu->forbidden = 0;
    tabu->list.clock++;
    find_path(tabu);
    for (int i = 0; i < tabu->path_length; i++) {
        if (tabu->stuck_until[tabu->path[i]] <= tabu->list.clock) {
            consider_task(tabu, i);
        }
    }
    const struct shift_to *move = tabu->best.task >= 0 ? &tabu->best : &tabu->fallback;
    if (move->task < 0) {
        return false;
    }
    forbid_undoing(tabu, move);
    if (!web_move(&tabu->web, move)) {
        /* Only a loose link can hide a loop from the test on latest times. */
        tabu->stuck_until[move->task] =
            tabu_list_until(&tabu->list, tabu->path_length, tabu->random);
    }
    return true;
}

static void offer(struct site_tabu *tabu, const struct layout *layout, int finish)
{
    const struct shop *shop = tabu->web.shop;
    const struct score best = search_best(tabu->search, NULL);
    if (!best.missed && !best.late &&
        finish > terrain_slot(shop->terrain, best.finish) + finish / 100) {
        return;
    }
    for (int i = 0; i < shop->task_count; i++) {
        const int task = layout->order[i];
        tabu->slots[task] =
            (struct slot){.start = i, .option = shop->choices[layout->choice[task]].option};
    }
    if (sequence_load(&tabu->sequence, tabu->slots)) {
        search_offer(tabu->search, tabu->sequence.kept);
    }
}

void site_tabu_improve(struct site_tabu *tabu, struct layout *layout, struct temper temper)
{
    struct web *web = &tabu->web;
    const int batch = CLAMP(CHECK_EFFORT / web->shop->task_count, 4, 64);
    web_load(web, layout);
    layout->finish = assess(tabu);
    set_deadlines(tabu);
    tabu->thrift = temper.thrift;
    tabu_list_forget(&tabu->list);
    int finish = tabu->finish;
    int offered = INT32_MAX;
    bool movable = true;
    for (int64_t last_gain = tabu->list.clock;
         movable && tabu->list.clock - last_gain < temper.patience;) {
        for (int i = 0; movable && i < batch && !search_is_stopped(tabu->search); i++) {
            movable = step(tabu);
            web->layout.finish = assess(tabu);
            if (web->layout.finish < layout->finish) {
                last_gain = tabu->list.clock;
                finish = tabu->finish;
                layout_copy(web->shop, layout, &web->layout);
                set_deadlines(tabu);
            } else if (tabu->overrun <= 0) {
                set_deadlines(tabu);
            }
        }
        if (layout->finish < offered) {
            offered = layout->finish;
            offer(tabu, layout, finish);
        }
        movable &= !search_is_done(tabu->search, batch);
    }
}
