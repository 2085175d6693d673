#include "solve/anneal.h"

#include "solve/sequence.h"

#include <math.h>
#include <stdlib.h>

struct annealer {
    struct search *search;
    const struct problem *problem;
    enum aim aim;
    struct random random;
    struct sequence sequence;
    struct sequence tidy; /* pulls forward what repeated passes left later than it need be */
    struct slot *start;
    struct score best;
    double typical_work, typical_cost;
    double late_weight, loyalty;
    int *suspects; /* the tasks most worth moving */
    int suspect_count;
};

/* One task's new place and option. A move is one or two of these. */
struct change {
    int task, position, option;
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
        .suspects = NEW(int, problem->task_count),
    };
    /* Filling gaps would move tasks that have no reason to leave their stored places. */
    const bool keeps_queues = aim == AIM_SETTLED && problem->has_stored;
    sequence_init(&annealer->sequence, problem, keeps_queues ? FILL_APPEND : FILL_GAPS);
    if (problem->has_loose_links) {
        sequence_init(&annealer->tidy, problem, FILL_APPEND);
    }
    for (int t = 0; t < problem->task_count; t++) {
        annealer->typical_work += (double)problem->jobs[t].least_work / problem->task_count;
        annealer->typical_cost += problem->jobs[t].options[0].cost / problem->task_count;
    }
    annealer->typical_work = fmax(annealer->typical_work, 1);
    annealer->typical_cost = fmax(annealer->typical_cost, 1e-6);
    return annealer;
}

void annealer_free(struct annealer *annealer)
{
    sequence_free(&annealer->sequence);
    sequence_free(&annealer->tidy);
    free(annealer->start);
    free(annealer->suspects);
    free(annealer);
}

/* Clock time scaled down to the share of it that is worked. */
static double as_work(const struct annealer *annealer, tick clock)
{
    const struct rhythm *rhythm = annealer->problem->anyone->rhythm;
    return rhythm ? (double)clock * rhythm->total / WEEK : (double)clock;
}

/* In units of a typical task. Early ends and light loads break ties on the way to a better finish.
 */
static double energy_of(const struct annealer *annealer, const struct slot *slots,
                        const struct score *score)
{
    const struct problem *problem = annealer->problem;
    const struct score *best = &annealer->best;
    const double changes = score->reassigned + 0.05 * score->shifted;
    const double missed =
        score->missed ? 2 + 20 * as_work(annealer, score->missed) / annealer->typical_work : 0;
    if (annealer->aim == AIM_SETTLED) {
        const double over =
            (double)calendar_work(problem->anyone, best->finish, MAX(best->finish, score->finish)) +
            as_work(annealer, MAX(0, score->late - best->late));
        const double cost = score->cost / annealer->typical_cost;
        return missed + annealer->loyalty * (over > 0 ? 0.5 + over / annealer->typical_work : 0) +
               (problem->has_stored ? changes + 0.01 * cost : 4 * cost);
    }
    double ends = 0;
    double work = 0;
    for (int t = 0; t < problem->task_count; t++) {
        ends += (double)slots[t].end;
        work += (double)problem->jobs[t].options[slots[t].option].work;
    }
    const double time = (double)calendar_work(problem->anyone, 0, score->finish) +
                        annealer->late_weight * as_work(annealer, score->late) +
                        0.4 * as_work(annealer, 1) * ends / problem->task_count +
                        0.4 * work / MAX(problem->worker_count, 1);
    return missed + time / annealer->typical_work + annealer->loyalty * changes;
}

static void offer(struct annealer *annealer, const struct slot *slots, bool looped)
{
    if (looped && sequence_load(&annealer->tidy, slots)) {
        slots = annealer->tidy.kept;
    }
    search_offer(annealer->search, slots);
    annealer->best = search_best(annealer->search, NULL);
}

/* The task whose end let this one start, or -1. */
static int find_driver(struct annealer *annealer, int task)
{
    const struct sequence *sequence = &annealer->sequence;
    const struct job *job = &annealer->problem->jobs[task];
    const struct slot slot = sequence->kept[task];
    tick latest = job->release;
    int driver = -1;
    for (int i = 0; i < job->predecessor_count; i++) {
        const struct arc *arc = &job->predecessors[i];
        struct span ready = {TICK_ALWAYS, TICK_ALWAYS};
        place_follow(annealer->problem, arc, slot_span(sequence->kept[arc->task]), &ready);
        const tick until = arc->to_finish ? ready.end - (slot.end - slot.start) : ready.start;
        if (until > latest) {
            latest = until;
            driver = arc->task;
        }
    }
    const int first = MAX(0, sequence->position[task] - 16 * annealer->problem->holder_count);
    for (int at = sequence->position[task] - 1; at >= first && latest < slot.start; at--) {
        const int other = sequence->order[at];
        const struct job *rival = &annealer->problem->jobs[other];
        if (sequence->kept[other].end <= latest || sequence->kept[other].end > slot.start) {
            continue;
        }
        EACH_HOLDER (ours, job, &job->options[slot.option]) {
            EACH_HOLDER (theirs, rival, &rival->options[sequence->kept[other].option]) {
                latest = ours == theirs ? sequence->kept[other].end : latest;
                driver = ours == theirs ? other : driver;
            }
        }
    }
    return driver;
}

