#ifndef CREWPLAN_LEARN_SLIDES_H
#define CREWPLAN_LEARN_SLIDES_H

#include "learn/convergence.h"
#include "learn/grid.h"
#include "learn/yardsticks.h"

/* A training run's curve and its table, as far as it has come, for a sheet or a slide. */

void slides_curve_csv(const struct training *training, struct text *out);
/* `yardsticks` may be NULL. */
void slides_curve_svg(const struct training *training, struct least_finish least_finish,
                      const struct yardsticks *yardsticks, struct text *out);
void slides_table_csv(const struct grid *grid, struct text *out);
void slides_table_svg(const struct grid *grid, struct text *out);

/* Of a learner with no table. */
void slides_moment_csv(const struct training *training, const struct decision_moment *moment,
                       struct text *out);
void slides_moment_svg(const struct training *training, const struct decision_moment *moment,
                       struct text *out);
void slides_weights_csv(const struct training *training, struct text *out);
void slides_weights_svg(const struct training *training, struct text *out);

#endif
