#ifndef CREWPLAN_ENGINE_GENERAL_ANNEAL_H
#define CREWPLAN_ENGINE_GENERAL_ANNEAL_H

#include "base/random.h"
#include "search/search.h"

/* Simulated annealing over schedule/decoder.h. It honours every rule . */

enum aim {
    AIM_VALID,  /* stop as soon as every pin is kept */
    AIM_SOONER, /* less late, then an earlier finish */
};

struct annealer;

struct annealer *annealer_new(struct search *search, enum aim aim, struct random random);
void annealer_free(struct annealer *annealer);

/* One cooling of so many moves, from a schedule or, with NULL, from the search's best. */
void annealer_cool(struct annealer *annealer, const struct slot *start, int64_t moves);

#endif
