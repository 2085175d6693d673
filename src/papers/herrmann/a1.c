#include "papers/herrmann/a1.h"

#include "papers/herrmann/a1_tree.h"
#include "papers/herrmann/critical_swaps.h"
#include "papers/herrmann/h1.h"
#include "search/bounds.h"
#include "search/optional.h"
#include "search/support.h"

#include <stdlib.h>

/* Only a2 has the last. */
enum { SCHEDULE, ANNEAL, TEMPERATURE, COOLING, TIGHTEN, MEMORY, LAMBDA };
enum { ON, OFF };
/* With more times than this, the first linear program is too long to wait for a schedule. */
enum { PROMPT_SHARES = 5000 };
#define ASSIGNING_SHARE 0.9

static const char *const schedulers[] = {[SCHEDULE_H2] = "h2", [SCHEDULE_CP] = "cp", NULL};
static const char *const switches[] = {[ON] = "on", [OFF] = "off", NULL};

static const struct setting settings[] = {
    [SCHEDULE] = {"schedule", "order the tasks by look-ahead, or along the critical path",
                  SETTING_CHOICE, SCHEDULE_H2, 0, 0, schedulers},
    [ANNEAL] = {"anneal", "refine the order by simulated annealing", SETTING_CHOICE, ON, 0, 0,
                switches},
    [TEMPERATURE] = {"temperature", "where annealing starts, in the plan's unit", SETTING_REAL,
                     PAPERS_TEMPERATURE, 0.01, 1e9, NULL},
    [COOLING] = {"cooling", "factor on the temperature at each stage", SETTING_REAL, PAPERS_COOLING,
                 0.01, 0.9999, NULL},
    [TIGHTEN] = {"tighten", "prune more than the paper, for the same optimum", SETTING_CHOICE, ON,
                 0, 0, switches},
    [MEMORY] = {"memory", "the most that the tree may take, in MB", SETTING_REAL, 512, 0.001, 1024,
                NULL},
    [LAMBDA] = {"lambda", "stop when the assignment is under this times its bound", SETTING_REAL,
                1.2, 1, 100, NULL},
};

/* What stands in until the tree has an assignment: each task in turn to whoever ends it first. */
static struct assignment first_assignment(const struct problem *problem,
                                          const struct workload *workload)
{
    struct assignment assignment = {.modes = NEW(int, problem->task_count)};
    struct partial_assignment partial = partial_assignment_new(workload);
    for (int level = 0; level < workload->level_count; level++) {
        const int share = workload_soonest(workload, partial.loads, level);
        partial_assignment_pick(workload, &partial, level, share);
        assignment.modes[workload->tasks[level]] = workload->shares[share].mode;
    }
    assignment.load = partial_assignment_greatest_load(workload, &partial) * workload->unit;
    partial_assignment_free(&partial);
    return assignment;
}

static void offer_interim(struct search *search, const int *modes)
{
    struct queues queues;
    queues_init(&queues, search->problem, modes);
    h2_place(search, queues.partial, modes, false);
    search_offer(search, queues.partial->slots);
    queues_free(&queues);
}

static void follow_tree(struct search *search, const struct workload *workload,
                        struct assignment *assignment)
{
    const bool is_a2 = search->request->method.solver->setting_count > LAMBDA;
    const struct a1_question question = {
        .workload = workload,
        .lambda = is_a2 ? search_setting(search, LAMBDA) : 1,
        .megabytes = search_setting(search, MEMORY),
        .tighten = search_setting(search, TIGHTEN) == ON,
    };
    struct minimiser minimiser;
    minimiser_begin(&minimiser, search, ASSIGNING_SHARE, a1_tree_work, &question);
    for (int solutions = 0; !assignment->ending;) {
        const bool going = minimiser_advance(&minimiser);
        const struct progress_message *news = minimiser.news;
        if (news->solutions > solutions) {
            solutions = news->solutions;
            assignment->load = news->value;
            for (int t = 0; t < search->problem->task_count; t++) {
                assignment->modes[t] = news->slots[t].mode;
            }
            if (going) {
                offer_interim(search, assignment->modes);
            }
        }
        assignment->bound = news->bound;
        assignment->nodes = news->nodes;
        assignment->ending = news->ending;
        if (news->bound > 0) {
            search_raise_bound(search, search->problem->now + news->bound);
        }
    }
    minimiser_end(&minimiser);
}

