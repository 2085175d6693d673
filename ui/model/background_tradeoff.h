#ifndef CREWPLAN_UI_MODEL_BACKGROUND_TRADEOFF_H
#define CREWPLAN_UI_MODEL_BACKGROUND_TRADEOFF_H

#include "study/tradeoff.h"
#include "ui/model/document.h"

/*
 * The curve of cost against finish for the open plan. Unlike a watch, it outlives a new promise or
 * schedule, which have no bearing on it. A zeroed one is idle.
 */
struct background_tradeoff {
    struct runner *runner;
    struct plan *asked;     /* or NULL */
    int revision;           /* of the document, when that was last compared with it */
    struct tradeoff *curve; /* so far, or NULL */
};

/* Call before each frame. Work starts only when it is `wanted`, and then goes on to its end. */
void background_tradeoff_follow(struct background_tradeoff *study, const struct document *document,
                                bool wanted);
bool background_tradeoff_is_busy(const struct background_tradeoff *study);
void background_tradeoff_free(struct background_tradeoff *study);

#endif
