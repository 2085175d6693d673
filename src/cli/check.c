#include "base/file.h"
#include "cli/shared/input.h"
#include "cli/shared/output.h"
#include "cli/shared/solving.h"
#include "io/export/result.h"
#include "io/formats.h"
#include "plan/chance.h"
#include "progress/record.h"
#include "solve/solve.h"
#include "study/gang.h"
#include "study/replay.h"

#include <stdio.h>
#include <stdlib.h>

static void add_error(struct faults *problems, const char *path, const struct error *error)
{
    struct text line = {0};
    error_describe(error, string_equal(path, "-") ? "<stdin>" : path, &line);
    faults_add(problems, "%s", text_string(&line));
    text_free(&line);
}

/* Only a search shows whether the crew can reach every pin. Finding nothing is no proof. */
static bool pins_may_hold(struct problem *problem, struct outcome **found, struct error *error)
{
    bool may_outgrow = false;
    for (int t = 0; t < problem->task_count; t++) {
        may_outgrow |=
            problem->activities[t].variation && problem->activities[t].pause != PAUSE_ANY;
    }
    if (!problem->fixed_count && !may_outgrow && !problem->plan->site->now.kind) {
        return true;
    }
    struct request request = request_standard();
    request.method = method_standard(solver_named("lpt", error));
    request.seconds = 1;
    *found = solve_problem(problem, &request, error);
    return *found || error->unproven || !error->task;
}

static bool every_outcome_is_possible(const struct plan *plan, struct error *error)
{
    if (!plan_open_event_count(plan)) {
        return true;
    }
    struct problem *every = replay_compile(plan, error);
    const bool possible = every != NULL;
    problem_release(every);
    return possible;
}

/* Another planner's dates follow its own rules, and are only a starting point here. */
static bool has_own_schedule(const char *path, const struct plan *plan)
{
    const struct format *format = format_named(file_extension(path));
    return plan->schedule && (!format || format->native);
}

static void verify_stored(struct problem *problem, struct faults *faults)
{
    const struct plan *plan = problem->plan;
    struct outcome *stored = solve_as_stored(problem);
    struct slot *slots = schedule_from_bookings(plan, plan->schedule);
    for (int t = 0; t < plan->task_count; t++) {
        slots[t].missed =
            stored ? stored->slots[t].missed : problem->activities[t].concession != CONCESSION_NONE;
        slots[t].resumes = problem->activities[t].resumes;
    }
    verify_schedule(plan, slots, faults);
    outcome_free(stored);
    free(slots);
}

static void examine(const struct arguments *arguments, const struct plan *plan,
                    struct faults *problems)
{
    const char *path = arguments->operands[arguments->operand_count - 1];
    const bool stored = arguments->operand_count == 1;
    struct error error;
    struct problem *problem = problem_compile(plan, &error);
    struct outcome *found = NULL;
    struct faults faults = {0};
    if (!problem || (stored && !(pins_may_hold(problem, &found, &error) &&
                                 every_outcome_is_possible(plan, &error)))) {
        add_error(problems, arguments->operands[0], &error);
    } else if (!stored && !result_check(path, problem, &faults, &error)) {
        add_error(problems, path, &error);
    } else if (stored && has_own_schedule(path, plan)) {
        verify_stored(problem, &faults);
    }
    for (int i = 0; i < faults.count; i++) {
        fail(&error, "%s%s", stored ? "in the stored schedule, " : "", faults.items[i]);
        add_error(problems, path, &error);
    }
    if (found) {
        solving_warn(path, found);
    }
    outcome_free(found);
    faults_free(&faults);
    problem_release(problem);
}

/* What is allowed, but probably not meant. */
static void warn(const char *path, const struct plan *plan, struct faults *warnings)
{
    struct records records = records_of(plan);
    struct text line = {0};
    for (int t = 0; t < plan->task_count; t++) {
        struct error fault;
        text_clear(&line);
        if (!records_check(&records, t, t, &fault)) {
            text_addf(&line, "%s; correct the record", fault.message);
        }
        if (line.length || gang_describe_lone_helper(plan, t, &line)) {
            struct error warning;
            fail_at(&warning, plan->tasks[t]->at, "warning: %s", text_string(&line));
            add_error(warnings, path, &warning);
        }
    }
    text_free(&line);
    records_free(&records);
}

static void add_list(struct arena *arena, struct node *root, const char *key,
                     const struct faults *lines)
{
    struct node *list = node_add(arena, root, key, NODE_LIST);
    for (int i = 0; i < lines->count; i++) {
        node_add_text(arena, list, NULL, lines->items[i]);
    }
}

static enum exit_code print_json(const struct plan *plan, const struct faults *problems,
                                 const struct faults *warnings)
{
    struct arena arena = {0};
    struct node *root = node_add(&arena, NULL, NULL, NODE_MAP);
    node_add_bool(&arena, root, "valid", !problems->count);
    node_add_integer(&arena, root, "tasks", plan ? plan->task_count : 0);
    node_add_integer(&arena, root, "workers", plan ? plan->workers.count : 0);
    node_add_integer(&arena, root, "links", plan ? plan_link_count(plan) : 0);
    add_list(&arena, root, "problems", problems);
    if (warnings->count) {
        add_list(&arena, root, "warnings", warnings);
    }
    return output_json(root, &arena, NULL);
}

static enum exit_code print_valid(const struct arguments *arguments, const struct plan *plan)
{
    struct text text = {0};
    text_addf(&text, "Valid: %s, %s, %s%s\n", label_count(plan->task_count, "task").text,
              label_count(plan->workers.count, "worker").text,
              label_count(plan_link_count(plan), "link").text,
              arguments->operand_count > 1 ? "; the result keeps every rule"
              : has_own_schedule(arguments->operands[0], plan)
                  ? "; the stored schedule keeps every rule"
                  : "");
    return output_text(&text, NULL);
}

static enum exit_code run(const struct arguments *arguments)
{
    bool json = false;
    if (!argument_json(arguments, "text", &json) || !input_check_flags(arguments)) {
        return EXIT_USAGE;
    }
    struct error error;
    struct faults problems = {0};
    struct faults warnings = {0};
    struct plan *plan = input_plan(arguments, arguments->operands[0], &error);
    if (plan) {
        examine(arguments, plan, &problems);
        warn(arguments->operands[0], plan, &warnings);
    } else {
        add_error(&problems, arguments->operands[0], &error);
    }
    for (int i = 0; i < problems.count; i++) {
        fprintf(stderr, "%s\n", problems.items[i]);
    }
    for (int i = 0; i < warnings.count; i++) {
        fprintf(stderr, "%s\n", warnings.items[i]);
    }
    enum exit_code code = EXIT_BAD;
    if (json) {
        code = print_json(plan, &problems, &warnings);
    } else if (plan && !problems.count) {
        code = print_valid(arguments, plan);
    }
    code = problems.count ? EXIT_BAD : code;
    faults_free(&problems);
    faults_free(&warnings);
    plan_free(plan);
    return code;
}

static const struct flag flags[] = {FORMAT_FLAG, IMPORT_FLAGS, {0}};

const struct command check_command = {
    .name = "check",
    .operands = "PLAN [RESULT]",
    .summary = "Validate a plan, and a result or its stored schedule against it",
    .example = "plan.yaml result.json",
    .least_operands = 1,
    .most_operands = 2,
    .flags = flags,
    .run = run,
};
