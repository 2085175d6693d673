/*
 * Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) over the decoder's order and modes. A
 * move takes one task to another place or mode, or swaps two tasks' workers, mostly on a chain of
 * causes that ends at the finish. Every state is placed by the real rule, so it supports whatever
 * the decoder does.
 *
 * Energy is in units of a typical task's length, so one range of temperatures suits every plan.
 * The weights in it and the odds of the moves were tuned on generated site plans; those that
 * mattered are drawn afresh for each cooling.
 */
#include "engine/general/anneal.h"

#include "schedule/cause.h"
#include "schedule/decoder.h"
#include "schedule/team.h"

#include <math.h>
#include <stdlib.h>

struct annealer {
    struct search *search;
    const struct problem *problem;
    enum aim aim;
    struct random random;
    struct decoder decoder;
    struct slot *start;
    struct score best;
    double typical_work;
    double late_weight, stability_weight;
    int *candidates; /* the tasks most worth moving */
    int candidate_count;
    int *workers; /* scratch space */
};

/* One task's new place and mode. A move is one or two of these. */
struct move_part {
    int task, position, mode;
    struct team team;
};

struct annealer *annealer_new(struct search *search, enum aim aim, struct random random)
{
    const struct problem *problem = search->problem;
    struct annealer *annealer = NEW(struct annealer, 1);
    *annealer = (struct annealer){
        .search = search,
        .problem = problem,
        .aim = aim,
        .random = random,
        .start = NEW(struct slot, problem->task_count),
        .candidates = NEW(int, problem->task_count),
        .workers = NEW(int, problem->worker_count),
    };
    decoder_init(&annealer->decoder, problem, FILL_GAPS);
    for (int t = 0; t < problem->task_count; t++) {
        annealer->typical_work += (double)problem->activities[t].least_work / problem->task_count;
    }
    annealer->typical_work = fmax(annealer->typical_work, 1);
    return annealer;
}

void annealer_free(struct annealer *annealer)
{
    decoder_free(&annealer->decoder);

    free(annealer->start);
    free(annealer->candidates);
    free(annealer->workers);

    free(annealer);
}

/* Clock time scaled down to the share of it that is worked. */
static double as_work(const struct annealer *annealer, tick clock)
{
    const struct weekly_pattern *pattern = annealer->problem->anyone->pattern;
    return pattern ? (double)clock * pattern->total / WEEK : (double)clock;
}

/* In units of a typical task. Early ends and light loads break ties on the way to a better finish.
 */
static double energy_of(const struct annealer *annealer, const struct slot *slots,
                        const struct score *score)
{
    const struct problem *problem = annealer->problem;

    const double changes = score->reassigned + 0.05 * score->shifted;
    const double missed =
        score->missed ? 2 + 20 * as_work(annealer, score->missed) / annealer->typical_work : 0;
    double ends = 0;
    double work = 0;
    for (int t = 0; t < problem->task_count; t++) {
        ends += (double)slots[t].end;
        work +=
            (double)(problem->activities[t].modes[slots[t].mode].work * (1 + slots[t].team.count));
    }
    const double time =
        (double)calendar_work(problem->anyone, 0, score->finish) +
        annealer->late_weight * as_work(annealer, score->late) +
        0.4 * as_work(annealer, 1) * ends / problem->task_count +
        0.4 * work / (problem->worker_count ? problem->worker_count : problem->task_count);
    return missed + time / annealer->typical_work + annealer->stability_weight * changes;
}

/* Repeated passes may leave tasks later than they need be. */
static void offer(struct annealer *annealer, const struct slot *slots, bool looped)
{
    (looped ? search_offer_justified : search_offer)(annealer->search, slots);
    annealer->best = search_best(annealer->search, NULL);
}

static int find_driver(const struct annealer *annealer, int task)
{
    const struct activity *activity = &annealer->problem->activities[task];
    const struct slot *slots = annealer->decoder.kept;
    return cause_find(annealer->problem, activity, &activity->modes[slots[task].mode], slots, task)
        .task;
}

