/*
 * Clauses over bounds, with two watched literals (Moskewicz and others 2001). No clause has two
 * literals on the same bound. Learnt clauses are ranked by glue (Audemard and Simon 2009).
 */
#include "lcg/clauses.h"

#include "lcg/state.h"
#include "lcg/trail.h"

#include "base/sort.h"

#include <stdlib.h>
#include <string.h>

enum { LASTING_GLUE = 3, ALLOWANCE_STEP = 300, MOST_BUCKETS = 128 };

void clauses_plan_buckets(struct dependants *dependants, int64_t least, int64_t most)
{
    const int64_t width = MAX(most - least - 1, 0);
    dependants->least = least + 1;
    while (width >> dependants->bucket_shift >= MOST_BUCKETS) {
        dependants->bucket_shift++;
    }
    dependants->bucket_count = (int)(width >> dependants->bucket_shift) + 1;
}

static inline int bucket_of(const struct dependants *dependants, int64_t bound)
{
    return (int)CLAMP((bound - dependants->least) >> dependants->bucket_shift, 0,
                      dependants->bucket_count - 1);
}

static inline void watch(struct lcg *lcg, int offset, literal watched, literal blocker)
{
    const literal trigger = literal_not(watched);
    struct dependants *dependants = &lcg->dependants[literal_variable(trigger)];
    if (!dependants->buckets) {
        dependants->buckets = NEW(struct watchers, dependants->bucket_count);
    }
    struct watchers *bucket = &dependants->buckets[bucket_of(dependants, literal_bound(trigger))];
    LIST_ADD(*bucket, (struct watcher){trigger, blocker, offset});
}

int clauses_store(struct lcg *lcg, const literal *literals, int count, int glue)
{
    const int offset = LIST_ADD(lcg->store, 0);
    for (int i = 0; i < count; i++) {
        LIST_ADD(lcg->store, literals[i]);
    }
    *clause_at(lcg, offset) = (struct clause){count, (int16_t)MIN(glue, INT16_MAX), 0};
    watch(lcg, offset, literals[0], literals[1]);
    watch(lcg, offset, literals[1], literals[0]);
    lcg->learnt_count += glue > 0;
    return offset;
}

enum visit { VISIT_KEEPS, VISIT_MOVES, VISIT_FAILS };

static enum visit visit(struct lcg *lcg, struct watcher *watcher)
{
    const literal *bounds = lcg->bounds;
    struct clause *clause = clause_at(lcg, watcher->clause);
    literal *literals = clause->literals;
    const literal falsified = literal_not(watcher->trigger);
    const literal other = watcher->blocker = literals[0] ^ literals[1] ^ falsified;
    if (bounds_hold(bounds, other)) {
        return VISIT_KEEPS;
    }
    lcg->effort -= 4 + clause->size / 4;
    for (int i = 2; i < clause->size; i++) {
        if (!bounds_deny(bounds, literals[i])) {
            literals[0] = other;
            literals[1] = literals[i];
            literals[i] = falsified;
            watch(lcg, watcher->clause, literals[1], other);
            return VISIT_MOVES;
        }
    }
    if (!bounds_deny(bounds, other)) {
        trail_push(lcg, other, watcher->clause, FROM_CLAUSE, LIFT_NONE);
        return VISIT_KEEPS;
    }
    clause->used = 1;
    lcg->conflict.count = 0;
    for (int i = 0; i < clause->size; i++) {
        LIST_ADD(lcg->conflict, literal_not(literals[i]));
    }
    return VISIT_FAILS;
}

bool clauses_propagate(struct lcg *lcg, literal before, literal after)
{
    const struct dependants *dependants = &lcg->dependants[literal_variable(after)];
    const int last = dependants->buckets ? bucket_of(dependants, literal_bound(after)) : -1;
    for (int b = bucket_of(dependants, literal_bound(before) + 1); b <= last; b++) {
        struct watchers *bucket = &dependants->buckets[b];
        struct watcher *watchers = bucket->items;
        lcg->effort -= 1 + 2 * bucket->count;
        for (int i = 0; i < bucket->count; i++) {
            if (bounds_hold(lcg->bounds, watchers[i].blocker) || watchers[i].trigger > after) {
                continue;
            }
            const enum visit result = visit(lcg, &watchers[i]);
            if (result == VISIT_FAILS) {
                return false;
            }
            if (result == VISIT_MOVES) {
                watchers[i--] = watchers[--bucket->count];
            }
        }
    }
    return true;
}

/* Gives the worse half of the learnt clauses a glue of -1. */
static void condemn(struct lcg *lcg)
{
    struct keyed *ranked = NEW(struct keyed, lcg->learnt_count);
    int count = 0;
    for (int at = 0; at < lcg->store.count; at += 1 + clause_at(lcg, at)->size) {
        const struct clause *clause = clause_at(lcg, at);
        if (clause->glue) {
            const bool idle = !clause->used && clause->glue > LASTING_GLUE;
            ranked[count++] = (struct keyed){idle * (int64_t)INT16_MAX + clause->glue, -at, at};
        }
    }
    sort_keyed(ranked, count);
    for (int i = count / 2; i < count; i++) {
        clause_at(lcg, ranked[i].item)->glue = -1;
    }
    free(ranked);
}

void clauses_reduce(struct lcg *lcg)
{
    condemn(lcg);
    const int end = lcg->store.count;
    literal *old = COPY(lcg->store.items, end);
    lcg->store.count = lcg->learnt_count = 0;
    for (int v = 0; v < lcg->variable_count; v++) {
        for (int b = 0; lcg->dependants[v].buckets && b < lcg->dependants[v].bucket_count; b++) {
            lcg->dependants[v].buckets[b].count = 0;
        }
    }
    for (int at = 0; at < end;) {
        struct clause *clause = (void *)&old[at];
        bool needed = clause->glue >= 0;
        int open = 0;
        at += 1 + clause->size;
        for (int i = 0; needed && i < clause->size; i++) {
            needed = !bounds_hold(lcg->bounds, clause->literals[i]);
            if (!bounds_deny(lcg->bounds, clause->literals[i])) {
                clause->literals[open++] = clause->literals[i];
            }
        }
        /* At a fixed point, a clause that is not satisfied has two open literals. */
        if (needed) {
            clauses_store(lcg, clause->literals, open, clause->glue);
        }
    }
    free(old);
    lcg->effort -= end;
    lcg->learnt_allowance = MIN(lcg->learnt_allowance + ALLOWANCE_STEP, lcg->clause_limit);
}
