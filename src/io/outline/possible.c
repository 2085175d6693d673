/*
 * Crews are tested with every pin read as not_before, so that the two kinds of fault are told
 * apart. Pins that plainly fail go first, and which
 * others must is asked of solve/concessions.h, as for a job under way. A plan
 * that has `now` keeps its pins, since solving it lets them go and says so.
 */
#include "io/outline/possible.h"

#include "base/sort.h"
#include "plan/validate.h"
#include "solve/concessions.h"
#include "solve/solve.h"

#include <stdlib.h>

/* Each fault costs a compilation, so their number times the tasks and links is kept within this. */
enum { COMPILING_EFFORT = 4000000 };
#define PIN_SECONDS 1.0
#define CLASH "it clashes with other work for the same people or things"

static int affordable_rounds(const struct plan *plan)
{
    return COMPILING_EFFORT / (plan->task_count + plan_link_count(plan) + 1);
}

/* Depth first, so a link into a task that is still on the path closes a loop. */
static void break_loops(struct plan *plan, struct import *import)
{
    enum visit { UNSEEN, ON_PATH, LEFT } *visits = NEW(enum visit, plan->task_count);
    int *next_link = NEW(int, plan->task_count);
    int *path = NEW(int, plan->task_count);
    /* From the end, so that the link to go is one that points down the list. */
    for (int root = plan->task_count - 1; root >= 0; root--) {
        int depth = 0;
        if (visits[root] == UNSEEN) {
            visits[path[depth++] = root] = ON_PATH;
        }
        while (depth) {
            const int at = path[depth - 1];
            if (next_link[at] == plan->tasks[at]->link_count) {
                visits[at] = LEFT;
                depth--;
                continue;
            }
            const int other = plan_task_index(plan, plan->tasks[at]->links[next_link[at]].task);
            if (visits[other] == ON_PATH) {
                struct task *task = plan_change_task(plan, at);
                import_omit(import, task->at, "the link from '%s' to '%s', which closes a loop",
                            plan->tasks[other]->name, task->name);
                task->links[next_link[at]] = task->links[--task->link_count];
                continue;
            }
            next_link[at]++;
            if (visits[other] == UNSEEN) {
                visits[path[depth++] = other] = ON_PATH;
            }
        }
    }
    free(visits);
    free(next_link);
    free(path);
}

static void mend_records(struct plan *plan, struct import *import)
{
    const struct timebase base = plan_timebase(plan);
    const struct task *latest = NULL;
    for (int t = 0; base.dated && t < plan->task_count; t++) {
        const struct progress record = plan->tasks[t]->progress;
        if (record.stage == STAGE_DONE &&
            moment_tick(record.end, &base, DAY_END) < moment_tick(record.start, &base, DAY_START)) {
            import_omit(import, plan->tasks[t]->at,
                        "the actual start of '%s', %s, which is after its finish",
                        plan->tasks[t]->name, moment_label(record.start).text);
            plan_change_task(plan, t)->progress.start = record.end;
        }
        if (record.stage == STAGE_STARTED &&
            (!latest || record.start.value > latest->progress.start.value)) {
            latest = plan->tasks[t];
        }
    }
    if (latest && (!plan->site->now.kind || plan->site->now.value < latest->progress.start.value)) {
        plan_change_site(plan)->now = latest->progress.start;
        import_tell(import, "the work that is left goes on from %s, when '%s' began",
                    moment_label(plan->site->now).text, latest->name);
    }
}

static bool is_pinned(const struct task *task)
{
    return task->pin_start.kind && !task->progress.stage;
}

static void loosen_pin(struct task *task)
{
    if (!task->not_before.kind || task->not_before.value < task->pin_start.value) {
        task->not_before = task->pin_start;
    }
    task->pin_start = (struct moment){0};
}

static struct problem *compile_unpinned(const struct plan *plan, struct error *error)
{
    struct plan *unpinned = plan_fork(plan);
    for (int t = 0; t < plan->task_count; t++) {
        if (is_pinned(plan->tasks[t])) {
            loosen_pin(plan_change_task(unpinned, t));
        }
    }
    struct problem *problem = problem_compile(unpinned, error);
    plan_free(unpinned);
    return problem;
}

enum easing { WITHOUT_HELPERS, WITHOUT_NEEDS, WITHOUT_LEAD, EASINGS };

static void ease(struct plan *plan, int index, enum easing easing)
{
    struct task *task = plan_change_task(plan, index);
    int kept = 0;
    for (int i = 0; easing == WITHOUT_HELPERS && i < task->need_count; i++) {
        if (plan_member(plan, task->needs[i].member)->is_resource) {
            task->needs[kept++] = task->needs[i];
        }
    }
    task->need_count = kept;
    task->closing_count = kept ? task->closing_count : 0;
    task->progress.helpers.count = 0;
    if (easing == WITHOUT_LEAD && task->time_count) {
        task->staffing = STAFF_NOBODY;
        task->amount = task->times[0].amount;
        task->time_count = task->pin_worker = task->progress.worker = 0;
    }
}

