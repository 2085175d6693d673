#ifndef CREWPLAN_TESTS_MIXED_PLAN_H
#define CREWPLAN_TESTS_MIXED_PLAN_H

#include "plan/plan.h"

/*
 * A well-formed random plan of so many tasks and up to three workers, mixing every site rule. One
 * seed in three is dated, and some plans are impossible. Undated times are a few ticks long, which
 * keeps brute force quick.
 */
struct plan *mixed_plan(int seed, int tasks);

/* The same, with times that change or grow on about half of the tasks. */
struct plan *varying_plan(int seed, int tasks);

/* Up to eight workers and nine needs, mostly possible. Two seeds in five have varying times. */
struct plan *large_mixed_plan(int seed, int tasks);

/*
 * Every rule of crews with all of the above, events and prices. It has up to four workers, or with
 * more than ten tasks up to twelve. One seed in three is dated, and one in four has varying times.
 */
struct plan *crew_plan(int seed, int tasks);

/* The same with every price, with no progress or varying times, and all on a step of PRICED_STEP.
 */
struct plan *priced_plan(int seed, int tasks);
#define PRICED_STEP(dated) ((dated) ? HOUR / 2 : 1)

/* A task that grows might fit its `within` at some far time, so no proof says that it never does.
 */
bool may_stay_undecided(const struct plan *plan);

/* How many seeds a property tries: `usual`, times the CREWPLAN_SOAK variable if that is set. */
int seed_count(int usual);

#endif
