#ifndef CREWPLAN_ENGINE_SHOP_TIME_TABLES_H
#define CREWPLAN_ENGINE_SHOP_TIME_TABLES_H

#include "engine/general/time_axis.h"
#include "engine/shop/solution.h"
#include "search/search.h"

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
    struct time_axis axis;
    struct mode_table *by_choice;          /* per choice of the shop */
    struct table_arc *incoming, *outgoing; /* as the shop's predecessors and successors */
    int *deadlines;
};

/* NULL if the tables would be too large, or the search, which may be NULL, runs out of time. */
struct time_tables *time_tables_new(const struct shop *shop, tick finish,
                                    const struct search *search);
void time_tables_free(struct time_tables *tables);

/* A task whose time and resources are both fixed is in the tables, as a gap that others step over.
 */
static inline bool time_tables_is_fixture(const struct activity *activity)
{
    return activity->fixity != FIXITY_FREE && activity->mode_count == 1;
}

#endif
