#ifndef CREWPLAN_LAB_REVIEW_H
#define CREWPLAN_LAB_REVIEW_H

#include "lab/run.h"

/* For the models' own reviews. */

/* `name` says which claim, as "Theorem 3"; `theirs` and the format are short, since they stand side
 * by side. */
void lab_claim(struct lab_review *review, const char *name, const char *theirs,
               enum lab_verdict verdict, const char *ours, ...) PRINTF_LIKE(5, 6);
bool lab_review_is_stopped(const struct lab_review *review);
/* How many of the `usual` instances to run. */
int lab_review_share(const struct lab_review *review, int usual);
void lab_review_free(struct lab_review *review);

static inline enum lab_verdict lab_verdict_of(bool holds)
{
    return holds ? CLAIM_AGREES : CLAIM_DIFFERS;
}

/* An instance with its request, for reviews and tests. It points into itself, so it must not be
 * copied. */
struct lab_trial {
    struct solver holder;
    struct lab_request request;
    struct arena arena;
    const struct node *instance;
};

/* Generates it. `settings` reads "jobs=8 machines=2", and must be valid. */
void lab_trial_generate(struct lab_trial *trial, const struct lab_model *model,
                        const char *settings, uint64_t seed);
/* The same for the trial of this number in a review, whose seed and stop flag it takes. */
void lab_trial_begin(struct lab_trial *trial, const struct lab_review *review, const char *settings,
                     int number);
/* From valid YAML. */
void lab_trial_parse(struct lab_trial *trial, const struct lab_model *model, const char *yaml);
struct lab_run lab_trial_solve(const struct lab_trial *trial, const char *method);
/* Only the value; NAN if it is refused. */
double lab_trial_value(const struct lab_trial *trial, const char *method);
void lab_trial_free(struct lab_trial *trial);

#endif
