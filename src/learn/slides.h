#ifndef CREWPLAN_LEARN_SLIDES_H
#define CREWPLAN_LEARN_SLIDES_H

#include "learn/convergence.h"
#include "learn/grid.h"

/* A training run's curve and its table, as far as it has come, for a sheet or a slide. */

void slides_curve_csv(const struct training *training, struct text *out);
void slides_curve_svg(const struct training *training, struct least_finish least_finish,
                      struct text *out);
void slides_table_csv(const struct grid *grid, struct text *out);
void slides_table_svg(const struct grid *grid, struct text *out);

#endif
