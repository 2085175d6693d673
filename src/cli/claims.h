#ifndef CREWPLAN_CLI_CLAIMS_H
#define CREWPLAN_CLI_CLAIMS_H

#include "lab/model.h"

/* `reproduce iwdsp`: the claims of the lab's abstracts, beside what we find. */

/* Reviews each model in turn, and shows the progress. */
void claims_review(struct lab_review *review);
/* A section for each model, and the count of each verdict. */
void claims_print(const struct lab_review *review, int width, struct text *out);
/* Adds `tables` and `verdicts`. */
void claims_add_json(const struct lab_review *review, struct arena *arena, struct node *root);

#endif
