#ifndef CREWPLAN_SHOP_WEB_H
#define CREWPLAN_SHOP_WEB_H

#include "shop/terrain.h"

/*
 * A layout on a terrain: shop/graph.h again, for tasks that hold several things at once and whose
 * times come from tables. Tails become latest times, counted back from the deadlines. Index
 * task_count stands for no task.
 */

enum { NO_LIMIT = 1 << 20 };

struct knot {
    int end, work;
    int latest_start, latest_end;
    int ready, least_end;       /* by its links alone */
    int start_limit, end_limit; /* likewise, and its deadline */
    int deadline;
    int hold_count;
    int *holders, *places; /* with room for the needs and a worker */
};

struct line {
    int *tasks; /* with "no task" before the first and after the last */
    int count, capacity;
};

struct web {
    const struct shop *shop;
    const struct terrain *terrain;
    struct layout layout;
    struct knot *knots;
    struct line *lines; /* per holder */
    int most_holds;     /* of any task */
    int *rank, *storage, *hold_storage, *displaced, *saved, *saved_places;
    bool *marked;
};

/* Where a task goes. Each place counts in its holder's line without the task. */
struct shift_to {
    int task, choice;
    int *places;
};

void web_init(struct web *web, const struct shop *shop);
void web_free(struct web *web);
/* The knots' deadlines must be set before either of these. */
void web_load(struct web *web, const struct layout *layout);
void web_measure_latest(struct web *web);
/* False, with nothing changed, if the move would close a loop. */
bool web_move(struct web *web, const struct shift_to *move);

/* What a task holds with a choice, its needs first. Returns how many. */
int web_holders(const struct web *web, int task, int choice, int *holders);
/* Works out one task's end, or its latest times, from its neighbours as if `skipped` were gone. */
void web_settle_end(struct web *web, int task, int skipped);
void web_settle_latest(struct web *web, int task, int skipped);

static inline int web_neighbour(const struct web *web, const struct knot *knot, int hold, int step)
{
    return web->lines[knot->holders[hold]].tasks[knot->places[hold] + step];
}

/* The least start or end that one link allows. */
static inline int web_follow(const struct web *web, const struct tie *tie)
{
    const struct knot *other = &web->knots[tie->task];
    const int at = other->end - (tie->from_finish ? 0 : other->work);
    return tie->gap ? curve_at(tie->gap->forward, web->terrain->horizon, at) : at;
}

#endif
