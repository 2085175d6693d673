#include "prove/clauses.h"

#include "base/sort.h"
#include "schedule/place.h"

#include <math.h>
#include <stdlib.h>

enum { SUM_POINTS = 200, FEW_OPTIONS = 10, PAIR_TASK_LIMIT = 1000 };

static void clause(struct clauses *clauses, int a, int b, int c)
{
    const int literals[] = {a, b, c};
    if (a == LITERAL_TRUE || b == LITERAL_TRUE || c == LITERAL_TRUE) {
        return;
    }
    for (int i = 0; i < COUNT(literals); i++) {
        if (literals[i] != LITERAL_FALSE) {
            clauses->add(clauses->solver, literals[i]);
        }
    }
    clauses->add(clauses->solver, 0);
}

static int rung(const struct ladder *ladder, int index)
{
    return index ? ladder->first + index - 1 : LITERAL_TRUE;
}

/* The strongest literal that follows from the value being at least `value`. */
static int at_least(const struct ladder *ladder, tick value)
{
    if (value > ladder->limit) {
        return LITERAL_FALSE;
    }
    int index = 0;
    for (int left = ladder->count; left > 1; left -= left / 2) {
        index += ladder->points[index + left / 2] <= value ? left / 2 : 0;
    }
    return rung(ladder, index);
}

/* Adds "if both hold, so does `result`", unless the rung below has said it already. */
static void imply(struct clauses *clauses, int condition, int premise, int result, int *last)
{
    if (result != *last) {
        clause(clauses, -condition, -premise, result);
    }
    *last = result;
}

/* Where tasks with no limit of their own stop being told apart. */
static tick horizon_of(const struct windows *windows)
{
    tick horizon = 0;
    for (int t = 0; t < windows->problem->task_count; t++) {
        horizon =
            windows->latest[t].end == TICK_NEVER ? horizon : MAX(horizon, windows->latest[t].end);
    }
    return horizon;
}

static void build(struct clauses *clauses, struct ladder *ladder, tick *points, int count)
{
    ladder->points = points;
    ladder->count = count;
    ladder->first = clauses->variable_count + 1;
    clauses->variable_count += count - 1;
    for (int i = 2; i < count; i++) {
        clause(clauses, -rung(ladder, i), rung(ladder, i - 1), LITERAL_FALSE);
    }
}

static bool can_be_idle(const struct job *job)
{
    return !job->least_work || job->fixity != FIXITY_FREE;
}

/* A start falls in a working tick, and an end just after one. */
static void lay_points(struct clauses *clauses, int task, bool is_end, tick step, tick horizon)
{
    const struct problem *problem = clauses->windows->problem;
    const struct job *job = &problem->jobs[task];
    struct ladder *ladder = is_end ? &clauses->ends[task] : &clauses->starts[task];
    const struct span latest = clauses->windows->latest[task];
    const tick first = is_end ? job->earliest.end : job->earliest.start;
    tick *points = NULL;
    int count = 0;
    ladder->limit = is_end ? latest.end : latest.start;
    PUSH(points, count, first);
    for (tick at = (divide_down(first, step) + 1) * step; at <= MIN(ladder->limit, horizon);
         at += step) {
        if (can_be_idle(job) ||
            calendar_work(problem->anyone, is_end ? at - step : at, is_end ? at : at + step)) {
            PUSH(points, count, at);
        }
    }
    if (ladder->limit == TICK_NEVER && points[count - 1] <= horizon) {
        PUSH(points, count, horizon + 1);
    }
    build(clauses, ladder, points, count);
}

static void choose_option(struct clauses *clauses, int task)
{
    const int count = clauses->windows->problem->jobs[task].option_count;
    int *chosen = clauses->chosen[task] =
        arena_alloc(&clauses->arena, (size_t)count * sizeof *chosen);
    int allowed = 0;
    for (int o = 0; o < count; o++) {
        allowed += windows_allow(clauses->windows, task, o);
    }
    for (int o = 0; o < count; o++) {
        chosen[o] = !windows_allow(clauses->windows, task, o) ? LITERAL_FALSE
                    : allowed == 1                            ? LITERAL_TRUE
                                                              : ++clauses->variable_count;
    }
    /* Choosing two only adds rules, so it is forbidden only where that is cheap. */
    for (int o = 0; count <= FEW_OPTIONS && o < count; o++) {
        for (int other = 0; other < o; other++) {
            clause(clauses, -chosen[o], -chosen[other], LITERAL_FALSE);
        }
    }
    for (int o = 0; allowed != 1 && o <= count; o++) {
        if (o == count || chosen[o] != LITERAL_FALSE) {
            clauses->add(clauses->solver, o < count ? chosen[o] : 0);
        }
    }
}

