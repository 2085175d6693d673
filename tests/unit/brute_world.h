#ifndef CREWPLAN_TESTS_BRUTE_WORLD_H
#define CREWPLAN_TESTS_BRUTE_WORLD_H

#include "brute_force.h"

/* A tiny plan spelled out for brute force: every tick of the clock, and every placement of a task.
 */

enum { MOST = BRUTE_FORCE_TASK_LIMIT, MOST_PEOPLE = 16, MOST_CLAIMS = 32 };

/* So much of a worker or a thing, while the task runs or else for `closes` after it. */
struct claim {
    int member;
    decimal amount;
    tick closes;
};

/* One task in one way with one crew: every span that its own rules allow, in order. */
struct choice {
    struct slot who; /* without its times */
    bool elapsed;
    bool changed; /* spans before a change and after it are apart, since each list must be in order
                   */
    tick time;
    decimal cost;
    int crew[MOST_PEOPLE], crew_size; /* ids */
    struct claim claims[MOST_CLAIMS];
    int claim_count;
    struct span *spans;
    int count;
};

struct world {
    const struct plan *plan;
    struct timebase base;
    tick now;
    tick first, horizon;   /* all that matters happens between these */
    bool (*in_week)[WEEK]; /* by worker id, 0 being the site; then by minute from tick 0 */
    bool **at_work;        /* by worker id; then by tick from `first` */
    tick *site_worked;     /* by tick from `first` */
    struct choice *choices[MOST];
    int choice_counts[MOST];
};

struct world *world_new(const struct plan *plan);
void world_free(struct world *world);

/* Fills in a task's choices, all but their spans. */
void world_list_choices(struct world *world, int index);
/* Whether the whole crew is at work at that tick; with no crew, the site. */
bool world_works(const struct world *world, const struct choice *choice, tick at);

#endif