/* Takes from the task at fault the least that clears it of blame, if anything does. */
static bool ease_crew(struct outline *outline, const struct error *fault)
{
    static const char *const losses[EASINGS] = {"helpers", "needs", "people"};
    const int index = fault->task ? plan_task_index(outline->plan, fault->task) : -1;
    for (int easing = 0; index >= 0 && easing < EASINGS; easing++) {
        struct plan *trial = plan_fork(outline->plan);
        struct error error = {0};
        ease(trial, index, (enum easing)easing);
        struct problem *problem = compile_unpinned(trial, &error);
        const bool helps = problem || error.task != fault->task;
        problem_release(problem);
        plan_free(trial);
        if (helps) {
            ease(outline->plan, index, (enum easing)easing);
            import_omit(outline->import, fault->at, "the %s of a task, since %s", losses[easing],
                        fault->message);
            return true;
        }
    }
    return false;
}

static void give_up_pin(struct outline *outline, int index, const char *cause)
{
    struct task *task = plan_change_task(outline->plan, index);
    import_omit(outline->import, task->at,
                "that '%s' must start on %s, since %s; it starts no earlier", task->name,
                moment_label(task->pin_start).text, cause);
    loosen_pin(task);
}

/* Books whatever the task is sure to hold by itself, unless some of that is taken. */
static bool take_holds(const struct problem *problem, const struct activity *activity,
                       tick *busy_until)
{
    if (activity->mode_count != 1 || !activity->modes->work || activity->team_matters) {
        return true;
    }
    EACH_DEMAND (hold, activity->modes) {
        if (!problem->resources[hold.resource].shared &&
            busy_until[hold.resource] > activity->earliest.start) {
            return false;
        }
    }
    EACH_DEMAND (hold, activity->modes) {
        busy_until[hold.resource] = activity->earliest.end;
    }
    return true;
}

/*
 * Those that would be missed even with people to spare, and those that plainly overlap. Keeping
 * whichever ends first keeps the most of one person's. Returns how many pins remain.
 */
static int give_up_plain_misses(struct outline *outline, const struct problem *unpinned)
{
    struct keyed *order = NEW(struct keyed, unpinned->task_count);
    tick *busy_until = NEW(tick, unpinned->resource_count);
    int count = 0;
    for (int t = 0; t < unpinned->task_count; t++) {
        order[t] = (struct keyed){unpinned->activities[t].earliest.end, 0, t};
    }
    sort_keyed(order, unpinned->task_count);
    for (int i = 0; i < unpinned->task_count; i++) {
        const int t = order[i].item;
        const struct moment pin = outline->plan->tasks[t]->pin_start;
        const struct activity *activity = &unpinned->activities[t];
        if (!is_pinned(outline->plan->tasks[t])) {
            continue;
        }
        const tick delay = activity->earliest.start - moment_tick(pin, &unpinned->base, DAY_START);
        if (delay >= (pin.kind == MOMENT_DATE ? DAY : 1)) {
            give_up_pin(outline, t, "its links or working hours do not allow it");
        } else if (!take_holds(unpinned, activity, busy_until)) {
            give_up_pin(outline, t, CLASH);
        } else {
            count++;
        }
    }
    free(order);
    free(busy_until);
    return count;
}

static bool stored_schedule_holds(const struct plan *plan)
{
    struct problem *problem = plan->schedule ? problem_compile(plan, &(struct error){0}) : NULL;
    struct outcome *stored = problem ? outcome_of_stored(problem) : NULL;
    const bool holds = stored != NULL;
    outcome_free(stored);
    problem_release(problem);
    return holds;
}

/* Where the fewest cannot be found in time, they all go. */
static void give_up_clashing_pins(struct outline *outline, int pin_count)
{
    struct plan *running = plan_fork(outline->plan);
    struct request request = request_standard();
    struct error error = {0};
    request.threads = 1;
    request.seconds = PIN_SECONDS;
    struct problem *problem = problem_compile(running, &error);
    const bool is_affordable = problem || pin_count <= affordable_rounds(running);
    problem_release(problem);
    plan_change_site(running)->now = running->site->start;
    problem = is_affordable ? problem_compile(running, &error) : NULL;
    struct variants found =
        problem ? concessions_find(problem, &request, &error) : (struct variants){0};
    for (int t = 0; t < running->task_count; t++) {
        if (is_pinned(running->tasks[t]) &&
            (!found.count || found.items->problem->activities[t].concession)) {
            give_up_pin(outline, t,
                        found.count ? CLASH : "no schedule was found that keeps the fixed starts");
        }
    }
    variants_free(&found);
    problem_release(problem);
    plan_free(running);
}

static void loosen_rules(struct outline *outline)
{
    struct error fault = {0};
    struct problem *unpinned = compile_unpinned(outline->plan, &fault);
    for (int rounds = affordable_rounds(outline->plan) / EASINGS;
         !unpinned && rounds > 0 && ease_crew(outline, &fault); rounds--) {
        fault = (struct error){0};
        unpinned = compile_unpinned(outline->plan, &fault);
    }
    if (unpinned && unpinned->base.dated && !outline->plan->site->now.kind) {
        const int pin_count = give_up_plain_misses(outline, unpinned);
        if (pin_count && !stored_schedule_holds(outline->plan)) {
            give_up_clashing_pins(outline, pin_count);
        }
    }
    problem_release(unpinned);
}

bool outline_make_possible(struct outline *outline)
{
    const bool gives_way = outline->origin != FROM_SHEET;
    if (gives_way) {
        break_loops(outline->plan, outline->import);
        mend_records(outline->plan, outline->import);
    }
    if (!plan_validate(outline->plan, outline->error)) {
        return false;
    }
    if (gives_way) {
        loosen_rules(outline);
    }
    return true;
}
