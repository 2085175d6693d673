#ifndef CREWPLAN_CLI_SHARED_SOLVING_H
#define CREWPLAN_CLI_SHARED_SOLVING_H

#include "cli/shared/command.h"
#include "solve/solve.h"

/* What the commands that search have in common: their flags, Ctrl-C and the progress line. */

#define SEARCH_FLAGS                                                                               \
    {"--iterations", "N", "stop after N steps; with --threads 1 the run repeats exactly"},         \
        {"--threads", "N", "threads to search on (default: every core)"},                          \
    {                                                                                              \
        "--seed", "N", "seed of the random choices (default 1)"                                    \
    }

#define WEIGHTS_FLAG                                                                               \
    {                                                                                              \
        "--weights", "FILE", "start qlinear from weights that 'crewplan train' wrote"              \
    }

#define SOLVER_FLAGS                                                                               \
    {"--solver", "NAME", "one of 'crewplan solvers' (default auto)"}, WEIGHTS_FLAG,                \
    {                                                                                              \
        "--set", "KEY=VALUE", "change a setting of the solver; may be repeated"                    \
    }

/* Reads whichever of those flags, and --time, the command has. */
bool solving_read_flags(const struct arguments *arguments, struct request *request);
/* Only --set. */
bool solving_read_settings(const struct arguments *arguments, struct method *method);
/* Adds `settings`, with the default and the range of each. */
void solving_add_settings(struct arena *arena, struct node *parent, const struct setting *settings,
                          int count);

/* From here on Ctrl-C only sets this flag. */
const atomic_bool *solving_catch_interrupt(void);
/* From here on Ctrl-C ends the search, and a terminal is shown its progress. */
void solving_begin(struct request *request);
/* Shows a line of progress, on a terminal only. */
void solving_show(const char *line);
void solving_end(void);

/* Of each appointment that it misses, on standard error. */
void solving_warn(const char *path, const struct outcome *outcome);

#endif
