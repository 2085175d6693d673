#include "chart/gantt.h"

#include "base/utf8.h"
#include "schedule/place.h"
#include "schedule/reason.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

struct gantt gantt_begin(const struct problem *problem, const struct slot *slots,
                         const struct axis *axis, int64_t first, int width)
{
    struct gantt gantt = {
        .problem = problem,
        .slots = slots,
        .axis = axis,
        .first = first,
        .width = MAX(width, 0),
        .on_top = -1,
    };
    gantt.middles = NEW(tick, gantt.width);
    gantt.cells = NEW(struct cell, gantt.width);
    for (int column = 0; column < width; column++) {
        gantt.middles[column] = axis_time(axis, first + column);
    }
    return gantt;
}

void gantt_end(struct gantt *gantt)
{
    free(gantt->middles);
    free(gantt->cells);
}

static int column_of(const struct gantt *gantt, tick at)
{
    const int64_t column = axis_column(gantt->axis, at) - gantt->first;
    return (int)CLAMP(column, -2, gantt->width + 2);
}

/* Paints over whatever matters less, which is the order of enum cell_kind. */
static void paint(struct gantt *gantt, int from, int to, enum cell_kind kind, int task)
{
    for (int column = MAX(from, 0); column < MIN(to, gantt->width); column++) {
        if (gantt->cells[column].kind < kind) {
            gantt->cells[column] = (struct cell){kind, task, false};
        }
    }
}

static void paint_span(struct gantt *gantt, tick start, tick end, enum cell_kind kind, int task)
{
    paint(gantt, column_of(gantt, start), column_of(gantt, end), kind, task);
}

static void lay_background(struct gantt *gantt, const struct calendar *own)
{
    const struct problem *problem = gantt->problem;
    const bool detailed = !problem->base.dated || gantt->axis->scale >= 1;
    for (int column = 0; column < gantt->width; column++) {
        const tick at = gantt->middles[column];
        enum cell_kind kind = CELL_EMPTY;
        if (detailed && !calendar_work(own, at, at + 1)) {
            /* A lunch hour at another time than the site's is not worth a mark. */
            const tick back = calendar_ever_works(own) ? calendar_next_working(own, at) : at + WEEK;
            const bool brief = problem->base.dated && date_day_of(back) == date_day_of(at) &&
                               calendar_work(own, at - (tick)2 * HOUR, at);
            const bool site_open = calendar_work(problem->site, at, at + 1) > 0;
            const tick midnight = date_day_of(at) * DAY;
            if (site_open && !brief) {
                kind = CELL_AWAY;
            } else if (problem->base.dated &&
                       !calendar_work(problem->site, midnight, midnight + DAY)) {
                kind = CELL_CLOSED;
            }
        }
        gantt->cells[column] = (struct cell){kind, -1, false};
    }
    if (problem->plan->site->now.kind != MOMENT_NONE) {
        const int now = column_of(gantt, problem->now);
        paint(gantt, now, now + 1, CELL_NOW, -1);
    }
}

static void lay_bar(struct gantt *gantt, int task)
{
    const struct slot slot = gantt->slots[task];
    const bool point = slot.end == slot.start;
    const int from = column_of(gantt, slot.start);
    const int to = MAX(column_of(gantt, slot.end), from + 1);
    const struct activity *activity = &gantt->problem->activities[task];
    const tick resumes = reason_resumption(gantt->problem, task);
    const int gap_from = MAX(column_of(gantt, gantt->problem->now), from + 1);
    const int gap_to = resumes ? MIN(column_of(gantt, resumes), to - 1) : gap_from;
    bool opened = from < 0;
    for (int column = MAX(from, 0); column < MIN(to, gantt->width); column++) {
        struct cell *cell = &gantt->cells[column];
        if (column >= gap_from && column < gap_to) {
            *cell = cell->kind == CELL_EMPTY ? (struct cell){CELL_WAIT, task, false} : *cell;
            opened = false;
            continue;
        }
        const bool recorded =
            activity->fixity == FIXITY_DONE ||
            (activity->fixity == FIXITY_STARTED && gantt->middles[column] < gantt->problem->now);
        const bool paused =
            cell->kind == CELL_AWAY && !recorded && column > from && column < to - 1;
        /* A bar too short for a column of its own gives way to a longer one, unless it is on top.
         */
        const bool yields = cell->kind >= CELL_BAR && task != gantt->on_top &&
                            (cell->task == gantt->on_top || column_of(gantt, slot.end) == from);
        if (!paused && !yields) {
            *cell = (struct cell){point ? CELL_MILESTONE : CELL_BAR, task, !opened};
            opened = true;
        }
    }
}

