/*
 * Finds the fewest appointments to let go, and the turns that started tasks may take. Each guess is
 * compiled and asked only for a valid schedule. With everything let go, halves are taken back while
 * a schedule remains (Junker 2004); then all sets that are no larger are tried, if they are few.
 * The result is complete only if every guess that failed was refuted.
 */
#include "solve/concessions.h"

#include "base/clock.h"
#include "base/sort.h"
#include "engine/auto/repair.h"
#include "engine/general/starts.h"
#include "schedule/turns.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_SETS = 64, MOST_VARIANTS = 24, MOST_PERMUTED = 4 };
/* Without a clock, so many guesses that are neither kept nor refuted end the guessing. */
enum { MOST_UNDECIDED = 4 };
/* For one guess; and of the whole time, for all of them and for a second try at keeping everything.
 */
#define GUESS_SECONDS 0.1
#define GUESS_EFFORT 0.02
#define GUESSING_SHARE 0.4
#define SECOND_TRY_SHARE 0.3

struct seeker {
    struct problem *given;
    const struct request *request;
    double seconds, began; /* `seconds` is 0 if nothing may depend on the clock */
    int *candidates, candidate_count;
    int *started, started_count;
    bool *let_go; /* per task */
    int *ranks;   /* per task */
    int sets_tried, guesses, undecided;
    struct variants found;
    struct error *error;
};

static bool may_go(const struct activity *activity)
{
    return activity->concession == CONCESSION_CHOSEN || activity->fixity == FIXITY_PINNED ||
           activity->features & FEATURE_WITHIN;
}

bool concessions_are_open(const struct problem *problem)
{
    bool open = false;
    for (int t = 0; problem->plan->site->now.kind && t < problem->task_count; t++) {
        open |= may_go(&problem->activities[t]) || problem->activities[t].resumes;
    }
    return open;
}

static void variant_free(struct variant variant)
{
    problem_release(variant.problem);
    free(variant.valid);
}

void variants_free(struct variants *variants)
{
    while (variants->count) {
        variant_free(variants->items[--variants->count]);
    }
    free(variants->items);
    variants->items = NULL;
}

/* With what is now let go and ranked. `valid` is NULL if none was found. */
static struct variant guess(struct seeker *seeker, double seconds)
{
    *seeker->error = (struct error){0};
    struct variant variant = {
        problem_compile_with(seeker->given->plan,
                             (struct concessions){seeker->let_go, seeker->ranks}, seeker->error),
        NULL};
    if (variant.problem) {
        struct request brief = *seeker->request;
        brief.seconds = seeker->seconds > 0 ? seconds : 0;
        brief.on_progress = NULL;
        brief.on_trace = NULL;
        /* With no clock to race, keeping everything gets its whole effort at once. */
        const bool is_thorough =
            seconds > GUESS_SECONDS || seeker->seconds > 0 || !seeker->guesses++;
        struct search search;
        search_begin(&search, variant.problem, &brief);
        starts_from_stored(&search, NULL);
        starts_construct(&search, false);
        if (repair_pins_with(&search, is_thorough ? 1 : GUESS_EFFORT, seeker->error)) {
            search_best(&search, variant.valid = NEW(struct slot, variant.problem->task_count));
        }
        search_end(&search);
    }
    seeker->found.complete &= variant.valid || !seeker->error->unproven;
    seeker->undecided += !variant.valid && seeker->error->unproven;
    return variant;
}

static bool same_variant(const struct problem *a, const struct problem *b)
{
    bool same = true;
    for (int t = 0; t < a->task_count; t++) {
        same &= !a->activities[t].concession == !b->activities[t].concession &&
                a->activities[t].resumes == b->activities[t].resumes;
    }
    return same;
}

/* Returns whether the guess had a schedule. It is kept if none lets go fewer. */
static bool try_guess(struct seeker *seeker, double seconds)
{
    struct variants *found = &seeker->found;
    const struct variant variant = guess(seeker, seconds);
    const bool is_valid = variant.valid != NULL;
    if (is_valid && found->count &&
        variant.problem->let_go_count < found->items->problem->let_go_count) {
        variants_free(found);
    }
    bool is_new = is_valid;
    for (int i = 0; is_new && i < found->count; i++) {
        is_new = variant.problem->let_go_count == found->items[i].problem->let_go_count &&
                 !same_variant(variant.problem, found->items[i].problem);
    }
    if (is_new && found->count < MOST_VARIANTS) {
        PUSH(found->items, found->count, variant);
    } else {
        found->complete &= !is_new;
        variant_free(variant);
    }
    return is_valid;
}

static bool has_time(struct seeker *seeker)
{
    const atomic_bool *stop = seeker->request->stop;
    const bool has =
        !(stop && *stop) &&
        (seeker->seconds > 0 ? clock_seconds() < seeker->began + GUESSING_SHARE * seeker->seconds
                             : seeker->undecided < MOST_UNDECIDED);
    seeker->found.complete &= has;
    return has;
}

static void swap_turns(struct seeker *seeker, int a, int b)
{
    const int rank = seeker->ranks[seeker->started[a]];
    seeker->ranks[seeker->started[a]] = seeker->ranks[seeker->started[b]];
    seeker->ranks[seeker->started[b]] = rank;
}

/* Every order of the started tasks from `first` on, the given one first. Of many, only who leads.
 */
