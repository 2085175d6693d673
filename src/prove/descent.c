#include "prove/descent.h"

#include "base/clock.h"

#include <stdlib.h>

/* A child's witness is counted in slots, so the bulletin's head travels as this many more. */
enum { HEAD_SLOTS = (sizeof(struct bulletin) + sizeof(struct slot) - 1) / sizeof(struct slot) };

struct bulletin *bulletin_new(const struct child *self)
{
    return memory_zeroed((size_t)self->task_count, sizeof(struct slot));
}

void bulletin_send(const struct child *self, const struct bulletin *bulletin)
{
    child_report(self, FINDING_WITNESS, (const void *)bulletin);
}

void descent_begin(struct descent *descent, struct search *search, double share, child_work *work,
                   const void *context)
{
    const int size = search->problem->task_count + HEAD_SLOTS;
    const double now = clock_seconds();
    const bool started = child_start(&descent->child, size, work, context);
    descent->search = search;
    search_begin(&descent->timer, search->problem, search->request);
    descent->timer.deadline = now + share * (search->deadline - now);
    descent->news = memory_zeroed((size_t)size, sizeof(struct slot));
    descent->arriving = memory_zeroed((size_t)size, sizeof(struct slot));
    descent->news->ending = started ? ENDING_NONE : ENDING_LOST;
}

bool descent_advance(struct descent *descent)
{
    struct bulletin *old = descent->news;
    if (old->ending) {
        return false;
    }
    if (child_continue(&descent->child, &descent->timer, (void *)descent->arriving) !=
        FINDING_WITNESS) {
        old->ending = search_is_out_of_time(&descent->timer) ? ENDING_STOPPED : ENDING_LOST;
        return false;
    }
    struct bulletin *news = descent->arriving;
    descent->news = news;
    descent->arriving = old;
    const bool over = search_is_over(descent->search, news->nodes - old->nodes) ||
                      search_is_out_of_time(&descent->timer);
    if (over && !news->ending) {
        news->ending = ENDING_STOPPED;
    }
    return !news->ending;
}

void descent_end(struct descent *descent)
{
    child_end(&descent->child);
    search_end(&descent->timer);
    free(descent->news);
    free(descent->arriving);
}

const char *ending_name(enum ending ending)
{
    static const char *const names[] = {
        [ENDING_NONE] = "bound met",     [ENDING_COMPLETE] = "complete",
        [ENDING_NEAR] = "within lambda", [ENDING_MEMORY] = "memory cap",
        [ENDING_STOPPED] = "stopped",    [ENDING_LOST] = "GLPK failed",
    };
    return names[ending];
}
