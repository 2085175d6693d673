#ifndef CREWPLAN_REPRODUCE_REPRODUCE_H
#define CREWPLAN_REPRODUCE_REPRODUCE_H

#include "plan/generate.h"
#include "solve/solve.h"

/* The papers' experiments on generated plans, as tables of numbers beside the published ones. */

enum { COLUMN_LIMIT = 16 };

struct column {
    const char *name;
    int decimals;
};

/* NAN where there is no figure. */
struct figures {
    struct label name;
    bool is_summary; /* of the rows above it */
    double ours[COLUMN_LIMIT], papers[COLUMN_LIMIT];
};

struct exhibit {
    const char *name, *title;
    const char *heading; /* over the rows' names */
    const struct column *columns;
    int column_count;
    struct figures *rows;
    int row_count;
};

struct reproduction {
    struct request request; /* for the seed, the stop flag, and the seconds of each long search */
    int instances;          /* the most in a row or table; 0 for as many as the paper has */
    void (*on_progress)(const struct reproduction *reproduction, const char *table); /* or NULL */

    int done, total; /* plans */
    struct exhibit *exhibits;
    int exhibit_count;
};

struct paper {
    const char *name, *citation;
    const char *const *notes; /* what the columns mean and what compares; ends with NULL */
    const char *missing;      /* the library that it needs and this build lacks, or NULL */
    /* Adds each table as it is completed. Once stopped, it adds no more. NULL for the workshop,
     * whose claims are checked by the lab's models. */
    void (*reproduce)(struct reproduction *reproduction);
};

extern const struct paper abraham_paper, herrmann_paper, liu_yang_paper;

/* NULL after the last. */
const char *paper_name_at(int index);
const struct paper *paper_named(const char *name, struct error *error);
void reproduction_free(struct reproduction *reproduction);

/* The rest is for the papers' own files. */

bool reproduction_is_stopped(const struct reproduction *reproduction);
/* How many of the paper's `published` instances to run. */
int reproduction_share(const struct reproduction *reproduction, int published);
/* Counts as progress. `number` tells the instance from the paper's others, and sets its seed. */
struct problem *reproduction_problem(struct reproduction *reproduction, const char *table,
                                     struct recipe recipe, int number);
/* One thread, default settings, and no time limit unless the solver needs one. */
struct request reproduction_request(const struct reproduction *reproduction, const char *solver);
/* The solver must be one that takes every generated plan. */
struct outcome *reproduction_solve(const struct reproduction *reproduction, struct problem *problem,
                                   const char *solver);
/* Takes the exhibit. */
void reproduction_add(struct reproduction *reproduction, struct exhibit exhibit);

/* Adds a row without figures. It is valid until the next is added. */
struct figures *exhibit_add_row(struct exhibit *exhibit, struct label name);
/* Adds the mean of the rows that are not summaries. A column with a gap has none. */
struct figures *exhibit_add_mean(struct exhibit *exhibit);

static inline double in_units(tick ticks)
{
    return (double)ticks / DECIMAL_ONE;
}

#endif