static void try_turns(struct seeker *seeker, int first)
{
    const bool are_many = seeker->started_count > MOST_PERMUTED;
    seeker->found.complete &= !are_many;
    if (first + 1 >= seeker->started_count || (first && are_many)) {
        try_guess(seeker, GUESS_SECONDS);
        return;
    }
    for (int other = first; other < seeker->started_count && (other == first || has_time(seeker));
         other++) {
        swap_turns(seeker, first, other);
        try_turns(seeker, first + 1);
        swap_turns(seeker, first, other);
    }
}

static void let_go_range(struct seeker *seeker, int first, int last, bool goes)
{
    for (int i = first; i < last; i++) {
        seeker->let_go[seeker->candidates[i]] = goes;
    }
}

/* All of the range is let go, and that has a schedule; keeping all of it is known to fail. */
static void take_back(struct seeker *seeker, int first, int last)
{
    const int middle = (first + last) / 2;
    const int halves[] = {first, middle, last};
    for (int h = 0; last - first > 1 && h < 2 && has_time(seeker); h++) {
        let_go_range(seeker, halves[h], halves[h + 1], false);
        if (!try_guess(seeker, GUESS_SECONDS)) {
            let_go_range(seeker, halves[h], halves[h + 1], true);
            take_back(seeker, halves[h], halves[h + 1]);
        }
    }
}

/* Lets go so many more, from the candidates at `first` and after. */
static void try_sets(struct seeker *seeker, int first, int more)
{
    if (!more) {
        seeker->sets_tried++;
        try_turns(seeker, 0);
    }
    for (int i = first; more && i + more <= seeker->candidate_count && has_time(seeker); i++) {
        if (seeker->sets_tried == MOST_SETS) {
            seeker->found.complete = false;
            return;
        }
        seeker->let_go[seeker->candidates[i]] = true;
        try_sets(seeker, i + 1, more - 1);
        seeker->let_go[seeker->candidates[i]] = false;
    }
}

static int forced_count(const struct problem *problem)
{
    int count = 0;
    for (int t = 0; t < problem->task_count; t++) {
        count += problem->activities[t].concession == CONCESSION_FORCED;
    }
    return count;
}

static void report_first(const struct seeker *seeker)
{
    const struct request *request = seeker->request;
    const struct variant *variant = seeker->found.items;
    struct outcome *outcome =
        request->on_progress ? outcome_new(variant->problem, variant->valid, &(struct error){0})
                             : NULL;
    if (outcome) {
        outcome->solver = request->method.solver->name;
        outcome->bound = MIN(variant->problem->now, outcome->score.finish);
        request->on_progress(request->context, outcome);
    }
}

static void let_some_go(struct seeker *seeker)
{
    const bool was_refuted = seeker->found.complete;
    let_go_range(seeker, 0, seeker->candidate_count, true);
    if (!try_guess(seeker, fmax(2 * GUESS_SECONDS, GUESSING_SHARE * seeker->seconds))) {
        return;
    }
    take_back(seeker, 0, seeker->candidate_count);
    report_first(seeker);
    let_go_range(seeker, 0, seeker->candidate_count, false);
    seeker->found.complete = true;
    if (!was_refuted && seeker->seconds > 0 &&
        try_guess(seeker, fmax(2 * GUESS_SECONDS, SECOND_TRY_SHARE * seeker->seconds))) {
        seeker->found.complete = !seeker->started_count;
        return;
    }
    seeker->found.complete &= was_refuted || (seeker->seconds > 0 && !seeker->started_count);
    for (int size = 1;
         size <= seeker->found.items->problem->let_go_count - forced_count(seeker->given); size++) {
        try_sets(seeker, 0, size);
    }
}

/* Those that the stored schedule missed come last, and so are the last to be taken back. */
static void list_candidates(struct seeker *seeker)
{
    const struct problem *problem = seeker->given;
    struct keyed *order = NEW(struct keyed, problem->task_count);
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        if (may_go(activity)) {
            const bool was_missed =
                activity->stored_start != TICK_NEVER &&
                activity->stored_start >= activity->pin + (activity->pinned_to_day ? DAY : 1);
            order[seeker->candidate_count++] =
                (struct keyed){was_missed, activity->earliest.start, t};
        }
    }
    sort_keyed(order, seeker->candidate_count);
    seeker->candidates = NEW(int, seeker->candidate_count);
    for (int i = 0; i < seeker->candidate_count; i++) {
        seeker->candidates[i] = order[i].item;
    }
    free(order);
}

struct variants concessions_find(struct problem *problem, const struct request *request,
                                 struct error *error)
{
    struct seeker seeker = {
        .given = problem,
        .request = request,
        .seconds = request_seconds(request),
        .began = clock_seconds(),
        .let_go = NEW(bool, problem->task_count),
        .ranks = NEW(int, problem->task_count),
        .found.complete = true,
        .error = error,
    };
    list_candidates(&seeker);
    seeker.started_count = turns_list(problem, &seeker.started);
    for (int i = 0; i < seeker.started_count; i++) {
        seeker.ranks[seeker.started[i]] = i + 1;
    }
    try_turns(&seeker, 0);
    if (!seeker.found.count && seeker.candidate_count) {
        let_some_go(&seeker);
    }
    free(seeker.candidates);
    free(seeker.started);
    free(seeker.let_go);
    free(seeker.ranks);
    return seeker.found;
}
