#include "schedule/board.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

struct board *board_new(const struct problem *problem)
{
    struct board *board = NEW(struct board, 1);
    board->problem = problem;
    board->slots = NEW(struct slot, problem->task_count);
    board->placed = NEW(bool, problem->task_count);
    board->timelines = NEW(struct timeline, problem->holder_count);
    board->queue_end = NEW(tick, problem->holder_count);
    size_t room = 0;
    for (int t = 0; t < problem->task_count; t++) {
        const struct job *job = &problem->jobs[t];
        for (int o = 0; o < job->option_count; o++) {
            if (job->options[o].holder != NOBODY) {
                board->timelines[job->options[o].holder].capacity++;
            }
        }
        for (int i = 0; i < job->need_count; i++) {
            board->timelines[job->needs[i]].capacity++;
        }
        room += (size_t)(job->option_count + job->need_count);
    }
    board->storage = NEW(struct span, room);
    room = 0;
    for (int h = 0; h < problem->holder_count; h++) {
        board->timelines[h].spans = board->storage + room;
        room += (size_t)board->timelines[h].capacity;
    }
    board_clear(board);
    return board;
}

void board_free(struct board *board)
{
    if (board) {
        free(board->slots);
        free(board->placed);
        free(board->timelines);
        free(board->queue_end);
        free(board->storage);
        free(board);
    }
}