/* A chain that ends in a missed pin, a late task or the finish. */
static void find_candidates(struct annealer *annealer, const struct score *score)
{
    const struct problem *problem = annealer->problem;
    const struct slot *slots = annealer->decoder.kept;
    int count = 0;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        if (slots[t].end == score->finish || slots[t].end > activity->due ||
            (score->missed &&
             (activity->features & FEATURE_STOCK || slot_missed(problem, slots, t)))) {
            annealer->candidates[count++] = t;
        }
    }
    if (count) {
        int task = annealer->candidates[random_below(&annealer->random, count)];
        for (count = 0; task >= 0 && count < problem->task_count;
             task = find_driver(annealer, task)) {
            annealer->candidates[count++] = task;
        }
    }
    annealer->candidate_count = count;
}

/* Of two modes drawn, the quicker is likelier to help. */
static int draw_mode(struct annealer *annealer, const struct activity *activity)
{
    int best = random_below(&annealer->random, activity->mode_count);
    for (int draws = random_below(&annealer->random, 2 + activity->mode_count / 4); draws > 0;
         draws--) {
        const int other = random_below(&annealer->random, activity->mode_count);
        best = activity->modes[other].work < activity->modes[best].work ? other : best;
    }
    return best;
}

static int draw_position(struct annealer *annealer, int task)
{
    const struct decoder *decoder = &annealer->decoder;
    int first = 0;
    int last = 0;
    decoder_range(decoder, task, random_below(&annealer->random, 4) == 0, &first, &last);
    if (random_below(&annealer->random, 2)) {
        const int reach = 2 * annealer->problem->resource_count + 2;
        first = MAX(first, decoder->position[task] - reach);
        last = MIN(last, decoder->position[task] + reach);
    }
    return first + random_below(&annealer->random, last - first + 1);
}

/* Looks near the task for one on its new worker that could go the other way. */
static bool find_partner(struct annealer *annealer, const struct move_part *change,
                         struct move_part *partner)
{
    const struct problem *problem = annealer->problem;
    const struct decoder *decoder = &annealer->decoder;
    const int from = decoder->kept[change->task].worker;
    const int to = problem->activities[change->task].modes[change->mode].worker;
    const int step = random_below(&annealer->random, 2) ? 1 : -1;
    int skipped = random_below(&annealer->random, 2) ? 0 : random_below(&annealer->random, 6);
    for (int at = decoder->position[change->task];
         from != to && at >= 0 && at < problem->task_count; at += step) {
        const int other = decoder->order[at];
        if (decoder->kept[other].worker == to) {
            const struct activity *activity = &problem->activities[other];
            const int mode = random_below(&annealer->random, 4)
                                 ? activity_mode_of(activity, decoder->kept[other].way, from)
                                 : draw_mode(annealer, activity);
            if (mode >= 0 && skipped-- == 0) {
                *partner = (struct move_part){other, at, mode, decoder->kept[other].team};
                return true;
            }
        }
    }
    return false;
}

/* Any team, or none, which leaves the choice to placement. */
static void draw_team(struct annealer *annealer, const struct activity *activity,
                      struct move_part *change)
{
    const struct mode *mode = &activity->modes[change->mode];
    change->team.count = 0;
    if (random_below(&annealer->random, 3)) {
        const int count = team_candidates(annealer->problem, mode, annealer->workers);
        random_shuffle(&annealer->random, annealer->workers, count);
        team_choose(annealer->problem, activity, mode, annealer->workers, count, &change->team);
    }
}

static int draw_move(struct annealer *annealer, struct move_part move[2])
{
    struct random *random = &annealer->random;
    const int task = annealer->candidate_count && random_below(random, 5) < 3
                         ? annealer->candidates[random_below(random, annealer->candidate_count)]
                         : random_below(random, annealer->problem->task_count);
    const struct activity *activity = &annealer->problem->activities[task];
    const int kind = random_below(random, 10);
    move[0] = (struct move_part){task, annealer->decoder.position[task],
                                 annealer->decoder.modes[task], annealer->decoder.kept[task].team};
    if (kind >= 3) {
        move[0].mode = draw_mode(annealer, activity);
        if (activity->modes[move[0].mode].way->helper_count && random_below(random, 2)) {
            draw_team(annealer, activity, &move[0]);
            return 1;
        }
    }
    if (kind >= 7 && find_partner(annealer, &move[0], &move[1])) {
        return 2;
    }
    if (kind < 5 || move[0].mode == annealer->decoder.modes[task]) {
        move[0].position = draw_position(annealer, task);
    }
    return 1;
}

