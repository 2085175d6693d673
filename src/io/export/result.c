#include "io/export/result.h"

#include "base/file.h"
#include "base/names.h"
#include "io/text/decode.h"
#include "io/text/syntax.h"
#include "schedule/reason.h"
#include "study/gang.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum { RESULT_FORMAT = 1 };

struct label result_stamp(tick at, const struct timebase *base)
{
    return label_of("%sT%s", date_iso_label(date_day_of(base->origin + at)).text,
                    date_time_label(date_time_of(at)).text);
}

/* Summed over the workers. */
static struct attendance attendance_of(const struct problem *problem, const struct slot *slots)
{
    struct roster roster = {0};
    struct attendance total = {0};
    roster_fill(&roster, problem, slots);
    for (int w = 0; w < problem->worker_count; w++) {
        total.days += roster.workers[w].days;
        total.visits += roster.workers[w].visits;
    }
    roster_free(&roster);
    return total;
}

static void add_task(const struct outcome *outcome, int task, struct arena *arena,
                     struct node *list)
{
    const struct problem *problem = outcome->problem;
    const struct timebase *base = &problem->base;
    const struct slot slot = outcome->slots[task];
    struct node *row = node_add_compact(arena, list, NULL, NODE_MAP);
    node_add_text(arena, row, "name", problem_task_name(problem, task));
    node_add_text(arena, row, "worker", problem_resource_name(problem, slot.worker));
    if (slot.way) {
        node_add_text(arena, row, "way", gang_way_name(problem, task, &slot));
    }
    struct node *helpers = slot.team.count ? node_add(arena, row, "helpers", NODE_LIST) : NULL;
    for (int i = 0; i < slot.team.count; i++) {
        node_add_text(arena, helpers, NULL, problem_resource_name(problem, slot.team.members[i]));
    }
    node_add_ticks(arena, row, "start", slot.start, base);
    node_add_ticks(arena, row, "end", slot.end, base);
    const tick resumes = slot.resumes ? slot.resumes : reason_resumption(problem, task);
    if (resumes) {
        node_add_ticks(arena, row, "resumes", resumes, base);
    }
    node_add_ticks(arena, row, "slack", outcome->slack[task].clock, base);
    if (base->dated) {
        node_add_ticks(arena, row, "working_slack", outcome->slack[task].working, base);
        node_add_text(arena, row, "start_at", result_stamp(slot.start, base).text);
        node_add_text(arena, row, "end_at", result_stamp(slot.end, base).text);
    }
    if (problem->activities[task].due != TICK_NEVER) {
        node_add_ticks(arena, row, "late", MAX(0, slot.end - problem->activities[task].due), base);
    }
}

struct node *result_write(const struct outcome *outcome, struct arena *arena, struct node *parent,
                          const char *key)
{
    const struct problem *problem = outcome->problem;
    const struct timebase *base = &problem->base;
    struct node *root = node_add(arena, parent, key, NODE_MAP);
    node_add_integer(arena, root, "format", RESULT_FORMAT);
    node_add_text(arena, root, "solver", outcome->solver);
    node_add_integer(arena, root, "seed", (int64_t)outcome->seed);
    node_add_text(arena, root, "status", outcome->optimal ? "optimal" : "feasible");
    node_add_ticks(arena, root, "makespan", outcome->score.finish, base);
    if (base->dated) {
        node_add_text(arena, root, "finish_at", result_stamp(outcome->score.finish, base).text);
    }
    node_add_ticks(arena, root, "lower_bound", outcome->bound, base);
    node_add_ticks(arena, root, "late", outcome->score.late, base);
    struct node *missed = NULL;
    for (int t = 0; t < problem->task_count; t++) {
        if (outcome->slots[t].missed) {
            missed = missed ? missed : node_add(arena, root, "missed", NODE_LIST);
            node_add_text(arena, missed, NULL, problem_task_name(problem, t));
        }
    }
    if (plan_has_prices(problem->plan)) {
        node_add_real(arena, root, "cost", round(outcome->score.cost * 1000) / 1000);
    }
    if (problem_has(problem, FEATURE_PROMISE)) {
        node_add_ticks(arena, root, "finish_by", problem->finish_by, base);
        node_add_real(arena, root, "cost_bound", round(outcome->cost_bound * 1000) / 1000);
    }
    if (base->dated) {
        const struct attendance total = attendance_of(problem, outcome->slots);
        node_add_integer(arena, root, "days", total.days);
        node_add_integer(arena, root, "visits", total.visits);
    }
    node_add_real(arena, root, "seconds", round(outcome->seconds * 1e4) / 1e4);
    node_add_real(arena, root, "best_at", round(outcome->best_at * 1e4) / 1e4);
    node_add_copy(arena, root, "details", outcome->details);
    struct node *tasks = node_add(arena, root, "tasks", NODE_LIST);
    for (int t = 0; t < problem->task_count; t++) {
        add_task(outcome, t, arena, tasks);
    }
    return root;
}

