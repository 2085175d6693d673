#ifndef CREWPLAN_ENGINE_PROJECT_GENETIC_H
#define CREWPLAN_ENGINE_PROJECT_GENETIC_H

#include "base/random.h"
#include "engine/project/grid.h"

/* One thread's population of activity lists. It offers the search whatever may be its best. */
struct genetic;

struct genetic *genetic_new(const struct time_grid *grid, struct search *search,
                            struct random random);
void genetic_free(struct genetic *genetic);
/* A few milliseconds of work. Each child counts as an iteration. */
void genetic_step(struct genetic *genetic);

/* So many steps of a population of its own, or fewer if the search is done or has no grid. */
void genetic_run(struct search *search, struct random random, int steps);

#endif