static int at_least_or_never(const struct ladder *ladder, tick value)
{
    return value == TICK_NEVER ? LITERAL_FALSE : at_least(ladder, value);
}

/* Option -1 stands for whichever is quickest, which holds before any is chosen. */
static struct span earliest_with(const struct clauses *clauses, int task, int option,
                                 struct span ready)
{
    const struct job *job = &clauses->windows->problem->jobs[task];
    struct span least = {TICK_NEVER, TICK_NEVER};
    for (int o = MAX(option, 0); o < (option < 0 ? job->option_count : option + 1); o++) {
        if (clauses->chosen[task][o] != LITERAL_FALSE) {
            const struct span span = place_alone(job, &job->options[o], ready);
            least = (struct span){MIN(least.start, span.start), MIN(least.end, span.end)};
        }
    }
    return least;
}

static void write_placement(struct clauses *clauses, int task, int option)
{
    const struct job *job = &clauses->windows->problem->jobs[task];
    const struct ladder *start = &clauses->starts[task];
    const struct ladder *end = &clauses->ends[task];
    const int chosen = option < 0 ? LITERAL_TRUE : clauses->chosen[task][option];
    bool end_is_pushed = false;
    for (int i = 0; i < job->predecessor_count; i++) {
        end_is_pushed |= job->predecessors[i].to_finish;
    }
    int last_start = LITERAL_TRUE;
    int last_end = LITERAL_TRUE;
    for (int i = 0; i < start->count; i++) {
        const struct span span =
            earliest_with(clauses, task, option, (struct span){start->points[i], TICK_ALWAYS});
        const int later = at_least_or_never(start, span.start);
        if (later != rung(start, i)) {
            imply(clauses, chosen, rung(start, i), later, &last_start);
        }
        imply(clauses, chosen, rung(start, i), at_least_or_never(end, span.end), &last_end);
    }
    last_start = LITERAL_TRUE;
    for (int i = 0; end_is_pushed && i < end->count; i++) {
        const struct span span =
            earliest_with(clauses, task, option, (struct span){start->points[0], end->points[i]});
        imply(clauses, chosen, rung(end, i), at_least_or_never(start, span.start), &last_start);
    }
}

static void write_links(struct clauses *clauses, int task)
{
    const struct problem *problem = clauses->windows->problem;
    const struct job *job = &problem->jobs[task];
    for (int p = 0; p < job->predecessor_count; p++) {
        const struct arc *arc = &job->predecessors[p];
        const struct ladder *from =
            arc->from_finish ? &clauses->ends[arc->task] : &clauses->starts[arc->task];
        const struct ladder *to = arc->to_finish ? &clauses->ends[task] : &clauses->starts[task];
        int last = LITERAL_TRUE;
        for (int i = 0; i < from->count; i++) {
            struct span ready = {TICK_ALWAYS, TICK_ALWAYS};
            place_follow(problem, arc, (struct span){from->points[i], from->points[i]}, &ready);
            tick least = arc->to_finish ? ready.end : ready.start;
            if (!can_be_idle(job) && least > 0) {
                least =
                    calendar_next_working(problem->anyone, least - arc->to_finish) + arc->to_finish;
            }
            imply(clauses, LITERAL_TRUE, rung(from, i), at_least(to, least), &last);
        }
    }
}

/* A variable that puts `second` after `first`. */
static int write_order(struct clauses *clauses, int first, int second)
{
    const struct problem *problem = clauses->windows->problem;
    const struct ladder *end = &clauses->ends[first];
    const struct ladder *start = &clauses->starts[second];
    if (end->points[0] > start->limit) {
        return LITERAL_FALSE;
    }
    const int ordered = ++clauses->variable_count;
    int last = LITERAL_TRUE;
    for (int i = 0; i < end->count && last != LITERAL_FALSE; i++) {
        const tick next = problem->jobs[second].fixity == FIXITY_FREE
                              ? calendar_next_working(problem->anyone, end->points[i])
                              : end->points[i];
        imply(clauses, ordered, rung(end, i), at_least(start, next), &last);
    }
    return ordered;
}