static const char *text_of(const struct node *map, const char *key)
{
    const struct node *node = node_find(map, key);
    return node && node_is_scalar(node) ? node->text : NULL;
}

/* Other programs compute in floating point, so the nearest tick is meant. */
static bool read_ticks(const struct node *map, const char *key, const struct timebase *base,
                       tick *ticks, struct error *error)
{
    const char *text = text_of(map, key);
    char *end = NULL;
    const double value = text ? strtod(text, &end) : 0;
    if (!text || !(fabs(value) < 1e12) || *end || end == text) {
        return fail_at(error, map->at, "this needs '%s', a number", key);
    }
    *ticks = llround(value * (base->dated ? 1 : DECIMAL_ONE));
    return true;
}

static void check_stamp(const struct node *map, const char *key, tick at,
                        const struct timebase *base, struct faults *faults)
{
    const char *given = text_of(map, key);
    if (given && base->dated && llabs(at) <= DATED_LIMIT &&
        !string_equal(given, result_stamp(at, base).text)) {
        faults_add(faults, "%s %.40s is not minute %" PRId64, key, given, at);
    }
}

static void read_way(const struct node *row, const struct task *task, struct slot *slot,
                     struct faults *faults)
{
    const char *name = text_of(row, "way");
    for (int i = 0; name && i < task->way_count; i++) {
        if (string_equal(task->ways[i].name, name)) {
            slot->way = (int8_t)(i + 1);
        }
    }
    if (name && !slot->way) {
        faults_add(faults, "'%s' has no way called '%.200s'", task->name, name);
    }
}

static bool read_helpers(const struct node *row, const struct plan *plan, const struct task *task,
                         struct slot *slot, struct faults *faults, struct error *error)
{
    const struct node *list = node_find(row, "helpers");
    if (!list || list->kind == NODE_NULL) {
        return true;
    }
    if (list->kind != NODE_LIST || node_count(list) > HELPER_LIMIT) {
        return fail_at(error, list->at, "'helpers' must be a list of at most %d names",
                       HELPER_LIMIT);
    }
    EACH_CHILD (item, list) {
        if (!node_is_scalar(item)) {
            return fail_at(error, item->at, "this must be a worker's name");
        }
        const int helper = plan_member_named(&plan->workers, item->text);
        if (helper < 0) {
            faults_add(faults, "'%s' is helped by '%.200s', who is not in the plan", task->name,
                       item->text);
        } else {
            team_add(&slot->team, helper);
        }
    }
    return true;
}

static bool read_rows(const struct node *rows, const struct problem *problem, struct slot *slots,
                      struct faults *faults, struct error *error)
{
    const struct plan *plan = problem->plan;
    struct names tasks = {0};
    bool good = true;
    for (int t = 0; t < plan->task_count; t++) {
        names_add(&tasks, plan->tasks[t]->name, t);
    }
    for (const struct node *row = rows->first; good && row; row = row->next) {
        const char *name = text_of(row, "name");
        const char *worker = text_of(row, "worker");
        struct slot slot = {.worker = worker ? plan_member_named(&plan->workers, worker) : NOBODY};
        good = (name || fail_at(error, row->at, "this needs 'name', a task's")) &&
               read_ticks(row, "start", &problem->base, &slot.start, error) &&
               read_ticks(row, "end", &problem->base, &slot.end, error) &&
               (!text_of(row, "resumes") ||
                read_ticks(row, "resumes", &problem->base, &slot.resumes, error));
        const int task = good && name ? names_find(&tasks, name) : -1;
        if (good && (task < 0 || slots[task].start != TICK_NEVER)) {
            faults_add(faults, "'%.200s' is %s", name,
                       task < 0 ? "not in the plan" : "listed twice");
        } else if (good) {
            if (worker && slot.worker == NOBODY) {
                faults_add(faults, "'%s' is given to '%.200s', who is not in the plan", name,
                           worker);
            }
            check_stamp(row, "start_at", slot.start, &problem->base, faults);
            check_stamp(row, "end_at", slot.end, &problem->base, faults);
            read_way(row, plan->tasks[task], &slot, faults);
            good = read_helpers(row, plan, plan->tasks[task], &slot, faults, error);
            slots[task] = slot;
        }
    }
    names_free(&tasks);
    return good;
}

