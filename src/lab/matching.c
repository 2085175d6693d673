/*
 * The linear assignment problem, by the Hungarian method (Kuhn, 1955) with shortest augmenting
 * paths, in O(n^3). Invariant: no cost is below the sum of its job's and its position's prices, and
 * that of a matched pair equals it.
 */
#include "lab/matching.h"

#include <assert.h>
#include <math.h>
#include <stdbool.h>

struct matching {
    const double *costs;
    int count;
    int *job_at; /* -1 while the position is free */
    double job_price[MATCHING_LIMIT], position_price[MATCHING_LIMIT];
};

/* Dijkstra's search from the new job to a free position, and then each job on the path moves on. */
static void add_job(struct matching *matching, int added)
{
    const int count = matching->count;
    double distance[MATCHING_LIMIT];
    int previous[MATCHING_LIMIT];
    bool is_settled[MATCHING_LIMIT] = {false};
    for (int i = 0; i < count; i++) {
        distance[i] = INFINITY;
        previous[i] = -1;
    }
    int last = -1;
    double reached = 0;
    for (int job = added; job >= 0; job = matching->job_at[last]) {
        const double *costs = &matching->costs[job * count];
        const double base = reached - matching->job_price[job];
        const int from = last;
        reached = INFINITY;
        for (int i = 0; i < count; i++) {
            if (is_settled[i]) {
                continue;
            }
            const double through = base + costs[i] - matching->position_price[i];
            if (through < distance[i]) {
                distance[i] = through;
                previous[i] = from;
            }
            if (distance[i] < reached) {
                reached = distance[i];
                last = i;
            }
        }
        assert(last != from);
        is_settled[last] = true;
    }
    matching->job_price[added] = reached;
    for (int i = 0; i < count; i++) {
        if (is_settled[i] && i != last) {
            matching->job_price[matching->job_at[i]] += reached - distance[i];
            matching->position_price[i] -= reached - distance[i];
        }
    }
    for (int i = last; i >= 0; i = previous[i]) {
        matching->job_at[i] = previous[i] < 0 ? added : matching->job_at[previous[i]];
    }
}

void matching_cheapest(const double *costs, int count, int *order)
{
    assert(count <= MATCHING_LIMIT);
    struct matching matching = {.costs = costs, .count = count, .job_at = order};
    for (int i = 0; i < count; i++) {
        order[i] = -1;
    }
    for (int job = 0; job < count; job++) {
        add_job(&matching, job);
    }
}

void matching_sorted(const double *keys, int count, int *order)
{
    for (int job = 0; job < count; job++) {
        int at = job;
        for (; at > 0 && keys[order[at - 1]] > keys[job]; at--) {
            order[at] = order[at - 1];
        }
        order[at] = job;
    }
}
