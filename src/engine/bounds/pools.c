/*
 * Places can be filled only if every union of trades has as many members as are asked of it (Hall
 * 1935). There are too many unions to list, so each trade is grown by whichever overlapping trade
 * leaves it most heavily loaded, and the heaviest are kept.
 */
#include "engine/bounds/pools.h"

#include <stdlib.h>
#include <string.h>

/* The effort is counted in modes looked at. */
enum { UNION_LIMIT = 12, EFFORT = 2000000 };

struct union_search {
    struct pools *pools;
    int64_t effort;
};

int trade_union_demand(const struct problem *problem, const struct trade_union *members,
                       const struct mode *mode)
{
    int demand = 0;
    EACH_DEMAND (held, mode) {
        demand += held.resource < problem->worker_count && members->has[held.resource];
    }
    for (int p = 0; p < mode->way->places_count; p++) {
        demand += members->has_trade[mode->way->places[p].trade] ? mode->way->places[p].count : 0;
    }
    return demand;
}

static void union_free(struct trade_union *members)
{
    free(members->has);
    free(members->has_trade);
}

/* `base` may be NULL. */
static struct trade_union join(struct union_search *search, const struct trade_union *base,
                               const struct trade *added)
{
    const struct problem *problem = search->pools->problem;
    struct trade_union joined = {NEW(bool, problem->worker_count),
                                 NEW(bool, problem->plan->trades.count), 0, 0};
    for (int w = 0; w < problem->worker_count; w++) {
        joined.size += joined.has[w] = added->has[w] || (base && base->has[w]);
    }
    for (int t = 0; t < problem->plan->trades.count; t++) {
        joined.has_trade[t] = true;
        for (int i = 0; i < problem->trades[t].count; i++) {
            joined.has_trade[t] &= joined.has[problem->trades[t].members[i]];
        }
        search->effort -= problem->trades[t].count;
    }
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        tick least = activity_is_recorded(activity) ? 0 : TICK_NEVER;
        for (int m = 0; least && m < activity->mode_count; m++, search->effort--) {
            const tick work =
                activity->modes[m].work * trade_union_demand(problem, &joined, &activity->modes[m]);
            least = MIN(least, work);
        }
        joined.load += (double)least / MAX(joined.size, 1);
    }
    return joined;
}

static void keep_if_heavy(struct pools *pools, const struct trade_union *found)
{
    const struct problem *problem = pools->problem;
    bool is_new = found->load > 0;
    for (int w = 0; w < problem->worker_count; w++) {
        is_new &= !found->has[w] || pools->size[w] < found->size;
    }
    for (int u = 0; u < pools->union_count; u++) {
        is_new &= memcmp(pools->unions[u].has, found->has, (size_t)problem->worker_count) != 0;
    }
    if (!is_new) {
        return;
    }
    int at = pools->union_count++;
    for (; at && pools->unions[at - 1].load < found->load; at--) {
        pools->unions[at] = pools->unions[at - 1];
    }
    pools->unions[at] = (struct trade_union){COPY(found->has, problem->worker_count),
                                             COPY(found->has_trade, problem->plan->trades.count),
                                             found->size, found->load};
    if (pools->union_count > UNION_LIMIT) {
        union_free(&pools->unions[--pools->union_count]);
    }
}

static bool overlaps(const struct trade_union *members, const struct trade *trade)
{
    bool found = false;
    for (int i = 0; i < trade->count; i++) {
        found |= members->has[trade->members[i]];
    }
    return found;
}

/* Frees `members`. */
static void grow(struct union_search *search, struct trade_union members)
{
    const struct problem *problem = search->pools->problem;
    while (members.has) {
        struct trade_union best = {0};
        for (int t = 0; t < problem->plan->trades.count && search->effort > 0; t++) {
            if (!members.has_trade[t] && overlaps(&members, &problem->trades[t])) {
                struct trade_union tried = join(search, &members, &problem->trades[t]);
                keep_if_heavy(search->pools, &tried);
                const bool better = !best.has || tried.load > best.load;
                union_free(better ? &best : &tried);
                best = better ? tried : best;
            }
        }
        union_free(&members);
        members = best;
    }
}

static void find_unions(struct pools *pools)
{
    const struct problem *problem = pools->problem;
    struct union_search search = {pools, EFFORT};
    for (int growing = 0; growing < 2; growing++) {
        for (int t = 0; t < problem->plan->trades.count && search.effort > 0; t++) {
            struct trade_union members = join(&search, NULL, &problem->trades[t]);
            keep_if_heavy(pools, &members);
            if (growing) {
                grow(&search, members);
            } else {
                union_free(&members);
            }
        }
    }
}

struct pools pools_find(const struct problem *problem)
{
    struct pools pools = {problem, NEW(int, problem->resource_count),
                          NEW(int, problem->resource_count),
                          NEW(struct trade_union, UNION_LIMIT + 1), 0};
    bool *named = NEW(bool, problem->worker_count);
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        for (int m = 0; activity->lead_group >= 0 && m < activity->mode_count; m++) {
            if (activity->modes[m].worker != NOBODY) {
                named[problem->resources[activity->modes[m].worker].alike] = true;
            }
        }
    }
    for (int r = 0; r < problem->resource_count; r++) {
        const int alike = problem->resources[r].alike;
        pools.of[r] = r < problem->worker_count && !named[alike] ? alike : r;
        pools.size[pools.of[r]] += problem->resources[r].capacity;
    }
    free(named);
    find_unions(&pools);
    return pools;
}

void pools_free(struct pools *pools)
{
    for (int u = 0; u < pools->union_count; u++) {
        union_free(&pools->unions[u]);
    }
    free(pools->of);
    free(pools->size);
    free(pools->unions);
}

int pools_take_member(const struct pools *pools, int pool, struct span span, tick *free_at)
{
    int best = pool;
    if (pools->size[pool] == 1 || span.end <= span.start) {
        return best;
    }
    for (int w = pool + 1; w < pools->problem->worker_count; w++) {
        const bool better = free_at[best] > span.start
                                ? free_at[w] < free_at[best]
                                : free_at[w] <= span.start && free_at[w] > free_at[best];
        best = pools->of[w] == pool && better ? w : best;
    }
    free_at[best] = MAX(free_at[best], span.end);
    return best;
}