static void check_figure(const struct node *root, const char *key, double actual,
                         struct faults *faults)
{
    /* Another program may round money to the penny. */
    const double tolerance = 0.011;
    const char *claimed = text_of(root, key);
    if (claimed && !(fabs(strtod(claimed, NULL) - actual) <= tolerance)) {
        faults_add(faults, "%s is %.40s, but the schedule comes to %.12g", key, claimed, actual);
    }
}

/* False if a task has a way and a lead that compiling ruled out, and so no known cost. */
static bool find_modes(const struct problem *problem, struct slot *slots)
{
    bool found = true;
    for (int t = 0; t < problem->task_count; t++) {
        const struct activity *activity = &problem->activities[t];
        const int mode = activity_is_recorded(activity) ? 0 : activity_mode_at(activity, slots[t]);
        slots[t].mode = MAX(mode, 0);
        found &= mode >= 0;
    }
    return found;
}

/* Days and cost are counted with the problem's own turns. */
static bool has_same_turns(const struct problem *problem, const struct slot *slots)
{
    bool same = true;
    for (int t = 0; t < problem->task_count; t++) {
        same &= slots[t].resumes == problem->activities[t].resumes ||
                slots[t].resumes == reason_resumption(problem, t);
    }
    return same;
}

static void check_totals(const struct node *root, const struct problem *problem, struct slot *slots,
                         struct faults *faults)
{
    const bool has_modes = find_modes(problem, slots) && has_same_turns(problem, slots);
    const struct score score = schedule_score(problem, slots);
    struct error absent;
    tick claimed = 0;
    if (read_ticks(root, "makespan", &problem->base, &claimed, &absent) &&
        claimed != score.finish) {
        faults_add(faults, "makespan is not the end of the last task");
    }
    if (read_ticks(root, "late", &problem->base, &claimed, &absent) && claimed != score.late) {
        faults_add(faults, "late is not the total lateness");
    }
    if (read_ticks(root, "lower_bound", &problem->base, &claimed, &absent) &&
        claimed > score.finish) {
        faults_add(faults, "lower_bound is above this schedule's own finish");
    }
    check_stamp(root, "finish_at", score.finish, &problem->base, faults);
    if (has_modes) {
        check_figure(root, "cost", score.cost, faults);
    }
    if (has_modes && problem->base.dated) {
        const struct attendance total = attendance_of(problem, slots);
        check_figure(root, "days", total.days, faults);
        check_figure(root, "visits", total.visits, faults);
    }
}

static void read_missed(const struct node *root, const struct plan *plan, struct slot *slots,
                        struct faults *faults)
{
    const struct node *list = node_find(root, "missed");
    for (const struct node *item = list && list->kind == NODE_LIST ? list->first : NULL; item;
         item = item->next) {
        const int task = node_is_scalar(item) ? plan_task_named(plan, item->text) : -1;
        if (task < 0) {
            faults_add(faults, "'missed' names something that is not a task of the plan");
        } else {
            slots[task].missed = true;
        }
    }
}

bool result_check(const char *path, const struct problem *problem, struct faults *faults,
                  struct error *error)
{
    struct text contents = {0};
    struct arena arena = {0};
    struct slot *slots = schedule_from_bookings(problem->plan, NULL);
    const struct node *root = file_read(path, &contents, error) && decode_text(&contents, error)
                                  ? json_parse(&contents, &arena, error)
                                  : NULL;
    const struct node *rows = node_find(root, "tasks");
    bool read = false;
    if (rows && rows->kind == NODE_LIST) {
        read = read_rows(rows, problem, slots, faults, error);
        read_missed(root, problem->plan, slots, faults);
    } else if (root) {
        fail_at(error, root->at, "this is not a result, which has a list of 'tasks'");
    }
    if (root && read && verify_schedule(problem->plan, slots, faults)) {
        check_totals(root, problem, slots, faults);
    }
    free(slots);
    arena_free(&arena);
    text_free(&contents);
    return read;
}
