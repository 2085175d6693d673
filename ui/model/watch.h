#ifndef CREWPLAN_UI_MODEL_WATCH_H
#define CREWPLAN_UI_MODEL_WATCH_H

#include "search/outcome.h"
#include "solve/runner.h"

/* Keeps a study of the schedule up to date with it, in the background. A zeroed one is idle. */
struct watch {
    const struct watch_kind *kind;
    struct runner *runner;
    struct outcome *asked; /* what the study is about, or NULL */
    void *answer;          /* or NULL */
};

struct watch_kind {
    struct runner_job job; /* its question is an outcome, which watch_free_question frees */
    bool minds_the_order;  /* another schedule with the same finish needs another study */
};

/* Call before each frame. A NULL outcome stops the work, and so does not being `wanted`. */
void watch_follow(struct watch *watch, const struct watch_kind *kind, const struct outcome *outcome,
                  bool wanted);
void watch_free(struct watch *watch);
void watch_free_question(void *outcome);

#endif
