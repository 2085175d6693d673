#ifndef CREWPLAN_LEARN_SCALE_H
#define CREWPLAN_LEARN_SCALE_H

#include "learn/grid.h"

/* The values that a table's colours span, on the screen and on a slide. */
struct scale {
    struct value_range range;
    bool fitted; /* to the values present; a cell that was never tried then has the middle colour */
};

/* The learner's own range if the grid asks for that, or has fewer than two different values. */
struct scale scale_of(const struct grid *grid);
/* From -1 to 1. */
double scale_share(struct scale scale, double value, bool tried);
/* With as many digits as tell the scale's ends and middle apart. */
struct label scale_label(struct scale scale, double value);

#endif
