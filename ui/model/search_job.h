#ifndef CREWPLAN_UI_MODEL_SEARCH_JOB_H
#define CREWPLAN_UI_MODEL_SEARCH_JOB_H

#include "solve/runner.h"
#include "solve/solve.h"

/* The document's search, as work for a runner. */

struct search_question {
    struct plan *plan;
    struct outcome *before; /* to start from; with NULL, the plan's stored schedule */
    struct request request;
    bool relaxes;
    bool holds; /* keep to the stored schedule if it is valid */
};

struct search_answer {
    struct outcome *outcome; /* or NULL, with `error` */
    struct outcome *better;  /* than a schedule that is held */
    struct outcome *before;  /* as whatif_solve left it; only in the last answer */
    bool held;
    struct error error;
};

extern const struct runner_job search_job;

#endif
