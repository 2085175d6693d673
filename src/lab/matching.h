#ifndef CREWPLAN_LAB_MATCHING_H
#define CREWPLAN_LAB_MATCHING_H

/* Jobs matched to positions, one to each. Both fill `order` with the job of each position. */

enum { MATCHING_LIMIT = 300 };

/* At the least total of `costs[job * count + position]`, which are finite. */
void matching_cheapest(const double *costs, int count, int *order);
/* By rising key; equal keys keep their order. */
void matching_sorted(const double *keys, int count, int *order);

#endif
