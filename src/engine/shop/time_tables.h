#ifndef CREWPLAN_ENGINE_SHOP_TIME_TABLES_H
#define CREWPLAN_ENGINE_SHOP_TIME_TABLES_H

#include "engine/shop/solution.h"
#include "search/search.h"

/* A time that rises with another, and its inverse: the latest input that gives no more than a time.
 */
struct curve {
    int16_t *forward, *backward;
};

struct table_arc {
    int task; /* at the other end */
    bool from_finish, to_finish;
    const struct curve *gap; /* NULL if there is none */
};

struct mode_table {
    const struct curve *ending; /* from when it is ready to when it ends */
    int release;
};

struct time_tables {
    const struct problem *problem;
    tick step, origin;                     /* in the count of the calendar `anyone` */
    int horizon;                           /* the length of each table */
    struct mode_table *by_choice;          /* per choice of the shop */
    struct table_arc *incoming, *outgoing; /* as the shop's predecessors and successors */
    int *deadlines;
    struct arena arena;
};

/* The step for a problem whose schedules end at about `finish`, or 0 if no table would do. */
tick time_tables_step(const struct problem *problem, tick finish);
/* NULL if the tables would be too large, or the search, which may be NULL, runs out of time. */
struct time_tables *time_tables_new(const struct shop *shop, tick finish,
                                    const struct search *search);
void time_tables_free(struct time_tables *tables);

/* The first step that is no earlier than a time. */
int time_tables_slot(const struct time_tables *tables, tick at);

/* A task whose time and resources are both fixed is in the tables, as a gap that others step over.
 */
static inline bool time_tables_is_fixture(const struct activity *activity)
{
    return activity->fixity != FIXITY_FREE && activity->mode_count == 1;
}

/* Beyond its ends a table runs on straight. */
static inline int curve_at(const int16_t *table, int horizon, int at)
{
    const int inside = CLAMP(at, 0, horizon - 1);
    return table[inside] + at - inside;
}

#endif
