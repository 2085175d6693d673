#include "study/race.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct race *race_new(const struct plan *plan, struct error *error)
{
    struct plan *fresh = plan_fork(plan);
    bookings_replace(&fresh->schedule, NULL);
    const struct race race = {.problem = problem_compile(fresh, error)};
    plan_free(fresh);
    return race.problem ? COPY(&race, 1) : NULL;
}

struct race *race_copy(const struct race *race)
{
    struct race *copy = COPY(race, 1);
    problem_share(race->problem);
    copy->entrants = COPY(race->entrants, race->count);
    for (int i = 0; i < race->count; i++) {
        struct entrant *entrant = &copy->entrants[i];
        entrant->outcome = entrant->outcome ? outcome_copy(entrant->outcome) : NULL;
        entrant->refusal = string_copy(entrant->refusal);
        entrant->curve = entrant->curve ? COPY(entrant->curve, entrant->curve_count) : NULL;
    }
    return copy;
}

void entrant_reset(struct entrant *entrant, enum entrant_state state)
{
    outcome_free(entrant->outcome);
    free(entrant->refusal);
    free(entrant->curve);
    *entrant = (struct entrant){.method = entrant->method, .state = state};
}

void race_free(struct race *race)
{
    if (race) {
        for (int i = 0; i < race->count; i++) {
            entrant_reset(&race->entrants[i], ENTRANT_OUT);
        }
        problem_release(race->problem);
        free(race->entrants);
        free(race);
    }
}

void race_enter(struct race *race, const struct method *method)
{
    PUSH(race->entrants, race->count,
         (struct entrant){.method = *method, .state = ENTRANT_WAITING});
}

struct turn {
    const struct race *race;
    struct entrant *entrant;
    race_watcher *watch;
    void *context;
};

static void record(struct entrant *entrant, struct outcome *outcome)
{
    const struct improvement point = {outcome->best_at, outcome->score.finish};
    if (!entrant->outcome || score_compare_times(&outcome->score, &entrant->outcome->score)) {
        PUSH(entrant->curve, entrant->curve_count, point);
    }
    outcome_free(entrant->outcome);
    entrant->outcome = outcome;
}

static void take_progress(void *context, struct outcome *outcome)
{
    const struct turn *turn = context;
    record(turn->entrant, outcome);
    turn->watch(turn->context, turn->race);
}

static void take_turn(struct turn *turn, struct request request)
{
    const struct race *race = turn->race;
    struct entrant *entrant = turn->entrant;
    request.method = entrant->method;
    request.on_progress = take_progress;
    request.context = turn;
    entrant->state = ENTRANT_RUNNING;
    turn->watch(turn->context, race);
    struct error error;
    struct outcome *outcome = solve_problem(race->problem, &request, &error);
    if (outcome) {
        record(entrant, outcome);
    } else {
        entrant_reset(entrant, ENTRANT_DONE);
        entrant->refusal = string_copy(error.message);
    }
    entrant->state = ENTRANT_DONE;
    turn->watch(turn->context, race);
}

/* Those that end by themselves go first, so that most results are there at once. */
static struct entrant *next_to_run(const struct race *race)
{
    struct entrant *next = NULL;
    for (int i = 0; i < race->count; i++) {
        struct entrant *entrant = &race->entrants[i];
        if (entrant->state == ENTRANT_WAITING &&
            (!next || entrant->method.solver->seconds < next->method.solver->seconds)) {
            next = entrant;
        }
    }
    return next;
}

void race_run(struct race *race, const struct request *request, race_watcher *watch, void *context)
{
    struct turn turn = {race, NULL, watch, context};
    while (!(request->stop && *request->stop) && (turn.entrant = next_to_run(race))) {
        take_turn(&turn, *request);
    }
}

const struct entrant *race_leader(const struct race *race)
{
    const struct entrant *leader = NULL;
    for (int i = 0; i < race->count; i++) {
        const struct outcome *outcome = race->entrants[i].outcome;
        if (outcome &&
            (!leader || score_compare_times(&outcome->score, &leader->outcome->score) < 0)) {
            leader = &race->entrants[i];
        }
    }
    return leader;
}

tick race_bound(const struct race *race)
{
    tick bound = TICK_ALWAYS;
    for (int i = 0; i < race->count; i++) {
        const struct outcome *outcome = race->entrants[i].outcome;
        bound = outcome ? MAX(bound, outcome->bound) : bound;
    }
    return bound;
}

tick race_reference_finish(const struct race *race)
{
    for (int i = 0; i < race->count; i++) {
        const struct outcome *outcome = race->entrants[i].outcome;
        if (outcome && outcome->optimal) {
            return outcome->score.finish;
        }
    }
    return race_bound(race);
}

double race_gap(const struct race *race, tick finish)
{
    const struct outcome measured = {
        .problem = race->problem, .score.finish = finish, .bound = race_reference_finish(race)};
    return finish <= measured.bound ? 0 : outcome_gap(&measured);
}

struct standing race_standing(const struct race *race, const struct entrant *entrant)
{
    const struct score *score = &entrant->outcome->score;
    struct standing standing = {
        .gap = race_gap(race, score->finish),
        .leads = true,
        .optimal = !score->late && score->finish == race_bound(race),
    };
    for (int i = 0; i < race->count; i++) {
        const struct outcome *other = race->entrants[i].outcome;
        if (other) {
            const int order = score_compare_times(score, &other->score);
            standing.leads &= order <= 0;
            standing.more_late |= score->late > other->score.late;
            standing.optimal |= !order && other->optimal;
        }
    }
    return standing;
}

const char *race_verdict(const struct race *race, const struct entrant *entrant)
{
    const struct standing standing = race_standing(race, entrant);
    return standing.more_late          ? "more late"
           : entrant->outcome->optimal ? "proven best"
           : standing.optimal          ? "best"
           : standing.leads            ? "leads"
                                       : "";
}

void method_spell(const struct method *method, struct text *out)
{
    text_add(out, method->solver->name);
    for (int i = 0; i < method->solver->setting_count; i++) {
        const struct setting *setting = &method->solver->settings[i];
        if (method->values[i] != setting->standard) {
            text_addf(out, ":%s=%s", setting->name,
                      setting_value_label(setting, method->values[i]).text);
        }
    }
}

bool method_parse(const char *spelling, struct method *method, struct error *error)
{
    struct pieces pieces = pieces_split(spelling, ':');
    const struct solver *solver = solver_named(pieces.count ? pieces.items[0] : "", error);
    bool parsed = solver != NULL;
    if (solver) {
        *method = method_standard(solver);
    }
    for (int i = 1; parsed && i < pieces.count; i++) {
        char *equals = strchr(pieces.items[i], '=');
        if (equals) {
            *equals = '\0';
        }
        parsed = equals ? method_set(method, pieces.items[i], equals + 1, error)
                        : fail(error, "a setting is KEY=VALUE, not '%.40s'", pieces.items[i]);
    }
    pieces_free(&pieces);
    return parsed;
}

struct label seconds_label(double seconds)
{
    return seconds < 0.00005   ? label_of("<0.1 ms")
           : seconds < 0.00995 ? label_of("%.1f ms", 1000 * seconds)
           : seconds < 0.9995  ? label_of("%.0f ms", 1000 * seconds)
                               : label_of("%.1f s", seconds);
}

struct label gap_label(double gap)
{
    return !isfinite(gap) ? label_of("-")
                          : label_of(gap > 0 && gap < 9.95 ? "%.1f%%" : "%.0f%%", gap);
}
