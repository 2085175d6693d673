#include "shop/web.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

int web_holders(const struct web *web, int task, int choice, int *holders)
{
    const struct job *job = &web->shop->problem->jobs[task];
    int count = 0;
    if (!web->shop->choices[choice].work || terrain_is_fixture(job)) {
        return 0;
    }
    for (; count < job->need_count; count++) {
        holders[count] = job->needs[count];
    }
    holders[count] = web->terrain->ways[choice].holder;
    return count + (holders[count] != NOBODY);
}

void web_init(struct web *web, const struct shop *shop)
{
    const int count = shop->task_count;
    const int holder_count = shop->problem->holder_count;
    *web = (struct web){
        .shop = shop,
        .terrain = shop->terrain,
        .layout = layout_new(shop),
        .knots = NEW(struct knot, count + 1),
        .lines = NEW(struct line, holder_count),
        .rank = NEW(int, count + 1),
        .displaced = NEW(int, count + 1),
        .saved = NEW(int, count),
        .marked = NEW(bool, count + 1),
    };
    int holds = 0;
    for (int t = 0; t < count; t++) {
        holds += shop->problem->jobs[t].need_count + 1;
    }
    int *unused = web->hold_storage = NEW(int, 2 * holds);
    int total = 2 * holder_count;
    for (int t = 0; t < count; t++) {
        struct knot *knot = &web->knots[t];
        const int room = shop->problem->jobs[t].need_count + 1;
        knot->holders = unused;
        knot->places = unused + room;
        unused += 2 * room;
        web->most_holds = MAX(web->most_holds, room);
        for (int c = shop->first_choice[t]; c < shop->first_choice[t + 1]; c++) {
            for (int h = web_holders(web, t, c, knot->holders) - 1; h >= 0; h--, total++) {
                web->lines[knot->holders[h]].capacity++;
            }
        }
    }
    web->saved_places = NEW(int, web->most_holds);
    web->storage = NEW(int, total);
    for (int h = 0, used = 0; h < holder_count; h++) {
        web->storage[used] = count;
        web->lines[h].tasks = &web->storage[used + 1];
        used += web->lines[h].capacity + 2;
    }
    web->knots[count] = (struct knot){.latest_start = NO_LIMIT, .latest_end = NO_LIMIT};
}

void web_free(struct web *web)
{
    layout_free(&web->layout);
    free(web->knots);
    free(web->lines);
    free(web->rank);
    free(web->storage);
    free(web->displaced);
    free(web->saved);
    free(web->saved_places);
    free(web->hold_storage);
    free(web->marked);
}

static inline int neighbour_but(const struct web *web, const struct knot *knot, int hold, int step,
                                int skipped)
{
    const int next = web_neighbour(web, knot, hold, step);
    return next == skipped ? web_neighbour(web, knot, hold, 2 * step) : next;
}

void web_settle_end(struct web *web, int task, int skipped)
{
    struct knot *knot = &web->knots[task];
    const struct way *way = &web->terrain->ways[web->layout.choice[task]];
    int ready = MAX(knot->ready, way->release);
    for (int h = 0; h < knot->hold_count; h++) {
        const int free_at = web->knots[neighbour_but(web, knot, h, -1, skipped)].end;
        ready = MAX(ready, free_at);
    }
    const int end = curve_at(way->ending->forward, web->terrain->horizon, ready);
    knot->end = MAX(end, knot->least_end);
}

void web_settle_latest(struct web *web, int task, int skipped)
{
    struct knot *knot = &web->knots[task];
    const struct way *way = &web->terrain->ways[web->layout.choice[task]];
    int limit = MIN(knot->end_limit, knot->start_limit + knot->work);
    for (int h = 0; h < knot->hold_count; h++) {
        const int wanted_at = web->knots[neighbour_but(web, knot, h, 1, skipped)].latest_start;
        limit = MIN(limit, wanted_at);
    }
    knot->latest_end = limit;
    knot->latest_start = curve_at(way->ending->backward, web->terrain->horizon, limit);
}

static void measure_ends(struct web *web, int first)
{
    const struct shop *shop = web->shop;
    for (int i = first; i < shop->task_count; i++) {
        const int task = web->layout.order[i];
        int ready = 0;
        int least_end = -NO_LIMIT;
        for (int p = shop->predecessors.first[task]; p < shop->predecessors.first[task + 1]; p++) {
            const struct tie *tie = &web->terrain->incoming[p];
            const int at = web_follow(web, tie);
            ready = tie->to_finish ? ready : MAX(ready, at);
            least_end = tie->to_finish ? MAX(least_end, at) : least_end;
        }
        web->knots[task].ready = ready;
        web->knots[task].least_end = least_end;
        web_settle_end(web, task, -1);
    }
}

static void measure_latest(struct web *web, int last)
{
    const struct shop *shop = web->shop;
    for (int i = last; i >= 0; i--) {
        const int task = web->layout.order[i];
        int start_limit = NO_LIMIT;
        int end_limit = web->knots[task].deadline;
        for (int s = shop->successors.first[task]; s < shop->successors.first[task + 1]; s++) {
            const struct tie *tie = &web->terrain->outgoing[s];
            const struct knot *other = &web->knots[tie->task];
            int at = tie->to_finish ? other->latest_end : other->latest_start;
            at = tie->gap ? curve_at(tie->gap->backward, web->terrain->horizon, at) : at;
            end_limit = tie->from_finish ? MIN(end_limit, at) : end_limit;
            start_limit = tie->from_finish ? start_limit : MIN(start_limit, at);
        }
        web->knots[task].start_limit = start_limit;
        web->knots[task].end_limit = end_limit;
        web_settle_latest(web, task, -1);
    }
}

