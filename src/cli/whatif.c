#include "study/whatif.h"
#include "chart/report.h"
#include "chart/table.h"
#include "cli/crew.h"
#include "cli/shared/input.h"
#include "cli/shared/output.h"
#include "cli/shared/solving.h"
#include "io/export/result.h"
#include "plan/edit.h"
#include "plan/spoken.h"
#include "study/difference.h"
#include "study/gang.h"
#include "study/question.h"
#include "study/tradeoff.h"

#include <stdlib.h>
#include <string.h>

/* --crew solves twice for each worker, so each search gets less time. */
#define CREW_SECONDS 1.0

static bool read_period(const struct plan *plan, const char *words, struct period *period,
                        struct error *error)
{
    const struct speaker speaker = spoken_speaker(plan);
    return spoken_period(words, &speaker, period, error);
}

static bool book_leave(struct plan *plan, const char *name, const char *range, struct error *error)
{
    int member = 0;
    struct period period;
    return edit_find_member(plan, name, FIND_PEOPLE, &member, error) &&
           read_period(plan, range, &period, error) && question_away(plan, member, period, error);
}

/* No name, like "site", is the site. */
static bool book_extra(struct plan *plan, const char *name, const char *range, struct error *error)
{
    const bool for_site =
        !name || (edit_names_match(name, "site") && !edit_member_matching(plan, name, 0));
    int member = 0;
    struct period period = {0};
    /* An undated plan is refused for that, and not for how its period is spelt. */
    return (for_site || edit_find_member(plan, name, FIND_PEOPLE, &member, error)) &&
           (!plan->site->start.kind || read_period(plan, range, &period, error)) &&
           question_extra(plan, member, period, error);
}

static bool slow_down(struct plan *plan, const char *name, const char *value, struct error *error)
{
    int task = 0;
    decimal factor = 0;
    return edit_find_task(plan, name, &task, error) && decimal_parse(value, &factor, error) &&
           (factor > 0 || fail(error, "the factor must be above 0")) &&
           edit_scale_task(plan, task, factor, error);
}

static bool promise(struct plan *plan, const char *words, struct error *error)
{
    const struct speaker speaker = spoken_speaker(plan);
    struct moment moment = {0};
    if (!string_equal(words, "none") && !spoken_moment(words, &speaker, &moment, error)) {
        return false;
    }
    plan_change_site(plan)->finish_by = moment;
    return true;
}

/* `remarks` gains a line on who stood for a trade. */
static bool take_out(struct plan *plan, const char *name, struct text *remarks, struct error *error)
{
    int member = 0;
    if (!edit_find_member(plan, name, FIND_ANY, &member, error)) {
        return false;
    }
    const int spare = question_spare_worker(plan, member);
    if (spare >= 0) {
        text_addf(remarks, "The %s taken out is %s.\n", plan_member(plan, member)->name,
                  plan->workers.items[spare]->name);
    }
    return question_one_fewer(plan, member, error);
}

static bool apply(struct plan *plan, const struct given *given, struct text *remarks,
                  struct error *error)
{
    const char *flag = given->flag->name;
    if (string_equal(flag, "--without")) {
        return take_out(plan, given->value, remarks, error);
    }
    if (string_equal(flag, "--finish-by")) {
        return promise(plan, given->value, error);
    }
    if (string_equal(flag, "--clone")) {
        int member = 0;
        return edit_find_member(plan, given->value, FIND_ANY, &member, error) &&
               question_one_more(plan, member, error);
    }
    const bool extra = string_equal(flag, "--extra");
    const char *equals = strrchr(given->value, '=');
    if (!equals) {
        return extra ? book_extra(plan, NULL, given->value, error)
                     : fail(error, "write %s", given->flag->value);
    }
    char *name = string_trimmed(given->value, (size_t)(equals - given->value));
    const bool applied = extra ? book_extra(plan, name, equals + 1, error)
                         : string_equal(flag, "--slower")
                             ? slow_down(plan, name, equals + 1, error)
                             : book_leave(plan, name, equals + 1, error);
    free(name);
    return applied;
}

