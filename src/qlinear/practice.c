#include "qlinear/practice.h"

#include "base/memory.h"

enum { FEWEST_TASKS = 30, MOST_TASKS = 200, MOST_WORKERS = 14 };

/* What the tasks of one plan have in common. */
struct shop_kind {
    int most_able;
    int longest;     /* time */
    bool same_times; /* for everyone who can do a task */
    bool visits_all; /* each chain goes to each worker in turn, as in a job shop */
    bool is_uneven;  /* some workers can do far more tasks than others */
};

static int between(struct random *random, int least, int most)
{
    return least + random_below(random, most - least + 1);
}

static int draw_worker(struct random *random, const struct shop_kind *kind, int count)
{
    const int worker = random_below(random, count);
    const int other =
        kind->is_uneven && random_below(random, 2) ? random_below(random, count) : worker;
    return MIN(worker, other);
}

static void add_times(struct plan *plan, struct task *task, int first, const struct shop_kind *kind,
                      struct random *random)
{
    const int able = between(random, 1, kind->most_able);
    int time = between(random, 1, kind->longest);
    for (int i = 0; i < able; i++) {
        const int worker =
            plan->workers
                .items[i || !kind->visits_all ? draw_worker(random, kind, plan->workers.count)
                                              : first]
                ->id;
        if (!task_time(task, worker, &(struct amount){0})) {
            PUSH(task->times, task->time_count,
                 (struct worker_time){worker, {time * DECIMAL_ONE, UNIT_PLAIN}});
        }
        time = kind->same_times ? time : between(random, 1, kind->longest);
    }
}

struct plan *practice_plan(struct random *random)
{
    const int workers = between(random, 4, MOST_WORKERS);
    struct shop_kind kind = {.same_times = !random_below(random, 3)};
    kind.visits_all = kind.same_times || !random_below(random, 5);
    kind.is_uneven = !kind.visits_all && random_below(random, 2);
    kind.most_able = between(random, 2, kind.same_times ? 4 : 7);
    kind.longest = kind.same_times ? 99 : between(random, 6, 20);
    const int length = kind.visits_all ? workers : between(random, 3, 14);
    const int chains = MAX(between(random, FEWEST_TASKS, MOST_TASKS) / length, workers * 3 / 4);
    struct plan *plan = plan_new();
    int route[MOST_WORKERS] = {0};
    for (int w = 0; w < workers; w++) {
        plan_insert_member(plan, &plan->workers, w, label_of("W%d", w + 1).text);
        route[w] = w;
    }
    for (int chain = 0; chain < chains; chain++) {
        random_shuffle(random, route, workers);
        for (int i = 0, count = kind.visits_all ? length : between(random, length * 2 / 3, length);
             i < count; i++) {
            const int t = plan->task_count;
            struct task *task = plan_insert_task(plan, t, label_of("T%d", t + 1).text);
            add_times(plan, task, route[i % workers], &kind, random);
            if (i) {
                PUSH(task->links, task->link_count, (struct link){.task = plan->tasks[t - 1]->id});
            }
        }
    }
    return plan;
}
