/*
 * Conflict analysis to the first unique implication point, on bounds. Each marked event carries the
 * weakest literal that the conflict needs of it, and its premises are weakened to match, which
 * makes the learnt clause more general (Feydy and Stuckey 2009). The marked literals together are
 * always a contradiction.
 */
#include "lcg/analyse.h"

#include "lcg/activity.h"
#include "lcg/clauses.h"
#include "lcg/state.h"
#include "lcg/trail.h"

#include <assert.h>

/* How far back minimisation follows a literal's reasons. */
enum { MINIMISING_DEPTH = 6 };

/* The event that made a true literal true, or NO_EVENT if it holds at the root. */
static int event_of(const struct lcg *lcg, literal of)
{
    assert(bounds_hold(lcg->bounds, of));
    int at = lcg->last_event[literal_variable(of)];
    while (at != NO_EVENT && lcg->trail.items[at].before >= of) {
        at = lcg->trail.items[at].previous;
    }
    return at != NO_EVENT && lcg->trail.items[at].level ? at : NO_EVENT;
}

static int premise_count(const struct lcg *lcg, const struct event *event)
{
    return event->size == FROM_CLAUSE ? clause_at(lcg, event->reason)->size : event->size;
}

static literal premise_of(const struct lcg *lcg, const struct event *event, int index,
                          literal needed)
{
    if (event->size == FROM_CLAUSE) {
        const literal other = clause_at(lcg, event->reason)->literals[index];
        return other == event->after ? LITERAL_TRUE : literal_not(other);
    }
    const literal premise = lcg->premises.items[event->reason + index];
    if (index || event->lift == LIFT_NONE) {
        return premise;
    }
    if (event->lift == LIFT_LINEAR) {
        return premise - (event->after - needed);
    }
    const literal lifted = lcg->model.lift(lcg->model.context, event->lift, needed, premise);
    return MIN(lifted, premise);
}

static void mark(struct lcg *lcg, literal needed)
{
    const int at = event_of(lcg, needed);
    if (at == NO_EVENT) {
        return;
    }
    struct event *event = &lcg->trail.items[at];
    if (event->marked) {
        event->needed = MAX(event->needed, needed);
        return;
    }
    event->marked = true;
    event->needed = needed;
    lcg->levels.items[event->level].marked++;
    LIST_ADD(lcg->touched, at);
    activity_bump(lcg, needed);
}

/* Resolves back along the trail, and gives the event that is left alone on its level. */
static int find_implication_point(struct lcg *lcg)
{
    for (int at = lcg->trail.count - 1;; at--) {
        struct event *event = &lcg->trail.items[at];
        /* It is about to be undone. Else a bound that rose often is walked anew for each rise. */
        lcg->last_event[literal_variable(event->after)] = event->previous;
        if (!event->marked) {
            continue;
        }
        if (lcg->levels.items[event->level].marked == 1) {
            return at;
        }
        lcg->levels.items[event->level].marked--;
        event->marked = false;
        if (event->size == FROM_CLAUSE) {
            clause_at(lcg, event->reason)->used = 1;
        }
        for (int i = premise_count(lcg, event) - 1; i >= 0; i--) {
            mark(lcg, premise_of(lcg, event, i, event->needed));
        }
    }
}

/* Whether `needed`, of this event, follows from the clause's literals on events before `limit`. */
static bool is_implied(struct lcg *lcg, int at, literal needed, int limit, int depth)
{
    struct event *event = &lcg->trail.items[at];
    const struct level *level = &lcg->levels.items[event->level];
    if (event->irreducible || !level->marked || at == level->first_event ||
        depth > MINIMISING_DEPTH) {
        return false;
    }
    for (int i = premise_count(lcg, event) - 1; i >= 0; i--) {
        const literal premise = premise_of(lcg, event, i, needed);
        const int own = lcg->in_clause[literal_variable(premise)];
        lcg->effort -= 2;
        if (own != NO_EVENT && own < limit && lcg->trail.items[own].needed >= premise) {
            continue;
        }
        const int earlier = event_of(lcg, premise);
        if (earlier != NO_EVENT && !is_implied(lcg, earlier, premise, limit, depth + 1)) {
            event->irreducible = true;
            LIST_ADD(lcg->touched, at);
            return false;
        }
    }
    return true;
}

/* Fills `scratch`: the point's literal, then the latest of the others. Returns that one's level. */
static int build_clause(struct lcg *lcg, int point)
{
    const int count = lcg->touched.count;
    for (int i = 0; i < count; i++) {
        const int at = lcg->touched.items[i];
        int *strongest = &lcg->in_clause[literal_variable(lcg->trail.items[at].after)];
        *strongest = lcg->trail.items[at].marked ? MAX(*strongest, at) : *strongest;
    }
    int level = 0;
    lcg->scratch.count = 0;
    LIST_ADD(lcg->scratch, literal_not(lcg->trail.items[point].needed));
    for (int i = 0; i < count; i++) {
        const int at = lcg->touched.items[i];
        const struct event *event = &lcg->trail.items[at];
        if (at == point || lcg->in_clause[literal_variable(event->after)] != at ||
            is_implied(lcg, at, event->needed, at, 0)) {
            continue;
        }
        const int place = LIST_ADD(lcg->scratch, literal_not(event->needed));
        if (event->level > level) {
            level = event->level;
            lcg->scratch.items[place] = lcg->scratch.items[1];
            lcg->scratch.items[1] = literal_not(event->needed);
        }
    }
    return level;
}

/* Returns the number of levels that were marked. */
static int clear_marks(struct lcg *lcg)
{
    int glue = 0;
    for (int i = 0; i < lcg->touched.count; i++) {
        struct event *event = &lcg->trail.items[lcg->touched.items[i]];
        glue += lcg->levels.items[event->level].marked > 0;
        lcg->levels.items[event->level].marked = 0;
        lcg->in_clause[literal_variable(event->after)] = NO_EVENT;
        event->marked = event->irreducible = false;
    }
    lcg->effort -= 8 * lcg->touched.count;
    lcg->touched.count = 0;
    return glue;
}

bool analyse_conflict(struct lcg *lcg)
{
    for (int i = 0; i < lcg->conflict.count; i++) {
        mark(lcg, lcg->conflict.items[i]);
    }
    if (!lcg->touched.count) {
        return false;
    }
    const int level = build_clause(lcg, find_implication_point(lcg));
    const int glue = clear_marks(lcg);
    trail_backtrack(lcg, level);
    const literal *learnt = lcg->scratch.items;
    if (lcg->scratch.count > 1) {
        trail_push(lcg, learnt[0], clauses_store(lcg, learnt, lcg->scratch.count, glue),
                   FROM_CLAUSE, LIFT_NONE);
    } else {
        trail_push(lcg, learnt[0], 0, 0, LIFT_NONE);
    }
    activity_decay(lcg);
    return true;
}