static bool options_collide(const struct job *a, const struct option *ours, const struct job *b,
                            const struct option *theirs)
{
    bool collide = false;
    EACH_HOLDER (mine, a, ours) {
        EACH_HOLDER (yours, b, theirs) {
            collide |= mine == yours;
        }
    }
    return collide && ours->work && theirs->work;
}

static bool may_collide(const struct job *a, const struct job *b)
{
    if (!a->need_count && !b->need_count) {
        for (int o = 0; o < a->option_count; o++) {
            if (a->options[o].worker != NOBODY && job_option_of(b, a->options[o].worker) >= 0) {
                return true;
            }
        }
        return false;
    }
    for (int i = 0; i < a->option_count * b->option_count; i++) {
        if (options_collide(a, &a->options[i / b->option_count], b,
                            &b->options[i % b->option_count])) {
            return true;
        }
    }
    return false;
}

/* Row by row, whether one task ends before another starts in every schedule, by its links. */
static bool *find_forerunners(const struct problem *problem)
{
    const size_t count = (size_t)problem->task_count;
    bool *before = NEW(bool, count *count);
    for (size_t i = 0; i < count; i++) {
        const size_t task = (size_t)problem->order[i];
        const struct job *job = &problem->jobs[task];
        for (int p = 0; p < job->predecessor_count; p++) {
            const struct arc *arc = &job->predecessors[p];
            for (size_t t = 0; !arc_is_loose(arc) && t < count; t++) {
                before[task * count + t] |= before[(size_t)arc->task * count + t] ||
                                            (t == (size_t)arc->task && arc->from_finish);
            }
        }
    }
    return before;
}

static bool may_overlap(const struct windows *windows, const bool *before, int a, int b)
{
    const struct problem *problem = windows->problem;
    const struct job *jobs = problem->jobs;
    return jobs[a].fixity != FIXITY_DONE && jobs[b].fixity != FIXITY_DONE &&
           !(job_is_recorded(&jobs[a]) && job_is_recorded(&jobs[b])) &&
           !before[a * problem->task_count + b] && !before[b * problem->task_count + a] &&
           windows->latest[a].end > jobs[b].earliest.start &&
           windows->latest[b].end > jobs[a].earliest.start && may_collide(&jobs[a], &jobs[b]);
}

static void write_pair(struct clauses *clauses, int a, int b)
{
    const struct job *ours = &clauses->windows->problem->jobs[a];
    const struct job *theirs = &clauses->windows->problem->jobs[b];
    int meet = 0;
    for (int o = 0; o < ours->option_count; o++) {
        for (int p = 0; clauses->chosen[a][o] != LITERAL_FALSE && p < theirs->option_count; p++) {
            if (clauses->chosen[b][p] != LITERAL_FALSE &&
                options_collide(ours, &ours->options[o], theirs, &theirs->options[p])) {
                meet = meet ? meet : ++clauses->variable_count;
                clause(clauses, -clauses->chosen[a][o], -clauses->chosen[b][p], meet);
            }
        }
    }
    if (meet) {
        const int forward = write_order(clauses, a, b);
        const int backward = write_order(clauses, b, a);
        clause(clauses, -meet, forward, backward);
        /* These three are not needed, but spare the solver choices that mean nothing. */
        clause(clauses, -forward, -backward, LITERAL_FALSE);
        clause(clauses, -forward, meet, LITERAL_FALSE);
        clause(clauses, -backward, meet, LITERAL_FALSE);
    }
}

/* Adds up lateness task by task. Each partial sum keeps a limited choice of the values it can have.
 */
