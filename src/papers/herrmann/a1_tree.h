#ifndef CREWPLAN_PAPERS_HERRMANN_A1_TREE_H
#define CREWPLAN_PAPERS_HERRMANN_A1_TREE_H

#include "papers/herrmann/workload.h"
#include "search/minimiser.h"

/* Its messages' slots have only modes. */

struct a1_question {
    const struct workload *workload;
    double lambda; /* A2 stops once the best is under this many times the bound; 1 is A1 */
    double megabytes;
    bool tighten; /* rule out hopeless shares, and add the bound of papers/herrmann/knapsacks.h */
};

child_work a1_tree_work;

#endif