/* Applies the changes, and turns each into the change that undoes it. */
static void apply(struct decoder *decoder, struct move_part *move, int count)
{
    for (int i = 0; i < count; i++) {
        const struct move_part undo = {move[i].task, decoder->position[move[i].task],
                                       decoder->modes[move[i].task],
                                       decoder->kept[move[i].task].team};
        if (decoder->teams) {
            decoder->teams[move[i].task] = move[i].team;
        }
        decoder->modes[move[i].task] = move[i].mode;
        decoder_move(decoder, move[i].task, move[i].position);
        move[i] = undo;
    }
}

/* Attendance is left to search_offer. */
static struct score score_of(const struct annealer *annealer, const struct slot *slots)
{
    struct score score = schedule_score_tasks(annealer->problem, slots);
    score.missed += MAX(0, score.finish - annealer->search->request->finish_cap);
    return score;
}

/* Returns whether the schedule changed. */
static bool try_move(struct annealer *annealer, double temperature, double *energy,
                     struct score *current)
{
    struct decoder *decoder = &annealer->decoder;
    struct move_part move[2];
    const int count = draw_move(annealer, move);
    const int here = decoder->position[move[0].task];
    const int there = move[count - 1].position;
    decoder_rewind(decoder, MIN(here, there));
    apply(decoder, move, count);
    const enum trial trial = decoder_try(decoder, MAX(here, there));
    if (trial == TRIAL_SAME) {
        decoder_keep(decoder);
        return false;
    }
    if (trial == TRIAL_PLACED) {
        const struct slot *slots = decoder->partial->slots;
        const struct score score = score_of(annealer, slots);
        if (score_first_difference(&score, &annealer->best) < TIE_COST &&
            score_compare(&score, &annealer->best) < 0) {
            offer(annealer, slots, decoder->trial_looped);
        }
        const double tried = energy_of(annealer, slots, &score);
        if (tried <= *energy - temperature * log(1 - random_fraction(&annealer->random))) {
            decoder_keep(decoder);
            *energy = tried;
            *current = score;
            return true;
        }
    }
    decoder_drop(decoder);
    apply(decoder, move, count);
    return false;
}

static bool should_stop(struct annealer *annealer, int64_t moves)
{
    return annealer->aim == AIM_VALID
               ? search_is_over(annealer->search, moves) || !annealer->best.missed
               : search_is_done(annealer->search, moves);
}

void annealer_cool(struct annealer *annealer, const struct slot *start, int64_t moves)
{
    struct random *random = &annealer->random;
    struct decoder *decoder = &annealer->decoder;
    annealer->best = search_best(annealer->search, annealer->start);
    if (!decoder_load(decoder, start ? start : annealer->start)) {
        /* The moves count as spent, or a limit on iterations would never be reached. */
        should_stop(annealer, moves);
        return;
    }
    offer(annealer, decoder->kept, decoder->from_scratch);
    /* No one setting suits every plan, so each cooling draws its own. */

    const double hottest = 0.03 * pow(6, random_fraction(random));
    annealer->late_weight = 2 * pow(20, random_fraction(random));
    annealer->stability_weight = 0.01 * random_below(random, 2);
    struct score current = score_of(annealer, decoder->kept);
    double energy = energy_of(annealer, decoder->kept, &current);
    const int batch = CLAMP(20000 / annealer->problem->task_count, 1, 16);
    bool moved = true;
    for (int64_t done = 0; done < moves && !should_stop(annealer, done ? batch : 0);
         done += batch) {
        const double temperature = hottest * pow(0.04, (double)done / (double)moves);
        if (moved || done % 256 == 0) {
            find_candidates(annealer, &current);
        }
        moved = false;
        for (int i = 0; i < batch; i++) {
            moved |= try_move(annealer, temperature, &energy, &current);
        }
    }
}