/* A chain that ends in a missed pin, a late task or the finish; when settling, what has changed. */
static void find_suspects(struct annealer *annealer, const struct score *score)
{
    const struct problem *problem = annealer->problem;
    const struct slot *slots = annealer->sequence.kept;
    const bool settling =
        annealer->aim == AIM_SETTLED && score_compare_times(score, &annealer->best) <= 0;
    int count = 0;
    for (int t = 0; t < problem->task_count; t++) {
        const struct job *job = &problem->jobs[t];
        if (settling ? job->stored_option >= 0 &&
                           (slots[t].option != job->stored_option ||
                            (!score->reassigned && slots[t].start != job->stored_start))
                     : slots[t].end == score->finish || slots[t].end > job->due ||
                           (score->missed && job->fixity == FIXITY_PINNED)) {
            annealer->suspects[count++] = t;
        }
    }
    if (!settling && count) {
        int task = annealer->suspects[random_below(&annealer->random, count)];
        for (count = 0; task >= 0 && count < problem->task_count;
             task = find_driver(annealer, task)) {
            annealer->suspects[count++] = task;
        }
    }
    annealer->suspect_count = count;
}

/* Of two options drawn, the quicker is likelier to help. */
static int draw_option(struct annealer *annealer, const struct job *job)
{
    int best = random_below(&annealer->random, job->option_count);
    for (int draws = random_below(&annealer->random, 2 + job->option_count / 4); draws > 0;
         draws--) {
        const int other = random_below(&annealer->random, job->option_count);
        best = job->options[other].work < job->options[best].work ? other : best;
    }
    return best;
}

static int draw_position(struct annealer *annealer, int task)
{
    const struct sequence *sequence = &annealer->sequence;
    int first = 0;
    int last = 0;
    sequence_range(sequence, task, random_below(&annealer->random, 4) == 0, &first, &last);
    if (random_below(&annealer->random, 2)) {
        const int reach = 2 * annealer->problem->holder_count + 2;
        first = MAX(first, sequence->position[task] - reach);
        last = MIN(last, sequence->position[task] + reach);
    }
    return first + random_below(&annealer->random, last - first + 1);
}

/* Where the task's stored start falls among the others'. */
static int stored_position(const struct annealer *annealer, int task)
{
    const struct sequence *sequence = &annealer->sequence;
    const struct job *jobs = annealer->problem->jobs;
    int first = 0;
    int last = 0;
    sequence_range(sequence, task, true, &first, &last);
    int position = first;
    for (int at = first; at <= last; at++) {
        position += jobs[sequence->order[at]].stored_start < jobs[task].stored_start;
    }
    return position;
}

/* Looks near the task for one on its new worker that could go the other way. */
static bool find_partner(struct annealer *annealer, const struct change *change,
                         struct change *partner)
{
    const struct problem *problem = annealer->problem;
    const struct sequence *sequence = &annealer->sequence;
    const int from = sequence->kept[change->task].worker;
    const int to = problem->jobs[change->task].options[change->option].worker;
    const int step = random_below(&annealer->random, 2) ? 1 : -1;
    int skipped = random_below(&annealer->random, 2) ? 0 : random_below(&annealer->random, 6);
    for (int at = sequence->position[change->task];
         from != to && at >= 0 && at < problem->task_count; at += step) {
        const int other = sequence->order[at];
        if (sequence->kept[other].worker == to) {
            const struct job *job = &problem->jobs[other];
            const int option = random_below(&annealer->random, 4) ? job_option_of(job, from)
                                                                  : draw_option(annealer, job);
            if (option >= 0 && skipped-- == 0) {
                *partner = (struct change){other, at, option};
                return true;
            }
        }
    }
    return false;
}

