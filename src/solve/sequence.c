#include "solve/sequence.h"

#include "schedule/schedule.h"

#include <stdlib.h>
#include <string.h>

enum { PASS_LIMIT = 24 };

void sequence_init(struct sequence *sequence, const struct problem *problem, enum fill fill)
{
    const int count = problem->task_count;
    *sequence = (struct sequence){
        .problem = problem,
        .board = board_new(problem),
        .fill = fill,
        .order = NEW(int, count),
        .position = NEW(int, count),
        .options = NEW(int, count),
        .kept = NEW(struct slot, count),
        .floors = NEW(struct span, count),
        .changed = NEW(bool, count),
        .touched = NEW(bool, problem->holder_count),
    };
}

void sequence_free(struct sequence *sequence)
{
    board_free(sequence->board);
    free(sequence->order);
    free(sequence->position);
    free(sequence->options);
    free(sequence->kept);
    free(sequence->floors);
    free(sequence->changed);
    free(sequence->touched);
}

bool sequence_load(struct sequence *sequence, const struct slot *slots)
{
    const int count = sequence->problem->task_count;
    free(sequence->order);
    sequence->order = schedule_by_start(sequence->problem, slots);
    for (int i = 0; i < count; i++) {
        sequence->position[sequence->order[i]] = i;
        sequence->options[i] = slots[i].option;
    }
    sequence->from_scratch = true;
    sequence->laid = 0;
    if (sequence_try(sequence, count - 1) == TRIAL_FAILED) {
        return false;
    }
    sequence_keep(sequence);
    return true;
}

void sequence_move(struct sequence *sequence, int task, int position)
{
    const int step = position > sequence->position[task] ? 1 : -1;
    for (int at = sequence->position[task]; at != position; at += step) {
        sequence->order[at] = sequence->order[at + step];
        sequence->position[sequence->order[at]] = at;
    }
    sequence->order[position] = task;
    sequence->position[task] = position;
    sequence->changed[task] = true;
}

void sequence_range(const struct sequence *sequence, int task, bool cross_loose_links, int *first,
                    int *last)
{
    const struct job *job = &sequence->problem->jobs[task];
    const int here = sequence->position[task];
    *first = 0;
    *last = sequence->problem->task_count - 1;
    for (int i = 0; i < job->predecessor_count; i++) {
        const int there = sequence->position[job->predecessors[i].task];
        if (there < here && !(cross_loose_links && arc_is_loose(&job->predecessors[i]))) {
            *first = MAX(*first, there + 1);
        }
    }
    for (int i = 0; i < job->successor_count; i++) {
        const int there = sequence->position[job->successors[i].task];
        if (there > here && !(cross_loose_links && arc_is_loose(&job->successors[i]))) {
            *last = MIN(*last, there - 1);
        }
    }
}

static bool is_incremental(const struct sequence *sequence)
{
    return sequence->fill == FILL_GAPS && !sequence->from_scratch;
}

void sequence_rewind(struct sequence *sequence, int position)
{
    if (!is_incremental(sequence)) {
        return;
    }
    while (sequence->laid > position) {
        board_lift(sequence->board, sequence->order[--sequence->laid]);
    }
    for (; sequence->laid < position; sequence->laid++) {
        const int task = sequence->order[sequence->laid];
        board_put(sequence->board, task, sequence->kept[task]);
    }
}

static bool overtakes(const struct sequence *sequence, int task)
{
    const struct job *job = &sequence->problem->jobs[task];
    bool found = false;
    for (int i = 0; i < job->predecessor_count; i++) {
        found |= sequence->position[job->predecessors[i].task] > sequence->position[task];
    }
    return found;
}

/*
 * Raises the floor of each task that a later-placed predecessor has left too early. The delay is
 * carried down the links at once, so a chain costs one pass, and the board must then be laid
 * afresh.
 */
static bool raise_floors(struct sequence *sequence)
{
    const struct problem *problem = sequence->problem;
    struct slot *slots = sequence->board->slots;
    bool raised = false;
    for (int i = 0; problem->has_loose_links && i < problem->task_count; i++) {
        const int task = problem->order[i];
        const struct job *job = &problem->jobs[task];
        const bool needs_floor = overtakes(sequence, task);
        if (job->fixity != FIXITY_FREE || (!needs_floor && !raised)) {
            continue;
        }
        const struct span ready = place_ready(problem, slots, task);
        if (slots[task].start < ready.start || slots[task].end < ready.end) {
            const int option = slots[task].option;
            slots[task] = slot_at(job, option, place_earliest(job, &job->options[option], ready));
            if (needs_floor) {
                sequence->floors[task].start = MAX(sequence->floors[task].start, ready.start);
                sequence->floors[task].end = MAX(sequence->floors[task].end, ready.end);
            }
            raised = true;
        }
    }
    return raised;
}

