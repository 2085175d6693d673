#ifndef CREWPLAN_NEWS_SLIP_H
#define CREWPLAN_NEWS_SLIP_H

#include "search/outcome.h"

/* Why it slipped: the delay against the baseline, shared out among the setbacks. */

struct share {
    const struct delay *record;
    tick delay; /* negative for time won back */
};

struct slip {
    struct outcome *outcome;
    struct plan *records;    /* its `delays` are the plan's, and then those since the last issue */
    bool is_dated_by_issues; /* some were on record already */
    tick baseline_finish;
    enum measure measure; /* of every length here */
    tick delay;           /* the shares and the remainder add up to it; negative if ahead */
    struct share *shares; /* those other than 0, the largest first */
    int share_count;
    tick remainder;
    const struct delay **absorbed; /* overruns, absences, added tasks and holds with no share */
    int absorbed_count;
};

bool slip_has_baseline(const struct plan *plan);
/* Both need a baseline. The same outcome always gives the same answer, unless it is stopped. */
tick slip_baseline_finish(const struct problem *problem);
struct slip *slip_explain(const struct outcome *outcome, const atomic_bool *stop);
void slip_free(struct slip *slip);

/* As plan_issue, for a fork of the outcome's plan. First it records what has moved the finish. */
bool slip_issue(const struct outcome *outcome, struct plan *plan);

#endif