static void write_lateness(struct clauses *clauses)
{
    const struct problem *problem = clauses->windows->problem;
    const tick budget = clauses->windows->claim.late;
    struct ladder sum = {NEW(tick, 1), 1, 0, budget};
    for (int t = 0; t < problem->task_count; t++) {
        const struct ladder *end = &clauses->ends[t];
        const tick due = problem->jobs[t].due;
        if (end->points[end->count - 1] <= due) {
            continue;
        }
        struct keyed *values = NEW(struct keyed, sum.count * end->count);
        for (int i = 0; i < sum.count * end->count; i++) {
            values[i].key = sum.points[i / end->count] + MAX(0, end->points[i % end->count] - due);
        }
        sort_keyed(values, sum.count * end->count);
        tick *points = NULL;
        int count = 0;
        for (int i = 0; i < sum.count * end->count; i++) {
            if (!count || (values[i].key <= budget &&
                           values[i].key > points[count - 1] + budget / SUM_POINTS)) {
                PUSH(points, count, values[i].key);
            }
        }
        struct ladder next = {.limit = budget};
        build(clauses, &next, points, count);
        for (int i = 0; i < sum.count; i++) {
            int last = LITERAL_TRUE;
            for (int j = 0; j < end->count; j++) {
                imply(clauses, rung(&sum, i), rung(end, j),
                      at_least(&next, sum.points[i] + MAX(0, end->points[j] - due)), &last);
            }
        }
        free(values);
        free(sum.points);
        sum = next;
    }
    free(sum.points);
}

double clauses_estimate(const struct windows *windows, tick step)
{
    const struct problem *problem = windows->problem;
    if (problem->task_count > PAIR_TASK_LIMIT) {
        return INFINITY;
    }
    const tick horizon = horizon_of(windows);
    bool *before = find_forerunners(problem);
    double total = 0;
    for (int a = 0; a < problem->task_count; a++) {
        const struct job *job = &problem->jobs[a];
        const struct span own = {job->earliest.end, MIN(windows->latest[a].end, horizon)};
        total += (double)MAX(own.end - own.start, 0) / (double)step *
                 (3 + job->option_count + job->predecessor_count);
        for (int b = 0; b < problem->task_count; b++) {
            if (a != b && may_overlap(windows, before, a, b)) {
                const tick shared =
                    calendar_work(problem->anyone, MAX(own.start, problem->jobs[b].earliest.start),
                                  MIN(own.end, windows->latest[b].start));
                total += 1 + job->option_count / 2.0 + (double)MAX(shared, 0) / (double)step;
            }
        }
    }
    free(before);
    return total;
}

void clauses_write(struct clauses *clauses, tick step)
{
    const struct windows *windows = clauses->windows;
    const struct problem *problem = windows->problem;
    const int count = problem->task_count;
    const tick horizon = horizon_of(windows);
    clauses->starts = NEW(struct ladder, count);
    clauses->ends = NEW(struct ladder, count);
    clauses->chosen = NEW(int *, count);
    clauses->variable_count = LITERAL_TRUE;
    clauses->add(clauses->solver, LITERAL_TRUE);
    clauses->add(clauses->solver, 0);
    for (int t = 0; t < count; t++) {
        lay_points(clauses, t, false, step, horizon);
        lay_points(clauses, t, true, step, horizon);
    }
    for (int t = 0; t < count; t++) {
        bool open = false;
        choose_option(clauses, t);
        for (int o = 0; o < problem->jobs[t].option_count; o++) {
            open |= clauses->chosen[t][o] > LITERAL_TRUE;
            if (clauses->chosen[t][o] != LITERAL_FALSE) {
                write_placement(clauses, t, o);
            }
        }
        if (open) {
            write_placement(clauses, t, -1);
        }
        write_links(clauses, t);
    }
    bool *before = find_forerunners(problem);
    for (int a = 0; a < count; a++) {
        for (int b = a + 1; b < count; b++) {
            if (may_overlap(windows, before, a, b)) {
                write_pair(clauses, a, b);
            }
        }
    }
    free(before);
    if (windows->claim.late != TICK_NEVER) {
        write_lateness(clauses);
    }
}

void clauses_free(struct clauses *clauses)
{
    for (int t = 0; t < clauses->windows->problem->task_count; t++) {
        free(clauses->starts[t].points);
        free(clauses->ends[t].points);
    }
    free(clauses->starts);
    free(clauses->ends);
    free(clauses->chosen);
    arena_free(&clauses->arena);
}
