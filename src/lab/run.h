#ifndef CREWPLAN_LAB_RUN_H
#define CREWPLAN_LAB_RUN_H

#include "lab/model.h"

/* From a model and its settings to an instance, and from that to results. */

/* With seed 1 and no limit. `holder` is filled in, and must outlast the request and its copies. */
struct lab_request lab_request_standard(const struct lab_model *model, struct solver *holder);
/* Whether any of the generator's settings is given. */
bool lab_asks_to_generate(const struct lab_request *request);

/* Each gives a checked instance in the arena. The first gives NULL for a bad one. */
struct node *lab_parse(const struct lab_model *model, const struct text *text, struct arena *arena,
                       struct error *error);
struct node *lab_generate(const struct lab_request *request, struct arena *arena);
/* NULL if the abstract has none. */
struct node *lab_example(const struct lab_model *model, struct arena *arena);

const struct lab_method *lab_method_named(const struct lab_model *model, const char *name,
                                          struct error *error);
/* Free the run, whether or not it was refused. */
struct lab_run lab_solve(const struct lab_request *request, const struct node *instance,
                         const struct lab_method *method);
void lab_run_free(struct lab_run *run);
/* The value for people. */
struct label lab_value_label(const struct lab_run *run);
/* The best of those that were not refused, a proven one first; or -1. */
int lab_best_run(const struct lab_model *model, const struct lab_run *runs, int count);

/* For methods. It reads the clock, so call it about once a millisecond. */
bool lab_is_stopped(struct lab_run *run);

static inline double lab_setting(const struct lab_run *run, int index)
{
    return run->request->settings.values[index];
}

/* From `least` to `most`, both included. */
static inline int lab_draw_whole(struct random *random, int least, int most)
{
    return least + random_below(random, most - least + 1);
}

#endif