static int draw_move(struct annealer *annealer, struct change move[2])
{
    struct random *random = &annealer->random;
    const int task = annealer->suspect_count && random_below(random, 5) < 3
                         ? annealer->suspects[random_below(random, annealer->suspect_count)]
                         : random_below(random, annealer->problem->task_count);
    const struct job *job = &annealer->problem->jobs[task];
    const int kind = random_below(random, 10);
    move[0] =
        (struct change){task, annealer->sequence.position[task], annealer->sequence.options[task]};
    if (annealer->aim == AIM_SETTLED && job->stored_option >= 0 && random_below(random, 3)) {
        move[0].option = job->stored_option;
        if (kind < 4) {
            move[0].position = stored_position(annealer, task);
            return 1;
        }
    } else if (kind >= 3) {
        move[0].option = draw_option(annealer, job);
    }
    if (kind >= 7 && find_partner(annealer, &move[0], &move[1])) {
        return 2;
    }
    if (kind < 5 || move[0].option == annealer->sequence.options[task]) {
        move[0].position = draw_position(annealer, task);
    }
    return 1;
}

/* Applies the changes, and turns each into the change that undoes it. */
static void apply(struct sequence *sequence, struct change *move, int count)
{
    for (int i = 0; i < count; i++) {
        const struct change undo = {move[i].task, sequence->position[move[i].task],
                                    sequence->options[move[i].task]};
        sequence->options[move[i].task] = move[i].option;
        sequence_move(sequence, move[i].task, move[i].position);
        move[i] = undo;
    }
}

/* Returns whether the schedule changed. */
static bool try_move(struct annealer *annealer, double temperature, double *energy,
                     struct score *current)
{
    struct sequence *sequence = &annealer->sequence;
    struct change move[2];
    const int count = draw_move(annealer, move);
    const int here = sequence->position[move[0].task];
    const int there = move[count - 1].position;
    sequence_rewind(sequence, MIN(here, there));
    apply(sequence, move, count);
    const enum trial trial = sequence_try(sequence, MAX(here, there));
    if (trial == TRIAL_SAME) {
        sequence_keep(sequence);
        return false;
    }
    if (trial == TRIAL_PLACED) {
        const struct slot *slots = sequence->board->slots;
        const struct score score = search_score(annealer->search, slots);
        if (score_compare(&score, &annealer->best) < 0) {
            offer(annealer, slots, sequence->trial_looped);
        }
        const double tried = energy_of(annealer, slots, &score);
        if (tried <= *energy - temperature * log(1 - random_fraction(&annealer->random))) {
            sequence_keep(sequence);
            *energy = tried;
            *current = score;
            return true;
        }
    }
    sequence_drop(sequence);
    apply(sequence, move, count);
    return false;
}

static bool should_stop(struct annealer *annealer, int64_t moves)
{
    switch (annealer->aim) {
    case AIM_VALID:
        return search_is_over(annealer->search, moves) || !annealer->best.missed;
    case AIM_SOONER:
        return search_is_done(annealer->search, moves);
    case AIM_SETTLED:
        break;
    }
    return search_is_over(annealer->search, 0) ||
           (annealer->problem->has_stored && !annealer->best.reassigned &&
            !annealer->best.shifted && !annealer->problem->has_costs);
}

void annealer_cool(struct annealer *annealer, const struct slot *start, int64_t moves)
{
    struct random *random = &annealer->random;
    struct sequence *sequence = &annealer->sequence;
    annealer->best = search_best(annealer->search, annealer->start);
    if (!sequence_load(sequence, start ? start : annealer->start)) {
        /* The moves count as spent, or a limit on iterations would never be reached. */
        should_stop(annealer, moves);
        return;
    }
    offer(annealer, sequence->kept, sequence->from_scratch);
    /* No one setting suits every plan, so each cooling draws its own. */
    const bool settling = annealer->aim == AIM_SETTLED;
    const double hottest = (settling ? 0.15 : 0.03) * pow(6, random_fraction(random));
    annealer->late_weight = 2 * pow(20, random_fraction(random));
    annealer->loyalty =
        settling ? 2 * pow(10, random_fraction(random)) : 0.01 * random_below(random, 2);
    struct score current = search_score(annealer->search, sequence->kept);
    double energy = energy_of(annealer, sequence->kept, &current);
    const int batch = CLAMP(20000 / annealer->problem->task_count, 1, 16);
    bool moved = true;
    for (int64_t done = 0; done < moves && !should_stop(annealer, done ? batch : 0);
         done += batch) {
        const double temperature = hottest * pow(0.04, (double)done / (double)moves);
        if (moved || done % 256 == 0) {
            find_suspects(annealer, &current);
        }
        moved = false;
        for (int i = 0; i < batch; i++) {
            moved |= try_move(annealer, temperature, &energy, &current);
        }
    }
}
