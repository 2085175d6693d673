#ifndef CREWPLAN_LCG_STATE_H
#define CREWPLAN_LCG_STATE_H

#include "base/memory.h"
#include "lcg/literal.h"

/* What the files of this folder share. */

#define LIST(type)                                                                                 \
    struct {                                                                                       \
        type *items;                                                                               \
        int count, capacity;                                                                       \
    }

/* As PUSH, but with the capacity at hand, which the inner loops need. */
#define LIST_ADD(list, ...)                                                                        \
    ((list).count == (list).capacity                                                               \
         ? (void)((list).items = memory_resize((list).items,                                       \
                                               (size_t)((list).capacity += (list).count / 2 + 4),  \
                                               sizeof *(list).items))                              \
         : (void)0,                                                                                \
     (list).items[(list).count] = (__VA_ARGS__), (list).count++)

enum { NO_EVENT = -1, FROM_CLAUSE = -1 };

/* One rise of a bound. */
struct event {
    literal before, after;
    int previous; /* on the same variable */
    int level;
    int reason, size; /* its premises; or a clause, with the size FROM_CLAUSE */
    int lift;
    /* While a conflict is analysed. */
    bool marked, irreducible;
    literal needed;
};

/* A clause's literals follow its header, and the first two are watched. */
struct clause {
    int32_t size;
    int16_t glue; /* the levels in it when it was learnt; 0 if it was given */
    int16_t used; /* since the last reduction */
    literal literals[];
};

struct watcher {
    literal trigger; /* makes the watched literal false */
    literal blocker; /* another of the clause's literals */
    int clause;
};

struct difference {
    literal condition;
    int64_t delta; /* added to the bound of its source, gives the literal that follows */
};

struct watchers {
    struct watcher *items;
    int count, capacity;
};

/* What depends on one bound of a variable. */
struct dependants {
    /* By the size of their trigger, so that a small rise visits few. NULL until there are any. */
    struct watchers *buckets;
    int bucket_count, bucket_shift;
    int64_t least; /* of the first bucket */
    LIST(struct difference) differences;
    LIST(int) sources; /* of the differences that it is the condition of: variable, then index */
    LIST(int) propagators;
};

struct propagator {
    lcg_propagator *run;
    void *context;
    int item;
    enum lcg_cost cost;
    bool queued;
};

struct priority {
    double score;
    literal contested; /* its last in a conflict */
    int place;         /* in the heap, or -1 */
    bool branchable, phase;
};

struct level {
    int first_event, first_premise, first_passed;
    int marked;
};

struct lcg {
    struct lcg_model model;
    int variable_count; /* negated ones included */
    literal *bounds;
    int *last_event, *in_clause;
    struct dependants *dependants;
    struct priority *priorities; /* by variable / 2 */
    LIST(struct event) trail;
    LIST(struct level) levels; /* the root is the first */
    LIST(literal) premises;
    int first_loose_premise;
    int propagated; /* events */
    LIST(struct propagator) propagators;
    struct {
        LIST(int) waiting;
        int next;
    } queues[LCG_COSTS];
    LIST(literal) store; /* of clauses */
    int learnt_count, learnt_allowance, clause_limit;
    LIST(literal) conflict; /* true literals that cannot all be */
    LIST(literal) scratch;
    LIST(int) touched;
    LIST(int) heap;
    LIST(int) passed; /* taken from the heap but not decided */
    double bump;
    literal assumption;
    int64_t effort, conflicts_left;
    int restarts;
    bool inconsistent;
};

static inline struct clause *clause_at(const struct lcg *lcg, int offset)
{
    return (struct clause *)(void *)&lcg->store.items[offset];
}

#endif