void web_measure_latest(struct web *web)
{
    measure_latest(web, web->shop->task_count - 1);
}

static void note_place(struct web *web, int holder, int place)
{
    struct knot *knot = &web->knots[web->lines[holder].tasks[place]];
    for (int h = 0; h < knot->hold_count; h++) {
        knot->places[h] = knot->holders[h] == holder ? place : knot->places[h];
    }
}

/* With no places given, it goes to the end of each line. */
static void join(struct web *web, const struct shift_to *move)
{
    struct knot *knot = &web->knots[move->task];
    web->layout.choice[move->task] = move->choice;
    knot->work = web->shop->choices[move->choice].work;
    knot->hold_count = web_holders(web, move->task, move->choice, knot->holders);
    for (int h = 0; h < knot->hold_count; h++) {
        struct line *line = &web->lines[knot->holders[h]];
        const int place = knot->places[h] = move->places ? move->places[h] : line->count;
        assert(place <= line->count && line->count < line->capacity);
        for (int at = ++line->count; at > place; at--) {
            line->tasks[at] = line->tasks[at - 1];
            note_place(web, knot->holders[h], at);
        }
        line->tasks[place] = move->task;
    }
}

static void leave(struct web *web, int task)
{
    const struct knot *knot = &web->knots[task];
    for (int h = 0; h < knot->hold_count; h++) {
        struct line *line = &web->lines[knot->holders[h]];
        for (int at = knot->places[h]; at < line->count; at++) {
            line->tasks[at] = line->tasks[at + 1];
            note_place(web, knot->holders[h], at);
        }
        line->count--;
    }
}

void web_load(struct web *web, const struct layout *layout)
{
    const struct shop *shop = web->shop;
    struct shift_to last_in_line = {0};
    layout_copy(shop, &web->layout, layout);
    for (int h = 0; h < shop->problem->holder_count; h++) {
        web->lines[h].count = 0;
        web->lines[h].tasks[0] = shop->task_count;
    }
    for (int i = 0; i < shop->task_count; i++) {
        last_in_line.task = layout->order[i];
        last_in_line.choice = layout->choice[last_in_line.task];
        web->rank[last_in_line.task] = i;
        join(web, &last_in_line);
    }
    measure_ends(web, 0);
    web_measure_latest(web);
}

/* Whether the task must stay on the far side of a marked one, looking back against `step`. */
static bool is_tied(const struct web *web, int task, int step)
{
    const struct lists *links = step > 0 ? &web->shop->predecessors : &web->shop->successors;
    const struct knot *knot = &web->knots[task];
    bool tied = false;
    for (int i = links->first[task]; i < links->first[task + 1]; i++) {
        tied |= web->marked[links->items[i]];
    }
    for (int h = 0; h < knot->hold_count; h++) {
        tied |= web->marked[web_neighbour(web, knot, h, -step)];
    }
    return tied;
}

/* Takes the task past its neighbours on one side. Gives how far that reached, or -1 for a loop. */
static int carry(struct web *web, int task, int step)
{
    const struct knot *knot = &web->knots[task];
    int *order = web->layout.order;
    int kept = web->rank[task];
    int to = kept;
    for (int h = 0; h < knot->hold_count; h++) {
        const int other = web_neighbour(web, knot, h, -step);
        to = other < web->shop->task_count && step * web->rank[other] > step * to ? web->rank[other]
                                                                                  : to;
    }
    int count = 0;
    web->marked[web->displaced[count++] = task] = true;
    for (int i = kept + step; i != to + step; i += step) {
        const int other = order[i];
        if (is_tied(web, other, step)) {
            web->marked[web->displaced[count++] = other] = true;
        } else {
            web->rank[order[kept] = other] = kept;
            kept += step;
        }
    }
    const bool looped = is_tied(web, task, step);
    for (int i = 0; i < count; i++, kept += step) {
        const int other = order[kept] = web->displaced[i];
        web->marked[other] = false;
        web->rank[other] = kept;
    }
    return looped ? -1 : to;
}

bool web_move(struct web *web, const struct shift_to *move)
{
    const int count = web->shop->task_count;
    const int task = move->task;
    const int rank = web->rank[task];
    const struct shift_to undo = {task, web->layout.choice[task], web->saved_places};
    memcpy(undo.places, web->knots[task].places,
           (size_t)web->knots[task].hold_count * sizeof *undo.places);
    memcpy(web->saved, web->layout.order, (size_t)count * sizeof *web->saved);
    leave(web, task);
    join(web, move);
    const int last = carry(web, task, 1);
    const int first = last < 0 ? -1 : carry(web, task, -1);
    if (first < 0) {
        leave(web, task);
        join(web, &undo);
        for (int i = 0; i < count; i++) {
            web->rank[web->layout.order[i] = web->saved[i]] = i;
        }
        return false;
    }
    measure_ends(web, MIN(first, rank));
    measure_latest(web, last);
    return true;
}
