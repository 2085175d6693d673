#include "plan/generate.h"

#include "base/memory.h"
#include "base/random.h"
#include "plan/validate.h"

#include <stdlib.h>

static bool check(const struct recipe *recipe, struct error *error)
{
    if (recipe->tasks < 1 || recipe->tasks > TASK_LIMIT) {
        return fail(error, "the number of tasks must be from 1 to the limit of 20,000");
    }
    if (recipe->workers < 1 || recipe->workers > WORKER_LIMIT) {
        return fail(error, "the number of workers must be from 1 to the limit of 1,000");
    }
    if (recipe->tasks * recipe->workers > TIME_LIMIT) {
        return fail(error, "tasks times workers is over the limit of 2,000,000 times");
    }
    if (recipe->links < 0 || recipe->links >= recipe->tasks) {
        return fail(error, "%d tasks make 1 to %d chains, with 0 to %d links", recipe->tasks,
                    recipe->tasks, recipe->tasks - 1);
    }
    if (recipe->density * recipe->tasks * (recipe->tasks - 1) / 2 > LINK_LIMIT) {
        return fail(error, "that density is over the limit of 200,000 links");
    }
    return (recipe->least_time >= 0 && recipe->least_time <= recipe->greatest_time &&
            recipe->greatest_time <= DECIMAL_LIMIT) ||
           fail(error, "times must run from low to high, within 0-1000000");
}

static int *shuffled(struct random *random, int count)
{
    int *items = NEW(int, count);
    for (int i = 0; i < count; i++) {
        items[i] = i;
    }
    random_shuffle(random, items, count);
    return items;
}

static void add_link(struct plan *plan, int from, int to)
{
    struct task *task = plan_change_task(plan, to);
    PUSH(task->links, task->link_count, (struct link){.task = plan->tasks[from]->id});
}

static void add_links(struct plan *plan, const struct recipe *recipe, struct random *random)
{
    int *line = shuffled(random, recipe->tasks);
    int *joints = shuffled(random, recipe->tasks - 1);
    for (int i = 0; i < recipe->links; i++) {
        add_link(plan, line[joints[i]], line[joints[i] + 1]);
    }
    for (int later = 1; recipe->density > 0 && later < recipe->tasks; later++) {
        for (int earlier = 0; earlier < later; earlier++) {
            if (random_fraction(random) < recipe->density) {
                add_link(plan, line[earlier], line[later]);
            }
        }
    }
    free(line);
    free(joints);
}

struct plan *plan_generate(const struct recipe *recipe, struct error *error)
{
    if (!check(recipe, error)) {
        return NULL;
    }
    struct random random = random_seeded(recipe->seed, 0);
    struct plan *plan = plan_new();
    for (int w = 0; w < recipe->workers; w++) {
        plan_insert_member(plan, &plan->workers, w, label_of("W%d", w + 1).text);
    }
    const int choices = recipe->greatest_time - recipe->least_time + 1;
    for (int t = 0; t < recipe->tasks; t++) {
        struct task *task = plan_insert_task(plan, t, label_of("T%d", t + 1).text);
        task->times = NEW(struct worker_time, recipe->workers);
        task->time_count = recipe->workers;
        for (int w = 0; w < recipe->workers; w++) {
            const int time = recipe->least_time + random_below(&random, choices);
            task->times[w] =
                (struct worker_time){plan->workers.items[w]->id, {time * DECIMAL_ONE, UNIT_PLAIN}};
        }
    }
    add_links(plan, recipe, &random);
    if (!plan_validate(plan, error)) {
        plan_free(plan);
        return NULL;
    }
    return plan;
}