struct assignment a1_assign(struct search *search)
{
    struct workload workload = workload_of(search->problem);
    struct assignment assignment = first_assignment(search->problem, &workload);
    if (workload.first[workload.level_count] > PROMPT_SHARES) {
        offer_interim(search, assignment.modes);
    }
    if (workload.level_count) {
        follow_tree(search, &workload, &assignment);
    } else {
        assignment.ending = ENDING_COMPLETE;
    }
    workload_free(&workload);
    return assignment;
}

struct finishes a1_schedule(struct search *search, const struct assignment *assignment,
                            enum scheduler scheduler)
{
    const struct problem *problem = search->problem;
    struct finishes finishes = {.lb3 = bounds_lb3(problem, assignment->modes)};
    struct random random = random_seeded(search->request->seed, 0);
    struct queues queues;
    queues_init(&queues, problem, assignment->modes);
    if (scheduler == SCHEDULE_CP) {
        cp_start(&queues, &random);
        cp_improve(search, &queues);
    } else {
        h2_place(search, queues.partial, assignment->modes, true);
        search_offer(search, queues.partial->slots);
    }
    finishes.scheduled = schedule_score(problem, queues.partial->slots).finish;
    finishes.annealed = finishes.scheduled;
    const tick floor = MAX(MAX(assignment->load, finishes.lb3), bounds_quick(problem));
    if (search_setting(search, ANNEAL) == ON && finishes.scheduled > floor) {
        const struct cooling cooling = {search_setting(search, TEMPERATURE),
                                        search_setting(search, COOLING)};
        queues_load(&queues, queues.partial->slots);
        search_offer(search, queues.partial->slots);
        const struct sa_result result = sa_refine(search, &queues, cooling, floor, &random);
        finishes.annealed = MIN(finishes.annealed, result.finish);
    }
    queues_free(&queues);
    return finishes;
}

static void add_details(struct search *search, const struct assignment *assignment,
                        struct finishes finishes)
{
    const struct timebase *base = &search->problem->base;
    struct arena *arena = &search->arena;
    if (assignment->ending == ENDING_COMPLETE) {
        node_add_ticks(arena, search->details, "assignment", assignment->load, base);
    }
    node_add_ticks(arena, search->details, "load", assignment->load, base);
    node_add_ticks(arena, search->details, "load_bound", assignment->bound, base);
    node_add_integer(arena, search->details, "nodes", assignment->nodes);
    node_add_text(arena, search->details, "ended", ending_name(assignment->ending));
    node_add_ticks(arena, search->details, "lb3", finishes.lb3, base);
    node_add_ticks(arena, search->details, "scheduled", finishes.scheduled, base);
    if (search_setting(search, ANNEAL) == ON) {
        node_add_ticks(arena, search->details, "annealed", finishes.annealed, base);
    }
}

static bool run(struct search *search, struct error *error)
{
    const enum scheduler scheduler = (enum scheduler)search_setting(search, SCHEDULE);
    if (scheduler == SCHEDULE_CP &&
        !support_require(search->problem, FEATURES_PLAIN, "schedule=cp", error)) {
        return false;
    }
    const struct assignment assignment = a1_assign(search);
    add_details(search, &assignment, a1_schedule(search, &assignment, scheduler));
    free(assignment.modes);
    return true;
}

const struct solver a1_solver = {
    .name = "a1",
    .summary = "the best assignment, then an order (Herrmann, Proth and Sauer)",
    .settings = settings,
    .setting_count = LAMBDA,
    .seconds = 60,
    .missing = MISSING_GLPK,
    .supports = FEATURES_BY_WORKER,
    .run = run,
};

const struct solver a2_solver = {
    .name = "a2",
    .summary = "a1, content with an assignment near its bound",
    .settings = settings,
    .setting_count = COUNT(settings),
    .seconds = 60,
    .missing = MISSING_GLPK,
    .supports = FEATURES_BY_WORKER,
    .run = run,
};
