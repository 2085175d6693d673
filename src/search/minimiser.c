#include "search/minimiser.h"

#include "base/clock.h"

#include <stdlib.h>

/* A child's witness is counted in slots, so the message's head travels as this many more. */
enum {
    HEAD_SLOTS = (sizeof(struct progress_message) + sizeof(struct slot) - 1) / sizeof(struct slot)
};

struct progress_message *message_new(const struct child *self)
{
    return memory_zeroed((size_t)self->task_count, sizeof(struct slot));
}

void message_send(const struct child *self, const struct progress_message *message)
{
    child_report(self, FINDING_WITNESS, (const void *)message);
}

void minimiser_begin(struct minimiser *minimiser, struct search *search, double share,
                     child_work *work, const void *context)
{
    const int size = search->problem->task_count + HEAD_SLOTS;
    const double now = clock_seconds();
    const bool started = child_start(&minimiser->child, size, work, context);
    minimiser->search = search;
    search_begin(&minimiser->timer, search->problem, search->request);
    minimiser->timer.deadline = now + share * (search->deadline - now);
    minimiser->news = memory_zeroed((size_t)size, sizeof(struct slot));
    minimiser->arriving = memory_zeroed((size_t)size, sizeof(struct slot));
    minimiser->news->ending = started ? ENDING_NONE : ENDING_LOST;
}

bool minimiser_advance(struct minimiser *minimiser)
{
    struct progress_message *old = minimiser->news;
    if (old->ending) {
        return false;
    }
    if (child_continue(&minimiser->child, &minimiser->timer, (void *)minimiser->arriving) !=
        FINDING_WITNESS) {
        old->ending = search_is_out_of_time(&minimiser->timer) ? ENDING_STOPPED : ENDING_LOST;
        return false;
    }
    struct progress_message *news = minimiser->arriving;
    minimiser->news = news;
    minimiser->arriving = old;
    const bool over = search_is_over(minimiser->search, news->nodes - old->nodes) ||
                      search_is_out_of_time(&minimiser->timer);
    if (over && !news->ending) {
        news->ending = ENDING_STOPPED;
    }
    return !news->ending;
}

void minimiser_end(struct minimiser *minimiser)
{
    child_end(&minimiser->child);
    search_end(&minimiser->timer);
    free(minimiser->news);
    free(minimiser->arriving);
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