static void lay_task_marks(struct gantt *gantt, int task)
{
    const struct activity *activity = &gantt->problem->activities[task];
    const struct slot slot = gantt->slots[task];
    for (int i = 0; i < activity->predecessor_count; i++) {
        const struct arc *arc = &activity->predecessors[i];
        if (arc->gap > 0 && !arc->to_finish) {
            const struct slot other = gantt->slots[arc->task];
            struct span ready = {TICK_ALWAYS, TICK_ALWAYS};
            place_follow(gantt->problem, arc, slot_span(other), &ready);
            paint_span(gantt, arc->from_finish ? other.end : other.start, ready.start, CELL_WAIT,
                       task);
        }
    }
    if (gantt->slack && gantt->slack[task].working) {
        const struct calendar *calendar = slot_mode(gantt->problem, task, &slot).calendar;
        const tick latest = calendar_after(calendar, slot.end, gantt->slack[task].working);
        paint_span(gantt, slot.end, latest, CELL_SLACK, task);
    }
    if (gantt->baseline && gantt->baseline[task].start != TICK_NEVER) {
        const int from = column_of(gantt, gantt->baseline[task].start);
        paint(gantt, from, MAX(column_of(gantt, gantt->baseline[task].end), from + 1),
              CELL_BASELINE, task);
    }
    if (activity->due != TICK_NEVER) {
        paint(gantt, column_of(gantt, activity->due), column_of(gantt, activity->due) + 1, CELL_DUE,
              task);
    }
}

/* Those that the task leaves on one resource, or with NOBODY on any. */
static void lay_closures(struct gantt *gantt, int task, int resource)
{
    const struct slot *slot = &gantt->slots[task];
    if (slot->start == TICK_NEVER ||
        !(gantt->problem->activities[task].features & FEATURE_CLOSES)) {
        return;
    }
    const struct mode *mode = gantt_mode(gantt->problem, gantt->slots, task);
    EACH_DEMAND (held, mode) {
        if (held.closes && (resource == NOBODY || held.resource == resource)) {
            paint_span(gantt, slot->end, slot->end + held.closes, CELL_KEEP_OUT, task);
        }
    }
}

void gantt_lay(struct gantt *gantt, struct lane lane)
{
    const struct problem *problem = gantt->problem;
    const struct calendar *own = problem->site;
    if (lane.kind == LANE_RESOURCE && lane.index < problem->worker_count) {
        own = problem->worker_calendars[lane.index];
    }
    lay_background(gantt, own);
    if (lane.kind == LANE_TASK) {
        lay_task_marks(gantt, lane.index);
        lay_closures(gantt, lane.index, NOBODY);
        lay_bar(gantt, lane.index);
        return;
    }
    const bool may_close = lane.kind == LANE_RESOURCE && lane.index >= problem->worker_count;
    for (int t = 0; t < problem->task_count; t++) {
        if (may_close) {
            lay_closures(gantt, t, lane.index);
        }
        if (!gantt_lane_has(problem, gantt->slots, lane, t)) {
            continue;
        }
        if (lane.kind == LANE_GROUP) {
            const int from = column_of(gantt, gantt->slots[t].start);
            paint(gantt, from, MAX(column_of(gantt, gantt->slots[t].end), from + 1), CELL_GROUP,
                  lane.index);
        } else {
            lay_bar(gantt, t);
        }
    }
}

int gantt_run(const struct gantt *gantt, int column)
{
    const struct cell *first = &gantt->cells[column];
    int length = 1;
    while (column + length < gantt->width && first[length].kind == first->kind &&
           first[length].task == first->task) {
        length++;
    }
    return length;
}

int gantt_label_width(const char *name, int room)
{
    const int width = utf8_width(name);
    /* The start of "T12" would read as another task. */
    const bool numbered = isdigit((unsigned char)name[*name ? strlen(name) - 1 : 0]) && width <= 7;
    return width <= room ? width : room < 3 || numbered ? 0 : room;
}

struct span gantt_extent_to_do(const struct problem *problem, const struct slot *slots, int also)
{
    struct span extent = gantt_extent(problem, slots);
    tick start = extent.end;
    for (int t = 0; t < problem->task_count; t++) {
        if (t == also || problem->activities[t].fixity != FIXITY_DONE) {
            start = MIN(start, slots[t].start);
        }
    }
    start = problem->plan->site->now.kind ? MIN(start, problem->now) : start;
    start = problem->base.dated ? date_day_of(start) * DAY : start;
    extent.start = start < extent.end ? MAX(start, extent.start) : extent.start;
    return extent;
}

struct span gantt_extent(const struct problem *problem, const struct slot *slots)
{
    struct span extent = {0, 0};
    for (int t = 0; t < problem->task_count; t++) {
        if (slots[t].start != TICK_NEVER) {
            extent.start = MIN(extent.start, slots[t].start);
            extent.end = MAX(extent.end, slots[t].end);
        }
    }
    return extent;
}