/* The index of the first span that ends after `at`. Most questions are about the far end. */
static int first_ending_after(const struct timeline *timeline, tick at)
{
    int high = timeline->count;
    for (int steps = 0; steps < 4; steps++, high--) {
        if (!high || timeline->spans[high - 1].end <= at) {
            return high;
        }
    }
    int low = 0;
    while (low < high) {
        const int middle = (low + high) / 2;
        if (timeline->spans[middle].end > at) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

/* The span's own start if it is free; otherwise the start of the next gap that may be long enough.
 */
static tick next_opening(const struct timeline *timeline, struct span span, tick work)
{
    int i = first_ending_after(timeline, span.start);
    if (i == timeline->count || timeline->spans[i].start >= span.end) {
        return span.start;
    }
    while (i + 1 < timeline->count &&
           timeline->spans[i + 1].start - timeline->spans[i].end < work) {
        i++;
    }
    return timeline->spans[i].end;
}

static void occupy(struct board *board, int task, struct slot slot)
{
    const struct job *job = &board->problem->jobs[task];
    board->slots[task] = slot;
    board->placed[task] = true;
    if (!slot_holds(job, slot)) {
        return;
    }
    EACH_HOLDER (holder, job, &job->options[slot.option]) {
        struct timeline *timeline = &board->timelines[holder];
        assert(timeline->count < timeline->capacity);
        int at = timeline->count++;
        for (; at && timeline->spans[at - 1].start > slot.start; at--) {
            timeline->spans[at] = timeline->spans[at - 1];
        }
        timeline->spans[at] = slot_span(slot);
    }
}

bool board_clear_with(struct board *board, const int *options)
{
    const struct problem *problem = board->problem;
    memset(board->placed, false, (size_t)problem->task_count);
    for (int h = 0; h < problem->holder_count; h++) {
        board->timelines[h].count = 0;
        board->queue_end[h] = 0;
    }
    for (int i = 0; i < problem->fixed_count; i++) {
        const int task = problem->fixed[i];
        const struct job *job = &problem->jobs[task];
        const struct slot slot = place_fixed(job, options ? options[task] : job->pin_option);
        EACH_HOLDER (holder, job, &job->options[slot.option]) {
            if (slot_holds(job, slot) &&
                next_opening(&board->timelines[holder], slot_span(slot), 0) != slot.start) {
                return false;
            }
        }
        occupy(board, task, slot);
    }
    return true;
}

void board_clear(struct board *board)
{
    board_clear_with(board, NULL);
}

struct span board_ready(const struct board *board, int task)
{
    const struct job *job = &board->problem->jobs[task];
    struct span ready = {job->release, TICK_ALWAYS};
    for (int i = 0; i < job->predecessor_count; i++) {
        const struct arc *arc = &job->predecessors[i];
        if (board->placed[arc->task]) {
            place_follow(board->problem, arc, slot_span(board->slots[arc->task]), &ready);
        }
    }
    return ready;
}

struct slot board_fit(const struct board *board, int task, int option, struct span ready,
                      enum fill fill)
{
    const struct job *job = &board->problem->jobs[task];
    const struct option *chosen = &job->options[option];
    if (job->fixity != FIXITY_FREE) {
        return board->slots[task];
    }
    if (!chosen->work) {
        return slot_at(job, option, place_earliest(job, chosen, ready));
    }
    if (fill == FILL_APPEND) {
        EACH_HOLDER (holder, job, chosen) {
            ready.start = MAX(ready.start, board->queue_end[holder]);
        }
    }
    for (;;) {
        const struct span span = place_earliest(job, chosen, ready);
        ready.start = span.start;
        EACH_HOLDER (holder, job, chosen) {
            const tick opening = next_opening(&board->timelines[holder], span, chosen->work);
            ready.start = MAX(ready.start, opening);
        }
        if (ready.start == span.start) {
            return slot_at(job, option, span);
        }
    }
}

/* With no site rules, appending needs nothing but the ends of the queues. */
static struct slot best_plain_append(const struct board *board, const struct job *job, tick ready)
{
    tick best_end = TICK_NEVER;
    int best = 0;
    for (int o = 0; o < job->option_count; o++) {
        const struct option *option = &job->options[o];
        const tick end = MAX(ready, board->queue_end[option->worker]) + option->work;
        best = end < best_end ? o : best;
        best_end = MIN(end, best_end);
    }
    return slot_at(job, best, (struct span){best_end - job->options[best].work, best_end});
}

struct slot board_best_fit(const struct board *board, int task, struct span ready, enum fill fill)
{
    const struct job *job = &board->problem->jobs[task];
    if (board->problem->plain && fill == FILL_APPEND) {
        return best_plain_append(board, job, ready.start);
    }
    struct slot best = board_fit(board, task, 0, ready, fill);
    for (int o = 1; o < job->option_count; o++) {
        if (ready.start + job->options[o].work < best.end) {
            const struct slot slot = board_fit(board, task, o, ready, fill);
            best = slot.end < best.end ? slot : best;
        }
    }
    return best;
}

static inline void extend_queues(struct board *board, const struct job *job, struct slot slot)
{
    if (slot_holds(job, slot)) {
        EACH_HOLDER (holder, job, &job->options[slot.option]) {
            board->queue_end[holder] = MAX(board->queue_end[holder], slot.end);
        }
    }
}

void board_put(struct board *board, int task, struct slot slot)
{
    const struct job *job = &board->problem->jobs[task];
    if (job->fixity == FIXITY_FREE) {
        occupy(board, task, slot);
        extend_queues(board, job, slot);
    }
}

void board_queue_behind(struct board *board, int task)
{
    extend_queues(board, &board->problem->jobs[task], board->slots[task]);
}

void board_lift(struct board *board, int task)
{
    if (board->problem->jobs[task].fixity == FIXITY_FREE) {
        board_remove(board, task);
    }
}

void board_remove(struct board *board, int task)
{
    const struct job *job = &board->problem->jobs[task];
    const struct slot slot = board->slots[task];
    board->placed[task] = false;
    if (!slot_holds(job, slot)) {
        return;
    }
    EACH_HOLDER (holder, job, &job->options[slot.option]) {
        struct timeline *timeline = &board->timelines[holder];
        int at = first_ending_after(timeline, slot.start);
        assert(at < timeline->count && timeline->spans[at].start == slot.start);
        for (timeline->count--; at < timeline->count; at++) {
            timeline->spans[at] = timeline->spans[at + 1];
        }
    }
}

tick board_place_all(struct board *board, const int *order, enum fill fill)
{
    tick finish = 0;
    board_clear(board);
    for (int i = 0; i < board->problem->task_count; i++) {
        const int task = order[i];
        const struct slot slot = board_best_fit(board, task, board_ready(board, task), fill);
        board_put(board, task, slot);
        finish = MAX(finish, slot.end);
    }
    return finish;
}
