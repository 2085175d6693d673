/*
 * The setbacks are put into the baseline one at a time, in the order in which they came, and each
 * is charged with how far it moves the finish. The finish after so many is the soonest of two
 * replays, with the baseline's order and people and with today's, and of a short search from them,
 * so that a setback is not charged with what replanning would have won back. It is held between the
 * finishes on either side, which makes the shares add up, and lets a run of harmless setbacks be
 * passed over by halving. Delay analysts call this "impacted as-planned".
 */
#include "news/impacts.h"

#include "engine/general/anneal.h"
#include "engine/project/genetic.h"
#include "schedule/decoder.h"
#include "search/eligible.h"
#include "solve/solve.h"

#include <limits.h>
#include <stdlib.h>

/* In tasks laid out. What a huge plan has left to share by then stays in the remainder. */
enum { EFFORT = 4000000 };
/* For one search, in tasks laid out, and the most moves; and how many searches one explanation may
 * have. */
enum { SEARCH_EFFORT = 60000, MOVES_PER_TASK = 60, MOST_SEARCHES = 40 };

struct sharer {
    const struct setbacks *setbacks;
    struct span *moves;
    const atomic_bool *stop;
    int replays_left, searches_left;
};

static bool has_come(int setback, int count)
{
    return setback != NO_SETBACK && setback < count;
}

static void set_work(const struct setbacks *setbacks, int count, struct problem *problem)
{
    for (int t = 0; t < problem->task_count; t++) {
        const struct task_history *history = &setbacks->tasks[t];
        const tick change =
            history->excess - (has_come(history->overrun_at, count) ? 0 : history->overrun);
        for (int m = 0; m < problem->activities[t].mode_count; m++) {
            struct mode *mode = &problem->activities[t].modes[m];
            mode->work = mode->work ? MAX(mode->work + change, 1) : 0;
        }
    }
}

/*
 * In the baseline's order no task starts before its time there. In today's those times would only
 * be in the way, and just a pin or `not_before` holds it, as far as the baseline kept to that.
 */
static tick release_of(const struct setbacks *setbacks, int task, bool as_today, int count)
{
    const struct task_history *history = &setbacks->tasks[task];
    const tick allowed = MAX(history->allowed, setbacks->kept_until);
    const tick planned =
        history->is_new ? 0 : MIN(history->planned.start, as_today ? allowed : TICK_NEVER);
    const tick held = has_come(history->held_at, count) ? history->held : 0;
    return MAX(MAX(planned, held), has_come(history->start_at, count) ? MAX(history->floor, 0) : 0);
}

/* People who are on record or pinned take over from the baseline's once that has come. */
static struct slot wish_for(const struct setbacks *setbacks, bool as_today, int count, int task,
                            const struct activity *activity)
{
    const struct task_history *history = &setbacks->tasks[task];
    const struct slot *real = &setbacks->outcome->slots[task];
    struct slot wish = as_today || history->is_new || rewind_is_settled(setbacks, count, task)
                           ? *real
                           : history->planned;
    wish.mode = activity_mode_of(activity, wish.way, wish.worker);
    if (wish.mode < 0) {
        /* The rest of a split task may lack the way that the whole had, but can keep its lead. */
        wish.mode = activity_mode_of(activity, real->way, wish.worker);
        wish.team = real->team;
    }
    if (wish.mode < 0) {
        wish.mode = MAX(activity_mode_of(activity, real->way, real->worker), 0);
    }
    wish.start = as_today ? real->start : history->planned.start;
    return wish;
}

static tick replay(const struct setbacks *setbacks, int count, bool as_today,
                   struct problem *problem, struct slot *slots)
{
    struct slot *wishes = NEW(struct slot, problem->task_count);
    tick *starts = NEW(tick, problem->task_count);
    int *order = NEW(int, problem->task_count);
    for (int t = 0; t < problem->task_count; t++) {

        problem->activities[t].release = release_of(setbacks, t, as_today, count);
        wishes[t] = wish_for(setbacks, as_today, count, t, &problem->activities[t]);
        starts[t] = wishes[t].start;
    }
    /* The decoder takes its order from the starts, and links may have been added since. */
    order_by_priority(problem, starts, order);
    for (int i = 0; i < problem->task_count; i++) {
        wishes[order[i]].start = i;
    }
    struct decoder decoder;
    decoder_init(&decoder, problem, FILL_GAPS);
    decoder.keeps_people = true;
    tick finish = decoder_load(&decoder, wishes) ? 0 : TICK_NEVER;
    for (int t = 0; t < problem->task_count; t++) {
        slots[t] = decoder.kept[t];
        finish = MAX(finish, slots[t].end);
    }
    decoder_free(&decoder);
    free(order);
    free(starts);
    free(wishes);
    return finish;
}

