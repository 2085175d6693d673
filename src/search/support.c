#include "search/support.h"

#include "plan/validate.h"

static const struct {
    enum feature feature;
    const char *phrase;
} phrases[] = {
    {FEATURE_WAYS, "a choice of ways (ways)"},
    {FEATURE_HELPERS, "helpers from a trade (needs)"},
    {FEATURE_SAME_AS, "a lead that is another task's (same_as)"},
    {FEATURE_CAPACITY, "a resource that tasks share (capacity, people)"},
    {FEATURE_STOCK, "a stock (stock)"},
    {FEATURE_CLOSES, "a resource that stays closed (closes)"},
    {FEATURE_ELAPSED, "clock time (elapsed)"},
    {FEATURE_WITHIN, "a greatest gap on a link (within)"},
    {FEATURE_EXTRA, "extra working hours (extra)"},
    {FEATURE_PROGRESS, "recorded progress (done, started)"},
    {FEATURE_PIN, "a pinned start (pin)"},
    {FEATURE_NEEDS, "a room, a tool or a mate (needs)"},
    {FEATURE_VARIATION, "a time that changes or grows (change, grows)"},
    {FEATURE_DUE, "a due date (due)"},
    {FEATURE_NO_WORKER, "work that needs no worker (takes)"},
    {FEATURE_ZERO_TIME, "a time of 0, or work that is not expected (if, unless)"},
    {FEATURE_CALENDAR, "a working calendar (week, holidays, away)"},
    {FEATURE_LEAVE, "leave (away)"},
    {FEATURE_LINK_TYPE, "a link other than finish to start (type)"},
    {FEATURE_LINK_GAP, "a gap on a link (wait, lag)"},
    {FEATURE_RELEASE, "an earliest start (not_before, now)"},
};

bool support_require(const struct problem *problem, feature_set supported, const char *method,
                     struct error *error)
{
    for (int t = 0; !problem_is_within(problem, supported) && t < problem->task_count; t++) {
        for (int i = 0; i < COUNT(phrases); i++) {
            if (problem->activities[t].features & ~supported & phrases[i].feature) {
                return fail_task(error, problem->plan->tasks[t],
                                 "%s cannot honour %s, which '%s' has; auto and exact can", method,
                                 phrases[i].phrase, problem_task_name(problem, t));
            }
        }
    }
    return problem_is_within(problem, supported) ||
           fail(error, "%s cannot honour this plan's site rules; auto and exact can", method);
}
