#ifndef CREWPLAN_PAPERS_HERRMANN_SWAP_ANNEALING_H
#define CREWPLAN_PAPERS_HERRMANN_SWAP_ANNEALING_H

#include "base/random.h"
#include "papers/herrmann/queues.h"

/* Procedure SA of Herrmann, Proth and Sauer, section 4.3. Temperatures are in the plan's unit. */

struct cooling {
    double temperature, factor;
};

#define PAPERS_TEMPERATURE 100
#define PAPERS_COOLING 0.98

enum sa_verdict { SA_ILLEGAL, SA_REJECTED, SA_ACCEPTED };

struct sa_trial {
    enum sa_verdict verdict;
    tick finish; /* of the neighbour, unless it is illegal */
};

enum sa_ending { SA_COLD, SA_AT_FLOOR, SA_NO_SWAP, SA_STOPPED };

struct sa_result {
    enum sa_ending ending;
    tick finish; /* the least that it saw */
    int trials, coolings;
};

/* Steps 4 to 7 for two tasks of one queue. `luck` is from 0 to 1. The swap stays if accepted. */
struct sa_trial sa_try(struct queues *queues, int first, int second, double temperature,
                       double luck);
/* Anneals until it is cold or the finish is down to `floor`. Offers what it accepts. */
struct sa_result sa_refine(struct search *search, struct queues *queues, struct cooling cooling,
                           tick floor, struct random *random);

#endif