/*
 * What lay ahead at the last of these setbacks may take any order from then on. What lay behind
 * starts no sooner than it did. An overrun shows when the task should have ended.
 */
static void open_the_future(const struct setbacks *setbacks, int count, struct slot *replayed,
                            struct problem *problem)
{
    const struct setback *last = &setbacks->items[count - 1];
    const tick then = last->kind == SETBACK_OVERRUN
                          ? MIN(last->at, setbacks->tasks[last->subject].planned.end)
                          : last->at;
    for (int t = 0; t < problem->task_count; t++) {
        struct activity *activity = &problem->activities[t];
        activity->due = TICK_NEVER;
        activity->release = MAX(release_of(setbacks, t, true, count), MIN(replayed[t].start, then));
        replayed[t].mode = MAX(activity_mode_at(activity, replayed[t]), 0);
    }
}

/* It counts iterations and not seconds, so that the shares repeat. Ends early at `enough`. */
static tick replan(const struct sharer *sharer, int count, struct slot *replayed, tick enough)
{
    struct problem *problem = rewind_compile_led(sharer->setbacks, count, replayed);
    if (!problem) {
        return TICK_NEVER;
    }
    const int tasks = problem->task_count;
    struct request request = request_standard();
    struct search search;
    request.iterations = MIN(SEARCH_EFFORT / tasks, MOVES_PER_TASK * tasks) + 1;
    request.stop = sharer->stop;
    problem->finish_by = enough;
    set_work(sharer->setbacks, count, problem);
    open_the_future(sharer->setbacks, count, replayed, problem);
    search_begin(&search, problem, &request);
    search_offer(&search, replayed);
    struct annealer *annealer = annealer_new(&search, AIM_SOONER, random_seeded(request.seed, 0));
    annealer_cool(annealer, replayed, request.iterations / 4);
    annealer_free(annealer);
    genetic_run(&search, random_seeded(request.seed, 1), INT_MAX);
    const struct score best = search_best(&search, NULL);
    search_end(&search);
    problem_release(problem);
    return best.missed ? TICK_NEVER : best.finish;
}

/*
 * The finish after the first so many setbacks. False if that cannot be told. With none or all of
 * them there is no search, since the baseline and today's schedule are the searches' own answers.
 */
static bool find_finish(struct sharer *sharer, int count, struct span within, tick *finish)
{
    if (sharer->replays_left-- <= 0 || (sharer->stop && *sharer->stop)) {
        return false;
    }
    struct problem *problem = rewind_compile(sharer->setbacks, count);
    if (!problem) {
        return false;
    }
    struct slot *planned = NEW(struct slot, problem->task_count);
    struct slot *today = NEW(struct slot, problem->task_count);
    set_work(sharer->setbacks, count, problem);
    const tick as_planned = replay(sharer->setbacks, count, false, problem, planned);
    const tick as_today = replay(sharer->setbacks, count, true, problem, today);
    tick soonest = MIN(as_planned, as_today);
    const bool is_found = soonest != TICK_NEVER;
    if (is_found && soonest > within.start && count && count < sharer->setbacks->count &&
        sharer->searches_left-- > 0) {
        const tick replanned =
            replan(sharer, count, as_today < as_planned ? today : planned, within.start);
        soonest = MIN(soonest, replanned);
    }
    free(planned);
    free(today);
    problem_release(problem);
    *finish = CLAMP(soonest, within.start, within.end);
    return is_found;
}

/* The setbacks from `first` up to `last` move the finish across the span. */
static void share_out(struct sharer *sharer, int first, int last, struct span moved)
{
    const int middle = (first + last) / 2;
    tick finish = 0;
    if (moved.start == moved.end || first == last) {
        return;
    }
    if (last == first + 1) {
        sharer->moves[first] = moved;
    } else if (find_finish(sharer, middle, moved, &finish)) {
        share_out(sharer, first, middle, (struct span){moved.start, finish});
        share_out(sharer, middle, last, (struct span){finish, moved.end});
    }
}

struct span *impacts_find(const struct setbacks *setbacks, struct span whole,
                          const atomic_bool *stop)
{
    struct sharer sharer = {setbacks, NEW(struct span, setbacks->count), stop,
                            EFFORT / (setbacks->outcome->problem->task_count + 1), MOST_SEARCHES};
    if (whole.end > whole.start && find_finish(&sharer, 0, whole, &whole.start) &&
        find_finish(&sharer, setbacks->count, whole, &whole.end)) {
        share_out(&sharer, 0, setbacks->count, whole);
    }
    return sharer.moves;
}
