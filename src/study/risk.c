#include "study/risk.h"

#include "base/parallel.h"
#include "base/sort.h"
#include "plan/chance.h"
#include "plan/spoken.h"
#include "study/difference.h"
#include "study/replay.h"

#include <math.h>
#include <stdlib.h>

/* Less would be shown as nothing. */
#define LEAST_COST 0.005

/* One thread's part: every `stride`th sample and outcome, from `first`. */
struct share {
    const struct outcome *outcome;
    const struct request *request;
    struct risk *risk;
    struct replay replay;
    int first, stride, outcomes;
    int *critical;
    tick worst;
    int worst_number;
    struct holding holding;
    tick *hastened; /* shared: the samples' finishes if nothing is held back */
};

bool risk_applies(const struct plan *plan)
{
    return plan_has_ranges(plan) || plan_open_event_count(plan);
}

static bool is_stopped(const struct request *request)
{
    return request->stop && atomic_load_explicit(request->stop, memory_order_relaxed);
}

/* Enumerated, the bits of `number` are the open events; sampled, it seeds a toss for each. */
static void set_outcome(const struct risk *risk, uint64_t seed, int number, bool *happens)
{
    const struct site *site = risk->problem->plan->site;
    struct random random = random_seeded(seed, -1 - number);
    for (int e = 0, bit = 0; e < site->event_count; e++) {
        const bool flipped =
            event_is_open(&site->events[e]) && number &&
            (risk->worst_is_sampled ? random_below(&random, 2) : number >> bit++ & 1);
        happens[e] = event_is_assumed(&site->events[e]) != flipped;
    }
}

/* Leaves the replay hastened. */
static struct holding measure_holding(struct replay *replay, const struct outcome *outcome)
{
    const struct problem *problem = outcome->problem;
    const int tasks = problem->base.dated ? replay_hasten(replay, outcome->slots) : 0;
    if (!tasks) {
        return (struct holding){0};
    }
    struct slot *slots = COPY(outcome->slots, problem->task_count);
    for (int t = 0; t < problem->task_count; t++) {
        slots[t].start = replay->slots[t].start;
        slots[t].end = replay->slots[t].end;
    }
    const struct score early = schedule_score(problem, slots);
    free(slots);
    const struct holding holding = {.tasks = tasks,
                                    .cost = early.cost - outcome->score.cost,
                                    .days = early.days - outcome->score.days,
                                    .visits = early.visits - outcome->score.visits};
    const bool saves = fabs(holding.cost) >= LEAST_COST ? holding.cost > 0
                       : holding.days                   ? holding.days > 0
                                                        : holding.visits > 0;
    return saves ? holding : (struct holding){0};
}

/* On the same draws, so that the difference is not noise. */
static void play_hastened(struct share *share)
{
    share->holding = measure_holding(&share->replay, share->outcome);
    for (int i = share->first;
         share->holding.tasks && i < share->risk->count && !is_stopped(share->request);
         i += share->stride) {
        struct random random = random_seeded(share->request->seed, i);
        replay_draw(&share->replay, &random);
        share->hastened[i] = replay_play(&share->replay);
    }
}

static void *play_share(void *item)
{
    struct share *share = item;
    struct replay *replay = &share->replay;
    replay_follow(replay, share->outcome->slots);
    for (int i = share->first; i < share->risk->count && !is_stopped(share->request);
         i += share->stride) {
        struct random random = random_seeded(share->request->seed, i);
        replay_draw(replay, &random);
        share->risk->finishes[i] = replay_play(replay);
        replay_count_critical(replay, share->critical);
    }
    replay_as_planned(replay);
    for (int i = share->first; i < share->outcomes && !is_stopped(share->request);
         i += share->stride) {
        set_outcome(share->risk, share->request->seed, i, replay->happens);
        const tick finish = replay_play(replay);
        if (finish > share->worst) {
            share->worst = finish;
            share->worst_number = i;
        }
    }
    play_hastened(share);
    return NULL;
}

static tick percentile_of(const tick *sorted, int count, int percent)
{
    return sorted[MAX(divide_up((int64_t)count * percent, 100) - 1, 0)];
}

static int compare_ticks(const void *a, const void *b)
{
    return (*(const tick *)a > *(const tick *)b) - (*(const tick *)a < *(const tick *)b);
}

