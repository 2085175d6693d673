#include "papers/herrmann/queues.h"

#include "search/eligible.h"

#include <stdlib.h>

/* The worker in whose queue the task stands, or NOBODY. */
static int owner(const struct queues *queues, int task)
{
    const struct activity *activity = &queues->problem->activities[task];
    const struct mode *mode = &activity->modes[queues->modes[task]];
    return activity->fixity == FIXITY_FREE && mode->work ? mode->worker : NOBODY;
}

void queues_init(struct queues *queues, const struct problem *problem, const int *modes)
{
    const int count = problem->task_count;
    *queues = (struct queues){
        .problem = problem,
        .modes = modes,
        .partial = partial_new(problem),
        .tasks = NEW(int, count),
        .first = NEW(int, problem->worker_count + 1),
        .position = NEW(int, count),
        .order = NEW(int, count),
        .priorities = NEW(tick, count),
        .waiting = NEW(int, count),
    };
    for (int t = 0; t < count; t++) {
        queues->first[owner(queues, t) + 1] += owner(queues, t) != NOBODY;
    }
    for (int w = 0; w < problem->worker_count; w++) {
        queues->first[w + 1] += queues->first[w];
    }
    queues_clear_partial(queues);
}

void queues_free(struct queues *queues)
{
    partial_free(queues->partial);
    free(queues->tasks);
    free(queues->first);
    free(queues->position);
    free(queues->order);
    free(queues->priorities);
    free(queues->waiting);
    heap_free(&queues->ready);
}

void queues_clear_partial(struct queues *queues)
{
    if (!partial_clear_with(queues->partial, queues->modes, NULL)) {
        partial_clear(queues->partial);
    }
}

void queues_load(struct queues *queues, const struct slot *slots)
{
    const struct problem *problem = queues->problem;
    int *filled = COPY(queues->first, problem->worker_count + 1);
    for (int t = 0; t < problem->task_count; t++) {
        queues->priorities[t] = slots[t].start;
    }
    /* Not plainly by start: a loose link may run against that, and would make a cycle. */
    order_by_priority(problem, queues->priorities, queues->order);
    for (int i = 0; i < problem->task_count; i++) {
        const int task = queues->order[i];
        const int worker = owner(queues, task);
        queues->position[task] = worker == NOBODY ? -1 : filled[worker]++;
        if (worker != NOBODY) {
            queues->tasks[queues->position[task]] = task;
        }
    }
    free(filled);
    queues_place(queues);
}

int queues_neighbour(const struct queues *queues, int task, int offset)
{
    if (queues->position[task] < 0) {
        return -1;
    }
    const int worker = owner(queues, task);
    const int at = queues->position[task] + offset;
    return at >= queues->first[worker] && at < queues->first[worker + 1] ? queues->tasks[at] : -1;
}

static void release(struct queues *queues, int task)
{
    if (task >= 0 && --queues->waiting[task] == 0) {
        heap_push(&queues->ready, queues->priorities[task], task);
    }
}

bool queues_place(struct queues *queues)
{
    const struct problem *problem = queues->problem;
    struct partial_schedule *partial = queues->partial;
    queues_clear_partial(queues);
    for (int t = 0; t < problem->task_count; t++) {
        const bool queued = queues_neighbour(queues, t, -1) >= 0;
        queues->waiting[t] = problem->activities[t].predecessor_count + queued + 1;
        release(queues, t);
    }
    int placed = 0;
    tick finish = TICK_ALWAYS;
    while (queues->ready.count) {
        const int task = heap_pop(&queues->ready).item;
        const struct activity *activity = &problem->activities[task];
        const struct slot slot = partial_fit(partial, task, queues->modes[task],
                                             partial_ready(partial, task), FILL_APPEND);
        partial_put(partial, task, slot);
        finish = MAX(finish, slot.end);
        queues->order[placed++] = task;
        release(queues, queues_neighbour(queues, task, 1));
        for (int i = 0; i < activity->successor_count; i++) {
            release(queues, activity->successors[i].task);
        }
    }
    if (placed == problem->task_count) {
        queues->finish = finish;
    }
    return placed == problem->task_count;
}

void queues_swap(struct queues *queues, int task, int other)
{
    const int at = queues->position[task];
    queues->position[task] = queues->position[other];
    queues->position[other] = at;
    queues->tasks[queues->position[task]] = task;
    queues->tasks[at] = other;
}

struct node *queues_trace_line(const struct queues *queues, struct arena *arena,
                               const char *procedure, int step, int first, int second)
{
    struct node *line = node_add(arena, NULL, NULL, NODE_MAP);
    node_add_integer(arena, line, "step", step);
    node_add_text(arena, line, "procedure", procedure);
    node_add_text(arena, line, "first", problem_task_name(queues->problem, first));
    node_add_text(arena, line, "second", problem_task_name(queues->problem, second));
    return line;
}
