#ifndef CREWPLAN_SHOP_TERRAIN_H
#define CREWPLAN_SHOP_TERRAIN_H

#include "shop/shop.h"

/*
 * The site's rules as tables over steps of working time, so that a search needs one look-up for a
 * task or a link. Tables round against the task. They only guide the search: whatever it finds is
 * placed again by the real rule.
 */

/* A time that rises with another, and its inverse: the latest input that gives no more than a time.
 */
struct curve {
    int16_t *forward, *backward;
};

struct tie {
    int task; /* at the other end */
    bool from_finish, to_finish;
    const struct curve *gap; /* NULL if there is none */
};

struct way {
    const struct curve *ending; /* from when it is ready to when it ends */
    int release;
    int holder; /* or NOBODY */
};

struct terrain {
    const struct problem *problem;
    tick step, origin;               /* in the count of the calendar `anyone` */
    int horizon;                     /* the length of each table */
    struct way *ways;                /* per choice of the shop */
    struct tie *incoming, *outgoing; /* as the shop's predecessors and successors */
    int *deadlines;
    struct arena arena;
};

/* The step for a problem whose schedules end at about `finish`, or 0 if no table would do. */
tick terrain_step(const struct problem *problem, tick finish);
/* NULL if the tables would be too large, or the search, which may be NULL, runs out of time. */
struct terrain *terrain_new(const struct shop *shop, tick finish, const struct search *search);
void terrain_free(struct terrain *terrain);

/* The first step that is no earlier than a time. */
int terrain_slot(const struct terrain *terrain, tick at);

/* A task whose time and holders are both fixed is in the tables, as a gap that others step over. */
static inline bool terrain_is_fixture(const struct job *job)
{
    return job->fixity != FIXITY_FREE && job->option_count == 1;
}

/* Beyond its ends a table runs on straight. */
static inline int curve_at(const int16_t *table, int horizon, int at)
{
    const int inside = CLAMP(at, 0, horizon - 1);
    return table[inside] + at - inside;
}

#endif
