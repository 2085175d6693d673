#ifndef CREWPLAN_NEWS_NOTICES_H
#define CREWPLAN_NEWS_NOTICES_H

#include "search/outcome.h"

/* Whom to tell: for each person, how a schedule differs from the one that was issued. */

enum news_kind {
    NEWS_GIVEN,     /* they were not on it before */
    NEWS_MOVED,     /* another time, way or part in it */
    NEWS_TAKEN,     /* it goes on without them */
    NEWS_HANDED,    /* their part is done, and others do the rest */
    NEWS_DONE,      /* others have done it already */
    NEWS_CANCELLED, /* deleted, or found not to be needed */
};

/* The rows are as `issued` has them, with everyone on the task. */
struct news {
    enum news_kind kind;
    int task;                             /* an id, perhaps of a deleted one */
    const struct booking *before, *after; /* NULL for a task that is new, or gone */
    const struct booking *whole;          /* the issued row of what it was split from, or NULL */
    const struct booking *rest;           /* a part split from it that goes to others, or NULL */
    tick at;                              /* when it first matters to them */
};

struct notice {
    int worker;         /* an id, perhaps of a deleted one */
    struct news *items; /* the most pressing first */
    int count;
    bool is_appointment; /* for an inspector or a supplier: `worker` is the id of their one task */
};

struct notices {
    const struct outcome *outcome; /* borrowed */
    const struct bookings *issued, *current;
    struct notice *items; /* of those who are affected, in the plan's order; appointments last */
    int count;
};

/* Until a schedule has been issued there are none. */
struct notices notices_find(const struct outcome *outcome);
void notices_free(struct notices *notices);

struct span notices_span(const struct notices *notices, const struct booking *row);

#endif
