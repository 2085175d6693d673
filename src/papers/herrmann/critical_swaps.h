#ifndef CREWPLAN_PAPERS_HERRMANN_CRITICAL_SWAPS_H
#define CREWPLAN_PAPERS_HERRMANN_CRITICAL_SWAPS_H

#include "base/random.h"
#include "papers/herrmann/queues.h"

/* Procedure CP of Herrmann, Proth and Sauer, section 4.2.2. For plain problems only. */

enum cp_ending {
    CP_NO_INTERCHANGE,
    CP_CIRCLE, /* it came back to a schedule that it had left */
    CP_STOPPED,
};

/* Step 1: loads the tasks in a random order, each in its first gap. */
void cp_start(struct queues *queues, struct random *random);
/* Steps 2 and 3, over and over. Offers each schedule; the finish never rises. */
enum cp_ending cp_improve(struct search *search, struct queues *queues);

#endif