static void gather(struct risk *risk, struct share *shares, int count, uint64_t seed)
{
    int worst_number = 0;
    for (int s = 0; s < count; s++) {
        for (int t = 0; t < risk->problem->task_count; t++) {
            risk->critical[t] += shares[s].critical[t];
        }
        if (shares[s].worst > risk->worst ||
            (shares[s].worst == risk->worst && shares[s].worst_number < worst_number)) {
            risk->worst = shares[s].worst;
            worst_number = shares[s].worst_number;
        }
        replay_free(&shares[s].replay);
        free(shares[s].critical);
    }
    set_outcome(risk, seed, worst_number, risk->worst_outcome);
    risk->holding = shares->holding;
    if (risk->holding.tasks) {
        qsort(shares->hastened, (size_t)risk->count, sizeof *shares->hastened, compare_ticks);
        risk->holding.promise = percentile_of(shares->hastened, risk->count, RISK_PROMISE);
    }
    qsort(risk->finishes, (size_t)risk->count, sizeof *risk->finishes, compare_ticks);
    for (int i = 0; i < risk->count; i++) {
        risk->mean += (double)risk->finishes[i];
    }
    risk->mean /= risk->count;
    for (int t = 0; t < risk->problem->task_count; t++) {
        risk->critical[t] /= risk->count;
    }
}

struct risk *risk_measure(const struct outcome *outcome, int samples, const struct request *request,
                          struct error *error)
{
    const struct plan *plan = outcome->problem->plan;
    struct problem *every = replay_compile(plan, error);
    if (!every) {
        return NULL;
    }
    const int open = plan_open_event_count(plan);
    struct risk *risk = NEW(struct risk, 1);
    *risk = (struct risk){
        .problem = problem_share(outcome->problem),
        .finishes = NEW(tick, samples),
        .count = samples,
        .critical = NEW(double, plan->task_count),
        .worst = TICK_ALWAYS,
        .worst_outcome = NEW(bool, plan->site->event_count),
        .worst_is_sampled = open > RISK_EVENTS_ENUMERATED,
    };
    tick *hastened = NEW(tick, samples);
    struct share *shares = NEW(struct share, request->threads);
    for (int s = 0; s < request->threads; s++) {
        shares[s] = (struct share){.outcome = outcome,
                                   .request = request,
                                   .risk = risk,
                                   .first = s,
                                   .stride = request->threads,
                                   .outcomes = risk->worst_is_sampled ? samples : 1 << open,
                                   .critical = NEW(int, plan->task_count),
                                   .worst = TICK_ALWAYS,
                                   .hastened = hastened};
        replay_init(&shares[s].replay, outcome->problem, every);
    }
    parallel_run(play_share, shares, request->threads, sizeof *shares);
    gather(risk, shares, request->threads, request->seed);
    free(shares);
    free(hastened);
    problem_release(every);
    const bool too_long =
        outcome->problem->base.dated && MAX(risk->worst, risk->finishes[samples - 1]) > DATED_LIMIT;
    if (is_stopped(request) || too_long) {
        fail(error, too_long ? "some samples pass the limit of 50 years for a dated plan"
                             : "it was stopped");
        risk_free(risk);
        return NULL;
    }
    return risk;
}

void risk_free(struct risk *risk)
{
    if (risk) {
        problem_release(risk->problem);
        free(risk->finishes);
        free(risk->critical);
        free(risk->worst_outcome);
        free(risk);
    }
}

tick risk_percentile(const struct risk *risk, int percent)
{
    return percentile_of(risk->finishes, risk->count, percent);
}

struct label risk_promise_label(const struct risk *risk)
{
    const struct timebase *base = &risk->problem->base;
    const tick promise = risk_percentile(risk, RISK_PROMISE);
    return base->dated ? date_day_label(date_day_of(base->origin + promise - 1))
                       : tick_label(promise, base);
}

double risk_chance_by(const struct risk *risk, tick at)
{
    int met = 0;
    while (met < risk->count && risk->finishes[met] <= at) {
        met++;
    }
    return (double)met / risk->count;
}

static void describe_holding(const struct risk *risk, struct text *out)
{
    const struct holding *holding = &risk->holding;
    const struct label saving = holding->cost >= LEAST_COST
                                    ? cost_label(holding->cost, risk->problem->plan)
                                : holding->days ? label_count(holding->days, "person-day")
                                                : label_count(holding->visits, "visit");
    struct difference delay =
        difference_of_finish(risk->problem, holding->promise, risk_percentile(risk, RISK_PROMISE));
    delay.certain = true;
    text_addf(out, "Holding back %s saves %s, and ", label_count(holding->tasks, "task").text,
              saving.text);
    if (delay.finish) {
        text_addf(out, "makes the %d%% date %s.", RISK_PROMISE,
                  difference_finish_label(&delay, &risk->problem->base).text);
    } else {
        text_addf(out, "does not move the %d%% date.", RISK_PROMISE);
    }
}

