#include "papers/liu_yang/positions.h"

#include "base/sort.h"
#include "schedule/fit.h"
#include "schedule/objective.h"
#include "search/eligible.h"

#include <inttypes.h>
#include <stdlib.h>

struct slot *positions_known_schedule(const struct problem *problem)
{
    tick *priorities = NEW(tick, problem->task_count);
    int *order = NEW(int, problem->task_count);
    struct partial_schedule *partial = partial_new(problem);
    for (int t = 0; t < problem->task_count; t++) {
        priorities[t] = -problem->activities[t].least_work - problem->activities[t].tail;
    }
    order_by_priority(problem, priorities, order);
    partial_place_all(partial, order, FILL_GAPS);
    struct slot *slots = COPY(partial->slots, problem->task_count);
    partial_free(partial);
    free(order);
    free(priorities);
    return slots;
}

static tick horizon_of(const struct problem *problem, enum position_rule rule)
{
    tick horizon = 0;
    if (rule == POSITIONS_SAFE) {
        struct slot *slots = positions_known_schedule(problem);
        horizon = schedule_score(problem, slots).finish;
        free(slots);
    }
    /* The known schedule may need more positions than the paper gives. */
    for (int t = 0; rule == POSITIONS_PAPER && t < problem->task_count; t++) {
        tick longest = 0;
        for (int o = 0; o < problem->activities[t].mode_count; o++) {
            longest = MAX(longest, problem->activities[t].modes[o].work);
        }
        horizon += longest;
    }
    return horizon / problem->grain;
}

/* The time of a task on a worker, or 0 if they cannot do it. */
static tick time_of(const struct problem *problem, int task, int worker)
{
    const int mode = activity_mode_of(&problem->activities[task],
                                      problem->activities[task].modes->way->number, worker);
    return mode < 0 ? 0 : problem->activities[task].modes[mode].work / problem->grain;
}

/* Sets the worker's positions, and counts their rows. */
static void measure_worker(struct positions *positions, enum position_rule rule, int worker)
{
    const struct problem *problem = positions->problem;
    struct keyed *times = NEW(struct keyed, problem->task_count);
    int able = 0;
    for (int t = 0; t < problem->task_count; t++) {
        times[able].key = time_of(problem, t, worker);
        able += times[able].key > 0;
    }
    sort_keyed(times, able);
    int count = 0;
    for (tick left = positions->horizon; count < able && times[count].key <= left; count++) {
        left -= times[count].key;
    }
    free(times);
    if (rule == POSITIONS_PAPER) {
        count = MIN(able, MAX(problem->task_count - problem->worker_count + 1, 1));
    }
    positions->counts[worker] = count;
    if (count) {
        positions->row_count += count + (int64_t)(count - 1) * (1 + (int64_t)able * (able - 1)) +
                                able + positions->loads;
    }
}

struct positions positions_of(const struct problem *problem, enum position_rule rule, bool loads)
{
    struct positions positions = {
        .problem = problem,
        .loads = loads,
        .horizon = horizon_of(problem, rule),
        .counts = NEW(int, problem->worker_count),
        .first = NEW(int64_t, problem->task_count + 1),
    };
    for (int w = 0; w < problem->worker_count; w++) {
        measure_worker(&positions, rule, w);
    }
    positions.first[0] = problem->task_count + 1;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        for (int o = 0; o < activity->mode_count; o++) {
            positions.binary_count += positions.counts[activity->modes[o].worker];
        }
        positions.first[t + 1] = positions.first[0] + positions.binary_count;
        positions.row_count += 2 + activity->predecessor_count;
    }
    return positions;
}

void positions_free(struct positions *positions)
{
    free(positions->counts);
    free(positions->first);
}

bool positions_fit(const struct positions *positions, int64_t row_limit, struct error *error)
{
    return positions->row_count <= row_limit ||
           fail(error,
                "the integer program is too large to be useful: %" PRId64 " binaries and %" PRId64
                " constraints, over the limit of %" PRId64 " constraints; use auto or exact",
                positions->binary_count, positions->row_count, row_limit);
}

struct placing positions_placing(const struct positions *positions, int column)
{
    struct placing placing = {0};
    while (positions->first[placing.task + 1] <= column) {
        placing.task++;
    }
    const struct mode *modes = positions->problem->activities[placing.task].modes;
    placing.position = column - (int)positions->first[placing.task];
    while (placing.position >= positions->counts[modes[placing.mode].worker]) {
        placing.position -= positions->counts[modes[placing.mode++].worker];
    }
    return placing;
}