static const struct flag flags[] = {
    {"--without", "WORKER", "take a worker out, or one of a trade or of a resource"},
    {"--clone", "WORKER", "add a second worker like this one, or one of a trade or of a resource"},
    {"--away", "WORKER=RANGE", "book leave, for a worker or a trade: 2027-03-08, or FROM..TO"},
    {"--extra", "WORKER=PERIOD", "work extra hours: a worker, a trade or the site, as in site=sat"},
    {"--slower", "TASK=FACTOR", "multiply a task's times"},
    {"--finish-by", "MOMENT",
     "promise this finish, or none, and find the cheapest schedule for it"},
    {"--crew", NULL, "instead: the finish with one fewer and one more of each trade or worker"},
    {"--time", "SECONDS", "for each search (default 5; with --crew, 1)"},
    SEARCH_FLAGS,
    FORMAT_FLAG,
    IMPORT_FLAGS,
    {0},
};

enum { CLONE_FLAG = 1, QUESTION_FLAGS = 6 };

static bool is_question(const struct given *given)
{
    return given->flag - flags < QUESTION_FLAGS;
}

static void add_gang(struct table *table, const struct outcome *outcome, int task, bool shown)
{
    struct text gang = {0};
    if (shown) {
        gang_add_people_and_way(outcome, task, &gang);
    }
    table_add(table, text_string(&gang));
    text_free(&gang);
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
            add_gang(&table, before, task, reassigned);
            add_gang(&table, after, task, reassigned);
        }
    }
    free(order);
    table_print(&table, out);
}

static void add_attendance(const struct score *before, const struct score *after, struct text *out)
{
    if (before->days != after->days || before->visits != after->visits) {
        text_addf(out, "On site %s and %s, from %d and %d\n", label_count(after->days, "day").text,
                  label_count(after->visits, "visit").text, before->days, before->visits);
    }
}

static enum exit_code print_text(const struct outcome *before, const struct outcome *after,
                                 const char *caveats)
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
    add_attendance(&before->score, &after->score, &text);
    text_add(&text, caveats);
    if (difference.moved) {
        text_add(&text, "\n");
        list_moved(before, after, &text);
    }
    return output_text(&text, NULL);
}

static void add_caveats(const char *caveats, struct arena *arena, struct node *root)
{
    struct node *list = node_add(arena, root, "caveats", NODE_LIST);
    struct pieces lines = pieces_split(caveats, '\n');
    for (int i = 0; i < lines.count; i++) {
        node_add_text(arena, list, NULL, lines.items[i]);
    }
    pieces_free(&lines);
}

static enum exit_code print_json(const struct outcome *before, const struct outcome *after,
                                 const char *caveats)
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
    add_caveats(caveats, &arena, root);
    return output_json(root, &arena, NULL);
}

static enum exit_code ask(const struct arguments *arguments, struct problem *problem,
                          const struct request *request, bool json)
{
    struct plan *changed = plan_fork(problem->plan);
    struct error error;
    struct text caveats = {0};
    bool relaxes = true;
    for (int i = 0; i < arguments->given_count; i++) {
        const struct given *given = &arguments->given[i];
        if (is_question(given) && !apply(changed, given, &caveats, &error)) {
            text_free(&caveats);
            plan_free(changed);
            command_misused(arguments, "%s: %s", given->flag->name, error.message);
            return EXIT_USAGE;
        }
        relaxes &= !is_question(given) || given->flag == &flags[CLONE_FLAG];
    }
    whatif_add_caveats(problem->plan, changed, &caveats);
    struct outcome *before = solve_problem(problem, request, &error);
    struct outcome *after =
        before ? whatif_solve(&before, changed, relaxes, request, &error) : NULL;
    if (after && argument_text(arguments, "--finish-by")) {
        /* That one kept to the old schedule, which ranks above any saving. */
        struct outcome *calm = after;
        after = tradeoff_cheapen(calm, request, &error);
        outcome_free(calm);
    }
    if (after) {
        solving_warn(arguments->operands[0], after);
    }
    solving_end();
    const enum exit_code code =
        after ? (json ? print_json : print_text)(before, after, text_string(&caveats))
              : output_error(arguments->operands[0], &error);
    text_free(&caveats);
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
        (asked == crew && !command_misused(arguments, "give --without, --clone, --away, --extra, "
                                                      "--slower or --finish-by, or else --crew"))) {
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
