#ifndef CREWPLAN_LEARN_SLIDES_H
#define CREWPLAN_LEARN_SLIDES_H

#include "learn/grid.h"
#include "learn/verdict.h"

/* A course's curve and its table, as far as it has come, for a sheet or a slide. */

void slides_curve_csv(const struct course *course, struct text *out);
void slides_curve_svg(const struct course *course, struct yardstick yardstick, struct text *out);
void slides_table_csv(const struct grid *grid, struct text *out);
void slides_table_svg(const struct grid *grid, struct text *out);

#endif
