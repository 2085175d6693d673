#include "study/whatif.h"
#include "chart/report.h"
#include "chart/table.h"
#include "cli/crew.h"
#include "cli/input.h"
#include "cli/output.h"
#include "cli/solving.h"
#include "io/export/result.h"
#include "plan/edit.h"
#include "plan/spoken.h"
#include "study/difference.h"

#include <stdlib.h>
#include <string.h>

/* --crew solves twice for each worker, so each search gets less time. */
#define CREW_SECONDS 1.0

static bool book_leave(struct plan *plan, int worker, const char *range, struct error *error)
{
    const struct speaker speaker = spoken_speaker(plan);
    struct period period;
    if (!spoken_period(range, &speaker, &period, error)) {
        return false;
    }
    struct periods *away = &plan_change_member(&plan->workers, worker)->away;
    PUSH(away->items, away->count, period);
    return true;
}

static bool slow_down(struct plan *plan, const char *name, const char *value, struct error *error)
{
    int task = 0;
    decimal factor = 0;
    return edit_find_task(plan, name, &task, error) && decimal_parse(value, &factor, error) &&
           (factor > 0 || fail(error, "the factor must be above 0")) &&
           edit_scale_task(plan, task, factor, error);
}

static bool apply(struct plan *plan, const struct given *given, struct error *error)
{
    const char *flag = given->flag->name;
    int worker = 0;
    if (string_equal(flag, "--without") || string_equal(flag, "--clone")) {
        if (!edit_find_worker(plan, given->value, &worker, error)) {
            return false;
        }
        if (string_equal(flag, "--clone")) {
            edit_clone_worker(plan, worker);
        } else {
            plan_change_member(&plan->workers, worker)->out = true;
        }
        return true;
    }
    const char *equals = strrchr(given->value, '=');
    if (!equals) {
        return fail(error, "write %s", given->flag->value);
    }
    char *name = string_trimmed(given->value, (size_t)(equals - given->value));
    const bool applied = string_equal(flag, "--slower")
                             ? slow_down(plan, name, equals + 1, error)
                             : edit_find_worker(plan, name, &worker, error) &&
                                   book_leave(plan, worker, equals + 1, error);
    free(name);
    return applied;
}

static const struct flag flags[] = {
    {"--without", "WORKER", "take a worker out"},
    {"--clone", "WORKER", "add a second worker like this one"},
    {"--away", "WORKER=RANGE", "book leave: 2027-03-08, or FROM..TO"},
    {"--slower", "TASK=FACTOR", "multiply a task's times"},
    {"--crew", NULL, "instead: the finish without each worker, and with a second"},
    {"--time", "SECONDS", "for each search (default 5; with --crew, 1)"},
    SEARCH_FLAGS,
    FORMAT_FLAG,
    IMPORT_FLAGS,
    {0},
};

enum { CLONE_FLAG = 1, QUESTION_FLAGS = 4 };

static bool is_question(const struct given *given)
{
    return given->flag - flags < QUESTION_FLAGS;
}

static void list_moved(const struct outcome *before, const struct outcome *after, struct text *out)
{
    const struct problem *problem = after->problem;
    struct table table = {.alignment = "lllll"};
    table_add_headings(&table, "Task|Old start|New start|Was with|Now with");
    int *order = schedule_by_start(problem, after->slots);
    for (int i = 0; i < problem->task_count; i++) {
        const int task = order[i];
        const bool reassigned = difference_is_reassigned(before, after, task);
        if (difference_has_moved(before, after, task)) {
            table_add(&table, problem_task_name(problem, task));
            table_add(&table, tick_label(before->slots[task].start, &problem->base).text);
            table_add(&table, tick_label(after->slots[task].start, &problem->base).text);
            table_add(&table, reassigned ? problem_resource_name(before->problem,
                                                                 before->slots[task].worker)
                                         : "");
            table_add(&table,
                      reassigned ? problem_resource_name(problem, after->slots[task].worker) : "");
        }
    }
    free(order);
    table_print(&table, out);
}

