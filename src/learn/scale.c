/*
 * A table that has converged holds many values close together and a few far off, so a fitted scale
 * is centred on the median of the different values, and leaves out a twentieth at either end.
 */
#include "learn/scale.h"

#include <math.h>
#include <stdlib.h>

enum { SAMPLE_SIZE = 4096, TAIL = 20, FEWEST_DIGITS = 3, MOST_DIGITS = 7 };
/* Closer values than this differ by less than a legend could show. */
#define SAME_VALUE 1e-5

static int compare_values(const void *a, const void *b)
{
    const double one = *(const double *)a;
    const double other = *(const double *)b;
    return (one > other) - (one < other);
}

/* The different values of the tried cells, rising. A very large table is sampled. */
static int list_values(const struct grid *grid, double *values)
{
    const int stride = grid->rows * grid->columns / SAMPLE_SIZE + 1;
    int count = 0;
    for (int at = 0; at < grid->rows * grid->columns; at += stride) {
        const int cell = grid_cell(grid, at / grid->columns, at % grid->columns);
        if (cell != NO_CELL && grid->training->visits[cell]) {
            values[count++] = grid->training->learner->q[cell];
        }
    }
    qsort(values, (size_t)count, sizeof *values, compare_values);
    int different = MIN(count, 1);
    for (int i = 1; i < count; i++) {
        if (values[i] - values[different - 1] > SAME_VALUE * fmax(fabs(values[i]), 1)) {
            values[different++] = values[i];
        }
    }
    return different;
}

struct scale scale_of(const struct grid *grid)
{
    const struct learner *learner = grid->training->learner;
    double values[SAMPLE_SIZE];
    const int count = grid->fixed_scale ? 0 : list_values(grid, values);
    if (count < 2) {
        return (struct scale){learner->kind->range(learner), false};
    }
    const double median = (values[(count - 1) / 2] + values[count / 2]) / 2;
    return (struct scale){{values[count / TAIL], median, values[count - 1 - count / TAIL]}, true};
}

double scale_share(struct scale scale, double value, bool tried)
{
    return scale.fitted && !tried ? 0 : value_share(scale.range, value);
}

struct label scale_label(struct scale scale, double value)
{
    const struct value_range range = scale.range;
    const double gap = fmin(range.middle - range.low, range.high - range.middle);
    const double size = fmax(fabs(range.low), fabs(range.high));
    const int digits = gap > 0 ? (int)ceil(log10(size / gap)) + 1 : 0;
    return label_of("%.*g", CLAMP(digits, FEWEST_DIGITS, MOST_DIGITS), value);
}