struct writer {
    const struct positions *positions;
    struct constraint row;
    constraint_taker *take;
    void *context;
};

/* A task that the worker in hand can do. */
struct candidate {
    int task, column; /* of its first position with them */
    tick time;
};

static void add(struct writer *writer, int column, tick factor)
{
    writer->row.terms[writer->row.term_count++] = (struct term){column, factor};
}

static void end_row(struct writer *writer, const char *family, enum relation relation,
                    tick constant)
{
    writer->row.family = family;
    writer->row.relation = relation;
    writer->row.constant = constant;
    writer->take(writer->context, &writer->row);
    writer->row.term_count = 0;
}

/* Constraints 1, 2 and 7. */
static void write_task(struct writer *writer, int task)
{
    const struct positions *positions = writer->positions;
    const struct activity *activity = &positions->problem->activities[task];
    add(writer, positions_finish_column(positions), 1);
    add(writer, task, -1);
    end_row(writer, "finish", AT_LEAST, 0);
    for (int64_t column = positions->first[task]; column < positions->first[task + 1]; column++) {
        add(writer, (int)column, 1);
    }
    end_row(writer, "once", EQUAL_TO, 1);
    for (int i = 0; i < activity->predecessor_count; i++) {
        add(writer, task, 1);
        add(writer, activity->predecessors[i].task, -1);
        int column = (int)positions->first[task];
        for (int o = 0; o < activity->mode_count; o++) {
            for (int r = 0; r < positions->counts[activity->modes[o].worker]; r++) {
                add(writer, column++, -activity->modes[o].work / positions->problem->grain);
            }
        }
        end_row(writer, "link", AT_LEAST, 0);
    }
}

/* Constraints 3, 4 and 5. */
static void write_position(struct writer *writer, const struct candidate *able, int count, int r)
{
    for (int j = 0; j < count; j++) {
        add(writer, able[j].column + r, 1);
    }
    end_row(writer, "single", AT_MOST, 1);
    if (!r) {
        return;
    }
    for (int j = 0; j < count; j++) {
        add(writer, able[j].column + r, 1);
        add(writer, able[j].column + r - 1, -1);
    }
    end_row(writer, "filled", AT_MOST, 0);
    for (int j = 0; j < count; j++) {
        /* The paper's L: just enough, since two ends differ by less than the horizon. */
        const tick large = writer->positions->horizon + able[j].time;
        for (int i = 0; i < count; i++) {
            if (i != j) {
                add(writer, able[j].task, 1);
                add(writer, able[i].task, -1);
                add(writer, able[j].column + r, -large);
                add(writer, able[i].column + r - 1, -large);
                end_row(writer, "queue", AT_LEAST, able[j].time - 2 * large);
            }
        }
    }
}

static void subtract_time(struct writer *writer, const struct candidate *candidate, int places)
{
    for (int r = 0; r < places; r++) {
        add(writer, candidate->column + r, -candidate->time);
    }
}

/* Those, and constraint 6. `columns` has, by task, the first column of the next worker. */
static void write_worker(struct writer *writer, int worker, int *columns)
{
    const struct positions *positions = writer->positions;
    const int places = positions->counts[worker];
    struct candidate *able = NEW(struct candidate, positions->problem->task_count);
    int count = 0;
    for (int t = 0; t < positions->problem->task_count; t++) {
        const tick time = time_of(positions->problem, t, worker);
        if (time) {
            able[count] = (struct candidate){t, columns[t], time};
            columns[t] += places;
            add(writer, t, 1);
            subtract_time(writer, &able[count++], places);
            end_row(writer, "time", AT_LEAST, 0);
        }
    }
    for (int r = 0; r < places; r++) {
        write_position(writer, able, count, r);
    }
    if (positions->loads) {
        add(writer, positions_finish_column(positions), 1);
        for (int j = 0; j < count; j++) {
            subtract_time(writer, &able[j], places);
        }
        end_row(writer, "load", AT_LEAST, 0);
    }
    free(able);
}

void positions_each_constraint(const struct positions *positions, constraint_taker *take,
                               void *context)
{
    const struct problem *problem = positions->problem;
    struct term *terms = NEW(struct term, positions_column_count(positions));
    struct writer writer = {positions, {.terms = terms}, take, context};
    int *columns = NEW(int, problem->task_count);
    for (int t = 0; t < problem->task_count; t++) {
        columns[t] = (int)positions->first[t];
        write_task(&writer, t);
    }
    for (int w = 0; w < problem->worker_count; w++) {
        if (positions->counts[w]) {
            write_worker(&writer, w, columns);
        }
    }
    free(columns);
    free(terms);
}