static enum exit_code print_text(const struct outcome *before, const struct outcome *after)
{
    const struct difference difference = difference_between(before, after);
    const struct label cost = difference_cost_label(&difference, after->problem->plan);
    struct text text = {0};
    text_add(&text, "Before  ");
    report_answer(before, &text);
    text_add(&text, "\nAfter   ");
    report_answer(after, &text);
    text_addf(&text, "\nChange  %s%s%s, %s moved\n",
              difference_finish_label(&difference, &after->problem->base).text,
              *cost.text ? ", " : "", cost.text, label_count(difference.moved, "task").text);
    whatif_add_caveats(before->problem->plan, after->problem->plan, &text);
    if (difference.moved) {
        text_add(&text, "\n");
        list_moved(before, after, &text);
    }
    return output_text(&text, NULL);
}

static void add_caveats(const struct outcome *before, const struct outcome *after,
                        struct arena *arena, struct node *root)
{
    struct node *list = node_add(arena, root, "caveats", NODE_LIST);
    struct text text = {0};
    whatif_add_caveats(before->problem->plan, after->problem->plan, &text);
    struct pieces lines = pieces_split(text_string(&text), '\n');
    for (int i = 0; i < lines.count; i++) {
        node_add_text(arena, list, NULL, lines.items[i]);
    }
    pieces_free(&lines);
    text_free(&text);
}

static enum exit_code print_json(const struct outcome *before, const struct outcome *after)
{
    struct arena arena = {0};
    struct node *root = node_add(&arena, NULL, NULL, NODE_MAP);
    result_write(before, &arena, root, "before");
    result_write(after, &arena, root, "after");
    node_add_bool(&arena, root, "certain", difference_between(before, after).certain);
    struct node *moved = node_add_compact(&arena, root, "moved", NODE_LIST);
    for (int t = 0; t < after->problem->task_count; t++) {
        if (difference_has_moved(before, after, t)) {
            node_add_text(&arena, moved, NULL, problem_task_name(after->problem, t));
        }
    }
    add_caveats(before, after, &arena, root);
    return output_json(root, &arena, NULL);
}

static enum exit_code ask(const struct arguments *arguments, struct problem *problem,
                          const struct request *request, bool json)
{
    struct plan *changed = plan_fork(problem->plan);
    struct error error;
    bool relaxes = true;
    for (int i = 0; i < arguments->given_count; i++) {
        const struct given *given = &arguments->given[i];
        if (is_question(given) && !apply(changed, given, &error)) {
            plan_free(changed);
            command_misused(arguments, "%s: %s", given->flag->name, error.message);
            return EXIT_USAGE;
        }
        relaxes &= !is_question(given) || given->flag == &flags[CLONE_FLAG];
    }
    struct outcome *before = solve_problem(problem, request, &error);
    struct outcome *after =
        before ? whatif_solve(&before, changed, relaxes, request, &error) : NULL;
    solving_end();
    const enum exit_code code = after ? (json ? print_json : print_text)(before, after)
                                      : output_error(arguments->operands[0], &error);
    outcome_free(before);
    outcome_free(after);
    plan_free(changed);
    return code;
}

static enum exit_code run(const struct arguments *arguments)
{
    const bool crew = argument_text(arguments, "--crew") != NULL;
    struct request request = request_standard();
    bool json = false;
    bool asked = false;
    for (int i = 0; i < arguments->given_count; i++) {
        asked |= is_question(&arguments->given[i]);
    }
    if (!solving_read_flags(arguments, &request) || !argument_json(arguments, "text", &json) ||
        (asked == crew &&
         !command_misused(arguments,
                          "give --without, --clone, --away or --slower, or else --crew"))) {
        return EXIT_USAGE;
    }
    if (!input_check_flags(arguments)) {
        return EXIT_USAGE;
    }
    struct problem *problem = input_problem(arguments, arguments->operands[0]);
    if (!problem) {
        return EXIT_BAD;
    }
    if (crew && request.seconds <= 0 && !request.iterations) {
        request.seconds = CREW_SECONDS;
    }
    solving_begin(&request);
    const enum exit_code code = crew ? crew_report(arguments->operands[0], problem, &request, json)
                                     : ask(arguments, problem, &request, json);
    problem_release(problem);
    return code;
}

const struct command whatif_command = {
    .name = "whatif",
    .operands = "PLAN",
    .summary = "Show what a change does to the finish, the cost and the tasks",
    .example = "example:renovation --without Labourer",
    .least_operands = 1,
    .most_operands = 1,
    .flags = flags,
    .run = run,
};