struct pieces risk_notes(const struct risk *risk)
{
    const struct moment promised = risk->problem->plan->site->finish_by;
    struct pieces notes = {0};
    if (promised.kind) {
        struct text note = {0};
        text_addf(&note, "The promise, %s, is kept %.0f times in 100.",
                  spoken_moment_label(promised).text,
                  floor(100 * risk_chance_by(risk, risk->problem->finish_by) + 1e-9));
        PUSH(notes.items, notes.count, note.bytes);
    }
    if (risk->holding.tasks) {
        struct text note = {0};
        describe_holding(risk, &note);
        PUSH(notes.items, notes.count, note.bytes);
    }
    return notes;
}

static void describe_worst(const struct risk *risk, struct text *out)
{
    const struct site *site = risk->problem->plan->site;
    int listed = 0;
    for (int e = 0; e < site->event_count; e++) {
        if (event_is_open(&site->events[e])) {
            text_addf(out, "%s%s %s", listed++ ? ", " : "",
                      risk->worst_outcome[e] ? "with" : "without", site->events[e].name);
        }
    }
    text_addf(out, "%sif nothing overruns%s", listed ? ", " : "",
              risk->worst_is_sampled ? " (the worst of those sampled)" : "");
}

struct risk_dates risk_dates(const struct risk *risk, tick planned)
{
    static const int percents[] = {50, RISK_PROMISE, 95};
    struct risk_dates dates = {.items = {{.name = {"As planned"}, .at = planned}}, .count = 1};
    text_addf(&dates.items[0].remark, "met %.0f times in 100", 100 * risk_chance_by(risk, planned));
    if (plan_open_event_count(risk->problem->plan)) {
        dates.items[dates.count] =
            (struct risk_date){.name = {"If finds go badly"}, .at = risk->worst};
        describe_worst(risk, &dates.items[dates.count++].remark);
    }
    for (int i = 0; i < COUNT(percents); i++) {
        dates.items[dates.count++] =
            (struct risk_date){.name = label_of("%d times in 100", percents[i]),
                               .at = risk_percentile(risk, percents[i]),
                               .is_promise = percents[i] == RISK_PROMISE};
    }
    return dates;
}

void risk_dates_free(struct risk_dates *dates)
{
    for (int i = 0; i < dates->count; i++) {
        text_free(&dates->items[i].remark);
    }
}

int *risk_most_critical(const struct risk *risk, int *count)
{
    const int tasks = risk->problem->task_count;
    struct keyed *keys = NEW(struct keyed, tasks);
    int *order = NEW(int, tasks);
    for (int t = 0; t < tasks; t++) {
        keys[t] = (struct keyed){(int64_t)(-1e9 * risk->critical[t]), 0, t};
    }
    sort_keyed(keys, tasks);
    for (*count = 0; *count < tasks && keys[*count].key; ++*count) {
        order[*count] = keys[*count].item;
    }
    free(keys);
    return order;
}

struct histogram risk_histogram(const struct risk *risk, int most_bins)
{
    /* Undated, the site never stops; dated, nights and weekends would only be gaps. */
    const struct calendar *anyone = risk->problem->anyone;
    const tick first = calendar_count(anyone, risk->finishes[0]);
    const tick span =
        calendar_count(anyone, risk->finishes[risk->count - 1 - risk->count / 200]) - first + 1;
    const tick width = divide_up(span, MAX(most_bins, 1));
    const int bins = (int)divide_up(span, width);
    struct histogram histogram = {NEW(int, bins), NEW(tick, bins + 1), bins, 0};
    for (int bin = 0; bin <= bins; bin++) {
        histogram.edges[bin] = calendar_reach(anyone, first + bin * width);
    }
    for (int i = 0; i < risk->count; i++) {
        const tick bin = (calendar_count(anyone, risk->finishes[i]) - first) / width;
        if (bin < bins) {
            histogram.counts[bin]++;
            histogram.tallest = MAX(histogram.tallest, histogram.counts[bin]);
        }
    }
    return histogram;
}

int histogram_bin(const struct histogram *histogram, tick at)
{
    int bin = 0;
    while (bin < histogram->bins - 1 && histogram->edges[bin + 1] <= at) {
        bin++;
    }
    return bin;
}

struct label histogram_label(const struct histogram *histogram, int bin,
                             const struct timebase *base)
{
    const tick *edges = histogram->edges;
    if (!base->dated || edges[histogram->bins] - edges[0] < (tick)2 * DAY) {
        return tick_label(edges[bin], base);
    }
    const int64_t day = date_day_of(base->origin + edges[bin]);
    return bin && day == date_day_of(base->origin + edges[bin - 1]) ? (struct label){""}
                                                                    : date_day_label(day);
}

void histogram_free(struct histogram *histogram)
{
    free(histogram->counts);
    free(histogram->edges);
}
