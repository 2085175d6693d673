#ifndef CREWPLAN_NEWS_SLIP_H
#define CREWPLAN_NEWS_SLIP_H

#include "news/setbacks.h"

/* Why it slipped: the delay against the baseline, shared out among the setbacks. */

struct share {
    struct setback setback;
    tick delay;
};

struct slip {
    struct outcome *outcome;
    tick baseline_finish;
    enum measure measure; /* of every length here */
    tick delay;           /* the shares and the remainder add up to it; negative if ahead */
    struct share *shares; /* those above 0, the largest first */
    int share_count;
    tick remainder;
    struct setback *absorbed; /* overruns, absences, added tasks and holds with no share */
    int absorbed_count;
};

bool slip_has_baseline(const struct plan *plan);
/* Both need a baseline. The same outcome always gives the same answer, unless it is stopped. */
tick slip_baseline_finish(const struct problem *problem);
struct slip *slip_explain(const struct outcome *outcome, const atomic_bool *stop);
void slip_free(struct slip *slip);

#endif
