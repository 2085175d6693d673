#include "ui/model/offer_watch.h"

#include "study/calm.h"
#include "study/tradeoff.h"

#include <stdlib.h>

#define CALM_SECONDS 0.4
/* A smaller share is not worth upsetting a crew for, and another search would often find one. */
#define LEAST_SAVING 0.01
#define LEAST_SAVING_WHEN_PROMISED 0.002
#define LEAST_DAYS 0.02
#define LEAST_VISITS 0.1
#define HALF_A_CENT 0.005

struct seeker {
    struct runner *runner;
    const struct outcome *shown;
};

bool offer_is_likely(const struct outcome *shown, bool searching)
{
    const struct problem *problem = shown->problem;
    /* With nothing stored, the search has a free hand itself. */
    return problem_has(problem, FEATURE_STORED) &&
           (plan_has_prices(problem->plan) || calm_is_wanted(shown) ||
            (problem->base.dated && !searching));
}

static enum offer_kind gain_of(const struct outcome *found, const struct outcome *shown)
{
    const struct score *is = &found->score;
    const struct score *was = &shown->score;
    const int times = score_compare_times(is, was);
    if (times) {
        return times < 0 ? OFFER_SOONER : OFFER_NONE;
    }
    const double share =
        problem_has(shown->problem, FEATURE_PROMISE) ? LEAST_SAVING_WHEN_PROMISED : LEAST_SAVING;
    if (was->cost - is->cost > HALF_A_CENT + share * was->cost) {
        return OFFER_CHEAPER;
    }
    const bool fewer = is->days == was->days ? was->visits - is->visits > LEAST_VISITS * was->visits
                                             : was->days - is->days > LEAST_DAYS * was->days;
    return fewer && is->cost < was->cost + HALF_A_CENT ? OFFER_FEWER_DAYS : OFFER_NONE;
}

static void report(void *context, struct outcome *found)
{
    const struct seeker *seeker = context;
    const struct offer offer = {gain_of(found, seeker->shown), found};
    runner_answer(seeker->runner, COPY(&offer, 1));
}

static void report_calm(void *runner, struct outcome *found)
{
    runner_answer(runner, COPY(&((struct offer){OFFER_CALMER, found}), 1));
}

static void work(struct runner *runner, void *asked)
{
    const struct outcome *shown = asked;
    struct request request = request_standard();
    /* The search may still be running, and comes first. */
    request.threads = MAX(request.threads / 2, 1);
    request.stop = runner_stop_flag(runner);
    struct request brief = request;
    brief.seconds = CALM_SECONDS;
    brief.on_progress = report_calm;
    brief.context = runner;
    struct outcome *calm = calm_find(shown, &brief);
    if (calm) {
        outcome_free(calm);
    } else if (shown->problem->base.dated || plan_has_prices(shown->problem->plan)) {
        struct seeker seeker = {runner, shown};
        struct error unused;
        request.on_progress = report;
        request.context = &seeker;
        struct outcome *found = tradeoff_cheapen(shown, &request, &unused);
        if (found) {
            report(&seeker, found);
        }
    }
}

static void free_answer(void *answer)
{
    outcome_free(((struct offer *)answer)->outcome);
    free(answer);
}

const struct watch_kind offer_watch_kind = {{work, watch_free_question, free_answer}, true};