static enum trial place_all(struct sequence *sequence)
{
    struct board *board = sequence->board;
    const int count = sequence->problem->task_count;
    memset(sequence->floors, 0, (size_t)count * sizeof *sequence->floors);
    for (int pass = 0; pass < PASS_LIMIT; pass++) {
        sequence->trial_looped = pass > 0;
        if (!board_clear_with(board, sequence->options)) {
            break;
        }
        for (int i = 0; i < count; i++) {
            const int task = sequence->order[i];
            struct span ready = board_ready(board, task);
            ready.start = MAX(ready.start, sequence->floors[task].start);
            ready.end = MAX(ready.end, sequence->floors[task].end);
            board_put(board, task,
                      board_fit(board, task, sequence->options[task], ready, sequence->fill));
            if (sequence->problem->jobs[task].fixity == FIXITY_PINNED) {
                board_queue_behind(board, task);
            }
        }
        if (!raise_floors(sequence)) {
            return TRIAL_PLACED;
        }
    }
    return TRIAL_FAILED;
}

static void touch(struct sequence *sequence, const struct job *job, int option)
{
    EACH_HOLDER (holder, job, &job->options[option]) {
        sequence->touched[holder] = true;
    }
}

static bool is_affected(const struct sequence *sequence, int task)
{
    const struct job *job = &sequence->problem->jobs[task];
    bool affected = sequence->changed[task];
    EACH_HOLDER (holder, job, &job->options[sequence->options[task]]) {
        affected |= sequence->touched[holder];
    }
    return affected;
}

/* Places again only the tasks whose links or holders have changed. */
static enum trial place_rest(struct sequence *sequence, int last)
{
    const struct problem *problem = sequence->problem;
    struct board *board = sequence->board;
    bool differs = false;
    for (int i = sequence->laid; i < problem->task_count; i++) {
        const int task = sequence->order[i];
        const struct job *job = &problem->jobs[task];
        struct slot slot = sequence->kept[task];
        if (i > last && !differs) {
            return TRIAL_SAME;
        }
        if (i <= last || is_affected(sequence, task)) {
            slot = board_fit(board, task, sequence->options[task], board_ready(board, task),
                             FILL_GAPS);
        }
        board_put(board, task, slot);
        if (slot.start != sequence->kept[task].start ||
            slot.option != sequence->kept[task].option) {
            differs = true;
            touch(sequence, job, slot.option);
            touch(sequence, job, sequence->kept[task].option);
            for (int s = 0; s < job->successor_count; s++) {
                sequence->changed[job->successors[s].task] = true;
            }
        }
    }
    return differs ? TRIAL_PLACED : TRIAL_SAME;
}

static bool pins_changed(const struct sequence *sequence)
{
    for (int i = 0; i < sequence->problem->fixed_count; i++) {
        const int task = sequence->problem->fixed[i];
        if (sequence->options[task] != sequence->kept[task].option) {
            return true;
        }
    }
    return false;
}

enum trial sequence_try(struct sequence *sequence, int last)
{
    const struct problem *problem = sequence->problem;
    enum trial trial = TRIAL_FAILED;
    sequence->trial_looped = false;
    if (is_incremental(sequence) && !pins_changed(sequence)) {
        trial = place_rest(sequence, last);
        memset(sequence->changed, false, (size_t)problem->task_count);
        memset(sequence->touched, false, (size_t)problem->holder_count);
        if (trial == TRIAL_SAME || !raise_floors(sequence)) {
            return trial;
        }
    }
    sequence->laid = -1;
    return place_all(sequence);
}

void sequence_keep(struct sequence *sequence)
{
    const int count = sequence->problem->task_count;
    int at = MAX(sequence->laid, 0);
    for (; at < count && sequence->board->placed[sequence->order[at]]; at++) {
        sequence->kept[sequence->order[at]] = sequence->board->slots[sequence->order[at]];
    }
    sequence->laid = at;
    sequence->from_scratch = sequence->trial_looped;
}

void sequence_drop(struct sequence *sequence)
{
    struct board *board = sequence->board;
    if (sequence->laid >= 0) {
        for (int at = sequence->problem->task_count - 1; at >= sequence->laid; at--) {
            if (board->placed[sequence->order[at]]) {
                board_lift(board, sequence->order[at]);
            }
        }
        return;
    }
    for (int i = 0; i < sequence->problem->fixed_count; i++) {
        const int task = sequence->problem->fixed[i];
        sequence->options[task] = sequence->kept[task].option;
    }
    board_clear_with(board, sequence->options);
    sequence->laid = 0;
}
