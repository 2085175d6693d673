#include "cli/shared/input.h"
#include "cli/shared/solving.h"
#include "cli/shared/storing.h"
#include "io/plan/write_plan.h"
#include "news/message.h"
#include "news/slip.h"
#include "plan/edit.h"
#include "plan/issued.h"

/* Gives an id, or 0 for everyone. One who has been deleted may still have to be told. */
static bool find_worker(const struct arguments *arguments, const struct plan *plan, int *worker)
{
    const char *name = argument_text(arguments, "--worker");
    struct error error;
    if (!name) {
        return true;
    }
    const int former = plan_member_named(&plan->former, name);
    if (former >= 0 && plan_member_named(&plan->workers, name) < 0) {
        *worker = plan->former.items[former]->id;
        return true;
    }
    return edit_find_member(plan, name, FIND_WORKERS, worker, &error) ||
           command_misused(arguments, "%s", error.message);
}

static void add_row(const struct plan *plan, const struct booking *row, struct arena *arena,
                    struct node *change, const char *key)
{
    if (row) {
        schema_write_issued_row(plan, row, arena, change, key);
    } else {
        node_add(arena, change, key, NODE_NULL);
    }
}

static enum exit_code print_json(const struct notices *notices, const char *target)
{
    const struct plan *plan = notices->outcome->problem->plan;
    struct arena arena = {0};
    struct node *root = node_add(&arena, NULL, NULL, NODE_MAP);
    struct node *workers = node_add(&arena, root, "workers", NODE_LIST);
    struct node *appointments = NULL;
    for (int w = 0; w < notices->count; w++) {
        const struct notice *notice = &notices->items[w];
        if (notice->is_appointment && !appointments) {
            appointments = node_add(&arena, root, "appointments", NODE_LIST);
        }
        struct node *worker =
            node_add(&arena, notice->is_appointment ? appointments : workers, NULL, NODE_MAP);
        node_add_text(&arena, worker, "name", issued_name(plan, notice->worker));
        struct node *changes = node_add(&arena, worker, "changes", NODE_LIST);
        for (int i = 0; i < notice->count; i++) {
            struct node *change = node_add(&arena, changes, NULL, NODE_MAP);
            node_add_text(&arena, change, "task", issued_name(plan, notice->items[i].task));
            add_row(plan, notice->items[i].before, &arena, change, "before");
            add_row(plan, notice->items[i].after, &arena, change, "after");
        }
    }
    return output_json(root, &arena, target);
}

static enum exit_code print_text(const struct notices *notices, int worker, const char *target)
{
    const struct plan *plan = notices->outcome->problem->plan;
    struct text out = {0};
    message_write_all(notices, &out);
    if (!plan_is_issued(plan)) {
        text_add(&out, "Nobody to tell: no schedule had been issued. --issue records one.\n");
    } else if (!notices->count) {
        text_addf(&out, "Nothing has changed for %s since the schedule was issued.\n",
                  worker ? issued_name(plan, worker) : "anyone");
    }
    return output_text(&out, target);
}

static enum exit_code issue(const struct outcome *outcome, const char *path, struct file_stamp read,
                            int untold)
{
    struct plan *plan = outcome_plan(outcome);
    const bool set_baseline = slip_issue(outcome, plan);
    const enum exit_code code = storing_save_plan(plan, path, read);
    plan_free(plan);
    if (code == EXIT_OK) {
        output_remark(path, (struct position){0, 0},
                      set_baseline ? "the schedule is recorded as issued, and as the baseline"
                                   : "the schedule is recorded as issued");
    }
    if (code == EXIT_OK && untold) {
        output_warning(path, "it is issued to everyone, so --worker has left out %s",
                       label_count(untold, "message").text);
    }
    return code;
}

static enum exit_code report(const struct arguments *arguments, const struct outcome *outcome,
                             int worker, bool json, struct file_stamp read)
{
    const char *target = argument_text(arguments, "-o");
    struct notices all = notices_find(outcome);
    struct notices shown = all;
    shown.count = worker ? 0 : all.count;
    for (int i = 0; i < all.count; i++) {
        if (all.items[i].worker == worker) {
            shown.items = &all.items[i];
            shown.count = 1;
        }
    }
    enum exit_code code = json ? print_json(&shown, target) : print_text(&shown, worker, target);
    /* Issuing clears the messages, so they must be safely out first. */
    if (code == EXIT_OK && argument_text(arguments, "--issue")) {
        code = issue(outcome, arguments->operands[0], read, all.count - shown.count);
    }
    notices_free(&all);
    return code;
}

/* With no stored schedule, the search moves as little as it can of the one that people have. */
static struct outcome *find_schedule(struct problem *problem, struct request *request,
                                     struct error *error)
{
    struct outcome *outcome = NULL;
    solving_begin(request);
    if (problem_has(problem, FEATURE_STORED) || !plan_is_issued(problem->plan)) {
        outcome = solve_unless_stored(problem, request, error);
    } else {
        struct plan *plan = plan_fork(problem->plan);
        struct bookings *rows = issued_rows(plan);
        for (int i = 0; i < rows->count; i++) {
            rows->items[i].helpers.count -= rows->items[i].named_count;
            rows->items[i].named_count = 0;
        }
        bookings_replace(&plan->schedule, rows);
        outcome = solve_plan(plan, request, error);
        plan_free(plan);
    }
    solving_end();
    return outcome;
}

static enum exit_code run(const struct arguments *arguments)
{
    const char *path = arguments->operands[0];
    struct request request = request_standard();
    bool json = false;
    if (!argument_json(arguments, "text", &json) || !solving_read_flags(arguments, &request) ||
        !storing_check_flag(arguments, "--issue", path) ||
        !argument_check_target(arguments, "-o", path)) {
        return EXIT_USAGE;
    }
    const struct file_stamp read = file_stamp(path);
    struct problem *problem = input_problem(arguments, path);
    if (!problem) {
        return EXIT_BAD;
    }
    enum exit_code code = EXIT_USAGE;
    int worker = 0;
    if (find_worker(arguments, problem->plan, &worker)) {
        struct error error;
        struct outcome *outcome = find_schedule(problem, &request, &error);
        code =
            outcome ? report(arguments, outcome, worker, json, read) : output_error(path, &error);
        outcome_free(outcome);
    }
    problem_release(problem);
    return code;
}

static const struct flag flags[] = {
    {"--worker", "NAME", "only this worker's message"},
    {"--issue", NULL, "then record the schedule in PLAN as the one that the crew has"},
    FORMAT_FLAG,
    OUTPUT_FLAG,
    {"--time", "SECONDS", "how long to search if no valid schedule is stored (default 5)"},
    SEARCH_FLAGS,
    {0},
};

const struct command changes_command = {
    .name = "changes",
    .operands = "PLAN",
    .summary = "Write a message to each worker whose work has changed",
    .example = "flat.yaml --issue",
    .least_operands = 1,
    .most_operands = 1,
    .flags = flags,
    .run = run,
};
