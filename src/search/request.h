#ifndef CREWPLAN_SEARCH_REQUEST_H
#define CREWPLAN_SEARCH_REQUEST_H

#include "search/method.h"
#include "search/outcome.h"

/* What is asked of one run of a solver. */
struct request {
    struct method method;
    double seconds;     /* 0: the solver's own limit, or none when `iterations` is given */
    int64_t iterations; /* 0: no limit */
    int threads;
    uint64_t seed;
    tick finish_cap; /* a later finish is not accepted, whatever else it gains */
    const struct slot
        *first; /* a schedule to start from, which does not count as stored; or NULL */
    bool wants_details;
    const atomic_bool *stop; /* may be NULL */

    /* Both may be NULL. They are called from the search's threads, one call at a time. */
    void (*on_progress)(void *context, struct outcome *outcome); /* takes the outcome */
    void (*on_trace)(void *context, const struct node *line);
    void *context;
};

/* Its limit of time, or 0 if it has none. */
static inline double request_seconds(const struct request *request)
{
    return request->seconds > 0  ? request->seconds
           : request->iterations ? 0
                                 : request->method.solver->seconds;
}

#endif
