#include "study/gang.h"

const char *gang_way_name(const struct problem *problem, int task, const struct slot *slot)
{
    const struct task *own = problem->plan->tasks[task];
    return slot->way > 0 && slot->way <= own->way_count ? own->ways[slot->way - 1].name : NULL;
}

bool gang_is_elapsed(const struct problem *problem, int task)
{
    return problem->activities[task].modes[0].calendar == &round_the_clock;
}

struct amount gang_amount(const struct problem *problem, int task, tick length)
{
    return gang_is_elapsed(problem, task) ? amount_from_clock_ticks(length, &problem->base)
                                          : amount_from_ticks(length, &problem->base);
}

void gang_add_task_name(const struct outcome *outcome, int task, struct text *out)
{
    const char *way = gang_way_name(outcome->problem, task, &outcome->slots[task]);
    text_add(out, problem_task_name(outcome->problem, task));
    if (way) {
        text_addf(out, " (%s)", way);
    }
}

static void add_name(const struct problem *problem, int resource, struct text *out)
{
    text_separate(out, ", ");
    text_add(out, problem_resource_name(problem, resource));
}

void gang_add_people(const struct outcome *outcome, int task, int except, struct text *out)
{
    const struct problem *problem = outcome->problem;
    const struct slot *slot = &outcome->slots[task];
    if (slot->worker != NOBODY && slot->worker != except) {
        add_name(problem, slot->worker, out);
    }
    EACH_HOLD (held, &problem->activities[task].modes[slot->mode], &slot->team) {
        if (held.resource < problem->worker_count && held.resource != slot->worker &&
            held.resource != except) {
            add_name(problem, held.resource, out);
        }
    }
}

void gang_add_people_and_way(const struct outcome *outcome, int task, struct text *out)
{
    const char *way = gang_way_name(outcome->problem, task, &outcome->slots[task]);
    gang_add_people(outcome, task, NOBODY, out);
    if (way) {
        text_addf(out, out->length ? " (%s)" : "%s", way);
    }
}

void gang_add_things(const struct outcome *outcome, int task, struct text *out)
{
    const struct problem *problem = outcome->problem;
    const struct mode *mode = &problem->activities[task].modes[outcome->slots[task].mode];
    EACH_DEMAND (held, mode) {
        const int thing = held.resource - problem->worker_count;
        if (thing >= 0) {
            add_name(problem, held.resource, out);
            if (held.amount > 1 && !problem->plan->resources.items[thing]->people) {
                text_addf(out, " x %d", held.amount);
            }
        }
    }
    for (int i = 0; i < mode->way->stock_count; i++) {
        add_name(problem, mode->way->stocks[i].resource, out);
        text_addf(out, " x %s", decimal_label(mode->way->stocks[i].amount).text);
    }
}

bool gang_needs(const struct task *task, const struct way *way, int member)
{
    bool named = task_needs(task, member);
    for (int i = 0; i < way->need_count; i++) {
        named |= way->needs[i].member == member;
    }
    return named;
}

/* Counts all whom the needs put on a task: each named worker, and each place of a trade. */
static int count_people(const struct plan *plan, const struct need *needs, int need_count)
{
    int count = 0;
    for (int i = 0; i < need_count; i++) {
        count += plan_member_index(plan, &plan->trades, needs[i].member) >= 0
                     ? (int)(needs[i].amount / DECIMAL_ONE)
                     : plan_member_index(plan, &plan->workers, needs[i].member) >= 0;
    }
    return count;
}

/* The first who could lead a way, if all who could are its named helpers; or NULL. */
static const struct member *lone_helper(const struct plan *plan, const struct task *task,
                                        const struct way *way)
{
    const struct timebase base = plan_timebase(plan);
    const struct member *found = NULL;
    for (int w = 0; w < plan->workers.count; w++) {
        const struct member *worker = plan->workers.items[w];
        tick work = 0;
        if (way_work(way, worker, &base, &work)) {
            if (!gang_needs(task, way, worker->id)) {
                return NULL;
            }
            found = found || !work ? found : worker;
        }
    }
    return found;
}

bool gang_describe_lone_helper(const struct plan *plan, int task, struct text *out)
{
    const struct task *own = plan->tasks[task];
    for (int i = 0; own->progress.stage == STAGE_WAITING && i < task_way_count(own); i++) {
        const struct way way = task_way(own, i);
        const int people = count_people(plan, own->needs, own->need_count) +
                           count_people(plan, way.needs, way.need_count);
        const struct member *helper = people ? lone_helper(plan, own, &way) : NULL;
        if (helper) {
            text_addf(out, "'%s'", own->name);
            if (way.name) {
                text_addf(out, " (%s)", way.name);
            }
            text_addf(out, " has %s: it needs %s to help, but nobody else can lead it",
                      people == 1 ? "one person" : label_of("only %d people", people).text,
                      helper->name);
            return true;
        }
    }
    return false;
}
